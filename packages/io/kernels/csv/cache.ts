// A hash table of a column's recent texts, so that most repeats share an entry. `distinctTexts` finds the rest later.
import { copyBytes } from "../copy";
import type { Column } from "./layout";

@unmanaged
class Slot {
  /** A short text itself. For a longer one, its hash in the upper half, and the address of a copy in the lower. */
  word: u64;
  /** Twice the length, plus 1 if the text was quoted, plus 2. A free slot has 0. */
  key: u32;
  entry: i32;
}

const MAX_SHORT_BYTES: u32 = 8;
/** Texts that share a slot are looked for in this many of the next ones, so that no choice of texts makes it slow. */
const MAX_PROBES: u32 = 16;

/** Up to eight bytes from `at`, without those past `end`. */
// @inline
function wordAt(at: usize, end: usize): u64 {
  // Two shifts, since one of 64 bits would do nothing.
  const unused = <u64>(32 - 4 * min<u32>(<u32>(end - at), 8));
  return (load<u64>(at) << unused) << unused;
}

// @inline
export function hashOf(start: usize, length: u32): u32 {
  const multiplier = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
  let hash = wordAt(start, start + length) ^ <u64>length;
  for (let at = start + 8; at < start + length; at += 8) {
    hash = ((hash ^ (hash >> 32)) * multiplier) ^ wordAt(at, start + length);
  }
  hash = (hash ^ (hash >> 32)) * multiplier;
  return <u32>(((hash ^ (hash >> 32)) * multiplier) >> 32);
}

// @inline
function slotAt(column: Column, index: u32): Slot {
  return changetype<Slot>(column.slots + (index & (column.slotCount - 1)) * <u32>offsetof<Slot>());
}

/** Reads the hash's slot, so that the processor has it at hand later. WebAssembly has no instruction for that. */
// @inline
export function fetchSlot(column: Column, hash: u32): u32 {
  return slotAt(column, hash).key;
}

// @inline
function areEqual(a: usize, b: usize, length: u32): bool {
  for (let i: u32 = 0; i < length; i += 8) if (wordAt(a + i, a + length) !== wordAt(b + i, b + length)) return false;
  return true;
}

function remember(column: Column, slot: Slot, start: usize, length: u32, hash: u32): bool {
  column.isFull |= <u32>(column.usedSlots * 2 >= column.slotCount || column.usedBytes + length > column.maxCachedBytes);
  if (column.isFull) return false;
  column.usedSlots++;
  slot.word = wordAt(start, start + length);
  if (length <= MAX_SHORT_BYTES) return true;
  const copy = column.cachedBytes + column.usedBytes;
  copyBytes(copy, start, length);
  column.usedBytes += length;
  slot.word = ((<u64>hash) << 32) | <u64>copy;
  return true;
}

// @inline
function holds(slot: Slot, start: usize, length: u32, hash: u32): bool {
  if (length <= MAX_SHORT_BYTES) return slot.word === wordAt(start, start + length);
  return <u32>(slot.word >> 32) === hash && areEqual(<usize>slot.word, start, length);
}

/** The entry of an equal text, or else `newEntry`, which is then remembered for this one if there is room. */
// @inline
export function cachedEntry(column: Column, start: usize, length: u32, quoted: u32, hash: u32, newEntry: i32): i32 {
  if (column.slotCount === 0) return newEntry;
  const key = length * 2 + quoted + 2;
  for (let probe: u32 = 0; probe < MAX_PROBES; probe++) {
    const slot = slotAt(column, hash + probe);
    if (slot.key === key && holds(slot, start, length, hash)) return slot.entry;
    if (slot.key !== 0) continue;
    if (remember(column, slot, start, length, hash)) {
      slot.key = key;
      slot.entry = newEntry;
    }
    break;
  }
  return newEntry;
}
