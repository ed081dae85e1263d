import * as Plot from "@observablehq/plot";
import { checkOptions, emitWarnings, formatCount, plural, TildemlError, takeNumbers } from "@tildeml/core";
import { rowsWhere, type TableLike } from "@tildeml/frame";
import {
  type AnyModel,
  type FoundRows,
  findRows,
  type Model,
  RESIDUAL_TYPE,
  type ResidualType,
  residualValues,
  viewOf,
} from "@tildeml/ml";
import type { Picture } from "../../content";
import { guideLine, type Range, rangeOf, xyChart } from "../chart";
import { scatter } from "../scatter";
import { DATA_ERROR_CODES, nullIfRefused, responseName } from "../subject";
import { COLOURS, picture } from "../svg";
import { formatNumber, textTable } from "../text";

const MAX_GROUPS = 20;
/** The groups' bounds come from at most this many rows, so that a long table is not sorted. */
const MAX_SORTED = 10_000;

export function plotResiduals(given: AnyModel, data: TableLike | undefined, options: unknown): Picture {
  const { type } = checkOptions("plotResiduals", { type: RESIDUAL_TYPE }, options);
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
    drawResiduals(model, findRows("report", given, table, { type: "deviance" }), "deviance", table === undefined);
  const onData = data === undefined ? null : nullIfRefused(DATA_ERROR_CODES, () => drawOn(data));
  return onData ?? (regression.trainingRows && drawOn(undefined));
}

/** The mean point of each group of rows, in groups of about equal size along x. Equal values of x stay together. */
function trendOf(xs: Float64Array, ys: Float64Array): Range[] {
  const count = Math.min(MAX_GROUPS, Math.floor(Math.sqrt(xs.length)));
  const step = Math.ceil(xs.length / MAX_SORTED);
  const sorted = xs.filter((_, row) => row % step === 0).sort();
  const groups = Array.from({ length: count }, (_, k) => ({
    end: k === count - 1 ? Infinity : sorted[Math.ceil(((k + 1) * sorted.length) / count) - 1],
    rows: 0,
    x: 0,
    y: 0,
  }));
  for (let row = 0; row < xs.length; row++) {
    let k = 0;
    while (xs[row] > groups[k].end) k++;
    groups[k].rows++;
    groups[k].x += xs[row];
    groups[k].y += ys[row];
  }
  return groups.filter(({ rows }) => rows > 0).map(({ rows, x, y }) => [x / rows, y / rows]);
}

function drawResiduals(
  model: Model,
  { regression, rows }: FoundRows,
  type: ResidualType,
  isTraining: boolean,
): Picture {
  const all = residualValues(regression, rows, type);
  const isShown = (value: number, row: number): number =>
    Number(Number.isFinite(value + rows.linearPredictors[row]) && rows.weights?.[row] !== 0);
  const shown = rowsWhere(new Uint8Array(all.map(isShown)), 1);
  if (shown.length === 0)
    throw new TildemlError(
      "INVALID_DATA",
      "No row has both a response and a prediction, so there is no residual to draw.",
    );
  const xs = takeNumbers(rows.linearPredictors, shown);
  const ys = takeNumbers(all, shown);
  const xRange = rangeOf(xs);
  const yRange = rangeOf([0], ys);
  const points = scatter(xs, ys, xRange, yRange);
  const trend = trendOf(xs, ys);
  const leftOut = rows.tableRows - shown.length;
  const scale = regression.link === 1 ? responseName(model) : model.capabilities.coefficients?.scale;
  return picture(
    {
      title: "Residuals against predicted",
      notes: [
        `On ${plural(shown.length, isTraining ? "training row" : "row")}${leftOut > 0 ? `, leaving out ${formatCount(leftOut)} with missing values or no weight` : ""}.`,
        "The solid line is their local mean. A bend suggests a missing term, and a funnel another family or a transform.",
        points.note,
      ],
      text: textTable(
        ["predicted", "mean residual"],
        trend.map((point) => point.map((value) => formatNumber(value))),
      ),
    },
    xyChart(
      { title: `Predicted ${scale}`, range: xRange },
      { title: `${type[0].toUpperCase()}${type.slice(1)} residual`, range: yRange },
      [
        points.mark,
        guideLine([xRange[0], 0], [xRange[1], 0]),
        Plot.line(trend, { stroke: COLOURS[1], strokeWidth: 2 }),
      ],
      420,
    ),
  );
}
