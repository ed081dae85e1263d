// Decimals of up to 16 bytes, as correctly rounded doubles or as 64-bit integers.
import { setF64 } from "../../../compute/kernels/shared";
import type { Page } from "./page";

/** A 128-bit number that a function hands back. Each thread has its own. */
let high: u64 = 0;
let low: u64 = 0;

// @inline
function readSigned(at: usize, width: u32, isBigEndian: bool): void {
  if (width > 8) {
    high = bswap<i64>(load<i64>(at)) >> (128 - 8 * <i64>width);
    low = bswap<u64>(load<u64>(at + width - 8));
    return;
  }
  const unused = 64 - 8 * <i64>width;
  low = (isBigEndian ? bswap<i64>(load<i64>(at)) : load<i64>(at) << unused) >> unused;
  high = <i64>low >> 63;
}

/** Shifts the number, which is not 0, until bit 126 is its highest, and returns by how much. */
function normalize(): i32 {
  const shift = <i32>(high ? clz(high) : 64 + clz(low)) - 1;
  if (shift < 0) high >>= 1;
  else if (shift >= 64) {
    high = low << (shift - 64);
    low = 0;
  } else if (shift > 0) {
    high = (high << shift) | (low >> (64 - shift));
    low <<= shift;
  }
  return shift;
}

function setPowerOfTen(exponent: u32): void {
  high = 0;
  low = 1;
  for (let i: u32 = 0; i < exponent; i++) {
    const carry = ((low >> 32) * 10 + (((low & 0xffffffff) * 10) >> 32)) >> 32;
    high = high * 10 + carry;
    low *= 10;
  }
}

/** Three more than a double keeps, since the first may be 0 and the last stands for any remainder. */
const QUOTIENT_BITS = 56;

/** Long division of the number by a divisor that `normalize` shifted by `divisorShift`. */
function divide(divisorHigh: u64, divisorLow: u64, divisorShift: i32): f64 {
  const exponent = divisorShift - normalize() - (QUOTIENT_BITS - 1);
  let restHigh = high;
  let restLow = low;
  let quotient: u64 = 0;
  for (let i = 0; i < QUOTIENT_BITS; i++) {
    const lessHigh = restHigh - divisorHigh - <u64>(restLow < divisorLow);
    const fits = <i64>lessHigh >= 0;
    restLow = select<u64>(restLow - divisorLow, restLow, fits);
    restHigh = (select<u64>(lessHigh, restHigh, fits) << 1) | (restLow >> 63);
    restLow <<= 1;
    quotient = (quotient << 1) | <u64>fits;
  }
  quotient |= <u64>((restHigh | restLow) !== 0);
  return <f64>(<i64>quotient) * reinterpret<f64>((<u64>(1023 + exponent)) << 52);
}

/** The largest power of ten that a double holds exactly. */
const MAX_EXACT_SCALE: u32 = 22;

export function decimalsToDoubles(page: Page, from: usize, count: u32): void {
  const width = page.width;
  const scale = page.scale;
  let power: f64 = 1;
  for (let i: u32 = 0; i < scale; i++) power *= 10;
  setPowerOfTen(scale);
  const divisorShift = normalize();
  const divisorHigh = high;
  const divisorLow = low;
  for (let i: u32 = 0; i < count; i++) {
    readSigned(from + i * width, width, page.isBigEndian !== 0);
    const isNegative = <i64>high < 0;
    if (isNegative) {
      high = ~high + <u64>(low === 0);
      low = 0 - low;
    }
    // One division of two exact doubles is correctly rounded.
    const isExact = high === 0 && low >> 53 === 0 && (scale <= MAX_EXACT_SCALE || low === 0);
    const size = isExact ? <f64>(<i64>low) / power : divide(divisorHigh, divisorLow, divisorShift);
    setF64(page.values, i, isNegative ? -size : size);
  }
}

/** Returns false if a value needs more than 64 bits. */
export function decimalsToLongs(page: Page, from: usize, count: u32): bool {
  for (let i: u32 = 0; i < count; i++) {
    readSigned(from + i * page.width, page.width, page.isBigEndian !== 0);
    if (<i64>high !== <i64>low >> 63) return false;
    store<u64>(page.values + 8 * i, low);
  }
  return true;
}
