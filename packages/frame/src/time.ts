/** Milliseconds in a day. All dates and times are in UTC. */
export const DAY = 86_400_000;

/** The calendar repeats itself after 400 years. */
export const CALENDAR_CYCLE = 146_097 * DAY;

/** Milliseconds since 1970 at the start of a day, or NaN if the calendar has no such day. Months count from 1. */
export function civilDay(year: number, month: number, day: number): number {
  // Date.UTC would read years below 100 as 19xx.
  if (year >= 0 && year < 100) return civilDay(year + 400, month, day) - CALENDAR_CYCLE;
  if (month < 1 || month > 12 || day < 1) return NaN;
  const time = Date.UTC(year, month - 1, day);
  return day > 28 && time >= Date.UTC(year, month, 1) ? NaN : time;
}

/** The same time of day, `count` months later. A day that the later month lacks becomes its last. NaN if too far off. */
export function addMonths(time: number, count: number): number {
  const date = new Date(Math.floor(time));
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + count);
  // Day 0 is the last of the month before.
  if (day > 28 && date.getUTCDate() !== day) date.setUTCDate(0);
  return addMicros(date.getTime(), microsOfMillisecond(time));
}

/** The double just below a whole number of milliseconds. */
const justBefore = (millis: number): number => millis - Math.abs(millis) * 0.75 * Number.EPSILON;

/**
 * The time that is `micros` (not negative) after a whole millisecond. Centuries from 1970 a double holds only some
 * microseconds. It is then never rounded up to the next millisecond, which might be in the next year.
 */
export function addMicros(millis: number, micros: number): number {
  const time = millis + micros / 1000;
  const next = millis + Math.floor(micros / 1000) + 1;
  return time >= next ? justBefore(next) : time;
}

/** A count of microseconds since 1970 as a time. */
export function timeFromMicros(micros: bigint): number {
  const rest = ((micros % 1000n) + 1000n) % 1000n;
  return addMicros(Number((micros - rest) / 1000n), Number(rest));
}

/** The microseconds after the time's whole millisecond. The last that a double holds is 999, as in "no end yet" marks. */
export function microsOfMillisecond(time: number): number {
  const whole = Math.floor(time);
  if (time === whole) return 0;
  return time >= justBefore(whole + 1) ? 999 : Math.min(Math.round((time - whole) * 1000), 999);
}

/** The time that is a whole number of milliseconds later, with the same microseconds. */
export const addMillis = (time: number, millis: number): number =>
  addMicros(Math.floor(time) + millis, microsOfMillisecond(time));

/** A time as microseconds since 1970. */
export const toMicros = (time: number): bigint => BigInt(Math.floor(time)) * 1000n + BigInt(microsOfMillisecond(time));

/** The whole milliseconds from one time to another. */
export function millisBetween(end: number, start: number): number {
  if (end < start) return -millisBetween(start, end);
  return Math.floor(end) - Math.floor(start) - Number(microsOfMillisecond(end) < microsOfMillisecond(start));
}

/** Past 285 years a double cannot hold the microseconds. They are then cut off, so as not to round up to a whole day. */
export function microsBetween(end: number, start: number): number {
  const whole = (Math.floor(end) - Math.floor(start)) * 1000;
  if (Math.abs(whole) > Number.MAX_SAFE_INTEGER) return millisBetween(end, start) * 1000;
  return whole + (microsOfMillisecond(end) - microsOfMillisecond(start));
}

export const microsOfSecond = (time: number): number =>
  (((Math.floor(time) % 1000) + 1000) % 1000) * 1000 + microsOfMillisecond(time);

/** A year past 9999 or before 0 has a sign. */
const ISO_8601 =
  /^(\d{4}|[+-]\d{4,6}(?=-\d\d-\d\d))-(\d\d?)-(\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)? ?(?:Z|UTC|([+-])(\d\d)(?::?(\d\d))?)?)?$/;

/** Reads `2024-01-31`, with an optional time and offset, to the microsecond. NaN if it is none. */
export function parseInstant(text: string): number {
  const match = ISO_8601.exec(text);
  if (!match) return NaN;
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map((part) => Number(part ?? 0));
  if (hour > 23 || minute > 59 || second > 59) return NaN;
  const micros = Number((match[7] ?? "").slice(0, 6).padEnd(6, "0"));
  const offset = (match[8] === "-" ? -1 : 1) * (Number(match[9] ?? 0) * 60 + Number(match[10] ?? 0));
  return addMicros(civilDay(year, month, day) + ((hour * 60 + minute - offset) * 60 + second) * 1000, micros);
}

/** The day and the time of day, to the second. Unlike a `Date`, it takes a time of any size. */
function isoParts(time: number): [day: string, clock: string] {
  if (!Number.isFinite(time)) return [time < 0 ? "-infinity" : "infinity", ""];
  const whole = Math.floor(time);
  const inCycle = whole % CALENDAR_CYCLE;
  const text = new Date(inCycle).toISOString();
  const year = Number(text.slice(0, 4)) + 400 * Math.round((whole - inCycle) / CALENDAR_CYCLE);
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return [sign + String(Math.abs(year)).padStart(4, "0") + text.slice(4, 10), text.slice(11, 19)];
}

/** `2024-01-31` */
export function formatDate(time: number): string {
  return isoParts(time)[0];
}

/** `2024-01-31 09:30:00.25`, as Spark prints it. */
export function formatTimestamp(time: number): string {
  const [day, clock] = isoParts(time);
  if (clock === "") return day;
  const micros = microsOfSecond(time);
  const fraction = micros === 0 ? "" : `.${String(micros).padStart(6, "0").replace(/0+$/, "")}`;
  return `${day} ${clock}${fraction}`;
}
