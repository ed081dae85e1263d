import { quote, quoteList } from "@tildeml/core";
import { isDateOrTimestamp } from "../column";
import { castColumn, checkedTime, OUTSIDE_CALENDAR } from "../expression/cast";
import { roundDecimal } from "../expression/rounding";
import { RowError } from "../expression/scope";
import { civilDay, DAY } from "../time";
import { dayOfYear, startOfDay, timeReader, timeWriter } from "../time-text";
import { type FunctionTable, memoizeLast, perRow, type SqlFunction } from "./define";

const dateOf = (time: number): Date => new Date(Math.floor(time));
const monthsOf = (time: number): number => dateOf(time).getUTCFullYear() * 12 + dateOf(time).getUTCMonth();
const monthStart = (months: number): number => civilDay(Math.floor(months / 12), (((months % 12) + 12) % 12) + 1, 1);
const lastDay = (time: number): number => monthStart(monthsOf(time) + 1) - DAY;
/** Monday is 0. */
const weekday = (time: number): number => (dateOf(time).getUTCDay() + 6) % 7;

const FIELDS = new Map(
  Object.entries<(time: number) => number>({
    year: (time) => dateOf(time).getUTCFullYear(),
    quarter: (time) => Math.floor(dateOf(time).getUTCMonth() / 3) + 1,
    month: (time) => dateOf(time).getUTCMonth() + 1,
    // An ISO week belongs to the year of its Thursday.
    week: (time) => Math.ceil(dayOfYear(dateOf(time + (3 - weekday(time)) * DAY)) / 7),
    day: (time) => dateOf(time).getUTCDate(),
    dayofweek: (time) => dateOf(time).getUTCDay() + 1,
    dow: (time) => dateOf(time).getUTCDay() + 1,
    doy: (time) => dayOfYear(dateOf(time)),
    hour: (time) => dateOf(time).getUTCHours(),
    minute: (time) => dateOf(time).getUTCMinutes(),
  }),
);

const field = (name: string, of = "date"): SqlFunction =>
  perRow(of, "integer", FIELDS.get(name) as (time: number) => number);

function addMonths(time: number, count: number): number | RowError {
  const start = monthStart(monthsOf(time) + count);
  if (Number.isNaN(start)) return OUTSIDE_CALENDAR;
  return checkedTime(Math.min(start + (dateOf(time).getUTCDate() - 1) * DAY, lastDay(start)));
}

/** A whole number if both are the same day of the month, or both the last. Otherwise a month counts as 31 days. */
function monthsBetween(end: number, start: number, rounded = 1): number {
  const whole = monthsOf(end) - monthsOf(start);
  const sameDay = dateOf(end).getUTCDate() === dateOf(start).getUTCDate();
  if (sameDay || [end, start].every((time) => startOfDay(time) === lastDay(time))) return whole;
  const seconds = (time: number): number => Math.floor((time - monthStart(monthsOf(time))) / 1000);
  const months = whole + (seconds(end) - seconds(start)) / (31 * 86_400);
  return rounded ? roundDecimal(months, 8) : months;
}

const MONTH_UNITS = new Map(Object.entries({ year: 12, yyyy: 12, yy: 12, quarter: 3, month: 1, mon: 1, mm: 1 }));
const TIME_UNITS = new Map(
  Object.entries({ day: DAY, dd: DAY, hour: 3_600_000, minute: 60_000, second: 1000, millisecond: 1 }),
);

/** As in Spark, an unknown unit gives a missing value. */
function truncate(time: number, written: string, toTimes = false): number | null {
  const unit = written.toLowerCase();
  if (unit === "week") return startOfDay(time) - weekday(time) * DAY;
  const months = MONTH_UNITS.get(unit);
  const span = TIME_UNITS.get(unit);
  if (months) return monthStart(Math.floor(monthsOf(time) / months) * months);
  return span && toTimes ? Math.floor(time / span) * span : null;
}

const readerOf = memoizeLast(timeReader);
const writerOf = memoizeLast(timeWriter);
const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";
const PATTERN_MISMATCH = new RowError("it does not fit the pattern. try_to_timestamp gives a missing value instead.");

/** Reads text by a pattern. Without one, or given a date, it is a cast. */
function parsing(type: "date" | "timestamp", lenient = false): SqlFunction {
  const read = (text: string, pattern: string): number | RowError => {
    const time = readerOf(pattern)(text);
    return Number.isNaN(time) ? PATTERN_MISMATCH : type === "date" ? startOfDay(time) : time;
  };
  const byPattern = perRow("string string?", type, read, { lenient });
  return {
    ...byPattern,
    run(scope, node, args) {
      const isTime = isDateOrTimestamp(args[0].column.type);
      return args[1] && !isTime ? byPattern.run(scope, node, args) : castColumn(scope, args[0], type, lenient);
    },
  };
}

const toSeconds = perRow("timestamp", "integer", (time: number) => Math.trunc(time / 1000));

function now(type: "date" | "timestamp"): SqlFunction {
  return perRow("", type, () => (type === "date" ? startOfDay(Date.now()) : Date.now()));
}

export const DATES: FunctionTable = {
  year: field("year"),
  quarter: field("quarter"),
  month: field("month"),
  weekofyear: field("week"),
  "day dayofmonth": field("day"),
  dayofweek: field("dow"),
  dayofyear: field("doy"),
  hour: field("hour", "timestamp"),
  minute: field("minute", "timestamp"),
  second: perRow("timestamp", "integer", (time: number) => dateOf(time).getUTCSeconds()),
  weekday: perRow("date", "integer", weekday),
  "date_part extract": perRow("string timestamp", "integer", (name: string, time: number) => {
    return (
      FIELDS.get(name.toLowerCase())?.(time) ??
      new RowError(`${quote(name)} is not among ${quoteList([...FIELDS.keys()])}.`)
    );
  }),
  "date_add dateadd": perRow("date integer", "date", (time: number, days: number) => checkedTime(time + days * DAY)),
  date_sub: perRow("date integer", "date", (time: number, days: number) => checkedTime(time - days * DAY)),
  "datediff date_diff": perRow("date date", "integer", (end: number, start: number) => (end - start) / DAY),
  add_months: perRow("date integer", "date", addMonths),
  months_between: perRow("timestamp timestamp boolean?", "double", monthsBetween),
  last_day: perRow("date", "date", lastDay),
  trunc: perRow("date string", "date", truncate),
  date_trunc: perRow("string timestamp", "timestamp", (unit: string, time: number) => truncate(time, unit, true)),
  make_date: perRow("integer integer integer", "date", (year: number, month: number, day: number) => {
    const time = civilDay(year, month, day);
    return Number.isNaN(time) ? new RowError("the calendar has no such day.") : checkedTime(time);
  }),
  to_date: parsing("date"),
  to_timestamp: parsing("timestamp"),
  try_to_timestamp: parsing("timestamp", true),
  date_format: perRow("timestamp string", "string", (time: number, pattern: string) => writerOf(pattern)(time)),
  unix_timestamp: {
    minArgs: 1,
    maxArgs: 2,
    run: (scope, node, args) =>
      toSeconds.run(scope, node, [{ expr: node, column: parsing("timestamp").run(scope, node, args) }]),
  },
  from_unixtime: perRow("double string?", "string", (seconds: number, pattern = DEFAULT_PATTERN) => {
    const time = checkedTime(Math.trunc(seconds) * 1000);
    return time instanceof RowError ? time : writerOf(pattern)(time);
  }),
  current_date: now("date"),
  "current_timestamp now": now("timestamp"),
};
