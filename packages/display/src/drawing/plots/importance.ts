import * as Plot from "@observablehq/plot";
import { checkOptions, is, plural, TildemlError } from "@tildeml/core";
import { DataFrame, type Table, type TableLike } from "@tildeml/frame";
import {
  type AnyMetricName,
  type AnyModel,
  type Coefficients,
  EVALUATE,
  isMeasurable,
  type Model,
  measurableView,
  type PermutationOptions,
  permutationImportance,
  viewOf,
} from "@tildeml/ml";
import type { Picture } from "../../content";
import { rangeOf, rowChart, zeroLine } from "../chart";
import {
  coefficientSubject,
  featureName,
  indicesOfLargest,
  lacksCounts,
  SAMPLING,
  type Sampling,
  sampleOf,
  truncationNote,
  usableRows,
  viewForDrawing,
  wrongModelError,
} from "../subject";
import { type Captions, COLOURS, picture } from "../svg";
import { formatNumber, textTable } from "../text";

export const DEFAULT_TOP = 20;

const OPTIONS = {
  top: is.or(is.integer(1, 500), DEFAULT_TOP),
  data: is.optional(is.custom<TableLike>("a table", (data) => typeof data === "object")),
  metricName: is.optional(is.custom<AnyMetricName>("a metric's name", (name) => typeof name === "string")),
  repeats: is.optional(is.integer(1, 10_000)),
  ...SAMPLING,
  ...EVALUATE,
};

interface Bar {
  readonly name: string;
  readonly value: number;
  readonly sd?: number;
}

export function plotImportance(given: unknown, options: unknown): Picture {
  if (options instanceof DataFrame || Array.isArray(options))
    throw new TildemlError(
      "INVALID_OPTION",
      "plotImportance takes a table as an option: plotImportance(model, { data }).",
    );
  const { top, data, ...rest } = checkOptions("plotImportance", OPTIONS, options);
  if (data)
    return drawPermutation(given as AnyModel, usableRows(measurableView("plotImportance", given), data), top, rest)
      .picture;
  const unusedOption = Object.entries(options ?? {}).find(
    ([name, value]) => name !== "top" && (value ?? null) !== null,
  );
  if (unusedOption)
    throw new TildemlError("INVALID_OPTION", `plotImportance: ${unusedOption[0]} applies only together with data.`);
  const { model } = viewForDrawing("plotImportance", given);
  if (lacksCounts(model))
    throw wrongModelError(
      "plotImportance",
      "the number of rows at each split",
      "MLlib does not save that; plotTree still draws the splits.",
    );
  const { importances, coefficients } = model.capabilities;
  if (importances) return drawImportance(model, importances(), top);
  if (coefficients) return drawStatistics(model, coefficients, top);
  if (!isMeasurable(model)) throw model.refusal("plotImportance needs importances or coefficients");
  throw wrongModelError("plotImportance", "a table for this model", "Give { data } for permutation importance.");
}

function drawBars(
  all: readonly Bar[],
  top: number,
  thing: string,
  axis: string,
  { title, notes }: Omit<Captions, "text">,
): Picture {
  const bars = indicesOfLargest(
    all.map(({ value }) => value),
    top,
  ).map((i, row) => ({ ...all[i], row }));
  const errorBars = bars.flatMap(({ value, sd, row }) => (sd ? [{ row, low: value - sd, high: value + sd }] : []));
  const range = rangeOf(
    [0],
    bars.map(({ value }) => value),
    errorBars.flatMap(({ low, high }) => [low, high]),
  );
  const values = bars.map(({ value }) => formatNumber(value));
  const marks = [
    Plot.rect(bars, { x1: 0, x2: "value", y1: ({ row }) => row - 0.34, y2: ({ row }) => row + 0.34, fill: COLOURS[0] }),
    Plot.ruleY(errorBars, { y: "row", x1: "low", x2: "high" }),
    zeroLine(),
  ];
  const blocks = (value: number): string =>
    "█".repeat(Number.isFinite(value) && value > 0 ? Math.round((20 * value) / range[1]) : 0);
  return picture(
    {
      title,
      notes: [...notes, truncationNote(bars.length, "most important", all.length, `${thing}s`)],
      text: textTable(
        [thing, "importance", ""],
        bars.map(({ name, value }, i) => [name, values[i], blocks(value)]),
      ),
    },
    rowChart({ names: bars.map(({ name }) => name), values, x: { title: axis, range }, marks }),
  );
}

export function drawImportance(model: Model, importances: readonly number[], top: number): Picture {
  const bars = importances.map((value, i) => ({ name: featureName(model, model.features.names[i]), value }));
  return drawBars(bars, top, "feature", "Share of the fall in impurity", {
    title: "Feature importance",
    notes: [
      bars.some(({ value }) => value > 0)
        ? "Spark's measure: how much each feature's splits lower impurity."
        : "No tree has a split.",
    ],
  });
}

function drawStatistics(model: Model, coefficients: Coefficients, top: number): Picture {
  const { hasStandardErrors, whyNoErrors, perClass, isStudent } = coefficients;
  if (!hasStandardErrors) {
    const advice = `They are missing: ${whyNoErrors}. Give { data } for permutation importance, or use plotCoefficients.`;
    throw wrongModelError("plotImportance", "the coefficients' standard errors", advice);
  }
  const sizes = new Map<string, number>();
  for (const { term, statistic } of coefficients.table().collect())
    if (term !== "(Intercept)" && statistic !== null)
      sizes.set(term, Math.max(sizes.get(term) ?? 0, Math.abs(statistic)));
  const bars = [...sizes].map(([term, value]) => ({ name: featureName(model, term), value }));
  const notes = [
    `Each coefficient's distance from 0 in standard errors${perClass ? ", for the class where it is largest" : ""}.`,
    `${coefficientSubject(model, coefficients)}.`,
    whyNoErrors && `Some are left out: ${whyNoErrors}.`,
  ];
  const axis = `Absolute ${isStudent ? "t" : "z"} statistic`;
  return drawBars(bars, top, "feature", axis, { title: "Feature importance", notes });
}

/** Also gives the columns, most important first. */
export function drawPermutation(
  given: AnyModel,
  rows: Table,
  top: number,
  { maxRows, ...options }: PermutationOptions & Sampling,
): { picture: Picture; columns: string[] } {
  const { table, note } = sampleOf(rows, { maxRows, seed: options.seed });
  const { repeats = 5, metricName = viewOf("plotImportance", given).model.scorer.classes > 0 ? "accuracy" : "rmse" } =
    options;
  const found = permutationImportance(given, new DataFrame(table), { ...options, repeats, metricName });
  const bars = found.collect().map(({ column, importance, sd }) => ({ name: column, value: importance ?? NaN, sd }));
  const spread = repeats > 1 ? ` Lines span a standard deviation each way, over ${plural(repeats, "shuffle")}.` : "";
  const notes = [
    `How much worse the model does when one column is shuffled.${spread}`,
    note,
    ...found.warnings.map(({ message }) => message),
  ];
  return {
    picture: drawBars(bars, top, "column", `Worsening of ${metricName}`, { title: "Permutation importance", notes }),
    columns: bars.map(({ name }) => name),
  };
}
