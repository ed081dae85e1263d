// Finds the missing values of a table, and gives the errors for its rows.
import { allFinite, TildemlError } from "@tildeml/core";
import { type Column, cellAt, isNumberColumn, missingMask, type NumberColumn, type Table } from "@tildeml/frame";
import type { FactorVariable, Variable } from "./encoder";
import { type InputRow, missingOffsetError, missingText, missingValueError, unseenLevelError } from "./row-errors";

/** 1 for each row in which any of the columns is missing, or `null` if there is none. */
export function missingRows(columns: readonly Column[]): Uint8Array | null {
  let missing: Uint8Array | null = null;
  for (const column of columns) {
    if (isNumberColumn(column) && allFinite(column.values)) continue;
    const mask = missingMask(column);
    if (!mask.includes(1)) continue;
    missing ??= new Uint8Array(mask.length);
    for (let row = 0; row < mask.length; row++) missing[row] |= mask[row];
  }
  return missing;
}

/** How many rows a mask marks. */
export function countMarked(mask: Uint8Array | null): number {
  let count = 0;
  for (let row = 0; mask && row < mask.length; row++) count += mask[row];
  return count;
}

function rowOf(table: Table, row: number): InputRow {
  return { position: row, cell: (name) => cellAt(table.column(name), row) };
}

export function describeMissing(variable: Variable, table: Table, row: number): string {
  return missingText(variable, rowOf(table, row));
}

export function missingValue(variable: Variable, table: Table, row: number): TildemlError {
  return missingValueError(variable, rowOf(table, row));
}

export function missingOffset(variable: Variable, table: Table, row: number): TildemlError {
  return missingOffsetError(variable, rowOf(table, row));
}

/** A response is never filled in, since a model would learn from made-up answers. */
export function missingResponse(variable: Variable, table: Table, row: number): TildemlError {
  const advice = 'It is the response: fit with missingResponse: "skip" to drop such rows, or drop them with dropna.';
  return new TildemlError("MISSING_VALUE", `${describeMissing(variable, table, row)} ${advice}`);
}

export function unseenLevel(variable: FactorVariable, column: Column, row: number): TildemlError {
  return unseenLevelError(variable, cellAt(column, row), row);
}

/** Checking fewer rows at a time would read memory too slowly. */
const ROWS_PER_CHECK = 2 ** 15;

/** Puts off the search for missing numbers, which are errors, so that the caller can do it while workers score. */
export class UncheckedNumbers {
  private pending: { variable: Variable; column: NumberColumn; table: Table }[] = [];
  private checkedRows = 0;

  add(variable: Variable, column: NumberColumn, table: Table): void {
    this.pending.push({ variable, column, table });
  }

  /** Checks the rows before `end`. The error is that of the first variable that is missing in any row. */
  check(end = Infinity): void {
    if (end <= this.checkedRows) return;
    this.checkedRows = Math.max(end, this.checkedRows + ROWS_PER_CHECK);
    if (this.pending.every(({ column }) => allFinite(column.values, this.checkedRows))) return;
    for (const { variable, column, table } of this.pending) {
      const missing = missingRows([column]);
      if (missing) throw missingValue(variable, table, missing.indexOf(1));
    }
    this.pending = [];
  }
}
