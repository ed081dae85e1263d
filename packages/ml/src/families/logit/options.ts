import { is, isDate } from "@tildeml/core";
import type { Label } from "../../classes";
import { type CheckedOptions, type GivenOptions, option, type ValueType, values } from "../../contract/options";
import { LABEL } from "../../json/option-values";
import type { EstimatorOptions, FormulaFitOptions } from "../../options";
import { COEFFICIENT_BOUNDS, INTERCEPT_BOUNDS } from "./bounds";

const RESPONSE_VALUE: ValueType<Label> = {
  check: is.custom(
    "a value of the response",
    (value) => isDate(value) || ["string", "number", "boolean", "bigint"].includes(typeof value),
  ),
  stored: LABEL,
};

export const LOGIT_OPTIONS = {
  /** The strength of the penalty. Default: 0. */
  regParam: option(values.double(is.nonNegative), { default: 0, inSpark: true, shown: true }),
  /** The share of the penalty that is L1, from 0 (ridge, the default) to 1 (lasso). */
  elasticNetParam: option(values.double(is.share), { default: 0, inSpark: true, shown: true }),
  /** Default: 100. */
  maxIter: option(values.integer(is.integer(0)), { default: 100, inSpark: true }),
  /** How near the optimum each coefficient must be, relatively. Default: 1e-6. */
  tol: option(values.double(is.nonNegative), { default: 1e-6, inSpark: true }),
  /** Default: `"auto"`, which is binomial up to two classes. */
  family: option(values.oneOf("auto", "binomial", "multinomial"), { default: "auto", inSpark: true }),
  /** Whether the penalty is on features scaled to unit variance. Coefficients are never scaled. Default: `true`. */
  standardization: option(values.boolean, { default: true, inSpark: true, shown: true }),
  /** `false` drops the intercept, as `- 1` in a formula does. Default: `true`. */
  fitIntercept: option(values.boolean, { default: true, inSpark: true }),
  /** Changes nothing locally. Default: 2. */
  aggregationDepth: option(values.integer(is.integer(2)), { default: 2, inSpark: true }),
  /** A row for each class, or one in all if binomial, with a number for each feature. `-Infinity` is no bound. */
  lowerBoundsOnCoefficients: option(COEFFICIENT_BOUNDS, { inSpark: true }),
  /** As `lowerBoundsOnCoefficients`. `Infinity` is no bound. */
  upperBoundsOnCoefficients: option(COEFFICIENT_BOUNDS, { inSpark: true }),
  /** A number for each class, or one in all if binomial. */
  lowerBoundsOnIntercepts: option(INTERCEPT_BOUNDS, { inSpark: true }),
  /** As `lowerBoundsOnIntercepts`. */
  upperBoundsOnIntercepts: option(INTERCEPT_BOUNDS, { inSpark: true }),
  /** Spark ML's name for `thresholds` as one number. */
  threshold: option(values.double(is.share), { aliasOf: "thresholds" }),
};

/** Only a fit from a formula takes these, since an estimator's classes have no labels. */
export const CLASS_OPTIONS = {
  /** Which of two classes is modelled. Default: the rarer one, as in SparkR. */
  positiveClass: option(RESPONSE_VALUE),
};

/** What a logistic regression minimises, in Spark's names and with its defaults. */
export interface LogitParams extends GivenOptions<typeof LOGIT_OPTIONS> {}

/** Options of `logit`. */
export interface LogitOptions extends LogitParams, FormulaFitOptions, GivenOptions<typeof CLASS_OPTIONS> {}

/** Options of `logisticRegression`. */
export interface LogisticRegressionOptions extends LogitParams, EstimatorOptions {}

/** What a spec holds of these. */
export type CheckedLogitOptions = CheckedOptions<typeof LOGIT_OPTIONS> & Partial<CheckedOptions<typeof CLASS_OPTIONS>>;
