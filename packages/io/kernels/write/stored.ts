// A chunk's values as Parquet stores them, in 64 bits each. A text is its address.
import { f64At } from "../../../compute/kernels/shared";
import { writeBytes } from "./bytes";
import { BOOLEAN, DATE, DOUBLE, INT32, LONG, TEXT, TIMESTAMP } from "./kinds";
import type { Chunk } from "./layout";
import { writeBits } from "./runs";
import { daysOf, microsOf } from "./times";

// @inline
export function i64At(values: usize, index: u32): i64 {
  return load<i64>(values + (index << 3));
}

// @inline
function toStored(kind: u32, value: f64): i64 {
  if (kind === DOUBLE || kind === LONG) return reinterpret<i64>(value);
  if (kind === DATE) return daysOf(value);
  if (kind === TIMESTAMP) return microsOf(value);
  return kind === BOOLEAN ? <i64>(value !== 0) : <i64>value;
}

/** Converts the values that are not missing, moves them to the front, and returns their number. */
export function keepPresent(chunk: Chunk): u32 {
  const kind = chunk.kind;
  const values = chunk.values;
  const levels = chunk.levels;
  const maxLevel = chunk.maxLevel;
  const hasLevels = chunk.hasLevels;
  let count: u32 = 0;
  for (let i: u32 = 0, entries = chunk.entries; i < entries; i++) {
    const value = f64At(values, i);
    const level = hasLevels ? <u32>load<u8>(levels + i) : <u32>!Number.isNaN(value);
    store<u8>(levels + i, level);
    if (level === maxLevel) store<i64>(values + (count++ << 3), toStored(kind, value));
  }
  return count;
}

// @inline
function isNarrow(kind: u32): bool {
  return kind === INT32 || kind === DATE;
}

/** How many bytes `writePlain` writes for these values, unless they are booleans. */
export function plainBytes(kind: u32, values: usize, count: u32): u32 {
  if (kind !== TEXT) return count * (isNarrow(kind) ? 4 : 8);
  let bytes = 4 * count;
  for (let i: u32 = 0; i < count; i++) bytes += load<u32>(<usize>i64At(values, i));
  return bytes;
}

/** Writes values in Parquet's PLAIN encoding. */
export function writePlain(start: usize, kind: u32, values: usize, from: u32, to: u32): usize {
  if (kind === BOOLEAN) return writeBits<u64>(start, values, from, to, 1);
  let out = start;
  if (kind === TEXT) {
    for (let i = from; i < to; i++) {
      const text = <usize>i64At(values, i);
      out = writeBytes(out, text, 4 + load<u32>(text));
    }
  } else if (isNarrow(kind)) {
    for (let i = from; i < to; i++, out += 4) store<i32>(out, <i32>i64At(values, i));
  } else {
    out = writeBytes(out, values + (from << 3), (to - from) << 3);
  }
  return out;
}
