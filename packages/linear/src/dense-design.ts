// Shifts, scales and measures the dense features, and loads the tiles that are kept.
import { type Job, MatrixStage, type PlacedBlock } from "@tildeml/compute";
import type { DenseBlock } from "@tildeml/core";
import { type Design, type LinearWorkspace, stagedBlocks, TILE_ROWS, unitFor } from "./design";
import { addScaled, sum } from "./vectors";

/**
 * A feature counts as constant if its standard deviation is below this share of its mean, as in R's `glm`. Otherwise
 * its coefficient would be so large that the margins lost almost all their precision.
 */
const MIN_RELATIVE_SPREAD = 1e-11;

/** While `deviation` still holds sums of squares. */
export function varies({ deviation, weight, mean, shift }: Design, feature: number): boolean {
  return Math.sqrt(deviation[feature] / weight) > MIN_RELATIVE_SPREAD * Math.abs(mean[feature] + shift[feature]);
}

/** The rows of the tiles that are kept. */
function sampleOf({ rows, tiles, keptStep }: Design, { width, values }: DenseBlock): DenseBlock {
  const sample = new Float64Array(Math.ceil(tiles / keptStep) * TILE_ROWS * width);
  let filled = 0;
  for (let first = 0; first < rows; first += keptStep * TILE_ROWS) {
    const end = Math.min(rows, first + TILE_ROWS) * width;
    for (let at = first * width; at < end; at++) sample[filled++] = values[at];
  }
  return { kind: "dense", width, values: sample.subarray(0, filled) };
}

interface Loaded {
  /** For each task in turn: Σwx, Σwx² and the largest |x| of each dense column. */
  readonly moments: Float64Array;
  /** Of the rows that were measured. */
  readonly weight: number;
}

function* loadTiles(workspace: LinearWorkspace, design: Design): Job<Loaded> {
  const { dense, keptStep, rowValues, isEstimated } = design;
  const measured = (block: DenseBlock): DenseBlock => (isEstimated ? sampleOf(design, block) : block);
  const blocks = stagedBlocks(design).map(({ block, firstFeature }) => ({
    block: measured(block as DenseBlock),
    firstFeature,
  }));
  const rows = blocks[0].block.values.length;
  const taskRows = TILE_ROWS * Math.min(16, Math.ceil(512 / dense));
  const moments = workspace.array(Float64Array, 3 * dense * Math.ceil(rows / taskRows));
  workspace.set({ moments, keptStep: isEstimated ? 1 : keptStep });
  yield* new MatrixStage(workspace, blocks, rows, taskRows).run("loading", "loadRows");
  workspace.set({ keptStep });
  // The weights, if there are any, are the first block.
  return { moments, weight: rowValues.weights ? sum(blocks[0].block.values) : rows };
}

/** Up to 31 rows that have weight, spread over the table. */
function typicalRows({ rows, rowValues: { weights } }: Design): number[] {
  const picked: number[] = [];
  for (let row = 0; row < rows; row++) {
    if (weights?.[row] === 0) continue;
    picked.push(row);
    row += Math.floor(rows / 31);
  }
  return picked;
}

/** Tells the kernels each dense feature's shift and unit. */
function setTransforms(workspace: LinearWorkspace, { dense, column, shift, unit }: Design): void {
  const shifts = workspace.array(Float64Array, dense);
  const units = workspace.array(Float64Array, dense);
  for (const [feature, own] of column.entries()) {
    if (own >= dense) continue;
    shifts[own] = shift[feature];
    units[own] = unit[feature];
  }
  workspace.set({ shifts, units });
}

function chooseShifts(design: Design, blocks: readonly PlacedBlock[]): void {
  const sample = typicalRows(design);
  for (const { block, firstFeature } of blocks) {
    for (let j = 0; j < block.width; j++) {
      const values = Float64Array.from(sample, (row) => (block as DenseBlock).values[row * block.width + j]).sort();
      design.shift[firstFeature + j] = values[sample.length >> 1] * design.unit[firstFeature + j];
    }
  }
}

function* measure(workspace: LinearWorkspace, design: Design, features: readonly number[]): Job<void> {
  const { dense, column, mean, deviation, maxAbs } = design;
  const { moments, weight } = yield* loadTiles(workspace, design);
  for (const feature of features) {
    let total = 0;
    let squares = 0;
    let largest = 0;
    for (let at = 3 * column[feature]; at < moments.length; at += 3 * dense) {
      total += moments[at];
      squares += moments[at + 1];
      largest = Math.max(largest, moments[at + 2]);
    }
    mean[feature] = total / weight;
    deviation[feature] = (squares - total * mean[feature]) * (design.weight / weight);
    maxAbs[feature] = largest;
  }
}

/** Leaves sums of squares in `deviation`. `blocks` are the dense ones, each with its first feature. */
export function* loadDense(workspace: LinearWorkspace, design: Design, blocks: readonly PlacedBlock[]): Job<void> {
  const { unit, maxAbs } = design;
  const features = blocks.flatMap(({ block, firstFeature }) =>
    Array.from({ length: block.width }, (_, j) => firstFeature + j),
  );
  if (features.length === 0 && design.keptStep === 0) return;
  for (;;) {
    chooseShifts(design, blocks);
    setTransforms(workspace, design);
    yield* workspace.temporarily(measure(workspace, design, features));
    const extreme = features.filter((j) => unit[j] === 1 && unitFor(maxAbs[j]) !== 1);
    if (design.isEstimated && (extreme.length > 0 || !features.every((j) => varies(design, j))))
      design.isEstimated = false;
    else if (extreme.length === 0) return;
    else for (const j of extreme) unit[j] = unitFor(maxAbs[j]);
  }
}

/** For a model without an intercept, which would absorb the shifts. */
export function* removeShifts(workspace: LinearWorkspace, design: Design): Job<void> {
  addScaled(design.mean, 1, design.shift);
  design.shift.fill(0);
  setTransforms(workspace, design);
  if (design.keptStep > 0) yield* workspace.temporarily(loadTiles(workspace, design));
}
