// Parquet's encoding of levels and dictionary codes: runs of one value, and between them groups of eight packed in bits.
import { writeVarint } from "./bytes";

// @inline
function valueAt<T>(values: usize, index: u32): u64 {
  return <u64>load<T>(values + index * sizeof<T>());
}

/** Writes `width` bits of each value, the lowest first. */
export function writeBits<T>(start: usize, values: usize, from: u32, to: u32, width: u32): usize {
  let out = start;
  let pending: u64 = 0;
  let bits: u32 = 0;
  for (let i = from; i < to; i++) {
    pending |= valueAt<T>(values, i) << bits;
    bits += width;
    store<u64>(out, pending);
    out += bits >> 3;
    pending >>= bits & ~7;
    bits &= 7;
  }
  store<u8>(out, <u8>pending);
  return out + <usize>(bits > 0);
}

/** Only the last group of a page may be short, and it is filled with zeros. */
function writeGroups<T>(start: usize, values: usize, from: u32, to: u32, width: u32): usize {
  if (from === to) return start;
  const groups = (to - from + 7) >> 3;
  const out = writeVarint(start, (groups << 1) | 1);
  const end = out + groups * width;
  for (let at = writeBits<T>(out, values, from, to, width); at < end; at++) store<u8>(at, 0);
  return end;
}

export function writeRun(start: usize, value: u32, count: u32, width: u32): usize {
  const out = writeVarint(start, count << 1);
  store<u32>(out, value);
  return out + ((width + 7) >> 3);
}

export function writeRuns<T>(start: usize, values: usize, from: u32, to: u32, width: u32): usize {
  // A shorter run would save less than its header costs.
  const minRun: u32 = width < 4 ? 32 : 8;
  let out = start;
  let written = from;
  let at = from;
  while (at < to) {
    const value = valueAt<T>(values, at);
    let end = at + 1;
    while (end < to && valueAt<T>(values, end) === value) end++;
    if (end - at >= minRun) {
      out = writeRun(writeGroups<T>(out, values, written, at, width), <u32>value, end - at, width);
      at = end;
      written = end;
    } else {
      at += 8;
    }
  }
  return writeGroups<T>(out, values, written, to, width);
}
