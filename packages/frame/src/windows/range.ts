// How far a RANGE frame reaches from the value of a row's key.
import { TildemlError } from "@tildeml/core";
import { cellAt, isDateOrTimestamp, isNumeric, type NumberColumn } from "../column";
import { type Arg, shortSql, typeName, withArticle } from "../expression/scope";
import type { Expr } from "../expression/tree";
import { countsMonths, DAYS, type IntervalColumn, isInterval, TICKS } from "../intervals/fields";
import { addInterval } from "../intervals/shift";
import { ticksOfColumn } from "../intervals/ticks";

export interface Reach {
  /** The key at each place. */
  readonly keys: ArrayLike<number | bigint>;
  /** The value of the key at which the frame of a place has this bound. */
  targetOf(place: number): number | bigint;
  /** The offset's size, by which the two bounds are compared. */
  readonly distance: number;
}

/** A mean month of the calendar. */
const DAYS_IN_MONTH = 365.2425 / 12;

function timeReach({ values }: NumberColumn, { values: [count], interval }: IntervalColumn, sign: number): Reach {
  const targetOf = (place: number): number => {
    const time = addInterval(values[place], sign * count, interval);
    // Past the end of the calendar, it reaches every row.
    return Number.isNaN(time) ? sign * count * Infinity : time;
  };
  const distance = count * TICKS[interval.to] * (countsMonths(interval) ? DAYS_IN_MONTH * TICKS.day : 1);
  return { keys: values, targetOf, distance };
}

const numberReach = (keys: Float64Array, distance: number, sign: number): Reach => ({
  keys,
  targetOf: (place) => keys[place] + sign * distance,
  distance,
});

function reachOf({ column: key, untypedNull }: Arg, { column: offset }: Arg, sign: number): Reach | undefined {
  if (untypedNull) return numberReach((key as NumberColumn).values, 0, sign);
  if (isInterval(offset)) {
    if (isInterval(key) && countsMonths(key.interval) === countsMonths(offset.interval)) {
      return numberReach(ticksOfColumn(key), ticksOfColumn(offset)[0], sign);
    }
    const fits = key.type === "timestamp" || (key.type === "date" && TICKS[offset.interval.to] % TICKS.day === 0);
    if (!fits && !(key.type === "date" && countsMonths(offset.interval))) return undefined;
    return timeReach(key as NumberColumn, offset, sign);
  }
  if (isInterval(key) || !isNumeric(offset.type)) return undefined;
  const amount = cellAt(offset, 0) as number | bigint;
  const distance = Number(amount);
  if (key.type === "double") return numberReach(key.values, distance, sign);
  // As in Spark, the offset takes the key's type, and so loses its fraction.
  if (key.type === "integer") return numberReach(key.values, Math.trunc(distance), sign);
  if (key.type === "long" && Number.isFinite(distance)) {
    const step = BigInt(sign) * BigInt(typeof amount === "bigint" ? amount : Math.trunc(amount));
    return { keys: key.values, targetOf: (place) => key.values[place] + step, distance };
  }
  if (key.type !== "date" || !Number.isInteger(distance)) return undefined;
  return timeReach(key, { type: "double", values: Float64Array.of(distance), interval: DAYS }, sign);
}

function adviceFor({ column }: Arg): string {
  if (column.type === "date") return "Give whole days, months or years, as in INTERVAL 7 DAYS PRECEDING.";
  if (isDateOrTimestamp(column.type) || isInterval(column)) return "Give an interval, as in INTERVAL 2 DAYS PRECEDING.";
  return isNumeric(column.type) ? "Give a number." : "Order by a number or a time, or count ROWS.";
}

/** The reach of a bound that adds the offset to the key (`sign` 1) or subtracts it (-1). */
export function rangeReach(node: Expr, key: Arg, offset: Arg, sign: number): Reach {
  const reach = reachOf(key, offset, sign);
  if (reach) return reach;
  const from = `${shortSql(key.expr)}, which is ${withArticle(typeName(key.column))}`;
  const fault = `In ${shortSql(node)}, RANGE cannot measure ${shortSql(offset.expr)} from ${from}.`;
  throw new TildemlError("TYPE_MISMATCH", `${fault} ${adviceFor(key)}`);
}
