// biome-ignore-all lint/correctness/noPrecisionLoss: these are 64-bit integers
import { writeByte } from "./bytes";

export const MINUS = 45;
export const POINT = 46;
export const ZERO = 48;
/** The character 0 in each byte. */
export const ZEROS: u64 = 0x3030303030303030;
export const EIGHT_DIGITS: u64 = 100000000;

/** The digits of a number below 10^8, one in each byte, the first in the lowest. */
// @inline
export function spreadDigits(value: u32): u64 {
  // Each step divides all the parts at once, by multiplying with a reciprocal that is exact for parts this small.
  const upper = value / 10000;
  const fours = <u64>upper + ((<u64>(value - upper * 10000)) << 32);
  const hundreds = ((fours * 5243) >> 19) & 0x0000007f0000007f;
  const twos = hundreds | ((fours - hundreds * 100) << 16);
  const tens = ((twos * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((twos - tens * 10) << 8);
}

/** Writes the last `count` of a number's eight digits, with its leading zeros. */
// @inline
export function writePadded(out: usize, value: u32, count: u32): usize {
  store<u64>(out, (spreadDigits(value) + ZEROS) >> (64 - 8 * count));
  return out + count;
}

export function writeUnsigned(out: usize, value: u64): usize {
  if (value >= EIGHT_DIGITS)
    return writePadded(writeUnsigned(out, value / EIGHT_DIGITS), <u32>(value % EIGHT_DIGITS), 8);
  const digits = spreadDigits(<u32>value);
  const leadingZeros = min<u32>(<u32>ctz(digits) >> 3, 7);
  store<u64>(out, (digits + ZEROS) >> (8 * leadingZeros));
  return out + 8 - leadingZeros;
}

// @inline
export function writeSigned(out: usize, value: i64): usize {
  return value < 0 ? writeUnsigned(writeByte(out, MINUS), <u64>-value) : writeUnsigned(out, <u64>value);
}
