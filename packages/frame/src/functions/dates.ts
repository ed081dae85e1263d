// Functions that move, round and subtract times.
import { quote, quoteList, TildemlError } from "@tildeml/core";
import { wholeColumn } from "../expression/cast";
import { roundDecimal } from "../expression/rounding";
import { checkedTime } from "../expression/row-errors";
import { RowError } from "../expression/scope";
import { DAY_TO_SECOND } from "../intervals/fields";
import { addInterval } from "../intervals/shift";
import { addMillis, addMonths, DAY, millisBetween, toMicros } from "../time";
import { day, floorTo, lastDay, monthStart, monthsOf, startOfDay, WEEKDAYS, weekday } from "../times/calendar";
import { type FunctionTable, memoizeLast, perRow, type SqlFunction } from "./define";

/** A whole number if both are the same day of the month, or both the last. Otherwise a month counts as 31 days. */
function monthsBetween(end: number, start: number, rounded = 1): number {
  const whole = monthsOf(end) - monthsOf(start);
  if (day(end) === day(start) || [end, start].every((time) => startOfDay(time) === lastDay(time))) return whole;
  const seconds = (time: number): number => floorTo(time - monthStart(monthsOf(time)), 1000) / 1000;
  const months = whole + (seconds(end) - seconds(start)) / (31 * 86_400);
  return rounded ? roundDecimal(months, 8) : months;
}

/** A unit is some months, or some milliseconds. */
type Unit = { readonly months: number; readonly millis?: never } | { readonly months?: never; readonly millis: number };

const UNITS = new Map(
  Object.entries<Unit>({
    year: { months: 12 },
    quarter: { months: 3 },
    month: { months: 1 },
    week: { millis: 7 * DAY },
    day: { millis: DAY },
    hour: { millis: 3_600_000 },
    minute: { millis: 60_000 },
    second: { millis: 1000 },
    millisecond: { millis: 1 },
    microsecond: { millis: 0.001 },
  }),
);
const TRUNCATION_UNITS = new Map(Object.entries({ yyyy: "year", yy: "year", mon: "month", mm: "month", dd: "day" }));

const truncationUnit = memoizeLast((written) => {
  const name = written.toLowerCase();
  return UNITS.get(TRUNCATION_UNITS.get(name) ?? name);
});

/** As in Spark, an unknown unit gives a missing value, and so does a day or less for a date. */
function truncate(time: number, written: string, toTimes = false): number | null {
  const unit = truncationUnit(written);
  if (!unit) return null;
  if (unit.months !== undefined) return monthStart(Math.floor(monthsOf(time) / unit.months) * unit.months);
  if (unit.millis > DAY) return startOfDay(time) - weekday(time) * DAY;
  if (!toTimes) return null;
  return unit.millis < 1 ? time : floorTo(time, unit.millis);
}

function unitNamed(written: string): Unit {
  const unit = UNITS.get(written.toLowerCase());
  if (unit) return unit;
  const fault = `${quote(written)} is no unit of time. The units are ${quoteList([...UNITS.keys()])}.`;
  throw new TildemlError("INVALID_EXPRESSION", fault);
}

const unitToAdd = memoizeLast((written) => unitNamed(written.toLowerCase() === "dayofyear" ? "day" : written));
const unitToCount = memoizeLast(unitNamed);

function addUnits(written: string, given: number, time: number): number | RowError {
  const unit = unitToAdd(written);
  const count = Math.trunc(given);
  if (unit.months !== undefined) return checkedTime(addMonths(time, count * unit.months));
  if (unit.millis >= 1) return checkedTime(addMillis(time, count * unit.millis));
  return checkedTime(addInterval(addMillis(time, Math.trunc(count / 1000)), (count % 1000) / 1e6, DAY_TO_SECOND));
}

/** Only whole days count, and a month is whole once the start's day of the month is reached. */
function wholeMonths(start: number, end: number): number {
  const reached = startOfDay(start) + Math.trunc(millisBetween(end, start) / DAY) * DAY;
  const months = monthsOf(reached) - monthsOf(start);
  const isShort = (day(reached) - day(start)) * months < 0;
  return isShort ? months - Math.sign(months) : months;
}

function unitsBetween(written: string, start: number, end: number): number | bigint {
  const unit = unitToCount(written);
  if (unit.months !== undefined) return Math.trunc(wholeMonths(start, end) / unit.months);
  if (unit.millis < 1) return toMicros(end) - toMicros(start);
  return Math.trunc(millisBetween(end, start) / unit.millis);
}

const timestampDiff: SqlFunction = {
  minArgs: 3,
  maxArgs: 3,
  run: (...call) => wholeColumn((type) => perRow("string timestamp timestamp", type, unitsBetween).run(...call)),
};

const weekdayNamed = memoizeLast((written) => {
  const name = written.toLowerCase();
  return WEEKDAYS.findIndex((full) => [2, 3, Infinity].some((length) => full.slice(0, length).toLowerCase() === name));
});

function nextDay(time: number, name: string): number | RowError {
  const wanted = weekdayNamed(name);
  if (wanted < 0) return new RowError(`${quote(name)} is no day of the week. Write "Mo", "Mon" or "Monday".`);
  return checkedTime(time + (((wanted - weekday(time) + 6) % 7) + 1) * DAY);
}

const addingDays = (sign: number): SqlFunction =>
  perRow("date integer", "date", (time: number, days: number) => checkedTime(time + sign * days * DAY));

export const DATES: FunctionTable = {
  "date_add dateadd": addingDays(1),
  date_sub: addingDays(-1),
  "datediff date_diff": perRow("date date", "integer", (end: number, start: number) => (end - start) / DAY),
  timestampadd: perRow("string double timestamp", "timestamp", addUnits),
  timestampdiff: timestampDiff,
  add_months: perRow("date integer", "date", (time: number, count: number) => checkedTime(addMonths(time, count))),
  months_between: perRow("timestamp timestamp boolean?", "double", monthsBetween),
  last_day: perRow("date", "date", lastDay),
  next_day: perRow("date string", "date", nextDay),
  trunc: perRow("date string", "date", truncate),
  date_trunc: perRow("string timestamp", "timestamp", (unit: string, time: number) => truncate(time, unit, true)),
};
