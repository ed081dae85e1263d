import { type Checked, is, quote, type Seed, TildemlError } from "@tildeml/core";
import { isSubsetStrategy, type TreeSettings } from "@tildeml/trees";
import type { EstimatorOptions, FormulaFitOptions } from "../options";
import type { TreeSpec } from "../spec";

/** How a tree grows. The defaults given here are those of the preset `"spark"`. */
export interface TreeParams {
  /**
   * Which defaults the other options get: Spark's, or with `"accurate"` those of a deep model that takes a real table
   * as it comes. An option that you give always wins. Default: `"spark"`.
   */
  preset?: "spark" | "accurate";
  /** Where a split sends missing numbers: `"right"` as in Spark (the default), or to the side that is `"best"`. */
  missingSide?: "right" | "best";
  /** Whether two leaves that predict one class become one, which loses their probabilities. Default: `true`. */
  mergeLeaves?: boolean;
  /** Whose seeded forest to grow. They differ for most numbers of trees above 20. Default: 4. */
  sparkVersion?: 3 | 4;
  /** From 0 to 30. Default: 5. */
  maxDepth?: number;
  /** The most bins of a continuous feature, at least 2. Default: 32. */
  maxBins?: number;
  /** Default: `"auto"`, which is `"gini"` for classification and `"variance"` for regression. */
  impurity?: "auto" | "gini" | "entropy" | "variance";
  /** Default: Spark's own for this kind of model, so that a fit without a seed repeats too. */
  seed?: Seed;
  /** The fewest drawn rows on each side of a split. Default: 1. */
  minInstancesPerNode?: number;
  /** The least share of the total weight on each side of a split, below 0.5. Default: 0. */
  minWeightFractionPerNode?: number;
  /** The least gain of a split. Default: 0. */
  minInfoGain?: number;
  /** Limits no memory here, but as in Spark it changes which features a deep forest's nodes draw. Default: 256. */
  maxMemoryInMB?: number;
  /** Changes nothing locally. Default: 10. */
  checkpointInterval?: number;
  /** Changes nothing locally. Default: `false`. */
  cacheNodeIds?: boolean;
}

/** How a forest grows, besides how its trees do. */
export interface ForestParams extends TreeParams {
  /** Default: 20. */
  numTrees?: number;
  /**
   * How many features each node draws: `"auto"` (the default), `"all"`, `"sqrt"`, `"log2"`, `"onethird"`, a count
   * such as `"3"` or a share such as `"0.5"`.
   */
  featureSubsetStrategy?: string | number;
  /** The share of rows that each tree draws, above 0 and at most 1. Default: 1. */
  subsamplingRate?: number;
  /** Whether rows are drawn with replacement. Default: `true`. */
  bootstrap?: boolean;
}

/** Options of `decisionTree`. */
export interface DecisionTreeOptions extends TreeParams, FormulaFitOptions {
  /** Default: `"auto"`, which classifies a text, boolean or `factor()` response and regresses on numbers. */
  type?: "auto" | "classification" | "regression";
  /** Whether a split tests one level of a text column, as Spark's `"dummies"` do (the default), or `"sets"` of them. */
  textSplits?: "dummies" | "sets";
}

/** Options of `randomForest`. */
export interface RandomForestOptions extends DecisionTreeOptions, ForestParams {}

/** Options of `decisionTreeClassifier` and `decisionTreeRegressor`. */
export interface DecisionTreeEstimatorOptions extends TreeParams, EstimatorOptions {}

/** Options of `randomForestClassifier` and `randomForestRegressor`. */
export interface RandomForestEstimatorOptions extends ForestParams, EstimatorOptions {}

export const TREE_PARAMS = {
  preset: is.or(is.oneOf("spark", "accurate"), "spark"),
  maxDepth: is.or(is.integer(0, 30), 5),
  maxBins: is.or(is.integer(2), 32),
  impurity: is.or(is.oneOf("auto", "gini", "entropy", "variance"), "auto"),
  seed: is.optional(is.seed),
  minInstancesPerNode: is.or(is.integer(1), 1),
  minWeightFractionPerNode: is.or(
    is.number("a number from 0 to below 0.5", (share) => share >= 0 && share < 0.5),
    0,
  ),
  minInfoGain: is.or(is.nonNegative, 0),
  maxMemoryInMB: is.or(is.integer(0), 256),
  checkpointInterval: is.or(
    is.number("-1 or a whole number of at least 1", (n) => n === (n | 0) && (n >= 1 || n === -1)),
    10,
  ),
  cacheNodeIds: is.or(is.boolean, false),
  missingSide: is.or(is.oneOf("right", "best"), "right"),
  mergeLeaves: is.or(is.boolean, true),
  sparkVersion: is.or(
    is.custom<3 | 4>("3 or 4", (version) => version === 3 || version === 4),
    4,
  ),
};

const STRATEGIES =
  '"auto", "all", "sqrt", "log2", "onethird", a count such as "1" (one feature) or a share such as "1.0" (all)';

export const FOREST_PARAMS = {
  ...TREE_PARAMS,
  numTrees: is.or(is.integer(1, 100_000), 20),
  featureSubsetStrategy: is.or(
    // JavaScript cannot tell 1 from 1.0, which mean opposite things here.
    is.custom<string | number>(
      STRATEGIES,
      (value) => ["string", "number"].includes(typeof value) && value !== 1 && isSubsetStrategy(String(value)),
    ),
    "auto",
  ),
  subsamplingRate: is.or(
    is.number("a number above 0 and at most 1", (rate) => rate > 0 && rate <= 1),
    1,
  ),
  bootstrap: is.or(is.boolean, true),
};

export const TYPE = is.or(is.oneOf("auto", "classification", "regression"), "auto");

/** What only a fit from a formula takes, since an estimator's features are made already. */
export const TREE_FORMULA_PARAMS = { textSplits: is.or(is.oneOf("dummies", "sets"), "dummies") };

export type CheckedTreeParams = Checked<typeof TREE_PARAMS & { type: typeof TYPE }> &
  Partial<Checked<typeof FOREST_PARAMS & typeof TREE_FORMULA_PARAMS>>;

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
    seed: options.seed ?? DEFAULT_SEEDS[learner][type],
  };
}
