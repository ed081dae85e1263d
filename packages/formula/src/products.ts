import { type Block, denseColumn, type SparseBlock, storedCount, TildemlError } from "@tildeml/core";

/** The dummies of level indexes. An index of `width` or more is the dropped level, and has none. */
export function dummies(indexes: Int32Array, width: number): SparseBlock {
  const offsets = new Int32Array(indexes.length + 1);
  const indices = new Int32Array(indexes.length);
  let filled = 0;
  for (let row = 0; row < indexes.length; row++) {
    indices[filled] = indexes[row];
    filled += Number(indexes[row] < width);
    offsets[row + 1] = filled;
  }
  return { kind: "sparse", width, offsets, indices: indices.subarray(0, filled), values: null };
}

/** Row by row, every product of a feature of `left` with one of `right`; the left one varies slowest. */
export function interact(left: Block, right: Block, rows: number): Block {
  if (left.kind === "dense" && right.kind === "dense" && left.width === 1 && right.width === 1) {
    const values = new Float64Array(rows);
    for (let row = 0; row < rows; row++) values[row] = left.values[row] * right.values[row];
    return denseColumn(values);
  }
  const offsets = new Int32Array(rows + 1);
  for (let row = 0; row < rows; row++) {
    const end = offsets[row] + storedCount(left, row, row + 1) * storedCount(right, row, row + 1);
    if (end >= 2 ** 31) throw new TildemlError("LIMIT_EXCEEDED", "An interaction holds at most 2^31 numbers.");
    offsets[row + 1] = end;
  }
  const width = left.width * right.width;
  const indices = left.kind === "dense" && right.kind === "dense" ? null : new Int32Array(offsets[rows]);
  const values = left.values || right.values ? new Float64Array(offsets[rows]) : null;
  let at = 0;
  for (let row = 0; row < rows; row++) {
    const leftStart = storedCount(left, 0, row);
    const rightStart = storedCount(right, 0, row);
    const leftEnd = storedCount(left, 0, row + 1);
    const rightEnd = storedCount(right, 0, row + 1);
    for (let i = leftStart; i < leftEnd; i++) {
      const base = (left.kind === "dense" ? i - leftStart : left.indices[i]) * right.width;
      for (let j = rightStart; j < rightEnd; j++, at++) {
        if (indices) indices[at] = base + (right.kind === "dense" ? j - rightStart : right.indices[j]);
        if (values) values[at] = (left.values?.[i] ?? 1) * (right.values?.[j] ?? 1);
      }
    }
  }
  return indices
    ? { kind: "sparse", width, offsets, indices, values }
    : { kind: "dense", width, values: values as Float64Array };
}

/** The block with NaN in every place of each missing row, which is how `keep` passes a missing vector on. */
export function withMissingAsNaN(block: Block, missing: Uint8Array): Block {
  if (block.kind === "dense") {
    return { ...block, values: block.values.map((value, at) => (missing[Math.floor(at / block.width)] ? NaN : value)) };
  }
  const offsets = new Int32Array(missing.length + 1);
  for (let row = 0; row < missing.length; row++) {
    offsets[row + 1] = offsets[row] + (missing[row] ? block.width : storedCount(block, row, row + 1));
  }
  const indices = new Int32Array(offsets[missing.length]);
  const values = new Float64Array(offsets[missing.length]);
  for (let row = 0; row < missing.length; row++) {
    for (let k = 0, at = offsets[row]; at < offsets[row + 1]; k++, at++) {
      indices[at] = missing[row] ? k : block.indices[block.offsets[row] + k];
      values[at] = missing[row] ? NaN : (block.values?.[block.offsets[row] + k] ?? 1);
    }
  }
  return { ...block, offsets, indices, values };
}
