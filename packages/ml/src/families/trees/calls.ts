// The public calls: SparkR's, and Spark ML's estimators.
import type { TableLike } from "@tildeml/frame";
import { type Formula, fitFormula, fitFormulaAsync, vectorEstimator } from "../../calls";
import type { AbortOptions } from "../../options";
import type { Estimator } from "../../stage";
import { DECISION_TREE, RANDOM_FOREST } from "./family";
import type { DecisionTreeModel, RandomForestModel } from "./model";
import type {
  DecisionTreeEstimatorOptions,
  DecisionTreeOptions,
  RandomForestEstimatorOptions,
  RandomForestOptions,
} from "./options";

/**
 * Fits the random forest that SparkR's `spark.randomForest` fits.
 *
 * @example
 * const model = randomForest(datasets.titanic(), "Survived ~ Freq + Age", { numTrees: 10, seed: 1 });
 */
export function randomForest(
  ...given: [data: TableLike, formula: Formula, options?: RandomForestOptions]
): RandomForestModel {
  return fitFormula(RANDOM_FOREST, given);
}

/**
 * {@link randomForest}, leaving the event loop free. A remote frame is fitted on its cluster.
 *
 * @example
 * const model = await randomForestAsync(df, "y ~ .", { signal: AbortSignal.timeout(60_000) });
 */
export function randomForestAsync(
  ...given: [data: TableLike, formula: Formula, options?: RandomForestOptions & AbortOptions]
): Promise<RandomForestModel> {
  return fitFormulaAsync(RANDOM_FOREST, given);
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
  return fitFormula(DECISION_TREE, given);
}

/**
 * {@link decisionTree}, leaving the event loop free. A remote frame is fitted on its cluster.
 *
 * @example
 * const model = await decisionTreeAsync(df, "y ~ .", { maxDepth: 12 });
 */
export function decisionTreeAsync(
  ...given: [data: TableLike, formula: Formula, options?: DecisionTreeOptions & AbortOptions]
): Promise<DecisionTreeModel> {
  return fitFormulaAsync(DECISION_TREE, given);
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
  return vectorEstimator("randomForestClassifier", RANDOM_FOREST, given, { type: "classification" });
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
  return vectorEstimator("randomForestRegressor", RANDOM_FOREST, given, { type: "regression" });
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
  return vectorEstimator("decisionTreeClassifier", DECISION_TREE, given, { type: "classification" });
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
  return vectorEstimator("decisionTreeRegressor", DECISION_TREE, given, { type: "regression" });
}
