import { quote, TildemlError } from "@tildeml/core";
import { readCell } from "@tildeml/formula";
import type { Row } from "@tildeml/frame";

/** A cell that must hold an index. It is NaN if that is missing. */
export function indexCell(row: Row, name: string): number {
  const cell = readCell(row, name) ?? NaN;
  if (typeof cell === "number" || typeof cell === "bigint") return Number(cell);
  throw new TildemlError("TYPE_MISMATCH", `Column ${quote(name)} must hold numbers, but has ${quote(cell)}.`);
}

/** Adds a stage's column to a row. As in a table, a name that is taken is refused. */
export function addCell(row: Row, name: string, cell: unknown): void {
  if (name in row) {
    const fault = `The row already has a column ${quote(name)}, which the pipeline adds. Leave it out.`;
    throw new TildemlError("DUPLICATE_COLUMN", fault);
  }
  row[name] = cell;
}
