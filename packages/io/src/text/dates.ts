import { is } from "@tildeml/core";
import { addMicros, civilDay, parseInstant } from "@tildeml/frame";
import { SPACE } from "./decode";

/** The order of day, month and year. */
export type DateOrder = "dmy" | "mdy" | "ymd";

/** The order in a pattern of Spark's (`dd/MM/yyyy`) or R's (`%d/%m/%Y`). The separators are ignored. */
export function dateOrder(pattern: unknown): DateOrder | undefined {
  const letters = String(pattern)
    .toLowerCase()
    .replace(/b/g, "m")
    .replace(/[^dmy]/g, "");
  return /^(dmy|mdy|ymd)/.exec(letters.replace(/(.)\1+/g, "$1"))?.[0] as DateOrder | undefined;
}

export const DATE_FORMAT = is.custom<string>('a pattern such as "dd/MM/yyyy" or "MM/dd/yyyy"', (pattern) => {
  return typeof pattern === "string" && dateOrder(pattern) !== undefined;
});

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? /i;
const DATE =
  /^(\d{1,4}|[a-z]{3,9})(?:\.(?= ))?([-/. ]) ?(\d\d?|[a-z]{3,9})[.,]?\2 ?(\d{1,4})(?:(?:,? |T)(\d.{3,40}))?$/i;
const DIGITS_ONLY = { ymd: /^(\d{4})()(\d\d)(\d\d)$/, dmy: /^(\d\d)()(\d\d)(\d{4})$/, mdy: /^(\d\d)()(\d\d)(\d{4})$/ };
const TWELVE_HOURS = /^(0?[1-9]|1[0-2])(:[\d:.]+)\s?([ap])m$/i;

/** The number in `count` digits, or NaN. */
function digitsAt(bytes: Buffer, at: number, count: number): number {
  let value = 0;
  for (let i = at; i < at + count; i++) value = bytes[i] >= 48 && bytes[i] <= 57 ? value * 10 + bytes[i] - 48 : NaN;
  return value;
}

const MICROS_PER_UNIT = [1e6, 1e5, 1e4, 1e3, 100, 10, 1];
const DASH = 45;
const POINT = 46;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;

/**
 * A fast path for timestamps such as `2024-01-31T09:30:00.123Z`, which reads the bytes without making a string. It
 * gives NaN for any other form, which is left to {@link parseDate}.
 */
export function isoTimestampReader(): (bytes: Buffer, start: number, end: number) => number {
  const days = new Map<number, number>();
  return (bytes, at, end) => {
    const decimals = end - at - 20 - Number(bytes[end - 1] === LETTER_Z);
    if (decimals !== -1 && !(decimals >= 1 && decimals <= 6 && bytes[at + 19] === POINT)) return NaN;
    if (bytes[at + 4] !== DASH || bytes[at + 7] !== DASH || bytes[at + 13] !== COLON || bytes[at + 16] !== COLON)
      return NaN;
    const year = digitsAt(bytes, at, 4);
    const month = digitsAt(bytes, at + 5, 2);
    const day = digitsAt(bytes, at + 8, 2);
    const hour = digitsAt(bytes, at + 11, 2);
    const minute = digitsAt(bytes, at + 14, 2);
    const second = digitsAt(bytes, at + 17, 2);
    if ((bytes[at + 10] !== LETTER_T && bytes[at + 10] !== SPACE) || hour > 23 || minute > 59 || second > 59)
      return NaN;
    const key = (year * 100 + month) * 100 + day;
    if (!days.has(key)) days.set(key, civilDay(year, month, day));
    const micros = decimals > 0 ? digitsAt(bytes, at + 20, decimals) * MICROS_PER_UNIT[decimals] : 0;
    return addMicros((days.get(key) ?? NaN) + ((hour * 60 + minute) * 60 + second) * 1000, micros);
  };
}

const isName = (part: string): boolean => part[0] > "9";

/**
 * Milliseconds since 1970, or NaN if the text is not a date. `order` applies where the text is ambiguous. If the user
 * `stated` the order, then forms that could also be codes or version numbers are accepted too.
 */
export function parseDate(written: string, order: DateOrder, stated: boolean): number {
  const iso = parseInstant(written);
  if (!Number.isNaN(iso)) return iso;
  const text = written.trim().replace(WEEKDAY, "");
  const match = DATE.exec(text) ?? (stated ? DIGITS_ONLY[order].exec(text) : null);
  if (!match) return NaN;
  const [, first, mark, second, third, time] = match;
  const named = isName(first) || isName(second);
  const actualOrder = isName(first)
    ? "mdy"
    : first.length === 4
      ? "ymd"
      : named && !(stated && order === "ymd")
        ? "dmy"
        : order;
  const parts = [first, second, third];
  const day = parts[actualOrder.indexOf("d")];
  const month = parts[actualOrder.indexOf("m")];
  const year = parts[actualOrder.indexOf("y")];
  if (!stated && !named) {
    const short = year.length === 2 && mark !== "/" && !(mark === "." && day.length + month.length === 4);
    if (short || mark === " " || (mark === "." && actualOrder === "mdy")) return NaN;
  }
  const monthNumber = isName(month) ? MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1 : month;
  // As in R, 69 is 1969 and 68 is 2068.
  const fullYear = year.length === 2 ? (year >= "69" ? "19" : "20") + year : year;
  const timeOfDay = time?.replace(
    TWELVE_HOURS,
    (_, hour, rest, half) => (hour % 12) + (/p/i.test(half) ? 12 : 0) + rest,
  );
  return parseInstant(`${fullYear}-${monthNumber}-${day}${timeOfDay ? ` ${timeOfDay}` : ""}`);
}
