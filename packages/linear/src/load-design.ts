import { type Job, placeBlocks } from "@tildeml/compute";
import { type Matrix, totalWidth } from "@tildeml/core";
import { loadDense, varies } from "./dense-design";
import { type Design, designShape, type LinearWorkspace, type RowValues, TILE_ROWS, tileBytes } from "./design";
import type { RegressionData } from "./glm/types";
import { loadSparse } from "./sparse-design";
import { dot, sum } from "./vectors";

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

/**
 * Measures each feature, and copies the sparse ones and every `keptStep`-th tile into shared memory. `mayEstimate` saves
 * a pass over the rows, by measuring the dense features on those tiles alone if they all vary there.
 */
export function* loadDesign(
  workspace: LinearWorkspace,
  data: RegressionData & RowValues,
  keptStep: number = keptStepFor(data.matrix),
  mayEstimate = false,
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
    isEstimated: mayEstimate && keptStep > 1,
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
  workspace.set({
    tiles: workspace.reserve(keptBytes(matrix, keptStep)),
    threadTiles: workspace.reserve(keptStep === 1 ? 0 : workspace.lanes * tileBytes(dense)),
    keptStep,
    tileCount: tiles,
    denseUsed,
    dense,
    columns,
    weighted: !!weights,
  });
  yield* loadDense(workspace, design, denseBlocks);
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
  design.deviation.set(
    design.deviation.map((squares, j) => (divisor > 0 && varies(design, j) ? Math.sqrt(squares / divisor) : 0)),
  );
  return design;
}

/** Σw² / Σw, even if the squares overflow. */
function meanOwnWeight(weights: Float64Array, total: number): number {
  const squares = dot(weights, weights);
  return squares < Infinity ? squares / total : weights.reduce((mean, weight) => mean + weight * (weight / total), 0);
}
