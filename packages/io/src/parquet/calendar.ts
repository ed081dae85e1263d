// Spark 2, and later ones in LEGACY mode, count days before October 1582 by the Julian calendar. The footer says so.
import { civilDay, DAY, MAX_TIME } from "@tildeml/frame";
import type { SchemaElement } from "hyparquet";

/** How a file's writer counted dates and times. */
export interface Calendar {
  readonly isJulian: boolean;
  readonly isInt96Julian: boolean;
  /** The time zone in which it did so. */
  readonly zone: string;
  /** duckdb writes infinity as the largest number, which in nanoseconds would pass for a day in 2262. */
  readonly hasInfinity: boolean;
}

const SPARK = "org.apache.spark";

export function calendarOf(notes: ReadonlyMap<string, string>, writer = ""): Calendar {
  const [major, minor] = (notes.get(`${SPARK}.version`) ?? "").split(".").map((part) => Number.parseInt(part, 10));
  return {
    isJulian: notes.has(`${SPARK}.legacyDateTime`) || major < 3,
    isInt96Julian: notes.has(`${SPARK}.legacyINT96`) || major < 3 || (major === 3 && minor < 1),
    zone: notes.get(`${SPARK}.timeZone`) ?? "UTC",
    hasInfinity: /^duckdb/i.test(writer),
  };
}

/** The last whole millisecond that 64 bits of nanoseconds hold. */
const MAX_NANOS_AS_MILLIS = 9_223_372_036_854;

/** Times further than this from 1970 are infinite, or beyond what a `Date` holds. */
export function timeLimit({ hasInfinity }: Calendar, { logical_type: logical }: SchemaElement): number {
  return hasInfinity && logical?.type === "TIMESTAMP" && logical.unit === "NANOS" ? MAX_NANOS_AS_MILLIS : MAX_TIME;
}

const FIRST_GREGORIAN_DAY = Date.UTC(1582, 9, 15) / DAY;
/** 1 March of the Julian year 0, in days since 1970. */
const JULIAN_MARCH_0 = -719_470;
const DAYS_IN_FOUR_YEARS = 1461;

/** The day that has, in today's calendar, the year, month and day that the Julian one gives to `day`. */
function sameDateToday(day: number): number {
  if (day >= FIRST_GREGORIAN_DAY) return day;
  // In years that start in March the leap day comes last, so the two calendars agree on all days within a year.
  const year = Math.floor((4 * (day - JULIAN_MARCH_0) + 3) / DAYS_IN_FOUR_YEARS);
  const dayOfYear = day - JULIAN_MARCH_0 - Math.floor((year * DAYS_IN_FOUR_YEARS) / 4);
  return civilDay(year, 3, 1) / DAY + dayOfYear;
}

/** How far a zone's clocks are ahead of UTC at a time, in milliseconds. */
function offsetsOf(zone: string): (time: number) => number {
  const parse = (text: string): number => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+\u2212-])(\d\d?):?(\d\d)?:?(\d\d)?$/.exec(text) ?? [];
    return (sign === "+" ? 1000 : -1000) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
  };
  if (/^(Z|(UTC?|GMT)?([+-][\d:]+)?)$/.test(zone)) return () => parse(zone);
  const format = new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" });
  return (time) => parse(format.format(time));
}

const START_OF_1900 = Date.UTC(1900, 0, 1);
/** No zone changed its clocks before this, so one look-up serves all earlier times. */
const START_OF_1800 = Date.UTC(1800, 0, 1);

/** Java's old calendar also gives every time before 1900 the zone's standard offset of today, not its local mean time. */
function rebaseTimestamps(times: Float64Array, zone: string): void {
  const offsetAt = offsetsOf(zone);
  const standard = Math.min(offsetAt(Date.UTC(2025, 0, 1)), offsetAt(Date.UTC(2025, 6, 1)));
  const earliest = offsetAt(START_OF_1800);
  for (let row = 0; row < times.length; row++) {
    if (!(times[row] < START_OF_1900)) continue;
    const day = Math.floor((Math.floor(times[row]) + standard) / DAY);
    const toLocal = standard + (sameDateToday(day) - day) * DAY;
    const local = times[row] + toLocal;
    times[row] += toLocal - (local < START_OF_1800 ? earliest : offsetAt(local - offsetAt(local)));
  }
}

/** Changes old dates and times, in place, into the ones that the writer meant. */
export function rebase(times: Float64Array, element: SchemaElement, calendar: Calendar): void {
  const { type, logical_type: logical } = element;
  if (!(type === "INT96" ? calendar.isInt96Julian : calendar.isJulian)) return;
  if (type === "INT32") {
    for (let row = 0; row < times.length; row++) {
      if (times[row] < FIRST_GREGORIAN_DAY * DAY) times[row] = sameDateToday(times[row] / DAY) * DAY;
    }
    return;
  }
  // Spark never rebases a timestamp without a zone.
  const hasZone = logical?.type !== "TIMESTAMP" || logical.isAdjustedToUTC;
  if (hasZone && times.some((time) => time < START_OF_1900)) rebaseTimestamps(times, calendar.zone);
}
