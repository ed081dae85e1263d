// The passes of iteratively reweighted least squares. A chunk's sums start with four totals: the deviance, Pearson's
// statistic, the working weight, and the count of rows whose mean is out of range.
import { addF64, f64At, scratch, scratchBytes, setF64 } from "../../compute/kernels/shared";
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
import { endTile, firstTile, openTile, sumsOf } from "./chunk";
import { expOfNegative, ones } from "./elementary";
import { addOuterProducts } from "./hessian";
import { addToTriangle } from "./householder";
import {
  coefficients,
  columns,
  eitherRoot,
  hasOffsets,
  linkKind,
  linkPower,
  predictors,
  scoreOnly,
  tileStep,
  variance,
} from "./state";
import {
  addHalves,
  addTransposed,
  COLUMN,
  labelColumn,
  multiply,
  offsetColumn,
  plusProduct,
  ROWS,
  weightColumn,
} from "./tile";

const TOTALS_BYTES: u32 = 32;
/** Below this, a mean's square would vanish. */
const MIN_MEAN: f64 = 1e-150;

/** Past these a probability is within `MEAN_MARGIN` of 0 or 1, and its slope must stop falling as its variance does. */
// @inline
function withinProbabilities(eta: f64): f64 {
  if (linkKind === PROBIT) return min(max(eta, -8.2), 8.2);
  return min(max(eta, -36.8), linkKind === LOGIT ? 36.7 : 3.6);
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

// @inline
function isCanonical(): bool {
  return linkKind === LOGIT || (variance === 1 && linkKind === POWER && linkPower === 0);
}

/** `reweightRows` for Poisson's log link and the binomial's logit, where the score is w · (y - μ). */
function weighCanonically(etas: usize, out: usize): void {
  const zero = f64x2.splat(0);
  const isBinomial = variance === BINOMIAL;
  let total = zero;
  for (let at: u32 = 0; at < COLUMN; at += 16) {
    const w = v128.load(weightColumn() + at);
    const eta = v128.load(etas + at);
    const small = expOfNegative(f64x2.neg(f64x2.abs(eta)));
    const isPositive = f64x2.gt(eta, zero);
    const numerator = v128.bitselect(ones(), small, isPositive);
    const mu = f64x2.div(numerator, isBinomial ? f64x2.add(ones(), small) : v128.bitselect(small, ones(), isPositive));
    v128.store(etas + at, f64x2.mul(w, f64x2.sub(v128.load(labelColumn() + at), mu)));
    total = plusProduct(total, w, isBinomial ? f64x2.mul(mu, f64x2.sub(ones(), mu)) : mu);
  }
  addHalves(out + 16, total, zero);
}

/** Leaves two columns in `own`: each row's working weight times its working residual, and then its working weight. */
function reweight(tile: u32, own: usize, out: usize): void {
  multiply(tile, coefficients, own);
  if (hasOffsets) {
    for (let at: u32 = 0; at < COLUMN; at += 16)
      v128.store(own + at, f64x2.add(v128.load(own + at), v128.load(offsetColumn() + at)));
  }
  if (predictors) memory.copy(predictors + tile * COLUMN, own, COLUMN);
  if (variance === 0 && linkKind === POWER && linkPower === 1) weighResiduals(own, own + COLUMN, out);
  else if (scoreOnly && isCanonical()) weighCanonically(own, out);
  else reweightRows(own, own + COLUMN, out);
}

// @inline
function sumScoreAnd(task: u32, lane: u32, information: bool): void {
  const own = scratch + lane * scratchBytes;
  const out = sumsOf(task);
  for (let tile = firstTile(task); tile < endTile(task); tile += tileStep) {
    openTile(tile, lane);
    reweight(tile, own, out);
    addTransposed(tile, own, out + TOTALS_BYTES);
    const rest = out + TOTALS_BYTES + (columns << 3);
    if (information) addOuterProducts(tile, own + COLUMN, rest);
    else if (predictors) addTransposed(tile, weightColumn(), rest);
  }
}

/** Sums the totals and the score, XᵀU times the working residuals. If `predictors` is set, Xᵀw follows. */
export function sumScore(task: u32, lane: u32): void {
  sumScoreAnd(task, lane, false);
}

/** Sums the totals, the score, and the lower triangle of XᵀUX. */
export function sumInformation(task: u32, lane: u32): void {
  sumScoreAnd(task, lane, true);
}

/** Sums the totals, and finds R of a QR factoring of √U times X with the working residuals as one more column. */
export function sumTriangle(task: u32, lane: u32): void {
  const own = scratch + lane * scratchBytes;
  const out = sumsOf(task);
  for (let tile = firstTile(task); tile < endTile(task); tile += tileStep) {
    openTile(tile, lane);
    reweight(tile, own, out);
    addToTriangle(tile, own, own + COLUMN, own + 2 * COLUMN, out + TOTALS_BYTES);
  }
}
