import { addMicros, civilDay, DAY } from "../time";

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
/** In the order of `weekday`. */
export const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

export const dateOf = (time: number): Date => new Date(Math.floor(time));

/** The start of the span that holds a time. Its fraction goes first, or the division might round up to the next span. */
export const floorTo = (time: number, span: number): number => Math.floor(Math.floor(time) / span) * span;

export const startOfDay = (time: number): number => floorTo(time, DAY);

/** Months since the year 0. */
export function monthsOf(time: number): number {
  const date = dateOf(time);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

export const monthStart = (months: number): number =>
  civilDay(Math.floor(months / 12), (((months % 12) + 12) % 12) + 1, 1);

export const lastDay = (time: number): number => monthStart(monthsOf(time) + 1) - DAY;

/** Monday is 0. */
export const weekday = (time: number): number => (dateOf(time).getUTCDay() + 6) % 7;

export const year = (time: number): number => dateOf(time).getUTCFullYear();
export const quarter = (time: number): number => Math.floor(dateOf(time).getUTCMonth() / 3) + 1;
export const month = (time: number): number => dateOf(time).getUTCMonth() + 1;
export const day = (time: number): number => dateOf(time).getUTCDate();
export const hour = (time: number): number => dateOf(time).getUTCHours();
export const minute = (time: number): number => dateOf(time).getUTCMinutes();
export const second = (time: number): number => dateOf(time).getUTCSeconds();
export const dayOfYear = (time: number): number => (startOfDay(time) - civilDay(year(time), 1, 1)) / DAY + 1;

/** An ISO week belongs to the year of its Thursday. */
export const thursdayOf = (time: number): number => startOfDay(time) + (3 - weekday(time)) * DAY;

/** A time of day on the day that starts at `start`, or NaN if clocks have no such time. */
export function atClock(start: number, hours: number, minutes: number, seconds: number, micros: number): number {
  if (hours > 23 || minutes > 59 || seconds > 59 || Math.min(hours, minutes, seconds, micros) < 0) return NaN;
  return addMicros(start + ((hours * 60 + minutes) * 60 + seconds) * 1000, micros);
}

/** The microseconds in the digits after a decimal point. */
export const microsOfDigits = (digits: string): number => Number(digits.slice(0, 6).padEnd(6, "0"));
