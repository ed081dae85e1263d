// Earlier versions read a file's lists as JSON text, so the readers' arrays also serve as that text wherever an array
// would be refused. `attachListText` marks them.

import { isDeepStrictEqual } from "node:util";
import { type ArrayColumn, type Column, cellAt, Dictionary } from "./column";
import { listTextOf } from "./source-text";
import { cellJson } from "./stored-values";
import type { Table } from "./table";

function compactJson(column: Column, row: number): string {
  if (column.type !== "array") return cellJson(column, row);
  if (column.missing[row]) return "null";
  const items: string[] = [];
  for (let at = column.offsets[row]; at < column.offsets[row + 1]; at++) items.push(compactJson(column.items, at));
  return `[${items.join()}]`;
}

/** The arrays' text, if they serve as text. Any other column is left as it is. */
export function asListText(column: Column): Column {
  const text = listTextOf(column);
  if (text !== "fromItems") return text ?? column;
  const { missing } = column as ArrayColumn;
  const dictionary = new Dictionary();
  const codes = new Int32Array(missing.length);
  for (let row = 0; row < codes.length; row++)
    codes[row] = missing[row] ? -1 : dictionary.code(compactJson(column, row));
  return { type: "string", codes, dictionary: dictionary.entries };
}

/** The table with those of the named columns that serve as text as that text. */
export function withListsAsText(table: Table, names: readonly string[]): Table {
  const lists = names.filter((name) => table.typeOf(name) === "array");
  return lists.reduce((result, name) => result.with(name, asListText(table.column(name))), table);
}

/** The operands, in which arrays that serve as text are that text, if another operand is text. */
export function besideText<Operand extends { readonly column: Column; readonly untypedNull?: boolean }>(
  operands: readonly Operand[],
): readonly Operand[] {
  const hasText = operands.some(({ column, untypedNull }) => column.type === "string" && !untypedNull);
  if (!hasText || !operands.some(({ column }) => listTextOf(column))) return operands;
  return operands.map((operand) => ({ ...operand, column: asListText(operand.column) }));
}

const longsAsText = (_key: string, value: unknown): unknown => (typeof value === "bigint" ? String(value) : value);

/** Gives a cell that leaves its frame a `toString` for its text. It is not enumerable, so the cell equals a plain array. */
export function withTextOfRow<Value>(cell: Value, column: Column, row: number): Value {
  const text = column.type === "array" && cell !== null && listTextOf(column);
  if (!text) return cell;
  const value = (): string => {
    // The caller may have changed the cell since.
    if (!isDeepStrictEqual(cell, cellAt(column, row))) return JSON.stringify(cell, longsAsText);
    return text === "fromItems" ? compactJson(column, row) : text.dictionary[text.codes[row]];
  };
  return Object.defineProperty(cell, "toString", { value, writable: true, configurable: true });
}
