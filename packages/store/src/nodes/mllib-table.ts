// MLlib's older table of nodes. It keeps no sums, no number of classes or features, and no number of categories.
import { damaged, type ForestShape, MAX_CLASSES, MAX_FEATURES, type SparkColumns } from "@tildeml/ml";
import { type Forest, leftCategories, nodeWeight, treeCount } from "@tildeml/trees";
import type { Folder } from "../folder";
import { numberTable } from "../parquet/numbers";
import { writeRows } from "../parquet/write";
import { forestFromNodes, type NodeColumns } from "./columns";

const CONTINUOUS = 0;
const CATEGORICAL = 1;

const NODE: SparkColumns = {
  treeId: "integer",
  nodeId: "integer",
  predict: { struct: { predict: "double", prob: "double" } },
  impurity: "double",
  isLeaf: "boolean",
  split: {
    struct: { feature: "integer", threshold: "double", featureType: "integer", categories: { list: "double" } },
  },
  leftNodeId: { optional: "integer" },
  rightNodeId: { optional: "integer" },
  infoGain: { optional: "double" },
};

/** Nodes are numbered as in a binary heap: the root is 1, and the children of i are 2i and 2i + 1. */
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
      ids[node + 1] = leftNodeId;
      ids[right[node]] = rightNodeId;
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

export function writeMllibNodes(folder: Folder, forest: Forest): Promise<void> {
  return writeRows(folder, "data", NODE, nodeRows(forest));
}

async function readColumns(parts: Uint8Array[]): Promise<NodeColumns> {
  const { rows, numbers, lists } = await numberTable(parts);
  const isLeaf = await numbers("isLeaf");
  const type = await numbers("split.featureType", NaN);
  const thresholds = await numbers("split.threshold", NaN);
  const categories = await lists("split.categories");
  const splitValues: number[] = [];
  const starts = new Int32Array(rows + 1);
  const numCategories = new Float64Array(rows).fill(-1);
  for (let row = 0; row < rows; row++) {
    if (type[row] === CONTINUOUS) splitValues.push(thresholds[row]);
    for (let at = categories.starts[row]; type[row] === CATEGORICAL && at < categories.starts[row + 1]; at++) {
      splitValues.push(categories.values[at]);
      numCategories[row] = Math.max(numCategories[row], categories.values[at] + 2);
    }
    starts[row + 1] = splitValues.length;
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
    leftCategoriesOrThreshold: { values: Float64Array.from(splitValues), starts },
    numCategories,
  };
}

/** One more than the largest index. */
function countOf(indexes: Float64Array, max: number): number {
  const count = indexes.reduce((largest, index) => Math.max(largest, index), 0) + 1;
  if (!Number.isInteger(count) || count > max) throw damaged(`the index ${count - 1} is out of range`);
  return count;
}

export function readMllibNodes(
  folder: Folder,
  shape: Partial<ForestShape> & Pick<ForestShape, "trees">,
): Promise<Forest> {
  return folder.parquet("data", async (parts) => {
    const nodes = await readColumns(parts);
    const classes = shape.classes ?? countOf(nodes.prediction, MAX_CLASSES);
    const features = shape.features ?? countOf(nodes.featureIndex, MAX_FEATURES);
    return forestFromNodes(nodes, { classes, features, trees: shape.trees });
  });
}
