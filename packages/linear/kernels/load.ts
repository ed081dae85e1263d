import {
  blockAt,
  f64At,
  readLines,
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
  for (let at = column; at < column + COLUMN; at += 16) v128.store(at, f64x2.splat(value));
  for (let row = count; row < ROWS; row++) setF64(column, row, 0);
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

/** `placeColumn` for a full tile without weights. */
// @inline
function placeWholeColumn(to: usize, from: usize, column: u32): void {
  const shift = f64x2.splat(f64At(shifts, column));
  const unit = f64x2.splat(f64At(units, column));
  for (let source = from, at = to, end = to + COLUMN; at < end; source += 64, at += 64) {
    v128.store(at, f64x2.sub(f64x2.mul(v128.load(source), unit), shift));
    v128.store(at, f64x2.sub(f64x2.mul(v128.load(source, 16), unit), shift), 16);
    v128.store(at, f64x2.sub(f64x2.mul(v128.load(source, 32), unit), shift), 32);
    v128.store(at, f64x2.sub(f64x2.mul(v128.load(source, 48), unit), shift), 48);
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

/** Staged rows are read ahead in runs of this many, since a tile's reads of many short pieces would each wait. */
const READ_AHEAD_ROWS: u32 = 256;

function readAhead(from: u32): void {
  const to = min(stagedRows, from + READ_AHEAD_ROWS);
  for (let b: u32 = 0; b < stagedBlocks; b++) {
    const block = blockAt(staged, b);
    if (block.width === 1) readLines(block.values + (from << 3), block.values + (to << 3));
  }
}

/** Fills the current tile from the staged rows, and adds to `measured` if that is given. Weights are staged first. */
export function loadTile(tile: u32, measured: usize): void {
  const from = tile * ROWS - stagedFrom;
  const count = min(ROWS, stagedRows - from);
  if (from % READ_AHEAD_ROWS === 0) readAhead(from);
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
      if (direct && !weighted) placeWholeColumn(to, values, column);
      else placeColumn(to, direct ? values : to, column);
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
