// From what the learners give to what a model stores.
import { formatCount } from "@tildeml/core";
import { type GlmFit, type GlmSettings, type LinearFit, type LinearSettings, MAX_GLM_FEATURES } from "@tildeml/linear";
import { type Offsets, withUnitCoefficients } from "./offsets";
import type { RegressionParts, RegressionStatistics } from "./scoring";

/** A fit on a cluster brings no rows home. */
export type GlmResult = Omit<GlmFit, "linearPredictors">;

type Fit = Pick<GlmFit, "observations" | "ending" | "iterations" | "featureMeans">;

function sharedStatistics(
  { observations, ending, iterations, featureMeans }: Fit,
  rank: number,
  intercept: boolean,
  offsets: Offsets,
): Pick<RegressionStatistics, "observations" | "rank" | "dfNull" | "iterations" | "converged" | "featureMeans"> & {
  dfResidual: number;
} {
  return {
    observations,
    rank,
    dfNull: observations - Number(intercept),
    // A ridge can fit more coefficients than there are rows.
    dfResidual: Math.max(0, observations - rank),
    iterations,
    converged: ending === "converged",
    featureMeans: Float64Array.from([...featureMeans, ...offsets.means]),
  };
}

function estimateDispersion(squares: number, dfResidual: number): number {
  return dfResidual > 0 ? squares / dfResidual : NaN;
}

function whyNoErrors({ uncertainty, constant, collinear }: GlmResult, dispersion: number): string | null {
  if (!uncertainty) return "the information matrix is singular";
  if (Number.isNaN(dispersion)) return "there are no more rows than coefficients, so the dispersion is unknown";
  return constant.length + collinear.length > 0 ? "constant and collinear features have none" : null;
}

function glmStatistics(
  fit: GlmResult,
  { intercept }: GlmSettings,
  isDispersionFixed: boolean,
  offsets: Offsets,
): RegressionStatistics {
  const { deviance, nullDeviance, aic, uncertainty } = fit;
  const shared = sharedStatistics(fit, fit.rank, intercept, offsets);
  const dispersion = isDispersionFixed ? 1 : estimateDispersion(fit.pearson, shared.dfResidual);
  return {
    ...shared,
    deviance,
    nullDeviance,
    dispersion,
    aic,
    standardErrors: uncertainty?.standardErrors.map((error) => error * Math.sqrt(dispersion)) ?? null,
    covarianceRoot: uncertainty?.covarianceRoot ?? null,
    ...(uncertainty?.openDirection && { openDirection: uncertainty.openDirection }),
    whyNoErrors: whyNoErrors(fit, dispersion),
  };
}

export function glmParts(
  fit: GlmResult,
  settings: GlmSettings,
  isDispersionFixed: boolean,
  offsets: Offsets,
): RegressionParts {
  const { variance, link, intercept } = settings;
  const coefficients = withUnitCoefficients(fit.coefficients, offsets);
  const statistics = glmStatistics(fit, settings, isDispersionFixed, offsets);
  return { variance, link, intercept, coefficients, scale: 1, statistics };
}

function whyNotLeastSquares({ loss, regParam }: LinearSettings): string {
  if (regParam > 0) return "the fit is penalised (regParam is above 0), which biases the estimates";
  return loss === "huber"
    ? "the Huber loss gives none"
    : `the model has more than ${formatCount(MAX_GLM_FEATURES)} features`;
}

export function linearStatistics(
  fit: Omit<LinearFit, "linearPredictors">,
  settings: LinearSettings,
  offsets: Offsets,
): RegressionStatistics {
  const shared = sharedStatistics(fit, fit.activeCoefficients, settings.intercept, offsets);
  return {
    ...shared,
    deviance: fit.residualSquares,
    nullDeviance: fit.totalSquares,
    dispersion: estimateDispersion(fit.residualSquares, shared.dfResidual),
    aic: null,
    standardErrors: null,
    covarianceRoot: null,
    whyNoErrors: whyNotLeastSquares(settings),
  };
}
