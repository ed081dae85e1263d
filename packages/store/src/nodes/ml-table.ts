// Spark ML's table of nodes, for one tree or several.
import { plural } from "@tildeml/core";
import { damaged, type ForestShape, type SparkColumns } from "@tildeml/ml";
import { type Forest, treeCount } from "@tildeml/trees";
import type { Folder } from "../folder";
import { metadataLine, SPARK_ML } from "../metadata";
import { numberTable } from "../parquet/numbers";
import { readRows } from "../parquet/read";
import { writeRows } from "../parquet/write";
import { forestFromNodes, nodeRow } from "./columns";

const NODE: SparkColumns = {
  id: "integer",
  prediction: "double",
  impurity: "double",
  impurityStats: { list: "double" },
  rawCount: "long",
  gain: "double",
  leftChild: "integer",
  rightChild: "integer",
  split: {
    struct: { featureIndex: "integer", leftCategoriesOrThreshold: { list: "double" }, numCategories: "integer" },
  },
};

function* nodeRows(forest: Forest, isEnsemble: boolean): Generator<object> {
  for (let treeID = 0, node = 0; treeID < treeCount(forest); treeID++) {
    for (; node < forest.treeStarts[treeID + 1]; node++) {
      const nodeData = nodeRow(forest, treeID, node);
      yield isEnsemble ? { treeID, nodeData } : nodeData;
    }
  }
}

export function writeNodes(folder: Folder, forest: Forest, isEnsemble: boolean): Promise<void> {
  const columns: SparkColumns = isEnsemble ? { treeID: "integer", nodeData: { struct: NODE } } : NODE;
  return writeRows(folder, "data", columns, nodeRows(forest, isEnsemble));
}

export function writeTreeList(folder: Folder, treeClass: string, uid: string, trees: number): Promise<void> {
  const rows = Array.from({ length: trees }, (_, treeID) => ({
    treeID,
    metadata: metadataLine(SPARK_ML + treeClass, `${uid}_${treeID}`, {}),
    weights: 1,
  }));
  return writeRows(folder, "treesMetadata", { treeID: "integer", metadata: "string", weights: "double" }, rows);
}

/** Spark 4.3 renames these columns, so they are read by position. */
async function checkTreeList(parts: Uint8Array[], trees: number): Promise<void> {
  const rows = (await readRows(parts)).map((row) => Object.values(row));
  const ids = new Set(rows.map(([id]) => id));
  if (rows.length !== trees || !rows.every((_, id) => ids.has(id)))
    throw damaged(`it does not list the ${plural(trees, "tree")}`);
  if (rows.some(([, , weight]) => weight !== 1)) throw damaged("a tree's weight is not 1");
}

export async function readNodes(folder: Folder, shape: ForestShape, isEnsemble: boolean): Promise<Forest> {
  if (isEnsemble) await folder.parquet("treesMetadata", (parts) => checkTreeList(parts, shape.trees));
  return folder.parquet("data", async (parts) => {
    const { rows, numbers, lists } = await numberTable(parts);
    const node = isEnsemble ? "nodeData." : "";
    const columns = {
      tree: isEnsemble ? await numbers("treeID") : new Float64Array(rows),
      id: await numbers(`${node}id`),
      prediction: await numbers(`${node}prediction`),
      impurity: await numbers(`${node}impurity`),
      impurityStats: await lists(`${node}impurityStats`),
      // Spark 2 kept no counts.
      rawCount: await numbers(`${node}rawCount`, -1),
      gain: await numbers(`${node}gain`),
      leftChild: await numbers(`${node}leftChild`),
      rightChild: await numbers(`${node}rightChild`),
      featureIndex: await numbers(`${node}split.featureIndex`),
      leftCategoriesOrThreshold: await lists(`${node}split.leftCategoriesOrThreshold`),
      numCategories: await numbers(`${node}split.numCategories`),
    };
    return forestFromNodes(columns, shape);
  });
}
