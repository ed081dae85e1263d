// One round's work: sum, search and partition each of a task's nodes.
//
// Reading rows at random from a table larger than the cache costs more than all the rest. So nodes go in batches, and
// a batch passes over the table once, a stretch of rows at a time, all its nodes gathering their items from a stretch
// while it is in the cache. They are then summed, split and partitioned from those items, one by one.
import { readLines, setF64, u32At } from "../../compute/kernels/shared";
import { candidateBytes, useCandidateMemory } from "./candidates";
import { binsDrawn, drawFeatures } from "./draw";
import { gatherItems, ITEM_OVERRUN } from "./gather";
import { cellBytes, PANEL, panelBytes } from "./histogram";
import { CHUNK, COUNT_BITS, laneScratch, type Node, nodeBytes } from "./layout";
import { fillPanels } from "./panels";
import { searchBytes, useSearchMemory } from "./search";
import { isSmall } from "./small-node";
import { SLOT } from "./sparse";
import { splitNode } from "./split";
import {
  binBytes,
  binned,
  codeBytes,
  itemRoom,
  labels,
  prices,
  queue,
  rowBytes,
  rows,
  sparseCells,
  spillEntries,
  taskStarts,
  weights,
} from "./state";
import { beginVisit, clearPanels, doubleBytes, itemSize, mostDense, type Visit, visitBytes } from "./visit";

/** A stretch is long enough to give each node about this many entries, within the sizes of two levels of cache. */
const ENTRIES_PER_STRETCH: f64 = 64;
const SHORTEST_STRETCH_BYTES: f64 = 16 * 1024;
const LONGEST_STRETCH_BYTES: f64 = 384 * 1024;
/** Reading this many rows in order costs about as much as reading one at random. */
const ROWS_PER_MISS: f64 = 6;
const VISIT_ROOM: u32 = 512 << 10;

let chunk: usize = 0;
let visits: usize = 0;
let panels: usize = 0;
let spill: usize = 0;
let items: usize = 0;

// @inline
function aligned(bytes: f64): f64 {
  return ceil(bytes / 64) * 64;
}

export function nodeSize(): u32 {
  return nodeBytes();
}

export function largestItem(): u32 {
  return itemSize(mostDense());
}

/** Divides the scratch memory that starts at `start`, and returns its end. */
function layOut(start: f64): f64 {
  const search = start + aligned(<f64>(CHUNK + 1) * <f64>max(SLOT, largestItem() + 1) + <f64>ITEM_OVERRUN);
  const candidates = search + aligned(searchBytes());
  const sparseHistogram = candidates + aligned(candidateBytes());
  const firstVisit = sparseHistogram + aligned(<f64>(sparseCells + 1) * <f64>cellBytes());
  const firstPanel = firstVisit + <f64>max(VISIT_ROOM, visitBytes());
  const firstSpilt = firstPanel + aligned(<f64>((mostDense() + PANEL - 1) / PANEL) * <f64>panelBytes());
  const firstItem = firstSpilt + aligned(4 * <f64>spillEntries + 16);
  chunk = <usize>start;
  useSearchMemory(<usize>search, <usize>sparseHistogram, chunk);
  useCandidateMemory(<usize>candidates);
  visits = <usize>firstVisit;
  panels = <usize>firstPanel;
  spill = <usize>firstSpilt;
  items = <usize>firstItem;
  return firstItem + <f64>itemRoom + <f64>largestItem();
}

export function scratchSize(): f64 {
  return layOut(0);
}

export function plantRoot(root: Node, list: usize, entries: u32): void {
  root.list = list;
  root.listEnd = list + (entries << 2);
  root.depth = 0;
}

/** Writes how many bins each node would draw, by which Spark decides where a round ends. */
export function priceNodes(task: u32, lane: u32): void {
  for (let position = u32At(taskStarts, task); position < u32At(taskStarts, task + 1); position++) {
    drawFeatures(position, laneScratch(lane));
    setF64(prices, position, binsDrawn(laneScratch(lane)));
  }
}

// @inline
function queued(position: u32): Node {
  return changetype<Node>(u32At(queue, position));
}

export function growNodes(task: u32, lane: u32): void {
  layOut(<f64>laneScratch(lane));
  const size = visitBytes();
  for (let first = u32At(taskStarts, task), end = u32At(taskStarts, task + 1); first < end; ) {
    let count: u32 = 0;
    let entries: f64 = 0;
    for (let used: u32 = 0; binBytes === 1 && first + count < end && (count + 1) * size <= VISIT_ROOM; count++) {
      const visit = changetype<Visit>(visits + count * size);
      beginVisit(visit, queued(first + count), first + count);
      const wanted = visit.dense + codeBytes ? visit.node.entries() : 0;
      if (<f64>used + <f64>wanted * <f64>visit.itemBytes + <f64>ITEM_OVERRUN > <f64>itemRoom) break;
      visit.items = items + used;
      visit.nextItem = visit.items;
      visit.stop = visit.cursor + (wanted << 2);
      used += wanted * visit.itemBytes + ITEM_OVERRUN;
      entries += <f64>wanted;
    }
    if (count > 0) growBatch(first, count, stretchFor(count, entries));
    else growAlone(first);
    first += max<u32>(count, 1);
  }
}

/** The rows in a stretch; all of them if the table fits the cache, or if reading at random is cheaper. */
function stretchFor(nodes: u32, entries: f64): u32 {
  const bytes = <f64>(rowBytes + doubleBytes());
  if (<f64>rows * bytes <= LONGEST_STRETCH_BYTES || entries * ROWS_PER_MISS < <f64>rows) return rows;
  const wanted = (ENTRIES_PER_STRETCH * <f64>nodes * <f64>rows) / entries;
  return <u32>max<f64>(max<f64>(SHORTEST_STRETCH_BYTES / bytes, 256), min(wanted, LONGEST_STRETCH_BYTES / bytes));
}

function warm(from: u32, to: u32): void {
  readLines(binned + from * rowBytes, binned + to * rowBytes);
  if (labels) readLines(labels + (from << 3), labels + (to << 3));
  if (weights) readLines(weights + (from << 3), weights + (to << 3));
}

function growBatch(first: u32, count: u32, stretch: u32): void {
  const size = visitBytes();
  for (let from: u32 = 0; from < rows; from += stretch) {
    const to = min(rows, from + stretch);
    if (stretch < rows) warm(from, to);
    gatherItems(visits, visits + count * size, size, to << COUNT_BITS);
  }
  for (let i: u32 = 0; i < count; i++) growNode(changetype<Visit>(visits + i * size), first + i);
}

/** For a node whose items are too many to keep, or whose bins are too wide for an item. */
function growAlone(position: u32): void {
  beginVisit(changetype<Visit>(visits), queued(position), position);
  growNode(changetype<Visit>(visits), position);
}

function growNode(visit: Visit, position: u32): void {
  if (!isSmall(visit)) {
    clearPanels(visit, panels);
    if (visit.dense) fillPanels(visit, chunk);
  }
  splitNode(visit, position, chunk, spill);
}
