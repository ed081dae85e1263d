// How the values that Parquet and Arrow store, and that no column holds as they are, become text or go missing.
import { plural, quote, TildemlError, type Warning } from "@tildeml/core";
import { type Column, cellAt, isDateOrTimestamp, isNumberColumn } from "./column";
import { formatDate, formatTimestamp } from "./time";

/** The furthest from 1970 that a `Date` reaches, in milliseconds. */
export const MAX_TIME = 8.64e15;

/** Makes the times that are infinite, or further from 1970 than `limit`, missing. Returns how many there were. */
export function clearFarTimes(times: Float64Array, limit: number = MAX_TIME): number {
  let count = 0;
  for (let row = 0; row < times.length; row++) {
    if (!(Math.abs(times[row]) > limit)) continue;
    times[row] = NaN;
    count++;
  }
  return count;
}

export function farTimesWarning(name: string, count: number): Warning {
  const fault = `Column ${quote(name)} has ${plural(count, "value")} that a Date cannot hold, such as infinity.`;
  return { code: "TIME_OUT_OF_RANGE", message: `${fault} ${count === 1 ? "It is" : "They are"} read as missing.` };
}

export function notTextError(name: string): TildemlError {
  return new TildemlError("INVALID_DATA", `Column ${quote(name)} holds bytes that are not text. Leave it out.`);
}

/** `09:30:00.25`, from the nanoseconds since midnight. */
export function formatTimeOfDay(nanos: bigint): string {
  if (nanos < 0n) return `-${formatTimeOfDay(-nanos)}`;
  const seconds = Number(nanos / 1_000_000_000n);
  const fields = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const fraction = `.${String(nanos % 1_000_000_000n).padStart(9, "0")}`.replace(/\.?0+$/, "");
  return fields.map((field) => String(field).padStart(2, "0")).join(":") + fraction;
}

/** A decimal's exact digits. */
export function decimalText(unscaled: bigint, scale: number): string {
  if (scale <= 0) return String(unscaled * 10n ** BigInt(-scale));
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

export function decimalTypeOf(precision: number, scale: number): "double" | "integer" | "long" {
  return scale > 0 ? "double" : precision <= 15 ? "integer" : "long";
}

/** JSON has no word for infinity, so it is text, as Spark writes it. NaN is missing. */
export function numberJson(value: number): string {
  return Number.isFinite(value) ? String(value) : Number.isNaN(value) ? "null" : `"${value}"`;
}

/** A date or a time inside a list, a map or a struct, as `writeJson` writes one. */
export function timeJson(type: "date" | "timestamp", time: number): string {
  if (!(Math.abs(time) <= MAX_TIME)) return numberJson(time * Infinity);
  return type === "date" ? `"${formatDate(time)}"` : `"${formatTimestamp(time).replace(" ", "T")}Z"`;
}

/** A whole number past 2^53 is quoted, since JSON's readers would round it. */
export function digitsJson(digits: string): string {
  return digits.includes(".") || Number.isSafeInteger(Number(digits)) ? digits : `"${digits}"`;
}

/** One value of a column, as it is written inside a list, a map or a struct. */
export function cellJson(column: Column, row: number): string {
  if (column.type === "long") return column.missing[row] ? "null" : digitsJson(String(column.values[row]));
  if (!isNumberColumn(column) || column.type === "boolean") return JSON.stringify(cellAt(column, row));
  return isDateOrTimestamp(column.type) ? timeJson(column.type, column.values[row]) : numberJson(column.values[row]);
}

/** A map's key, which JSON wants as text, from its own JSON. */
export const keyJson = (json: string): string => (json.startsWith('"') ? json : JSON.stringify(json));

/** As ISO 8601 writes a period. */
export function formatInterval(months: number, days: number, seconds: number): string {
  return `P${months}M${days}DT${seconds.toFixed(9).replace(/\.?0+$/, "")}S`;
}

export function durationWarning(name: string, unit: string): Warning {
  return { code: "DURATION_AS_COUNT", message: `Column ${quote(name)} is a span of time, read as a count of ${unit}.` };
}
