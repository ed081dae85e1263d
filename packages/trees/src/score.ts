import { alignUp, type Job, MatrixStage, type Plan, placeBlocks, threadsFor, withWorkspace } from "@tildeml/compute";
import { type Matrix, plural } from "@tildeml/core";
import { KERNELS } from "../generated/kernels";
import { binOfZero, CONTINUOUS, NO_CUTS, ORDERED, SPARSE, writeFeatureTable } from "./feature-table";
import { type FlatTrees, flatTrees } from "./flat-trees";
import { type Forest, treeCount } from "./forest";
import type { LeafValues } from "./leaf-values";
import { reserveScratch, type TreeWorkspace as Space } from "./workspace";

/** As in kernels/scoring.ts. */
const BAND = 64;
const TILE_BYTES = 256 * 1024;

/** Small trees stay in the cache anyway, so their tile is short. Large ones are read once for many rows. */
function tileRows(forest: Forest, rowBytes: number, rowsPerLane: number): number {
  const wanted = Math.max(1024, Math.min(8192, (2 * forest.feature.length) / treeCount(forest)));
  return alignUp(Math.min(wanted, TILE_BYTES / rowBytes, Math.max(BAND, rowsPerLane / 2)), BAND);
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

/** Describes the tile's columns, and gives each thread a tile that stands for rows of zeros. */
function prepareTiles(space: Space, { columns }: FlatTrees, taskRows: number, rows: number): void {
  // An odd number of cache lines keeps the columns from competing for one set of the cache.
  const tileStride = taskRows | BAND;
  writeFeatureTable(
    space,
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
  const scratch = reserveScratch(space, 4 * BAND + tileStride * columns.width).fill(0);
  for (const { place, cuts } of columns.list) {
    const zero = binOfZero(cuts ?? NO_CUTS);
    for (let at = 4 * BAND + place * tileStride; zero > 0 && at < scratch.length; at += scratch.length / space.lanes)
      scratch.fill(zero, at, at + tileStride);
  }
  space.set({ tileStride, tileColumns: space.copyOf(Uint32Array, columns.starts) });
}

/** The leaves' values in the order of the flat nodes; without any, the numbers of the nodes. */
function placeValues(space: Space, { sources }: FlatTrees, leaves: LeafValues | null): Float64Array {
  if (!leaves) return space.copyOf(Float64Array, sources);
  const { width, values } = leaves;
  const placed = space.array(Float64Array, values.length);
  for (let place = 0; place < sources.length; place++)
    for (let i = 0; i < width; i++) placed[place * width + i] = values[sources[place] * width + i];
  return placed;
}

/**
 * Hands over, some rows at a time, the sum of each row's leaf values, added tree by tree. Without leaf values it hands
 * over the node that each row reaches in each tree.
 */
export function* scoreInWaves(
  space: Space,
  forest: Forest,
  leaves: LeafValues | null,
  matrix: Matrix,
  take: (results: Float64Array, from: number) => void,
): Job<void> {
  const { rows } = matrix;
  const flat = flatTrees(forest);
  const trees = treeCount(forest);
  const width = leaves?.width ?? trees;
  const { starts, width: tileWidth } = flat.columns;
  const taskRows = tileRows(forest, tileWidth + width, rows / space.lanes);
  const blocks = placeBlocks(matrix.blocks).filter(
    ({ block, firstFeature }) => starts[firstFeature + block.width] > starts[firstFeature],
  );
  const stage = new MatrixStage(space, blocks, rows, taskRows, 8 * width);
  const scores = [0, 1].map(() => space.array(Float64Array, Math.min(stage.waveRows, rows + taskRows) * width));
  prepareTiles(space, flat, taskRows, rows);
  space.set({
    flatNodes: space.copyOf(Uint32Array, flat.nodes),
    flatTrees: space.copyOf(Uint32Array, flat.trees),
    categoryBits: space.copyOf(Uint8Array, flat.categoryBits),
    categorySets: space.copyOf(Uint32Array, flat.categorySets),
    leafValues: placeValues(space, flat, leaves),
    valuePerTree: !leaves,
    valueWidth: width,
    trees,
  });
  space.call("linkNodes", forest.feature.length);
  yield* stage.run("scoring", "scoreRows", {
    aim: (buffer) => space.set({ scores: scores[buffer] }),
    unload: (buffer, from, to) => take(scores[buffer].subarray(0, (to - from) * width), from),
  });
}

/** Hands over the sum of each row's leaves' values, some rows at a time, while the threads go on with the next. */
export function* sumLeavesInWaves(
  forest: Forest,
  leaves: LeafValues,
  matrix: Matrix,
  threads: number | undefined,
  take: (sums: Float64Array, from: number) => void,
): Job<void> {
  if (matrix.rows === 0) return;
  yield* withWorkspace(KERNELS, planScoring(forest, matrix.rows, threads), (space) =>
    scoreInWaves(space, forest, leaves, matrix, take),
  );
}

/** For each row, the sum of its leaves' values. */
export function* sumLeaves(forest: Forest, leaves: LeafValues, matrix: Matrix, threads?: number): Job<Float64Array> {
  const all = new Float64Array(matrix.rows * leaves.width);
  yield* sumLeavesInWaves(forest, leaves, matrix, threads, (sums, from) => all.set(sums, from * leaves.width));
  return all;
}
