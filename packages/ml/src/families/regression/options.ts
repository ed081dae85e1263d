import { is, quoteList } from "@tildeml/core";
import * as z from "zod/mini";
import { type CheckedOptions, type GivenOptions, option, type ValueType, values } from "../../contract/options";
import { columnName, type EstimatorOptions, type FormulaFitOptions } from "../../options";
import { R_FORMULA_OPTIONS } from "../../r-formula-options";
import { adviseOnName } from "./foreign-names";

const FAMILY_NAMES = ["gaussian", "binomial", "poisson", "gamma", "tweedie"] as const;
const LINK_NAMES = ["identity", "log", "inverse", "sqrt", "logit", "probit", "cloglog"] as const;

export type FamilyName = (typeof FAMILY_NAMES)[number];
export type LinkName = (typeof LINK_NAMES)[number];

/** R spells one family `Gamma`, and Spark reads a name in any case. */
function inAnyCase<Name extends string>(names: readonly Name[]): ValueType<Name | Capitalize<Name>, Name> {
  const isName = (value: unknown): boolean => typeof value === "string" && names.includes(value.toLowerCase() as Name);
  return {
    check: z.pipe(
      is.custom<string>(`one of ${quoteList(names, Infinity)}`, isName, adviseOnName),
      z.transform((name: string) => name.toLowerCase() as Name),
    ),
    stored: z.string(),
  };
}

const VARIANCE_POWER = values.double(is.number("0, or a number of at least 1", (power) => power === 0 || power >= 1));

const SHARED_OPTIONS = {
  /** `false` drops the intercept, as `- 1` in a formula does. Default: `true`. */
  fitIntercept: option(values.boolean, { default: true, inSpark: true }),
  /** Changes nothing locally. Default: 2. */
  aggregationDepth: option(values.integer(is.integer(2)), { default: 2, inSpark: true }),
};

export const GLM_OPTIONS = {
  /** The distribution of the response. Default: `"gaussian"`. */
  family: option(inAnyCase(FAMILY_NAMES), { default: "gaussian", inSpark: true }),
  /** Default: identity for gaussian, logit for binomial, log for poisson, inverse for Gamma. Tweedie takes `linkPower`. */
  link: option(inAnyCase(LINK_NAMES), { inSpark: true }),
  /** For tweedie: the power of the mean that the variance follows, 0 or at least 1. Default: 0. */
  varPower: option(VARIANCE_POWER, { aliasOf: "variancePower" }),
  /** Spark ML's name for `varPower`. */
  variancePower: option(VARIANCE_POWER, { inSpark: true }),
  /** For tweedie: the power of the mean that the features add up to, or 0 for its log. Default: 1 - `varPower`. */
  linkPower: option(values.double(is.number("a number", () => true)), { inSpark: true }),
  /** The strength of the ridge penalty. Default: 0. */
  regParam: option(values.double(is.nonNegative), { default: 0, inSpark: true, shown: true }),
  /** Default: 25. */
  maxIter: option(values.integer(is.integer(0)), { default: 25, inSpark: true }),
  /** The fit ends when no coefficient moves by this much. Default: 1e-6. */
  tol: option(values.double(is.nonNegative), { default: 1e-6, inSpark: true }),
  /** A column that is added to the linear predictor as it is, like `offset()` in a formula. New rows need it too. */
  offsetCol: option(columnName(""), { inSpark: true, shown: true }),
  /** Predictions gain the linear predictor under this name. */
  linkPredictionCol: option(columnName(""), { inSpark: true }),
  /** Spark has only this one. */
  solver: option(values.oneOf("irls"), { inSpark: true }),
  ...SHARED_OPTIONS,
};

/** Unlike other choices, Spark reads this one only in its own case. */
const LOSS = { ...values.oneOf("squaredError", "huber"), fromSpark: undefined };

export const DEFAULT_EPSILON = 1.35;

export const LM_OPTIONS = {
  /** The strength of the penalty. Default: 0. */
  regParam: option(values.double(is.nonNegative), { default: 0, inSpark: true, shown: true }),
  /** The share of the penalty that is L1, from 0 (ridge, the default) to 1 (lasso). */
  elasticNetParam: option(values.double(is.share), { default: 0, inSpark: true, shown: true }),
  /** Whether the penalty is on features scaled to unit variance. Coefficients are never scaled. Default: `true`. */
  standardization: option(values.boolean, { default: true, inSpark: true, shown: true }),
  /** `"huber"` gives outliers less say. Default: `"squaredError"`. */
  loss: option(LOSS, { default: "squaredError", inSpark: true }),
  /** For the Huber loss: how many scales away a row starts to count as an outlier. Default: 1.35. */
  epsilon: option(values.double(is.number("a number above 1", (epsilon) => epsilon > 1)), {
    default: DEFAULT_EPSILON,
    inSpark: true,
  }),
  /** As in Spark, `"l-bfgs"` scales a penalty by sample variances, and the others by plain ones. Default: `"auto"`. */
  solver: option(values.oneOf("auto", "normal", "l-bfgs"), { default: "auto", inSpark: true }),
  /** Default: 100. */
  maxIter: option(values.integer(is.integer(0)), { default: 100, inSpark: true }),
  /** How near the optimum each coefficient must be, relatively. Default: 1e-6. */
  tol: option(values.double(is.nonNegative), { default: 1e-6, inSpark: true }),
  ...SHARED_OPTIONS,
};

/** An estimator leaves this to the `rFormula` before it. */
export const LEVEL_OPTIONS = {
  /** The order of a feature's levels, whose last is the dropped one. Default: `"frequencyDesc"`. */
  stringIndexerOrderType: R_FORMULA_OPTIONS.stringIndexerOrderType,
};

/** The shared options that only other kinds of model can follow. */
type NotForRegression =
  | "thresholds"
  | "classWeights"
  | "probabilityCol"
  | "rawPredictionCol"
  | "predictedLabelCol"
  | "probabilityColumns"
  | "varianceCol";

interface WithFormula extends Omit<FormulaFitOptions, NotForRegression>, GivenOptions<typeof LEVEL_OPTIONS> {}

interface WithVectors extends Omit<EstimatorOptions, NotForRegression> {}

/** Options of `glm`. */
export interface GlmOptions extends GivenOptions<typeof GLM_OPTIONS>, WithFormula {}

/** Options of `generalizedLinearRegression`. */
export interface GeneralizedLinearRegressionOptions extends GivenOptions<typeof GLM_OPTIONS>, WithVectors {}

/** Options of `lm`. */
export interface LmOptions extends GivenOptions<typeof LM_OPTIONS>, WithFormula {}

/** Options of `linearRegression`. */
export interface LinearRegressionOptions extends GivenOptions<typeof LM_OPTIONS>, WithVectors {}

/** What a spec holds of these. */
export type CheckedLevelOptions = Partial<CheckedOptions<typeof LEVEL_OPTIONS>>;
export type CheckedGlmOptions = CheckedOptions<typeof GLM_OPTIONS> & CheckedLevelOptions;
export type CheckedLmOptions = CheckedOptions<typeof LM_OPTIONS> & CheckedLevelOptions;
