// A column whose values fit no type, such as nested objects, or numbers among text. Only a call that reads it fails.

import { quote, TildemlError } from "@tildeml/core";
import { type Column, cellAt, toCells } from "./column";
import { withTextOfRow } from "./list-text";
import { listTextOf } from "./source-text";

/** The values as they were given, with `null` for a missing one. */
export interface UntypedColumn {
  readonly type: "untyped";
  /** `null` if the library that holds the values cannot give them. */
  readonly cells: readonly unknown[] | null;
  /** Why it has no type. */
  readonly fault: string;
}

/** What a table holds under a name. */
export type AnyColumn = Column | UntypedColumn;

/** The column that `build` gives, or if it refuses the values, the values as they are. */
export function typedOrNot(build: () => Column, cells: () => ArrayLike<unknown> | null): AnyColumn {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof TildemlError)) throw error;
    const given = cells();
    const kept = given && Array.from(given, (cell) => (Number.isNaN(cell) ? null : (cell ?? null)));
    return { type: "untyped", cells: kept, fault: error.message };
  }
}

export function untypedError(name: string, { fault }: UntypedColumn): TildemlError {
  const term = /^\p{L}[\p{L}\d_.]*$/u.test(name) ? name : `\`${name}\``;
  const fix = `To use ${quote(name)}, give all its values one type, such as text, with null for a missing one.`;
  const leave = `To leave it out, write "y ~ . - ${term}" in a formula, or drop it from the table.`;
  return new TildemlError("INVALID_DATA", `${fault} ${fix} ${leave}`);
}

export function untypedCells({ cells, fault }: UntypedColumn): readonly unknown[] {
  if (cells) return cells;
  throw new TildemlError("INVALID_DATA", fault);
}

export function takeUntyped(column: UntypedColumn, rows: Int32Array): UntypedColumn {
  const { cells } = column;
  return { ...column, cells: cells && Array.from(rows, (row) => cells[row] ?? null) };
}

/** One value of any column, as `collect` gives it. */
export function valueAt(column: AnyColumn, row: number): unknown {
  return column.type === "untyped" ? untypedCells(column)[row] : withTextOfRow(cellAt(column, row), column, row);
}

/** Every value of any column, in a new array. */
export function toValues(column: AnyColumn): unknown[] {
  if (column.type === "untyped") return [...untypedCells(column)];
  const cells = toCells(column);
  return listTextOf(column) ? cells.map((cell, row) => withTextOfRow(cell, column, row)) : cells;
}
