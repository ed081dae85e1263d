import { setU32, u32At } from "../../compute/kernels/shared";
import { drawFeatures } from "./draw";
import { PANEL, panelBytes } from "./histogram";
import { featureAt, type Node, SPARSE } from "./layout";
import { binBytes, classes, codeBytes, codesAt, featuresPerNode, labelAt, labels, rowBytes, weights } from "./state";

/**
 * An item is what a node needs of one row: a byte each for its count, its class and the bins of the drawn dense
 * features; the codes of codes.ts; and its label and its weight as doubles, if the fit has them. A regression's class
 * byte means nothing.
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
export function mostDense(): u32 {
  return min(featuresPerNode, labelAt >> ctz(binBytes));
}

/** A row of up to 32 bytes fits two vectors, from which shuffles pick an item. */
// @inline
export function isNarrow(): bool {
  return binBytes === 1 && rowBytes <= 32;
}

/** A node while it is being split. The fields and the first picks share a cache line. */
@unmanaged
export class Visit {
  node: Node;
  /** How many drawn features can split at all, and how many of those are dense. */
  drawn: u32;
  dense: u32;
  /** How far a pass has come in the node's list, where it must stop, and where it puts the next item. */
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
    return changetype<usize>(this) + offsetof<Visit>();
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
  return ((BINS_AT + mostDense() + codeBytes + 15) & ~15) << (isNarrow() ? 0 : 2);
}

export function visitBytes(): u32 {
  return (<u32>offsetof<Visit>() + pickBytes() + 4 * (featuresPerNode + 1) + 63) & ~63;
}

/** A shuffle gives 0 for this offset. */
const NO_PICK: u8 = 128;

// @inline
function setPick(visit: Visit, at: u32, column: u32): void {
  if (isNarrow()) store<u8>(visit.picks() + at, column);
  else setU32(visit.picks(), at, column);
}

/** Draws the node's features. */
export function beginVisit(visit: Visit, node: Node, position: u32): void {
  const slots = visit.slots();
  for (let at = visit.picks(); at < slots; at += 16) v128.store(at, i8x16.splat(isNarrow() ? NO_PICK : 0));
  if (classes) setPick(visit, CLASS_AT, labelAt);
  drawFeatures(position, slots);
  let drawn: u32 = 0;
  let dense: u32 = 0;
  for (let i: u32 = 0; i < featuresPerNode; i++) {
    const feature = featureAt(u32At(slots, i));
    if (feature.bins < 2) continue;
    setU32(slots, drawn++, u32At(slots, i));
    if (feature.column !== SPARSE) setPick(visit, BINS_AT + dense++, feature.column);
  }
  for (let i: u32 = 0; i < codeBytes; i++) setPick(visit, BINS_AT + dense + i, codesAt + i);
  visit.node = node;
  visit.drawn = drawn;
  visit.dense = dense;
  visit.cursor = node.list;
  visit.itemBytes = itemSize(dense);
  visit.items = 0;
}

export function clearPanels(visit: Visit, panels: usize): void {
  visit.panels = panels;
  const zero = i32x4.splat(0);
  for (let at = panels, end = visit.panel((visit.dense + PANEL - 1) / PANEL); at < end; at += 32) {
    v128.store(at, zero);
    v128.store(at, zero, 16);
  }
}

/** Where a drawn feature's bin or code stands in an item. */
export function placeInItem(visit: Visit, feature: u32): u32 {
  if (featureAt(feature).column === SPARSE) return BINS_AT + visit.dense + featureAt(feature).codeAt;
  let place = BINS_AT;
  for (let at = visit.slots(); load<u32>(at) !== feature; at += 4)
    place += <u32>(featureAt(load<u32>(at)).column !== SPARSE);
  return place;
}
