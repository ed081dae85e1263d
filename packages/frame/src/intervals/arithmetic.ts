// Arithmetic in which an operand is a date, a timestamp or an interval.
import { type Column, isDateOrTimestamp, isNumeric } from "../column";
import { decimalOf } from "../decimals/types";
import { castColumn, wholeColumn, wholePart } from "../expression/cast";
import { asParameter } from "../expression/coerce";
import { mapRows, type RowFunction } from "../expression/map-rows";
import { BY_ZERO, checkedTime } from "../expression/row-errors";
import { type Arg, type Scope, shortSql, typeError } from "../expression/scope";
import type { Call } from "../expression/tree";
import { DAY, microsBetween } from "../time";
import { mapToIntervals } from "./column";
import { countsMonths, DAY_TO_SECOND, DAYS, type IntervalColumn, isInterval, ticksOf, YEAR_TO_MONTH } from "./fields";
import { addInterval } from "./shift";
import { unifyIntervals } from "./widen";

/** One operation. `symbol` is `+` for `try_add` too, which is then `lenient`. */
export interface Operation {
  readonly scope: Scope;
  readonly node: Call;
  readonly symbol: string;
  readonly lenient: boolean;
}

const isTime = ({ column }: Arg): boolean => isDateOrTimestamp(column.type);
const isText = ({ column }: Arg): boolean => column.type === "string";
const signOf = ({ symbol }: Operation): number => (symbol === "-" ? -1 : 1);
const roundHalfAway = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));

export const involvesTime = (arg: Arg): boolean => isTime(arg) || isInterval(arg.column);

function mapToTimes(
  { scope, node, lenient }: Operation,
  type: "date" | "timestamp",
  columns: readonly Column[],
  time: (a: number, b: number) => number,
): Column {
  return mapRows(scope, node, columns, { type, lenient, row: (a: number, b: number) => checkedTime(time(a, b)) });
}

/** A date stays one unless the interval's type has hours, minutes or seconds. Text is read, moved and written again. */
function shift(operation: Operation, start: Arg, amount: IntervalColumn): Column {
  const { scope, node, lenient } = operation;
  const { interval } = amount;
  if (!isTime(start) && (!isText(start) || countsMonths(interval))) {
    const advice = isText(start) ? "Cast it first." : "Write an interval, or cast the interval to bigint.";
    throw typeError(node, "a date, a timestamp or an interval", start, advice);
  }
  const keepsDay = start.column.type === "date" && (countsMonths(interval) || interval.to === "day");
  const times = isText(start) ? castColumn(scope, start, "timestamp", lenient) : start.column;
  const sign = signOf(operation);
  const column = mapToTimes(operation, keepsDay ? "date" : "timestamp", [times, amount], (time, count) =>
    addInterval(time, sign * count, interval),
  );
  return isText(start) ? castColumn(scope, { expr: node, column }, "string") : column;
}

function shiftByDays(operation: Operation, date: Arg, days: Arg): Column {
  const step = signOf(operation) * DAY;
  const counts = asParameter(operation.scope, operation.node, days, "integer");
  return mapToTimes(operation, "date", [date.column, counts], (time, count) => time + count * step);
}

function difference({ scope, node, lenient }: Operation, args: readonly Arg[]): Column {
  const type = args.some(({ column }) => column.type === "timestamp") ? "timestamp" : "date";
  const times = args.map((arg) => castColumn(scope, arg, type, lenient));
  return mapToIntervals(scope, node, times, type === "date" ? DAYS : DAY_TO_SECOND, microsBetween);
}

/** Text that holds only whole numbers counts days, as it does after a plus. Spark would take `1000` for a year. */
function holdsDayCounts({ column }: Arg): boolean {
  if (column.type !== "string") return false;
  const isCount = column.dictionary.map((text) => /^[+-]?\d+$/.test(text.trim()));
  // The dictionary may hold the text of rows that are gone.
  return isCount.includes(true) && column.codes.every((code) => code < 0 || isCount[code]);
}

function combine(operation: Operation, args: readonly Arg[]): Column {
  const { scope, node, symbol, lenient } = operation;
  const columns = unifyIntervals(() => shortSql(node), args);
  const { interval } = columns[0];
  if (symbol === "div") {
    const row = (a: number, b: number) => (b === 0 ? BY_ZERO : wholePart(ticksOf(a, interval) / ticksOf(b, interval)));
    return wholeColumn((type) => mapRows(scope, node, columns, { type, row }));
  }
  const sign = signOf(operation);
  const sum = (a: number, b: number): number => ticksOf(a, interval) + sign * ticksOf(b, interval);
  return mapToIntervals(scope, node, columns, interval, sum, lenient);
}

function scale({ scope, node, symbol, lenient }: Operation, amount: IntervalColumn, factor: Arg): Column {
  if (isInterval(factor.column)) {
    throw typeError(node, "a number", factor, "For how often one interval fits in another, use div.");
  }
  const { interval } = amount;
  const months = countsMonths(interval);
  // A decimal is exact in Spark, so 45 months times 0.7 are 31.5, which rounds up.
  const isExact = months && decimalOf(factor.column) !== undefined;
  const row: RowFunction = (count: number, by: number) => {
    if (symbol === "/" && by === 0) return BY_ZERO;
    const ticks = symbol === "/" ? ticksOf(count, interval) / by : ticksOf(count, interval) * by;
    return roundHalfAway(isExact ? Number(ticks.toPrecision(15)) : ticks);
  };
  const columns = [amount, asParameter(scope, node, factor, "double")];
  return mapToIntervals(scope, node, columns, months ? YEAR_TO_MONTH : DAY_TO_SECOND, row, lenient);
}

function withInterval(operation: Operation, left: Arg, right: Arg): Column {
  const { node, symbol } = operation;
  const [amount, other] = isInterval(right.column) ? [right.column, left] : [left.column as IntervalColumn, right];
  if (symbol === "*") return scale(operation, amount, other);
  if (symbol === "/" && isInterval(left.column)) return scale(operation, left.column, right);
  if (symbol === "/" || symbol === "%") {
    throw typeError(node, "numbers", other === left ? right : left, "Cast it to bigint first.");
  }
  const shifts = symbol === "+" || (symbol === "-" && other === left);
  if (shifts && !isInterval(other.column) && !other.untypedNull) return shift(operation, other, amount);
  return combine(operation, [left, right]);
}

export function timeArithmetic(operation: Operation, [left, right]: readonly Arg[]): Column {
  const { node, symbol } = operation;
  if (isInterval(left.column) || isInterval(right.column)) return withInterval(operation, left, right);
  const [time, other] = isTime(left) ? [left, right] : [right, left];
  const isDate = time.column.type === "date";
  if (symbol === "+" && isDate && !isTime(other)) return shiftByDays(operation, time, other);
  if (symbol === "-") {
    const countsDays = isNumeric(other.column.type) || holdsDayCounts(other);
    if (isDate && time === left && countsDays) return shiftByDays(operation, time, other);
    if (isTime(other) || isText(other) || other.untypedNull) return difference(operation, [left, right]);
  }
  throw typeError(node, "numbers", time, "To move a time, add an interval, such as INTERVAL 2 HOURS.");
}
