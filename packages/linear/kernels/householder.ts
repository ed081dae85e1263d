// A QR factoring that takes the rows a tile at a time. Unlike XᵀX, it does not square the condition number.
import { f64At, setF64, u32At } from "../../compute/kernels/shared";
import { columns, dense, entryColumns, rowStarts } from "./state";
import { COLUMN, columnOf, entryAt, plusProduct, ROWS } from "./tile";

// @inline
function dotColumns(a: usize, b: usize): f64 {
  let near = f64x2.splat(0);
  let far = near;
  for (let at: u32 = 0; at < COLUMN; at += 32) {
    near = plusProduct(near, v128.load(a + at), v128.load(b + at));
    far = plusProduct(far, v128.load(a + at, 16), v128.load(b + at, 16));
  }
  const sum = f64x2.add(near, far);
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** Writes out the tile's rows, sparse ones too, each times the root of its weight. */
function writeWeightedRows(tile: u32, weightedResiduals: usize, weights: usize, block: usize): void {
  memory.fill(block + dense * COLUMN, 0, (columns - dense) * COLUMN);
  for (let row: u32 = 0; row < ROWS; row++) {
    const root = sqrt(f64At(weights, row));
    for (let j: u32 = 0; j < dense; j++) setF64(block + j * COLUMN, row, root * f64At(columnOf(j), row));
    setF64(block + columns * COLUMN, row, root > 0 ? f64At(weightedResiduals, row) / root : 0);
    if (!rowStarts) continue;
    for (let at = u32At(rowStarts, tile * ROWS + row); at < u32At(rowStarts, tile * ROWS + row + 1); at++)
      setF64(block + u32At(entryColumns, at) * COLUMN, row, root * entryAt(at));
  }
}

/** Reflects a tile's rows into `triangle`, which has `columns + 1` rows and columns. `block` is room for the rows. */
export function addToTriangle(
  tile: u32,
  weightedResiduals: usize,
  weights: usize,
  block: usize,
  triangle: usize,
): void {
  writeWeightedRows(tile, weightedResiduals, weights, block);
  const size = columns + 1;
  for (let k: u32 = 0; k < size; k++) {
    const pivotColumn = block + k * COLUMN;
    const row = triangle + ((k * size) << 3);
    const squares = dotColumns(pivotColumn, pivotColumn);
    // Rounding errors of rounding errors can be so small that their reciprocal overflows.
    if (squares < 1e-290) continue;
    const pivot = f64At(row, k);
    const length = copysign(sqrt(pivot * pivot + squares), pivot);
    const head = pivot + length;
    setF64(row, k, -length);
    for (let j = k + 1; j < size; j++) {
      const column = block + j * COLUMN;
      const factor = (f64At(row, j) + dotColumns(pivotColumn, column) / head) / length;
      setF64(row, j, f64At(row, j) - factor * head);
      const both = f64x2.splat(-factor);
      for (let at: u32 = 0; at < COLUMN; at += 16)
        v128.store(column + at, plusProduct(v128.load(column + at), both, v128.load(pivotColumn + at)));
    }
  }
}
