// What `glance`, `residuals` and `anova` ask of a logistic regression.
import type { Likelihood, Regression } from "../../contract/capabilities";
import { informationCriteria, PENALISED, type Statistics } from "../../inference/fit-statistics";
import { BOUNDS } from "./bounds";
import type { LogitModelData } from "./model";

/** The free coefficients, which the AIC counts twice. NaN if Spark fitted the model. */
function parameterCount({ statistics: { aic, deviance } }: LogitModelData): number {
  return aic === null || deviance === null ? NaN : Math.round((aic - deviance) / 2);
}

export function glanceLogit(data: LogitModelData): Statistics {
  const { statistics, multinomial, intercept } = data;
  const { observations: nobs = NaN } = statistics;
  const deviance = statistics.deviance ?? NaN;
  const aic = statistics.aic ?? NaN;
  const parameters = parameterCount(data);
  if (multinomial) return { edf: parameters, deviance, aic, nobs };
  return {
    nullDeviance: statistics.nullDeviance ?? NaN,
    dfNull: nobs - Number(intercept),
    ...informationCriteria(aic, parameters, nobs),
    deviance,
    dfResidual: Math.max(0, nobs - parameters),
    nobs,
  };
}

export function logitRegression({ multinomial, classes, coefficients }: LogitModelData): Regression | undefined {
  if (multinomial || classes < 2) return undefined;
  return { variance: "binomial", link: "logit", coefficients, trainingRows: null };
}

export function logitLikelihood(data: LogitModelData): Likelihood | string {
  const { spec, classes, statistics } = data;
  const { deviance, nullDeviance, observations, converged } = statistics;
  if (spec.options.regParam > 0) return PENALISED;
  if (BOUNDS.some((name) => spec.options[name] !== undefined)) return "it has bounds";
  if (deviance === null || nullDeviance === null) return "Spark fitted it, and keeps no deviance";
  if (observations === undefined) return "an earlier release saved it without its number of rows. Fit it again";
  return {
    family: classes > 2 ? `multinomial with ${classes} classes` : "binomial with the logit link",
    isLeastSquares: false,
    deviance,
    nullDeviance,
    observations,
    // As in R's nnet, each row counts once for each class but the first.
    dfResidual: observations * (classes - 1) - parameterCount(data),
    dispersion: null,
    converged: converged ?? true,
  };
}
