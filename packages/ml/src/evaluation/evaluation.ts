import type { Warning } from "@tildeml/core";
import type { DataFrame } from "@tildeml/frame";
import type { Label } from "../classes";
import { printedAs } from "../printed";
import { type Baseline, baselineOf } from "./baseline";
import { byClassOf, confusionOf } from "./class-tables";
import type { LabeledPredictions } from "./labeled-predictions";
import { classMetrics, glmMetrics, sparkMetrics, tallyOf } from "./measure";
import type { BY_LABEL_METRICS } from "./metrics";
import { briefEvaluation, printEvaluation, printShortEvaluation } from "./print-evaluation";

/**
 * Spark's metrics by name. A classifier has the first group, with the areas if it has a positive class; a regression,
 * the last.
 */
export interface Evaluation {
  /** The share of the rows whose class is predicted. */
  accuracy?: number;
  /** As in Spark, the mean of all classes' F1, weighted by their rows. One class's is `positiveF1`. */
  f1?: number;
  weightedPrecision?: number;
  weightedRecall?: number;
  weightedTruePositiveRate?: number;
  weightedFalsePositiveRate?: number;
  weightedFMeasure?: number;
  hammingLoss?: number;
  /** Only for a model that gives probabilities. */
  logLoss?: number;
  /** Of the positive class against the rest. A binomial `glm` has it too, if every response is one of two outcomes. */
  areaUnderROC?: number;
  /** Of the positive class against the rest. */
  areaUnderPR?: number;
  /** A row for each `actual` class, and a column for each predicted one. */
  confusion?: DataFrame;

  rmse?: number;
  mse?: number;
  r2?: number;
  mae?: number;
  var?: number;
}

/** What a classifier with a positive class has. As in Spark, a share of no rows is 0. */
export interface PositiveClassMetrics {
  /** Of the rows predicted as the positive class, the share that have it. */
  precision?: number;
  /** Of the rows that have the positive class, the share that are predicted so. */
  recall?: number;
  /** The harmonic mean of `precision` and `recall`. */
  positiveF1?: number;
}

/**
 * What `evaluate` and `outOfBag` give. `Object.keys` lists only Spark's metrics for the model's task, and
 * `confusion`; JSON has everything.
 *
 * @example
 * const { recall, byClass, baseline } = evaluate(model, test, { positiveClass: "Yes" });
 */
export interface EvaluationResult extends Evaluation, PositiveClassMetrics {
  /** For a `glm`: its family's deviance, over the rows' total weight. NaN if a response is outside the family's range. */
  readonly meanDeviance?: number;
  /** The class that `precision`, `recall`, `positiveF1` and the areas are about. */
  readonly positiveClass?: Label;
  /** A classifier's `class`, `precision`, `recall`, `f1` and `support`, which is the class's rows or their weight. */
  readonly byClass?: DataFrame;
  /** The score of always giving the same answer. */
  readonly baseline: Baseline;
  /** How many rows were measured. If that is not all of them, `warnings` says why. */
  readonly rows: number;
  readonly warnings: readonly Warning[];
}

/**
 * A metric to cross-validate or to shuffle columns by. Spark's `…ByLabel` ones are about the positive class.
 *
 * @example
 * const metrics: MetricName[] = ["accuracy", "recall"];
 */
export type MetricName =
  | Exclude<keyof Evaluation, "confusion">
  | keyof PositiveClassMetrics
  | (typeof BY_LABEL_METRICS)[number];

/** What options take. `MetricName` never grows, since a program may list all its members. */
export type AnyMetricName = MetricName | "meanDeviance";

export function evaluationOf(predictions: LabeledPredictions, positive: number | undefined): EvaluationResult {
  const classifies = predictions.modelClasses > 0;
  const listed = {
    ...sparkMetrics(predictions, positive),
    ...(classifies ? { confusion: confusionOf(predictions) } : {}),
  };
  const details = {
    ...(positive === undefined
      ? {}
      : { positiveClass: predictions.model.labels[positive], ...classMetrics(tallyOf(predictions), positive) }),
    ...(classifies ? { byClass: byClassOf(predictions) } : glmMetrics(predictions)),
    baseline: baselineOf(predictions),
    rows: predictions.actual.length,
    warnings: predictions.warnings,
  };
  const result = { ...listed } as EvaluationResult;
  // The details are not enumerable, so that a loop over the entries meets only Spark's metrics and `confusion`.
  for (const [name, value] of Object.entries(details)) Object.defineProperty(result, name, { value });
  // JSON has no bigint, which a class may be.
  const plain = (label: Label | undefined): unknown => (typeof label === "bigint" ? String(label) : label);
  const toJSON = (): object => ({
    ...result,
    ...details,
    positiveClass: plain(result.positiveClass),
    baseline: { ...details.baseline, prediction: plain(details.baseline.prediction) },
  });
  Object.defineProperty(result, "toJSON", { value: toJSON });
  const about = { brief: briefEvaluation(result) };
  return printedAs(
    result,
    () => printEvaluation(result),
    about,
    () => printShortEvaluation(result),
  );
}
