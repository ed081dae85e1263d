// The fields of times and of intervals.
import { quote, quoteList } from "@tildeml/core";
import { type Column, missingColumn } from "../column";
import { asParameter } from "../expression/coerce";
import { mapRows } from "../expression/map-rows";
import { type Arg, RowError, type Scope } from "../expression/scope";
import type { Call } from "../expression/tree";
import { fieldsOf, type IntervalColumn, type IntervalField, isInterval, TICKS, ticksOf } from "../intervals/fields";
import { microsOfSecond } from "../time";
import * as calendar from "../times/calendar";
import { byName, type FunctionTable, memoizeLast, perRow, type SqlFunction } from "./define";

type Field = (time: number) => number;

const weekOfYear: Field = (time) => Math.ceil(calendar.dayOfYear(calendar.thursdayOf(time)) / 7);
/** Sunday is 1. */
const dayOfWeek: Field = (time) => ((calendar.weekday(time) + 1) % 7) + 1;

const FIELDS: Readonly<Record<string, Field>> = {
  year: calendar.year,
  yearofweek: (time) => calendar.year(calendar.thursdayOf(time)),
  quarter: calendar.quarter,
  month: calendar.month,
  week: weekOfYear,
  day: calendar.day,
  dayofweek: dayOfWeek,
  dayofweek_iso: (time) => calendar.weekday(time) + 1,
  doy: calendar.dayOfYear,
  hour: calendar.hour,
  minute: calendar.minute,
  second: (time) => (calendar.second(time) * 1e6 + microsOfSecond(time)) / 1e6,
};

const OTHER_SPELLINGS = byName({
  "y years yr yrs": "year",
  qtr: "quarter",
  "mon mons months": "month",
  "w weeks": "week",
  "d days": "day",
  dow: "dayofweek",
  dow_iso: "dayofweek_iso",
  "h hours hr hrs": "hour",
  "m min mins minutes": "minute",
  "s sec seconds secs": "second",
});

function fieldNamed(written: string): string {
  const name = written.toLowerCase();
  return OTHER_SPELLINGS.get(name) ?? name;
}

/** How many of each field make the one before it. Years and days have no limit. */
const CYCLES: Partial<Record<IntervalField, number>> = { month: 12, hour: 24, minute: 60, second: 60 };

function intervalFields({ interval }: IntervalColumn): Record<string, Field> {
  const read =
    (field: IntervalField): Field =>
    (count) => {
      const part = (ticksOf(count, interval) % (TICKS[field] * (CYCLES[field] ?? Infinity))) / TICKS[field];
      return field === "second" ? part + 0 : Math.trunc(part);
    };
  return Object.fromEntries(fieldsOf(interval).map((field) => [field, read(field)]));
}

function datePart(scope: Scope, node: Call, [name, source]: readonly Arg[]): Column {
  if (name.untypedNull) return missingColumn("double", scope.lengthFor([name.column]));
  const names = asParameter(scope, node, name, "string");
  const asked = names.type === "string" ? names.dictionary.map(fieldNamed) : [];
  // Text is cast to a date unless the time of day is asked for, so that its zone does not move the day.
  const needsClock = asked.some((field) => field === "hour" || field === "minute" || field === "second");
  const { column } = source;
  const values = isInterval(column) ? column : asParameter(scope, node, source, needsClock ? "timestamp" : "date");
  const fields = new Map(Object.entries(isInterval(column) ? intervalFields(column) : FIELDS));
  const readerOf = memoizeLast((written) => fields.get(fieldNamed(written)));
  const row = (written: string, value: number) =>
    readerOf(written)?.(value) ?? new RowError(`${quote(written)} is not among ${quoteList([...fields.keys()])}.`);
  return mapRows(scope, node, [names, values], { type: asked.includes("second") ? "double" : "integer", row });
}

const ofDate = (field: Field): SqlFunction => perRow("date", "integer", field);
const ofTimestamp = (field: Field): SqlFunction => perRow("timestamp", "integer", field);

export const DATE_PARTS: FunctionTable = {
  year: ofDate(calendar.year),
  quarter: ofDate(calendar.quarter),
  month: ofDate(calendar.month),
  weekofyear: ofDate(weekOfYear),
  "day dayofmonth": ofDate(calendar.day),
  dayofweek: ofDate(dayOfWeek),
  dayofyear: ofDate(calendar.dayOfYear),
  weekday: ofDate(calendar.weekday),
  hour: ofTimestamp(calendar.hour),
  minute: ofTimestamp(calendar.minute),
  second: ofTimestamp(calendar.second),
  dayname: perRow("date", "string", (time: number) => calendar.WEEKDAYS[calendar.weekday(time)].slice(0, 3)),
  monthname: perRow("date", "string", (time: number) => calendar.MONTHS[calendar.month(time) - 1].slice(0, 3)),
  "date_part datepart extract": { minArgs: 2, maxArgs: 2, run: datePart },
};
