// Reads ISO timestamps, to the same values as `parseInstant` in the frame package.
import { isDigit, lastDigits, MINUS, otherThanDigits, PLUS, ZERO } from "./digits";
import { SPACE } from "./layout";
import { exactPowers } from "./state";

const POINT = 46;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;
const MAX_OFFSET_HOURS: u32 = 14;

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

/** The minutes by which the time that was last read is ahead of UTC. */
let offsetMinutes = 0;

/** Reads `Z`, `+01`, `+01:00`, `+0100` or nothing, and returns where it ends. */
// @inline
function readOffset(at: usize): usize {
  const sign = load<u8>(at);
  offsetMinutes = 0;
  if (sign !== PLUS && sign !== MINUS) return at + <usize>(sign === LETTER_Z);
  const hours = twoDigits(at + 1);
  if (hours > MAX_OFFSET_HOURS) return at;
  const minutesAt = at + 3 + <usize>(load<u8>(at + 3) === COLON);
  const hasMinutes = twoDigits(minutesAt) <= 59;
  const minutes = <i32>(60 * hours + (hasMinutes ? twoDigits(minutesAt) : 0));
  offsetMinutes = sign === MINUS ? -minutes : minutes;
  return hasMinutes ? minutesAt + 2 : at + 3;
}

/** The milliseconds since 1970 of the time that was last read. */
export let time: f64 = 0;

/** Reads a time such as `2024-01-31 09:30` or `2024-01-31T09:30:00.123+01:00`, and returns where it ends, or 0. */
export function readTime(start: usize): usize {
  if (load<u8>(start, 4) !== MINUS || load<u8>(start, 7) !== MINUS || load<u8>(start, 13) !== COLON) return 0;
  if (load<u8>(start, 10) !== LETTER_T && load<u8>(start, 10) !== SPACE) return 0;
  const hasSeconds = load<u8>(start, 16) === COLON;
  const year = 100 * twoDigits(start) + twoDigits(start + 2);
  const month = twoDigits(start + 5);
  const day = twoDigits(start + 8);
  const hour = twoDigits(start + 11);
  const minute = twoDigits(start + 14);
  const second = hasSeconds ? twoDigits(start + 17) : 0;
  if (year < FIRST_YEAR || year > LAST_YEAR || month - 1 > 11 || day - 1 > 30) return 0;
  if (hour > 23 || minute > 59 || second > 59) return 0;
  const days = dayNumber(year, month, day);
  if (day > 28 && days >= dayNumber(year + <u32>(month === 12), (month % 12) + 1, 1)) return 0;

  let end = start + (hasSeconds ? 19 : 16);
  let micros: u64 = 0;
  if (hasSeconds && load<u8>(end) === POINT) {
    const decimals = <i32>ctz(otherThanDigits(end + 1));
    if (decimals < 1 || decimals > 9) return 0;
    const kept = min(decimals, 6);
    micros = lastDigits(end + 1 + kept, kept) * load<u64>(exactPowers + ((6 - kept) << 4), 8);
    end += decimals + 1;
  }
  end = readOffset(end);
  const seconds = <i64>days * 86400 + <i64>((<i32>(hour * 60 + minute) - offsetMinutes) * 60 + <i32>second);
  time = <f64>(seconds * 1000) + <f64>(<i32>micros) / 1000;
  return end;
}
