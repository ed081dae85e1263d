// The Arrow libraries give times as doubles, which round the last microsecond of 9999 into 10000, or have no Date.
import { types } from "node:util";
import { emitWarnings } from "@tildeml/core";
import { type Column, isDateOrTimestamp, type NumberColumn } from "./column";
import { clearFarTimes, farTimesWarning } from "./stored-values";
import { timeFromMicros } from "./time";

/** Within this many milliseconds of 1970, a double holds every microsecond. */
const EXACT_MILLIS = 2 ** 43;

/** Sets the far ones of `times` again, from the counts of microseconds that they were made of. */
export function mendFarTimes(times: Float64Array, micros: BigInt64Array): void {
  for (let row = 0; row < times.length; row++) {
    if (Math.abs(times[row]) >= EXACT_MILLIS) times[row] = timeFromMicros(micros[row]);
  }
}

/** A column of apache-arrow or flechette, both of which keep their batches under this name. */
interface Batches {
  readonly data?: readonly { readonly length: number; readonly values?: unknown }[];
}

/** Mends a column that was just read. `inMicros` is the library's column, if that counts microseconds. */
export function withSoundTimes(name: string, column: Column, inMicros?: object): Column {
  if (!isDateOrTimestamp(column.type)) return column;
  const times = (column as NumberColumn).values;
  let start = 0;
  for (const { length, values } of (inMicros as Batches | undefined)?.data ?? []) {
    if (types.isBigInt64Array(values)) mendFarTimes(times.subarray(start, start + length), values);
    start += length;
  }
  const cleared = clearFarTimes(times);
  if (cleared > 0) emitWarnings([farTimesWarning(name, cleared)]);
  return column;
}
