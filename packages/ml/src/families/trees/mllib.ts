// MLlib's older calls, on a table of `label` and `features`.
import { runSync } from "@tildeml/compute";
import { checkOptions, is, isMap, isRecord, ownArguments, TildemlError } from "@tildeml/core";
import { type NumberColumn, type Table, type TableLike, toTable, withArraysAsVectors } from "@tildeml/frame";
import * as z from "zod/mini";
import {
  type CheckedOptions,
  checksOf,
  type GivenOptions,
  option,
  type ValueType,
  values,
} from "../../contract/options";
import { checkVectorSize, fitModel } from "../../fit";
import { RUN, type RunOptions } from "../../options";
import { checkSpec } from "../../spec";
import { RANDOM_FOREST } from "./family";
import { MllibForestModel } from "./mllib-model";
import type { TreeModel } from "./model";
import { FOREST_OPTIONS, TREE_OPTIONS } from "./options";

const entriesOf = (info: object): [unknown, unknown][] =>
  isRecord(info) ? Object.entries(info) : [...(info as Map<number, number>)];

function isCategoryCounts(info: unknown): boolean {
  if (!isRecord(info) && !isMap(info)) return false;
  return entriesOf(info).every(
    ([index, arity]) => /^\d+$/.test(String(index)) && Number.isInteger(arity) && (arity as number) >= 2,
  );
}

const CATEGORY_COUNTS: ValueType<Readonly<Record<number, number>> | ReadonlyMap<number, number>> = {
  check: is.custom(
    "feature indexes, each with a number of categories of at least 2, such as { 0: 4 }",
    isCategoryCounts,
  ),
  // The encoder holds them, as the features' arities.
  stored: z.never(),
};

const MLLIB_OPTIONS = {
  /** For each categorical feature, by its index, the number of categories. Its values are then 0, 1, 2 and so on. */
  categoricalFeaturesInfo: option(CATEGORY_COUNTS),
  /** Default: 20. */
  numTrees: FOREST_OPTIONS.numTrees,
  /** As for `randomForest`. Default: `"auto"`. */
  featureSubsetStrategy: FOREST_OPTIONS.featureSubsetStrategy,
  /** Default: `"gini"` for classification, `"variance"` for regression. */
  impurity: TREE_OPTIONS.impurity,
  /** Default: 4. */
  maxDepth: option(values.integer(is.integer(0, 30)), { default: 4 }),
  /** Default: 32. */
  maxBins: TREE_OPTIONS.maxBins,
  /** Default: that of `randomForest`. */
  seed: TREE_OPTIONS.seed,
  /** As for `randomForest`. Default: 4. */
  sparkVersion: TREE_OPTIONS.sparkVersion,
};

const CLASSIFIER_OPTIONS = {
  /** Labels are from 0 to one less than this. Default: one more than the largest label. */
  numClasses: option(values.integer(is.integer(2, 10_000))),
};

/** Options of `RandomForest.trainRegressor`. */
export interface TrainRegressorOptions extends RunOptions, GivenOptions<typeof MLLIB_OPTIONS> {}

/** Options of `RandomForest.trainClassifier`. */
export interface TrainClassifierOptions extends TrainRegressorOptions, GivenOptions<typeof CLASSIFIER_OPTIONS> {}

type MllibOptions = CheckedOptions<typeof MLLIB_OPTIONS & typeof CLASSIFIER_OPTIONS>;

/** The table with the options written onto its columns, where Spark ML's learner looks for them. */
function annotate(caller: string, table: Table, info: object, numClasses: number | undefined): Table {
  const features = withArraysAsVectors("features", table.column("features"));
  const label = table.column("label") as NumberColumn;
  if (features.type !== "vector") return table;
  checkVectorSize(caller, "features", features.block.width, RANDOM_FOREST.featureBytes);
  const arities = new Array<number>(features.block.width).fill(0);
  for (const [index, arity] of entriesOf(info)) {
    if (Number(index) >= arities.length) {
      throw new TildemlError(
        "INVALID_OPTION",
        `${caller}: categoricalFeaturesInfo names feature ${index}, but there are ${arities.length}.`,
      );
    }
    arities[Number(index)] = arity as number;
  }
  const levels = numClasses === undefined ? undefined : Array.from({ length: numClasses }, (_, i) => String(i));
  return table
    .with("features", { ...features, features: { names: arities.map((_, i) => String(i)), arities } })
    .with("label", { ...label, levels });
}

function train(
  caller: string,
  type: "classification" | "regression",
  points: TableLike,
  given: unknown,
): MllibForestModel {
  const shape = { ...(type === "classification" && checksOf(CLASSIFIER_OPTIONS)), ...checksOf(MLLIB_OPTIONS), ...RUN };
  const { categoricalFeaturesInfo = {}, numClasses, ...rest } = checkOptions(caller, shape, given) as MllibOptions;
  // Unlike Spark ML, MLlib grows a forest of one tree on all the rows.
  const { spec, run } = checkSpec(caller, RANDOM_FOREST, null, { ...rest, bootstrap: rest.numTrees > 1 }, { type });
  const table = annotate(caller, toTable(points, false), categoricalFeaturesInfo, numClasses);
  return new MllibForestModel(
    runSync(fitModel({ caller, family: RANDOM_FOREST, spec, formula: null }, table, run.threads), run) as TreeModel,
  );
}

/**
 * MLlib's RandomForest. `points` is a table of `label` and `features`, such as `readLibsvm` gives.
 *
 * @example
 * const model = RandomForest.trainClassifier(points, { numClasses: 2, numTrees: 3, categoricalFeaturesInfo: { 0: 4 } });
 * model.predict([1, 0.5]);
 */
export const RandomForest = Object.freeze({
  /** Fits a forest that predicts the class most of its trees vote for. */
  trainClassifier(...given: [points: TableLike, options?: TrainClassifierOptions]): MllibForestModel {
    const [points, options] = ownArguments("trainClassifier", given, 2);
    return train("trainClassifier", "classification", points, options);
  },
  /** Fits a forest that predicts the average of its trees. */
  trainRegressor(...given: [points: TableLike, options?: TrainRegressorOptions]): MllibForestModel {
    const [points, options] = ownArguments("trainRegressor", given, 2);
    return train("trainRegressor", "regression", points, options);
  },
});
