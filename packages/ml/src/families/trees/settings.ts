import { quote, TildemlError } from "@tildeml/core";
import type { TreeSettings } from "@tildeml/trees";
import type { TreeSpec } from "./options";

/** Spark seeds each kind of model with the hash of its class name. */
const DEFAULT_SEEDS = {
  randomForest: { classification: 207336481n, regression: 235498149n },
  decisionTree: { classification: 159147643n, regression: 926680331n },
};

/** The options as the learner takes them, with nothing left to a default. */
export function treeSettings(caller: string, { learner, options }: TreeSpec, classifies: boolean): TreeSettings {
  const type = classifies ? "classification" : "regression";
  const impurity = options.impurity === "auto" ? (classifies ? "gini" : "variance") : options.impurity;
  if ((impurity === "variance") === classifies) {
    const allowed = classifies ? '"gini" or "entropy"' : '"variance"';
    throw new TildemlError(
      "INVALID_OPTION",
      `${caller}: impurity must be ${allowed} for ${type}, not ${quote(impurity)}.`,
    );
  }
  const { maxDepth, maxBins, minInstancesPerNode, minWeightFractionPerNode, minInfoGain, maxMemoryInMB } = options;
  const { numTrees = 1, featureSubsetStrategy = "all", subsamplingRate = 1, bootstrap = false } = options;
  return {
    impurity,
    maxDepth,
    maxBins,
    minInstancesPerNode,
    minWeightFractionPerNode,
    minInfoGain,
    maxMemoryInMB,
    numTrees,
    featureSubsetStrategy: String(featureSubsetStrategy),
    subsamplingRate,
    bootstrap,
    missingSide: options.missingSide,
    mergeLeaves: options.mergeLeaves,
    sortsByShare: options.textSplits === "sets",
    sparkVersion: options.sparkVersion,
    seed: options.seed ?? DEFAULT_SEEDS[learner as keyof typeof DEFAULT_SEEDS][type],
  };
}
