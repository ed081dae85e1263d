// What `glance`, `residuals`, `anova` and the intervals of `predict` ask of a `glm` or an `lm`.
import { formatCount } from "@tildeml/core";
import { fTail, MAX_COEFFICIENTS_FOR_COVARIANCE, unitDeviance, type Variance } from "@tildeml/linear";
import type { Capabilities, Covariance, Likelihood, Regression } from "../../contract/capabilities";
import { informationCriteria, PENALISED, type Statistics } from "../../inference/fit-statistics";
import type { RegressionModel, RegressionModelData } from "./model";
import type { CheckedLmOptions } from "./options";
import { checkResponseRange, responseRange } from "./response";
import { hasFixedDispersion, linkName } from "./settings";

const isLm = ({ spec }: RegressionModelData): boolean => spec.learner === "lm";
const isPenalised = ({ spec }: RegressionModelData): boolean => (spec.options as CheckedLmOptions).regParam > 0;
const isHuber = ({ spec }: RegressionModelData): boolean => (spec.options as CheckedLmOptions).loss === "huber";

/** The columns that `glm` and `lm` share. */
function likelihoodColumns({ variance, statistics }: RegressionModelData): Statistics {
  const dfResidual = statistics.dfResidual ?? NaN;
  const nobs = statistics.observations ?? NaN;
  // As in R, the AIC of a Gaussian or a Gamma fit counts the dispersion.
  const parameters = (statistics.rank ?? NaN) + Number(variance === 0 || variance === 2);
  return {
    ...informationCriteria(statistics.aic ?? NaN, parameters, nobs),
    deviance: statistics.deviance ?? NaN,
    dfResidual,
    nobs,
  };
}

function glanceGlm(data: RegressionModelData): Statistics {
  const { nullDeviance, dfNull } = data.statistics;
  return { nullDeviance: nullDeviance ?? NaN, dfNull: dfNull ?? NaN, ...likelihoodColumns(data) };
}

function glanceLm(data: RegressionModelData): Statistics {
  const shared = likelihoodColumns(data);
  const { deviance, dfResidual } = shared;
  const total = data.statistics.nullDeviance ?? NaN;
  const dfNull = data.statistics.dfNull ?? NaN;
  const dispersion = data.statistics.dispersion ?? NaN;
  // The F test of all terms at once holds only for least squares.
  const hasTest = dfNull > dfResidual && !isPenalised(data) && !isHuber(data);
  const df = hasTest ? dfNull - dfResidual : NaN;
  const statistic = Math.max(0, total - deviance) / df / dispersion;
  return {
    rSquared: 1 - deviance / total,
    adjRSquared: 1 - dispersion / (total / dfNull),
    sigma: Math.sqrt(dispersion),
    statistic,
    pValue: fTail(statistic, df, dfResidual),
    df,
    ...shared,
  };
}

function covarianceOf({ data, family }: RegressionModel): Covariance | string {
  const { covarianceRoot: root, openDirection, standardErrors, dispersion, dfResidual, whyNoErrors } = data.statistics;
  if (root && dispersion !== null && dfResidual !== null && !Number.isNaN(dispersion))
    return { root, openDirection, dispersion, degrees: hasFixedDispersion(family) ? Infinity : dfResidual };
  if (root || !standardErrors) return whyNoErrors ?? "the fit has none";
  if (standardErrors.length <= MAX_COEFFICIENTS_FOR_COVARIANCE) return "Spark fitted the model, and keeps none";
  return `the model has more than ${formatCount(MAX_COEFFICIENTS_FOR_COVARIANCE)} coefficients`;
}

function rowDevianceOf(variance: Variance): Regression["rowDeviance"] {
  const { min, max } = responseRange(variance);
  return (label, mean) => (label < min || label > max ? NaN : unitDeviance(variance, label, mean));
}

function regressionOf(model: RegressionModel): Regression {
  const { variance, link, coefficients, encoder, training } = model.data;
  return {
    variance,
    link,
    coefficients,
    trainingRows: training ?? null,
    covariance: covarianceOf(model),
    rowDeviance: isLm(model.data) ? undefined : rowDevianceOf(variance),
    checkLabels: (caller, labels, kept) =>
      checkResponseRange({ caller, encoder }, { labels, kept }, model.family, variance),
  };
}

function likelihoodOf({ data, family }: RegressionModel): Likelihood | string {
  const { deviance, nullDeviance, observations, dfResidual, dispersion, converged } = data.statistics;
  if (isPenalised(data)) return PENALISED;
  if (isHuber(data)) return "the Huber loss has no deviance";
  if (deviance === null || nullDeviance === null || observations === null || dfResidual === null)
    return "Spark fitted it, and keeps no deviance";
  const power = family === "tweedie" ? ` of the variance power ${data.variance}` : "";
  return {
    family: `${family}${power} with the ${linkName(data.link)} link`,
    isLeastSquares: isLm(data),
    deviance,
    nullDeviance,
    observations,
    dfResidual,
    dispersion: hasFixedDispersion(family) ? null : (dispersion ?? NaN),
    converged: converged ?? true,
  };
}

export function inferenceOf(model: RegressionModel): Pick<Capabilities, "glance" | "regression" | "likelihood"> {
  const { data } = model;
  return {
    glance: () => (isLm(data) ? glanceLm(data) : glanceGlm(data)),
    regression: regressionOf(model),
    likelihood: likelihoodOf(model),
  };
}
