// Turns Spark's random stream for bagging into each tree's list of rows.
//
// Every way of sampling first writes `stops`: how often each tree draws each row, ordered by row and then by tree. The
// counts are in unary, so a count of c is c zero bits and then a one (a "stop"). That takes about two bits per count,
// and blocks of rows can be decoded in parallel.
import { setU32, taskRows, u32At } from "../../compute/kernels/shared";
import { COUNT_BITS, laneScratch } from "./layout";
import { seed, xorShift, xorShiftDouble, xorShiftStart } from "./random";
import { blockLists, blockStarts, decodeTable, rate, rows, stopBytes, stops, trees } from "./state";

/** Sampling without replacement: a row is in a tree once, with the chance `rate`. */
export function drawBernoulli(_task: u32, _lane: u32): void {
  let state = xorShiftStart(seed() + 1);
  let pending: u32 = 0;
  let filled: u32 = 0;
  for (let at = stops, end = stops + stopBytes; at < end; ) {
    const first = xorShift(state);
    state = xorShift(first);
    const count = <u32>(xorShiftDouble(first, state) < rate);
    pending |= 1 << (filled + count);
    filled += count + 1;
    store<u8>(at, pending);
    at += filled >> 3;
    pending >>= filled & 8;
    filled &= 7;
  }
}

/**
 * Finds the bit at which each block of rows starts, and prepares `decode`. Returns false if the stream is too short.
 */
export function locateBlocks(): bool {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let counts: u64 = 0;
    for (let rest = byte, shift: u64 = 0; rest; rest >>= ctz(rest) + 1, shift += 8) counts |= (<u64>ctz(rest)) << shift;
    store<u64>(decodeTable + (byte << 3), counts);
  }
  let word: u32 = 0;
  let before: u64 = 0;
  store<u64>(blockStarts, 0);
  for (let block: u32 = 1; (block - 1) * taskRows < rows; block++) {
    const wanted = <u64>min(block * taskRows, rows) * <u64>trees;
    for (; ; word++) {
      if (word >= stopBytes >> 3) return false;
      const through = before + popcnt(load<u64>(stops + (word << 3)));
      if (through >= wanted) break;
      before = through;
    }
    let bits = load<u64>(stops + (word << 3));
    for (let skip = wanted - before; skip > 1; skip--) bits &= bits - 1;
    store<u64>(blockStarts + (block << 3), ((<u64>word) << 6) + ctz(bits) + 1);
  }
  return true;
}

/** Writes a byte for each count of a block to `out`, eight bits of the stream at a time. Returns its number of rows. */
function decode(block: u32, out: usize): u32 {
  const blockRows = min(taskRows, rows - block * taskRows);
  const start = load<u64>(blockStarts + (block << 3));
  const table = decodeTable;
  const skipped = <u32>start & 7;
  let from = stops + <usize>(start >> 3);
  let byte = (<u32>load<u8>(from) >> skipped) << skipped;
  let zeros = -(<i32>skipped);
  for (let at = out, end = out + blockRows * trees; at < end; byte = load<u8>(++from)) {
    store<u64>(at, load<u64>(table + (byte << 3)) + <i64>zeros);
    at += popcnt(byte);
    zeros = select<i32>(0, zeros, byte) + clz(byte) - 24;
  }
  return blockRows;
}

/** Writes to `blockLists` how many distinct rows of the block each tree has drawn. */
export function countBags(block: u32, lane: u32): void {
  const counts = laneScratch(lane);
  const blockRows = decode(block, counts);
  const totals = counts + taskRows * trees + 16;
  const stride = trees;
  for (let tree: u32 = 0; tree < stride; tree += 16) {
    const ones = i8x16.splat(1);
    let low = i16x8.splat(0);
    let high = low;
    for (let at = counts + tree, end = at + blockRows * stride; at < end; at += stride) {
      const drawn = i8x16.min_u(v128.load(at), ones);
      low = i16x8.add(low, i16x8.extend_low_i8x16_u(drawn));
      high = i16x8.add(high, i16x8.extend_high_i8x16_u(drawn));
    }
    v128.store(totals, low);
    v128.store(totals, high, 16);
    for (let k: u32 = 0; k < min<u32>(16, stride - tree); k++)
      setU32(blockLists, block * stride + tree + k, load<u16>(totals + 2 * k));
  }
}

/** Writes the block's entries for each tree, to the address that `blockLists` now holds. */
export function listBags(block: u32, lane: u32): void {
  const counts = laneScratch(lane);
  const blockRows = decode(block, counts);
  const stride = trees;
  for (let tree: u32 = 0; tree < stride; tree++) {
    // The loop below writes each row before it knows whether the row was drawn. It must therefore end on a drawn row,
    // or it would overwrite the next block's first entry.
    let end = counts + tree + blockRows * stride;
    while (end > counts + tree && !load<u8>(end - stride)) end -= stride;
    let to = u32At(blockLists, block * stride + tree);
    for (let at = counts + tree, entry = (block * taskRows) << COUNT_BITS; at < end; at += stride) {
      const count = <u32>load<u8>(at);
      store<u32>(to, entry | count);
      to += ((count + 255) >> 8) << 2;
      entry += 1 << COUNT_BITS;
    }
  }
}
