import { addMicros, addMonths, microsOfMillisecond } from "../time";
import { countsMonths, type IntervalType, TICKS } from "./fields";

/** An interval's months, which are 0 if it is one of days and times. */
export const intervalMonths = (count: number, type: IntervalType): number =>
  countsMonths(type) ? count * TICKS[type.to] : 0;

/** An interval's milliseconds, which are 0 if it is one of years and months. */
export const intervalMillis = (count: number, type: IntervalType): number =>
  countsMonths(type) ? 0 : Math.round(count * TICKS[type.to]) / 1000;

/** The time that is `count` of the interval's last field later. A month after January 31 is February's last day. */
export function addInterval(time: number, count: number, type: IntervalType): number {
  if (countsMonths(type)) return addMonths(time, intervalMonths(count, type));
  // Whole milliseconds and microseconds are added apart, so that equal times are equal doubles.
  const whole = Math.floor(count);
  const micros = microsOfMillisecond(time) + Math.round((count - whole) * TICKS[type.to]);
  const millis = Math.floor(time) + whole * (TICKS[type.to] / 1000) + Math.floor(micros / 1000);
  return addMicros(millis, micros % 1000);
}
