import { formatCount, TildemlError } from "@tildeml/core";

const MAX_ROWS = 250_000_000;

/** Refuses a result before it takes all memory. */
export function checkRowCount(rows: number): void {
  if (rows <= MAX_ROWS) return;
  const fault = `A join, unpivot, stack or sample gives at most ${formatCount(MAX_ROWS)} rows, but this one needs ${formatCount(Math.ceil(rows))}.`;
  throw new TildemlError("LIMIT_EXCEEDED", `${fault} In a join, check whether keys repeat on both sides.`);
}

export function joinLists(first: Int32Array, second: Int32Array): Int32Array {
  checkRowCount(first.length + second.length);
  const rows = new Int32Array(first.length + second.length);
  rows.set(first);
  rows.set(second, first.length);
  return rows;
}

/** A growing list of row numbers. */
export class RowList {
  length = 0;
  private rows: Int32Array;

  constructor(expected: number) {
    checkRowCount(expected);
    this.rows = new Int32Array(Math.max(expected, 16));
  }

  push(row: number): void {
    if (this.length === this.rows.length) {
      checkRowCount(this.length + 1);
      const longer = new Int32Array(Math.min(this.length * 2, MAX_ROWS));
      longer.set(this.rows);
      this.rows = longer;
    }
    this.rows[this.length++] = row;
  }

  /** A view of the rows so far. */
  view(): Int32Array {
    return this.rows.subarray(0, this.length);
  }
}
