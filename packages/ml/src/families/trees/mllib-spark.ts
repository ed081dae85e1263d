// MLlib's older folder.
import { quote } from "@tildeml/core";
import { treeCount } from "@tildeml/trees";
import * as z from "zod/mini";
import { SparkDouble, type SparkReader, type SparkWriter } from "../../contract/spark-files";
import type { StageType } from "../../contract/stage-type";
import { ANY_NUMBER } from "../../json/values";
import { vectorEncoder } from "../../vector-input";
import { MllibForestModel } from "./mllib-model";
import type { StoredMllibForest } from "./mllib-row";
import type { TreeModel } from "./model";
import { MLLIB_SCORING } from "./scoring";

const SPARK_CLASS = "org.apache.spark.mllib.tree.model.RandomForestModel";

function write({ model: { forest } }: StoredMllibForest, files: SparkWriter): Promise<void> {
  const algo = forest.classes > 0 ? "Classification" : "Regression";
  const combiningStrategy = forest.classes > 0 ? "Vote" : "Average";
  const treeWeights = new Array(treeCount(forest)).fill(new SparkDouble(1));
  const metadata = { algo, treeAlgo: algo, combiningStrategy, treeWeights };
  files.rawMetadata({ class: SPARK_CLASS, version: "1.0", metadata });
  return files.nodes(forest, "mllib");
}

async function read(stage: SparkReader): Promise<StoredMllibForest> {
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
  const forest = await stage.nodes({ trees, classes: classifies ? undefined : 0 }, "mllib");
  const spec = { learner: "randomForest", formula: null, options: { type: algo.toLowerCase(), numTrees: trees } };
  const encoder = vectorEncoder("features", "label", forest.features);
  const model = { kind: "trees", uid: "mllib", spec, encoder, thresholds: null, warnings: [], forest };
  return { kind: "mllibForest", sized: false, model };
}

export const MLLIB_FOREST: StageType<StoredMllibForest> = {
  role: "mllib",
  format: MLLIB_SCORING,
  create: ({ model, sized }, reviveModel) => new MllibForestModel(reviveModel(model) as TreeModel, sized),
  sparkClass: SPARK_CLASS,
  write,
  read,
};
