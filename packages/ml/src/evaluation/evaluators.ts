// Spark ML's evaluators, on the columns of a table of predictions.
import { blockRow, checkOptions, is, ownArguments, quote, quoteList, TildemlError } from "@tildeml/core";
import { type TableLike, toTable } from "@tildeml/frame";
import type { Label } from "../classes";
import { Columns, indexAmong, matchClasses } from "./columns";
import {
  areasUnder,
  BINARY_METRICS,
  BY_LABEL_METRICS,
  curveOf,
  isLargerBetter,
  logLoss,
  MULTICLASS_METRICS,
  REGRESSION_METRICS,
  regressionMetrics,
  Tally,
} from "./metrics";
import { CLASS_LABEL } from "./options";

/**
 * Measures a table of predictions by one metric.
 *
 * @example
 * regressionEvaluator({ metricName: "mae", labelCol: "mpg" }).evaluate(predict(model, datasets.mtcars()));
 */
export interface Evaluator {
  readonly metricName: string;
  readonly isLargerBetter: boolean;
  evaluate(predictions: TableLike): number;
}

interface EvaluatorOptions {
  /** The true values: a pipeline's `label` (the default), or for the output of `predict` the response itself. */
  labelCol?: string;
  weightCol?: string;
}

/** Options of {@link multiclassClassificationEvaluator}. */
export interface MulticlassEvaluatorOptions extends EvaluatorOptions {
  /** Default: `"f1"`. */
  metricName?: (typeof MULTICLASS_METRICS | typeof BY_LABEL_METRICS)[number] | "logLoss";
  predictionCol?: string;
  /** For `logLoss`. */
  probabilityCol?: string;
  /** The class of the `…ByLabel` metrics. Default: 0. */
  metricLabel?: Label;
  /** How much more recall counts than precision in the F-measures. Default: 1. */
  beta?: number;
  /** How far `logLoss` keeps probabilities from 0 and 1. Default: 1e-15. */
  eps?: number;
}

/** Options of {@link binaryClassificationEvaluator}. */
export interface BinaryEvaluatorOptions extends EvaluatorOptions {
  /** Default: `"areaUnderROC"`. */
  metricName?: (typeof BINARY_METRICS)[number];
  /** A vector, whose second place is ranked, or a number. Default: `"rawPrediction"`. */
  rawPredictionCol?: string;
  /** Thins the curve to about this many points, as Spark does; 0 keeps all. Default: 1000. */
  numBins?: number;
}

/** Options of {@link regressionEvaluator}. */
export interface RegressionEvaluatorOptions extends EvaluatorOptions {
  /** Default: `"rmse"`. */
  metricName?: (typeof REGRESSION_METRICS)[number];
  predictionCol?: string;
  /** Whether `r2` measures against 0 in place of the mean. Default: `false`. */
  throughOrigin?: boolean;
}

const COMMON = { labelCol: is.or(is.text, "label"), weightCol: is.optional(is.text) };
const PREDICTION_COL = is.or(is.text, "prediction");

function evaluator(options: { metricName: string }, measure: (columns: Columns) => number): Evaluator {
  const { metricName } = options;
  const evaluate = (...given: [predictions: TableLike]): number => {
    const [predictions] = ownArguments("evaluate", given, 1, "Give options when you make the evaluator.");
    return measure(new Columns(toTable(predictions, false), options));
  };
  return Object.freeze({ metricName, isLargerBetter: isLargerBetter(metricName), evaluate });
}

/**
 * Spark ML's MulticlassClassificationEvaluator.
 *
 * @example
 * multiclassClassificationEvaluator({ metricName: "accuracy", labelCol: "Species" }).evaluate(predict(model, iris));
 */
export function multiclassClassificationEvaluator(...given: [options?: MulticlassEvaluatorOptions]): Evaluator {
  const [own] = ownArguments("multiclassClassificationEvaluator", given, 1);
  const shape = {
    metricName: is.or(is.oneOf(...MULTICLASS_METRICS, ...BY_LABEL_METRICS, "logLoss"), "f1"),
    ...COMMON,
    predictionCol: PREDICTION_COL,
    probabilityCol: is.or(is.text, "probability"),
    metricLabel: is.or(CLASS_LABEL, 0),
    beta: is.or(
      is.number("a number above 0", (beta) => beta > 0),
      1,
    ),
    eps: is.or(
      is.number("a number between 0 and 0.5", (eps) => eps > 0 && eps < 0.5),
      1e-15,
    ),
  };
  const options = checkOptions("multiclassClassificationEvaluator", shape, own);
  const { metricName, metricLabel, beta, eps } = options;
  return evaluator(options, (columns) => {
    if (metricName === "logLoss") {
      const probabilities = columns.vectors("probabilityCol");
      return logLoss(
        Float64Array.from(columns.classIn(probabilities), (c, row) => blockRow(probabilities.block, row)[c]),
        columns.weights,
        eps,
      );
    }
    const { classes, labels, predictions } = matchClasses(columns);
    const tally = new Tally(labels, predictions, classes.length, columns.weights);
    if (!metricName.endsWith("ByLabel")) return tally.overall(beta)[metricName as "f1"];
    const [chosen] = indexAmong(classes, toTable({ label: [metricLabel] }).column("label"));
    if (chosen >= 0) return tally.ofClass(chosen, beta)[metricName as "recallByLabel"];
    throw new TildemlError(
      "INVALID_OPTION",
      `metricLabel ${quote(metricLabel)} is none of the classes ${quoteList(classes)}.`,
    );
  });
}

/**
 * Spark ML's BinaryClassificationEvaluator. The positive class is the second of `model.labels`.
 *
 * @example
 * binaryClassificationEvaluator({ labelCol: "Survived" }).evaluate(predict(model, datasets.titanic()));
 */
export function binaryClassificationEvaluator(...given: [options?: BinaryEvaluatorOptions]): Evaluator {
  const [own] = ownArguments("binaryClassificationEvaluator", given, 1);
  const shape = {
    metricName: is.or(is.oneOf(...BINARY_METRICS), "areaUnderROC"),
    ...COMMON,
    rawPredictionCol: is.or(is.text, "rawPrediction"),
    numBins: is.or(is.integer(0), 1000),
  };
  const options = checkOptions("binaryClassificationEvaluator", shape, own);
  return evaluator(options, (columns) => {
    const raw = columns.any("rawPredictionCol");
    if (raw.type === "vector" && raw.block.width < 2)
      throw columns.mismatch("rawPredictionCol", "a score for two classes");
    const labels = raw.type === "vector" ? columns.classIn(raw) : columns.numbers("labelCol");
    const scores =
      raw.type === "vector"
        ? Float64Array.from(labels, (_, row) => blockRow(raw.block, row)[1])
        : columns.numbers("rawPredictionCol");
    const positive = Uint8Array.from(labels, (label) => Number(label > 0.5));
    return areasUnder(curveOf(scores, positive, columns.weights, options.numBins))[options.metricName];
  });
}

/**
 * Spark ML's RegressionEvaluator.
 *
 * @example
 * regressionEvaluator({ metricName: "r2", labelCol: "mpg" }).evaluate(predict(model, datasets.mtcars()));
 */
export function regressionEvaluator(...given: [options?: RegressionEvaluatorOptions]): Evaluator {
  const [own] = ownArguments("regressionEvaluator", given, 1);
  const shape = {
    metricName: is.or(is.oneOf(...REGRESSION_METRICS), "rmse"),
    ...COMMON,
    predictionCol: PREDICTION_COL,
    throughOrigin: is.or(is.boolean, false),
  };
  const options = checkOptions("regressionEvaluator", shape, own);
  return evaluator(options, (columns) => {
    const labels = columns.numbers("labelCol");
    const predictions = columns.numbers("predictionCol");
    return regressionMetrics(labels, predictions, columns.weights, options.throughOrigin)[options.metricName];
  });
}
