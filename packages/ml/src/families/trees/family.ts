import type { Family } from "../../contract/family";
import { fitTrees, learnsFromGaps } from "./fit";
import { DecisionTreeModel, RandomForestModel } from "./model";
import { FOREST_OPTIONS, TEXT_OPTIONS, TREE_OPTIONS, type TreeOptions, TYPE_OPTION } from "./options";
import { ACCURATE_FOREST, ACCURATE_TREE } from "./presets";
import { TREE_SCORING, type TreeParts } from "./scoring";
import { treeSettings } from "./settings";
import { fitOnCluster, scoreOnCluster, sparkLayout } from "./spark";

type TreeFamily = Family<TreeOptions, TreeParts>;

/** A lone tree is a forest of one, so the two share nearly everything. */
const SHARED: Omit<TreeFamily, "name" | "options" | "model" | "spark"> = {
  role: "family",
  scoring: TREE_SCORING,
  formulaOptions: TEXT_OPTIONS,
  response: "required",
  takesWeights: true,
  givesProbabilities: true,
  // Spark's trees take more only from an indexed label.
  maxNumberedClasses: 100,
  featureBytes: 160,
  keepsEmptyClass: true,
  task: ({ type }) => type,
  checkSpec(caller, spec) {
    const { type } = spec.options;
    if (type !== "auto") treeSettings(caller, spec, type === "classification");
  },
  indexesText: ({ textSplits }) => textSplits === "sets",
  takesGaps: learnsFromGaps,
  fit: fitTrees,
  fitOnCluster,
  scoreOnCluster,
};

const { numTrees, ...samplingOptions } = FOREST_OPTIONS;

export const RANDOM_FOREST: TreeFamily = {
  ...SHARED,
  name: "randomForest",
  // Reports list options in this order.
  options: { ...TYPE_OPTION, numTrees, ...TREE_OPTIONS, ...samplingOptions },
  presets: { accurate: ACCURATE_FOREST },
  model: (family, data) => new RandomForestModel(family, data),
  spark: sparkLayout(true),
};

export const DECISION_TREE: TreeFamily = {
  ...SHARED,
  name: "decisionTree",
  options: { ...TYPE_OPTION, ...TREE_OPTIONS },
  presets: { accurate: ACCURATE_TREE },
  givesVariance: true,
  model: (family, data) => new DecisionTreeModel(family, data),
  spark: sparkLayout(false),
};
