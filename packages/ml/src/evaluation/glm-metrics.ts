// What a `glm` is measured by, besides the metrics of every regression.
import { classNames } from "../classes";
import type { Model } from "../model";
import type { LabeledPredictions } from "./labeled-predictions";
import { weightedMean } from "./metrics";

export function isBinomialRegression({ scorer, capabilities }: Model): boolean {
  return scorer.classes === 0 && capabilities.regression?.variance === "binomial";
}

/** A binomial regression's predictions as the probabilities of two classes, if every response is 0 or 1. */
export function asOutcomes(predictions: LabeledPredictions): LabeledPredictions | null {
  const { model, actual, predicted } = predictions;
  if (!isBinomialRegression(model) || actual.some((label) => label !== 0 && label !== 1)) return null;
  const classScores = new Float64Array(2 * predicted.length);
  for (let row = 0; row < predicted.length; row++) {
    classScores[2 * row] = 1 - predicted[row];
    classScores[2 * row + 1] = predicted[row];
  }
  const classes = classNames(model.data.encoder, 2);
  return { ...predictions, classes, modelClasses: 2, classScores, predicted: predicted.map(Math.round) };
}

/** Empty for any model but a `glm`. */
export function devianceMetric({ model, actual, predicted, weights }: LabeledPredictions): { meanDeviance?: number } {
  const rowDeviance = model.capabilities.regression?.rowDeviance;
  if (!rowDeviance) return {};
  return { meanDeviance: weightedMean(actual, weights, (label, row) => rowDeviance(label, predicted[row])) };
}
