import { runSync } from "@tildeml/compute";
import { checkOptions, is } from "@tildeml/core";
import { encode, type FactorVariable, type Term } from "@tildeml/formula";
import type { NumberColumn, Table, TableLike } from "@tildeml/frame";
import {
  encodeThrough,
  explainedClass,
  type Model,
  type ModelView,
  RUN,
  rowReader,
  shapTable,
  viewOf,
} from "@tildeml/ml";
import type { Picture } from "../../content";
import type { PlotShapOptions } from "../../options";
import { rangeOf, rowChart, zeroLine } from "../chart";
import { factorName, levelText } from "../level-sets";
import { featureAt } from "../splits";
import {
  CLASS,
  featureName,
  indicesOfLargest,
  outcomeText,
  responseName,
  SAMPLING,
  type Sampling,
  sampleOf,
  truncationNote,
  usableRows,
} from "../subject";
import { GREY, picture, tag } from "../svg";
import { clean, formatNumber, textTable } from "../text";

const OPTIONS = { top: is.optional(is.integer(1, 200)), ...CLASS, ...SAMPLING, onProgress: RUN.onProgress };

/** Five shades from a feature's low values to its high ones, one for missing values, and one for a text column's levels. */
const SHADES = ["#2f8be6", "#6f7bdc", "#a468c4", "#d1579a", "#f0505f", GREY, "#2a9d8f"];
const MISSING_SHADE = 5;
const LEVEL_SHADE = 6;
const MAX_LEVEL_NOTES = 4;
const ROW_HEIGHT = 30;
const DOT_SIZE = 4;
/** Dots of one shade share a path. They are spread over layers, so that no shade hides all the others. */
const LAYERS = 12;

export function plotShap(given: unknown, data: TableLike, options: unknown): Picture {
  const view = viewOf("plotShap", given);
  const checked = checkOptions("plotShap", OPTIONS, options);
  return drawShap(view, usableRows(view, data), checked).picture;
}

/** Explaining a row takes longer with a larger model, so large models get fewer rows. */
function defaultSampleSize(model: Model): number {
  const work = model.capabilities.explanation?.size ?? 0;
  return Math.max(20, Math.min(500, 10 * Math.floor(1e6 / (work + 1))));
}

/** Each value's index in `SHADES`. The scale spans the 5th to the 95th percentile, so that outliers do not stretch it. */
function shadesOf(values: readonly number[]): number[] {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const tail = Math.floor(sorted.length / 20);
  const inner = sorted.subarray(tail, sorted.length - tail);
  const [low, high] = rangeOf(inner[0] === inner.at(-1) ? sorted : inner);
  return values.map((value) =>
    Number.isNaN(value) ? MISSING_SHADE : Math.max(0, Math.min(4, Math.round((4 * (value - low)) / (high - low)))),
  );
}

/** Stacks overlapping dots, and adds each to its shade's path. At most one is kept per pixel, to bound the file's size. */
function addBeeswarm(xs: readonly number[], middle: number, shades: readonly number[], paths: Set<string>[]): void {
  const stackSizes = new Map<number, number>();
  const heights = xs.map((x) => {
    const below = stackSizes.get(Math.round(x / DOT_SIZE)) ?? 0;
    stackSizes.set(Math.round(x / DOT_SIZE), below + 1);
    return Math.ceil(below / 2) * (below % 2 ? 1 : -1);
  });
  const step = Math.min(DOT_SIZE - 1, (ROW_HEIGHT - 2 * DOT_SIZE) / Math.max(...stackSizes.values()));
  const taken = new Set<string>();
  for (const [i, x] of xs.entries()) {
    const dot = `M${Math.round(x)} ${Math.round(middle + heights[i] * step)}h0`;
    if (Number.isFinite(x) && !taken.has(dot)) paths[(i % LAYERS) * SHADES.length + shades[i]].add(dot);
    taken.add(dot);
  }
}

/** The level that each row has in an indexed term. The feature itself may hold a rank that several levels share. */
function levelsOfRows({ model, preprocessing }: ModelView, table: Table, term: Term): Float64Array {
  const encoder = { ...model.data.encoder, terms: [{ ...term, ranks: undefined }] };
  const { matrix } = runSync(encode(encoder, runSync(preprocessing.apply(table, {})).table, "ignore"));
  return matrix.blocks[0].values as Float64Array;
}

/** Says which levels push the prediction up most on average, and which down. */
function extremeLevels(model: Model, term: Term, levelOfRow: Float64Array, effects: Float64Array): string {
  const variable = model.data.encoder.variables[term.variables[0]] as FactorVariable;
  const byLevel = new Map<number, number[]>();
  for (const [row, level] of levelOfRow.entries()) {
    if (!byLevel.has(level)) byLevel.set(level, []);
    byLevel.get(level)?.push(effects[row]);
  }
  const means = [...byLevel].map(([level, values]) => ({
    level,
    mean: values.reduce((a, b) => a + b) / values.length,
  }));
  const shorten = (text: string): string => clean(text, 30);
  const sides = [1, -1].flatMap((sign) => {
    const ranked = means.filter(({ mean }) => sign * mean > 0).sort((a, b) => sign * (b.mean - a.mean));
    const names = ranked.slice(0, 3).map(({ level }) => levelText(variable, level, shorten));
    return names.length > 0 ? [`${sign > 0 ? "up" : "down"} most for ${names.join(", ")}`] : [];
  });
  return `${shorten(factorName(variable))}: ${sides.join("; ") || "no effect"}.`;
}

/** Also gives the features drawn, most important first. */
export function drawShap(
  view: ModelView,
  rows: Table,
  options: PlotShapOptions & Sampling,
): { picture: Picture; features: number[] } {
  const { model } = view;
  const index = explainedClass("plotShap", model, options.class);
  const { table, note } = sampleOf(rows, options, defaultSampleSize(model));
  const { matrix } = runSync(encodeThrough(view, table));
  const columns = runSync(shapTable(model, matrix, index), { onProgress: options.onProgress }).columns;
  const effects = columns.map((column) => (column as NumberColumn).values);
  const [baseline] = effects.pop() as Float64Array;
  const sizes = effects.map((column) => column.reduce((sum, effect) => sum + Math.abs(effect), 0) / column.length);
  const features = indicesOfLargest(sizes, options.top ?? 15);
  const read = rowReader(matrix, effects.length);
  const values = features.map((): number[] => []);
  for (let row = 0; row < matrix.rows; row++) {
    const rowValues = read(row);
    for (const [i, feature] of features.entries()) values[i].push(rowValues[feature]);
  }
  const terms = features.map((feature) => featureAt(model.data.encoder, feature).term);
  const overlay = (x: (value: number) => number, y: (row: number) => number): string => {
    const paths = Array.from({ length: LAYERS * SHADES.length }, () => new Set<string>());
    for (const [i, feature] of features.entries())
      addBeeswarm(
        Array.from(effects[feature], (effect) => x(effect)),
        y(i),
        terms[i].indexed ? values[i].map(() => LEVEL_SHADE) : shadesOf(values[i]),
        paths,
      );
    const dots = paths.map((path, at) =>
      path.size > 0 ? tag("path", { d: [...path].join(""), stroke: SHADES[at % SHADES.length] }) : "",
    );
    return tag("g", { "stroke-width": DOT_SIZE, "stroke-linecap": "round", "stroke-opacity": 0.85 }, dots.join(""));
  };
  const names = features.map((feature) => featureName(model, model.features.names[feature]));
  const means = features.map((feature) => formatNumber(sizes[feature]));
  const scale = model.capabilities.explanation?.scale;
  const subject = model.scorer.classes > 0 ? outcomeText(model, index) : responseName(model);
  const byLevel = features.flatMap((feature, i) =>
    terms[i].indexed ? [extremeLevels(model, terms[i], levelsOfRows(view, table, terms[i]), effects[feature])] : [],
  );
  const keys = [
    { colour: SHADES[0], text: "low value, or not that level" },
    { colour: SHADES[4], text: "high value, or that level" },
    ...(byLevel.length > 0 ? [{ colour: SHADES[LEVEL_SHADE], text: "any level of a text column" }] : []),
  ];
  const drawn = picture(
    {
      title: "SHAP values",
      notes: [
        `A dot is how far a feature moves one row's ${scale} of ${subject} from ${formatNumber(baseline)}. On the right is the mean size. ${note}`,
        truncationNote(features.length, "most important", sizes.length, "features"),
        ...byLevel.slice(0, MAX_LEVEL_NOTES),
      ],
      legend: values.some((column) => column.some(Number.isNaN))
        ? [...keys, { colour: GREY, text: "missing number" }]
        : keys,
      text: textTable(
        ["feature", "mean |SHAP|"],
        names.map((name, i) => [name, means[i]]),
      ),
    },
    rowChart({
      names,
      values: means,
      marks: [zeroLine()],
      minRowHeight: ROW_HEIGHT,
      overlay,
      x: { title: `Effect on the ${scale}`, range: rangeOf([0], ...features.map((feature) => effects[feature])) },
    }),
  );
  return { picture: drawn, features };
}
