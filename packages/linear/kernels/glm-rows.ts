// Each row's part in a step of reweighted least squares. It adds to four totals: the deviance, Pearson's statistic, the
// working weight, and the count of rows whose mean is out of range.
import { addF64, f64At, setF64 } from "../../compute/kernels/shared";
import {
  BINOMIAL,
  devianceAt,
  inverseLink,
  inverseLinkSlope,
  LOGIT,
  MEAN_MARGIN,
  POWER,
  PROBIT,
  varianceAt,
} from "../src/glm/row-math";
import { expOfNegative, logOfAtLeastOne, ones } from "./elementary";
import { eitherRoot, linkKind, linkPower, scoreOnly, variance } from "./state";
import { addHalves, COLUMN, labelColumn, plusProduct, ROWS, weightColumn } from "./tile";

/** Below this, a mean's square would vanish. */
const MIN_MEAN: f64 = 1e-150;
const MIN_LOG_MEAN: f64 = -345;
/** Past these a probability is within `MEAN_MARGIN` of 0 or 1. */
const MIN_LOG_ODDS: f64 = -36.8;
const MAX_LOG_ODDS: f64 = 36.7;

/** The same limits for probit and cloglog, where the slope must stop falling when the variance does. */
// @inline
function withinProbabilities(eta: f64): f64 {
  if (linkKind === PROBIT) return min(max(eta, -8.2), 8.2);
  return min(max(eta, MIN_LOG_ODDS), 3.6);
}

// @inline
function isInRange(eta: f64, mu: f64): bool {
  if (!(abs(eta) < Infinity && abs(mu) < Infinity)) return false;
  if (linkKind !== POWER || linkPower === 0) return true;
  return eta > 0 || eitherRoot || (variance === 0 && (eta === 0 || abs(linkPower) === 1));
}

function reweightRows(etas: usize, working: usize, out: usize): void {
  const labels = labelColumn();
  const weights = weightColumn();
  const kind = linkKind;
  const power = linkPower;
  const family = variance;
  let deviance: f64 = 0;
  let pearson: f64 = 0;
  let total: f64 = 0;
  for (let row: u32 = 0; row < ROWS; row++) {
    const w = f64At(weights, row);
    const eta = family === BINOMIAL ? withinProbabilities(f64At(etas, row)) : f64At(etas, row);
    let mu = inverseLink(kind, power, eta);
    if (w === 0 || !isInRange(eta, mu)) {
      if (w > 0) addF64(out, 3, 1);
      setF64(etas, row, 0);
      setF64(working, row, 0);
      continue;
    }
    if (family === BINOMIAL && mu > 1 - MEAN_MARGIN) mu = 1 - MEAN_MARGIN;
    if (family !== 0 && mu < MIN_MEAN) mu = MIN_MEAN;
    const y = f64At(labels, row);
    const precision = w / varianceAt(family, mu);
    const slope = inverseLinkSlope(kind, power, eta, mu);
    const u = precision * slope * slope;
    setF64(etas, row, precision * slope * (y - mu));
    setF64(working, row, u);
    deviance += w * devianceAt(family, y, mu);
    pearson += precision * (y - mu) * (y - mu);
    total += u;
  }
  addF64(out, 0, deviance);
  addF64(out, 1, pearson);
  addF64(out, 2, total);
}

/** `reweightRows` for a Gaussian with the identity link. */
function weighResiduals(etas: usize, working: usize, out: usize): void {
  const zero = f64x2.splat(0);
  let squares = zero;
  let total = zero;
  for (let at: u32 = 0; at < COLUMN; at += 16) {
    const w = v128.load(weightColumn() + at);
    const residual = v128.and(f64x2.sub(v128.load(labelColumn() + at), v128.load(etas + at)), f64x2.gt(w, zero));
    const withWeights = f64x2.mul(w, residual);
    v128.store(etas + at, withWeights);
    v128.store(working + at, w);
    squares = plusProduct(squares, withWeights, residual);
    total = f64x2.add(total, w);
  }
  addHalves(out, squares, squares);
  addHalves(out + 16, total, zero);
}

/** y · ln(y / μ), which is 0 at y = 0. */
// @inline
function timesLogRatio(y: v128, mu: v128): v128 {
  const log = logOfAtLeastOne(f64x2.div(f64x2.pmax(y, mu), f64x2.pmin(y, mu)));
  return f64x2.mul(y, v128.bitselect(f64x2.neg(log), log, f64x2.lt(y, mu)));
}

/** `reweightRows`, two rows at a time, for Poisson's log link and the binomial's logit. Their score is w · (y - μ). */
// @inline
function weighCanonically(etas: usize, working: usize, out: usize, isBinomial: bool): void {
  const zero = f64x2.splat(0);
  const minEta = f64x2.splat(isBinomial ? MIN_LOG_ODDS : MIN_LOG_MEAN);
  const maxEta = f64x2.splat(isBinomial ? MAX_LOG_ODDS : Infinity);
  let halfDeviance = zero;
  let pearson = zero;
  let total = zero;
  for (let at: u32 = 0; at < COLUMN; at += 16) {
    const w = v128.load(weightColumn() + at);
    const hasWeight = f64x2.gt(w, zero);
    const y = v128.and(v128.load(labelColumn() + at), hasWeight);
    const given = v128.and(v128.load(etas + at), hasWeight);
    const eta = f64x2.pmin(f64x2.pmax(given, minEta), maxEta);
    const small = expOfNegative(f64x2.neg(f64x2.abs(eta)));
    const isPositive = f64x2.gt(eta, zero);
    const numerator = v128.bitselect(ones(), small, isPositive);
    const denominator = v128.bitselect(small, ones(), isPositive);
    const reciprocal = f64x2.div(ones(), isBinomial ? f64x2.add(ones(), small) : denominator);
    const mu = f64x2.mul(numerator, reciprocal);
    const complement = f64x2.mul(denominator, reciprocal);
    const ownVariance = isBinomial ? f64x2.mul(mu, complement) : mu;
    // Near 1, the difference keeps its digits only as one of complements.
    const fromAbove = f64x2.sub(complement, f64x2.sub(ones(), y));
    const residual = isBinomial ? v128.bitselect(fromAbove, f64x2.sub(y, mu), isPositive) : f64x2.sub(y, mu);
    v128.store(etas + at, f64x2.mul(w, residual));
    v128.store(working + at, f64x2.mul(w, ownVariance));
    // The difference is NaN if the linear predictor is not finite, and else 0.
    total = f64x2.add(plusProduct(total, w, ownVariance), f64x2.sub(given, given));
    if (scoreOnly) continue;
    const rest = isBinomial ? timesLogRatio(f64x2.sub(ones(), y), complement) : f64x2.neg(residual);
    halfDeviance = plusProduct(halfDeviance, w, f64x2.add(timesLogRatio(y, mu), rest));
    pearson = plusProduct(pearson, f64x2.mul(w, residual), f64x2.div(residual, ownVariance));
  }
  addHalves(out, f64x2.add(halfDeviance, halfDeviance), pearson);
  addHalves(out + 16, total, zero);
}

/**
 * Replaces a tile's linear predictors by each row's working weight times its working residual, writes the working
 * weights, and adds to the totals.
 */
export function weighRows(etas: usize, working: usize, out: usize): void {
  if (linkKind === LOGIT) weighCanonically(etas, working, out, true);
  else if (linkKind === POWER && linkPower === 0 && variance === 1) weighCanonically(etas, working, out, false);
  else if (linkKind === POWER && linkPower === 1 && variance === 0) weighResiduals(etas, working, out);
  else reweightRows(etas, working, out);
}
