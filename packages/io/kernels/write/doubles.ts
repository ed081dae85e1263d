import { writeAscii, writeByte } from "./bytes";
import { EIGHT_DIGITS, MINUS, spreadDigits, writeSigned, ZERO, ZEROS } from "./digits";
import { lastDigitPower, shortestDigits } from "./shortest";

const LETTER_E = 69;
/** The least number of 17 digits, which is as many as a double needs. */
const SEVENTEEN_DIGITS = EIGHT_DIGITS * EIGHT_DIGITS;
/** As in JavaScript, there is no exponent from 10^-6 up to 10^21. */
const MIN_PLAIN_POWER = -6;
const MAX_PLAIN_POWER = 20;

function writeWithoutDigits(out: usize, value: f64, mark: u32): usize {
  if (value === 0) return writeByte(writeByte(writeByte(out, ZERO), mark), ZERO);
  return writeAscii(out, "Infinity");
}

/**
 * Writes the shortest digits that read back as `value`. There is always a decimal mark, so that no reader takes it
 * for an integer. An exponent is spelt as Spark spells it, as in 1.0E21.
 */
export function writeDouble(start: usize, value: f64, mark: u32): usize {
  if (Number.isNaN(value)) return writeAscii(start, "NaN");
  store<u8>(start, MINUS);
  let out = start + <usize>(reinterpret<u64>(value) >> 63);
  if (value === 0 || !Number.isFinite(value)) return writeWithoutDigits(out, value, mark);

  let digits = shortestDigits(reinterpret<u64>(abs(value)));
  const isShort = digits < SEVENTEEN_DIGITS;
  digits *= select<u64>(10, 1, isShort);
  // The power of ten of the first digit.
  let power = lastDigitPower + 16 - <i32>isShort;
  for (; digits < SEVENTEEN_DIGITS; power--) digits *= 10;

  const firstNine = <u32>(digits / EIGHT_DIGITS);
  const first = firstNine / <u32>EIGHT_DIGITS;
  const middle = spreadDigits(firstNine - first * <u32>EIGHT_DIGITS);
  const last = spreadDigits(<u32>(digits - <u64>firstNine * EIGHT_DIGITS));
  const count = 17 - (<i32>(clz(last) + select<u64>(clz(middle), 0, last === 0)) >> 3);
  const rest = i64x2.replace_lane(i64x2.splat(middle + ZEROS), 1, last + ZEROS);

  if (power < 0 && power >= MIN_PLAIN_POWER) {
    store<u64>(out, ZEROS);
    store<u8>(out, mark, 1);
    out += 1 - power;
    store<u8>(out, ZERO + first);
    v128.store(out, rest, 1);
    return out + count;
  }
  const hasExponent = power < 0 || power > MAX_PLAIN_POWER;
  const before = hasExponent ? 1 : power + 1;
  store<u8>(out, ZERO + first);
  v128.store(out, rest, 1);
  store<u64>(out, ZEROS, 17);
  // The digits after the mark are written again, one place further on. Places past the last digit give zeros.
  const places = i8x16.add(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>(before - 1)));
  v128.store(out + before, v128.or(i8x16.swizzle(rest, places), i8x16.splat(<i8>ZERO)), 1);
  store<u8>(out + before, mark);
  out += max(count, before + 1) + 1;
  return hasExponent ? writeSigned(writeByte(out, LETTER_E), power) : out;
}
