import { type Job, runSync } from "@tildeml/compute";
import { checkOptions, emitWarnings, ownArguments, TildemlError } from "@tildeml/core";
import { type Table, type TableLike, toTable } from "@tildeml/frame";
import type { AnyModel } from "../pipeline";
import { decide } from "../predictions";
import { readWeights } from "../training-set";
import type { ModelView } from "../view";
import { type EvaluationResult, evaluationOf } from "./evaluation";
import {
  checkPredictions,
  type LabeledPredictions,
  leftOutWarning,
  pairWithLabels,
  predictWithLabels,
  withThresholds,
} from "./labeled-predictions";
import { positiveIndex } from "./measure";
import { EVALUATE, type EvaluateOptions, type MeasureOptions } from "./options";
import { measurableView } from "./tasks";

function evaluateBy(
  caller: string,
  predictRows: typeof predictWithLabels,
  given: [model: AnyModel, data: TableLike, options?: EvaluateOptions],
): EvaluationResult {
  const [model, data, options] = ownArguments(caller, given, 3);
  const view = measurableView(caller, model);
  const checked = checkOptions(caller, EVALUATE, options);
  const positive = positiveIndex(caller, view.model, checked.positiveClass);
  const job = predictRows(
    withThresholds(caller, view, checked.thresholds, checked.positiveClass),
    toTable(data, false),
    checked,
  );
  return evaluationOf(runSync(job, checked), positive);
}

/**
 * Measures a model on a table that has the response: Spark's metrics, each class's precision and recall, and the score
 * of always guessing. Areas under curves rank rows by probability, or by raw score if the model gives none. A `glm` also
 * has `meanDeviance`, and if it is binomial with two outcomes, `areaUnderROC`.
 *
 * @example
 * const { accuracy, recall, baseline } = evaluate(model, test, { positiveClass: "Yes" });
 */
export function evaluate(...given: [model: AnyModel, data: TableLike, options?: EvaluateOptions]): EvaluationResult {
  return evaluateBy("evaluate", predictWithLabels, given);
}

function* predictOutOfBag(
  { model, preprocessing }: ModelView,
  data: Table,
  { weightCol, threads }: MeasureOptions,
): Job<LabeledPredictions> {
  const { outOfBag: scoreOutOfBag } = model.capabilities;
  if (!scoreOutOfBag) {
    throw new TildemlError(
      "INVALID_MODEL",
      "outOfBag needs a random forest whose trees each left some rows out. Use crossValidate.",
    );
  }
  const { table } = yield* preprocessing.apply(data, { threads });
  const { set, scores } = yield* scoreOutOfBag(table, threads);
  const weights = weightCol === undefined ? null : readWeights(table, weightCol, set.kept);
  const truth = { classes: model.classOrder, actual: set.labels, weights, rowNumbers: null };
  const predictions = pairWithLabels(model, truth, yield* decide(model, scores));
  const warnings = [
    ...leftOutWarning(data.rows - set.matrix.rows, data.rows, "the fit skipped"),
    ...checkPredictions(predictions, set.matrix.rows, "are in the bag of every tree"),
  ];
  return { ...predictions, warnings: emitWarnings(warnings) };
}

/**
 * Measures a forest on its own training table, each row by the trees that did not draw it.
 *
 * @example
 * outOfBag(randomForest(df, "Species ~ ."), df).accuracy;
 */
export function outOfBag(
  ...given: [model: AnyModel, trainingData: TableLike, options?: EvaluateOptions]
): EvaluationResult {
  return evaluateBy("outOfBag", predictOutOfBag, given);
}
