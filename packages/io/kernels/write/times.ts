import { writeByte } from "./bytes";
import { MINUS, POINT, writePadded, writeUnsigned, ZERO } from "./digits";

const PLUS = 43;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;
const MILLIS_PER_DAY: f64 = 86400000;
const MICROS_PER_DAY: i64 = 86400000000;

/** The calendar repeats every 400 years, an era. Its years are counted from March, so that leap days come last. */
const DAYS_PER_ERA: u64 = 146097;
/** Counting starts so many eras before the year 0, which is before any date. */
const EARLIER_ERAS: u64 = 20000;
const DAYS_BEFORE_1970: u64 = EARLIER_ERAS * DAYS_PER_ERA + 719468;

// @inline
export function daysOf(time: f64): i64 {
  return <i64>floor(time / MILLIS_PER_DAY);
}

/** As `toMicros` does it: the last time that a double holds in a millisecond counts as its last microsecond. */
// @inline
export function microsOf(time: f64): i64 {
  const millis = floor(time);
  if (time === millis) return <i64>millis * 1000;
  const isLast = time >= millis + 1 - abs(millis + 1) * 0.75 * f64.EPSILON;
  return <i64>millis * 1000 + (isLast ? 999 : min<i64>(<i64>((time - millis) * 1000 + 0.5), 999));
}

/** As Spark writes it, a year past 9999 or before 0 has a sign. */
// @inline
function writeYear(start: usize, year: i32): usize {
  if (year > 9999) return writeUnsigned(writeByte(start, PLUS), year);
  const out = year < 0 ? writeByte(start, MINUS) : start;
  return year < -9999 ? writeUnsigned(out, -year) : writePadded(out, abs(year), 4);
}

/** `2024-01-31`, from the days since 1970. */
export function writeDate(start: usize, days: i64): usize {
  // In quarter days, centuries and years have whole lengths: 146097 and 1461.
  const quarters = 4 * (<u64>days + DAYS_BEFORE_1970) + 3;
  const century = quarters / DAYS_PER_ERA;
  const inCentury = <u32>(quarters % DAYS_PER_ERA) | 3;
  const dayOfYear = (inCentury % 1461) >> 2;
  // From March on, every five months have 153 days.
  const month = (5 * dayOfYear + 2) / 153;
  const day = dayOfYear - (153 * month + 2) / 5 + 1;
  const isNextYear = <u32>(month >= 10);
  let out = writeYear(start, <i32>(100 * century - 400 * EARLIER_ERAS) + <i32>(inCentury / 1461 + isNextYear));
  out = writePadded(writeByte(out, MINUS), month + 3 - 12 * isNextYear, 2);
  return writePadded(writeByte(out, MINUS), day, 2);
}

/** `2024-01-31T09:30:00.25Z` */
export function writeTimestamp(start: usize, micros: i64): usize {
  const days = micros / MICROS_PER_DAY - <i64>(micros % MICROS_PER_DAY < 0);
  const inDay = <u64>(micros - days * MICROS_PER_DAY);
  const seconds = <u32>(inDay / 1000000);
  const fraction = <u32>(inDay % 1000000);
  let out = writePadded(writeByte(writeDate(start, days), LETTER_T), seconds / 3600, 2);
  out = writePadded(writeByte(out, COLON), (seconds / 60) % 60, 2);
  out = writePadded(writeByte(out, COLON), seconds % 60, 2);
  if (fraction > 0) {
    out = writePadded(writeByte(out, POINT), fraction, 6);
    while (load<u8>(out - 1) === ZERO) out--;
  }
  return writeByte(out, LETTER_Z);
}
