import * as Plot from "@observablehq/plot";
import { checkOptions, is } from "@tildeml/core";
import { columnFinder, distinctCodes, fittedType } from "@tildeml/formula";
import {
  asListText,
  type Cell,
  type Column,
  cellAt,
  cellText,
  columnsRead,
  DataFrame,
  isNumeric,
  type Table,
  type TableLike,
  toTable,
} from "@tildeml/frame";
import {
  type AnyModel,
  checkPartialDependence,
  explainedClass,
  type Model,
  partialDependence,
  RUN,
  viewOf,
} from "@tildeml/ml";
import type { Picture } from "../../content";
import type { PlotPartialDependenceOptions } from "../../options";
import { type Axis, rangeOf, rowChart, xyChart } from "../chart";
import {
  CLASS,
  classesOf,
  indicesOfLargest,
  knownClasses,
  outcomeText,
  responseName,
  SAMPLING,
  type Sampling,
  sampleOf,
  truncationNote,
  usableRows,
} from "../subject";
import { type Body, type Captions, COLOURS, colourOf, picture } from "../svg";
import { formatNumber, shortName, textTable } from "../text";

const MAX_VALUES = 500;

const OPTIONS = {
  values: is.optional(
    is.custom<Cell[]>(
      `a list of 1 to ${MAX_VALUES} values`,
      (values) => Array.isArray(values) && values.length > 0 && values.length <= MAX_VALUES,
    ),
  ),
  points: is.optional(is.integer(2, MAX_VALUES)),
  top: is.optional(is.integer(1, MAX_VALUES)),
  ...CLASS,
  ...SAMPLING,
  ...RUN,
};

interface Series {
  readonly name: string;
  readonly colour: string;
  readonly means: number[];
}

export function plotPartialDependence(given: AnyModel, data: TableLike, column: string, options: unknown): Picture {
  const view = viewOf("plotPartialDependence", given);
  checkPartialDependence("plotPartialDependence", view.model);
  const checked = checkOptions("plotPartialDependence", OPTIONS, options);
  return drawDependences([dependenceOn(given, usableRows(view, data), column, checked)])[0];
}

/** The `top` most common values. Each costs a pass over the rows, so trying all of an ID column would be too slow. */
function commonValues(column: Column, top: number): { values?: Cell[]; note: string | false } {
  const { codes, examples } = distinctCodes(column);
  const counts = new Float64Array(examples.length);
  for (const code of codes) if (code >= 0) counts[code]++;
  const all = counts.filter((count) => count > 0).length;
  const values = indicesOfLargest(counts, Math.min(top, all)).map((code) => cellAt(column, examples[code]));
  return {
    values: all === 0 ? undefined : values.sort((a, b) => ((a as string) < (b as string) ? -1 : 1)),
    note: truncationNote(values.length, "most common", all, "values"),
  };
}

/** Whether the formula uses a column only as a factor, as in `factor(cyl)`. No line should join its values. */
function isFactor({ data: { encoder } }: Model, name: string): boolean {
  const uses = encoder.variables.filter(({ expr }) => columnFinder(columnsRead(expr))(name) !== undefined);
  return uses.length > 0 && uses.every(({ kind, expr }) => kind === "factor" && expr.kind === "column");
}

/** What was computed for one column. */
export interface Dependence {
  readonly column: string;
  /** The values tried, as text, and as numbers if a line may join them. */
  readonly texts: string[];
  readonly grid: number[] | null;
  readonly series: Series[];
  readonly axis: string;
  readonly captions: Captions;
}

function asLines({ column, series }: Dependence, grid: readonly number[], axis: Axis): Body {
  const marks = series.flatMap(({ colour, means }) => {
    const points = grid
      .map((x, i) => [x, means[i]])
      .filter(([x, y]) => Number.isFinite(x + y))
      .sort(([a], [b]) => a - b);
    return [
      Plot.line(points, { stroke: colour, strokeWidth: 2 }),
      points.length <= 50 ? Plot.dot(points, { fill: colour, r: 2.5 }) : null,
    ];
  });
  return xyChart({ title: column, range: rangeOf(grid) }, axis, marks, 305, 220);
}

function asRows({ texts, series }: Dependence, axis: Axis): Body {
  // Classes with equal means would hide each other on one line.
  const shift = (k: number): number => (0.6 * (k - (series.length - 1) / 2)) / series.length;
  const marks = [
    Plot.ruleY([...texts.keys()], { strokeOpacity: 0.1 }),
    ...series.map(({ colour, means }, k) =>
      Plot.dot(
        means.map((mean, row) => [mean, row + shift(k)]),
        { fill: colour, r: 4 },
      ),
    ),
  ];
  const values = series.length === 1 ? series[0].means.map((mean) => formatNumber(mean)) : undefined;
  return rowChart({ names: texts, values, x: axis, marks, minRowHeight: 20 + 3 * series.length });
}

/** Draws them all on one scale, so that a column which hardly matters looks flat beside one that does. */
export function drawDependences(dependences: readonly Dependence[]): Picture[] {
  const range = rangeOf(...dependences.flatMap(({ series }) => series.map(({ means }) => means)));
  return dependences.map((dependence) => {
    const axis = { title: dependence.axis, range };
    return picture(
      dependence.captions,
      dependence.grid ? asLines(dependence, dependence.grid, axis) : asRows(dependence, axis),
    );
  });
}

export function dependenceOn(
  given: AnyModel,
  rows: Table,
  wanted: string,
  options: PlotPartialDependenceOptions & Sampling,
): Dependence {
  const { model } = viewOf("plotPartialDependence", given);
  const { top = 20, points, threads, onProgress } = options;
  const explained = explainedClass("plotPartialDependence", model, options.class);
  const known = knownClasses(model);
  const { table, note } = sampleOf(rows, options);
  const name = typeof wanted === "string" ? columnFinder(rows.names)(wanted) : undefined;
  const isLine = name !== undefined && isNumeric(rows.typeOf(name)) && !isFactor(model, name);
  const hasLevels = name !== undefined && !isLine && fittedType(rows, name) !== "vector";
  const common = hasLevels && !options.values ? commonValues(asListText(rows.column(name)), top) : undefined;
  const values = options.values ?? common?.values;
  const found = partialDependence(given, new DataFrame(table), wanted, { values, points, threads, onProgress });
  const [column, ...outputs] = found.columns;
  const hasSeveralClasses = known.length > 2 && options.class === undefined;
  const series = (hasSeveralClasses ? known.slice(0, COLOURS.length) : [explained]).map((index) => ({
    name: classesOf(model)[index] ?? "prediction",
    colour: colourOf(hasSeveralClasses ? index : 0),
    // The class that `keep` adds has no column if it is never given any probability.
    means:
      index < outputs.length
        ? found.column(outputs[index]).map((mean) => mean ?? NaN)
        : found.column(column).map(() => 0),
  }));
  const grid = toTable(found).column(column);
  const texts = found
    .column(column)
    .map((cell, row) => (typeof cell === "number" ? formatNumber(cell, 7) : (cellText(grid, row) ?? "missing")));
  const classifies = known.length > 0;
  const subject = hasSeveralClasses
    ? `each class of ${responseName(model)}`
    : known.length > 0
      ? outcomeText(model, explained)
      : responseName(model);
  const axis = classifies ? "Mean probability" : "Mean prediction";
  const captions = {
    title: `Partial dependence on ${column}`,
    notes: [
      `${axis} of ${subject} if every row had that value. ${note}`,
      common?.note,
      found.warnings.length > 0 && "Rows that the model cannot score with a value are left out of its mean.",
      hasSeveralClasses && truncationNote(series.length, "first", known.length, "classes"),
    ],
    legend: hasSeveralClasses ? series.map(({ colour, name }) => ({ colour, text: shortName(name) })) : [],
    text: textTable(
      [column, ...series.map(({ name }) => name)],
      texts.map((text, i) => [text, ...series.map(({ means }) => formatNumber(means[i], 4))]),
    ),
  };
  const numbers = isLine ? found.column(column).map((cell) => Number(cell ?? NaN)) : null;
  return { column, texts, grid: numbers, series, axis, captions };
}
