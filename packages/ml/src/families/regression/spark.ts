// Generalized and plain linear regressions in Spark's folders.
import * as z from "zod/mini";
import type { SparkLayout } from "../../contract/family";
import { denseVector, VECTOR_PARAM, vectorValue } from "../../contract/spark-matrices";
import { ANY_NUMBER } from "../../json/values";
import type { FittedParts } from "./model";
import type { CheckedGlmOptions, CheckedLmOptions } from "./options";
import type { RegressionStatistics } from "./scoring";
import { distributionOf, GAUSSIAN } from "./settings";

export const FITTED_BY_SPARK: RegressionStatistics = {
  observations: null,
  rank: null,
  dfNull: null,
  dfResidual: null,
  deviance: null,
  nullDeviance: null,
  dispersion: null,
  aic: null,
  iterations: null,
  converged: null,
  standardErrors: null,
  covarianceRoot: null,
  featureMeans: null,
  whyNoErrors: "Spark fitted the model, and keeps none",
};

const COEFFICIENTS = { intercept: ANY_NUMBER, coefficients: VECTOR_PARAM };
const HAS_INTERCEPT = { fitIntercept: z._default(z.boolean(), true) };

export const GLM_LAYOUT: SparkLayout<CheckedGlmOptions, FittedParts> = {
  classes: [
    {
      task: "regression",
      estimator: "regression.GeneralizedLinearRegression",
      model: "regression.GeneralizedLinearRegressionModel",
      wrapper: "r.GeneralizedLinearRegressionWrapper",
      uidPrefix: "glm",
    },
  ],
  wrapperFields: () => ({}),

  write({ uid, intercept, coefficients }, files, sparkClass, params) {
    files.metadata(sparkClass.model, uid, { ...params, fitIntercept: intercept });
    const row = { intercept: coefficients[0], coefficients: vectorValue(Array.from(coefficients.subarray(1))) };
    return files.data({ intercept: "double", coefficients: "vector" }, [row]);
  },

  async read(stage, _task, options) {
    const row = await stage.dataRow(COEFFICIENTS);
    const coefficients = Float64Array.from([row.intercept, ...denseVector(row.coefficients)]);
    const { fitIntercept: intercept } = stage.params(HAS_INTERCEPT);
    const distribution = distributionOf(options as CheckedGlmOptions);
    return {
      parts: { ...distribution, intercept, coefficients, scale: 1, statistics: FITTED_BY_SPARK },
      features: coefficients.length - 1,
    };
  },
};

export const LM_LAYOUT: SparkLayout<CheckedLmOptions, FittedParts> = {
  classes: [
    {
      task: "regression",
      estimator: "regression.LinearRegression",
      model: "regression.LinearRegressionModel",
      wrapper: "r.LinearRegressionWrapper",
      uidPrefix: "linReg",
    },
  ],
  wrapperFields: () => ({}),

  write({ uid, intercept, coefficients, scale }, files, sparkClass, params) {
    files.metadata(sparkClass.model, uid, { ...params, fitIntercept: intercept });
    const row = { intercept: coefficients[0], coefficients: vectorValue(Array.from(coefficients.subarray(1))), scale };
    return files.data({ intercept: "double", coefficients: "vector", scale: "double" }, [row]);
  },

  async read(stage) {
    const row = await stage.dataRow({ ...COEFFICIENTS, scale: ANY_NUMBER });
    const coefficients = Float64Array.from([row.intercept, ...denseVector(row.coefficients)]);
    const { fitIntercept: intercept } = stage.params(HAS_INTERCEPT);
    return {
      parts: { ...GAUSSIAN, intercept, coefficients, scale: row.scale, statistics: FITTED_BY_SPARK },
      features: coefficients.length - 1,
    };
  },
};
