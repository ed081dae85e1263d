import { type Job, PAUSE, type PlacedBlock } from "@tildeml/compute";
import type { SparseBlock } from "@tildeml/core";
import { type Design, type LinearWorkspace, TILE_ROWS, unitFor } from "./design";
import type { RegressionData } from "./glm/types";

/** Lists the entries of all sparse blocks together, row by row. */
export function* loadSparse(
  workspace: LinearWorkspace,
  data: RegressionData,
  blocks: PlacedBlock[],
  design: Design,
  entries: number,
): Job<void> {
  const { rows } = data.matrix;
  const rowStarts = workspace.array(Int32Array, design.tiles * TILE_ROWS + 1).fill(entries, rows + 1);
  const entryColumns = workspace.array(Int32Array, entries);
  const hasValues = blocks.some(({ block }) => block.values);
  const entryValues = hasValues ? workspace.array(Float64Array, entries) : null;
  const sparse = blocks.map(({ block }) => block as SparseBlock);
  rowStarts.set(sparse[0].offsets.subarray(0, rows + 1));
  for (const { offsets } of sparse.slice(1)) addOffsets(rowStarts, offsets, rows);
  // Where each row's next entry goes. One block's entries keep their places.
  const next = blocks.length > 1 ? rowStarts.slice(0, rows) : null;
  for (const [i, block] of sparse.entries()) {
    yield PAUSE;
    const { firstFeature } = blocks[i];
    measureSparse(block, firstFeature, data, design);
    if (entryValues) placeValues(block, design.unit.subarray(firstFeature), data, next, entryValues);
    placeColumns(block, design.column[firstFeature] | 0, rows, next, entryColumns);
  }
  workspace.set({ rowStarts, entryColumns, entryValues: entryValues ?? 0 });
}

function addOffsets(rowStarts: Int32Array, offsets: Int32Array, rows: number): void {
  for (let row = 0; row <= rows; row++) rowStarts[row] += offsets[row];
}

/** A row without weight gets zeros, since its values may be too large to square. */
function placeValues(
  { offsets, indices, values }: SparseBlock,
  units: Float64Array,
  { matrix, weights }: RegressionData,
  next: Int32Array | null,
  out: Float64Array,
): void {
  for (let row = 0; row < matrix.rows; row++) {
    const hasWeight = !weights || weights[row] > 0;
    for (let at = offsets[row], to = next ? next[row] : at; at < offsets[row + 1]; at++, to++) {
      if (hasWeight) out[to] = values ? values[at] * units[indices[at]] : 1;
      else out[to] = 0;
    }
  }
}

/** Also moves `next` past the entries. */
function placeColumns(
  { offsets, indices }: SparseBlock,
  first: number,
  rows: number,
  next: Int32Array | null,
  out: Int32Array,
): void {
  if (!next) {
    for (let at = 0; at < out.length; at++) out[at] = first + indices[at];
    return;
  }
  for (let row = 0; row < rows; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) out[next[row]++] = first + indices[at];
  }
}

function measureSparse(
  { width, offsets, indices, values }: SparseBlock,
  first: number,
  { matrix, weights }: RegressionData,
  design: Design,
): void {
  const ofBlock = (all: Float64Array): Float64Array => all.subarray(first, first + width);
  const unit = ofBlock(design.unit);
  const mean = ofBlock(design.mean);
  const squares = ofBlock(design.deviation);
  const maxAbs = ofBlock(design.maxAbs);
  if (!values && !weights) {
    // Plain dummies need only be counted.
    for (let at = 0; at < indices.length; at++) mean[indices[at]]++;
    squares.set(mean.map((count) => count * (1 - count / matrix.rows)));
    mean.set(mean.map((count) => count / matrix.rows));
    maxAbs.fill(1);
    return;
  }
  const forEachValue = (visit: (j: number, value: number, weight: number) => void): void => {
    for (let row = 0; row < matrix.rows; row++) {
      const weight = weights ? weights[row] : 1;
      if (weight > 0)
        for (let at = offsets[row]; at < offsets[row + 1]; at++) visit(indices[at], values ? values[at] : 1, weight);
    }
  };
  const min = new Float64Array(width).fill(Infinity);
  const max = new Float64Array(width).fill(-Infinity);
  const weightSeen = new Float64Array(width);
  forEachValue((j, value, weight) => {
    min[j] = Math.min(min[j], value);
    max[j] = Math.max(max[j], value);
    weightSeen[j] += weight;
    mean[j] += (weight / design.weight) * value;
  });
  for (let j = 0; j < width; j++) {
    const size = Math.max(0, max[j], -min[j]);
    unit[j] = unitFor(size);
    maxAbs[j] = size * unit[j];
    mean[j] *= unit[j];
    squares[j] = (design.weight - weightSeen[j]) * mean[j] ** 2;
  }
  forEachValue((j, value, weight) => {
    squares[j] += weight * (value * unit[j] - mean[j]) ** 2;
  });
  for (let j = 0; j < width; j++) if (min[j] === max[j] && weightSeen[j] === design.weight) squares[j] = 0;
}
