import { setU32, u32At } from "../../compute/kernels/shared";
import { drawFeatures } from "./draw";
import { PANEL, panelBytes } from "./histogram";
import { featureAt, type Node, SPARSE } from "./layout";
import { binBytes, classes, codeBytes, codesAt, featuresPerNode, labelAt, labels, rowBytes, weights } from "./state";

/**
 * An "item" is a compact copy of what a node needs from one row. It has a byte each for the row's count, its class and
 * the bins of the drawn dense features; then the codes of codes.ts; then the label and the weight as doubles, if the
 * fit has them. In a regression the class byte is unused.
 */
export const CLASS_AT: u32 = 1;
export const BINS_AT: u32 = 2;

// @inline
export function doubleBytes(): u32 {
  return (labels ? 8 : 0) + (weights ? 8 : 0);
}

// @inline
export function itemSize(dense: u32): u32 {
  return ((BINS_AT + dense + codeBytes + 3) & ~3) + doubleBytes();
}

/** How many dense features a node can draw. */
// @inline
export function maxDenseFeatures(): u32 {
  return min(featuresPerNode, labelAt >> ctz(binBytes));
}

/** A row of up to 32 bytes fits two vectors, from which shuffles pick an item. */
// @inline
export function isNarrow(): bool {
  return binBytes === 1 && rowBytes <= 32;
}

/** A node while it is being split. The fields and the first picks share a cache line. */
@unmanaged
export class ActiveNode {
  node: Node;
  /** How many drawn features can split at all, and how many of those are dense. */
  drawn: u32;
  dense: u32;
  /** Gathering's position in the node's list, where it must stop, and where it writes the next item. */
  cursor: usize;
  stop: usize;
  nextItem: usize;
  itemBytes: u32;
  /** An item for each entry of the list, or 0 if they are not kept. */
  items: usize;
  panels: usize;

  /** For each byte of an item, its offset in the row: in a byte if rows are narrow, else in a word. */
  @inline
  picks(): usize {
    return changetype<usize>(this) + offsetof<ActiveNode>();
  }

  /** The drawn features. */
  @inline
  slots(): usize {
    return this.picks() + pickBytes();
  }

  @inline
  panel(index: u32): usize {
    return this.panels + index * panelBytes();
  }
}

// @inline
function pickBytes(): u32 {
  return ((BINS_AT + maxDenseFeatures() + codeBytes + 15) & ~15) << (isNarrow() ? 0 : 2);
}

export function activeNodeBytes(): u32 {
  return (<u32>offsetof<ActiveNode>() + pickBytes() + 4 * (featuresPerNode + 1) + 63) & ~63;
}

/** A shuffle gives 0 for this offset. */
const NO_PICK: u8 = 128;

// @inline
function setPick(active: ActiveNode, at: u32, column: u32): void {
  if (isNarrow()) store<u8>(active.picks() + at, column);
  else setU32(active.picks(), at, column);
}

/** Draws the node's features. */
export function activateNode(active: ActiveNode, node: Node, position: u32): void {
  const slots = active.slots();
  for (let at = active.picks(); at < slots; at += 16) v128.store(at, i8x16.splat(isNarrow() ? NO_PICK : 0));
  if (classes) setPick(active, CLASS_AT, labelAt);
  drawFeatures(position, slots);
  let drawn: u32 = 0;
  let dense: u32 = 0;
  for (let i: u32 = 0; i < featuresPerNode; i++) {
    const feature = featureAt(u32At(slots, i));
    if (feature.bins < 2) continue;
    setU32(slots, drawn++, u32At(slots, i));
    if (feature.column !== SPARSE) setPick(active, BINS_AT + dense++, feature.column);
  }
  for (let i: u32 = 0; i < codeBytes; i++) setPick(active, BINS_AT + dense + i, codesAt + i);
  active.node = node;
  active.drawn = drawn;
  active.dense = dense;
  active.cursor = node.list;
  active.itemBytes = itemSize(dense);
  active.items = 0;
}

export function clearPanels(active: ActiveNode, panels: usize): void {
  active.panels = panels;
  const zero = i32x4.splat(0);
  for (let at = panels, end = active.panel((active.dense + PANEL - 1) / PANEL); at < end; at += 32) {
    v128.store(at, zero);
    v128.store(at, zero, 16);
  }
}

/** Where a drawn feature's bin or code stands in an item. */
export function placeInItem(active: ActiveNode, feature: u32): u32 {
  if (featureAt(feature).column === SPARSE) return BINS_AT + active.dense + featureAt(feature).codeAt;
  let place = BINS_AT;
  for (let at = active.slots(); load<u32>(at) !== feature; at += 4)
    place += <u32>(featureAt(load<u32>(at)).column !== SPARSE);
  return place;
}
