// Generalized and plain linear regressions in Spark's folders.
import * as z from "zod/mini";
import type { SparkLayout } from "../../contract/family";
import { checksOf } from "../../contract/options";
import type { SparkReader } from "../../contract/spark-files";
import { denseVector, VECTOR_PARAM, vectorValue } from "../../contract/spark-matrices";
import { ANY_NUMBER } from "../../json/values";
import type { FittedParts } from "./model";
import { type CheckedGlmOptions, type CheckedLmOptions, DEFAULT_EPSILON, GLM_OPTIONS } from "./options";
import { distributionOf, estimatedFeatures, GAUSSIAN } from "./settings";
import { FITTED_BY_SPARK, readSummary, summaryFields } from "./spark-summary";

const COEFFICIENTS = { intercept: ANY_NUMBER, coefficients: VECTOR_PARAM };

function hasIntercept(stage: SparkReader): boolean {
  return stage.params({ fitIntercept: z._default(z.boolean(), true) }).fitIntercept;
}

/** Spark lets a family have the params of another, and ignores them. Our calls refuse those, so they are dropped. */
function familyOptions(stage: SparkReader): Parameters<typeof distributionOf>[0] {
  const checks = checksOf(GLM_OPTIONS);
  const { family } = stage.params({ family: checks.family });
  if (family !== "tweedie")
    return { family, link: stage.params({ link: checks.link }).link, variancePower: undefined, linkPower: undefined };
  const { variancePower, linkPower } = stage.params({
    variancePower: checks.variancePower,
    linkPower: checks.linkPower,
  });
  return { family, link: undefined, variancePower, linkPower };
}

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
  impliedOptions: familyOptions,
  wrapperFields: (_encoder, _labels, model) => summaryFields(model),
  readWrapper: readSummary,

  /** The offsets have no coefficients there, as Spark takes their sum from `offsetCol`. */
  write({ uid, encoder, intercept, coefficients }, files, sparkClass, params) {
    files.metadata(sparkClass.model, uid, { ...params, fitIntercept: intercept });
    const slopes = Array.from(coefficients.subarray(1, 1 + estimatedFeatures(encoder)));
    const row = { intercept: coefficients[0], coefficients: vectorValue(slopes) };
    return files.data({ intercept: "double", coefficients: "vector" }, [row]);
  },

  async read(stage, _task, { offsetCol }) {
    const row = await stage.dataRow(COEFFICIENTS);
    const slopes = denseVector(row.coefficients);
    const coefficients = Float64Array.from([row.intercept, ...slopes, ...(offsetCol === undefined ? [] : [1])]);
    const distribution = distributionOf(familyOptions(stage));
    return {
      parts: { ...distribution, intercept: hasIntercept(stage), coefficients, scale: 1, statistics: FITTED_BY_SPARK },
      features: slopes.length,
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
  impliedOptions: ({ all }) => (all.loss === "huber" ? {} : { epsilon: DEFAULT_EPSILON }),
  wrapperFields: () => ({}),

  /** Spark's class has no `offsetCol`, so an offset stays a feature with the coefficient 1. */
  write({ uid, intercept, coefficients, scale }, files, sparkClass, params) {
    files.metadata(sparkClass.model, uid, { ...params, fitIntercept: intercept });
    const row = { intercept: coefficients[0], coefficients: vectorValue(Array.from(coefficients.subarray(1))), scale };
    return files.data({ intercept: "double", coefficients: "vector", scale: "double" }, [row]);
  },

  async read(stage) {
    // Spark has had the Huber loss, and so a scale, only since 2.3.
    const row = await stage.dataRow({ ...COEFFICIENTS, scale: z._default(ANY_NUMBER, 1) });
    const coefficients = Float64Array.from([row.intercept, ...denseVector(row.coefficients)]);
    return {
      parts: {
        ...GAUSSIAN,
        intercept: hasIntercept(stage),
        coefficients,
        scale: row.scale,
        statistics: FITTED_BY_SPARK,
      },
      features: coefficients.length - 1,
    };
  },
};
