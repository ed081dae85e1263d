import { checkOptions, emitWarnings, is, isCallbackCall, ownArguments, TildemlError } from "@tildeml/core";
import type { DataFrame } from "@tildeml/frame";
import { LogisticRegressionModel } from "./logit/model";
import { type LogitSummary, summariseLogit, tidyLogit } from "./logit/summary";
import type { AnyModel } from "./pipeline";
import type { DecisionTreeModel, RandomForestModel, TreeModel } from "./trees/model";
import { type ForestSummary, summariseTrees, type TreeSummary, tidyTrees } from "./trees/summary";
import { viewOf } from "./view";

/**
 * SparkR's summary of a model: a plain object with SparkR's keys, which prints as SparkR prints it.
 *
 * @example
 * console.log(summary(model));
 * summary(model).featureImportances; // [0.85, 0.15]
 */
export function summary(model: RandomForestModel): ForestSummary;
export function summary(model: DecisionTreeModel): TreeSummary;
export function summary(model: LogisticRegressionModel): LogitSummary;
export function summary(model: AnyModel): Partial<ForestSummary & LogitSummary>;
export function summary(...given: [model: AnyModel]): ForestSummary | TreeSummary | LogitSummary {
  const { model } = viewOf("summary", ownArguments("summary", given, 1)[0]);
  return model instanceof LogisticRegressionModel ? summariseLogit(model) : summariseTrees(model as TreeModel);
}

/** Options of {@link tidy}. */
export interface TidyOptions {
  /** Gives a logistic regression's `estimate` as an odds ratio. As in broom, `stdError` stays that of the log odds. */
  exponentiate?: boolean;
}

/**
 * A model as a table. A logistic regression gives `term`, `estimate`, `stdError`, `statistic` and `pValue`, and `class`
 * if it is multinomial; where cells are missing, the table's `warnings` say why. Trees give `term` and `importance`.
 *
 * @example
 * tidy(logit(datasets.mtcars(), "am ~ wt"), { exponentiate: true }).show();
 */
export function tidy(model: AnyModel, options?: TidyOptions): DataFrame;
/** A model as a table. Without options, `tidy` can be a callback, as in `models.map(tidy)`. */
export function tidy(model: AnyModel): DataFrame;
export function tidy(...given: [model: AnyModel, options?: TidyOptions]): DataFrame {
  const [fitted, options] = isCallbackCall(given) ? [given[0]] : ownArguments("tidy", given, 2);
  const { model } = viewOf("tidy", fitted);
  const { exponentiate } = checkOptions("tidy", { exponentiate: is.or(is.boolean, false) }, options);
  const isLogit = model instanceof LogisticRegressionModel;
  if (exponentiate && !isLogit)
    throw new TildemlError("INVALID_OPTION", "tidy: exponentiate applies only to a logistic regression.");
  const table = isLogit ? tidyLogit(model, exponentiate) : tidyTrees(model as TreeModel);
  emitWarnings(table.warnings);
  return table;
}
