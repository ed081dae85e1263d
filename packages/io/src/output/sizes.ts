// Rough sizes of rows, by which a table is cut into pieces. They depend on the table alone, never on the threads.
import { storedCount } from "@tildeml/core";
import type { Column, StringColumn } from "@tildeml/frame";

/** So many rows of a text column tell how long its texts usually are. */
const SAMPLE_ROWS = 256;

function textLength({ codes, dictionary }: StringColumn, from: number, to: number): number {
  let length = 0;
  for (let row = from; row < to; row++) if (codes[row] >= 0) length += dictionary[codes[row]].length;
  return length;
}

/** About how many bytes these rows of a column take in the kernels' memory. */
export function roughBytes(column: Column, from: number, to: number): number {
  const cells = 8 * (to - from);
  if (column.type === "string") return cells + textLength(column, from, to);
  if (column.type === "array") return cells + roughBytes(column.items, column.offsets[from], column.offsets[to]);
  return column.type === "vector" ? cells + 8 * storedCount(column.block, from, to) : cells;
}

/** A quick guess at `roughBytes` of all the rows. */
export function guessBytes(columns: readonly Column[], rows: number): number {
  const sample = Math.min(rows, SAMPLE_ROWS);
  const sampleBytes = columns.reduce((sum, column) => sum + roughBytes(column, 0, sample), 0);
  return (sampleBytes * rows) / Math.max(1, sample);
}

/**
 * Cuts the rows into ranges of at most `maxRows`, and shorter where `fullness`, the share of its room that a range
 * takes, is over 1. A range has at least one row.
 */
export function* rowRanges(
  rows: number,
  maxRows: number,
  fullness: (from: number, to: number) => number,
): Generator<[from: number, to: number]> {
  let length = maxRows;
  for (let from = 0; from < rows; ) {
    length = Math.min(length, rows - from);
    const share = fullness(from, from + length);
    if (share <= 1 || length === 1) {
      yield [from, from + length];
      from += length;
    }
    // Aiming a little low makes it likely that the next try fits.
    length = Math.max(1, Math.min(maxRows, Math.floor((0.9 * length) / share)));
  }
}
