import { javaDouble } from "@tildeml/core";
import { castArrays } from "../arrays/cast";
import {
  type Column,
  type DataType,
  holdsLists,
  isDateOrTimestamp,
  isNumberColumn,
  isNumeric,
  toDoubles,
} from "../column";
import { exactDecimal, fixedText, scaledText } from "../decimals/exact";
import { decimalDigits, decimalOf, wholeDigits, withDecimal } from "../decimals/types";
import { castToInterval, intervalsAsNumbers, intervalsAsText } from "../intervals/cast";
import { intervalTypeNamed, isInterval } from "../intervals/fields";
import { formatDate, formatTimestamp, microsBetween, timeFromMicros } from "../time";
import { parseTimeAs } from "../time-text";
import { floorTo, startOfDay } from "../times/calendar";
import { isArrayType } from "../type-names";
import { mapRows, type Raw, type RowFunction, type ScalarType } from "./map-rows";
import { roundDecimal, scaledDecimal } from "./rounding";
import { checkedTime, OUTSIDE_CALENDAR } from "./row-errors";
import { type Arg, RowError, type Scope, typeError, withArticle } from "./scope";
import { type CastType, castTo, isUntyped } from "./tree";

const ADVICE = "try_cast gives a missing value instead.";
const BITS = new Map(Object.entries({ tinyint: 8, smallint: 16, int: 32 }));
const TOO_LARGE = new RowError(`it does not fit the type. ${ADVICE}`);
const NOT_WHOLE = new RowError(`it is not a whole number. ${ADVICE}`);
const NOT_NUMBER = new RowError(`it is not a number. ${ADVICE}`);
const NOT_BOOLEAN = new RowError(`it is not true or false. ${ADVICE}`);
const NOT_TIME = new RowError(
  `it is not written as yyyy-MM-dd, with an optional time. to_date takes a pattern; ${ADVICE}`,
);

function textToDouble(text: string): number | RowError {
  const trimmed = text.trim();
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?[df]?$/i.test(trimmed)) return Number.parseFloat(trimmed);
  if (/^[+-]?inf(inity)?$/i.test(trimmed)) return trimmed[0] === "-" ? -Infinity : Infinity;
  return /^nan$/i.test(trimmed) ? NaN : NOT_NUMBER;
}

function textToBoolean(text: string): boolean | RowError {
  if (/^(t|true|y|yes|1)$/i.test(text.trim())) return true;
  return /^(f|false|n|no|0)$/i.test(text.trim()) ? false : NOT_BOOLEAN;
}

/** The whole part, exactly: a number if that is safe, and otherwise a bigint of 64 bits. */
export function wholePart(value: NonNullable<Raw>): number | bigint | RowError {
  if (typeof value === "string" && !/^[+-]?\d+$/.test(value.trim())) return NOT_WHOLE;
  const approximate = Math.trunc(Number(value));
  if (Number.isSafeInteger(approximate)) return approximate;
  if (!(Math.abs(approximate) <= 2 ** 63)) return TOO_LARGE;
  const exact = BigInt(value);
  return exact === BigInt.asIntN(64, exact) ? exact : TOO_LARGE;
}

/** Spark's BIGINT: `integer` if every value is within 2^53, and `long` otherwise. */
export function wholeColumn(map: (type: "integer" | "long") => Column): Column {
  const approximate = map("integer");
  const safe =
    isNumberColumn(approximate) && !approximate.values.some((value) => Math.abs(value) > Number.MAX_SAFE_INTEGER);
  return safe ? approximate : map("long");
}

/** The shortest double that stands for the same float, so that it prints as Spark's float does. */
function toFloat(value: number): number {
  const float = Math.fround(value);
  for (let digits = 1; digits < 10 && Number.isFinite(float); digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
  return float;
}

function toNumber(to: CastType): (value: number) => number | RowError {
  const decimal = decimalDigits(to);
  if (!decimal) return to === "float" ? toFloat : (value) => value;
  const limit = 10 ** wholeDigits(decimal);
  return (value) => {
    const rounded = roundDecimal(value, decimal.scale);
    return Math.abs(rounded) >= limit ? TOO_LARGE : rounded;
  };
}

const FORMATTERS: Partial<Record<DataType, (value: number) => string>> = {
  double: javaDouble,
  boolean: (value) => String(value === 1),
  date: formatDate,
  timestamp: formatTimestamp,
};

/** A decimal keeps all its decimals, as in `1.50`. */
function toText({ expr, column }: Arg): RowFunction {
  const decimal = decimalOf(column);
  if (!decimal) return FORMATTERS[column.type] ?? String;
  const exact = exactDecimal(expr);
  return (value: number) => (exact ? scaledText(exact) : fixedText(value, decimal.scale));
}

function textToTime(to: CastType, isLiteral: boolean): RowFunction {
  return (text: string) => {
    const time = parseTimeAs(to, text, isLiteral);
    return Number.isNaN(time) ? NOT_TIME : checkedTime(time);
  };
}

/** Digits past the microseconds are cut off. A decimal's are exact, while a double is multiplied first. */
function secondsToTime(isDecimal: boolean): RowFunction {
  return (value: number | bigint) => {
    const seconds = Number(value);
    if (Number.isInteger(seconds)) return checkedTime(seconds * 1000);
    if (!Number.isFinite(seconds)) return OUTSIDE_CALENDAR;
    const micros = isDecimal ? scaledDecimal(seconds, 30) / 10n ** 24n : BigInt(Math.trunc(seconds * 1e6));
    return checkedTime(timeFromMicros(micros));
  };
}

/** How one value converts, or `undefined` if Spark has no such cast. */
function converter(arg: Arg, to: CastType): RowFunction | undefined {
  const from = arg.column.type;
  if (to === "string") return toText(arg);
  if (from === "vector" || from === "array") return undefined;
  if (isDateOrTimestamp(resultType(to))) {
    if (from === "string") return textToTime(to, arg.expr.kind === "literal");
    if (isDateOrTimestamp(from)) return to === "date" ? startOfDay : Number;
    if (to !== "timestamp" || !isNumeric(from)) return undefined;
    return secondsToTime(decimalOf(arg.column) !== undefined);
  }
  if (from === "date") return undefined;
  if (to === "boolean") {
    return from === "timestamp"
      ? undefined
      : from === "string"
        ? textToBoolean
        : (value: number) => Number(value) !== 0;
  }
  if (BITS.has(to) || to === "bigint" || to === "long") {
    const bound = 2 ** ((BITS.get(to) ?? Infinity) - 1);
    return (value: number) => {
      const whole = wholePart(from === "timestamp" ? floorTo(value, 1000) / 1000 : value);
      return whole instanceof RowError || (whole >= -bound && whole < bound) ? whole : TOO_LARGE;
    };
  }
  const finish = toNumber(to);
  return (value: number | string) => {
    const double =
      typeof value === "string"
        ? textToDouble(value)
        : from === "timestamp"
          ? microsBetween(value, 0) / 1e6
          : Number(value);
    return double instanceof RowError ? double : finish(double);
  };
}

function resultType(to: CastType): ScalarType {
  if (BITS.has(to) || to === "bigint") return "integer";
  if (to === "timestamp_ntz") return "timestamp";
  return to === "float" || to.startsWith("decimal") ? "double" : (to as ScalarType);
}

/** Whether there is such a width, and it holds every one of these whole numbers. */
function fitsBits(values: Float64Array, bits: number | undefined): boolean {
  if (bits === undefined) return false;
  const bound = 2 ** (bits - 1);
  for (let row = 0; row < values.length; row++) if (values[row] < -bound || values[row] >= bound) return false;
  return true;
}

/** Spark's ANSI cast. */
export function castColumn(scope: Scope, arg: Arg, to: CastType, lenient = false): Column {
  if (isArrayType(to)) return castArrays(scope, arg, to, (...item) => castColumn(...item, lenient));
  const { column } = arg;
  const node = castTo(arg.expr, to, lenient);
  const interval = intervalTypeNamed(to);
  if (interval) return castToInterval(scope, node, arg, interval);
  if (isInterval(column)) {
    return to === "string"
      ? intervalsAsText(scope, node, column)
      : castColumn(scope, intervalsAsNumbers(node, arg), to, lenient);
  }
  if (to === "double" && column.type !== "string" && !holdsLists(column)) {
    if (isNumeric(column.type) || column.type === "boolean") return { type: to, values: toDoubles(column) };
  }
  if (column.type === to || (to === "bigint" && (column.type === "long" || column.type === "integer"))) {
    return withDecimal(column, undefined);
  }
  if (column.type === "integer" && fitsBits(column.values, BITS.get(to)))
    return { type: "integer", values: column.values };
  const row = arg.untypedNull ? () => null : converter(arg, to);
  if (!row) throw typeError(node, `a value that can become ${withArticle(resultType(to))}`, arg, "");
  const map = (type: ScalarType): Column => mapRows(scope, node, [column], { type, row, lenient });
  return to === "bigint" ? wholeColumn(map) : withDecimal(map(resultType(to)), decimalDigits(to));
}

export const isNull = ({ expr }: Arg): boolean => isUntyped(expr);
