// Functions that make times from text and numbers, and text and numbers from times.
import { isDateOrTimestamp } from "../column";
import { castColumn, wholeColumn } from "../expression/cast";
import { asParameter } from "../expression/coerce";
import { mapRows } from "../expression/map-rows";
import { checkedTime } from "../expression/row-errors";
import { RowError } from "../expression/scope";
import { secondsAsMicros } from "../intervals/fields";
import { civilDay, DAY, timeFromMicros, toMicros } from "../time";
import { atClock, floorTo, startOfDay } from "../times/calendar";
import { now } from "../times/clock";
import { timeReader } from "../times/pattern-reader";
import { timeWriter } from "../times/pattern-writer";
import { fromLocal } from "../times/zones";
import { type FunctionTable, memoizeLast, perRow, type SqlFunction } from "./define";
import { knownZone } from "./time-zones";

const readerOf = memoizeLast(timeReader);
const writerOf = memoizeLast(timeWriter);
const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";
const PATTERN_MISMATCH = new RowError("it does not fit the pattern. try_to_timestamp gives a missing value instead.");
const NO_SUCH_DAY = new RowError("the calendar has no such day.");
const NO_SUCH_TIME = new RowError("there is no such day or time. try_make_timestamp gives a missing value instead.");

/** Reads text by a pattern. Without one, or given a date, it is a cast. */
function parsing(to: "date" | "timestamp" | "timestamp_ntz", lenient = false): SqlFunction {
  const read = (text: string, pattern: string): number | RowError => {
    const time = readerOf(pattern)(text, to === "timestamp_ntz");
    return Number.isNaN(time) ? PATTERN_MISMATCH : checkedTime(to === "date" ? startOfDay(time) : time);
  };
  const byPattern = perRow("string string?", to === "date" ? to : "timestamp", read, { lenient });
  return {
    ...byPattern,
    run(scope, node, args) {
      const [arg, pattern] = args;
      const isTime = isDateOrTimestamp(arg.column.type);
      if (pattern && !isTime) return byPattern.run(scope, node, args);
      // A number is seconds to to_timestamp, but its digits to to_date.
      const column = to === "date" && !isTime ? asParameter(scope, node, arg, "string") : arg.column;
      return castColumn(scope, { ...arg, column }, to, lenient);
    },
  };
}

const wholeSeconds = (time: number): number => Math.trunc((time < 0 ? Math.ceil(time) : Math.floor(time)) / 1000);

function unixTimestamp(minArgs: number): SqlFunction {
  return {
    minArgs,
    maxArgs: 2,
    run(scope, node, args) {
      if (args.length === 0) return mapRows(scope, node, [], { type: "integer", row: () => wholeSeconds(now()) });
      const column = parsing("timestamp").run(scope, node, args);
      return mapRows(scope, node, [column], { type: "integer", row: wholeSeconds });
    },
  };
}

function makeTimestamp(takesZone: boolean, lenient: boolean): SqlFunction {
  const make = (year: number, month: number, day: number, hour: number, minute: number, seconds: number): number => {
    const micros = secondsAsMicros(seconds);
    // Exactly 60 seconds are the start of the next minute.
    if (micros === 60e6) return atClock(civilDay(year, month, day), hour, minute, 0, 0) + 60_000;
    return atClock(civilDay(year, month, day), hour, minute, Math.floor(micros / 1e6), micros % 1e6);
  };
  const row = (...args: [...Parameters<typeof make>, zone?: string]): number | RowError => {
    const [year, month, day, hour, minute, seconds, zoneName] = args;
    const zone = zoneName === undefined ? undefined : knownZone(zoneName);
    const local = make(year, month, day, hour, minute, seconds);
    return Number.isNaN(local) ? NO_SUCH_TIME : checkedTime(zone ? fromLocal(local, zone) : local);
  };
  return perRow(`${"integer ".repeat(5)}double ${takesZone ? "string?" : ""}`, "timestamp", row, { lenient });
}

/** A count of milliseconds or microseconds since 1970. */
function fromCount(toTime: (count: number | bigint) => number): SqlFunction {
  const row = (count: number | bigint): number | RowError => {
    if (typeof count === "number" && !Number.isInteger(count)) return new RowError("it is not a whole number.");
    return checkedTime(toTime(count));
  };
  return perRow("number", "timestamp", row);
}

const fromSeconds: SqlFunction = {
  minArgs: 1,
  maxArgs: 1,
  run: (scope, node, [arg]) =>
    castColumn(scope, { ...arg, column: asParameter(scope, node, arg, "number") }, "timestamp"),
};

const unixMicros: SqlFunction = {
  minArgs: 1,
  maxArgs: 1,
  run: (...call) => wholeColumn((type) => perRow("timestamp", type, toMicros).run(...call)),
};

export const dateFormat = perRow("timestamp string", "string", (time: number, pattern: string) =>
  writerOf(pattern)(time),
);

export const TIME_CONVERSIONS: FunctionTable = {
  make_date: perRow("integer integer integer", "date", (year: number, month: number, day: number) => {
    const time = civilDay(year, month, day);
    return Number.isNaN(time) ? NO_SUCH_DAY : checkedTime(time);
  }),
  "make_timestamp make_timestamp_ltz": makeTimestamp(true, false),
  "try_make_timestamp try_make_timestamp_ltz": makeTimestamp(true, true),
  make_timestamp_ntz: makeTimestamp(false, false),
  try_make_timestamp_ntz: makeTimestamp(false, true),
  to_date: parsing("date"),
  "to_timestamp to_timestamp_ltz": parsing("timestamp"),
  to_timestamp_ntz: parsing("timestamp_ntz"),
  try_to_timestamp: parsing("timestamp", true),
  date_format: dateFormat,
  unix_timestamp: unixTimestamp(0),
  to_unix_timestamp: unixTimestamp(1),
  from_unixtime: perRow("double string?", "string", (seconds: number, pattern = DEFAULT_PATTERN) => {
    const time = checkedTime(Math.trunc(seconds) * 1000);
    return time instanceof RowError ? time : writerOf(pattern)(time);
  }),
  timestamp_seconds: fromSeconds,
  timestamp_millis: fromCount(Number),
  timestamp_micros: fromCount((micros) => timeFromMicros(BigInt(micros))),
  date_from_unix_date: perRow("integer", "date", (days: number) => checkedTime(days * DAY)),
  unix_seconds: perRow("timestamp", "integer", (time: number) => floorTo(time, 1000) / 1000),
  unix_millis: perRow("timestamp", "integer", Math.floor),
  unix_micros: unixMicros,
  unix_date: perRow("date", "integer", (time: number) => time / DAY),
  "current_date curdate": perRow("", "date", () => startOfDay(now())),
  "current_timestamp now localtimestamp": perRow("", "timestamp", now),
};
