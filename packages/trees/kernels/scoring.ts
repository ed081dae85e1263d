// Adds up, for each row, the values of the leaves that it reaches.
//
// A task first converts its rows' values to ranks among the thresholds, in a "tile" (see tile.ts). Each tree then moves
// a "band" of 64 rows down together, without branches. src/flat-trees.ts describes the nodes.
import { addF64, f64At, setF64, stagedRows, taskRows, u32At } from "../../compute/kernels/shared";
import { hasBit, laneScratch } from "./layout";
import {
  categoryBits,
  categorySets,
  flatNodes,
  flatTrees,
  leafValues,
  scores,
  tileStride,
  trees,
  valuePerTree,
  valueWidth,
} from "./state";
import { clearTile, fillTile } from "./tile";

const BAND: u32 = 64;
const NODE_BYTES: u32 = 8;
/** The rank that marks a split on a set of categories, and the number of levels that marks a tree with one. */
const BY_SET: i32 = -128;
const BY_SETS: u32 = 0xffffffff;

/** One row of the table of trees. */
@unmanaged
class FlatTree {
  root: u32;
  /** How many nodes its top levels have, and how many levels lie below those. */
  top: u32;
  lowerLevels: u32;
}

/** Turns the nodes' columns into offsets in the tile, in units of a band, and their links into addresses. */
export function linkNodes(count: u32): void {
  for (let node = flatNodes, end = node + count * NODE_BYTES; node < end; node += NODE_BYTES) {
    const test = load<u32>(node);
    if (load<i8>(node) !== BY_SET) store<u32>(node, (((test >> 8) * (tileStride / BAND)) << 8) | (test & 255));
    store<u32>(node, flatNodes + load<u32>(node, 4) * NODE_BYTES, 4);
  }
}

// @inline
function columnOf(node: usize): u32 {
  return (load<u32>(node) >> 8) * BAND;
}

/** The next node of the row that lies `offset` after `row` in the tile. */
// @inline
function descend(node: usize, row: usize, offset: u32): usize {
  return (
    load<u32>(node, 4) + (((<i32>load<i8>(node) - <i32>load<i8>(row + columnOf(node) + offset)) >> 31) & NODE_BYTES)
  );
}

/** Of sixteen rows, moves those that are at `split` to its left child, `jump` places on, or to its right child. */
// @inline
function leaveSplit(places: v128, ranks: v128, split: v128, rank: v128, jump: v128): v128 {
  return i8x16.add(places, v128.and(i8x16.eq(places, split), i8x16.sub(jump, i8x16.gt_s(ranks, rank))));
}

// @inline
function storeAddresses(to: usize, places: v128, root: v128): void {
  const near = i16x8.shl(i16x8.extend_low_i8x16_u(places), ctz(NODE_BYTES));
  const far = i16x8.shl(i16x8.extend_high_i8x16_u(places), ctz(NODE_BYTES));
  v128.store(to, i32x4.add(root, i32x4.extend_low_i16x8_u(near)));
  v128.store(to, i32x4.add(root, i32x4.extend_high_i16x8_u(near)), 16);
  v128.store(to, i32x4.add(root, i32x4.extend_low_i16x8_u(far)), 32);
  v128.store(to, i32x4.add(root, i32x4.extend_high_i16x8_u(far)), 48);
}

/** The top of a tree has few splits, so testing all rows at each, sixteen at a time, is faster than following rows. */
function descendTop(root: usize, top: u32, band: usize, nodes: usize): void {
  let a = i8x16.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let place: u32 = 0, node = root; place < top; place++, node += NODE_BYTES) {
    const link = load<u32>(node, 4);
    if (link === node) continue;
    const ranks = band + columnOf(node);
    const split = i8x16.splat(<i8>place);
    const rank = v128.load8_splat(node);
    const jump = i8x16.splat(<i8>((link - node) / NODE_BYTES));
    a = leaveSplit(a, v128.load(ranks), split, rank, jump);
    b = leaveSplit(b, v128.load(ranks, 16), split, rank, jump);
    c = leaveSplit(c, v128.load(ranks, 32), split, rank, jump);
    d = leaveSplit(d, v128.load(ranks, 48), split, rank, jump);
  }
  const first = i32x4.splat(root);
  storeAddresses(nodes, a, first);
  storeAddresses(nodes + 64, b, first);
  storeAddresses(nodes + 128, c, first);
  storeAddresses(nodes + 192, d, first);
}

/** A level at a time for the whole band, so that no step waits for the one before it. */
function descendLevels(levels: u32, band: usize, nodes: usize): void {
  for (let level: u32 = 0; level < levels; level++) {
    for (let at = nodes, row = band; row < band + BAND; at += 16, row += 4) {
      const a = descend(load<u32>(at), row, 0);
      const b = descend(load<u32>(at, 4), row, 1);
      const c = descend(load<u32>(at, 8), row, 2);
      const d = descend(load<u32>(at, 12), row, 3);
      store<u32>(at, a);
      store<u32>(at, b, 4);
      store<u32>(at, c, 8);
      store<u32>(at, d, 12);
    }
  }
}

/** For a tree that splits on a set of three or more categories somewhere. */
function descendRowByRow(root: usize, tile: usize, first: u32, nodes: usize): void {
  for (let i: u32 = 0; i < BAND; i++) {
    let node = root;
    while (load<u32>(node, 4) !== node) {
      if (load<i8>(node) === BY_SET) {
        const set = categorySets + 12 * (load<u32>(node) >> 8);
        const category = min(u32At(tile + u32At(set, 0) * tileStride, first + i), u32At(set, 1));
        node = load<u32>(node, 4) + (hasBit(categoryBits + u32At(set, 2), category) ^ 1) * NODE_BYTES;
      } else node = descend(node, tile + first, i);
    }
    store<u32>(nodes + (i << 2), node);
  }
}

/** Adds the leaves' values. Each node has `width` of them, so their address follows from the node's, times `width`. */
function addLeaves(nodes: usize, sums: usize): void {
  const width = valueWidth;
  const values = leafValues - flatNodes * width;
  const end = nodes + 4 * BAND;
  if (width === 1) {
    for (let at = nodes, out = sums; at < end; at += 8, out += 16) {
      const pair = v128.load64_lane(values + load<u32>(at, 4), v128.load64_zero(values + load<u32>(at)), 1);
      v128.store(out, f64x2.add(v128.load(out), pair));
    }
  } else if (width === 2) {
    for (let at = nodes, out = sums; at < end; at += 4, out += 16)
      v128.store(out, f64x2.add(v128.load(out), v128.load(values + (load<u32>(at) << 1))));
  } else {
    for (let at = nodes, out = sums; at < end; at += 4, out += width << 3) {
      const leaf = values + load<u32>(at) * width;
      for (let i: u32 = 0; i + 1 < width; i += 2)
        v128.store(out + (i << 3), f64x2.add(v128.load(out + (i << 3)), v128.load(leaf + (i << 3))));
      if (width & 1) addF64(out, width - 1, f64At(leaf, width - 1));
    }
  }
}

function listLeaves(nodes: usize, out: usize): void {
  for (let i: u32 = 0; i < BAND; i++) setF64(out, i * valueWidth, load<f64>(leafValues + u32At(nodes, i) - flatNodes));
}

export function scoreRows(task: u32, lane: u32): void {
  const from = task * taskRows;
  const count = min(taskRows, stagedRows - from);
  const nodes = laneScratch(lane);
  const tile = nodes + 4 * BAND;
  const rowBytes = valueWidth << 3;
  const sums = scores + from * rowBytes;
  for (let at = sums, end = sums + taskRows * rowBytes; at < end; at += 16) v128.store(at, f64x2.splat(0));
  fillTile(tile, from, count);
  for (let i: u32 = 0; i < trees; i++) {
    const tree = changetype<FlatTree>(flatTrees + i * <u32>offsetof<FlatTree>());
    const root = flatNodes + tree.root * NODE_BYTES;
    for (let row: u32 = 0; row < count; row += BAND) {
      if (tree.lowerLevels === BY_SETS) descendRowByRow(root, tile, row, nodes);
      else {
        descendTop(root, tree.top, tile + row, nodes);
        descendLevels(tree.lowerLevels, tile + row, nodes);
      }
      if (valuePerTree) listLeaves(nodes, sums + row * rowBytes + (i << 3));
      else addLeaves(nodes, sums + row * rowBytes);
    }
  }
  clearTile(tile, from, count);
}
