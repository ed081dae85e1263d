// Copies and variable-length numbers. A copy may write up to 15 bytes too many.
import { copyBytes } from "../copy";

/** Repeats the bytes that lie `distance` before `to`. The two stretches may overlap. */
// @inline
export function copyMatch(to: usize, distance: u32, length: u32): void {
  const from = to - distance;
  const end = to + length;
  let at = to;
  // Each step doubles the repeated pattern, until a whole vector of it can be read.
  while (at - from < 16) {
    v128.store(at, v128.load(from));
    at += at - from;
    if (at >= end) return;
  }
  copyBytes(at, from, <u32>(end - at));
}

/** The value that `readVarint` read last. Each thread has its own. */
export let varint: u64 = 0;

/** Reads a number of seven bits to the byte into `varint`. Returns the address after it, or 0 if it is cut short. */
// @inline
export function readVarint(from: usize, end: usize): usize {
  let value: u64 = 0;
  for (let at = from; at < end && at < from + 10; at++) {
    const byte = load<u8>(at);
    value |= (<u64>(byte & 127)) << (7 * <u64>(at - from));
    if (byte < 128) {
      varint = value;
      return at + 1;
    }
  }
  return 0;
}
