import { quote, TildemlError } from "@tildeml/core";
import { readCell } from "@tildeml/formula";
import type { Row } from "@tildeml/frame";

/** A cell that must hold an index. It is NaN if that is missing. */
export function indexCell(row: Row, name: string): number {
  const cell = readCell(row, name) ?? NaN;
  if (typeof cell === "number" || typeof cell === "bigint") return Number(cell);
  throw new TildemlError("TYPE_MISMATCH", `Column ${quote(name)} must hold numbers, but has ${quote(cell)}.`);
}
