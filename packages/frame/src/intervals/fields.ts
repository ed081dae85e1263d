import type { Column, NumberColumn } from "../column";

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

export const isInterval = (column: Column): column is IntervalColumn => "interval" in column;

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
export const intervalTypeName = ({ from, to }: IntervalType): string =>
  from === to ? `interval ${from}` : `interval ${from} to ${to}`;

/** An interval's months or microseconds, exactly. */
export function toTicks(count: number, { to }: IntervalType): bigint {
  const whole = Math.trunc(count);
  return BigInt(whole) * BigInt(TICKS[to]) + BigInt(Math.round((count - whole) * TICKS[to]));
}

/** The number that stands for these months or microseconds. What is less than the last field is cut off. */
export function fromTicks(ticks: bigint, { to }: IntervalType): number {
  if (to !== "second") return Number(ticks / BigInt(TICKS[to]));
  const micros = Number(ticks);
  return Number.isSafeInteger(micros) ? micros / 1e6 : Number(ticks / 1_000_000n) + Number(ticks % 1_000_000n) / 1e6;
}

/** Whether Spark can hold so many ticks: months have 32 bits there, and microseconds 64. */
export const ticksFit = (ticks: bigint, type: IntervalType): boolean =>
  ticks === BigInt.asIntN(countsMonths(type) ? 32 : 64, ticks);
