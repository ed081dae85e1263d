import { takeNumbers } from "./take";

/** `width` numbers for each row, row after row. A plain column is a dense block of width 1. */
export interface DenseBlock {
  readonly kind: "dense";
  readonly width: number;
  readonly values: Float64Array;
}

/** Compressed sparse rows: row r holds the entries from `offsets[r]` to `offsets[r + 1]`, by rising index. */
export interface SparseBlock {
  readonly kind: "sparse";
  readonly width: number;
  readonly offsets: Int32Array;
  readonly indices: Int32Array;
  /** `null` when every entry is 1, as for the dummies of a text column. */
  readonly values: Float64Array | null;
}

/** Neighbouring features that are stored together. Tables, formulas and learners all pass numbers in this form. */
export type Block = DenseBlock | SparseBlock;

/** What a learner reads: blocks side by side. */
export interface Matrix {
  readonly rows: number;
  readonly blocks: readonly Block[];
}

export function denseColumn(values: Float64Array): DenseBlock {
  return { kind: "dense", width: 1, values };
}

export function totalWidth(blocks: readonly Block[]): number {
  return blocks.reduce((sum, block) => sum + block.width, 0);
}

/** How many numbers the block holds for rows `from` to `to`. */
export function storedCount(block: Block, from: number, to: number): number {
  return block.kind === "dense" ? (to - from) * block.width : block.offsets[to] - block.offsets[from];
}

/** Visits the numbers that the block holds for one row: all of a dense row, the entries of a sparse one. */
export function forEachStored(block: Block, row: number, visit: (index: number, value: number) => void): void {
  if (block.kind === "dense") {
    for (let i = 0; i < block.width; i++) visit(i, block.values[row * block.width + i]);
  } else {
    const { offsets, indices, values } = block;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) visit(indices[at], values ? values[at] : 1);
  }
}

/** One row with its zeros written out. */
export function blockRow(block: Block, row: number): number[] {
  const numbers = new Array<number>(block.width).fill(0);
  forEachStored(block, row, (index, value) => {
    numbers[index] = value;
  });
  return numbers;
}

/** The listed rows, in that order. Row -1 is a missing one: NaN if dense, empty if sparse. */
export function takeBlockRows(block: Block, rows: Int32Array): Block {
  return block.kind === "dense" ? takeDense(block, rows) : takeSparse(block, rows);
}

function takeDense({ width, values }: DenseBlock, rows: Int32Array): DenseBlock {
  if (width === 1) return denseColumn(takeNumbers(values, rows));
  const taken = new Float64Array(rows.length * width);
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < width; j++) taken[i * width + j] = rows[i] < 0 ? NaN : values[rows[i] * width + j];
  }
  return { kind: "dense", width, values: taken };
}

function takeSparse(block: SparseBlock, rows: Int32Array): SparseBlock {
  const offsets = new Int32Array(rows.length + 1);
  for (let i = 0; i < rows.length; i++) {
    offsets[i + 1] = offsets[i] + (rows[i] < 0 ? 0 : storedCount(block, rows[i], rows[i] + 1));
  }
  const indices = new Int32Array(offsets[rows.length]);
  const values = block.values && new Float64Array(indices.length);
  for (let i = 0; i < rows.length; i++) {
    for (let to = offsets[i], from = block.offsets[Math.max(rows[i], 0)]; to < offsets[i + 1]; to++, from++) {
      indices[to] = block.indices[from];
      if (values && block.values) values[to] = block.values[from];
    }
  }
  return { kind: "sparse", width: block.width, offsets, indices, values };
}

/** The blocks as one, dense or sparse, whichever is smaller. */
export function joinBlocks({ rows, blocks }: Matrix): Block {
  if (blocks.length === 1) return blocks[0];
  const width = totalWidth(blocks);
  const stored = blocks.reduce((sum, block) => sum + storedCount(block, 0, rows), 0);
  const dense = rows * width * 8 <= stored * 12;
  const values = new Float64Array(dense ? rows * width : stored);
  const offsets = new Int32Array(dense ? 0 : rows + 1);
  const indices = new Int32Array(dense ? 0 : stored);
  let row = 0;
  let first = 0;
  let filled = 0;
  const put = (index: number, value: number): void => {
    if (dense) values[row * width + first + index] = value;
    else if (value !== 0) {
      indices[filled] = first + index;
      values[filled++] = value;
    }
  };
  for (; row < rows; row++, first = 0) {
    for (const block of blocks) {
      forEachStored(block, row, put);
      first += block.width;
    }
    if (!dense) offsets[row + 1] = filled;
  }
  if (dense) return { kind: "dense", width, values };
  return { kind: "sparse", width, offsets, indices: indices.subarray(0, filled), values: values.subarray(0, filled) };
}

/** How many of an array's first values are known to be finite, or -1 once one is known not to be. */
const finiteCounts = new WeakMap<Float64Array, number>();

/**
 * Whether the values are free of NaN and infinities. Given `end`, it checks only up to there, though it is also false if
 * an earlier call found one further on. Columns never change, so each value is read at most once.
 */
export function allFinite(values: Float64Array, end: number = values.length): boolean {
  const known = finiteCounts.get(values) ?? 0;
  if (known < 0 || known >= Math.min(end, values.length)) return known >= 0;
  const finite = scanFinite(values.subarray(known, end));
  finiteCounts.set(values, finite ? Math.min(end, values.length) : -1);
  return finite;
}

/** A sum is finite only if all its terms are, so the loop needs no test. Only if it is not are the values tested. */
function scanFinite(values: Float64Array): boolean {
  // Two sums, so that the processor can work on both at once.
  let firstSum = 0;
  let secondSum = 0;
  let i = 7;
  for (; i < values.length; i += 8) {
    firstSum += values[i] + values[i - 1] + (values[i - 2] + values[i - 3]);
    secondSum += values[i - 4] + values[i - 5] + (values[i - 6] + values[i - 7]);
  }
  for (i -= 7; i < values.length; i++) firstSum += values[i];
  return Number.isFinite(firstSum + secondSum) || values.every(Number.isFinite);
}
