// A tile holds 64 rows, column after column, so that it stays in the cache between the two products of a pass.
// Its first column is the intercept's ones, and `dense` is padded with zero columns to a multiple of four.
// The labels, the weights and a place for offsets follow; rows past the table's end weigh nothing.
import { addF64, f64At, readLines, u32At } from "../../compute/kernels/shared";
import { dense, entryColumns, entryValues, outputs, probabilities, rowStarts } from "./state";

export const ROWS: u32 = 64;
export const COLUMN: u32 = 8 * ROWS;

/** The tile that this thread is working on. */
let current: usize = 0;

/** Moves to the tile at this position in a list of tiles. */
// @inline
export function moveTo(list: usize, position: u32): void {
  current = list + position * (dense + 3) * COLUMN;
}

// @inline
export function columnOf(column: u32): usize {
  return current + column * COLUMN;
}

// @inline
export function labelColumn(): usize {
  return columnOf(dense);
}

// @inline
export function weightColumn(): usize {
  return columnOf(dense + 1);
}

// @inline
export function offsetColumn(): usize {
  return columnOf(dense + 2);
}

// @inline
export function entryAt(at: u32): f64 {
  return entryValues ? f64At(entryValues, at) : 1;
}

/** The fitted probabilities of the last `sumLoss`. */
// @inline
export function probabilitiesOf(tile: u32, output: u32): usize {
  return probabilities + (tile * outputs + output) * COLUMN;
}

// @inline
export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Adds the sum of `a`'s halves and the sum of `b`'s to two neighbouring doubles. */
// @inline
export function addHalves(to: usize, a: v128, b: v128): void {
  v128.store(to, f64x2.add(v128.load(to), f64x2.add(f64x2.shuffle(a, b, 0, 2), f64x2.shuffle(a, b, 1, 3))));
}

/** This many columns stay in the L1 cache while a product reads them four times. */
const COLUMNS_PER_BLOCK: u32 = 32;

/** out += X · vector, for `count` columns from `first` on. */
function addProduct(first: usize, count: u32, vector: usize, out: usize): void {
  const vectorEnd = vector + (count << 3);
  for (let offset: u32 = 0; offset < COLUMN; offset += 128) {
    const to = out + offset;
    let a = v128.load(to);
    let b = v128.load(to, 16);
    let c = v128.load(to, 32);
    let d = v128.load(to, 48);
    let e = v128.load(to, 64);
    let f = v128.load(to, 80);
    let g = v128.load(to, 96);
    let h = v128.load(to, 112);
    for (let at = first + offset, from = vector; from < vectorEnd; at += COLUMN, from += 8) {
      const factor = v128.load64_splat(from);
      a = plusProduct(a, factor, v128.load(at));
      b = plusProduct(b, factor, v128.load(at, 16));
      c = plusProduct(c, factor, v128.load(at, 32));
      d = plusProduct(d, factor, v128.load(at, 48));
      e = plusProduct(e, factor, v128.load(at, 64));
      f = plusProduct(f, factor, v128.load(at, 80));
      g = plusProduct(g, factor, v128.load(at, 96));
      h = plusProduct(h, factor, v128.load(at, 112));
    }
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
    v128.store(to, e, 64);
    v128.store(to, f, 80);
    v128.store(to, g, 96);
    v128.store(to, h, 112);
  }
}

/** out = X · vector, for the rows of a tile. */
export function multiply(tile: u32, vector: usize, out: usize): void {
  for (let at = out; at < out + COLUMN; at += 16) v128.store(at, f64x2.splat(0));
  for (let column: u32 = 0; column < dense; column += COLUMNS_PER_BLOCK) {
    const count = min(COLUMNS_PER_BLOCK, dense - column);
    readLines(columnOf(column), columnOf(column + count));
    addProduct(columnOf(column), count, vector + (column << 3), out);
  }
  if (!rowStarts) return;
  const starts = rowStarts + ((tile * ROWS) << 2);
  for (let row: u32 = 0, at = load<u32>(starts); row < ROWS; row++) {
    let sum: f64 = 0;
    for (const end = u32At(starts, row + 1); at < end; at++)
      sum += entryAt(at) * f64At(vector, u32At(entryColumns, at));
    addF64(out, row, sum);
  }
}

// @inline
function power(x: v128, squared: bool): v128 {
  return squared ? f64x2.mul(x, x) : x;
}

// @inline
function transposedLoop(tile: u32, vector: usize, out: usize, squared: bool): void {
  for (let column = columnOf(0), to = out, end = out + (dense << 3); to < end; column += 4 * COLUMN, to += 32) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    let g = a;
    let h = a;
    for (let at = column, from = vector, last = vector + COLUMN; from < last; at += 32, from += 32) {
      const near = v128.load(from);
      const far = v128.load(from, 16);
      a = plusProduct(a, near, power(v128.load(at), squared));
      b = plusProduct(b, near, power(v128.load(at, COLUMN), squared));
      c = plusProduct(c, near, power(v128.load(at, 2 * COLUMN), squared));
      d = plusProduct(d, near, power(v128.load(at, 3 * COLUMN), squared));
      e = plusProduct(e, far, power(v128.load(at, 16), squared));
      f = plusProduct(f, far, power(v128.load(at, COLUMN + 16), squared));
      g = plusProduct(g, far, power(v128.load(at, 2 * COLUMN + 16), squared));
      h = plusProduct(h, far, power(v128.load(at, 3 * COLUMN + 16), squared));
    }
    addHalves(to, f64x2.add(a, e), f64x2.add(b, f));
    addHalves(to + 16, f64x2.add(c, g), f64x2.add(d, h));
  }
  if (!rowStarts) return;
  const starts = rowStarts + ((tile * ROWS) << 2);
  for (let row: u32 = 0, at = load<u32>(starts); row < ROWS; row++) {
    const factor = f64At(vector, row);
    for (const end = u32At(starts, row + 1); at < end; at++) {
      const value = entryAt(at);
      addF64(out, u32At(entryColumns, at), factor * (squared ? value * value : value));
    }
  }
}

/** out += Xᵀ · vector, over the rows of a tile. */
export function addTransposed(tile: u32, vector: usize, out: usize): void {
  transposedLoop(tile, vector, out, false);
}

/** The same with every value of X squared. */
export function addTransposedSquares(tile: u32, vector: usize, out: usize): void {
  transposedLoop(tile, vector, out, true);
}
