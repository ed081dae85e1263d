import { addF64, f64At, scratch, scratchBytes, u32At } from "../../compute/kernels/shared";
import { endTile, firstTile, openTile, sumsOf } from "./chunk";
import { dense, entryColumns, gram, hessianColumns, lossCode, outputs, rowStarts, tileStep } from "./state";
import { addHalves, COLUMN, columnOf, entryAt, plusProduct, probabilitiesOf, ROWS, weightColumn } from "./tile";

/** Adds the products of two weighted columns with four plain ones to two rows of the matrix. */
// @inline
function addBlock(withWeights: usize, plain: usize, upper: usize, lower: usize): void {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  let g = a;
  let h = a;
  for (let from = withWeights, at = plain, end = withWeights + COLUMN; from < end; from += 16, at += 16) {
    const first = v128.load(from);
    const second = v128.load(from, COLUMN);
    let x = v128.load(at);
    a = plusProduct(a, first, x);
    e = plusProduct(e, second, x);
    x = v128.load(at, COLUMN);
    b = plusProduct(b, first, x);
    f = plusProduct(f, second, x);
    x = v128.load(at, 2 * COLUMN);
    c = plusProduct(c, first, x);
    g = plusProduct(g, second, x);
    x = v128.load(at, 3 * COLUMN);
    d = plusProduct(d, first, x);
    h = plusProduct(h, second, x);
  }
  addHalves(upper, a, b);
  addHalves(upper + 16, c, d);
  addHalves(lower, e, f);
  addHalves(lower + 16, g, h);
}

/** Adds Xᵀ diag(v) X over a tile's rows to the lower triangle of `out`. */
export function addOuterProducts(tile: u32, v: usize, out: usize): void {
  const withWeights = v + COLUMN;
  const rowBytes = hessianColumns << 3;
  for (let i: u32 = 0; i < dense; i += 2) {
    const pair = columnOf(i);
    for (let at: u32 = 0; at < COLUMN; at += 16) {
      v128.store(withWeights + at, f64x2.mul(v128.load(v + at), v128.load(pair + at)));
      v128.store(withWeights + at, f64x2.mul(v128.load(v + at), v128.load(pair + at, COLUMN)), COLUMN);
    }
    for (let j: u32 = 0, to = out + i * rowBytes; j <= i; j += 4, to += 32)
      addBlock(withWeights, columnOf(j), to, to + rowBytes);
  }
  if (hessianColumns === dense) return;
  for (let row: u32 = 0; row < ROWS; row++) {
    const start = u32At(rowStarts, tile * ROWS + row);
    const values = columnOf(0) + (row << 3);
    for (let at = start, end = u32At(rowStarts, tile * ROWS + row + 1); at < end; at++) {
      const factor = f64At(v, row) * entryAt(at);
      const to = out + u32At(entryColumns, at) * rowBytes;
      const both = f64x2.splat(factor);
      for (let from = values, sum = to, last = to + (dense << 3); sum < last; from += 4 * COLUMN, sum += 32) {
        const near = v128.load_lane<f64>(from, v128.load_zero<f64>(from), 1, COLUMN);
        const far = v128.load_lane<f64>(from, v128.load_zero<f64>(from, 2 * COLUMN), 1, 3 * COLUMN);
        v128.store(sum, plusProduct(v128.load(sum), both, near));
        v128.store(sum, plusProduct(v128.load(sum, 16), both, far), 16);
      }
      for (let other = start; other <= at; other++) addF64(to, u32At(entryColumns, other), factor * entryAt(other));
    }
  }
}

/** Sums the weight, and the Hessian's block for each pair of outputs k ≥ l, in that order. */
export function sumHessian(task: u32, lane: u32): void {
  const v = scratch + lane * scratchBytes;
  const out = sumsOf(task);
  const count: u32 = gram ? 1 : outputs;
  for (let tile = firstTile(task); tile < endTile(task); tile += tileStep) {
    openTile(tile, lane);
    const weights = weightColumn();
    for (let row: u32 = 0; row < ROWS; row++) addF64(out, 1, f64At(weights, row));
    for (let k: u32 = 0, block = out + 16; k < count; k++) {
      for (let l: u32 = 0; l <= k; l++, block += (hessianColumns * hessianColumns) << 3) {
        const same = f64x2.splat(k === l ? 1 : 0);
        for (let at: u32 = 0; at < COLUMN; at += 16) {
          const kept = v128.load(probabilitiesOf(tile, k) + at);
          const covariance = f64x2.mul(kept, f64x2.sub(same, v128.load(probabilitiesOf(tile, l) + at)));
          const curvature = lossCode === 0 ? covariance : f64x2.abs(kept);
          v128.store(v + at, f64x2.mul(v128.load(weights + at), gram ? same : curvature));
        }
        addOuterProducts(tile, v, block);
      }
    }
  }
}
