import { alignUp, type Job, MatrixStage, type Plan, placeBlocks, threadsFor, withWorkspace } from "@tildeml/compute";
import { type Matrix, plural } from "@tildeml/core";
import { KERNELS } from "../generated/kernels";
import { binOfZero, CONTINUOUS, NO_CUTS, ORDERED, SPARSE, writeFeatureTable } from "./feature-table";
import { type FlatTrees, flatTrees } from "./flat-trees";
import { type Forest, treeCount } from "./forest";
import type { LeafValues } from "./leaf-values";
import { reserveScratch, type TreeWorkspace } from "./workspace";

/** How many rows go down a tree together. It must match `BAND` in kernels/scoring.ts. */
const BAND_ROWS = 64;
const TILE_BYTES = 256 * 1024;

/**
 * How many rows a thread scores at once. Small trees stay in the CPU cache, so few rows will do. Large trees get more
 * rows, to spread the cost of reading their nodes.
 */
function tileRows(forest: Forest, rowBytes: number, rowsPerLane: number): number {
  const wanted = Math.max(1024, Math.min(8192, (2 * forest.feature.length) / treeCount(forest)));
  return alignUp(Math.min(wanted, TILE_BYTES / rowBytes, Math.max(BAND_ROWS, rowsPerLane / 2)), BAND_ROWS);
}

export function planScoring(forest: Forest, rows: number, threads: number | undefined): Plan {
  const { nodes, columns } = flatTrees(forest);
  return {
    what: `Scoring ${plural(rows, "row")} with ${plural(forest.feature.length, "node")}`,
    advice: "Use a smaller forest.",
    threads: threadsFor(rows * (treeCount(forest) * 2 + columns.width), threads),
    bytes: nodes.byteLength + 8 * forest.feature.length * Math.max(1, forest.classes),
  };
}

/** Describes the tile's columns, and fills each thread's tile with the bins of the value 0. */
function prepareTiles(workspace: TreeWorkspace, { columns }: FlatTrees, taskRows: number, rows: number): void {
  // An odd number of cache lines keeps the columns from competing for one set of the cache.
  const tileStride = taskRows | BAND_ROWS;
  writeFeatureTable(
    workspace,
    columns.list.map(({ place, cuts, missingLeft }) => ({
      kind: cuts ? CONTINUOUS : ORDERED,
      bins: 1 + (cuts?.length ?? 0),
      column: place * tileStride,
      firstCell: SPARSE,
      cuts: cuts ?? NO_CUTS,
      missingBin: missingLeft ? 0 : undefined,
      gridded: rows >= 1024,
    })),
  );
  const scratch = reserveScratch(workspace, 4 * BAND_ROWS + tileStride * columns.width).fill(0);
  for (const { place, cuts } of columns.list) {
    const zero = binOfZero(cuts ?? NO_CUTS);
    for (
      let at = 4 * BAND_ROWS + place * tileStride;
      zero > 0 && at < scratch.length;
      at += scratch.length / workspace.lanes
    )
      scratch.fill(zero, at, at + tileStride);
  }
  workspace.set({ tileStride, tileColumns: workspace.copyOf(Uint32Array, columns.starts) });
}

/** Copies the leaf values to the workspace, in the order of the flat nodes. Without any, it copies the node numbers. */
function copyLeafValues(workspace: TreeWorkspace, { sources }: FlatTrees, leaves: LeafValues | null): Float64Array {
  if (!leaves) return workspace.copyOf(Float64Array, sources);
  const { width, values } = leaves;
  const copied = workspace.array(Float64Array, values.length);
  for (let node = 0; node < sources.length; node++)
    for (let i = 0; i < width; i++) copied[node * width + i] = values[sources[node] * width + i];
  return copied;
}

/**
 * Scores the rows in batches, and passes `onResults` the sum of each row's leaf values, added tree by tree. Without
 * leaf values, it passes the node that each row reaches in each tree.
 */
export function* scoreInWaves(
  workspace: TreeWorkspace,
  forest: Forest,
  leaves: LeafValues | null,
  matrix: Matrix,
  onResults: (results: Float64Array, from: number) => void,
): Job<void> {
  const { rows } = matrix;
  const flat = flatTrees(forest);
  const trees = treeCount(forest);
  const width = leaves?.width ?? trees;
  const { starts, width: tileWidth } = flat.columns;
  const taskRows = tileRows(forest, tileWidth + width, rows / workspace.lanes);
  const blocks = placeBlocks(matrix.blocks).filter(
    ({ block, firstFeature }) => starts[firstFeature + block.width] > starts[firstFeature],
  );
  const matrixStage = new MatrixStage(workspace, blocks, rows, taskRows, { resultBytesPerRow: 8 * width });
  const scores = [0, 1].map(() =>
    workspace.array(Float64Array, Math.min(matrixStage.waveRows, rows + taskRows) * width),
  );
  prepareTiles(workspace, flat, taskRows, rows);
  workspace.set({
    flatNodes: workspace.copyOf(Uint32Array, flat.nodes),
    flatTrees: workspace.copyOf(Uint32Array, flat.trees),
    categoryBits: workspace.copyOf(Uint8Array, flat.categoryBits),
    categorySets: workspace.copyOf(Uint32Array, flat.categorySets),
    leafValues: copyLeafValues(workspace, flat, leaves),
    valuePerTree: !leaves,
    valueWidth: width,
    trees,
  });
  workspace.call("linkNodes", forest.feature.length);
  yield* matrixStage.run("scoring", "scoreRows", {
    setOutput: (buffer) => workspace.set({ scores: scores[buffer] }),
    readOutput: (buffer, from, to) => onResults(scores[buffer].subarray(0, (to - from) * width), from),
  });
}

/** Passes `onResults` the sums of leaf values for each batch of rows, while the threads score the next batch. */
export function* sumLeavesInWaves(
  forest: Forest,
  leaves: LeafValues,
  matrix: Matrix,
  threads: number | undefined,
  onResults: (sums: Float64Array, from: number) => void,
): Job<void> {
  if (matrix.rows === 0) return;
  yield* withWorkspace(KERNELS, planScoring(forest, matrix.rows, threads), (workspace) =>
    scoreInWaves(workspace, forest, leaves, matrix, onResults),
  );
}

/** For each row, the sum of its leaves' values. */
export function* sumLeaves(forest: Forest, leaves: LeafValues, matrix: Matrix, threads?: number): Job<Float64Array> {
  const all = new Float64Array(matrix.rows * leaves.width);
  yield* sumLeavesInWaves(forest, leaves, matrix, threads, (sums, from) => all.set(sums, from * leaves.width));
  return all;
}
