// Sums all sparse features into one histogram, a chunk of rows at a time: first gathering slots, then adding them up.
import { u32At } from "../../compute/kernels/shared";
import { addToUnit, cellBytes, classOf, firstPair, secondPair, unitBytes } from "./histogram";
import { CHUNK, COUNT_BITS, COUNT_MASK, type Node } from "./layout";
import { cellStarts, cells } from "./state";

/**
 * For each entry: where its row's cells start and end, the offset of its class, its count, and two pairs of doubles.
 */
export const SLOT: u32 = 64;
const CLASS_AT: u32 = 16;
const COUNT_AT: u32 = 20;
const PAIRS_AT: u32 = 32;

// @inline
function pairLoop(from: usize, end: usize, chunk: usize, unit: u32): void {
  for (let at = from, slot = chunk; at < end; at += 4, slot += SLOT) {
    const entry = load<u32>(at);
    const first = firstPair(entry, unit);
    v128.store(slot, first, PAIRS_AT);
    if (unit === 32) v128.store(slot, secondPair(entry, first), PAIRS_AT + 16);
  }
}

function gatherPairs(from: usize, end: usize, chunk: usize): void {
  if (unitBytes() === 32) pairLoop(from, end, chunk, 32);
  else if (unitBytes() === 16) pairLoop(from, end, chunk, 16);
}

/** Fills each row's slot. It also copies the row's first cell, only to bring its other cells into the cache. */
function gatherCells(from: usize, end: usize, chunk: usize): usize {
  const starts = cellStarts;
  const list = cells;
  const unit = unitBytes();
  let slotsEnd = chunk;
  for (let at = from; at < end; at += 4, slotsEnd += SLOT) {
    const entry = load<u32>(at);
    store<u64>(slotsEnd, load<u64>(starts + ((entry >> COUNT_BITS) << 2)));
    store<u32>(slotsEnd, classOf(entry >> COUNT_BITS) * unit, CLASS_AT);
    store<u32>(slotsEnd, entry & COUNT_MASK, COUNT_AT);
  }
  for (let slot = chunk; slot < slotsEnd; slot += SLOT) store<u32>(slot, u32At(list, load<u32>(slot)), 8);
  return slotsEnd;
}

// @inline
function sparseLoop(histogram: usize, chunk: usize, end: usize, unit: u32): void {
  const stride = cellBytes();
  const list = cells;
  for (let slot = chunk; slot < end; slot += SLOT) {
    const base = histogram + load<u32>(slot, CLASS_AT);
    const count = load<u32>(slot, COUNT_AT);
    const first = v128.load(slot, PAIRS_AT);
    const second = v128.load(slot, PAIRS_AT + 16);
    for (let i = load<u32>(slot), last = load<u32>(slot, 4); i < last; i++)
      addToUnit(base + u32At(list, i) * stride, unit, count, first, second);
  }
}

/**
 * Adds up the listed cells of every sparse feature at once. Only the drawn ones were cleared, and only they are read.
 */
export function fillSparse(histogram: usize, node: Node, chunk: usize): void {
  for (let from = node.list; from < node.listEnd; from += CHUNK << 2) {
    const end = from + min<u32>(CHUNK << 2, node.listEnd - from);
    gatherPairs(from, end, chunk);
    const slotsEnd = gatherCells(from, end, chunk);
    if (unitBytes() === 32) sparseLoop(histogram, chunk, slotsEnd, 32);
    else if (unitBytes() === 16) sparseLoop(histogram, chunk, slotsEnd, 16);
    else sparseLoop(histogram, chunk, slotsEnd, 4);
  }
}
