import type { Label } from "../classes";
import { devianceMetric } from "./glm-metrics";
import type { LabeledPredictions } from "./labeled-predictions";
import { classTotals } from "./measure";
import { regressionMetrics, weightedMean } from "./metrics";
import { hasProbabilities } from "./tasks";

/**
 * The score of giving one answer for all the measured rows, which a useful model beats.
 *
 * @example
 * const { accuracy, baseline } = evaluate(model, test);
 * console.log(accuracy, "against", baseline.accuracy, "for always guessing", baseline.prediction);
 */
export interface Baseline {
  /** The commonest class, or for a regression the mean. */
  readonly prediction: Label;
  /** The commonest class's share of the rows. */
  readonly accuracy?: number;
  /** Of giving each class its share of the rows as its probability. */
  readonly logLoss?: number;
  readonly rmse?: number;
  readonly mse?: number;
  readonly mae?: number;
  readonly r2?: number;
  /** Only for a `glm`. The guess takes no account of an offset. */
  readonly meanDeviance?: number;
}

export function baselineOf(predictions: LabeledPredictions): Baseline {
  const { model, classes, actual, weights } = predictions;
  if (predictions.modelClasses === 0) {
    const mean = weightedMean(actual, weights, (value) => value);
    const predicted = new Float64Array(actual.length).fill(mean);
    const { rmse, mse, mae, r2 } = regressionMetrics(actual, predicted, weights);
    return { prediction: mean, rmse, mse, mae, r2, ...devianceMetric({ ...predictions, predicted }) };
  }
  const totals = classTotals(predictions);
  const total = totals.reduce((sum, own) => sum + own, 0);
  const shares = totals.map((own) => own / total);
  const commonest = shares.reduce((best, share, index) => (share > shares[best] ? index : best), 0);
  const logLoss = shares.reduce((sum, share) => (share > 0 ? sum - share * Math.log(share) : sum), 0);
  return {
    prediction: model.labels[commonest] ?? classes[commonest],
    accuracy: shares[commonest],
    ...(hasProbabilities(model) && { logLoss }),
  };
}
