// SparkR's calls: a table, a formula and options.
import { checkOptions, is, isRecord, ownArguments, TildemlError } from "@tildeml/core";
import { additiveFormula, checkFormulaText } from "@tildeml/formula";
import { DataFrame, type TableLike } from "@tildeml/frame";
import { ModelEstimator } from "./estimator";
import type { LogisticRegressionModel } from "./logit/model";
import type { LogitOptions } from "./logit/options";
import type { Model } from "./model";
import type { AbortOptions } from "./options";
import { refuseRemote } from "./remote";
import { checkSpec, type Learner } from "./spec";
import type { DecisionTreeModel, RandomForestModel } from "./trees/model";
import type { DecisionTreeOptions, RandomForestOptions } from "./trees/options";

/**
 * A formula, or as in sparklyr the names of the response and the features. Without `features`, all other columns are.
 *
 * @example
 * randomForest(df, "Survived ~ Freq + Age");
 * randomForest(df, { response: "Survived", features: ["Freq", "Age"] });
 */
export type Formula = string | { response: string; features?: readonly string[] };

const COLUMNS = {
  response: is.text,
  features: is.optional(
    is.custom<string[]>(
      "a list of column names",
      (list) => Array.isArray(list) && list.every((name) => typeof name === "string"),
    ),
  ),
};

function formulaText(caller: string, formula: Formula): string {
  if (formula instanceof DataFrame)
    throw new TildemlError("INVALID_FORMULA", `${caller} takes the table first, and then the formula.`);
  if (!isRecord(formula)) return checkFormulaText(formula);
  const { response, features } = checkOptions(caller, COLUMNS, formula);
  return additiveFormula(response, features);
}

function fitNow<Fitted extends Model>(learner: Learner, data: TableLike, formula: Formula, options: unknown): Fitted {
  refuseRemote(learner, data);
  const { spec, run } = checkSpec(learner, learner, formulaText(learner, formula), options);
  return new ModelEstimator<Fitted>(learner, spec, run).fit(data);
}

async function fitLater<Fitted extends Model>(
  learner: Learner,
  data: TableLike,
  formula: Formula,
  options: unknown,
): Promise<Fitted> {
  const caller = `${learner}Async`;
  const { spec, run } = checkSpec(caller, learner, formulaText(caller, formula), options);
  return new ModelEstimator<Fitted>(caller, spec, run).fitAsync(data, { signal: run.signal });
}

/**
 * Fits the random forest that SparkR's `spark.randomForest` fits.
 *
 * @example
 * const model = randomForest(datasets.titanic(), "Survived ~ Freq + Age", { numTrees: 10, seed: 1 });
 */
export function randomForest(
  ...given: [data: TableLike, formula: Formula, options?: RandomForestOptions]
): RandomForestModel {
  const [data, formula, options] = ownArguments("randomForest", given, 3);
  return fitNow("randomForest", data, formula, options);
}

/**
 * {@link randomForest}, leaving the event loop free. A remote frame is fitted on its cluster.
 *
 * @example
 * const model = await randomForestAsync(df, "y ~ .", { signal: AbortSignal.timeout(60_000) });
 */
export async function randomForestAsync(
  ...given: [data: TableLike, formula: Formula, options?: RandomForestOptions & AbortOptions]
): Promise<RandomForestModel> {
  const [data, formula, options] = ownArguments("randomForestAsync", given, 3);
  return fitLater("randomForest", data, formula, options);
}

/**
 * Fits the decision tree that SparkR's `spark.decisionTree` fits.
 *
 * @example
 * const model = decisionTree(datasets.iris(), "Species ~ .", { maxDepth: 3 });
 */
export function decisionTree(
  ...given: [data: TableLike, formula: Formula, options?: DecisionTreeOptions]
): DecisionTreeModel {
  const [data, formula, options] = ownArguments("decisionTree", given, 3);
  return fitNow("decisionTree", data, formula, options);
}

/**
 * {@link decisionTree}, leaving the event loop free. A remote frame is fitted on its cluster.
 *
 * @example
 * const model = await decisionTreeAsync(df, "y ~ .", { maxDepth: 12 });
 */
export async function decisionTreeAsync(
  ...given: [data: TableLike, formula: Formula, options?: DecisionTreeOptions & AbortOptions]
): Promise<DecisionTreeModel> {
  const [data, formula, options] = ownArguments("decisionTreeAsync", given, 3);
  return fitLater("decisionTree", data, formula, options);
}

/**
 * Fits the logistic regression that SparkR's `spark.logit` fits. Of two classes it models the rarer one, unless
 * `positiveClass` names the other.
 *
 * @example
 * const model = logit(datasets.titanic(), "Survived ~ Class + Sex + Age", { weightCol: "Freq" });
 */
export function logit(...given: [data: TableLike, formula: Formula, options?: LogitOptions]): LogisticRegressionModel {
  const [data, formula, options] = ownArguments("logit", given, 3);
  return fitNow("logit", data, formula, options);
}

/**
 * {@link logit}, leaving the event loop free. A remote frame is fitted on its cluster.
 *
 * @example
 * const model = await logitAsync(df, "y ~ .", { regParam: 0.01 });
 */
export async function logitAsync(
  ...given: [data: TableLike, formula: Formula, options?: LogitOptions & AbortOptions]
): Promise<LogisticRegressionModel> {
  const [data, formula, options] = ownArguments("logitAsync", given, 3);
  return fitLater("logit", data, formula, options);
}
