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
import { dense, denseUsed, keptStep, moments, shifts, threadTiles, tiles, units, weighted } from "./state";
import { COLUMN, columnOf, moveTo, plusProduct, ROWS, weightColumn } from "./tile";

function fillColumn(column: usize, count: u32, value: f64): void {
  for (let row: u32 = 0; row < ROWS; row++) setF64(column, row, row < count ? value : 0);
}

function copyColumn(to: usize, from: usize, stride: u32, count: u32): void {
  for (let row: u32 = 0; row < ROWS; row++) setF64(to, row, row < count ? f64At(from, row * stride) : 0);
}

/** Shifts and scales a column into its tile. Rows without weight become 0. */
// @inline
function placeColumn(to: usize, from: usize, column: u32): void {
  const shift = f64x2.splat(f64At(shifts, column));
  const unit = f64x2.splat(f64At(units, column));
  const zero = f64x2.splat(0);
  const weights = weightColumn();
  for (let offset: u32 = 0; offset < COLUMN; offset += 16) {
    const x = f64x2.sub(f64x2.mul(v128.load(from + offset), unit), shift);
    v128.store(to + offset, v128.and(x, f64x2.gt(v128.load(weights + offset), zero)));
  }
}

/** Adds to a column's Σwx, Σwx² and largest |x|. */
function measureColumn(column: usize, out: usize): void {
  const weights = weightColumn();
  let sum = f64x2.splat(0);
  let squares = sum;
  let maxAbs = sum;
  for (let offset: u32 = 0; offset < COLUMN; offset += 16) {
    const x = v128.load(column + offset);
    const withWeights = f64x2.mul(v128.load(weights + offset), x);
    sum = f64x2.add(sum, withWeights);
    squares = plusProduct(squares, withWeights, x);
    maxAbs = f64x2.pmax(maxAbs, f64x2.abs(x));
  }
  setF64(out, 0, f64At(out, 0) + f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
  setF64(out, 1, f64At(out, 1) + f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1));
  setF64(out, 2, max(f64At(out, 2), max(f64x2.extract_lane(maxAbs, 0), f64x2.extract_lane(maxAbs, 1))));
}

/** Fills the current tile from the staged rows, and adds to `measured` if that is given. Weights are staged first. */
export function loadTile(tile: u32, measured: usize): void {
  const from = tile * ROWS - stagedFrom;
  const count = min(ROWS, stagedRows - from);
  fillColumn(columnOf(0), count, 1);
  for (let column = denseUsed; column < dense; column++) fillColumn(columnOf(column), 0, 0);
  if (!weighted) fillColumn(weightColumn(), count, 1);
  for (let b: u32 = 0; b < stagedBlocks; b++) {
    const block = blockAt(staged, b);
    for (let j: u32 = 0; j < block.width; j++) {
      const column = block.firstFeature + j;
      const to = columnOf(column);
      const values = block.values + ((from * block.width + j) << 3);
      const direct = column < dense && block.width === 1 && count === ROWS;
      if (!direct) copyColumn(to, values, block.width, count);
      if (column >= dense) continue;
      placeColumn(to, direct ? values : to, column);
      if (measured) measureColumn(to, measured + column * 24);
    }
  }
}

/** Measures the staged rows, and leaves the tiles that are to be kept in their places. */
export function loadRows(task: u32, lane: u32): void {
  const out = moments + (stagedFrom / taskRows + task) * dense * 24;
  for (let i: u32 = 0; i < 3 * dense; i++) setF64(out, i, 0);
  for (let from = task * taskRows, end = min(stagedRows, from + taskRows); from < end; from += ROWS) {
    const tile = (stagedFrom + from) / ROWS;
    if (keptStep > 0 && tile % keptStep === 0) moveTo(tiles, tile / keptStep);
    else moveTo(threadTiles, lane);
    loadTile(tile, out);
  }
}
