import { type Job, MatrixStage, type PlacedBlock, placeBlocks } from "@tildeml/compute";
import { type DenseBlock, type Matrix, totalWidth } from "@tildeml/core";
import {
  type Design,
  designShape,
  type LinearWorkspace,
  type RowValues,
  stagedBlocks,
  TILE_ROWS,
  tileBytes,
  unitFor,
} from "./design";
import type { RegressionData } from "./glm/types";
import { loadSparse } from "./sparse-design";
import { addScaled, dot, sum } from "./vectors";

/**
 * A feature counts as constant if its standard deviation is below this share of its mean, as in R's `glm`. Otherwise
 * its coefficient would be so large that the margins lost almost all their precision.
 */
const MIN_RELATIVE_SPREAD = 1e-11;

/** Dense features up to this size are kept in shared memory. Of a larger table, only a sample is. */
const MAX_KEPT_BYTES = 640 * 2 ** 20;
const SAMPLE_BYTES = 64 * 2 ** 20;

/** The `keptStep` for a solver that makes many passes. It is odd, to miss repeating patterns in the rows. */
export function keptStepFor(matrix: Matrix, maxBytes: number = MAX_KEPT_BYTES): number {
  const bytes = (matrix.rows / TILE_ROWS) * tileBytes(designShape(matrix).dense);
  return bytes <= maxBytes ? 1 : Math.ceil(bytes / SAMPLE_BYTES) | 1;
}

function keptBytes(matrix: Matrix, keptStep: number): number {
  return keptStep && Math.ceil(matrix.rows / TILE_ROWS / keptStep) * tileBytes(designShape(matrix).dense);
}

/** The shared memory that `loadDesign` is sure to take. */
export function designBytes(matrix: Matrix, keptStep: number = keptStepFor(matrix)): number {
  const { entries } = designShape(matrix);
  const bytesPerEntry = matrix.blocks.some(({ kind, values }) => kind === "sparse" && values) ? 12 : 4;
  return keptBytes(matrix, keptStep) + bytesPerEntry * entries;
}

/** Measures each feature, and copies the sparse ones and every `keptStep`-th tile into shared memory. */
export function* loadDesign(
  workspace: LinearWorkspace,
  data: RegressionData & RowValues,
  keptStep: number = keptStepFor(data.matrix),
): Job<Design> {
  const { matrix, weights } = data;
  const { denseUsed, dense, columns, entries } = designShape(matrix);
  const features = totalWidth(matrix.blocks);
  const tiles = Math.ceil(matrix.rows / TILE_ROWS);
  const perFeature = (): Float64Array => new Float64Array(features);
  const column = new Int32Array(features);
  const placed = placeBlocks(matrix.blocks);
  const next = { dense: 1, sparse: dense };
  for (const { block, firstFeature } of placed) {
    for (let j = 0; j < block.width; j++) column[firstFeature + j] = next[block.kind]++;
  }
  const denseBlocks = placed.filter(({ block }) => block.kind === "dense" && block.width > 0);
  const weight = weights ? sum(weights) : matrix.rows;
  const design: Design = {
    rows: matrix.rows,
    tiles,
    keptStep,
    denseBlocks: denseBlocks.map(({ block, firstFeature }) => ({ block, firstFeature: column[firstFeature] })),
    rowValues: { labels: data.labels, weights, offsets: data.offsets },
    dense,
    columns,
    weight,
    varianceDivisor: weight - (weights ? meanOwnWeight(weights, weight) : 1),
    entriesPerRow: entries / matrix.rows,
    column,
    unit: perFeature().fill(1),
    shift: perFeature(),
    mean: perFeature(),
    deviation: perFeature(),
    maxAbs: perFeature(),
  };
  const shifts = workspace.array(Float64Array, dense);
  const units = workspace.array(Float64Array, dense);
  workspace.set({
    tiles: workspace.reserve(keptBytes(matrix, keptStep)),
    threadTiles: workspace.reserve(keptStep === 1 ? 0 : workspace.lanes * tileBytes(dense)),
    keptStep,
    shifts,
    units,
    tileCount: tiles,
    denseUsed,
    dense,
    columns,
    weighted: !!weights,
  });
  do yield* workspace.temporarily(loadDense(workspace, data, denseBlocks, design, { shifts, units }));
  while (rescaleExtremes(design, denseBlocks));
  if (columns > dense)
    yield* loadSparse(
      workspace,
      data,
      placed.filter(({ block }) => block.kind === "sparse"),
      design,
      entries,
    );

  // Until here `deviation` holds sums of squares.
  const divisor = design.varianceDivisor;
  const varies = (squares: number, j: number): boolean =>
    Math.sqrt(squares / design.weight) > MIN_RELATIVE_SPREAD * Math.abs(design.mean[j] + design.shift[j]);
  design.deviation.set(
    design.deviation.map((squares, j) => (divisor > 0 && varies(squares, j) ? Math.sqrt(squares / divisor) : 0)),
  );
  return design;
}

/** For a model without an intercept, which would absorb the shifts. */
export function* removeShifts(workspace: LinearWorkspace, design: Design): Job<void> {
  const { dense, mean, shift, keptStep } = design;
  addScaled(mean, 1, shift);
  shift.fill(0);
  workspace.set({ shifts: workspace.array(Float64Array, dense).fill(0) });
  if (keptStep > 0) yield* workspace.temporarily(loadTiles(workspace, design));
}

/** Loads the tiles that are kept. Gives Σwx, Σwx² and the largest |x| of each dense column, for each task in turn. */
function* loadTiles(workspace: LinearWorkspace, design: Design): Job<Float64Array> {
  const { dense, rows } = design;
  const taskRows = TILE_ROWS * Math.min(16, Math.ceil(512 / dense));
  const moments = workspace.array(Float64Array, 3 * dense * Math.ceil(rows / taskRows));
  workspace.set({ moments });
  yield* new MatrixStage(workspace, stagedBlocks(design), rows, taskRows).run("loading", "loadRows");
  return moments;
}

/** Σw² / Σw, even if the squares overflow. */
function meanOwnWeight(weights: Float64Array, total: number): number {
  const squares = dot(weights, weights);
  return squares < Infinity ? squares / total : weights.reduce((mean, weight) => mean + weight * (weight / total), 0);
}

/** Up to 31 rows that have weight, spread over the table. */
function typicalRows({ matrix: { rows }, weights }: RegressionData): number[] {
  const picked: number[] = [];
  for (let row = 0; row < rows; row++) {
    if (weights?.[row] === 0) continue;
    picked.push(row);
    row += Math.floor(rows / 31);
  }
  return picked;
}

function* loadDense(
  workspace: LinearWorkspace,
  data: RegressionData,
  blocks: PlacedBlock[],
  design: Design,
  { shifts, units }: Record<"shifts" | "units", Float64Array>,
): Job<void> {
  const { dense, column, unit, shift, mean, deviation, maxAbs } = design;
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
  const moments =
    features.length > 0 || design.keptStep > 0 ? yield* loadTiles(workspace, design) : new Float64Array(0);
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
