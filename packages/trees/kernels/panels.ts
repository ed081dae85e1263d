// Sums dense features into histograms, in "panels" of eight features. See histogram.ts for a cell.
//
// A panel has one "plane" for each class. Within a plane, each bin has the cells of all eight features side by side, so
// that a feature's cell is at a constant offset.
import { u32At } from "../../compute/kernels/shared";
import { type ActiveNode, BINS_AT, CLASS_AT, doubleBytes } from "./active-node";
import { firstPairOf, itemsOf, secondPairOf } from "./gather";
import { addToUnit, firstPair, PANEL, panelBytes, planeBytes, secondPair, unitBytes } from "./histogram";
import { CHUNK, COUNT_BITS, COUNT_MASK, loadBin } from "./layout";
import { binBytes, binned, classes, labelAt, rowBytes, weights } from "./state";

/** The offset within a plane of bin k of the eight in `bins`, with one shift and one mask. */
// @inline
function cellOf(bins: u64, k: u32, unit: u32): u32 {
  const scale = ctz(PANEL * unit);
  const moved = k << 3 >= scale ? <u32>(bins >> <u64>(8 * k - scale)) : (<u32>bins) << (scale - 8 * k);
  return (moved & (255 << scale)) + k * unit;
}

/** `unit` and `width` are constants at each call, so every caller gets a loop of its own. */
// @inline
function addLoop(active: ActiveNode, items: usize, end: usize, firstSlot: u32, unit: u32, width: u32): void {
  const panel = active.panel(firstSlot / PANEL);
  const plane = planeBytes();
  const stride = active.itemBytes;
  const doubles = stride - doubleBytes();
  const weighted = weights !== 0;
  // Read an item ahead, so that the next addresses do not wait for these stores.
  let nextBins = load<u64>(items + firstSlot, BINS_AT);
  let nextClass = <u32>load<u8>(items, CLASS_AT);
  for (let item = items; item < end; item += stride) {
    const bins = nextBins;
    const base = unit === 32 ? panel : panel + nextClass * plane;
    const count = <u32>load<u8>(item);
    nextBins = load<u64>(item + stride + firstSlot, BINS_AT);
    nextClass = <u32>load<u8>(item + stride, CLASS_AT);
    const first = unit === 4 ? i32x4.splat(0) : firstPairOf(count, item + doubles, unit, weighted);
    const second = unit === 32 ? secondPairOf(count, item + doubles, first) : first;
    addToUnit(base + cellOf(bins, 0, unit), unit, count, first, second);
    if (width > 1) addToUnit(base + cellOf(bins, 1, unit), unit, count, first, second);
    if (width > 2) addToUnit(base + cellOf(bins, 2, unit), unit, count, first, second);
    if (width > 3) addToUnit(base + cellOf(bins, 3, unit), unit, count, first, second);
    if (width > 4) addToUnit(base + cellOf(bins, 4, unit), unit, count, first, second);
    if (width > 5) addToUnit(base + cellOf(bins, 5, unit), unit, count, first, second);
    if (width > 6) addToUnit(base + cellOf(bins, 6, unit), unit, count, first, second);
    if (width > 7) addToUnit(base + cellOf(bins, 7, unit), unit, count, first, second);
  }
}

// @inline
function addOfWidth(active: ActiveNode, items: usize, end: usize, firstSlot: u32, unit: u32): void {
  const width = active.dense - firstSlot;
  if (width === 1) addLoop(active, items, end, firstSlot, unit, 1);
  else if (width === 2) addLoop(active, items, end, firstSlot, unit, 2);
  else if (width === 3) addLoop(active, items, end, firstSlot, unit, 3);
  else if (width === 4) addLoop(active, items, end, firstSlot, unit, 4);
  else if (width === 5) addLoop(active, items, end, firstSlot, unit, 5);
  else if (width === 6) addLoop(active, items, end, firstSlot, unit, 6);
  else if (width === 7) addLoop(active, items, end, firstSlot, unit, 7);
  else addLoop(active, items, end, firstSlot, unit, 8);
}

function addToPanel(active: ActiveNode, items: usize, end: usize, firstSlot: u32): void {
  const unit = unitBytes();
  if (unit === 4) addOfWidth(active, items, end, firstSlot, 4);
  else if (unit === 16) addOfWidth(active, items, end, firstSlot, 16);
  else addOfWidth(active, items, end, firstSlot, 32);
}

/** Bins wider than a byte are rare, and go straight from the table. */
function addWideBins(active: ActiveNode): void {
  const unit = unitBytes();
  const size = panelBytes();
  for (let at = active.node.list; at < active.node.listEnd; at += 4) {
    const entry = load<u32>(at);
    const record = binned + (entry >> COUNT_BITS) * rowBytes;
    const base = active.panels + (classes ? loadBin(record + labelAt) * planeBytes() : 0);
    const first = firstPair(entry, unit);
    const second = unit === 32 ? secondPair(entry, first) : first;
    for (let k: u32 = 0; k < active.dense; k++) {
      const bin = loadBin(record + u32At(active.picks(), BINS_AT + k));
      addToUnit(
        base + (k / PANEL) * size + (bin * PANEL + (k % PANEL)) * unit,
        unit,
        entry & COUNT_MASK,
        first,
        second,
      );
    }
  }
}

export function fillPanels(active: ActiveNode, chunk: usize): void {
  if (binBytes > 1) {
    addWideBins(active);
    return;
  }
  for (let from: u32 = 0, entries = active.node.entries(); from < entries; from += CHUNK) {
    const count = min(CHUNK, entries - from);
    const items = itemsOf(active, from, count, chunk);
    for (let slot: u32 = 0; slot < active.dense; slot += PANEL)
      addToPanel(active, items, items + count * active.itemBytes, slot);
  }
}
