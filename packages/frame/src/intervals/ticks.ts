// Columns of intervals as months or microseconds, in which sums and means are taken.
import { intervalColumn } from "./column";
import { countsMonths, DAY_TO_SECOND, type IntervalColumn, type IntervalType, TICKS, YEAR_TO_MONTH } from "./fields";

export const ticksOfColumn = ({ values, interval }: IntervalColumn): Float64Array =>
  values.map((count) => Math.round(count * TICKS[interval.to]));

export const intervalsFromTicks = (ticks: Float64Array, type: IntervalType): IntervalColumn =>
  intervalColumn(
    ticks.map((count) => count / TICKS[type.to] + 0),
    type,
  );

/** The type of a mean or a percentile of intervals, which has all the fields of their kind. */
export const finestInterval = (type: IntervalType): IntervalType =>
  countsMonths(type) ? YEAR_TO_MONTH : DAY_TO_SECOND;
