import { is } from "@tildeml/core";
import { isSubsetStrategy } from "@tildeml/trees";
import * as z from "zod/mini";
import type { Spec } from "../../contract/family";
import {
  type CheckedOptions,
  type GivenOptions,
  lowerCaseParam,
  option,
  type ValueType,
  values,
} from "../../contract/options";
import type { EstimatorOptions, FormulaFitOptions } from "../../options";

const SHARE_BELOW_HALF = is.number("a number from 0 to below 0.5", (share) => share >= 0 && share < 0.5);
const RATE = is.number("a number above 0 and at most 1", (rate) => rate > 0 && rate <= 1);
const INTERVAL = is.number("-1 or a whole number of at least 1", (n) => n === (n | 0) && (n >= 1 || n === -1));
const SPARK_VERSION = is.custom<3 | 4>("3 or 4", (version) => version === 3 || version === 4);

const SUBSET_STRATEGY: ValueType<string | number> = {
  check: is.custom(
    '"auto", "all", "sqrt", "log2", "onethird", a count such as "1" (one feature) or a share such as "1.0" (all)',
    // JavaScript cannot tell 1 from 1.0, which mean opposite things here.
    (value) => ["string", "number"].includes(typeof value) && value !== 1 && isSubsetStrategy(String(value)),
  ),
  stored: z.union([z.string(), z.number()]),
  fromSpark: lowerCaseParam,
};

export const TREE_OPTIONS = {
  /** From 0 to 30. Default: 5. */
  maxDepth: option(values.integer(is.integer(0, 30)), { default: 5, inSpark: true, shown: true }),
  /** The most bins of a continuous feature, at least 2. Default: 32. */
  maxBins: option(values.integer(is.integer(2)), { default: 32, inSpark: true, shown: true }),
  /** Default: `"auto"`, which is `"gini"` for classification and `"variance"` for regression. */
  impurity: option(values.oneOf("auto", "gini", "entropy", "variance"), {
    default: "auto",
    inSpark: true,
    shown: true,
  }),
  /** Default: Spark's own for this kind of model, so that a fit without a seed repeats too. */
  seed: option(values.seed, { inSpark: true, shown: true }),
  /** The fewest drawn rows on each side of a split. Default: 1. */
  minInstancesPerNode: option(values.integer(is.integer(1)), { default: 1, inSpark: true, shown: true }),
  /** The least share of the total weight on each side of a split, below 0.5. Default: 0. */
  minWeightFractionPerNode: option(values.double(SHARE_BELOW_HALF), { default: 0, inSpark: true }),
  /** The least gain of a split. Default: 0. */
  minInfoGain: option(values.double(is.nonNegative), { default: 0, inSpark: true, shown: true }),
  /** Limits no memory here, but as in Spark it changes which features a deep forest's nodes draw. Default: 256. */
  maxMemoryInMB: option(values.integer(is.integer(0)), { default: 256, inSpark: true }),
  /** Changes nothing locally. Default: 10. */
  checkpointInterval: option(values.integer(INTERVAL), { default: 10, inSpark: true }),
  /** Changes nothing locally. Default: `false`. */
  cacheNodeIds: option(values.boolean, { default: false, inSpark: true }),
  /**
   * Which defaults the other options get: Spark's, or with `"accurate"` those of a deep model that takes a real table
   * as it comes. An option that you give always wins. Default: `"spark"`.
   */
  preset: option(values.oneOf("spark", "accurate"), { default: "spark", shown: true }),
  /** Where a split sends missing numbers: `"right"` as in Spark (the default), or to the side that is `"best"`. */
  missingSide: option(values.oneOf("right", "best"), { default: "right", asInSpark: "right" }),
  /** Whether two leaves that predict one class become one, which loses their probabilities. Default: `true`. */
  mergeLeaves: option(values.boolean, { default: true, asInSpark: true }),
  /** Whose seeded forest to grow. They differ for most numbers of trees above 20. Default: 4. */
  sparkVersion: option(values.integer(SPARK_VERSION), { default: 4, asInSpark: 4 }),
};

export const FOREST_OPTIONS = {
  /** Default: 20. */
  numTrees: option(values.integer(is.integer(1, 100_000)), { default: 20, inSpark: true, shown: true }),
  /**
   * How many features each node draws: `"auto"` (the default), `"all"`, `"sqrt"`, `"log2"`, `"onethird"`, a count
   * such as `"3"` or a share such as `"0.5"`.
   */
  featureSubsetStrategy: option(SUBSET_STRATEGY, { default: "auto", inSpark: true, shown: true }),
  /** The share of rows that each tree draws, above 0 and at most 1. Default: 1. */
  subsamplingRate: option(values.double(RATE), { default: 1, inSpark: true, shown: true }),
  /** Whether rows are drawn with replacement. Default: `true`. */
  bootstrap: option(values.boolean, { default: true, inSpark: true }),
};

export const TYPE_OPTION = {
  /** Default: `"auto"`, which classifies a text, boolean or `factor()` response and regresses on numbers. */
  type: option(values.oneOf("auto", "classification", "regression"), { default: "auto", fixedByEstimator: true }),
};

/** Only a fit from a formula takes these, since an estimator's features are made already. */
export const TEXT_OPTIONS = {
  /** Whether a split tests one level of a text column, as Spark's `"dummies"` do (the default), or `"sets"` of them. */
  textSplits: option(values.oneOf("dummies", "sets"), { default: "dummies", asInSpark: "dummies" }),
};

/** How a tree grows. The defaults given here are those of the preset `"spark"`. */
export interface TreeParams extends GivenOptions<typeof TREE_OPTIONS> {}

/** How a forest grows, besides how its trees do. */
export interface ForestParams extends TreeParams, GivenOptions<typeof FOREST_OPTIONS> {}

/** Options of `decisionTree`. */
export interface DecisionTreeOptions
  extends TreeParams,
    FormulaFitOptions,
    GivenOptions<typeof TYPE_OPTION>,
    GivenOptions<typeof TEXT_OPTIONS> {}

/** Options of `randomForest`. */
export interface RandomForestOptions extends DecisionTreeOptions, ForestParams {}

/** Options of `decisionTreeClassifier` and `decisionTreeRegressor`. */
export interface DecisionTreeEstimatorOptions extends TreeParams, EstimatorOptions {}

/** Options of `randomForestClassifier` and `randomForestRegressor`. */
export interface RandomForestEstimatorOptions extends ForestParams, EstimatorOptions {}

/** What a spec holds of these. */
export type TreeOptions = CheckedOptions<typeof TREE_OPTIONS & typeof TYPE_OPTION> &
  Partial<CheckedOptions<typeof FOREST_OPTIONS & typeof TEXT_OPTIONS>>;

export type TreeSpec = Spec<TreeOptions>;
