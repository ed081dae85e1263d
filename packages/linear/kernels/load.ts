import {
  blockAt,
  f64At,
  setF64,
  staged,
  stagedBlocks,
  stagedFrom,
  stagedRows,
  taskRows,
} from "../../compute/kernels/shared";
import { dense, denseUsed, moments, shifts, units, weighted } from "./state";
import { COLUMN, columnOf, plusProduct, ROWS, weightsOf } from "./tile";

function fillColumn(column: usize, count: u32, value: f64): void {
  for (let row: u32 = 0; row < ROWS; row++) setF64(column, row, row < count ? value : 0);
}

function copyColumn(to: usize, from: usize, stride: u32, count: u32): void {
  for (let row: u32 = 0; row < ROWS; row++) setF64(to, row, row < count ? f64At(from, row * stride) : 0);
}

/**
 * Shifts and scales a column into its tile, and adds to its Σwx, Σwx² and largest |x|. Rows without weight become 0.
 */
function placeColumn(to: usize, from: usize, weights: usize, column: u32, out: usize): void {
  const shift = f64x2.splat(f64At(shifts, column));
  const unit = f64x2.splat(f64At(units, column));
  const zero = f64x2.splat(0);
  let sum = zero;
  let squares = zero;
  let maxAbs = zero;
  for (let offset: u32 = 0; offset < COLUMN; offset += 16) {
    const weight = v128.load(weights + offset);
    const x = v128.and(f64x2.sub(f64x2.mul(v128.load(from + offset), unit), shift), f64x2.gt(weight, zero));
    v128.store(to + offset, x);
    const withWeights = f64x2.mul(weight, x);
    sum = f64x2.add(sum, withWeights);
    squares = plusProduct(squares, withWeights, x);
    maxAbs = f64x2.pmax(maxAbs, f64x2.abs(x));
  }
  setF64(out, 0, f64At(out, 0) + f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
  setF64(out, 1, f64At(out, 1) + f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1));
  setF64(out, 2, max(f64At(out, 2), max(f64x2.extract_lane(maxAbs, 0), f64x2.extract_lane(maxAbs, 1))));
}

/** Moves staged rows into their tiles. The weights, if there are any, are the first staged block. */
export function loadRows(task: u32, _lane: u32): void {
  const out = moments + (stagedFrom / taskRows + task) * dense * 24;
  for (let i: u32 = 0; i < 3 * dense; i++) setF64(out, i, 0);
  for (let from = task * taskRows, end = min(stagedRows, from + taskRows); from < end; from += ROWS) {
    const tile = (stagedFrom + from) / ROWS;
    const count = min(ROWS, end - from);
    fillColumn(columnOf(tile, 0), count, 1);
    for (let column = denseUsed; column < dense; column++) fillColumn(columnOf(tile, column), 0, 0);
    if (!weighted) fillColumn(weightsOf(tile), count, 1);
    for (let b: u32 = 0; b < stagedBlocks; b++) {
      const block = blockAt(staged, b);
      for (let j: u32 = 0; j < block.width; j++) {
        const column = block.firstFeature + j;
        const to = columnOf(tile, column);
        const values = block.values + ((from * block.width + j) << 3);
        const direct = column < dense && block.width === 1 && count === ROWS;
        if (!direct) copyColumn(to, values, block.width, count);
        if (column < dense) placeColumn(to, direct ? values : to, weightsOf(tile), column, out + column * 24);
      }
    }
  }
}
