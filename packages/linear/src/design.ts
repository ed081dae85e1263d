import { alignUp, type Job, MatrixStage, PAUSE, type PlacedBlock, placeBlocks, type Workspace } from "@tildeml/compute";
import { type DenseBlock, denseColumn, type Matrix, type SparseBlock, storedCount, totalWidth } from "@tildeml/core";
import type { Names } from "../generated/kernels";
import type { LogitData } from "./types";
import { dot, sum } from "./vectors";

export type Space = Workspace<Names>;

/** `ROWS` in kernels/tile.ts. */
export const TILE_ROWS = 64;

/**
 * A feature whose spread is a smaller part of its mean counts as constant, as in R's `glm`. Its coefficient would be
 * so large that the margins had almost no digits left.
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
  /** Of the stored numbers: the mean, the standard deviation (0 if they hardly vary), and the largest size. */
  readonly mean: Float64Array;
  readonly deviation: Float64Array;
  readonly reach: Float64Array;
}

/** The kernels' columns for a matrix: the intercept and the dense features, padded to a multiple of four, then the rest. */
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
export function* loadDesign(space: Space, data: LogitData): Job<Design> {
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
    reach: perFeature(),
  };
  const placed = placeBlocks(matrix.blocks);
  const next = { dense: 1, sparse: dense };
  for (const { block, firstFeature } of placed) {
    for (let j = 0; j < block.width; j++) design.column[firstFeature + j] = next[block.kind]++;
  }
  space.set({
    tiles: space.reserve(8 * TILE_ROWS * tiles * (dense + 2)),
    tileCount: tiles,
    denseUsed,
    dense,
    columns,
    weighted: !!weights,
  });
  const denseBlocks = placed.filter(({ block }) => block.kind === "dense" && block.width > 0);
  do yield* space.temporarily(loadDense(space, data, denseBlocks, design));
  while (rescaleExtremes(design, denseBlocks));
  if (columns > dense)
    yield* loadSparse(
      space,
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

function* loadDense(space: Space, data: LogitData, blocks: PlacedBlock[], design: Design): Job<void> {
  const { dense, column, unit, shift, mean, deviation, reach } = design;
  const { rows } = data.matrix;
  const shifts = space.array(Float64Array, dense);
  const units = space.array(Float64Array, dense);
  const sample = typicalRows(data);
  const features = blocks.flatMap(({ block, firstFeature }) =>
    Array.from({ length: block.width }, (_, j) => {
      const feature = firstFeature + j;
      const values = Float64Array.from(sample, (row) => (block as DenseBlock).values[row * block.width + j]).sort();
      shift[feature] = values[sample.length >> 1] * unit[feature];
      [shifts[column[feature]], units[column[feature]]] = [shift[feature], unit[feature]];
      return feature;
    }),
  );
  const staged = [
    ...(data.weights ? [{ block: denseColumn(data.weights), firstFeature: dense + 1 }] : []),
    { block: denseColumn(data.labels), firstFeature: dense },
    ...blocks.map(({ block, firstFeature }) => ({ block, firstFeature: column[firstFeature] })),
  ];
  const taskRows = TILE_ROWS * Math.min(16, Math.ceil(512 / dense));
  const moments = space.array(Float64Array, 3 * dense * Math.ceil(rows / taskRows));
  space.set({ shifts, units, moments });
  yield* new MatrixStage(space, staged, rows, taskRows).run("loading", "loadRows");
  for (const feature of features) {
    let total = 0;
    let squares = 0;
    let most = 0;
    for (let at = 3 * column[feature]; at < moments.length; at += 3 * dense) {
      total += moments[at];
      squares += moments[at + 1];
      most = Math.max(most, moments[at + 2]);
    }
    mean[feature] = total / design.weight;
    deviation[feature] = squares - total * mean[feature];
    reach[feature] = most;
  }
}

/** The power of two that brings a size near 1, if its square could overflow or vanish. */
function unitFor(size: number): number {
  const extreme = size > 1e100 || (size > 0 && size < 1e-100);
  return extreme ? 2 ** -Math.max(-1000, Math.min(1000, Math.round(Math.log2(size)))) : 1;
}

/** Gives dense features of extreme size a unit. Says whether there were any, which must then be loaded again. */
function rescaleExtremes({ unit, reach }: Design, blocks: PlacedBlock[]): boolean {
  let changed = false;
  for (const { block, firstFeature } of blocks) {
    for (let feature = firstFeature; feature < firstFeature + block.width; feature++) {
      if (unit[feature] !== 1) continue;
      unit[feature] = unitFor(reach[feature]);
      changed ||= unit[feature] !== 1;
    }
  }
  return changed;
}

/** Lists the entries of all sparse blocks together, row by row. */
function* loadSparse(space: Space, data: LogitData, blocks: PlacedBlock[], design: Design, entries: number): Job<void> {
  const { rows } = data.matrix;
  const rowStarts = space
    .array(Int32Array, design.tiles * TILE_ROWS + 1)
    .fill(0, 0, rows + 1)
    .fill(entries, rows + 1);
  const entryColumns = space.array(Int32Array, entries);
  const entryValues = space.array(Float64Array, entries);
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
  space.set({ rowStarts, entryColumns, entryValues });
}

function measureSparse(
  { width, offsets, indices, values }: SparseBlock,
  first: number,
  { matrix, weights }: LogitData,
  design: Design,
): void {
  const own = (all: Float64Array): Float64Array => all.subarray(first, first + width);
  const [unit, mean, squares, reach] = [design.unit, design.mean, design.deviation, design.reach].map(own);
  if (!values && !weights) {
    // Plain dummies need only be counted.
    for (let at = 0; at < indices.length; at++) mean[indices[at]]++;
    squares.set(mean.map((count) => count * (1 - count / matrix.rows)));
    mean.set(mean.map((count) => count / matrix.rows));
    reach.fill(1);
    return;
  }
  const each = (visit: (j: number, value: number, weight: number) => void): void => {
    for (let row = 0; row < matrix.rows; row++) {
      const weight = weights ? weights[row] : 1;
      if (weight > 0)
        for (let at = offsets[row]; at < offsets[row + 1]; at++) visit(indices[at], values ? values[at] : 1, weight);
    }
  };
  const [least, most, weightSeen] = [Infinity, -Infinity, 0].map((start) => new Float64Array(width).fill(start));
  each((j, value, weight) => {
    least[j] = Math.min(least[j], value);
    most[j] = Math.max(most[j], value);
    weightSeen[j] += weight;
    mean[j] += (weight / design.weight) * value;
  });
  for (let j = 0; j < width; j++) {
    const size = Math.max(0, most[j], -least[j]);
    unit[j] = unitFor(size);
    reach[j] = size * unit[j];
    mean[j] *= unit[j];
    squares[j] = (design.weight - weightSeen[j]) * mean[j] ** 2;
  }
  each((j, value, weight) => {
    squares[j] += weight * (value * unit[j] - mean[j]) ** 2;
  });
  for (let j = 0; j < width; j++) if (least[j] === most[j] && weightSeen[j] === design.weight) squares[j] = 0;
}
