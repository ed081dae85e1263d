// Excel keeps a time as a number of days. Only the cell's number format tells it from any other number.
import { DAY, formatDate, formatTimestamp, parseInstant } from "@tildeml/frame";

/** What a number format shows. */
export type Format = "number" | "date" | "timestamp" | "time" | "duration";

/** The formats that a file names by number alone, as first number, last number and meaning. From 27 on, most are Asian. */
const BUILT_IN: readonly (readonly [number, number, Format])[] = [
  [14, 17, "date"],
  [18, 21, "time"],
  [22, 22, "timestamp"],
  [27, 31, "date"],
  [32, 35, "time"],
  [36, 36, "date"],
  [45, 45, "time"],
  [46, 46, "duration"],
  [47, 47, "time"],
  [50, 58, "date"],
  [71, 74, "date"],
  [75, 76, "time"],
  [77, 77, "timestamp"],
  [78, 78, "time"],
  [79, 79, "duration"],
  [80, 80, "time"],
  [81, 81, "date"],
];

export function builtInFormat(id: number): Format {
  return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? "number";
}

/** Excel takes no format longer than this. */
const MAX_CODE_LENGTH = 255;
/** Quoted text, an escaped character, padding, and a colour, a condition or a locale in brackets. */
const LITERAL = /"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|general|am\/pm/g;

/** The meaning of a format such as `dd/mm/yyyy` or `0.0 "days"`. */
export function customFormat(code: string): Format {
  const [symbols] = code.slice(0, MAX_CODE_LENGTH).toLowerCase().replace(LITERAL, "").split(";");
  // Some writers leave a unit without quotes, as in `0.0 m`. The only zeros in a time are those of `ss.00`.
  if (/[0#?]/.test(symbols.replace(/(s\]?)[.,]0+/, "$1"))) return "number";
  if (symbols.includes("[")) return "duration";
  const hasTime = /[hs]/.test(symbols);
  if (/[yd]|mmm/.test(symbols)) return hasTime ? "timestamp" : "date";
  if (hasTime) return "time";
  return symbols.includes("m") ? "date" : "number";
}

const START_1900 = Date.UTC(1899, 11, 30);
const START_1904 = Date.UTC(1904, 0, 1);
/** Excel counts a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;
const FIRST_TIME = parseInstant("0001-01-01");
const END_OF_TIME = Date.UTC(10_000, 0, 1);
const HOUR = DAY / 24;

/** Such as `09:30:00`, or `36:00:00.5` for a duration. */
function clockText(milliseconds: number): string {
  const size = Math.abs(milliseconds);
  const hours = String(Math.floor(size / HOUR)).padStart(2, "0");
  const minutesAndSeconds = formatTimestamp(size % HOUR).slice("1970-01-01 00".length);
  return (milliseconds < 0 ? "-" : "") + hours + minutesAndSeconds;
}

/** A time of day is kept even if the format hides it. */
function instantText(time: number, format: Format): string {
  return format === "date" && time % DAY === 0 ? formatDate(time) : formatTimestamp(time);
}

/**
 * A count of days as ISO text, to the millisecond. It gives `null` for a day that is only in Excel's calendar, and
 * `undefined` for a number too large to be a time.
 */
export function serialText(days: number, format: Format, from1904: boolean): string | null | undefined {
  const milliseconds = Math.round(days * DAY);
  // Other programs write the days before 1900 as negative numbers, without the false day.
  const isBeforeLeapDay = !from1904 && days > 0 && days < FALSE_LEAP_DAY;
  const rounded = (from1904 ? START_1904 : START_1900) + milliseconds + (isBeforeLeapDay ? DAY : 0);
  // A count of days is too coarse for the last microsecond of 9999, which writers therefore round up.
  const time = rounded === END_OF_TIME && format === "timestamp" ? rounded - 1 : rounded;
  if (!(time >= FIRST_TIME && time < END_OF_TIME)) return undefined;
  if (format === "duration" || (format === "time" && days <= 1)) return clockText(milliseconds);
  if (!from1904 && days >= 0 && days < 1) return days === 0 ? null : clockText(milliseconds);
  return !from1904 && Math.floor(days) === FALSE_LEAP_DAY ? null : instantText(time, format);
}

const ISO_TIME = /^(?:(\d{4}-\d\d-\d\d)T|T)?(\d\d):(\d\d):(\d\d(?:\.\d+)?)Z?$/;
const ISO_DURATION = /^PT(?:(\d{1,9})H)?(?:(\d{1,9})M)?(?:(\d{1,9}(?:\.\d+)?)S)?$/;

const toMilliseconds = ([hours = "0", minutes = "0", seconds = "0"]: string[]): number =>
  Math.round(((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000);

/** The same text for a time that a strict workbook writes in ISO 8601, often with the noise of a rounded count of days. */
export function isoText(written: string, format: Format): string {
  const duration = ISO_DURATION.exec(written);
  if (duration) return clockText(toMilliseconds(duration.slice(1)));
  const [matched, day, ...clock] = ISO_TIME.exec(written) ?? [];
  if (!matched) return written;
  if (!day || (format === "time" && day < "1900")) return clockText(toMilliseconds(clock));
  const time = parseInstant(day) + toMilliseconds(clock);
  return Number.isNaN(time) ? written : instantText(time, format);
}
