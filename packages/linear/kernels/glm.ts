// The passes of iteratively reweighted least squares. A chunk's sums start with the totals of glm-rows.ts.
import { scratch, scratchBytes } from "../../compute/kernels/shared";
import { endTile, firstTile, openTile, sumsOf } from "./chunk";
import { weighRows } from "./glm-rows";
import { addOuterProducts } from "./hessian";
import { addToTriangle } from "./householder";
import { coefficients, columns, hasOffsets, predictors, sumsColumns, tileStep } from "./state";
import { addTransposed, COLUMN, multiply, offsetColumn, weightColumn } from "./tile";

const TOTALS_BYTES: u32 = 32;

/** Leaves two columns in `own`: each row's working weight times its working residual, and then its working weight. */
function reweight(tile: u32, own: usize, out: usize): void {
  multiply(tile, coefficients, own);
  if (hasOffsets) {
    for (let at: u32 = 0; at < COLUMN; at += 16)
      v128.store(own + at, f64x2.add(v128.load(own + at), v128.load(offsetColumn() + at)));
  }
  if (predictors) memory.copy(predictors + tile * COLUMN, own, COLUMN);
  weighRows(own, own + COLUMN, out);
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
    else if (sumsColumns) addTransposed(tile, weightColumn(), rest);
  }
}

/** Sums the totals and the score, XᵀU times the working residuals. With `sumsColumns`, Xᵀw follows. */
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
