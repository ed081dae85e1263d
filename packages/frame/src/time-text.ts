import { quote, TildemlError } from "@tildeml/core";
import { addMicros, civilDay, DAY, microsOfSecond } from "./time";

export const startOfDay = (time: number): number => Math.floor(time / DAY) * DAY;

const SPARK_TIME =
  /^(\d{4}|[+-]\d{4,6}(?=-))(?:-(\d\d?)(?:-(\d\d?)(?:[T ](\d\d?)(?::(\d\d?)(?::(\d\d?)(\.\d*)? ?(Z|UTC|GMT|[+-]\d\d?(?::?\d\d)?)?)?)?)?)?)?$/;

function instant(fields: readonly number[], zone = "Z"): number {
  const [year, month, day, hour, minute, second, micros] = fields;
  if (hour > 23 || minute > 59 || second > 59) return NaN;
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d?):?(\d\d)?$/.exec(zone) ?? [];
  const offset = (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  return addMicros(civilDay(year, month, day) + ((hour * 60 + minute - offset) * 60 + second) * 1000, micros);
}

const microsOf = (digits: string): number => Number(digits.slice(0, 6).padEnd(6, "0"));

/** Text as Spark casts it to a timestamp, which may stop after any field: `2024`, `2024-1-31 9`. NaN if it is none. */
export function parseTime(text: string): number {
  const match = SPARK_TIME.exec(text.trim());
  if (!match) return NaN;
  const fields = match.slice(1, 7).map((part, i) => Number(part ?? (i < 3 ? 1 : 0)));
  return instant([...fields, microsOf(match[7]?.slice(1) ?? "")], match[8]);
}

/** Text as Spark casts it to a date: whatever follows the day, after a space or a T, is ignored. */
export function parseDay(text: string): number {
  return parseTime(/^[+-]?\d{4,6}-\d\d?-\d\d?(?=[T ])|^\+?[\d-]+$/.exec(text.trim())?.[0] ?? "");
}

export const dayOfYear = (date: Date): number =>
  Math.floor((date.getTime() - civilDay(date.getUTCFullYear(), 1, 1)) / DAY) + 1;

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** A run of one pattern letter, or else text that stands for itself. */
type Part = { letter: string; count: number } | string;

function patternParts(pattern: string, letters: string): Part[] {
  return Array.from(pattern.matchAll(/'([^']*)'|([a-zA-Z])\2{0,9}|[\s\S]/g), ([whole, quoted, letter]) => {
    if (quoted !== undefined) return quoted || "'";
    if (letter ? letters.includes(letter) && whole.length < 10 : !"'[]".includes(whole)) {
      return letter ? { letter, count: whole.length } : whole;
    }
    const advice = `Its letters are ${[...letters].join(" ")}, as in "yyyy-MM-dd HH:mm:ss".`;
    throw new TildemlError("INVALID_EXPRESSION", `The pattern ${quote(pattern)} cannot hold ${whole}. ${advice}`);
  });
}

const named = (names: string[], count: number): string[] => names.map((name) => (count > 3 ? name : name.slice(0, 3)));

/** Writes times by one of Spark's patterns, such as `dd MMM yyyy`. */
export function timeWriter(pattern: string): (time: number) => string {
  const parts = patternParts(pattern, "yMdDEQHhamsSX");
  return (time) => {
    const date = new Date(Math.floor(time));
    const year = date.getUTCFullYear();
    const month = date.getUTCMonth();
    const hour = date.getUTCHours();
    const write = (part: Part): string => {
      if (typeof part === "string") return part;
      const { letter, count } = part;
      if (letter === "E") return named(WEEKDAYS, count)[date.getUTCDay()];
      if (letter === "M" && count > 2) return named(MONTHS, count)[month];
      if (letter === "a") return hour < 12 ? "AM" : "PM";
      if (letter === "X") return "Z";
      if (letter === "S") return String(microsOfSecond(time)).padStart(6, "0").padEnd(count, "0").slice(0, count);
      const fields: Record<string, number> = {
        y: count === 2 ? year % 100 : year,
        M: month + 1,
        d: date.getUTCDate(),
        Q: Math.floor(month / 3) + 1,
        H: hour,
        h: hour % 12 || 12,
        m: date.getUTCMinutes(),
        s: date.getUTCSeconds(),
      };
      return String(letter === "D" ? dayOfYear(date) : fields[letter]).padStart(count, "0");
    };
    return parts.map(write).join("");
  };
}

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** Reads times by one of Spark's patterns. Text that does not fit gives NaN. */
export function timeReader(pattern: string): (text: string) => number {
  const parts = patternParts(pattern, "yMdHhamsSX");
  const source = (part: Part): string => {
    if (typeof part === "string") return escapeRegExp(part);
    const { letter, count } = part;
    if (letter === "M" && count > 2) return `(${named(MONTHS, count).join("|")})`;
    if (letter === "a" || letter === "X") return letter === "a" ? "([AP]M)" : "(Z|[+-]\\d\\d(?::?\\d\\d)?)";
    if (letter === "S") return `(\\d{1,${count}})`;
    return count > 1 ? `(\\d{${count}})` : `(\\d{1,${letter === "y" ? 4 : 2}})`;
  };
  const fields = parts.filter((part) => typeof part !== "string");
  if (new Set(fields.map(({ letter }) => letter)).size < fields.length) {
    const advice = "Months are MM, and minutes mm.";
    throw new TildemlError("INVALID_EXPRESSION", `The pattern ${quote(pattern)} reads a field twice. ${advice}`);
  }
  const shape = new RegExp(`^${parts.map(source).join("")}$`, "i");
  const shortYear = fields.some(({ letter, count }) => letter === "y" && count === 2);
  return (text) => {
    const match = shape.exec(text);
    if (!match) return NaN;
    const found = Object.fromEntries(fields.map(({ letter }, i) => [letter, match[i + 1].toUpperCase()]));
    const { y = "1970", M = "1", d = "1", H = "0", h, a, m = "0", s = "0", S = "", X } = found;
    if (h && (Number(h) < 1 || Number(h) > 12)) return NaN;
    const month = Number(M) || MONTHS.findIndex((name) => name.toUpperCase().startsWith(M)) + 1;
    const hour = h ? (Number(h) % 12) + (a === "PM" ? 12 : 0) : Number(H);
    return instant([Number(y) + (shortYear ? 2000 : 0), month, Number(d), hour, Number(m), Number(s), microsOf(S)], X);
  };
}
