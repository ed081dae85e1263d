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
    const weight = coefficients[j];
    for (let i = 0, at = from * width + j; i < out.length; i++, at += width) out[i] += weight * block.values[at];
  }
}

/** Adds four columns in one loop. That touches `out` a quarter as often, and keeps the order of the additions. */
function addColumns(
  columns: readonly PlacedBlock[],
  coefficients: Float64Array,
  from: number,
  out: Float64Array,
): void {
  const [a, b, c, d] = columns.map(({ block }) => (block.values as Float64Array).subarray(from));
  const weightA = coefficients[0];
  const weightB = coefficients[1];
  const weightC = coefficients[2];
  const weightD = coefficients[3];
  for (let i = 0; i < out.length; i++)
    out[i] = out[i] + weightA * a[i] + weightB * b[i] + weightC * c[i] + weightD * d[i];
}

/** Groups the blocks in order: four consecutive dense columns together, and any other block alone. */
function groupBlocks(placed: readonly PlacedBlock[]): PlacedBlock[][] {
  const groups: PlacedBlock[][] = [];
  for (let at = 0; at < placed.length; at += groups[groups.length - 1].length) {
    const columns = placed.slice(at, at + 4).filter(({ block }) => block.kind === "dense" && block.width === 1);
    groups.push(columns.length === 4 ? columns : [placed[at]]);
  }
  return groups;
}

/**
 * Computes each row's margins, and passes them to `onResults` in batches. A row has `slots` numbers, and its margins
 * are the last of them. It runs on one thread: each number is read only once, so copying to workers would cost more.
 */
export function* margins(
  coefficients: Coefficients,
  matrix: Matrix,
  slots: number,
  onResults: (margins: Float64Array, from: number) => void,
): Job<void> {
  const width = totalWidth(matrix.blocks) + 1;
  const outputs = coefficients.length / width;
  const groups = groupBlocks(placeBlocks(matrix.blocks));
  const slice = new Float64Array(Math.min(ROWS_PER_SLICE, matrix.rows));
  const result = new Float64Array(slice.length * slots);
  for (let from = 0; from < matrix.rows; from += ROWS_PER_SLICE) {
    yield PAUSE;
    const sums = slice.subarray(0, matrix.rows - from);
    for (let k = 0; k < outputs; k++) {
      sums.fill(coefficients[k * width]);
      for (const group of groups) {
        const groupCoefficients = coefficients.subarray(k * width + 1 + group[0].firstFeature);
        if (group.length > 1) addColumns(group, groupCoefficients, from, sums);
        else addBlock(group[0].block, groupCoefficients, from, sums);
      }
      writeStrided(sums, result.subarray(slots - outputs + k), slots);
    }
    onResults(result.subarray(0, sums.length * slots), from);
  }
}

/** Each row's prediction on the scale of the link. */
export function* linearPredictorsOf(coefficients: Float64Array, matrix: Matrix): Job<Float64Array> {
  const values = new Float64Array(matrix.rows);
  yield* margins(coefficients, matrix, 1, (batch, from) => values.set(batch, from));
  return values;
}

function writeStrided(values: Float64Array, out: Float64Array, stride: number): void {
  for (let i = 0; i < values.length; i++) out[i * stride] = values[i];
}

export function marginOfRow(coefficients: Coefficients, output: number, features: Float64Array): number {
  const first = output * (features.length + 1);
  let margin = coefficients[first];
  for (let j = 0; j < features.length; j++) margin += coefficients[first + 1 + j] * features[j];
  return margin;
}
