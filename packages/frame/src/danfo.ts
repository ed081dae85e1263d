import { messageOf, quote, TildemlError } from "@tildeml/core";
import type { ColumnType } from "./column";
import { DECIMAL } from "./from-cells";
import { collectColumns } from "./rows";
import type { Table } from "./table";
import type { TypeName } from "./type-names";

/**
 * A danfojs DataFrame, known by its shape.
 *
 * @example
 * const frame: DanfoFrame = toDanfo(df);
 * frame.print();
 */
export interface DanfoFrame {
  readonly columns: string[];
  readonly index: (string | number)[];
  readonly shape: number[];
  readonly values: unknown[];
  readonly getColumnData: unknown[];
  print(): void;
}

/** A column named `index` or `values` hides danfo's getter of that name, so these are read instead. */
interface DanfoState {
  readonly $columns: readonly (string | number)[];
  readonly $index: readonly (string | number)[];
  readonly $isSeries?: boolean;
  readonly getColumnData: readonly unknown[][];
}

export type DanfoClass = new (data: unknown, options: object) => DanfoFrame;

/** Checks the object's shape, since the results of `head()` and `iloc()` fail `instanceof`. */
export function isDanfoFrame(data: unknown): data is DanfoFrame {
  const state = data as Partial<DanfoState> | null | undefined;
  return Array.isArray(state?.$columns) && Array.isArray(state.$index) && "getColumnData" in state && !state.$isSeries;
}

/**
 * danfo's own CSV reader leaves `NA` as text among the numbers or booleans, and turns some of a text column to numbers.
 */
export function cleanDanfoCells(cells: unknown[], type: TypeName | undefined): unknown[] {
  const isMissingText = (cell: unknown): boolean => cell === "" || cell === "NA" || cell === "NaN";
  const isTyped = (cell: unknown): boolean =>
    typeof cell === "boolean" || (typeof cell === "number" && !Number.isNaN(cell));
  if (type === "string" || !cells.some((cell) => typeof cell === "string") || !cells.some(isTyped)) return cells;
  const filled = cells.map((cell) => (isMissingText(cell) ? null : cell));
  const words = filled.filter((cell) => typeof cell === "string" && !DECIMAL.test(cell)).length;
  // A few words among numbers are refused as in any table, since a model would take the column for categories.
  return words > filled.filter(isTyped).length ? cells.map((cell) => (isTyped(cell) ? String(cell) : cell)) : filled;
}

/** The values by column. danfo's dtypes are ignored, since it guesses them from the first rows. */
export function danfoCells(frame: DanfoFrame): Map<string, unknown[]> {
  const { $columns, getColumnData } = frame as unknown as DanfoState;
  const cells = new Map<string, unknown[]>();
  for (const [j, name] of $columns.map(String).entries()) {
    if (cells.has(name)) {
      throw new TildemlError("DUPLICATE_COLUMN", `Two columns are named ${quote(name)}. Rename one of them.`);
    }
    cells.set(name, getColumnData[j] ?? []);
  }
  return cells;
}

const DTYPES: Partial<Record<ColumnType, string>> = { double: "float32", integer: "int32", boolean: "boolean" };

/** danfo's dtypes are only labels: it keeps the values as they are given. */
export function tableToDanfo(Frame: DanfoClass, table: Table, index?: readonly (string | number)[]): DanfoFrame {
  const hidden = table.names.find((name) => ["columns", "constructor", "getColumnData", "__proto__"].includes(name));
  if (hidden !== undefined) {
    throw new TildemlError("INVALID_DATA", `danfojs cannot hold a column named ${quote(hidden)}. Rename it.`);
  }
  const cells = collectColumns(table, table.names);
  // By rows, since the keys of an object would put names such as "2024" first.
  const rows = Array.from({ length: table.rows }, (_, i) => cells.map((column) => column[i]));
  const dtypes = table.schema.map(({ type }) => DTYPES[type === "array" ? "vector" : type] ?? "string");
  try {
    return new Frame(rows, { columns: [...table.names], dtypes, index: index && [...index] });
  } catch (cause) {
    const fault = table.rows === 0 ? "it has no rows" : messageOf(cause);
    throw new TildemlError("INVALID_DATA", `danfojs cannot hold this table: ${fault}.`, { cause });
  }
}

/** `result` as a frame of the same danfo class as `input`, with the index of the `kept` rows, or of all if null. */
export function tableToDanfoLike(input: DanfoFrame, result: Table, kept: Int32Array | null): DanfoFrame {
  const { $index } = input as unknown as DanfoState;
  return tableToDanfo(input.constructor as DanfoClass, result, kept ? Array.from(kept, (row) => $index[row]) : $index);
}
