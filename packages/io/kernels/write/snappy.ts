// Snappy's raw format: the length, then literal bytes and copies of earlier ones, each after a tag byte.
import { writeByte, writeBytes, writeVarint } from "./bytes";
import { SNAPPY_TABLE_BYTES } from "./kinds";

/** Copies stay within a block of this size, so that a position fits 16 bits. */
const BLOCK_BYTES: u32 = 65536;
const MIN_COPY: u32 = 4;
const MAX_COPY: u32 = 64;
const NEAR_COPY_TAG = 1;
const FAR_COPY_TAG = 2;
/** The tag of a literal whose length follows in two bytes. */
const LONG_LITERAL_TAG = 61 << 2;

// @inline
function writeLiteral(out: usize, from: usize, length: u32): usize {
  if (length === 0) return out;
  if (length <= 60) return writeBytes(writeByte(out, (length - 1) << 2), from, length);
  store<u32>(out, LONG_LITERAL_TAG | ((length - 1) << 8));
  return writeBytes(out + 3, from, length);
}

// @inline
function writeCopy(start: usize, distance: u32, length: u32): usize {
  if (length < 12 && distance < 2048) {
    store<u16>(start, NEAR_COPY_TAG | ((length - MIN_COPY) << 2) | ((distance >> 8) << 5) | (distance << 8));
    return start + 2;
  }
  let out = start;
  for (let done: u32 = 0; done < length; done += MAX_COPY) {
    store<u32>(out, FAR_COPY_TAG | ((min(length - done, MAX_COPY) - 1) << 2) | (distance << 8));
    out += 3;
  }
  return out;
}

/** How many bytes from `at` to `end` are the same as those from `earlier` on. */
// @inline
function sameBytes(earlier: usize, at: usize, end: usize): u32 {
  let length: u32 = 0;
  let different = load<u64>(earlier) ^ load<u64>(at);
  while (different === 0 && at + length < end) {
    length += 8;
    different = load<u64>(earlier + length) ^ load<u64>(at + length);
  }
  return min<u32>(length + (<u32>ctz(different) >> 3), <u32>(end - at));
}

function compressBlock(start: usize, block: usize, end: usize, table: usize): usize {
  // A short block gets a small table, which is quicker to clear.
  const tableBytes = min<u32>(SNAPPY_TABLE_BYTES, 4 << (32 - clz<u32>(<u32>(end - block))));
  const hashShift = clz(tableBytes) + 2;
  memory.fill(table, 0, tableBytes);
  let out = start;
  let written = block;
  let misses: u32 = 0;
  let at = block + 1;
  while (at + MIN_COPY <= end) {
    const word = load<u32>(at);
    const slot = table + (((word * 0x9e3779b1) >> hashShift) << 1);
    const earlier = block + load<u16>(slot);
    store<u16>(slot, at - block);
    if (load<u32>(earlier) === word) {
      const length = sameBytes(earlier, at, end);
      out = writeCopy(writeLiteral(out, written, <u32>(at - written)), <u32>(at - earlier), length);
      at += length;
      written = at;
      misses = 0;
    } else {
      // The longer nothing repeats, the longer the steps, so that random bytes pass quickly.
      const step = 1 + (misses >> 5);
      at += step;
      misses += step;
    }
  }
  return writeLiteral(out, written, <u32>(end - written));
}

/** Writes at most 32 + 7/6 × `length` bytes. `table` is scratch memory. */
export function writeSnappy(start: usize, from: usize, length: u32, table: usize): usize {
  let out = writeVarint(start, length);
  for (let done: u32 = 0; done < length; done += BLOCK_BYTES) {
    out = compressBlock(out, from + done, from + min(length, done + BLOCK_BYTES), table);
  }
  return out;
}
