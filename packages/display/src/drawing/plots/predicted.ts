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
import { guideLine, rangeOf, xyChart } from "../chart";
import { scatter } from "../scatter";
import { responseName, rowsMeasured, wrongModelError } from "../subject";
import { picture } from "../svg";
import { formatNumber, textTable } from "../text";

export function plotPredicted(given: unknown, data: TableLike, options: unknown): Picture {
  const view = measurableView("plotPredicted", given);
  const checked = checkOptions("plotPredicted", MEASURE, options);
  if (view.model.scorer.classes > 0)
    throw wrongModelError("plotPredicted", "a regression", "For a classifier, use plotConfusion.");
  return drawPredicted(view.model, runSync(predictWithLabels(view, toTable(data, false), checked), checked));
}

export function drawPredicted(model: Model, predictions: LabeledPredictions): Picture {
  const { actual, predicted, weights } = predictions;
  const range = rangeOf(actual, predicted);
  const points = scatter(actual, predicted, range, range);
  const name = responseName(model);
  const { rmse, mae, r2 } = regressionMetrics(actual, predicted, weights);
  const metricTexts = [formatNumber(rmse), formatNumber(mae), formatNumber(r2)];
  return picture(
    {
      title: "Predicted against actual",
      notes: [
        `On ${rowsMeasured(predictions)}: RMSE ${formatNumber(rmse)}, R² ${formatNumber(r2)}. Perfect predictions lie on the dashed line.`,
        points.note,
      ],
      text: textTable(["rmse", "mae", "r2"], [metricTexts]),
    },
    xyChart(
      { title: `Actual ${name}`, range },
      { title: `Predicted ${name}`, range },
      [points.mark, guideLine([range[0], range[0]], [range[1], range[1]])],
      320,
      320,
    ),
  );
}
