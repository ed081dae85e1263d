import type { Warning } from "@tildeml/core";

/** Whether a warning says that rows were left out. Callers that count such rows themselves replace these. */
export function isAboutSkippedRows({ code }: Warning): boolean {
  return code === "ROWS_SKIPPED";
}

/** For each of a table's `rows`, its place among the `kept` ones, or -1 if it was left out. */
export function placesOfKept(kept: Int32Array, rows: number): Int32Array {
  const places = new Int32Array(rows).fill(-1);
  for (let place = 0; place < kept.length; place++) places[kept[place]] = place;
  return places;
}
