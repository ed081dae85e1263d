// One round's work: sum, search and partition each of a task's nodes.
//
// Reading rows at random from a table larger than the cache costs more than everything else together. So nodes are
// handled in batches. A batch passes over the table once, a range of rows at a time, and all its nodes gather their
// items from a range while it is in the cache. Each node is then summed, split and partitioned from its items.
import { readLines, setF64, u32At } from "../../compute/kernels/shared";
import {
  type ActiveNode,
  activateNode,
  activeNodeBytes,
  clearPanels,
  doubleBytes,
  itemSize,
  maxDenseFeatures,
} from "./active-node";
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
  itemCapacity,
  labels,
  nodeBinCounts,
  queue,
  rowBytes,
  rows,
  sparseCells,
  spillEntries,
  taskStarts,
  weights,
} from "./state";

/** A range of rows should give each node about this many entries. The byte limits suit the L1 and L2 caches. */
const ENTRIES_PER_RANGE: f64 = 64;
const MIN_RANGE_BYTES: f64 = 16 * 1024;
const MAX_RANGE_BYTES: f64 = 384 * 1024;
/** Reading this many rows in order costs about as much as reading one at random. */
const ROWS_PER_MISS: f64 = 6;
const ACTIVE_NODES_BYTES: u32 = 512 << 10;

let chunk: usize = 0;
let activeNodes: usize = 0;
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

export function maxItemBytes(): u32 {
  return itemSize(maxDenseFeatures());
}

/** Divides the scratch memory that starts at `start`, and returns its end. */
function layOut(start: f64): f64 {
  const search = start + aligned(<f64>(CHUNK + 1) * <f64>max(SLOT, maxItemBytes() + 1) + <f64>ITEM_OVERRUN);
  const candidates = search + aligned(searchBytes());
  const sparseHistogram = candidates + aligned(candidateBytes());
  const firstActiveNode = sparseHistogram + aligned(<f64>(sparseCells + 1) * <f64>cellBytes());
  const firstPanel = firstActiveNode + <f64>max(ACTIVE_NODES_BYTES, activeNodeBytes());
  const spillStart = firstPanel + aligned(<f64>((maxDenseFeatures() + PANEL - 1) / PANEL) * <f64>panelBytes());
  const firstItem = spillStart + aligned(4 * <f64>spillEntries + 16);
  chunk = <usize>start;
  useSearchMemory(<usize>search, <usize>sparseHistogram, chunk);
  useCandidateMemory(<usize>candidates);
  activeNodes = <usize>firstActiveNode;
  panels = <usize>firstPanel;
  spill = <usize>spillStart;
  items = <usize>firstItem;
  return firstItem + <f64>itemCapacity + <f64>maxItemBytes();
}

export function scratchSize(): f64 {
  return layOut(0);
}

export function initRoot(root: Node, list: usize, entries: u32): void {
  root.list = list;
  root.listEnd = list + (entries << 2);
  root.depth = 0;
}

/** Writes how many bins each node would draw, by which Spark decides where a round ends. */
export function countNodeBins(task: u32, lane: u32): void {
  for (let position = u32At(taskStarts, task); position < u32At(taskStarts, task + 1); position++) {
    drawFeatures(position, laneScratch(lane));
    setF64(nodeBinCounts, position, binsDrawn(laneScratch(lane)));
  }
}

// @inline
function queued(position: u32): Node {
  return changetype<Node>(u32At(queue, position));
}

export function growNodes(task: u32, lane: u32): void {
  layOut(<f64>laneScratch(lane));
  const size = activeNodeBytes();
  for (let first = u32At(taskStarts, task), end = u32At(taskStarts, task + 1); first < end; ) {
    let count: u32 = 0;
    let entries: f64 = 0;
    for (
      let used: u32 = 0;
      binBytes === 1 && first + count < end && (count + 1) * size <= ACTIVE_NODES_BYTES;
      count++
    ) {
      const active = changetype<ActiveNode>(activeNodes + count * size);
      activateNode(active, queued(first + count), first + count);
      const wanted = active.dense + codeBytes ? active.node.entries() : 0;
      if (<f64>used + <f64>wanted * <f64>active.itemBytes + <f64>ITEM_OVERRUN > <f64>itemCapacity) break;
      active.items = items + used;
      active.nextItem = active.items;
      active.stop = active.cursor + (wanted << 2);
      used += wanted * active.itemBytes + ITEM_OVERRUN;
      entries += <f64>wanted;
    }
    if (count > 0) growBatch(first, count, rowsPerRange(count, entries));
    else growAlone(first);
    first += max<u32>(count, 1);
  }
}

/** How many rows a range has: all of them if the table fits the cache, or if reading at random is cheaper. */
function rowsPerRange(nodes: u32, entries: f64): u32 {
  const bytes = <f64>(rowBytes + doubleBytes());
  if (<f64>rows * bytes <= MAX_RANGE_BYTES || entries * ROWS_PER_MISS < <f64>rows) return rows;
  const wanted = (ENTRIES_PER_RANGE * <f64>nodes * <f64>rows) / entries;
  return <u32>max<f64>(max<f64>(MIN_RANGE_BYTES / bytes, 256), min(wanted, MAX_RANGE_BYTES / bytes));
}

function prefetchRows(from: u32, to: u32): void {
  readLines(binned + from * rowBytes, binned + to * rowBytes);
  if (labels) readLines(labels + (from << 3), labels + (to << 3));
  if (weights) readLines(weights + (from << 3), weights + (to << 3));
}

function growBatch(first: u32, count: u32, rangeRows: u32): void {
  const size = activeNodeBytes();
  for (let from: u32 = 0; from < rows; from += rangeRows) {
    const to = min(rows, from + rangeRows);
    if (rangeRows < rows) prefetchRows(from, to);
    gatherItems(activeNodes, activeNodes + count * size, size, to << COUNT_BITS);
  }
  for (let i: u32 = 0; i < count; i++) growNode(changetype<ActiveNode>(activeNodes + i * size), first + i);
}

/** For a node whose items are too many to keep, or whose bins are too wide for an item. */
function growAlone(position: u32): void {
  activateNode(changetype<ActiveNode>(activeNodes), queued(position), position);
  growNode(changetype<ActiveNode>(activeNodes), position);
}

function growNode(active: ActiveNode, position: u32): void {
  if (!isSmall(active)) {
    clearPanels(active, panels);
    if (active.dense) fillPanels(active, chunk);
  }
  splitNode(active, position, chunk, spill);
}
