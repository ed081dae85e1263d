import type { RandomForestOptions } from "./options";

const ACCURATE: RandomForestOptions = {
  textSplits: "sets",
  handleInvalid: "keep",
  missingResponse: "skip",
  missingSide: "best",
  mergeLeaves: false,
  maxDepth: 30,
  // With the bin of missing values, and the odd extra threshold that Spark's rule takes, these still fit a byte.
  maxBins: 250,
};

/** The least weight of a leaf bounds a tree's size on a long table, and binds no table of up to 5,000 rows. */
export const ACCURATE_FOREST: RandomForestOptions = { ...ACCURATE, numTrees: 500, minWeightFractionPerNode: 0.0002 };

/** A lone tree has no others to average its noise away. */
export const ACCURATE_TREE: RandomForestOptions = { ...ACCURATE, minWeightFractionPerNode: 0.01 };
