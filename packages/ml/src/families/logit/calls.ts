// The public calls: SparkR's, and Spark ML's estimators.
import type { TableLike } from "@tildeml/frame";
import { type Formula, fitFormula, fitFormulaAsync, vectorEstimator } from "../../calls";
import type { AbortOptions } from "../../options";
import type { Estimator } from "../../stage";
import { LOGIT } from "./family";
import type { LogisticRegressionModel } from "./model";
import type { LogisticRegressionOptions, LogitOptions } from "./options";

/**
 * Fits the logistic regression that SparkR's `spark.logit` fits. Of two classes it models the rarer one, unless
 * `positiveClass` names the other.
 *
 * @example
 * const model = logit(datasets.titanic(), "Survived ~ Class + Sex + Age", { weightCol: "Freq" });
 */
export function logit(...given: [data: TableLike, formula: Formula, options?: LogitOptions]): LogisticRegressionModel {
  return fitFormula(LOGIT, given);
}

/**
 * {@link logit}, leaving the event loop free. A remote frame is fitted on its cluster.
 *
 * @example
 * const model = await logitAsync(df, "y ~ .", { regParam: 0.01 });
 */
export function logitAsync(
  ...given: [data: TableLike, formula: Formula, options?: LogitOptions & AbortOptions]
): Promise<LogisticRegressionModel> {
  return fitFormulaAsync(LOGIT, given);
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
  return vectorEstimator("logisticRegression", LOGIT, given);
}
