import type { Column, NumberColumn } from "../column";
import { mapRows, type RowFunction } from "../expression/map-rows";
import { RowError, type Scope } from "../expression/scope";
import type { Expr } from "../expression/tree";
import { type IntervalColumn, type IntervalType, isInterval, TICKS, ticksFit } from "./fields";

const TOO_LONG = new RowError("an interval holds at most 292,000 years of days, or 178 million years of months.");

export const intervalColumn = (values: Float64Array, interval: IntervalType): IntervalColumn => ({
  type: "double",
  values,
  interval,
});

/** A result that was computed from the numbers of `source`, as intervals again if those were. */
export const likeInterval = (source: Column, result: Column): Column =>
  isInterval(source) ? intervalColumn((result as NumberColumn).values, source.interval) : result;

/** Like `mapRows`, for a function that gives months or microseconds. What is less than the last field is cut off. */
export function mapToIntervals(
  scope: Scope,
  node: Expr,
  columns: readonly Column[],
  interval: IntervalType,
  ticksAt: RowFunction,
  lenient = false,
): IntervalColumn {
  const size = TICKS[interval.to];
  const row: RowFunction = (...args) => {
    const ticks = ticksAt(...args);
    if (typeof ticks !== "number") return ticks;
    if (!ticksFit(ticks, interval)) return TOO_LONG;
    return (interval.to === "second" ? ticks / size : Math.trunc(ticks / size)) + 0;
  };
  const { values } = mapRows(scope, node, columns, { type: "double", row, lenient }) as NumberColumn;
  return intervalColumn(values, interval);
}
