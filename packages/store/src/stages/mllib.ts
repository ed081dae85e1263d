// MLlib's older layout. It keeps no sums, no number of classes or features, and no number of categories.
import { quote } from "@tildeml/core";
import { ANY_NUMBER, damaged, MAX_CLASSES, MAX_FEATURES, type StoredMllibForest, vectorEncoder } from "@tildeml/ml";
import { type Forest, leftCategories, nodeWeight, treeCount } from "@tildeml/trees";
import * as z from "zod/mini";
import type { Folder } from "../folder";
import { double, type SavedStage, type Saving, sparkJson } from "../metadata";
import { type ForestShape, forestFromNodes, type NodeColumns } from "../nodes";
import { numberTable } from "../parquet/numbers";
import { BOOLEAN, DOUBLE, INT, list, optional, struct, writeRows } from "../parquet/write";

export const MLLIB_FOREST = "org.apache.spark.mllib.tree.model.RandomForestModel";
const CONTINUOUS = 0;
const CATEGORICAL = 1;

const NODE = {
  treeId: INT,
  nodeId: INT,
  predict: struct({ predict: DOUBLE, prob: DOUBLE }),
  impurity: DOUBLE,
  isLeaf: BOOLEAN,
  split: struct({ feature: INT, threshold: DOUBLE, featureType: INT, categories: list(DOUBLE) }),
  leftNodeId: optional(INT),
  rightNodeId: optional(INT),
  infoGain: optional(DOUBLE),
};

/** Ids are a heap's: the root is 1, and the children of i are 2i and 2i + 1. */
function* nodeRows(forest: Forest): Generator<object> {
  const { classes, feature, right, stats } = forest;
  const ids = new Int32Array(feature.length);
  for (let treeId = 0, node = 0; treeId < treeCount(forest); treeId++) {
    for (ids[node] = 1; node < forest.treeStarts[treeId + 1]; node++) {
      const nodeId = ids[node];
      const predict = forest.prediction[node];
      const isLeaf = feature[node] < 0;
      const prob = classes > 0 ? stats[node * classes + predict] / nodeWeight(forest, node) || 0 : -1;
      const row = { treeId, nodeId, predict: { predict, prob }, impurity: forest.impurity[node], isLeaf };
      if (isLeaf) {
        yield row;
        continue;
      }
      const leftNodeId = 2 * nodeId;
      const rightNodeId = 2 * nodeId + 1;
      const categorical = forest.arity[node] > 0;
      [ids[node + 1], ids[right[node]]] = [leftNodeId, rightNodeId];
      const split = {
        feature: feature[node],
        threshold: categorical ? 0 : forest.threshold[node],
        featureType: categorical ? CATEGORICAL : CONTINUOUS,
        categories: Array.from(leftCategories(forest, node)),
      };
      yield { ...row, split, leftNodeId, rightNodeId, infoGain: forest.gain[node] };
    }
  }
}

export async function writeMllibForest(folder: Folder, forest: Forest, saving: Saving): Promise<void> {
  const [algo, combiningStrategy] = forest.classes > 0 ? ["Classification", "Vote"] : ["Regression", "Average"];
  const treeWeights = new Array(treeCount(forest)).fill(double(1));
  folder.addJson(
    "metadata",
    sparkJson({
      class: MLLIB_FOREST,
      version: "1.0",
      metadata: { algo, treeAlgo: algo, combiningStrategy, treeWeights },
    }),
  );
  saving.forests.set(forest, folder.path);
  await writeRows(folder, "data", NODE, nodeRows(forest));
}

async function readNodes(parts: Uint8Array[]): Promise<NodeColumns> {
  const { rows, numbers, lists } = await numberTable(parts);
  const isLeaf = await numbers("isLeaf");
  const type = await numbers("split.featureType", NaN);
  const thresholds = await numbers("split.threshold", NaN);
  const categories = await lists("split.categories");
  const sides = [] as number[];
  const starts = new Int32Array(rows + 1);
  const numCategories = new Float64Array(rows).fill(-1);
  for (let row = 0; row < rows; row++) {
    if (type[row] === CONTINUOUS) sides.push(thresholds[row]);
    for (let at = categories.starts[row]; type[row] === CATEGORICAL && at < categories.starts[row + 1]; at++) {
      sides.push(categories.values[at]);
      numCategories[row] = Math.max(numCategories[row], categories.values[at] + 2);
    }
    starts[row + 1] = sides.length;
  }
  const child = async (path: string): Promise<Float64Array> =>
    (await numbers(path, NaN)).map((id, row) => (isLeaf[row] ? -1 : id));
  return {
    tree: await numbers("treeId"),
    id: await numbers("nodeId"),
    prediction: await numbers("predict.predict"),
    impurity: await numbers("impurity"),
    impurityStats: null,
    rawCount: new Float64Array(rows).fill(-1),
    gain: await numbers("infoGain", -1),
    leftChild: await child("leftNodeId"),
    rightChild: await child("rightNodeId"),
    featureIndex: await numbers("split.feature", -1),
    leftCategoriesOrThreshold: { values: Float64Array.from(sides), starts },
    numCategories,
  };
}

export function readMllibNodes(folder: Folder, shapeOf: (nodes: NodeColumns) => ForestShape): Promise<Forest> {
  return folder.parquet("data", async (parts) => {
    const nodes = await readNodes(parts);
    return forestFromNodes(nodes, shapeOf(nodes));
  });
}

/** One more than the largest index. */
function countOf(indexes: Float64Array, most: number): number {
  const count = indexes.reduce((largest, index) => Math.max(largest, index), 0) + 1;
  if (!Number.isInteger(count) || count > most) throw damaged(`the index ${count - 1} is out of range`);
  return count;
}

export async function readMllibForest(stage: SavedStage): Promise<StoredMllibForest> {
  const { version } = stage.fields({ version: z.string() });
  if (version !== "1.0") stage.refuse(`tildeml reads version "1.0" of MLlib's format, not ${quote(version)}`);
  const { algo, combiningStrategy, treeWeights } = stage.fields({
    metadata: z.object({
      algo: z.enum(["Classification", "Regression"]),
      combiningStrategy: z.string(),
      treeWeights: z.array(ANY_NUMBER),
    }),
  }).metadata;
  const classifies = algo === "Classification";
  const trees = treeWeights.length;
  if (
    combiningStrategy !== (classifies ? "Vote" : "Average") ||
    trees === 0 ||
    treeWeights.some((weight) => weight !== 1)
  )
    stage.refuse("a random forest votes or averages, and each of its trees has the weight 1");
  const forest = await readMllibNodes(stage.folder, ({ prediction, featureIndex }) => ({
    classes: classifies ? countOf(prediction, MAX_CLASSES) : 0,
    features: countOf(featureIndex, MAX_FEATURES),
    trees,
  }));
  const spec = {
    learner: "randomForest",
    formula: null,
    options: { type: algo.toLowerCase(), numTrees: trees },
  } as const;
  const encoder = vectorEncoder("features", "label", forest.features);
  return {
    kind: "mllibForest",
    sized: false,
    model: { kind: "trees", uid: "mllib", spec, encoder, thresholds: null, warnings: [], forest },
  };
}
