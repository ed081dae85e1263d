// Links and variances for single values, as scoring and residuals need them.
import {
  BINOMIAL,
  CLOGLOG,
  devianceAt,
  inverseLink,
  inverseLinkSlope,
  LOGIT,
  MEAN_MARGIN,
  POWER,
  PROBIT,
  varianceAt,
} from "./row-math";
import type { Link, Variance } from "./types";

export function linkKind(link: Link): number {
  if (typeof link === "number") return POWER;
  if (link === "logit") return LOGIT;
  return link === "probit" ? PROBIT : CLOGLOG;
}

export function linkPower(link: Link): number {
  return typeof link === "number" ? link : 0;
}

export function varianceCode(variance: Variance): number {
  return variance === "binomial" ? BINOMIAL : variance;
}

/** The inverse link. */
export function meanOf(link: Link, eta: number): number {
  return inverseLink(linkKind(link), linkPower(link), eta);
}

/** dμ/dη */
export function meanSlope(link: Link, eta: number): number {
  // The logit's slope is symmetric, and keeps its digits on the side where the mean is small.
  const at = link === "logit" ? -Math.abs(eta) : eta;
  return inverseLinkSlope(linkKind(link), linkPower(link), at, meanOf(link, at));
}

/** A mean as Spark predicts it: finite, and just inside its range. NaN stays NaN. */
export function withinRange(variance: Variance, mu: number): number {
  const min = variance === 0 ? -Number.MAX_VALUE : MEAN_MARGIN;
  const max = variance === "binomial" ? 1 - MEAN_MARGIN : Number.MAX_VALUE;
  return Math.min(Math.max(mu, min), max);
}

/** The prediction for a value of the linear predictor. */
export function meanAt({ variance, link }: { variance: Variance; link: Link }, eta: number): number {
  return withinRange(variance, meanOf(link, eta));
}

export function varianceOf(variance: Variance, mu: number): number {
  return varianceAt(varianceCode(variance), mu);
}

/** The deviance of a row of weight 1. */
export function unitDeviance(variance: Variance, y: number, mu: number): number {
  return Math.max(0, devianceAt(varianceCode(variance), y, mu));
}
