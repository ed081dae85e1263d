// Parquet's hybrid of repeated and bit-packed runs, which holds levels, dictionary codes and booleans.
// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript reads these as 64-bit integers
import { readVarint, varint } from "./bytes";

/** Unpacks whole groups of eight values, so it may write up to seven too many. */
// @inline
function unpack<T>(from: usize, firstBit: u32, width: u32, target: usize, count: u32): void {
  const mask = ((<u64>1) << width) - 1;
  const end = target + count * sizeof<T>();
  let at = from;
  if (sizeof<T>() === 1 && width === 1 && firstBit === 0) {
    for (let to = target; to < end; to += 8) {
      // Copies the byte eight times, keeps one bit in each copy, and carries that bit to the top of its byte.
      const bits = (<u64>load<u8>(at++) * 0x0101010101010101) & 0x8040201008040201;
      store<u64>(to, ((bits + 0x7f7f7f7f7f7f7f7f) >> 7) & 0x0101010101010101);
    }
    return;
  }
  for (let to = target; to < end; to += 8 * sizeof<T>()) {
    for (let i: u32 = 0; i < 8; i += 2) {
      const first = firstBit + i * width;
      const second = first + width;
      store<T>(to + i * sizeof<T>(), <T>((load<u64>(at + (first >> 3)) >> (first & 7)) & mask));
      store<T>(to + i * sizeof<T>(), <T>((load<u64>(at + (second >> 3)) >> (second & 7)) & mask), sizeof<T>());
    }
    at += width;
  }
}

/** Whether the runs from `from` to `end` hold `count` values of `width` bits after `skipped`. They go to `target`. */
export function readRuns<T>(from: usize, end: usize, width: u32, target: usize, count: u32, skipped: u32): bool {
  let at = from;
  let toSkip = <u64>skipped;
  for (let done: u32 = 0; done < count; ) {
    at = readVarint(at, end);
    if (at === 0 || varint > 0xffffffff) return false;
    const length = varint >> 1;
    const to = target + done * sizeof<T>();
    const size = varint & 1 ? 8 * length : length;
    const passed = min(toSkip, size);
    const taken = <u32>min<u64>(size - passed, count - done);
    toSkip -= passed;
    done += taken;
    if (varint & 1) {
      // Some writers leave out the padding of the last run.
      if ((passed + taken) * width > 8 * <u64>(end - at)) return false;
      unpack<T>(at + <u32>((passed * width) >> 3), <u32>((passed * width) & 7), width, to, taken);
      at += <u32>min<u64>(length * width, end - at);
    } else {
      const valueBytes = (width + 7) >> 3;
      if (valueBytes > end - at) return false;
      const value = <u32>(load<u64>(at) & (((<u64>1) << (8 * valueBytes)) - 1));
      const repeated = sizeof<T>() === 1 ? i8x16.splat(<i8>value) : i32x4.splat(value);
      for (let i: u32 = 0; i < taken * sizeof<T>(); i += 16) v128.store(to + i, repeated);
      at += valueBytes;
    }
  }
  return true;
}

/** Reads levels as bytes. Returns how many are `highest`, or -1 if they are damaged. */
export function readLevels(from: usize, end: usize, highest: u32, target: usize, count: u32, skipped: u32): i32 {
  if (!readRuns<u8>(from, end, 32 - clz(highest), target, count, skipped)) return -1;
  v128.store(target + count, i8x16.splat(0));
  const wanted = i8x16.splat(<i8>highest);
  let largest = wanted;
  let found = 0;
  for (let i: u32 = 0; i < count; i += 16) {
    const levels = v128.load(target + i);
    largest = i8x16.max_u(largest, levels);
    found += popcnt(i8x16.bitmask(i8x16.eq(levels, wanted)));
  }
  return i8x16.all_true(i8x16.eq(largest, wanted)) ? found : -1;
}

/** Whether every one of the 32-bit codes is below `size`. */
export function areBelow(codes: usize, count: u32, size: u32): bool {
  v128.store(codes + 4 * count, i32x4.splat(0));
  let largest = i32x4.splat(0);
  for (let i: u32 = 0; i < count; i += 4) largest = i32x4.max_u(largest, v128.load(codes + 4 * i));
  return i32x4.all_true(i32x4.lt_u(largest, i32x4.splat(size)));
}
