import { offsetCount } from "@tildeml/formula";
import { type Coefficients, type Link, marginOfRow, meanAt, type Variance } from "@tildeml/linear";
import * as z from "zod/mini";
import type { ModelScoring, RowScorer, Scoring } from "../../contract/scoring";
import { unequalFeatures } from "../../json/checks";
import { DOUBLE, damaged } from "../../json/values";

/** What a fit tells besides its coefficients. Each is `null` where Spark fitted the model and did not say. */
export interface RegressionStatistics {
  /** The rows that have weight. */
  readonly observations: number | null;
  /** The independent coefficients, the intercept included, less those that an L1 penalty took out. */
  readonly rank: number | null;
  readonly dfNull: number | null;
  readonly dfResidual: number | null;
  /** For `lm`, the weighted sum of squared residuals. */
  readonly deviance: number | null;
  readonly nullDeviance: number | null;
  /** 1 for the binomial and Poisson families. Otherwise an estimate, which is NaN without degrees of freedom. */
  readonly dispersion: number | null;
  /** Also `null` if the distribution has none, and for an `lm` that is not least squares. */
  readonly aic: number | null;
  readonly iterations: number | null;
  readonly converged: boolean | null;
  /** Of the intercept and the features before the offsets, with the dispersion in them. NaN where there is none. */
  readonly standardErrors: Float64Array | null;
  /** Rows as long as `standardErrors`, of a matrix M such that MᵀM is the covariance for a dispersion of 1. */
  readonly covarianceRoot: Float64Array | null;
  /** As in `Uncertainty`. Only a singular design has one. */
  readonly openDirection?: Float64Array;
  /** Of the training rows, which SHAP values are measured from. The offsets have theirs too. */
  readonly featureMeans: Float64Array | null;
  /** Why some or all standard errors are missing, as the end of a sentence. */
  readonly whyNoErrors: string | null;
}

/** What `glm` and `lm` both store. An `lm` has the variance 0 and the link 1, as a Gaussian `glm` does. */
export interface RegressionParts {
  readonly variance: Variance;
  readonly link: Link;
  readonly intercept: boolean;
  /** The last are those of the offsets, and exactly 1. */
  readonly coefficients: Coefficients;
  /** The Huber loss's scale, and otherwise 1. */
  readonly scale: number;
  readonly statistics: RegressionStatistics;
}

function scorer(parts: RegressionParts): RowScorer {
  return {
    task: "regression",
    classes: 0,
    scoreRow(features, out) {
      out[0] = meanAt(parts, marginOfRow(parts.coefficients, 0, features));
    },
    linkOfRow: (features) => marginOfRow(parts.coefficients, 0, features),
  };
}

const STATISTIC = z.nullable(DOUBLE);

export const REGRESSION_SCORING: ModelScoring<RegressionParts> = {
  role: "model",
  kind: "regression",
  fields: ({ doubles }) => ({
    variance: z.union([z.literal(["binomial", 0]), z.number().check(z.gte(1))]),
    link: z.union([z.enum(["logit", "probit", "cloglog"]), z.number()]),
    intercept: z.boolean(),
    coefficients: doubles,
    scale: DOUBLE,
    statistics: z.object({
      observations: STATISTIC,
      rank: STATISTIC,
      dfNull: STATISTIC,
      dfResidual: STATISTIC,
      deviance: STATISTIC,
      nullDeviance: STATISTIC,
      dispersion: STATISTIC,
      aic: STATISTIC,
      iterations: STATISTIC,
      converged: z.nullable(z.boolean()),
      standardErrors: z.nullable(doubles),
      covarianceRoot: z.nullable(doubles),
      openDirection: z.optional(doubles),
      featureMeans: z.nullable(doubles),
      whyNoErrors: z.nullable(z.string()),
    }),
  }),
  check({ spec, encoder, coefficients, statistics }, features) {
    const { standardErrors, covarianceRoot, openDirection, featureMeans } = statistics;
    const estimated = 1 + features - offsetCount(encoder);
    if (spec.learner !== "glm" && spec.learner !== "lm") throw damaged(`a ${spec.learner} cannot have a link`);
    if (coefficients.length !== features + 1) throw unequalFeatures(features, coefficients.length - 1);
    if (coefficients.subarray(estimated).some((value) => value !== 1))
      throw damaged("the coefficient of an offset is not 1");
    const hasOtherLength = [standardErrors, openDirection].some((values) => values && values.length !== estimated);
    if (hasOtherLength || (covarianceRoot?.length ?? 0) % estimated > 0)
      throw damaged("the standard errors do not match the coefficients");
    if (featureMeans && featureMeans.length !== features) throw damaged("the means do not match the features");
  },
  scorer,
};

export const SCORING: readonly Scoring[] = [REGRESSION_SCORING];
