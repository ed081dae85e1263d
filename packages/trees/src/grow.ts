import { type Job, type Plan, threadsFor, withWorkspace } from "@tildeml/compute";
import { formatCount, plural, storedCount, TildemlError } from "@tildeml/core";
import { KERNELS } from "../generated/kernels";
import { drawBags, expectedEntries } from "./bags";
import { binnedBytes, binTable } from "./bins";
import { type Forest, statCount } from "./forest";
import { type Budget, Rounds } from "./rounds";
import { featuresPerNode, type TreeData, type TreeSettings, totalWeight } from "./settings";
import { findThresholds } from "./thresholds";
import type { TreeWorkspace } from "./workspace";

/** A list entry has 27 bits for its row. */
const MAX_ROWS = 2 ** 27 - 1;

function plan(data: TreeData, settings: TreeSettings, threads: number | undefined): Plan {
  const { matrix, arities, classes } = data;
  const { numTrees, maxDepth, maxBins } = settings;
  const entries = expectedEntries(matrix.rows, settings);
  const stored = matrix.blocks.reduce((sum, block) => sum + storedCount(block, 0, matrix.rows), 0);
  const drawn = Math.min(featuresPerNode(settings, arities.length, classes), stored / matrix.rows);
  const histogram = 32 * statCount(data) * Math.min(maxBins, matrix.rows) * Math.ceil(drawn / 8);
  return {
    what: `Growing ${plural(numTrees, "tree")} on ${plural(matrix.rows, "row")} of ${plural(arities.length, "feature")}`,
    advice: "Lower numTrees, subsamplingRate or maxDepth, use fewer rows, or fit on a Spark cluster.",
    threads: threadsFor(stored + (entries * Math.min(maxDepth, Math.log2(matrix.rows)) * (drawn + 2)) / 8, threads),
    bytes:
      binnedBytes(data) + 4 * entries + (matrix.rows * numTrees) / 4 + 100 * numTrees + (classes > 256 ? histogram : 0),
  };
}

function budgetOf(costs: number[], drawn: number, data: TreeData, { maxMemoryInMB }: TreeSettings): Budget {
  const sorted = Float64Array.from(costs).sort();
  const sum = (part: Float64Array): number => part.reduce((a, b) => a + b, 0);
  const bins = drawn === costs.length ? Infinity : Math.floor((maxMemoryInMB * 2 ** 20) / (8 * statCount(data)));
  return { bins, minPerNode: sum(sorted.subarray(0, drawn)), maxPerNode: sum(sorted.subarray(costs.length - drawn)) };
}

/** Grows the trees that Spark grows from the same numbers in one partition. */
export function* growForest(data: TreeData, settings: TreeSettings, threads?: number): Job<Forest> {
  const { matrix, arities, classes } = data;
  if (matrix.rows > MAX_ROWS) {
    throw new TildemlError(
      "LIMIT_EXCEEDED",
      `Trees learn from at most ${formatCount(MAX_ROWS)} rows. Fit on a Spark cluster.`,
    );
  }
  const maxBins = Math.min(settings.maxBins, matrix.rows);
  const drawn = featuresPerNode(settings, arities.length, classes);
  return yield* withWorkspace(KERNELS, plan(data, settings, threads), function* (workspace) {
    const thresholds = yield* workspace.temporarily(findThresholds(workspace, data, maxBins, settings.seed));
    const costs = yield* binTable(workspace, data, thresholds, maxBins);
    const bags = yield* drawBags(workspace, matrix.rows, settings);
    workspace.set({
      classes,
      features: arities.length,
      featuresPerNode: drawn,
      entropy: settings.impurity === "entropy",
      maxDepth: settings.maxDepth,
      minInstances: settings.minInstancesPerNode,
      minWeight: settings.minWeightFractionPerNode * totalWeight(data),
      minGain: settings.minInfoGain,
      learnsMissingSide: settings.missingSide === "best",
      mergesLeaves: settings.mergeLeaves,
      sortsByShare: settings.sortsByShare,
    });
    yield* new Rounds(workspace, matrix.rows, budgetOf(costs, drawn, data, settings)).grow(bags, settings);
    return yield* collectTrees(workspace, data, settings.numTrees);
  });
}

function* collectTrees(workspace: TreeWorkspace, data: TreeData, trees: number): Job<Forest> {
  const treeStarts = workspace.array(Int32Array, trees + 1).fill(0);
  const treeCategoryStarts = workspace.array(Int32Array, trees + 1).fill(0);
  workspace.set({ treeStarts, treeCategoryStarts });
  yield* workspace.run("pruneTree", trees);
  for (let tree = 0; tree < trees; tree++) {
    treeStarts[tree + 1] += treeStarts[tree];
    treeCategoryStarts[tree + 1] += treeCategoryStarts[tree];
  }
  const nodes = treeStarts[trees];
  const out = {
    outFeature: workspace.array(Int32Array, nodes),
    outThreshold: workspace.array(Float64Array, nodes),
    outMissingLeft: workspace.array(Uint8Array, nodes),
    outRight: workspace.array(Int32Array, nodes),
    outArity: workspace.array(Int32Array, nodes),
    outCategoryStarts: workspace.array(Int32Array, nodes + 1).fill(0, 0, 1),
    outCategories: workspace.array(Int32Array, treeCategoryStarts[trees]),
    outStats: workspace.array(Float64Array, nodes * statCount(data)),
    outRawCount: workspace.array(Float64Array, nodes),
    outImpurity: workspace.array(Float64Array, nodes),
    outGain: workspace.array(Float64Array, nodes),
    outPrediction: workspace.array(Float64Array, nodes),
  };
  workspace.set(out);
  yield* workspace.run("flattenTree", trees);
  return {
    classes: data.classes,
    features: data.arities.length,
    treeStarts: treeStarts.slice(),
    feature: out.outFeature.slice(),
    threshold: out.outThreshold.slice(),
    ...(out.outMissingLeft.includes(1) && { missingLeft: out.outMissingLeft.slice() }),
    right: out.outRight.slice(),
    arity: out.outArity.slice(),
    categoryStarts: out.outCategoryStarts.slice(),
    categories: out.outCategories.slice(),
    stats: out.outStats.slice(),
    rawCount: out.outRawCount.slice(),
    impurity: out.outImpurity.slice(),
    gain: out.outGain.slice(),
    prediction: out.outPrediction.slice(),
  };
}
