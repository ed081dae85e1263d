// Sums dense features into histograms, a panel of eight at a time. See histogram.ts for a cell.
//
// A panel has a plane for each class, and within a plane each bin has the cells of all its features side by side, so
// that a feature is a constant offset.
import { u32At } from "../../compute/kernels/shared";
import { firstPairOf, itemsOf, secondPairOf } from "./gather";
import { addToUnit, firstPair, PANEL, panelBytes, planeBytes, secondPair, unitBytes } from "./histogram";
import { CHUNK, COUNT_BITS, COUNT_MASK, loadBin } from "./layout";
import { binBytes, binned, classes, labelAt, rowBytes, weights } from "./state";
import { BINS_AT, CLASS_AT, doubleBytes, type Visit } from "./visit";

/** The offset within a plane of bin k of the eight in `bins`, with one shift and one mask. */
// @inline
function cellOf(bins: u64, k: u32, unit: u32): u32 {
  const scale = ctz(PANEL * unit);
  const moved = k << 3 >= scale ? <u32>(bins >> <u64>(8 * k - scale)) : (<u32>bins) << (scale - 8 * k);
  return (moved & (255 << scale)) + k * unit;
}

/** `unit` and `width` are constants at each call, so every caller gets a loop of its own. */
// @inline
function addLoop(visit: Visit, items: usize, end: usize, firstSlot: u32, unit: u32, width: u32): void {
  const panel = visit.panel(firstSlot / PANEL);
  const plane = planeBytes();
  const stride = visit.itemBytes;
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
function addOfWidth(visit: Visit, items: usize, end: usize, firstSlot: u32, unit: u32): void {
  const width = visit.dense - firstSlot;
  if (width === 1) addLoop(visit, items, end, firstSlot, unit, 1);
  else if (width === 2) addLoop(visit, items, end, firstSlot, unit, 2);
  else if (width === 3) addLoop(visit, items, end, firstSlot, unit, 3);
  else if (width === 4) addLoop(visit, items, end, firstSlot, unit, 4);
  else if (width === 5) addLoop(visit, items, end, firstSlot, unit, 5);
  else if (width === 6) addLoop(visit, items, end, firstSlot, unit, 6);
  else if (width === 7) addLoop(visit, items, end, firstSlot, unit, 7);
  else addLoop(visit, items, end, firstSlot, unit, 8);
}

function addToPanel(visit: Visit, items: usize, end: usize, firstSlot: u32): void {
  const unit = unitBytes();
  if (unit === 4) addOfWidth(visit, items, end, firstSlot, 4);
  else if (unit === 16) addOfWidth(visit, items, end, firstSlot, 16);
  else addOfWidth(visit, items, end, firstSlot, 32);
}

/** Bins wider than a byte are rare, and go straight from the table. */
function addWideBins(visit: Visit): void {
  const unit = unitBytes();
  const size = panelBytes();
  for (let at = visit.node.list; at < visit.node.listEnd; at += 4) {
    const entry = load<u32>(at);
    const record = binned + (entry >> COUNT_BITS) * rowBytes;
    const base = visit.panels + (classes ? loadBin(record + labelAt) * planeBytes() : 0);
    const first = firstPair(entry, unit);
    const second = unit === 32 ? secondPair(entry, first) : first;
    for (let k: u32 = 0; k < visit.dense; k++) {
      const bin = loadBin(record + u32At(visit.picks(), BINS_AT + k));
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

export function fillPanels(visit: Visit, chunk: usize): void {
  if (binBytes > 1) {
    addWideBins(visit);
    return;
  }
  for (let from: u32 = 0, entries = visit.node.entries(); from < entries; from += CHUNK) {
    const count = min(CHUNK, entries - from);
    const items = itemsOf(visit, from, count, chunk);
    for (let slot: u32 = 0; slot < visit.dense; slot += PANEL)
      addToPanel(visit, items, items + count * visit.itemBytes, slot);
  }
}
