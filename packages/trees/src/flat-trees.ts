import { formatCount, TildemlError } from "@tildeml/core";
import { type Forest, goesLeft, treeCount } from "./forest";
import { type TileColumns, tileColumns } from "./tile-columns";

/** As in kernels/scoring.ts. No rank passes `LEAF`. */
const LEAF = 127;
const BY_SET = 0x80;
const BY_SETS = 0xffffffff;
/** A level belongs to a tree's top while it has at most this many splits, and the places of its children fit a byte. */
const MAX_TOP_SPLITS = 24;
/** A node has 24 bits for its column or its set. */
const MAX_COLUMNS = 2 ** 24;

/**
 * A forest as the scoring kernel walks it, each tree level by level. A node has two words. The first has its column of
 * the tile, and in the low byte the highest rank that goes left. The second is the place of its left child, which the
 * right one follows.
 * - A leaf is its own left child, and every rank goes there.
 * - A split on more than two categories has, in place of a column, the number of its set.
 */
export interface FlatTrees {
  readonly nodes: Uint32Array;
  /** For each place, its node in the forest. */
  readonly sources: Int32Array;
  /** The fields of `FlatTree` in kernels/scoring.ts, for each tree. */
  readonly trees: Uint32Array;
  /** For each set: its column, its number of categories, and where its bits start. */
  readonly categorySets: number[];
  /** A bit for each category that goes left, and one more for values that are none of them. */
  readonly categoryBits: number[];
  readonly columns: TileColumns;
}

const flattened = new WeakMap<Forest, FlatTrees>();

export function flatTrees(forest: Forest): FlatTrees {
  if (!flattened.has(forest)) flattened.set(forest, flatten(forest));
  return flattened.get(forest) as FlatTrees;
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
  const most = formatCount(MAX_COLUMNS);
  throw new TildemlError(
    "LIMIT_EXCEEDED",
    `A forest can be scored with up to ${most} features or splits on categories.`,
  );
}

function flattenTree(forest: Forest, tree: number, flat: FlatTrees): void {
  const { feature, right, arity } = forest;
  const { nodes, sources, columns, categorySets } = flat;
  const root = forest.treeStarts[tree];
  const setsBefore = categorySets.length;
  let top = 0;
  let lowerLevels = 0;
  sources[root] = root;
  for (let place = root, next = root + 1; place < next; ) {
    const levelEnd = next;
    for (; place < levelEnd; place++) {
      const node = sources[place];
      const isLeaf = feature[node] < 0;
      nodes[2 * place] = isLeaf ? LEAF : columns.testOf(node);
      nodes[2 * place + 1] = isLeaf ? place : next;
      if (isLeaf) continue;
      const bySet = columns.isBySet(node);
      if (bySet) nodes[2 * place] = (addSet(flat, forest, node) << 8) | BY_SET;
      const swapped = !bySet && arity[node] > 0 && goesLeft(forest, node, 1);
      sources[next++] = swapped ? right[node] : node + 1;
      sources[next++] = swapped ? node + 1 : right[node];
    }
    if (next === levelEnd) break;
    if (lowerLevels === 0 && next - levelEnd <= 2 * MAX_TOP_SPLITS && next - root <= 256) top = levelEnd - root;
    else lowerLevels++;
  }
  flat.trees.set([root, top, categorySets.length > setsBefore ? BY_SETS : lowerLevels], 3 * tree);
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
