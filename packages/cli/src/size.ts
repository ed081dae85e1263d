// Keeps a fit on a large table to seconds. The limits count work, not time, so every machine fits the same model.

/** The preset's own number. */
export const USUAL_TREES = 500;
const MIN_TREES = 50;
const TRAINING_PER_HELD_OUT = 4;
const MAX_TRAINING_ROWS = 200_000;
/** However wide the table is, this many rows are used. */
const MIN_TRAINING_ROWS = 4_000;
const MAX_TRAINING_CELLS = 20_000_000;
/** Training rows × features that a split tries × trees. */
const MAX_WORK = 150_000_000;
/** Each node holds a count for each class, and the preset gives a tree about this many nodes at most. */
const MAX_NODES_PER_TREE = 8_000;
const MAX_CLASS_COUNTS = 40_000_000;

/** The weights of the training rows, the held-out rows and, if the table is too large, the unused ones. */
export function splitWeights(rows: number, features: number): number[] {
  const fitting = Math.floor(MAX_TRAINING_CELLS / Math.max(features, 1) / 1000) * 1000;
  const training = Math.max(MIN_TRAINING_ROWS, Math.min(MAX_TRAINING_ROWS, fitting));
  const heldOut = training / TRAINING_PER_HELD_OUT;
  const unused = rows - training - heldOut;
  return unused > 0 ? [training, heldOut, unused] : [TRAINING_PER_HELD_OUT, 1];
}

/** `classes` is 0 for a regression. */
export function treeCount(rows: number, features: number, classes: number): number {
  const tried = Math.max(classes > 0 ? Math.sqrt(features) : features / 3, 1);
  const byWork = Math.max(MIN_TREES, MAX_WORK / (rows * tried));
  const byMemory = MAX_CLASS_COUNTS / (Math.min(rows, MAX_NODES_PER_TREE) * Math.max(classes, 1));
  return Math.floor(Math.min(USUAL_TREES, byWork, byMemory) / 10) * 10;
}
