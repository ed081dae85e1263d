/**
 * Fitted trees as columns with one entry for each node. Each tree is in pre-order, so a split's left child is the next
 * node. A lone decision tree is a forest of one.
 */
export interface Forest {
  /** 0 for regression. */
  readonly classes: number;
  readonly features: number;
  /** Each tree's root, and then the number of nodes. */
  readonly treeStarts: Int32Array;
  /** -1 at a leaf. */
  readonly feature: Int32Array;
  /** At a continuous split, the largest value that goes left. Infinity separates missing values from all others. */
  readonly threshold: Float64Array;
  /** 1 at a continuous split that sends NaN left. Left out if none does, as in every forest that Spark can run. */
  readonly missingLeft?: Uint8Array;
  /** The right child; -1 at a leaf. */
  readonly right: Int32Array;
  /** At a categorical split, the feature's number of categories; otherwise 0. */
  readonly arity: Int32Array;
  /** Node i's categories that go left lie from `categoryStarts[i]` to `categoryStarts[i + 1]`, in ascending order. */
  readonly categoryStarts: Int32Array;
  readonly categories: Int32Array;
  /** For each node, the weight of each class, or Σw, Σwy and Σwy². */
  readonly stats: Float64Array;
  /** How many drawn rows reached the node, repeats included. */
  readonly rawCount: Float64Array;
  readonly impurity: Float64Array;
  /** -1 at a leaf. */
  readonly gain: Float64Array;
  readonly prediction: Float64Array;
}

export const treeCount = (forest: Forest): number => forest.treeStarts.length - 1;
export const statCount = ({ classes }: Pick<Forest, "classes">): number => classes || 3;

export function nodeStats(forest: Forest, node: number): Float64Array {
  return forest.stats.subarray(node * statCount(forest), (node + 1) * statCount(forest));
}

export function nodeWeight({ classes, stats }: Forest, node: number): number {
  if (classes === 0) return stats[3 * node];
  let weight = 0;
  for (let c = 0; c < classes; c++) weight += stats[node * classes + c];
  return weight;
}

export function leftCategories({ categories, categoryStarts }: Forest, node: number): Int32Array {
  return categories.subarray(categoryStarts[node], categoryStarts[node + 1]);
}

/** As in Spark, a value that is none of a split's categories joins the side with more categories, or else the right. */
export function unknownCategoryGoesLeft({ arity, categoryStarts }: Forest, node: number): boolean {
  return categoryStarts[node + 1] - categoryStarts[node] > Math.floor(arity[node] / 2);
}

export function goesLeft(forest: Forest, node: number, value: number): boolean {
  const arity = forest.arity[node];
  if (arity === 0) return value <= forest.threshold[node] || (Number.isNaN(value) && forest.missingLeft?.[node] === 1);
  if (!(Number.isInteger(value) && value >= 0 && value < arity)) return unknownCategoryGoesLeft(forest, node);
  const { categories, categoryStarts } = forest;
  for (let at = categoryStarts[node]; at < categoryStarts[node + 1]; at++) if (categories[at] === value) return true;
  return false;
}

export function leafOf(forest: Forest, tree: number, features: Float64Array): number {
  const { feature, right } = forest;
  let node = forest.treeStarts[tree];
  while (feature[node] >= 0) node = goesLeft(forest, node, features[feature[node]]) ? node + 1 : right[node];
  return node;
}

export function treeDepth(forest: Forest, tree: number): number {
  const depthBelow = (node: number): number =>
    forest.feature[node] < 0 ? 0 : 1 + Math.max(depthBelow(node + 1), depthBelow(forest.right[node]));
  return depthBelow(forest.treeStarts[tree]);
}
