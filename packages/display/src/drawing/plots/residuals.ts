import * as Plot from "@observablehq/plot";
import { checkOptions, emitWarnings, is, plural, TildemlError, takeNumbers } from "@tildeml/core";
import { rowsWhere, type TableLike } from "@tildeml/frame";
import {
  type AnyModel,
  type FittedRows,
  type FoundRows,
  findRows,
  type Model,
  RESIDUAL_TYPES,
  type Regression,
  type ResidualType,
  residualValues,
  usesWeights,
  viewOf,
} from "@tildeml/ml";
import type { Picture } from "../../content";
import { guideLine, type Range, rangeOf, xyChart } from "../chart";
import { scatter } from "../scatter";
import { DATA_ERROR_CODES, nullIfRefused, responseName } from "../subject";
import { COLOURS, picture } from "../svg";
import { formatNumber, textTable } from "../text";

/** As in R's plot. Unlike deviance residuals, Pearson's have the mean 0 even for small counts, so a bend is a fault. */
const DEFAULT_TYPE = "pearson";
const OPTIONS = { type: is.or(is.oneOf(...RESIDUAL_TYPES), DEFAULT_TYPE) };
const MAX_GROUPS = 20;
/** The groups' bounds come from at most this many rows, so that a long table is not sorted. */
const MAX_SORTED = 10_000;

export function plotResiduals(given: AnyModel, data: TableLike | undefined, options: unknown): Picture {
  const { type } = checkOptions("plotResiduals", OPTIONS, options);
  const found = findRows("plotResiduals", given, data, { type });
  emitWarnings(found.warnings);
  return drawResiduals(viewOf("plotResiduals", given).model, found, type, data === undefined);
}

/** For a `glm` or an `lm`: on the table if it has the response and the weights, and else on the training rows, if kept. */
export function residualsForReport(given: AnyModel, data: TableLike | undefined): Picture | null {
  const { model } = viewOf("report", given);
  const { regression } = model.capabilities;
  if (!regression || model.scorer.classes > 0) return null;
  const drawOn = (table: TableLike | undefined): Picture =>
    drawResiduals(model, findRows("report", given, table, { type: DEFAULT_TYPE }), DEFAULT_TYPE, table === undefined);
  const onData = data === undefined ? null : nullIfRefused(DATA_ERROR_CODES, () => drawOn(data));
  return onData ?? (regression.trainingRows && drawOn(undefined));
}

/**
 * The mean point of each group of rows, in groups of about equal size along x. Equal values of x stay together. Each row
 * counts by the root of its weight, since its residual already holds the other root.
 */
function trendOf(xs: Float64Array, ys: Float64Array, weights: Float64Array | null): Range[] {
  const count = Math.min(MAX_GROUPS, Math.ceil(Math.cbrt(xs.length)));
  const step = Math.ceil(xs.length / MAX_SORTED);
  const sorted = xs.filter((_, row) => row % step === 0).sort();
  const groups = Array.from({ length: count }, (_, k) => ({
    end: k === count - 1 ? Infinity : sorted[Math.ceil(((k + 1) * sorted.length) / count) - 1],
    size: 0,
    x: 0,
    y: 0,
  }));
  for (let row = 0; row < xs.length; row++) {
    let k = 0;
    while (xs[row] > groups[k].end) k++;
    const size = weights ? Math.sqrt(weights[row]) : 1;
    groups[k].size += size;
    groups[k].x += size * xs[row];
    groups[k].y += size * ys[row];
  }
  return groups.filter(({ size }) => size > 0).map(({ size, x, y }) => [x / size, y / size]);
}

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function predictorTitle(model: Model, { link }: Regression): string {
  if (link === 1) return `Predicted ${responseName(model)}`;
  if (link === 0) return `Log of predicted ${responseName(model)}`;
  return capitalised(model.capabilities.coefficients?.scale ?? "linear predictor");
}

function residualTitle({ regression, rows }: FoundRows, type: ResidualType): string {
  const areAllAlike = regression.variance === 0 && regression.link === 1 && !rows.weights;
  return areAllAlike ? "Residual" : `${capitalised(type)} residual`;
}

/** The rows that have both a residual and a weight. */
function drawableRows({ linearPredictors, weights }: FittedRows, residuals: Float64Array): Int32Array {
  const isDrawable = new Uint8Array(residuals.length).map((_, row) =>
    Number(Number.isFinite(residuals[row] + linearPredictors[row]) && weights?.[row] !== 0),
  );
  const rows = rowsWhere(isDrawable, 1);
  if (rows.length > 0) return rows;
  throw new TildemlError("INVALID_DATA", "No row has both a response and a prediction, so there is nothing to draw.");
}

function drawResiduals(model: Model, found: FoundRows, type: ResidualType, isTraining: boolean): Picture {
  const { regression, rows } = found;
  const residuals = residualValues(regression, rows, type);
  const shown = drawableRows(rows, residuals);
  const xs = takeNumbers(rows.linearPredictors, shown);
  const ys = takeNumbers(residuals, shown);
  const xRange = rangeOf(xs);
  const yRange = rangeOf([0], ys);
  const points = scatter(xs, ys, xRange, yRange);
  const trend = trendOf(xs, ys, rows.weights && usesWeights(type) ? takeNumbers(rows.weights, shown) : null);
  const leftOut = rows.tableRows - shown.length;
  return picture(
    {
      title: "Residuals against predicted",
      notes: [
        `On ${plural(shown.length, isTraining ? "training row" : "row")}. The solid line is their local mean.`,
        "A bend suggests a missing term, and a funnel another family or a transform.",
        leftOut > 0 && `It leaves out ${plural(leftOut, "row")} with missing values or no weight.`,
        points.note,
      ],
      text: textTable(
        ["linear predictor", "mean residual"],
        trend.map((point) => point.map((value) => formatNumber(value))),
      ),
    },
    xyChart(
      { title: predictorTitle(model, regression), range: xRange },
      { title: residualTitle(found, type), range: yRange },
      [
        points.mark,
        guideLine([xRange[0], 0], [xRange[1], 0]),
        Plot.line(trend, { stroke: COLOURS[1], strokeWidth: 2 }),
      ],
      420,
    ),
  );
}
