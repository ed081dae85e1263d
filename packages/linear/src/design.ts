import { alignUp, type Job, MatrixStage, PAUSE, type PlacedBlock, placeBlocks, type Workspace } from "@tildeml/compute";
import { type DenseBlock, denseColumn, type Matrix, type SparseBlock, storedCount, totalWidth } from "@tildeml/core";
import type { Names } from "../generated/kernels";
import type { LogitData } from "./types";
import { dot, sum } from "./vectors";

export type LinearWorkspace = Workspace<Names>;

/** `ROWS` in kernels/tile.ts. */
export const TILE_ROWS = 64;

/**
 * A feature counts as constant if its standard deviation is below this share of its mean, as in R's `glm`. Otherwise
 * its coefficient would be so large that the margins lost almost all their precision.
 */
const MIN_RELATIVE_SPREAD = 1e-11;

/**
 * The features as the kernels hold them, each as `value · unit - shift`. The shift is a typical value, so that sums
 * lose no digits to a large mean; the unit is 1 unless squares would overflow. The arrays are indexed by feature.
 */
export interface Design {
  readonly tiles: number;
  readonly weight: number;
  /** How many columns are dense, the intercept's and the padding included, and how many there are in all. */
  readonly dense: number;
  readonly columns: number;
  readonly entriesPerRow: number;
  readonly column: Int32Array;
  readonly unit: Float64Array;
  readonly shift: Float64Array;
  /** Of the stored numbers: the mean, the standard deviation (0 if nearly constant), and the largest absolute value. */
  readonly mean: Float64Array;
  readonly deviation: Float64Array;
  readonly maxAbs: Float64Array;
}

/**
 * The kernels' columns for a matrix: the intercept and the dense features, padded to a multiple of four, then the rest.
 */
export function designShape({ blocks, rows }: Matrix): {
  denseUsed: number;
  dense: number;
  columns: number;
  entries: number;
} {
  const sparse = blocks.filter(({ kind }) => kind === "sparse");
  const denseUsed = 1 + totalWidth(blocks) - totalWidth(sparse);
  const entries = sparse.reduce((count, block) => count + storedCount(block, 0, rows), 0);
  return { denseUsed, dense: alignUp(denseUsed, 4), columns: alignUp(denseUsed, 4) + totalWidth(sparse), entries };
}

/** Copies the table into shared memory, and measures each feature on the way. */
export function* loadDesign(workspace: LinearWorkspace, data: LogitData): Job<Design> {
  const { matrix, weights } = data;
  const { denseUsed, dense, columns, entries } = designShape(matrix);
  const features = totalWidth(matrix.blocks);
  const tiles = Math.ceil(matrix.rows / TILE_ROWS);
  const perFeature = (): Float64Array => new Float64Array(features);
  const design: Design = {
    tiles,
    dense,
    columns,
    weight: weights ? sum(weights) : matrix.rows,
    entriesPerRow: entries / matrix.rows,
    column: new Int32Array(features),
    unit: perFeature().fill(1),
    shift: perFeature(),
    mean: perFeature(),
    deviation: perFeature(),
    maxAbs: perFeature(),
  };
  const placed = placeBlocks(matrix.blocks);
  const next = { dense: 1, sparse: dense };
  for (const { block, firstFeature } of placed) {
    for (let j = 0; j < block.width; j++) design.column[firstFeature + j] = next[block.kind]++;
  }
  workspace.set({
    tiles: workspace.reserve(8 * TILE_ROWS * tiles * (dense + 2)),
    tileCount: tiles,
    denseUsed,
    dense,
    columns,
    weighted: !!weights,
  });
  const denseBlocks = placed.filter(({ block }) => block.kind === "dense" && block.width > 0);
  do yield* workspace.temporarily(loadDense(workspace, data, denseBlocks, design));
  while (rescaleExtremes(design, denseBlocks));
  if (columns > dense)
    yield* loadSparse(
      workspace,
      data,
      placed.filter(({ block }) => block.kind === "sparse"),
      design,
      entries,
    );

  // Until here `deviation` holds sums of squares. The divisor is Spark's, which is n - 1 for equal weights.
  const divisor = design.weight - (weights ? dot(weights, weights) / design.weight : 1);
  const varies = (squares: number, j: number): boolean =>
    Math.sqrt(squares / design.weight) > MIN_RELATIVE_SPREAD * Math.abs(design.mean[j] + design.shift[j]);
  design.deviation.set(
    design.deviation.map((squares, j) => (divisor > 0 && varies(squares, j) ? Math.sqrt(squares / divisor) : 0)),
  );
  return design;
}

/** Up to 31 rows that have weight, spread over the table. */
function typicalRows({ matrix: { rows }, weights }: LogitData): number[] {
  const picked: number[] = [];
  for (let row = 0; row < rows; row++) {
    if (weights?.[row] === 0) continue;
    picked.push(row);
    row += Math.floor(rows / 31);
  }
  return picked;
}

function* loadDense(workspace: LinearWorkspace, data: LogitData, blocks: PlacedBlock[], design: Design): Job<void> {
  const { dense, column, unit, shift, mean, deviation, maxAbs } = design;
  const { rows } = data.matrix;
  const shifts = workspace.array(Float64Array, dense);
  const units = workspace.array(Float64Array, dense);
  const sample = typicalRows(data);
  const features = blocks.flatMap(({ block, firstFeature }) =>
    Array.from({ length: block.width }, (_, j) => {
      const feature = firstFeature + j;
      const values = Float64Array.from(sample, (row) => (block as DenseBlock).values[row * block.width + j]).sort();
      shift[feature] = values[sample.length >> 1] * unit[feature];
      shifts[column[feature]] = shift[feature];
      units[column[feature]] = unit[feature];
      return feature;
    }),
  );
  const staged = [
    ...(data.weights ? [{ block: denseColumn(data.weights), firstFeature: dense + 1 }] : []),
    { block: denseColumn(data.labels), firstFeature: dense },
    ...blocks.map(({ block, firstFeature }) => ({ block, firstFeature: column[firstFeature] })),
  ];
  const taskRows = TILE_ROWS * Math.min(16, Math.ceil(512 / dense));
  const moments = workspace.array(Float64Array, 3 * dense * Math.ceil(rows / taskRows));
  workspace.set({ shifts, units, moments });
  yield* new MatrixStage(workspace, staged, rows, taskRows).run("loading", "loadRows");
  for (const feature of features) {
    let total = 0;
    let squares = 0;
    let largest = 0;
    for (let at = 3 * column[feature]; at < moments.length; at += 3 * dense) {
      total += moments[at];
      squares += moments[at + 1];
      largest = Math.max(largest, moments[at + 2]);
    }
    mean[feature] = total / design.weight;
    deviation[feature] = squares - total * mean[feature];
    maxAbs[feature] = largest;
  }
}

/** The power of two that brings a size near 1, if its square could overflow or vanish. */
function unitFor(size: number): number {
  const extreme = size > 1e100 || (size > 0 && size < 1e-100);
  return extreme ? 2 ** -Math.max(-1000, Math.min(1000, Math.round(Math.log2(size)))) : 1;
}

/** Sets `unit` for dense features of extreme size. Returns whether there were any, which must then be loaded again. */
function rescaleExtremes({ unit, maxAbs }: Design, blocks: PlacedBlock[]): boolean {
  let changed = false;
  for (const { block, firstFeature } of blocks) {
    for (let feature = firstFeature; feature < firstFeature + block.width; feature++) {
      if (unit[feature] !== 1) continue;
      unit[feature] = unitFor(maxAbs[feature]);
      changed ||= unit[feature] !== 1;
    }
  }
  return changed;
}

/** Lists the entries of all sparse blocks together, row by row. */
function* loadSparse(
  workspace: LinearWorkspace,
  data: LogitData,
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
  const entryValues = workspace.array(Float64Array, entries);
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
        entryColumns[next[row]] = firstColumn + indices[at];
        entryValues[next[row]++] =
          weights && weights[row] === 0 ? 0 : values ? values[at] * unit[firstFeature + indices[at]] : 1;
      }
    }
  }
  workspace.set({ rowStarts, entryColumns, entryValues });
}

function measureSparse(
  { width, offsets, indices, values }: SparseBlock,
  first: number,
  { matrix, weights }: LogitData,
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
