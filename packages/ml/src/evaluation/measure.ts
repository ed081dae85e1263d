// A model's metrics, from its answers beside the true ones.

import { quote, quoteList, TildemlError } from "@tildeml/core";
import { UNKNOWN_LEVEL } from "@tildeml/formula";
import { findClass, type Label } from "../classes";
import type { Model } from "../model";
import type { AnyMetricName, Evaluation, PositiveClassMetrics } from "./evaluation";
import { asOutcomes, devianceMetric } from "./glm-metrics";
import type { LabeledPredictions } from "./labeled-predictions";
import {
  areasUnder,
  BINARY_METRICS,
  BY_LABEL_METRICS,
  type Curve,
  curveOf,
  logLoss,
  regressionMetrics,
  Tally,
} from "./metrics";
import { hasProbabilities } from "./tasks";
import { twoValuesHint } from "./two-values";

const POSITIVE_METRICS = ["precision", "recall", "positiveF1", ...BINARY_METRICS, ...BY_LABEL_METRICS];

export const isAboutOneClass = (metric: string): boolean => POSITIVE_METRICS.includes(metric);

/** The place in `model.labels` of the positive class. Of more classes than two, only a named one is positive. */
export function positiveIndex(caller: string, model: Model, label: Label | undefined): number | undefined {
  const { classes } = model.scorer;
  if (label === undefined) {
    const known = classes - Number(model.labels.at(-1) === UNKNOWN_LEVEL);
    return known === 2 ? 1 : undefined;
  }
  if (classes > 0) return findClass(caller, "positiveClass", label, model.data.encoder, classes);
  const fault = `${caller}: positiveClass applies only to a classifier.`;
  throw new TildemlError("INVALID_OPTION", `${fault} ${twoValuesHint(model)}`.trimEnd());
}

export function tallyOf({ classes, actual, predicted, weights }: LabeledPredictions): Tally {
  return new Tally(new Int32Array(actual), new Int32Array(predicted), classes.length, weights);
}

/** The weight of each actual class. */
export function classTotals({ classes, actual, weights }: LabeledPredictions): Float64Array {
  const totals = new Float64Array(classes.length);
  for (let row = 0; row < actual.length; row++) totals[actual[row]] += weights ? weights[row] : 1;
  return totals;
}

/** A class that the model never saw scores 0 in every row. */
function classScore({ classScores, modelClasses }: LabeledPredictions, row: number, index: number): number {
  return index < modelClasses ? classScores[row * modelClasses + index] : 0;
}

/** The curve of one class against the rest, ranked by its probability, or else by its raw score. */
export function classCurve(predictions: LabeledPredictions, index: number): Curve {
  const scores = predictions.actual.map((_, row) => classScore(predictions, row, index));
  const positive = Uint8Array.from(predictions.actual, (label) => Number(label === index));
  return curveOf(scores, positive, predictions.weights);
}

/** The metrics that Spark's evaluators give for the whole table. The areas need a `positive` class. */
export function sparkMetrics(
  predictions: LabeledPredictions,
  positive: number | undefined,
): Omit<Evaluation, "confusion"> {
  const { actual, predicted, modelClasses, weights } = predictions;
  if (modelClasses === 0) return regressionMetrics(actual, predicted, weights);
  const scoresOfActual = actual.map((label, row) => classScore(predictions, row, label));
  return {
    ...tallyOf(predictions).overall(1),
    ...(hasProbabilities(predictions.model) && { logLoss: logLoss(scoresOfActual, weights) }),
    ...(positive === undefined ? {} : areasUnder(classCurve(predictions, positive))),
  };
}

/** What only a `glm` has. The area needs a binomial response of two outcomes, and is the same for either of them. */
export function glmMetrics(
  predictions: LabeledPredictions,
  withArea = true,
): { meanDeviance?: number; areaUnderROC?: number } {
  const outcomes = withArea && asOutcomes(predictions);
  return {
    ...devianceMetric(predictions),
    ...(outcomes && { areaUnderROC: areasUnder(classCurve(outcomes, 1)).areaUnderROC }),
  };
}

export function classMetrics(tally: Tally, index: number): Required<PositiveClassMetrics> {
  const { precisionByLabel, recallByLabel, fMeasureByLabel } = tally.ofClass(index, 1);
  return { precision: precisionByLabel, recall: recallByLabel, positiveF1: fMeasureByLabel };
}

/** The values of some metrics, of which only the areas are slow. Refuses one that the model does not have. */
export function measure(
  caller: string,
  predictions: LabeledPredictions,
  positive: number | undefined,
  names: readonly AnyMetricName[],
): number[] {
  const needsAreas = names.some((name) => (BINARY_METRICS as readonly string[]).includes(name));
  const ofGlm = needsAreas || names.includes("meanDeviance") ? glmMetrics(predictions, needsAreas) : {};
  const found = new Map(Object.entries({ ...sparkMetrics(predictions, needsAreas ? positive : undefined), ...ofGlm }));
  if (positive !== undefined && names.some(isAboutOneClass)) {
    const tally = tallyOf(predictions);
    const ofClass = { ...classMetrics(tally, positive), ...tally.ofClass(positive, 1) };
    for (const [name, value] of Object.entries(ofClass)) found.set(name, value);
  }
  const unknown = names.findIndex((name) => !found.has(name));
  if (unknown >= 0) throw noSuchMetric(caller, predictions, names[unknown]);
  return names.map((name) => found.get(name) as number);
}

function noSuchMetric(caller: string, predictions: LabeledPredictions, name: string): TildemlError {
  const classifies = predictions.modelClasses > 0;
  if (classifies && isAboutOneClass(name)) {
    const classes = predictions.classes.filter((own) => own !== UNKNOWN_LEVEL);
    const advice = `Set positiveClass to one of ${quoteList(classes)}.`;
    return new TildemlError("INVALID_OPTION", `${caller}: the metric ${quote(name)} is about one class. ${advice}`);
  }
  const own = { ...sparkMetrics(predictions, undefined), ...glmMetrics(predictions) };
  const known = [...Object.keys(own), ...(classifies ? POSITIVE_METRICS : [])];
  const fault = `${caller}: this model has no metric ${quote(name)}. It has ${quoteList(known, Infinity)}.`;
  const hint = classifies ? "" : twoValuesHint(predictions.model, predictions.actual);
  return new TildemlError("INVALID_OPTION", `${fault} ${hint}`.trimEnd());
}
