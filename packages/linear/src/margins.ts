import { type Job, PAUSE, type PlacedBlock, placeBlocks } from "@tildeml/compute";
import { type Block, type Matrix, totalWidth } from "@tildeml/core";
import type { Coefficients } from "./types";

const ROWS_PER_SLICE = 4096;

function addBlock(block: Block, coefficients: Float64Array, from: number, out: Float64Array): void {
  const { width, values } = block;
  if (block.kind === "sparse") {
    const { offsets, indices } = block;
    for (let i = 0; i < out.length; i++) {
      for (let at = offsets[from + i]; at < offsets[from + i + 1]; at++)
        out[i] += coefficients[indices[at]] * (values ? values[at] : 1);
    }
    return;
  }
  for (let j = 0; j < width; j++) {
    const factor = coefficients[j];
    for (let i = 0, at = from * width + j; i < out.length; i++, at += width) out[i] += factor * block.values[at];
  }
}

/** Four plain columns in one loop, which reads and writes the sums a quarter as often and adds in the same order. */
function addColumns(
  columns: readonly PlacedBlock[],
  coefficients: Float64Array,
  from: number,
  out: Float64Array,
): void {
  const [a, b, c, d] = columns.map(({ block }) => (block.values as Float64Array).subarray(from));
  const forA = coefficients[0];
  const forB = coefficients[1];
  const forC = coefficients[2];
  const forD = coefficients[3];
  for (let i = 0; i < out.length; i++) out[i] = out[i] + forA * a[i] + forB * b[i] + forC * c[i] + forD * d[i];
}

/** The blocks in order: in fours where they are plain columns, else alone. */
function inRuns(placed: readonly PlacedBlock[]): PlacedBlock[][] {
  const runs: PlacedBlock[][] = [];
  for (let at = 0; at < placed.length; at += runs[runs.length - 1].length) {
    const columns = placed.slice(at, at + 4).filter(({ block }) => block.kind === "dense" && block.width === 1);
    runs.push(columns.length === 4 ? columns : [placed[at]]);
  }
  return runs;
}

/**
 * Hands over, some rows at a time, each row's margin for each output, in the last of the row's `slots`. It reads every
 * number once, so copying them to other threads would not pay.
 */
export function* margins(
  coefficients: Coefficients,
  matrix: Matrix,
  slots: number,
  take: (margins: Float64Array, from: number) => void,
): Job<void> {
  const width = totalWidth(matrix.blocks) + 1;
  const outputs = coefficients.length / width;
  const runs = inRuns(placeBlocks(matrix.blocks));
  const slice = new Float64Array(Math.min(ROWS_PER_SLICE, matrix.rows));
  const result = new Float64Array(slice.length * slots);
  for (let from = 0; from < matrix.rows; from += ROWS_PER_SLICE) {
    yield PAUSE;
    const sums = slice.subarray(0, matrix.rows - from);
    for (let k = 0; k < outputs; k++) {
      sums.fill(coefficients[k * width]);
      for (const run of runs) {
        const own = coefficients.subarray(k * width + 1 + run[0].firstFeature);
        if (run.length > 1) addColumns(run, own, from, sums);
        else addBlock(run[0].block, own, from, sums);
      }
      spread(sums, result.subarray(slots - outputs + k), slots);
    }
    take(result.subarray(0, sums.length * slots), from);
  }
}

function spread(values: Float64Array, out: Float64Array, stride: number): void {
  for (let i = 0; i < values.length; i++) out[i * stride] = values[i];
}

export function marginOfRow(coefficients: Coefficients, output: number, features: Float64Array): number {
  const first = output * (features.length + 1);
  let margin = coefficients[first];
  for (let j = 0; j < features.length; j++) margin += coefficients[first + 1 + j] * features[j];
  return margin;
}
