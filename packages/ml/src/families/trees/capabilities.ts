import type { Job } from "@tildeml/compute";
import { plural, TildemlError } from "@tildeml/core";
import type { Table } from "@tildeml/frame";
import {
  type Forest,
  leafValues,
  nodeWeight,
  scoreOutOfBag,
  type TreeSettings,
  TreeShap,
  treeCount,
  treeDepth,
} from "@tildeml/trees";
import type { Capabilities, Explainer, Fact, OutOfBagScores } from "../../contract/capabilities";
import { replayTrainingSet } from "./fit";
import type { TreeModel, TreeModelData } from "./model";
import { isForest, leafKindOf } from "./scoring";
import { treeSettings } from "./settings";
import { importancesOf, summariseTrees } from "./summary";

function sizeFact(forest: Forest): Fact {
  const trees = treeCount(forest);
  let depth = 0;
  for (let tree = 0; tree < trees; tree++) depth = Math.max(depth, treeDepth(forest, tree));
  return ["Size", `${plural(trees, "tree")}, ${plural(forest.feature.length, "node")}, depth ${depth}`];
}

function treeExplainer(forest: Forest, index: number): Explainer {
  const { width, values } = leafValues(forest, forest.classes > 0 ? "shares" : "prediction");
  // A tree that drew no row has no say among classes, but counts in a regression's average.
  const voters = forest.treeStarts
    .subarray(0, -1)
    .filter((root) => forest.classes === 0 || nodeWeight(forest, root) > 0).length;
  const shap = new TreeShap(
    forest,
    Float64Array.from(forest.feature, (_, node) => values[node * width + index] / (voters || 1)),
  );
  const used = [...new Set(forest.feature)].filter((feature) => feature >= 0);
  const baseline = voters > 0 ? shap.baseline : 1 / forest.classes;
  return { baseline, used, work: 20 * forest.feature.length, explain: (row, out) => shap.explain(row, out) };
}

function* outOfBagScores(
  data: TreeModelData,
  settings: TreeSettings,
  table: Table,
  threads: number | undefined,
): Job<OutOfBagScores> {
  const { forest } = data;
  const set = yield* replayTrainingSet("outOfBag", data, table);
  const leaves = leafValues(forest, leafKindOf(data));
  const result = yield* scoreOutOfBag(forest, leaves, { ...set, classes: forest.classes }, settings, threads);
  if (!result) {
    const fault =
      "outOfBag needs the training table, with its rows in their order, and this one does not match the trees' leaves.";
    const advice = "For other rows, or a forest that Spark grew on several partitions, use evaluate.";
    throw new TildemlError("INVALID_DATA", `${fault} ${advice}`);
  }
  return { set, scores: result.sums.map((sum, at) => sum / (result.trees[Math.floor(at / leaves.width)] || NaN)) };
}

export function treeCapabilities(model: TreeModel): Capabilities {
  const { data } = model;
  const { forest, spec } = data;
  const isEnsemble = isForest(spec);
  const classifies = forest.classes > 0;
  const settings = treeSettings(spec.learner, spec, classifies);
  const leavesRowsOut = settings.bootstrap || settings.subsamplingRate < 1;
  return {
    title: `${isEnsemble ? "Random forest" : "Decision tree"} ${classifies ? "classifier" : "regression"}`,
    summary: () => summariseTrees(model),
    facts: () => [sizeFact(forest)],
    importances: () => importancesOf(forest),
    trees: { forest, isEnsemble, title: (tree) => (isEnsemble ? `Tree ${tree} of the forest` : "Decision tree") },
    explanation: {
      scale: classifies ? "probability" : "prediction",
      size: forest.feature.length,
      explainer: (index) => treeExplainer(forest, index),
    },
    outOfBag: leavesRowsOut ? (table, threads) => outOfBagScores(data, settings, table, threads) : undefined,
  };
}
