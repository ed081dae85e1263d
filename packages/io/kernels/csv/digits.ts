// Reads runs of digits many bytes at a time.

export const PLUS = 43;
export const MINUS = 45;
export const ZERO = 48;

// @inline
export function isDigit(byte: u32): bool {
  return byte - ZERO < 10;
}

/** One bit for each of 16 bytes that is not a digit. */
// @inline
export function otherThanDigits(at: usize): u32 {
  // The sum puts the digits at the ten lowest signed values.
  return i8x16.bitmask(i8x16.gt_s(i8x16.add(v128.load(at), i8x16.splat(<i8>(128 - ZERO))), i8x16.splat(-119)));
}

/** The number in the last `count` bytes before `end`, or in the last eight if there are more. */
// @inline
export function lastDigits(end: usize, count: i32): u64 {
  const unused = <u64>(4 * (8 - min(max(count, 0), 8)));
  // Two shifts, since one of 64 bits would do nothing. Then neighbours are joined into pairs, fours and eights.
  const ones = load<u64>(end - 8) & (((<u64>0x0f0f0f0f * 0x100000001) << unused) << unused);
  const pairs = ((ones * (1 + (10 << 8))) >> 8) & (<u64>0x00ff00ff * 0x100000001);
  const fours = ((pairs * (1 + (100 << 16))) >> 16) & (<u64>0xffff * 0x100000001);
  return (fours * (1 + ((<u64>10000) << 32))) >> 32;
}
