// Turns a node whose rows have been summed into a leaf or a split, and hands its rows down.
import { setU32, u32At } from "../../compute/kernels/shared";
import type { ActiveNode } from "./active-node";
import { impurityOf, weightOf } from "./impurity";
import { nodeBytes } from "./layout";
import { partition } from "./partition";
import { findBestSplit } from "./search";
import { findSmallSplit, isSmall } from "./small-node";
import { children, maxDepth, opened } from "./state";

/** Finds the node's best split and sets up its children. Returns whether either child is to be split further. */
function openChildren(active: ActiveNode, position: u32, chunk: usize): bool {
  const node = active.node;
  node.children = children + 2 * position * nodeBytes();
  if (isSmall(active)) findSmallSplit(active, chunk);
  else findBestSplit(active);
  store<u64>(opened + (position << 3), 0);
  if (!(node.gain > 0) || node.depth === maxDepth) {
    node.children = 0;
    return false;
  }
  for (let side: u32 = 0; side < 2; side++) {
    const child = node.child(side);
    child.depth = node.depth + 1;
    child.children = 0;
    child.impurity = impurityOf(child.sums(), weightOf(child.sums()));
    setU32(opened, 2 * position + side, <u32>(child.depth < maxDepth && !(abs(child.impurity) < f64.EPSILON)));
  }
  return load<u64>(opened + (position << 3)) !== 0;
}

/** Each child that is to be split gets its part of the node's list, and its length is written to `opened`. */
export function splitNode(active: ActiveNode, position: u32, chunk: usize, spill: usize): void {
  if (!openChildren(active, position, chunk)) return;
  const node = active.node;
  const middle = partition(active, chunk, spill);
  for (let side: u32 = 0; side < 2; side++) {
    if (!u32At(opened, 2 * position + side)) continue;
    const child = node.child(side);
    child.list = side ? middle : node.list;
    child.listEnd = side ? node.listEnd : middle;
    setU32(opened, 2 * position + side, child.entries());
  }
}
