// Limits the size of a fit, so that it takes seconds even on a large table. The limits count work instead of time, so
// that every machine fits the same model.

/** The number of trees in the "accurate" preset. */
export const DEFAULT_TREES = 500;
const MIN_TREES = 30;
const TRAINING_PER_HELD_OUT = 4;
const MAX_TRAINING_ROWS = 200_000;
/** However wide the table is, this many rows are used. */
const MIN_TRAINING_ROWS = 4_000;
const MAX_TRAINING_CELLS = 20_000_000;
/** Training rows × features that a split tries × trees. */
const MAX_WORK = 70_000_000;
/** Each node holds a count for each class, and the preset gives a tree about this many nodes at most. */
const MAX_NODES_PER_TREE = 8_000;
const MAX_CLASS_COUNTS = 40_000_000;
/** A report scores up to this many rows again for each shuffle of a column, and for each point of a curve. */
const REPORT = { rows: 2_000, shuffles: 2, maxColumns: 300, points: 120 };
/** Rows that a report scores × trees. */
const MAX_REPORT_WORK = 150_000_000;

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
  const nodes = Math.min(rows, MAX_NODES_PER_TREE);
  // Each further class costs a node about as much as a row costs the tree.
  const workPerTree = (rows + nodes * Math.max(classes - 2, 0)) * tried;
  const byWork = Math.max(MIN_TREES, MAX_WORK / workPerTree);
  const byMemory = MAX_CLASS_COUNTS / (nodes * Math.max(classes, 1));
  return Math.floor(Math.min(DEFAULT_TREES, byWork, byMemory) / 10) * 10;
}

/** How many of the held-out rows to give a report. */
export function reportRows(rows: number, columns: number, trees: number): number {
  const passes = Math.min(columns, REPORT.maxColumns) * REPORT.shuffles + REPORT.points;
  const affordable = Math.floor(MAX_REPORT_WORK / (passes * trees) / 100) * 100;
  return affordable >= REPORT.rows ? rows : Math.min(rows, affordable);
}
