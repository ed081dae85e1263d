import { allFinite, formatCount, plural, quote, quoteList, TildemlError } from "@tildeml/core";
import {
  type Column,
  cellAt,
  columnsRead,
  isNumberColumn,
  missingMask,
  type NumberColumn,
  type Table,
} from "@tildeml/frame";
import type { FactorVariable, Variable } from "./encoder";

/** 1 for each row that any of the columns misses, or `null` if there is none. */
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

/** Says where a variable has no value; for a transform, from which inputs. */
export function describeMissing({ name, expr }: Variable, table: Table, row: number): string {
  if (expr.kind === "column") return `Column ${quote(name)} is missing in row ${row + 1}.`;
  const inputs = columnsRead(expr).map((input) => `${input} is ${quote(cellAt(table.column(input), row))}`);
  return `${name} has no value in row ${row + 1}${inputs.length > 0 ? `, where ${inputs.join(" and ")}` : ""}.`;
}

const SKIP = 'Fit with handleInvalid: "skip" to drop such rows';
const AS_IT_IS =
  'Trees also take such rows under preset: "accurate", and predict gives them null under keepRows: true.';
const IMPUTE = '"impute" to use the median';
const KEEP = '"keep" to give them a level of their own';

export function missingValue(variable: Variable, table: Table, row: number): TildemlError {
  const advice = `${SKIP}, or ${variable.kind === "factor" ? KEEP : IMPUTE}, or fill them in with fillna. ${AS_IT_IS}`;
  return new TildemlError("MISSING_VALUE", `${describeMissing(variable, table, row)} ${advice}`);
}

/** A response is never filled in, since a model would learn from made-up answers. */
export function missingResponse(variable: Variable, table: Table, row: number): TildemlError {
  const advice = 'It is the response: fit with missingResponse: "skip" to drop such rows, or drop them with dropna.';
  return new TildemlError("MISSING_VALUE", `${describeMissing(variable, table, row)} ${advice}`);
}

/** `"Cabin" (687 rows), "Age" (177 rows)`: the names with the largest counts. */
export function listEmptiest(names: readonly string[], counts: readonly number[], most = 3): string {
  const places = [...counts.keys()].filter((i) => counts[i] > 0).sort((a, b) => counts[b] - counts[a]);
  const shown = places.slice(0, most).map((i) => `${quote(names[i])} (${plural(counts[i], "row")})`);
  return shown.join(", ") + (places.length > most ? ` and ${formatCount(places.length - most)} more` : "");
}

/** Shorter runs of a column are read too slowly from memory. */
const ROWS_PER_CHECK = 2 ** 15;

/** Number variables in which a missing value is an error, and whose rows are looked through only when asked. */
export class UncheckedNumbers {
  private waiting: { variable: Variable; column: NumberColumn; table: Table }[] = [];
  private checkedRows = 0;

  add(variable: Variable, column: NumberColumn, table: Table): void {
    this.waiting.push({ variable, column, table });
  }

  /** Makes sure of the rows before `end`. The error is that of the first variable to miss a value in any row. */
  check(end = Infinity): void {
    if (end <= this.checkedRows) return;
    this.checkedRows = Math.max(end, this.checkedRows + ROWS_PER_CHECK);
    if (this.waiting.every(({ column }) => allFinite(column.values, this.checkedRows))) return;
    for (const { variable, column, table } of this.waiting) {
      const missing = missingRows([column]);
      if (missing) throw missingValue(variable, table, missing.indexOf(1));
    }
    this.waiting = [];
  }
}

export function unseenLevel({ name, levels }: FactorVariable, column: Column, row: number): TildemlError {
  const fault = `Column ${quote(name)} has ${quote(cellAt(column, row))} in row ${row + 1}, a level that the fit did not see`;
  return new TildemlError("UNSEEN_LEVEL", `${fault} (it saw ${quoteList(levels)}). ${SKIP}, or ${KEEP}. ${AS_IT_IS}`);
}
