import { UNKNOWN_LEVEL } from "@tildeml/formula";
import type { AnyMetricName } from "../evaluation/evaluation";
import type { LabeledPredictions } from "../evaluation/labeled-predictions";
import { classTotals, isAboutOneClass, measure } from "../evaluation/measure";
import { hasProbabilities } from "../evaluation/tasks";
import type { Model } from "../model";

/** The second class, if the fit's rows and the held-out ones have just two between them. */
export function secondOfTwo({ classes }: LabeledPredictions): string | undefined {
  const known = classes.filter((name) => name !== UNKNOWN_LEVEL);
  return known.length === 2 ? known[1] : undefined;
}

export function defaultMetrics(model: Model, hasPositive: boolean, named: boolean): AnyMetricName[] {
  if (model.scorer.task === "regression") return ["rmse", "mae", "r2"];
  const ofPositive: AnyMetricName[] = named ? ["areaUnderROC", "precision", "recall", "positiveF1"] : ["areaUnderROC"];
  const ofProbabilities: AnyMetricName[] = hasProbabilities(model) ? ["logLoss"] : [];
  return ["accuracy", "f1", ...ofProbabilities, ...(hasPositive ? ofPositive : [])];
}

/** Whether the rows give the metric a meaning. */
function isDefined(predictions: LabeledPredictions, positive: number | undefined, name: AnyMetricName): boolean {
  const isAreaOfGlm = name === "areaUnderROC" && predictions.modelClasses === 0;
  if (name === "r2" || isAreaOfGlm) return predictions.actual.some((value) => value !== predictions.actual[0]);
  if (positive === undefined || !isAboutOneClass(name)) return true;
  const totals = classTotals(predictions);
  const hasPositives = totals[positive] > 0;
  const hasOthers = totals.some((total, index) => total > 0 && index !== positive);
  if (name === "falsePositiveRateByLabel") return hasOthers;
  return hasPositives && (hasOthers || !name.startsWith("area"));
}

/** A fold's metrics, with NaN for those that its rows give no meaning. */
export function foldScores(
  caller: string,
  predictions: LabeledPredictions,
  positive: number | undefined,
  names: readonly AnyMetricName[],
): number[] {
  const scores = measure(caller, predictions, positive, names);
  return scores.map((score, m) => (isDefined(predictions, positive, names[m]) ? score : NaN));
}
