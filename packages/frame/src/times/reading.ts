import { civilDay, DAY } from "../time";
import { atClock, day, month, year } from "./calendar";
import type { Zone } from "./zone-offsets";

/** What a pattern has read from a text so far. */
export interface Reading {
  readonly text: string;
  at: number;
  /** By their letters, except that all months are under M, hours of 24 under H, and hours of 12 under K. */
  fields: Record<string, number | undefined>;
  /** A named zone counts before an offset. */
  zone?: Zone;
  offset?: Zone;
  /** Whether a number was read that its field cannot have. The text is then no time, even if its section is optional. */
  isOutOfRange?: boolean;
}

/** Reads one part of a pattern and moves on, or says that the text does not fit. */
export type PartReader = (reading: Reading) => boolean;

/** Notes a field's value. A field that is read twice must be the same both times. */
export function setField({ fields }: Reading, key: string, value: number): boolean {
  fields[key] ??= value;
  return fields[key] === value;
}

/** Moves past `word` if it comes next. Case does not matter, and `word` is in lower case. */
export function skipWord(reading: Reading, word: string): boolean {
  const next = reading.text.slice(reading.at, reading.at + word.length);
  if (next !== word && next.toLowerCase() !== word) return false;
  reading.at += word.length;
  return true;
}

function dayRead({ G, y = 1970, D, M, d }: Reading["fields"]): number {
  if (G !== undefined && y < 1) return NaN;
  const fullYear = G === 0 ? 1 - y : y;
  if (D === undefined) return civilDay(fullYear, M ?? 1, d ?? 1);
  const start = civilDay(fullYear, 1, 1) + (D - 1) * DAY;
  const agrees = year(start) === fullYear && (M ?? month(start)) === month(start) && (d ?? day(start)) === day(start);
  return agrees ? start : NaN;
}

function hourRead({ H, K, a }: Reading["fields"]): number {
  if (H === undefined) return (K ?? 0) + 12 * (a ?? 0);
  return (K ?? H % 12) === H % 12 && (a ?? Number(H >= 12)) === Number(H >= 12) ? H : NaN;
}

/** The clock's time that the fields give, or NaN if they contradict each other. The rest are as on 1970-01-01. */
export const timeRead = ({ fields }: Reading): number =>
  atClock(dayRead(fields), hourRead(fields), fields.m ?? 0, fields.s ?? 0, fields.S ?? 0);
