// The passes over the rows that each multiply by X and by Xᵀ. A chunk's sums start with its loss and its weight.
import { scratch, scratchBytes } from "../../compute/kernels/shared";
import { endTile, firstTile, openTile, sumsOf } from "./chunk";
import { expOfNegative, logOfAtLeastOne, ones } from "./elementary";
import { huberResiduals, squaredResiduals } from "./residuals";
import { coefficients, columns, lossCode, outputs, tileStep } from "./state";
import {
  addHalves,
  addTransposed,
  addTransposedSquares,
  COLUMN,
  labelColumn,
  multiply,
  plusProduct,
  probabilitiesOf,
  weightColumn,
} from "./tile";

/** Turns margins into w · (p - y). Only exp(-|margin|) is taken, so no margin overflows. */
function binomialResiduals(tile: u32, margins: usize, out: usize): void {
  const labels = labelColumn();
  const weights = weightColumn();
  const fitted = probabilitiesOf(tile, 0);
  let loss = f64x2.splat(0);
  let weight = loss;
  for (let at: u32 = 0; at < COLUMN; at += 16)
    v128.store(fitted + at, expOfNegative(f64x2.neg(f64x2.abs(v128.load(margins + at)))));
  for (let at: u32 = 0; at < COLUMN; at += 16) {
    const margin = v128.load(margins + at);
    const expNegAbs = v128.load(fitted + at);
    const w = v128.load(weights + at);
    const y = v128.load(labels + at);
    const total = f64x2.add(ones(), expNegAbs);
    const positive = f64x2.gt(margin, f64x2.splat(0));
    const p = f64x2.div(f64x2.pmax(expNegAbs, v128.and(positive, ones())), total);
    loss = plusProduct(
      loss,
      w,
      f64x2.add(logOfAtLeastOne(total), f64x2.sub(v128.and(positive, margin), f64x2.mul(y, margin))),
    );
    weight = f64x2.add(weight, w);
    v128.store(fitted + at, p);
    v128.store(margins + at, f64x2.mul(w, f64x2.sub(p, y)));
  }
  addHalves(out, loss, weight);
}

function multinomialResiduals(tile: u32, margins: usize, out: usize): void {
  const fitted = probabilitiesOf(tile, 0);
  const end = outputs * COLUMN;
  let loss = f64x2.splat(0);
  let weight = loss;
  for (let row: u32 = 0; row < COLUMN; row += 16) {
    const w = v128.load(weightColumn() + row);
    const y = v128.load(labelColumn() + row);
    let maxMargin = v128.load(margins + row);
    for (let at = row + COLUMN; at < end; at += COLUMN) maxMargin = f64x2.pmax(maxMargin, v128.load(margins + at));
    let total = f64x2.splat(0);
    for (let at = row; at < end; at += COLUMN) {
      const share = expOfNegative(f64x2.sub(v128.load(margins + at), maxMargin));
      v128.store(fitted + at, share);
      total = f64x2.add(total, share);
    }
    const inverse = f64x2.div(ones(), total);
    let labelMargin = f64x2.splat(0);
    for (let at = row, label = labelMargin; at < end; at += COLUMN, label = f64x2.add(label, ones())) {
      const isLabel = f64x2.eq(label, y);
      const p = f64x2.mul(v128.load(fitted + at), inverse);
      labelMargin = v128.or(labelMargin, v128.and(isLabel, v128.load(margins + at)));
      v128.store(fitted + at, p);
      v128.store(margins + at, f64x2.mul(w, f64x2.sub(p, v128.and(isLabel, ones()))));
    }
    loss = plusProduct(loss, w, f64x2.add(logOfAtLeastOne(total), f64x2.sub(maxMargin, labelMargin)));
    weight = f64x2.add(weight, w);
  }
  addHalves(out, loss, weight);
}

function multiplyAll(tile: u32, margins: usize): void {
  for (let k: u32 = 0; k < outputs; k++) multiply(tile, coefficients + ((k * columns) << 3), margins + k * COLUMN);
}

function addAllTransposed(tile: u32, vectors: usize, out: usize): void {
  for (let k: u32 = 0; k < outputs; k++) addTransposed(tile, vectors + k * COLUMN, out + 16 + ((k * columns) << 3));
}

/** Sums the loss at `coefficients` and its gradient, and keeps the fitted probabilities or the curvatures. */
export function sumLoss(task: u32, lane: u32): void {
  const margins = scratch + lane * scratchBytes;
  const out = sumsOf(task);
  for (let tile = firstTile(task); tile < endTile(task); tile += tileStep) {
    openTile(tile, lane);
    multiplyAll(tile, margins);
    if (lossCode === 1) squaredResiduals(tile, margins, out);
    else if (lossCode === 2) huberResiduals(tile, margins, out);
    else if (outputs === 1) binomialResiduals(tile, margins, out);
    else multinomialResiduals(tile, margins, out);
    addAllTransposed(tile, margins, out);
  }
}

/** Each row's margins u become w · p · (u - p·u). */
function timesCovariances(tile: u32, margins: usize, out: usize): void {
  const fitted = probabilitiesOf(tile, 0);
  const end = outputs * COLUMN;
  for (let row: u32 = 0; row < COLUMN; row += 16) {
    let mean = f64x2.splat(0);
    for (let at = row; at < end; at += COLUMN)
      mean = plusProduct(mean, v128.load(fitted + at), v128.load(margins + at));
    for (let at = row; at < end; at += COLUMN) {
      const weight = f64x2.mul(v128.load(weightColumn() + row), v128.load(fitted + at));
      v128.store(margins + at, f64x2.mul(weight, f64x2.sub(v128.load(margins + at), mean)));
    }
    addHalves(out, f64x2.splat(0), v128.load(weightColumn() + row));
  }
}

function timesCurvatures(tile: u32, margins: usize, out: usize): void {
  for (let at: u32 = 0; at < COLUMN; at += 16) {
    const w = v128.load(weightColumn() + at);
    const curvature = f64x2.abs(v128.load(probabilitiesOf(tile, 0) + at));
    v128.store(margins + at, f64x2.mul(f64x2.mul(w, curvature), v128.load(margins + at)));
    addHalves(out, f64x2.splat(0), w);
  }
}

/** Sums the Hessian times `coefficients`. */
export function sumHessianProduct(task: u32, lane: u32): void {
  const margins = scratch + lane * scratchBytes;
  const out = sumsOf(task);
  for (let tile = firstTile(task); tile < endTile(task); tile += tileStep) {
    openTile(tile, lane);
    multiplyAll(tile, margins);
    if (lossCode === 0) timesCovariances(tile, margins, out);
    else timesCurvatures(tile, margins, out);
    addAllTransposed(tile, margins, out);
  }
}

/** With v = w · p · (1 - p), or w times the curvature, sums v · x for every output and column, and then v · x². */
export function sumCurvatures(task: u32, lane: u32): void {
  const curvatures = scratch + lane * scratchBytes;
  const out = sumsOf(task) + 16;
  for (let tile = firstTile(task); tile < endTile(task); tile += tileStep) {
    openTile(tile, lane);
    for (let k: u32 = 0; k < outputs; k++) {
      for (let at: u32 = 0; at < COLUMN; at += 16) {
        const p = v128.load(probabilitiesOf(tile, k) + at);
        const v = f64x2.mul(v128.load(weightColumn() + at), p);
        v128.store(curvatures + at, lossCode === 0 ? f64x2.mul(v, f64x2.sub(ones(), p)) : f64x2.abs(v));
      }
      addTransposed(tile, curvatures, out + ((k * columns) << 3));
      addTransposedSquares(tile, curvatures, out + (((outputs + k) * columns) << 3));
    }
  }
}
