// A hash table of a column's recent texts, so that most repeats share an entry. `distinctTexts` finds the rest later.
import type { Column } from "./layout";

@unmanaged
class Slot {
  hash: u32;
  /** Twice the length, plus 1 if the text was quoted, plus 2. A free slot has 0. */
  key: u32;
  bytes: usize;
  entry: i32;
}

/** Texts that share a slot are looked for in this many of the next ones, so that no choice of texts makes it slow. */
const MAX_PROBES: u32 = 16;

/** Up to eight bytes from `at`, without those past `end`. At least one must be left. */
// @inline
function wordAt(at: usize, end: usize): u64 {
  return load<u64>(at) << (<u64>(64 - 8 * min<u32>(<u32>(end - at), 8)));
}

// @inline
function hashOf(start: usize, length: u32): u32 {
  const multiplier = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
  let hash = <u64>length;
  for (let at = start; at < start + length; at += 8) {
    hash ^= wordAt(at, start + length);
    hash = (hash ^ (hash >> 32)) * multiplier;
  }
  return <u32>(((hash ^ (hash >> 32)) * multiplier) >> 32);
}

// @inline
function areEqual(a: usize, b: usize, length: u32): bool {
  for (let i: u32 = 0; i < length; i += 8) if (wordAt(a + i, a + length) !== wordAt(b + i, b + length)) return false;
  return true;
}

/** Copies in steps of 16 bytes, so it may write up to 15 too many. */
// @inline
export function copyText(to: usize, from: usize, length: u32): void {
  for (let i: u32 = 0; i < length; i += 16) v128.store(to + i, v128.load(from + i));
}

/** The entry of an equal text, or else `newEntry`, which is then remembered for this one. */
// @inline
export function cachedEntry(column: Column, start: usize, length: u32, quoted: u32, newEntry: i32): i32 {
  if (column.slotCount === 0 || length * 4 > column.maxCachedBytes) return newEntry;
  const hash = hashOf(start, length);
  const key = length * 2 + quoted + 2;
  for (let probe: u32 = 0; probe < MAX_PROBES; probe++) {
    const slot = changetype<Slot>(column.slots + ((hash + probe) & (column.slotCount - 1)) * <u32>offsetof<Slot>());
    if (slot.hash === hash && slot.key === key && areEqual(slot.bytes, start, length)) {
      column.hits++;
      return slot.entry;
    }
    if (slot.key !== 0) continue;
    if (column.usedSlots * 2 >= column.slotCount || column.usedBytes + length > column.maxCachedBytes) {
      column.isFull = 1;
      break;
    }
    slot.hash = hash;
    slot.key = key;
    slot.bytes = column.cachedBytes + column.usedBytes;
    slot.entry = newEntry;
    copyText(slot.bytes, start, length);
    column.usedSlots++;
    column.usedBytes += length;
    break;
  }
  return newEntry;
}
