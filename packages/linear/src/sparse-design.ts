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
  const rowStarts = workspace
    .array(Int32Array, design.tiles * TILE_ROWS + 1)
    .fill(0, 0, rows + 1)
    .fill(entries, rows + 1);
  const entryColumns = workspace.array(Int32Array, entries);
  const hasValues = blocks.some(({ block }) => block.values);
  const entryValues = hasValues ? workspace.array(Float64Array, entries) : null;
  for (const { block } of blocks) {
    const { offsets } = block as SparseBlock;
    for (let row = 0; row <= rows; row++) rowStarts[row] += offsets[row];
  }
  const next = rowStarts.slice();
  for (const { block, firstFeature } of blocks) {
    yield PAUSE;
    const { offsets, indices, values } = block as SparseBlock;
    measureSparse(block as SparseBlock, firstFeature, data, design);
    const { weights } = data;
    const { unit } = design;
    const firstColumn = design.column[firstFeature] | 0;
    for (let row = 0; row < rows; row++) {
      for (let at = offsets[row]; at < offsets[row + 1]; at++) {
        const to = next[row]++;
        entryColumns[to] = firstColumn + indices[at];
        if (!entryValues) continue;
        const value = values ? values[at] * unit[firstFeature + indices[at]] : 1;
        entryValues[to] = weights && weights[row] === 0 ? 0 : value;
      }
    }
  }
  workspace.set({ rowStarts, entryColumns, entryValues: entryValues ?? 0 });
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
