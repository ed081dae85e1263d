// One row's link, variance and deviance. The kernels import this file too, so it keeps to what AssemblyScript compiles,
// and takes links and variances as numbers.
import { normalTail } from "../normal";

/** The kinds of link. A power link comes with its power, and the power 0 stands for the logarithm. */
export const POWER: number = 0;
export const LOGIT: number = 1;
export const PROBIT: number = 2;
export const CLOGLOG: number = 3;

/** In place of the power of the variance. */
export const BINOMIAL: number = -1;

/** How near a mean may come to the end of its range. */
export const MEAN_MARGIN: number = 1e-16;

function raise(x: number, power: number): number {
  if (power === 1) return x;
  if (power === 2) return x * x;
  if (power === -1) return 1 / x;
  return x ** power;
}

/** The mean for a linear predictor. */
export function inverseLink(kind: number, power: number, eta: number): number {
  if (kind === POWER) return power === 0 ? Math.exp(eta) : raise(eta, 1 / power);
  if (kind === LOGIT) return 1 / (1 + Math.exp(-eta));
  if (kind === PROBIT) return normalTail(-eta);
  return -Math.expm1(-Math.exp(eta));
}

/** dμ/dη, where `mu` is the mean for `eta`. */
export function inverseLinkSlope(kind: number, power: number, eta: number, mu: number): number {
  if (kind === POWER) {
    if (power === 0) return mu;
    if (power === 1) return 1;
    return eta === 0 ? 0 ** (1 / power - 1) / power : mu / (power * eta);
  }
  if (kind === LOGIT) return mu * (1 - mu);
  if (kind === PROBIT) return Math.exp(-0.5 * eta * eta) / Math.sqrt(2 * Math.PI);
  return Math.exp(eta - Math.exp(eta));
}

export function varianceAt(variance: number, mu: number): number {
  if (variance === 0) return 1;
  return variance === BINOMIAL ? mu * (1 - mu) : raise(mu, variance);
}

/** y · ln(y / μ), which is 0 at y = 0. */
function timesLogRatio(y: number, mu: number): number {
  return y === 0 ? 0 : y * Math.log(y / mu);
}

/** The deviance of a row of weight 1. */
export function devianceAt(variance: number, y: number, mu: number): number {
  if (variance === 0) return (y - mu) * (y - mu);
  if (variance === BINOMIAL) return 2 * (timesLogRatio(y, mu) + timesLogRatio(1 - y, 1 - mu));
  if (variance === 1) return 2 * (timesLogRatio(y, mu) - (y - mu));
  if (variance === 2) return 2 * ((y - mu) / mu - Math.log(y / mu));
  // Tweedie's, in a form that keeps its digits where y is near μ, and where the power is near 1 or 2.
  const size = mu ** (2 - variance);
  if (y === 0) return (2 * size) / (2 - variance);
  const logRatio = Math.log(y / mu);
  const first = Math.expm1((1 - variance) * logRatio) / (1 - variance);
  const second = Math.expm1((2 - variance) * logRatio) / (2 - variance);
  return 2 * size * ((y / mu) * first - second);
}
