// The double nearest to digits × 10^power, by the method of Lemire, "Number parsing at a gigabyte per second" (2021).
import { widePowers } from "./state";

/** Within these powers, no product is subnormal or infinite. */
export const MIN_POWER = -300;
export const MAX_POWER = 280;

/** The upper 64 bits of a 128-bit product. */
// @inline
export function upperProduct(a: u64, b: u64): u64 {
  const aLow = <u64>(<u32>a);
  const bLow = <u64>(<u32>b);
  const middle = (a >> 32) * bLow + ((aLow * bLow) >> 32);
  const other = aLow * (b >> 32) + <u64>(<u32>middle);
  return (a >> 32) * (b >> 32) + (middle >> 32) + (other >> 32);
}

/** The bits of the double, or 0 if the number lies too close to halfway between two doubles to tell. `digits` is not 0. */
// @inline
export function nearestDouble(digits: u64, power: i32): u64 {
  const zeros = clz(digits);
  const scaled = digits << zeros;
  const entry = widePowers + <usize>((power - MIN_POWER) << 4);
  const powerHigh = load<u64>(entry, 8);
  let upper = upperProduct(scaled, powerHigh);
  // The power was cut short, so the true product is less than two units above `upper`. That matters only near halfway.
  let half = (<u64>0x200) << (upper >> 63);
  if (((upper + 1) & (2 * half - 2)) === half) {
    const firstLower = scaled * powerHigh;
    const lower = firstLower + upperProduct(scaled, load<u64>(entry));
    upper += <u64>(lower < firstLower);
    half = (<u64>0x200) << (upper >> 63);
    const dropped = upper & (2 * half - 1);
    if ((dropped === half && lower === 0) || (dropped === half - 1 && lower >= <u64>-2)) return 0;
  }
  const top = upper >> 63;
  // 217706 / 2^16 is log2(10), closely enough for the floor of every product here.
  const exponent = <i64>((power * 217706) >> 16) + 63 + <i64>top - <i64>zeros;
  // The leading one of the 53 bits, and any carry from rounding, add to the exponent.
  return ((<u64>(exponent + 1022)) << 52) + (((upper >> (9 + top)) + 1) >> 1);
}
