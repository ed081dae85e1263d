// Turns stored values of a fixed width into doubles or 64-bit integers.
import { setF64 } from "../../../compute/kernels/shared";
import { copyBytes } from "../copy";
import {
  DAYS,
  DECIMAL,
  DECIMAL_AS_LONG,
  DECODED,
  FLOAT,
  FLOAT16,
  INT32,
  INT96,
  MICROS,
  MILLIS,
  NANOS,
  OVERFLOW,
  UINT32,
} from "./codes";
import { decimalsToDoubles, decimalsToLongs } from "./decimal";
import type { Page } from "./page";

const DAY: f64 = 86400000;
/** The Julian day number of 1970-01-01. */
const EPOCH_DAY: f64 = 2440588;

// @inline
function floorDivide(value: i64, divisor: i64): i64 {
  return value / divisor - <i64>(value % divisor < 0);
}

/** The same as `addMicros` in frame: a far time is never rounded up to the next millisecond. */
// @inline
function addMicros(millis: f64, micros: i64): f64 {
  const whole = floorDivide(micros, 1000);
  const start = millis + <f64>whole;
  const next = start + 1;
  const time = start + <f64>(micros - whole * 1000) / 1000;
  if (time < next) return time;
  return next - abs(next) * 0.75 * f64.EPSILON;
}

// @inline
function halfToDouble(bits: u32): f64 {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  let size = <f64>(exponent ? fraction + 1024 : 2 * fraction) * reinterpret<f64>((<u64>(998 + exponent)) << 52);
  if (exponent === 31) size = fraction ? NaN : Infinity;
  return bits >> 15 ? -size : size;
}

export function int32sToDoubles(from: usize, to: usize, count: u32, factor: f64): void {
  const factors = f64x2.splat(factor);
  for (let i: u32 = 0; i < count; i += 2) {
    v128.store(to + 8 * i, f64x2.mul(f64x2.convert_low_i32x4_s(v128.load64_zero(from + 4 * i)), factors));
  }
}

/** Converts the `count` values at `from` into the page's `values`, and returns a status. */
export function convertNumbers(page: Page, from: usize, count: u32): u32 {
  const to = page.values;
  switch (page.conversion) {
    case INT32:
      int32sToDoubles(from, to, count, 1);
      break;
    case DAYS:
      int32sToDoubles(from, to, count, DAY);
      break;
    case UINT32:
      for (let i: u32 = 0; i < count; i++) setF64(to, i, <f64>load<u32>(from + 4 * i));
      break;
    case FLOAT:
      for (let i: u32 = 0; i < count; i += 2) {
        v128.store(to + 8 * i, f64x2.promote_low_f32x4(v128.load64_zero(from + 4 * i)));
      }
      break;
    case FLOAT16:
      for (let i: u32 = 0; i < count; i++) setF64(to, i, halfToDouble(load<u16>(from + 2 * i)));
      break;
    case MILLIS:
      for (let i: u32 = 0; i < count; i++) setF64(to, i, <f64>load<i64>(from + 8 * i));
      break;
    case MICROS:
      for (let i: u32 = 0; i < count; i++) setF64(to, i, addMicros(0, load<i64>(from + 8 * i)));
      break;
    case NANOS:
      for (let i: u32 = 0; i < count; i++) {
        const nanos = load<i64>(from + 8 * i);
        // The lowest integer is pandas' NaT.
        if (nanos === i64.MIN_VALUE) setF64(to, i, NaN);
        else setF64(to, i, addMicros(0, floorDivide(nanos, 1000)));
      }
      break;
    case INT96:
      for (let i: u32 = 0; i < count; i++) {
        const day = <f64>load<i32>(from + 12 * i, 8) - EPOCH_DAY;
        setF64(to, i, addMicros(day * DAY, floorDivide(load<i64>(from + 12 * i), 1000)));
      }
      break;
    case DECIMAL:
      decimalsToDoubles(page, from, count);
      break;
    case DECIMAL_AS_LONG:
      return decimalsToLongs(page, from, count) ? DECODED : OVERFLOW;
    default:
      copyBytes(to, from, 8 * count);
  }
  return DECODED;
}
