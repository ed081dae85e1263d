// Reads the plainest numbers and times. Any other cell is kept as text, for `src/text` to judge.
import { f64At } from "../../../compute/kernels/shared";
import { MAX_POWER, MIN_POWER, nearestDouble } from "./decimal";
import { isDigit, lastDigits, MINUS, otherThanDigits, PLUS, ZERO } from "./digits";
import { AS_NUMBERS } from "./layout";
import { decimalMark, exactPowers, nullNumberCount, nullNumbers } from "./state";
import { readTime, time } from "./time";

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

function readTimeValue(start: usize): usize {
  const end = readTime(start);
  value = reinterpret<u64>(time);
  shape = 1;
  return end;
}

function isNullNumber(): bool {
  for (let i: u32 = 0; i < nullNumberCount; i++) if (f64At(nullNumbers, i) === reinterpret<f64>(value)) return true;
  return false;
}

/** Reads a number or a time into `value` and `shape`, and returns where it ends, or 0 if none starts here. */
// @inline
export function readValue(kind: u32, start: usize): usize {
  const end = kind === AS_NUMBERS ? readNumber(start) : readTimeValue(start);
  return nullNumberCount > 0 && isNullNumber() ? 0 : end;
}

/** Whether the whole cell is a value. It is a call, where {@link readValue} is a copy of the code. */
export function readsAsValue(kind: u32, start: usize, end: usize): bool {
  return end > start && readValue(kind, start) === end;
}
