// Forests to and from Spark's table of nodes.
import { plural, takeNumbers } from "@tildeml/core";
import { damaged, type ForestShape, linkForest, MAX_NUMBERS } from "@tildeml/ml";
import { type Forest, leftCategories, nodeStats, statCount } from "@tildeml/trees";
import type { NumberLists } from "../parquet/numbers";

/** Spark's node rows as columns, in any order. */
export interface NodeColumns {
  /** From 0. */
  readonly tree: Float64Array;
  /** Unique within a tree, whose root has the smallest. */
  readonly id: Float64Array;
  readonly prediction: Float64Array;
  readonly impurity: Float64Array;
  /** `null` where they are not kept. */
  readonly impurityStats: NumberLists | null;
  readonly rawCount: Float64Array;
  readonly gain: Float64Array;
  /** -1 at a leaf. */
  readonly leftChild: Float64Array;
  readonly rightChild: Float64Array;
  readonly featureIndex: Float64Array;
  readonly leftCategoriesOrThreshold: NumberLists;
  /** -1 unless the split is categorical. */
  readonly numCategories: Float64Array;
}

/** A node as a row of Spark's table. Ids count from its tree's root. */
export function nodeRow(forest: Forest, tree: number, node: number): object {
  const root = forest.treeStarts[tree];
  const isSplit = forest.feature[node] >= 0;
  const arity = forest.arity[node];
  return {
    id: node - root,
    prediction: forest.prediction[node],
    impurity: forest.impurity[node],
    impurityStats: Array.from(nodeStats(forest, node)),
    rawCount: BigInt(forest.rawCount[node]),
    gain: forest.gain[node],
    leftChild: isSplit ? node + 1 - root : -1,
    rightChild: isSplit ? forest.right[node] - root : -1,
    split: {
      featureIndex: forest.feature[node],
      leftCategoriesOrThreshold:
        arity > 0 ? Array.from(leftCategories(forest, node)) : isSplit ? [forest.threshold[node]] : [],
      numCategories: arity || -1,
    },
  };
}

/** The rows in pre-order, tree after tree. Every row must be reached exactly once. */
function preOrder({ tree, id, leftChild, rightChild }: NodeColumns, trees: number): Int32Array {
  const rows = tree.length;
  const compare = (a: number, b: number): number => tree[a] - tree[b] || id[a] - id[b];
  const sorted = Int32Array.from(tree, (_, row) => row);
  if (!sorted.every((row) => row === 0 || compare(row - 1, row) < 0)) sorted.sort(compare);
  const order = new Int32Array(rows);
  const reached = new Uint8Array(rows);
  let filled = 0;
  for (let at = 0; at < trees; at++) {
    let end = filled;
    while (end < rows && tree[sorted[end]] === at) end++;
    const treeRows = sorted.subarray(filled, end);
    if (treeRows.length === 0) throw damaged(`tree ${at} has no nodes`);
    const rowOf = (wanted: number): number => {
      if (id[treeRows[wanted]] === wanted) return treeRows[wanted];
      for (let low = 0, high = treeRows.length; low < high; ) {
        const middle = (low + high) >>> 1;
        if (id[treeRows[middle]] === wanted) return treeRows[middle];
        if (id[treeRows[middle]] < wanted) low = middle + 1;
        else high = middle;
      }
      throw damaged(`tree ${at} has no node ${wanted}, which another names as its child`);
    };
    for (const stack = [treeRows[0]]; stack.length > 0; ) {
      const row = stack.pop() as number;
      if (reached[row]++) throw damaged(`tree ${at} reaches node ${id[row]} twice, by a cycle or a shared child`);
      order[filled++] = row;
      if (leftChild[row] !== -1 || rightChild[row] !== -1) stack.push(rowOf(rightChild[row]), rowOf(leftChild[row]));
    }
    if (filled < end) throw damaged(`tree ${at} has ${plural(end - filled, "node")} that its root does not reach`);
  }
  if (filled < rows) throw damaged(`there are nodes beyond the ${plural(trees, "tree")}`);
  return order;
}

const listAt = ({ values, starts }: NumberLists, row: number): Float64Array =>
  values.subarray(starts[row], starts[row + 1]);
const isIndex = (value: number): boolean => value >= 0 && value === (value | 0);

/** Builds a forest from Spark's nodes, and refuses any that could not be scored safely. */
export function forestFromNodes(columns: NodeColumns, { classes, features, trees }: ForestShape): Forest {
  const order = preOrder(columns, trees);
  const nodes = order.length;
  const width = statCount({ classes });
  if (nodes * width > MAX_NUMBERS) throw damaged(`${plural(nodes, "node")} of ${classes} classes are too many`);
  const feature = new Int32Array(nodes);
  const arity = new Int32Array(nodes);
  const categoryStarts = new Int32Array(nodes + 1);
  const threshold = new Float64Array(nodes);
  const stats = new Float64Array(nodes * width);
  const categories: number[] = [];
  const { impurityStats, leftCategoriesOrThreshold: splitValues } = columns;
  for (let node = 0; node < nodes; node++) {
    const row = order[node];
    const fault = (text: string): Error => damaged(`node ${columns.id[row]} of tree ${columns.tree[row]} ${text}`);
    if (impurityStats) {
      const sums = listAt(impurityStats, row);
      if (sums.length !== width) throw fault(`has ${plural(sums.length, "statistic")}, not ${width}`);
      stats.set(sums, node * width);
    }
    const index = columns.featureIndex[row];
    const count = columns.numCategories[row];
    feature[node] = columns.leftChild[row] === -1 ? -1 : index;
    if (columns.leftChild[row] !== -1) {
      const values = listAt(splitValues, row);
      if (!isIndex(index)) throw fault(`splits on feature ${index}`);
      if (count === -1 ? values.length !== 1 : !(count > 0 && isIndex(count) && values.every(isIndex)))
        throw fault("has neither a threshold nor a list of categories");
      if (count === -1) threshold[node] = values[0];
      else for (const category of values.toSorted()) categories.push(category);
      arity[node] = Math.max(count, 0);
    }
    categoryStarts[node + 1] = categories.length;
  }
  const rawCount = takeNumbers(columns.rawCount, order);
  const impurity = takeNumbers(columns.impurity, order);
  const gain = takeNumbers(columns.gain, order);
  const prediction = takeNumbers(columns.prediction, order);
  const splits = { feature, threshold, arity, categoryStarts, categories: Int32Array.from(categories) };
  return linkForest({ classes, features, ...splits, stats, rawCount, impurity, gain, prediction }, trees);
}
