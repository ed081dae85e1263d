import { plural } from "@tildeml/core";
import { damaged, MAX_CLASSES, MAX_FEATURES, MAX_NODES, type StoredTrees, whole } from "@tildeml/ml";
import { type Forest, treeCount } from "@tildeml/trees";
import type { Folder } from "../folder";
import { metadataLine, type SavedStage, type Saving, SPARK_ML, writeMetadata, writeNotForSpark } from "../metadata";
import { type ForestShape, forestFromNodes, nodeRow } from "../nodes";
import { numberTable } from "../parquet/numbers";
import { readRows } from "../parquet/read";
import { DOUBLE, INT, LONG, list, struct, TEXT, writeRows } from "../parquet/write";
import { kindOf, type LearnerKind } from "./params";

const NODE = {
  id: INT,
  prediction: DOUBLE,
  impurity: DOUBLE,
  impurityStats: list(DOUBLE),
  rawCount: LONG,
  gain: DOUBLE,
  leftChild: INT,
  rightChild: INT,
  split: struct({ featureIndex: INT, leftCategoriesOrThreshold: list(DOUBLE), numCategories: INT }),
};

function* nodeRows(forest: Forest, inForest: boolean): Generator<object> {
  for (let treeID = 0, node = 0; treeID < treeCount(forest); treeID++) {
    for (; node < forest.treeStarts[treeID + 1]; node++) {
      const nodeData = nodeRow(forest, treeID, node);
      yield inForest ? { treeID, nodeData } : nodeData;
    }
  }
}

export async function writeTrees(
  folder: Folder,
  { uid, spec, forest }: StoredTrees,
  params: object,
  saving: Saving,
): Promise<void> {
  const inForest = spec.learner === "randomForest";
  // Spark's regressor divides by the param, so that must be the real count too.
  const numTrees = inForest ? treeCount(forest) : undefined;
  const sizes = { numFeatures: forest.features, numClasses: forest.classes || undefined, numTrees };
  const reason =
    'some splits send missing numbers left, and it sends them all right (missingSide: "right" avoids that)';
  if (forest.missingLeft) writeNotForSpark(folder, uid, reason, saving);
  else writeMetadata(folder, kindOf(spec).model, uid, { ...params, numTrees }, sizes);
  saving.forests.set(forest, folder.path);
  await writeRows(
    folder,
    "data",
    inForest ? { treeID: INT, nodeData: struct(NODE) } : NODE,
    nodeRows(forest, inForest),
  );
  if (!numTrees) return;
  const treeClass = SPARK_ML + kindOf({ ...spec, learner: "decisionTree" }).model;
  const trees = Array.from({ length: numTrees }, (_, treeID) => ({
    treeID,
    metadata: metadataLine(treeClass, `${uid}_${treeID}`, {}),
    weights: 1,
  }));
  await writeRows(folder, "treesMetadata", { treeID: INT, metadata: TEXT, weights: DOUBLE }, trees);
}

export function shapeOf(stage: SavedStage, { learner, classifies }: LearnerKind): ForestShape {
  return {
    classes: classifies ? stage.fields({ numClasses: whole(1, MAX_CLASSES) }).numClasses : 0,
    features: stage.fields({ numFeatures: whole(0, MAX_FEATURES) }).numFeatures,
    trees: learner === "randomForest" ? stage.fields({ numTrees: whole(1, MAX_NODES) }).numTrees : 1,
  };
}

/** Spark 4.3 renames these columns, so they go by position. */
async function checkTreeList(parts: Uint8Array[], trees: number): Promise<void> {
  const rows = (await readRows(parts)).map((row) => Object.values(row));
  const ids = new Set(rows.map(([id]) => id));
  if (rows.length !== trees || !rows.every((_, id) => ids.has(id)))
    throw damaged(`it does not list the ${plural(trees, "tree")}`);
  if (rows.some(([, , weight]) => weight !== 1)) throw damaged("a tree's weight is not 1");
}

export async function readForest(folder: Folder, shape: ForestShape, inForest: boolean): Promise<Forest> {
  if (inForest) await folder.parquet("treesMetadata", (parts) => checkTreeList(parts, shape.trees));
  return folder.parquet("data", async (parts) => {
    const { rows, numbers, lists } = await numberTable(parts);
    const node = inForest ? "nodeData." : "";
    const columns = {
      tree: inForest ? await numbers("treeID") : new Float64Array(rows),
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
