import type { NumberColumn } from "../column";
import { scaledDecimal } from "../expression/rounding";
import type { AnyColumn } from "../untyped";

/** Spark's fields of an interval, from the largest. An interval is made of the first two, or of the other four. */
export const INTERVAL_FIELDS = ["year", "month", "day", "hour", "minute", "second"] as const;
export type IntervalField = (typeof INTERVAL_FIELDS)[number];

/** An interval's type, as in `DAY TO HOUR`. Its numbers count the `to` field, and only seconds have a fraction. */
export interface IntervalType {
  readonly from: IntervalField;
  readonly to: IntervalField;
}

export type IntervalColumn = NumberColumn & { readonly interval: IntervalType };

export const YEAR_TO_MONTH: IntervalType = { from: "year", to: "month" };
export const DAY_TO_SECOND: IntervalType = { from: "day", to: "second" };
export const DAYS: IntervalType = { from: "day", to: "day" };

/** Each field in ticks, which are what Spark counts: months for the first two, and microseconds for the rest. */
export const TICKS: Readonly<Record<IntervalField, number>> = {
  year: 12,
  month: 1,
  day: 86_400_000_000,
  hour: 3_600_000_000,
  minute: 60_000_000,
  second: 1_000_000,
};

export const isIntervalField = (word: string): word is IntervalField => Object.hasOwn(TICKS, word);

export const isInterval = (column: AnyColumn): column is IntervalColumn => "interval" in column;

/** Whether it counts months, whose length varies, and not a fixed time. */
export const countsMonths = ({ to }: IntervalType): boolean => to === "year" || to === "month";

/** The fields from the first to the last. There are none if they are out of order, or mix months and days. */
export function fieldsOf({ from, to }: IntervalType): IntervalField[] {
  if (countsMonths({ from, to }) !== countsMonths({ from, to: from })) return [];
  return INTERVAL_FIELDS.slice(INTERVAL_FIELDS.indexOf(from), INTERVAL_FIELDS.indexOf(to) + 1);
}

/** The type that holds all the fields of both, or `undefined` if one counts months and the other does not. */
export function widerInterval(a: IntervalType, b: IntervalType): IntervalType | undefined {
  if (countsMonths(a) !== countsMonths(b)) return undefined;
  return { from: TICKS[a.from] > TICKS[b.from] ? a.from : b.from, to: TICKS[a.to] < TICKS[b.to] ? a.to : b.to };
}

/** `interval day to hour` */
export const intervalTypeName = ({ from, to }: IntervalType): `interval ${string}` =>
  from === to ? `interval ${from}` : `interval ${from} to ${to}`;

/** The type that a cast's name stands for, such as `interval day to hour`, if it is an interval's. */
export function intervalTypeNamed(name: string): IntervalType | undefined {
  const [, from, last] = /^interval (\w+)(?: to (\w+))?$/.exec(name) ?? [];
  const to = last ?? from;
  if (!from || from === last || !isIntervalField(from) || !isIntervalField(to)) return undefined;
  return fieldsOf({ from, to }).length > 0 ? { from, to } : undefined;
}

/** An interval's months or microseconds. */
export const ticksOf = (count: number, { to }: IntervalType): number => Math.round(count * TICKS[to]);

/** Like `ticksOf`, but exact however long the interval is. */
export const toTicks = (count: number, { to }: IntervalType): bigint =>
  to === "second" ? scaledDecimal(count, 6) : BigInt(Math.round(count)) * BigInt(TICKS[to]);

/** Seconds that may have more than six decimals, as microseconds. A half goes away from zero. */
export const secondsAsMicros = (seconds: number): number =>
  Number.isInteger(seconds) || !Number.isFinite(seconds) ? seconds * 1e6 : Number(scaledDecimal(seconds, 6));

/** The number that stands for these months or microseconds. What is less than the last field is cut off. */
export const fromTicks = (ticks: bigint, { to }: IntervalType): number =>
  to === "second" ? Number(`${ticks}e-6`) : Number(ticks / BigInt(TICKS[to]));

/** Whether Spark can hold so many ticks: months have 32 bits there, and microseconds 64. */
export function ticksFit(ticks: number | bigint, type: IntervalType): boolean {
  const bound = countsMonths(type) ? 2 ** 31 : 2 ** 63;
  return ticks >= -bound && ticks < bound;
}
