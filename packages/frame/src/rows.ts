import { TildemlError } from "@tildeml/core";
import { type Column, rowsWhere } from "./column";
import type { Row } from "./data-frame";
import { columnFromCells } from "./from-cells";
import type { Table } from "./table";
import { valueAt } from "./untyped";

/** Makes a fresh plain object of any row. */
function rowReader(table: Table): (index: number) => Row {
  const { names } = table;
  const columns = names.map((name) => table.anyColumn(name));
  // A copy of the template has `__proto__` as its own property, so assigning to it sets no prototype.
  const template: Row = Object.fromEntries(names.map((name) => [name, null]));
  return (index) => {
    const row = { ...template };
    for (let j = 0; j < names.length; j++) row[names[j]] = valueAt(columns[j], index);
    return row;
  };
}

export function collectRows(table: Table): Row[] {
  const read = rowReader(table);
  return Array.from({ length: table.rows }, (_, index) => read(index));
}

export function* iterateRows(table: Table): IterableIterator<Row> {
  const read = rowReader(table);
  for (let index = 0; index < table.rows; index++) yield read(index);
}

/**
 * The rows, with bigints and infinities as text: `JSON.stringify` throws on the first and writes null for the second.
 */
export function jsonRows(table: Table): Row[] {
  const rows = collectRows(table);
  const toJsonValue = (value: unknown): unknown =>
    typeof value === "bigint" || value === Infinity || value === -Infinity ? String(value) : value;
  for (const row of rows) {
    for (const name of table.names)
      row[name] = Array.isArray(row[name]) ? row[name].map(toJsonValue) : toJsonValue(row[name]);
  }
  return rows;
}

export function rowsMatching(table: Table, accept: (row: Row) => unknown): Int32Array {
  const read = rowReader(table);
  const accepted = new Uint8Array(table.rows).map((_, index) => {
    const result = accept(read(index));
    if (typeof (result as PromiseLike<unknown> | null)?.then !== "function") return result ? 1 : 0;
    throw new TildemlError("INVALID_OPTION", "filter cannot wait for a promise. Give it a function that is not async.");
  });
  return rowsWhere(accepted, 1);
}

export function columnByRow(table: Table, name: string, compute: (row: Row) => unknown): Column {
  const read = rowReader(table);
  return columnFromCells(
    name,
    Array.from({ length: table.rows }, (_, index) => compute(read(index))),
  );
}
