import * as Plot from "@observablehq/plot";
import { runSync } from "@tildeml/compute";
import { checkOptions } from "@tildeml/core";
import { type TableLike, toTable } from "@tildeml/frame";
import {
  type LabeledPredictions,
  MEASURE,
  type Model,
  measurableView,
  predictWithLabels,
  regressionMetrics,
} from "@tildeml/ml";
import type { Picture } from "../../content";
import { guideLine, type Range, rangeOf, xyChart } from "../chart";
import { responseName, rowsMeasured, wrongModelError } from "../subject";
import { COLOURS, picture } from "../svg";
import { formatNumber, textTable } from "../text";

const MAX_DOTS = 1500;
const CELLS = 48;

export function plotPredicted(given: unknown, data: TableLike, options: unknown): Picture {
  const view = measurableView("plotPredicted", given);
  const checked = checkOptions("plotPredicted", MEASURE, options);
  if (view.model.scorer.classes > 0)
    throw wrongModelError("plotPredicted", "a regression", "For a classifier, use plotConfusion.");
  return drawPredicted(view.model, runSync(predictWithLabels(view, toTable(data, false), checked), checked));
}

/** Shades a grid by the number of rows in each cell. Unlike a sample, it still shows one outlier among a million. */
function density({ actual, predicted }: LabeledPredictions, [min, max]: Range): Plot.Markish {
  const counts = new Float64Array(CELLS * CELLS);
  const step = (max - min) / CELLS;
  const cellOf = (value: number): number => Math.min(CELLS - 1, Math.floor((value - min) / step));
  for (let row = 0; row < actual.length; row++)
    if (Number.isFinite(actual[row] + predicted[row])) counts[cellOf(actual[row]) * CELLS + cellOf(predicted[row])]++;
  const maxLogCount = Math.log1p(Math.max(...counts));
  const edge = (cell: number): number => min + cell * step;
  return Plot.rect(
    [...counts.keys()].filter((at) => counts[at] > 0),
    {
      x1: (at) => edge(Math.floor(at / CELLS)),
      x2: (at) => edge(Math.floor(at / CELLS) + 1),
      y1: (at) => edge(at % CELLS),
      y2: (at) => edge((at % CELLS) + 1),
      fill: COLOURS[0],
      fillOpacity: (at) => 0.2 + 0.8 * (Math.log1p(counts[at]) / maxLogCount) ** 2,
    },
  );
}

export function drawPredicted(model: Model, predictions: LabeledPredictions): Picture {
  const { actual, predicted, weights } = predictions;
  const range = rangeOf(actual, predicted);
  const crowded = actual.length > MAX_DOTS;
  const name = responseName(model);
  const { rmse, mae, r2 } = regressionMetrics(actual, predicted, weights);
  const metricTexts = [formatNumber(rmse), formatNumber(mae), formatNumber(r2)];
  const dots = (): Plot.Markish =>
    Plot.dot(
      [...actual.keys()].map((row) => [actual[row], predicted[row]]).filter(([x, y]) => Number.isFinite(x + y)),
      { fill: COLOURS[0], fillOpacity: actual.length > 200 ? 0.45 : 0.8, r: actual.length > 200 ? 2.2 : 3 },
    );
  return picture(
    {
      title: "Predicted against actual",
      notes: [
        `On ${rowsMeasured(predictions)}: RMSE ${formatNumber(rmse)}, R² ${formatNumber(r2)}. Perfect predictions lie on the dashed line.`,
        crowded && "Stronger cells hold more rows, on a log scale.",
      ],
      text: textTable(["rmse", "mae", "r2"], [metricTexts]),
    },
    xyChart(
      { title: `Actual ${name}`, range },
      { title: `Predicted ${name}`, range },
      [crowded ? density(predictions, range) : dots(), guideLine([range[0], range[0]], [range[1], range[1]])],
      320,
      320,
    ),
  );
}
