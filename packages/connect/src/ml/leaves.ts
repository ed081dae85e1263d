// Three ways to learn what reached each leaf of a forest on the server. Each gives the forest with its leaves' sums.
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { blockRow, XorShift } from "@tildeml/core";
import { columnFromCells, type NumberColumn, Table, toDoubles, type VectorColumn, Well19937c } from "@tildeml/frame";
import { type Bagging, type Forest, goesLeft, leafOf, nodeStats, treeCount } from "@tildeml/trees";
import { aggregate, extend, fn, int, named, project, type Relation, ref, unionAll } from "../plan/build";
import { fetchTable, localRelation } from "../plan/transfer";
import type { Run } from "../wire/client";
import { featureValues } from "./features";
import { scoredBy } from "./operators";
import { leavesReached, splitFeatures } from "./score-trees";
import type { RemoteSet } from "./training-set";

const copyForCounting = (outline: Forest): Forest => ({
  ...outline,
  stats: outline.stats.slice(),
  rawCount: outline.rawCount.slice(),
});

async function fetchNumbers(run: Run, relation: Relation): Promise<Float64Array[]> {
  return (await fetchTable(run, relation)).columns.map((column) => toDoubles(column as NumberColumn));
}

/** For each leaf of a tree, a sparse point that lands in it. */
export function pointsInLeaves(forest: Forest, tree: number): { leaves: number[]; points: object[] } {
  const leaves: number[] = [];
  const points: object[] = [];
  const visit = (node: number, path: readonly (readonly [split: number, left: boolean])[]): void => {
    if (forest.feature[node] >= 0) {
      visit(node + 1, [...path, [node, true]]);
      visit(forest.right[node], [...path, [node, false]]);
      return;
    }
    const indices = [...new Set(path.map(([split]) => forest.feature[split]))].sort((a, b) => a - b);
    const values = indices.map((feature) => {
      const splitsOnFeature = path.filter(([split]) => forest.feature[split] === feature);
      const categories = Array.from({ length: forest.arity[splitsOnFeature[0][0]] }, (_, category) => category);
      const candidates = [
        ...categories,
        ...splitsOnFeature.map(([split]) => forest.threshold[split]),
        Number.MAX_VALUE,
      ];
      return candidates.find((value) =>
        splitsOnFeature.every(([split, left]) => goesLeft(forest, split, value) === left),
      );
    });
    leaves.push(node);
    points.push({ size: Math.max(forest.features, 1), indices, values });
  };
  visit(forest.treeStarts[tree], []);
  return { leaves, points };
}

const TREES_PER_QUERY = 10;

/** A classification tree's raw prediction is its leaf's class weights, so one point in each leaf gives them all. */
export async function probeLeaves(run: Run, outline: Forest, trees: string[], weighted: boolean): Promise<Forest> {
  const forest = copyForCounting(outline);
  for (let first = 0; first < trees.length; first += TREES_PER_QUERY) {
    run.onProgress?.({ stage: run.stage ?? "", done: first, total: trees.length });
    const probes = trees.slice(first, first + TREES_PER_QUERY).map((model, i) => {
      const { leaves, points } = pointsInLeaves(forest, first + i);
      const columns = [columnFromCells("leaf", leaves), columnFromCells("features", points)];
      const input = { local_relation: localRelation(Table.of(["leaf", "features"], columns, leaves.length)) };
      return project(scoredBy(model, input), [ref("leaf"), ref("rawPrediction")]);
    });
    const { columns } = await fetchTable({ ...run, onProgress: undefined }, unionAll(probes));
    const [{ values: leaves }, { block }] = columns as [NumberColumn, VectorColumn];
    for (const [row, leaf] of leaves.entries()) {
      const sums = blockRow(block, row);
      nodeStats(forest, leaf).set(sums);
      forest.rawCount[leaf] = weighted ? -1 : sums.reduce((a, b) => a + b);
    }
  }
  run.onProgress?.({ stage: run.stage ?? "", done: trees.length, total: trees.length });
  return forest;
}

/**
 * Sends every training row down the trees on the server. That is exact if each tree saw each row once. Otherwise a
 * tree is taken to have drawn each row `rate` times, and its leaves keep Spark's means.
 */
export async function countLeaves(run: Run, outline: Forest, set: RemoteSet, rate: number): Promise<Forest> {
  const forest = copyForCounting(outline);
  const { classes, prediction } = forest;
  const y = ref("y");
  const w = ref("w");
  const reached = [named("leaves", leavesReached(forest, set.encoding)), named("y", set.label), named("w", set.weight)];
  const rows = extend(project(set.rows, reached), [named("leaf", fn("explode", ref("leaves")))]);
  const sums = [fn("count", int(1)), fn("sum", w), fn("sum", fn("*", w, y)), fn("sum", fn("*", fn("*", w, y), y))];
  const aliases = sums.map((sum, i) => named(`sum${i}`, sum));
  const grouped = aggregate(rows, [ref("leaf"), named("class", classes > 0 ? y : fn("double", int(0)))], aliases);
  const [leaves, labels, counts, weights, weightedSums, weightedSquares] = await fetchNumbers(run, grouped);
  for (const [row, leaf] of leaves.entries()) {
    const weight = weights[row] * rate;
    const mean = prediction[leaf];
    const variance = weightedSquares[row] / weights[row] - (weightedSums[row] / weights[row]) ** 2 || 0;
    forest.rawCount[leaf] += Math.ceil(counts[row] * rate);
    if (classes > 0) nodeStats(forest, leaf)[labels[row]] = weight;
    else nodeStats(forest, leaf).set([weight, weight * mean, weight * (variance + mean * mean)]);
  }
  return forest;
}

/** The largest training set whose bags are drawn again on the client. */
export const MAX_REDRAWN = { rows: 200_000, numbers: 5_000_000 };

/** Each call gives how often a tree drew a row of this partition: every tree for the first row, then for the next. */
function bagCounts({ seed, bootstrap, subsamplingRate: rate }: Bagging, partition: number): () => number {
  const partitionSeed = BigInt.asIntN(64, seed + BigInt(partition + 1));
  if (!bootstrap) {
    const random = new XorShift(partitionSeed);
    return () => Number(random.nextDouble() < rate);
  }
  const random = new Well19937c(partitionSeed);
  const limit = Math.exp(-rate);
  return () => {
    let count = 0;
    for (let product = random.nextDouble(); product >= limit; product *= random.nextDouble()) count++;
    return count;
  };
}

/** Fetches the features that are split on, and draws Spark's bags again from the seed. */
export async function redrawBags(run: Run, outline: Forest, set: RemoteSet, bagging: Bagging): Promise<Forest> {
  const forest = copyForCounting(outline);
  const { classes, stats, rawCount } = forest;
  const used = splitFeatures(forest);
  const values = [fn("spark_partition_id"), set.label, set.weight, ...featureValues(set.encoding, used)];
  const aliases = values.map((value, i) => named(`c${i}`, value));
  const [partitions, labels, weights, ...columns] = await fetchNumbers(run, project(set.rows, aliases));
  const features = new Float64Array(forest.features);
  let draw = (): number => 0;
  for (let row = 0; row < labels.length; row++) {
    if (row % 1024 === 0) await yieldToEventLoop();
    if (partitions[row] !== partitions[row - 1]) draw = bagCounts(bagging, partitions[row]);
    for (let i = 0; i < used.length; i++) features[used[i]] = columns[i][row];
    for (let tree = 0, trees = treeCount(forest); tree < trees; tree++) {
      const count = draw();
      if (count === 0) continue;
      const leaf = leafOf(forest, tree, features);
      const weight = count * weights[row];
      const label = labels[row];
      rawCount[leaf] += count;
      if (classes > 0) stats[leaf * classes + label] += weight;
      else for (let power = 0; power < 3; power++) stats[3 * leaf + power] += weight * label ** power;
    }
  }
  return forest;
}
