// Spark ML's and sparklyr's estimators, which read a vector column and a numeric label.
import { ownArguments } from "@tildeml/core";
import { ModelEstimator } from "./estimator";
import type { LogisticRegressionModel } from "./logit/model";
import type { LogisticRegressionOptions } from "./logit/options";
import type { Model } from "./model";
import { checkSpec, type Learner } from "./spec";
import type { Estimator } from "./stage";
import type { DecisionTreeModel, RandomForestModel } from "./trees/model";
import type { DecisionTreeEstimatorOptions, RandomForestEstimatorOptions } from "./trees/options";

function estimator<Fitted extends Model>(
  caller: string,
  learner: Learner,
  options: unknown,
  fixed: object,
): Estimator<Fitted> {
  const { spec, run } = checkSpec(caller, learner, null, options, fixed);
  return new ModelEstimator<Fitted>(caller, spec, run);
}

/**
 * Spark ML's RandomForestClassifier.
 *
 * @example
 * pipeline(rFormula("Species ~ ."), randomForestClassifier({ numTrees: 50 })).fit(datasets.iris());
 */
export function randomForestClassifier(
  ...given: [options?: RandomForestEstimatorOptions]
): Estimator<RandomForestModel> {
  const [options] = ownArguments("randomForestClassifier", given, 1);
  return estimator("randomForestClassifier", "randomForest", options, { type: "classification" });
}

/**
 * Spark ML's RandomForestRegressor.
 *
 * @example
 * pipeline(rFormula("mpg ~ ."), randomForestRegressor({ seed: 1 })).fit(datasets.mtcars());
 */
export function randomForestRegressor(
  ...given: [options?: RandomForestEstimatorOptions]
): Estimator<RandomForestModel> {
  const [options] = ownArguments("randomForestRegressor", given, 1);
  return estimator("randomForestRegressor", "randomForest", options, { type: "regression" });
}

/**
 * Spark ML's DecisionTreeClassifier.
 *
 * @example
 * decisionTreeClassifier({ maxDepth: 3 }).fit({ features: [[0], [1]], label: [0, 1] });
 */
export function decisionTreeClassifier(
  ...given: [options?: DecisionTreeEstimatorOptions]
): Estimator<DecisionTreeModel> {
  const [options] = ownArguments("decisionTreeClassifier", given, 1);
  return estimator("decisionTreeClassifier", "decisionTree", options, { type: "classification" });
}

/**
 * Spark ML's DecisionTreeRegressor.
 *
 * @example
 * pipeline(rFormula("mpg ~ ."), decisionTreeRegressor({ varianceCol: "variance" })).fit(datasets.mtcars());
 */
export function decisionTreeRegressor(
  ...given: [options?: DecisionTreeEstimatorOptions]
): Estimator<DecisionTreeModel> {
  const [options] = ownArguments("decisionTreeRegressor", given, 1);
  return estimator("decisionTreeRegressor", "decisionTree", options, { type: "regression" });
}

/**
 * Spark ML's LogisticRegression.
 *
 * @example
 * pipeline(rFormula("am ~ wt"), logisticRegression({ regParam: 0.1 })).fit(datasets.mtcars());
 */
export function logisticRegression(
  ...given: [options?: LogisticRegressionOptions]
): Estimator<LogisticRegressionModel> {
  const [options] = ownArguments("logisticRegression", given, 1);
  return estimator("logisticRegression", "logit", options, { positiveClass: undefined });
}
