import { formatCount, TildemlError } from "@tildeml/core";
import { type Forest, goesLeft, treeCount } from "./forest";
import { type TileColumns, tileColumns } from "./tile-columns";

/** These three must match kernels/scoring.ts. No rank is above `LEAF`, so a row that reaches a leaf stays there. */
const LEAF = 127;
const BY_SET = 0x80;
const BY_SETS = 0xffffffff;
/**
 * The kernel has a faster path for the top levels of a tree. A level counts as one of those while it has at most this
 * many splits, and its children's positions fit in a byte.
 */
const MAX_TOP_SPLITS = 24;
/** A node has 24 bits for its column or its set. */
const MAX_COLUMNS = 2 ** 24;

/**
 * A forest in the layout of the scoring kernel, with each tree stored level by level. A node is two 32-bit words. The
 * first has its column of the tile, and in the low byte the highest rank that goes left. The second is the position of
 * its left child. The right child comes next.
 * - A leaf is its own left child, and every rank goes there.
 * - A split on more than two categories has, in place of a column, the number of its set.
 */
export interface FlatTrees {
  readonly nodes: Uint32Array;
  /** For each position, its node in the forest. */
  readonly sources: Int32Array;
  /** The fields of `FlatTree` in kernels/scoring.ts, for each tree. */
  readonly trees: Uint32Array;
  /** For each set: its column, its number of categories, and where its bits start. */
  readonly categorySets: number[];
  /** A bit for each category that goes left, and one more for values that are none of them. */
  readonly categoryBits: number[];
  readonly columns: TileColumns;
}

const cache = new WeakMap<Forest, FlatTrees>();

export function flatTrees(forest: Forest): FlatTrees {
  if (!cache.has(forest)) cache.set(forest, flatten(forest));
  return cache.get(forest) as FlatTrees;
}

function flatten(forest: Forest): FlatTrees {
  const flat: FlatTrees = {
    nodes: new Uint32Array(2 * forest.feature.length),
    sources: new Int32Array(forest.feature.length),
    trees: new Uint32Array(3 * treeCount(forest)),
    categorySets: [],
    categoryBits: [],
    columns: tileColumns(forest),
  };
  for (let tree = 0; tree < treeCount(forest); tree++) flattenTree(forest, tree, flat);
  if (Math.max(flat.columns.width, flat.categorySets.length / 3) < MAX_COLUMNS) return flat;
  const limit = formatCount(MAX_COLUMNS);
  throw new TildemlError(
    "LIMIT_EXCEEDED",
    `A forest can be scored with up to ${limit} features or splits on categories.`,
  );
}

function flattenTree(forest: Forest, tree: number, flat: FlatTrees): void {
  const { feature, right, arity } = forest;
  const { nodes, sources, columns, categorySets } = flat;
  const root = forest.treeStarts[tree];
  const setsBefore = categorySets.length;
  let topNodes = 0;
  let lowerLevels = 0;
  sources[root] = root;
  for (let position = root, next = root + 1; position < next; ) {
    const levelEnd = next;
    for (; position < levelEnd; position++) {
      const node = sources[position];
      const isLeaf = feature[node] < 0;
      nodes[2 * position] = isLeaf ? LEAF : columns.testOf(node);
      nodes[2 * position + 1] = isLeaf ? position : next;
      if (isLeaf) continue;
      const bySet = columns.isBySet(node);
      if (bySet) nodes[2 * position] = (addSet(flat, forest, node) << 8) | BY_SET;
      const swapped = !bySet && arity[node] > 0 && goesLeft(forest, node, 1);
      sources[next++] = swapped ? right[node] : node + 1;
      sources[next++] = swapped ? node + 1 : right[node];
    }
    if (next === levelEnd) break;
    if (lowerLevels === 0 && next - levelEnd <= 2 * MAX_TOP_SPLITS && next - root <= 256) topNodes = levelEnd - root;
    else lowerLevels++;
  }
  flat.trees.set([root, topNodes, categorySets.length > setsBefore ? BY_SETS : lowerLevels], 3 * tree);
}

/** Returns the new set's number. */
function addSet({ categorySets, categoryBits: bytes, columns }: FlatTrees, forest: Forest, node: number): number {
  categorySets.push(columns.testOf(node) >>> 8, forest.arity[node], bytes.length);
  for (let category = 0; category <= forest.arity[node]; category++) {
    if (category % 8 === 0) bytes.push(0);
    bytes[bytes.length - 1] |= Number(goesLeft(forest, node, category)) << (category % 8);
  }
  return categorySets.length / 3 - 1;
}
