import { formatCount, javaDouble } from "@tildeml/core";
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
import { formatDate, formatTimestamp } from "../time";
import { parseDay, parseTime, startOfDay } from "../time-text";
import { isArrayType } from "../type-names";
import { mapRows, type Raw, type RowFunction, type ScalarType } from "./map-rows";
import { roundDecimal } from "./rounding";
import { type Arg, RowError, type Scope, typeError, withArticle } from "./scope";
import { type CastType, castTo, type Expr } from "./tree";

const ADVICE = "try_cast gives a missing value instead.";
const BITS = new Map(Object.entries({ tinyint: 8, smallint: 16, int: 32 }));
const TOO_LARGE = new RowError(`it does not fit the type. ${ADVICE}`);
const NOT_WHOLE = new RowError(`it is not a whole number. ${ADVICE}`);
const NOT_NUMBER = new RowError(`it is not a number. ${ADVICE}`);
const NOT_BOOLEAN = new RowError(`it is not true or false. ${ADVICE}`);
const NOT_TIME = new RowError(
  `it is not written as yyyy-MM-dd, with an optional time. to_date takes a pattern; ${ADVICE}`,
);
export const OUTSIDE_CALENDAR = new RowError(`times reach only ${formatCount(270_000)} years from 1970.`);

/** The time, if a JS Date can hold it. */
export const checkedTime = (time: number): number | RowError => (Math.abs(time) <= 8.5e15 ? time : OUTSIDE_CALENDAR);

const orRowError = (value: number, fault: RowError): number | RowError => (Number.isNaN(value) ? fault : value);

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
export function wholeColumn(map: (type: ScalarType) => Column): Column {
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
  if (!to.startsWith("decimal")) return to === "float" ? toFloat : (value) => value;
  const [precision, scale] = to.slice(8, -1).split(",").map(Number);
  return (value) => {
    const rounded = roundDecimal(value, scale);
    return Math.abs(rounded) >= 10 ** (precision - scale) ? TOO_LARGE : rounded;
  };
}

const FORMATTERS: Partial<Record<DataType, (value: number) => string>> = {
  double: javaDouble,
  boolean: (value) => String(value === 1),
  date: formatDate,
  timestamp: formatTimestamp,
};

/** How one value converts, or `undefined` if Spark has no such cast. */
function converter(from: DataType, to: CastType): RowFunction | undefined {
  if (to === "string") return FORMATTERS[from] ?? String;
  if (from === "vector" || from === "array") return undefined;
  if (isDateOrTimestamp(to)) {
    if (from === "string") return (text: string) => orRowError((to === "date" ? parseDay : parseTime)(text), NOT_TIME);
    if (isDateOrTimestamp(from)) return to === "date" ? startOfDay : Number;
    if (to === "date" || !isNumeric(from)) return undefined;
    return (seconds: number) => checkedTime(Math.trunc(Number(seconds) * 1e6) / 1000);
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
      const whole = wholePart(from === "timestamp" ? Math.floor(value / 1000) : value);
      return whole instanceof RowError || (whole >= -bound && whole < bound) ? whole : TOO_LARGE;
    };
  }
  const finish = toNumber(to);
  return (value: number | string) => {
    const double = typeof value === "string" ? textToDouble(value) : Number(value) / (from === "timestamp" ? 1000 : 1);
    return double instanceof RowError ? double : finish(double);
  };
}

function resultType(to: CastType): ScalarType {
  if (BITS.has(to) || to === "bigint") return "integer";
  return to === "float" || to.startsWith("decimal") ? "double" : (to as ScalarType);
}

/** Spark's ANSI cast. */
export function castColumn(scope: Scope, arg: Arg, to: CastType, lenient = false): Column {
  if (isArrayType(to)) return castArrays(scope, arg, to, (...item) => castColumn(...item, lenient));
  const { column } = arg;
  if (to === "double" && column.type !== "string" && !holdsLists(column)) {
    if (isNumeric(column.type) || column.type === "boolean") return { type: to, values: toDoubles(column) };
  }
  if (column.type === to || (to === "bigint" && (column.type === "long" || column.type === "integer"))) return column;
  const node = castTo(arg.expr, to, lenient);
  const row = arg.untypedNull ? () => null : converter(column.type, to);
  if (!row) throw typeError(node, `a value that can become ${withArticle(resultType(to))}`, arg, "");
  const map = (type: ScalarType): Column => mapRows(scope, node, [column], { type, row, lenient });
  return to === "bigint" ? wholeColumn(map) : map(resultType(to));
}

/** Whether it is the literal NULL, or a call that gives no value. These have no type of their own. */
export function isUntyped(expr: Expr): boolean {
  if (expr.kind === "call") return expr.name === "raise_error" || expr.name === "assert_true";
  return expr.kind === "literal" && expr.value === null;
}

export const isNull = ({ expr }: Arg): boolean => isUntyped(expr);
