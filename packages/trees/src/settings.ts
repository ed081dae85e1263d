import type { Block, Matrix } from "@tildeml/core";

/** What a forest learns from. Every number is finite, except that a continuous feature may be NaN. */
export interface TreeData {
  readonly matrix: Matrix;
  /** The thresholds of those one-feature blocks that bring their own. The others' come from a sample of the rows. */
  readonly knownThresholds?: ReadonlyMap<Block, Float64Array>;
  /** For each feature, its number of categories, which are 0, 1, …; or 0 if it is continuous. */
  readonly arities: readonly number[];
  readonly labels: Float64Array;
  /** 0 for regression. */
  readonly classes: number;
  readonly weights: Float64Array | null;
}

/** What decides which rows each tree draws. */
export interface Bagging {
  readonly numTrees: number;
  readonly seed: bigint;
  readonly bootstrap: boolean;
  readonly subsamplingRate: number;
}

/** Spark's options and ours, already checked. */
export interface TreeSettings extends Bagging {
  readonly impurity: "gini" | "entropy" | "variance";
  readonly maxDepth: number;
  readonly maxBins: number;
  readonly featureSubsetStrategy: string;
  readonly minInstancesPerNode: number;
  readonly minWeightFractionPerNode: number;
  readonly minInfoGain: number;
  readonly maxMemoryInMB: number;
  readonly missingSide: "right" | "best";
  readonly mergeLeaves: boolean;
  /** Whether two classes' categories are sorted by their share of a class, which finds the best set. Spark's are not. */
  readonly sortsByShare: boolean;
  readonly sparkVersion: 3 | 4;
}

const NAMED_STRATEGIES = new Map<string, (features: number) => number>([
  ["all", (features) => features],
  ["sqrt", Math.sqrt],
  ["log2", (features) => Math.max(1, Math.log(features) / Math.log(2))],
  ["onethird", (features) => features / 3],
]);

export function isSubsetStrategy(strategy: string): boolean {
  if (strategy.toLowerCase() === "auto" || NAMED_STRATEGIES.has(strategy.toLowerCase())) return true;
  return /^\d+$/.test(strategy)
    ? Number(strategy) > 0
    : /^[\d.eE-]+$/.test(strategy) && Number(strategy) > 0 && Number(strategy) <= 1;
}

/** How many features each node draws. `"1"` is a count and `"1.0"` a share. */
export function featuresPerNode(
  { featureSubsetStrategy, numTrees }: TreeSettings,
  features: number,
  classes: number,
): number {
  let strategy = featureSubsetStrategy.toLowerCase();
  if (strategy === "auto") strategy = numTrees === 1 ? "all" : classes > 0 ? "sqrt" : "onethird";
  const size = NAMED_STRATEGIES.get(strategy)?.(features) ?? Number(strategy) * (/^\d+$/.test(strategy) ? 1 : features);
  return Math.min(features, Math.ceil(size));
}

export function totalWeight({ matrix, weights }: TreeData): number {
  if (!weights) return matrix.rows;
  let total = 0;
  for (let row = 0; row < weights.length; row++) total += weights[row];
  return total;
}

/** Among more than two classes, Spark tries every subset of a feature's categories if it has at most this many. */
export function maxUnorderedCategories(maxBins: number): number {
  return Math.floor(Math.log(Math.floor(maxBins / 2) + 1) / Math.log(2) + 1);
}
