// The public calls: SparkR's, and Spark ML's estimators.
import type { TableLike } from "@tildeml/frame";
import { type Formula, fitFormula, fitFormulaAsync, vectorEstimator } from "../../calls";
import type { AbortOptions } from "../../options";
import type { Estimator } from "../../stage";
import { GLM, LM } from "./family";
import type { GeneralizedLinearRegressionModel, LinearRegressionModel } from "./model";
import type { GeneralizedLinearRegressionOptions, GlmOptions, LinearRegressionOptions, LmOptions } from "./options";

/**
 * Fits the generalized linear model that SparkR's `spark.glm` fits. It predicts the response's mean, which for the
 * binomial family is the probability of a 1, or of the rarer of two levels.
 *
 * @example
 * const model = glm(datasets.mtcars(), "carb ~ hp + wt", { family: "poisson" });
 */
export function glm(
  ...given: [data: TableLike, formula: Formula, options?: GlmOptions]
): GeneralizedLinearRegressionModel {
  return fitFormula(GLM, given);
}

/**
 * {@link glm}, leaving the event loop free. A remote frame is fitted on its cluster.
 *
 * @example
 * const model = await glmAsync(df, "claims ~ age + offset(log(holders))", { family: "poisson" });
 */
export function glmAsync(
  ...given: [data: TableLike, formula: Formula, options?: GlmOptions & AbortOptions]
): Promise<GeneralizedLinearRegressionModel> {
  return fitFormulaAsync(GLM, given);
}

/**
 * Fits the linear regression that SparkR's `spark.lm` fits: least squares, ridge, lasso, elastic net or Huber's.
 *
 * @example
 * const model = lm(datasets.mtcars(), "mpg ~ .", { regParam: 0.8, elasticNetParam: 1 });
 */
export function lm(...given: [data: TableLike, formula: Formula, options?: LmOptions]): LinearRegressionModel {
  return fitFormula(LM, given);
}

/**
 * {@link lm}, leaving the event loop free. A remote frame is fitted on its cluster.
 *
 * @example
 * const model = await lmAsync(df, "y ~ .", { loss: "huber" });
 */
export function lmAsync(
  ...given: [data: TableLike, formula: Formula, options?: LmOptions & AbortOptions]
): Promise<LinearRegressionModel> {
  return fitFormulaAsync(LM, given);
}

/**
 * Spark ML's GeneralizedLinearRegression.
 *
 * @example
 * pipeline(rFormula("carb ~ hp"), generalizedLinearRegression({ family: "poisson" })).fit(datasets.mtcars());
 */
export function generalizedLinearRegression(
  ...given: [options?: GeneralizedLinearRegressionOptions]
): Estimator<GeneralizedLinearRegressionModel> {
  return vectorEstimator("generalizedLinearRegression", GLM, given);
}

/**
 * Spark ML's LinearRegression.
 *
 * @example
 * pipeline(rFormula("mpg ~ wt + hp"), linearRegression({ regParam: 0.1 })).fit(datasets.mtcars());
 */
export function linearRegression(...given: [options?: LinearRegressionOptions]): Estimator<LinearRegressionModel> {
  return vectorEstimator("linearRegression", LM, given);
}
