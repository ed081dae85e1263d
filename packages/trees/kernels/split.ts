// Turns a node whose rows have been summed into a leaf or a split, and hands its rows down.
import { setU32, u32At } from "../../compute/kernels/shared";
import { impurityOf, weightOf } from "./impurity";
import { nodeBytes } from "./layout";
import { partition } from "./partition";
import { findBestSplit } from "./search";
import { findSmallSplit, isSmall } from "./small-node";
import { children, maxDepth, opened } from "./state";
import type { Visit } from "./visit";

/** Says whether a child is to be split in its turn. */
function openChildren(visit: Visit, position: u32, chunk: usize): bool {
  const node = visit.node;
  node.children = children + 2 * position * nodeBytes();
  if (isSmall(visit)) findSmallSplit(visit, chunk);
  else findBestSplit(visit);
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

/** Each open child gets its part of the list, and notes its length in `opened`. */
export function splitNode(visit: Visit, position: u32, chunk: usize, spill: usize): void {
  if (!openChildren(visit, position, chunk)) return;
  const node = visit.node;
  const middle = partition(visit, chunk, spill);
  for (let side: u32 = 0; side < 2; side++) {
    if (!u32At(opened, 2 * position + side)) continue;
    const child = node.child(side);
    child.list = side ? middle : node.list;
    child.listEnd = side ? node.listEnd : middle;
    setU32(opened, 2 * position + side, child.entries());
  }
}
