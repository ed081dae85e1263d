import * as Plot from "@observablehq/plot";
import { runSync } from "@tildeml/compute";
import { checkOptions, quote, TildemlError } from "@tildeml/core";
import { type TableLike, toTable } from "@tildeml/frame";
import {
  areasUnder,
  asOutcomes,
  type Curve,
  classCurve,
  classTotals,
  explainedClass,
  isBinomialRegression,
  type Label,
  type LabeledPredictions,
  MEASURE,
  type MeasureOptions,
  type Model,
  type ModelView,
  predictWithLabels,
  viewOf,
} from "@tildeml/ml";
import type { Picture } from "../../content";
import { guideLine, xyChart } from "../chart";
import {
  CLASS,
  classifyWithLabels,
  indicesOfLargest,
  knownClasses,
  outcomeText,
  responseName,
  rowsMeasured,
  truncationNote,
} from "../subject";
import { COLOURS, colourOf, picture } from "../svg";
import { shortName, textTable } from "../text";

type Caller = "plotRoc" | "plotPrecisionRecall";
type Point = [x: number, y: number];

interface ClassCurve {
  readonly index: number;
  /** The fraction of all rows that are in the class. */
  readonly share: number;
  readonly curve: Curve;
}

export function plotCurves(caller: Caller, given: unknown, data: TableLike, options: unknown): Picture {
  const view = viewOf(caller, given);
  const checked = checkOptions(caller, { ...CLASS, ...MEASURE }, options);
  const predictions = outcomesOn(view, data, checked) ?? classifyWithLabels(caller, view, data, checked);
  const curves = curvesOf(caller, view.model, predictions, checked.class);
  if (curves.length > 0) return drawCurves(caller, view.model, predictions, curves, checked.class);
  const which = quote(predictions.classes[curveClass(caller, view.model, checked.class)]);
  throw new TildemlError("INVALID_DATA", `${caller} needs both rows of the class ${which} and rows of another class.`);
}

function outcomesOn(view: ModelView, data: TableLike, options: MeasureOptions): LabeledPredictions | null {
  if (!isBinomialRegression(view.model)) return null;
  return asOutcomes(runSync(predictWithLabels(view, toTable(data, false), options), options));
}

/** A binomial regression predicts the probability of the second outcome. */
function curveClass(caller: string, model: Model, label: Label | undefined): number {
  return label === undefined && isBinomialRegression(model) ? 1 : explainedClass(caller, model, label);
}

/** A class has a curve only if the table has rows both in it and outside it. */
export function curvesOf(
  caller: string,
  model: Model,
  predictions: LabeledPredictions,
  label: Label | undefined,
): ClassCurve[] {
  const totals = classTotals(predictions);
  const known = knownClasses(model);
  const total = totals.reduce((sum, count) => sum + count, 0);
  const wanted = label !== undefined || known.length <= 2 ? [curveClass(caller, model, label)] : known;
  const present = wanted.filter((index) => totals[index] > 0 && totals[index] < total);
  return indicesOfLargest(
    present.map((index) => totals[index]),
    COLOURS.length,
  )
    .sort((a, b) => a - b)
    .map((i) => present[i])
    .map((index) => ({ index, share: totals[index] / total, curve: classCurve(predictions, index) }));
}

const STRIPS = 300;

/** Keeps the first, lowest, highest and last point in each pixel-wide strip. The curve looks the same. */
function downsample(x: Float64Array, y: Float64Array): Point[] {
  const points: Point[] = [];
  for (let first = 0, end = 0; first < x.length; first = end) {
    let low = first;
    let high = first;
    for (end++; end < x.length && Math.floor(x[end] * STRIPS) === Math.floor(x[first] * STRIPS); end++) {
      if (y[end] < y[low]) low = end;
      if (y[end] > y[high]) high = end;
    }
    for (const i of new Set([first, low, high, end - 1].sort((a, b) => a - b))) points.push([x[i], y[i]]);
  }
  return points;
}

export function drawCurves(
  caller: Caller,
  model: Model,
  predictions: LabeledPredictions,
  curves: readonly ClassCurve[],
  label: Label | undefined,
): Picture {
  const isRoc = caller === "plotRoc";
  const metric = isRoc ? "areaUnderROC" : "areaUnderPR";
  const known = knownClasses(model).length;
  const { index, share } = curves[0];
  const hasSeveralClasses = label === undefined && known > 2;
  const lines = curves.map(({ index, curve }, i) => {
    const { falsePositiveRate, recall, precision } = curve;
    const points: Point[] = isRoc
      ? [[0, 0], ...downsample(falsePositiveRate, recall)]
      : [[0, precision[0]], ...downsample(recall, precision)];
    const colour = colourOf(known <= COLOURS.length ? index : i);
    return { points, colour, name: predictions.classes[index], area: areasUnder(curve)[metric].toFixed(3) };
  });
  const guides = isRoc ? [guideLine([0, 0], [1, 1])] : hasSeveralClasses ? [] : [guideLine([0, share], [1, share])];
  return picture(
    {
      title: isRoc ? "ROC curve" : "Precision and recall",
      notes: [
        `${hasSeveralClasses ? `Each class of ${responseName(model)}` : outcomeText(model, index)} against the rest, on ${rowsMeasured(predictions)}.${guides.length > 0 ? " Guessing gives the dashed line." : ""}`,
        hasSeveralClasses && truncationNote(curves.length, "most common", known, "classes"),
      ],
      legend: lines.map(({ colour, name, area }) => ({ colour, text: `${shortName(name)}: area ${area}` })),
      text: textTable(
        ["class", metric],
        lines.map(({ name, area }) => [name, area]),
      ),
    },
    xyChart(
      { title: isRoc ? "False positive rate" : "Recall", range: [0, 1] },
      { title: isRoc ? "True positive rate" : "Precision", range: [0, 1] },
      [...guides, ...lines.map(({ points, colour }) => Plot.line(points, { stroke: colour, strokeWidth: 2 }))],
      320,
      320,
    ),
  );
}
