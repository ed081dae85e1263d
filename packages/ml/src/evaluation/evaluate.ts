import { type Job, runSync } from "@tildeml/compute";
import { checkOptions, emitWarnings, ownArguments, TildemlError } from "@tildeml/core";
import { type Table, type TableLike, toTable } from "@tildeml/frame";
import { leafValues, scoreOutOfBag } from "@tildeml/trees";
import { classNames } from "../classes";
import { decide } from "../outputs";
import type { AnyModel } from "../pipeline";
import { readWeights } from "../training-set";
import { replayTrainingSet } from "../trees/fit";
import { RandomForestModel } from "../trees/model";
import { treeSettings } from "../trees/options";
import { type ModelView, viewOf } from "../view";
import { type EvaluationResult, evaluationOf } from "./evaluation";
import { checkJudged, type Judged, judge, leftOutWarning, pairUp, withThresholds } from "./judge";
import { positiveIndex } from "./measure";
import { EVALUATE, type EvaluateOptions, type MeasureOptions } from "./options";

function evaluateBy(
  caller: string,
  judgeRows: typeof judge,
  given: [model: AnyModel, data: TableLike, options?: EvaluateOptions],
): EvaluationResult {
  const [model, data, options] = ownArguments(caller, given, 3);
  const view = viewOf(caller, model);
  const checked = checkOptions(caller, EVALUATE, options);
  const positive = positiveIndex(caller, view.model, checked.positiveClass);
  const job = judgeRows(
    withThresholds(caller, view, checked.thresholds, checked.positiveClass),
    toTable(data, false),
    checked,
  );
  return evaluationOf(runSync(job, checked), positive);
}

/**
 * Measures a model on a table that has the response: Spark's metrics, each class's precision and recall, and the score
 * of always guessing. Areas under curves rank rows by probability.
 *
 * @example
 * const { accuracy, recall, baseline } = evaluate(model, test, { positiveClass: "Yes" });
 */
export function evaluate(...given: [model: AnyModel, data: TableLike, options?: EvaluateOptions]): EvaluationResult {
  return evaluateBy("evaluate", judge, given);
}

function* judgeOutOfBag({ model, lead }: ModelView, data: Table, { weightCol, threads }: MeasureOptions): Job<Judged> {
  const settings =
    model instanceof RandomForestModel && treeSettings("outOfBag", model.data.spec, model.scorer.classes > 0);
  if (!(model instanceof RandomForestModel) || !settings || (!settings.bootstrap && settings.subsamplingRate === 1)) {
    throw new TildemlError(
      "INVALID_MODEL",
      "outOfBag needs a random forest whose trees each left some rows out. Use crossValidate.",
    );
  }
  const { forest, encoder } = model.data;
  const { classes } = forest;
  const { table } = yield* lead.apply(data, { threads });
  const set = yield* replayTrainingSet("outOfBag", model, table);
  const leaves = leafValues(forest, model.scorer.leafKind);
  const result = yield* scoreOutOfBag(forest, leaves, { ...set, classes }, settings, threads);
  if (!result) {
    const fault =
      "outOfBag needs the training table, with its rows in their order, and this one does not match the trees' leaves.";
    throw new TildemlError(
      "INVALID_DATA",
      `${fault} For other rows, or a forest that Spark grew on several partitions, use evaluate.`,
    );
  }
  const scores = result.sums.map((sum, at) => sum / (result.trees[Math.floor(at / leaves.width)] || NaN));
  const weights = weightCol === undefined ? null : readWeights(table, weightCol, set.kept);
  const truth = { classes: classNames(encoder, classes), actual: set.labels, weights, places: null };
  const judged = pairUp(model, truth, yield* decide(model, scores));
  const warnings = [
    ...leftOutWarning(data.rows - set.matrix.rows, data.rows, "the fit skipped"),
    ...checkJudged(judged, set.matrix.rows, "are in the bag of every tree"),
  ];
  return { ...judged, warnings: emitWarnings(warnings) };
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
  return evaluateBy("outOfBag", judgeOutOfBag, given);
}
