// Reads the plainest numbers and times. Any other cell is kept as text, for `src/text` to judge.
import { f64At } from "../../../compute/kernels/shared";
import { MAX_POWER, MIN_POWER, nearestDouble } from "./decimal";
import { AS_NUMBERS, SPACE } from "./layout";
import { decimalMark, exactPowers, nullNumberCount, nullNumbers } from "./state";

const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;
const LETTER_E = 101;
const LOWER_CASE = 32;

/** The bits of the double that was last read. */
export let value: u64 = 0;
/**
 * Its shape, as one set bit. The rules that type a column treat all values of one shape alike, so they need to see only
 * one cell of each.
 */
export let shape: u32 = 0;

// The parts of a number's shape.
const HAS_MARK = 1;
const HAS_EXPONENT = 2;
const IS_SAFE_INTEGER = 4;
/** Three digits after the mark, as if it stood between thousands. */
const THREE_DECIMALS = 8;
/** One to three digits before the mark, the first of them not 0. */
const SHORT_WHOLE_PART = 16;

const MAX_SAFE_INTEGER: f64 = 9007199254740991;
/** A whole number of this many digits is exact as a double, and one of 19 fits 64 bits. */
const MAX_EXACT_DIGITS = 15;
const MAX_DIGITS = 19;
const MAX_WHOLE_DIGITS = 16;
const MAX_DECIMALS = 24;

// @inline
function isDigit(byte: u32): bool {
  return byte - ZERO < 10;
}

/** One bit for each of 16 bytes that is not a digit. */
// @inline
function otherThanDigits(at: usize): u32 {
  // The sum puts the digits at the ten lowest signed values.
  return i8x16.bitmask(i8x16.gt_s(i8x16.add(v128.load(at), i8x16.splat(<i8>(128 - ZERO))), i8x16.splat(-119)));
}

/** The number in the last `count` bytes before `end`, or in the last eight if there are more. */
// @inline
function lastDigits(end: usize, count: i32): u64 {
  const unused = <u64>(4 * (8 - min(max(count, 0), 8)));
  // Two shifts, since one of 64 bits would do nothing. Then neighbours are joined into pairs, fours and eights.
  const ones = load<u64>(end - 8) & (((<u64>0x0f0f0f0f * 0x100000001) << unused) << unused);
  const pairs = ((ones * (1 + (10 << 8))) >> 8) & (<u64>0x00ff00ff * 0x100000001);
  const fours = ((pairs * (1 + (100 << 16))) >> 16) & (<u64>0xffff * 0x100000001);
  return (fours * (1 + ((<u64>10000) << 32))) >> 32;
}

/** Reads a number such as `-12.5` or `1e-7`, and returns where it ends, or 0. */
// @inline
function readNumber(start: usize): usize {
  const isNegative = load<u8>(start) === MINUS;
  const first = start + <usize>isNegative;
  const others = otherThanDigits(first) | (otherThanDigits(first + 16) << 16);
  const wholeDigits = <i32>ctz(others);
  // A leading zero may make it a code, such as 007.
  const startsWithZero = load<u8>(first) === ZERO;
  if (<u32>(wholeDigits - 1) >= select<u32>(1, MAX_WHOLE_DIGITS, startsWithZero)) return 0;
  let end = first + wholeDigits;
  let digits = lastDigits(end, wholeDigits);
  if (wholeDigits > 8) digits += lastDigits(end - 8, wholeDigits - 8) * 100000000;

  let parts = 0;
  let decimals = 0;
  if (<i32>load<u8>(end) === decimalMark) {
    decimals = <i32>ctz(others & (others - 1)) - wholeDigits - 1;
    end += decimals + 1;
    if (<u32>(decimals - 1) >= <u32>MAX_DECIMALS || end - first >= 32) return 0;
    let fraction = lastDigits(end, decimals);
    if (decimals > 8) {
      const leading = lastDigits(end - 16, decimals - 16);
      if (leading >= 1000) return 0;
      fraction += (leading * 100000000 + lastDigits(end - 8, decimals - 8)) * 100000000;
    }
    if (wholeDigits + decimals > MAX_DIGITS && digits !== 0) return 0;
    digits = digits * load<u64>(exactPowers + (decimals << 4), 8) + fraction;
    parts = HAS_MARK | (<i32>(decimals === 3) * THREE_DECIMALS);
    parts |= (<i32>(wholeDigits <= 3) & <i32>!startsWithZero) * SHORT_WHOLE_PART;
  }

  let power = -decimals;
  if ((load<u8>(end) | LOWER_CASE) === LETTER_E) {
    const sign = load<u8>(end + 1);
    const from = end + 1 + <usize>(sign === MINUS || sign === PLUS);
    let exponent = 0;
    for (end = from; end < from + 3 && isDigit(load<u8>(end)); end++) exponent = 10 * exponent + load<u8>(end) - ZERO;
    power += sign === MINUS ? -exponent : exponent;
    if (end === from || power < MIN_POWER || power > MAX_POWER) return 0;
    parts |= HAS_EXPONENT;
  }

  let size: f64 = 0;
  if (wholeDigits + decimals <= MAX_EXACT_DIGITS && !(parts & HAS_EXPONENT)) {
    // Both are exact, so the quotient is the double nearest to the decimal.
    size = <f64>(<i64>digits) / f64At(exactPowers, 2 * decimals);
  } else if (digits !== 0) {
    size = reinterpret<f64>(nearestDouble(digits, power));
    if (size === 0) return 0;
  }
  // Whether -0 keeps its sign depends on the column's type.
  if (<i32>isNegative & <i32>(digits === 0)) return 0;
  parts |= (<i32>(size === floor(size)) & <i32>(size <= MAX_SAFE_INTEGER)) * IS_SAFE_INTEGER;
  value = reinterpret<u64>(size) | ((<u64>isNegative) << 63);
  shape = 1 << parts;
  return end;
}

/** The number in two digits, or a large one if they are not digits. */
// @inline
function twoDigits(at: usize): u32 {
  const tens = <u32>load<u8>(at);
  const ones = <u32>load<u8>(at + 1);
  return select<u32>(10 * (tens - ZERO) + ones - ZERO, 10000, <i32>isDigit(tens) & <i32>isDigit(ones));
}

/** Within these years, a double holds every microsecond. */
const FIRST_YEAR = 1900;
const LAST_YEAR = 2099;

/** Days since 1970, counted in years that start in March, so that the leap day comes last. */
// @inline
function dayNumber(year: u32, month: u32, day: u32): i32 {
  const years = year - <u32>(month < 3);
  const months = (month + 9) % 12;
  return <i32>(365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day) - 719469;
}

/** Reads a time such as `2024-01-31T09:30:00.123Z`, and returns where it ends, or 0. */
function readTime(start: usize): usize {
  if (load<u8>(start, 4) !== MINUS || load<u8>(start, 7) !== MINUS) return 0;
  if (load<u8>(start, 10) !== LETTER_T && load<u8>(start, 10) !== SPACE) return 0;
  if (load<u8>(start, 13) !== COLON || load<u8>(start, 16) !== COLON) return 0;
  const year = 100 * twoDigits(start) + twoDigits(start + 2);
  const month = twoDigits(start + 5);
  const day = twoDigits(start + 8);
  const hour = twoDigits(start + 11);
  const minute = twoDigits(start + 14);
  const second = twoDigits(start + 17);
  if (year < FIRST_YEAR || year > LAST_YEAR || month - 1 > 11 || day === 0) return 0;
  if (hour > 23 || minute > 59 || second > 59) return 0;
  const days = dayNumber(year, month, day);
  if (day > 28 && days >= dayNumber(year + <u32>(month === 12), (month % 12) + 1, 1)) return 0;

  let end = start + 19;
  let micros: u64 = 0;
  if (load<u8>(end) === POINT) {
    const decimals = <i32>ctz(otherThanDigits(end + 1));
    if (decimals < 1 || decimals > 6) return 0;
    end += decimals + 1;
    micros = lastDigits(end, decimals) * load<u64>(exactPowers + ((6 - decimals) << 4), 8);
  }
  const seconds = <i64>days * 86400 + <i64>((hour * 60 + minute) * 60 + second);
  value = reinterpret<u64>(<f64>(seconds * 1000) + <f64>(<i32>micros) / 1000);
  shape = 1;
  return end + <usize>(load<u8>(end) === LETTER_Z);
}

function isNullNumber(): bool {
  for (let i: u32 = 0; i < nullNumberCount; i++) if (f64At(nullNumbers, i) === reinterpret<f64>(value)) return true;
  return false;
}

/** Reads a number or a time into `value` and `shape`, and returns where it ends, or 0 if none starts here. */
// @inline
export function readValue(kind: u32, start: usize): usize {
  const end = kind === AS_NUMBERS ? readNumber(start) : readTime(start);
  return nullNumberCount > 0 && isNullNumber() ? 0 : end;
}

/** Whether the whole cell is a value. It is a call, where {@link readValue} is a copy of the code. */
export function readsAsValue(kind: u32, start: usize, end: usize): bool {
  return end > start && readValue(kind, start) === end;
}
