import { TildemlError } from "@tildeml/core";
import { type Column, rowsWhere } from "./column";
import type { Row } from "./data-frame";
import { columnFromCells } from "./from-cells";
import type { Table } from "./table";
import { toValues, valueAt } from "./untyped";
import { checkArraysFit, checkVectorsFit, vectorsFit } from "./vector-room";

/** Makes a property whose value is worked out when it is first read. */
function defineLazily(row: Row, name: string, compute: () => unknown): void {
  const set = (value: unknown): unknown => {
    // Unlike Object's, this does not throw if the row is frozen.
    Reflect.defineProperty(row, name, { value, writable: true });
    return value;
  };
  Object.defineProperty(row, name, { get: () => set(compute()), set });
}

/** Makes a fresh plain object of any row. If the table's vectors would fill the heap, only those read are made. */
function rowReader(table: Table): (index: number) => Row {
  const { names } = table;
  const columns = names.map((name) => table.anyColumn(name));
  // A copy of the template has `__proto__` as its own property, so assigning to it sets no prototype.
  const template: Row = Object.fromEntries(names.map((name) => [name, null]));
  const isHuge = !vectorsFit(columns, table.rows);
  const checkedValueAt = (j: number, index: number): unknown => {
    checkVectorsFit([names[j]], [columns[j]], 1);
    return valueAt(columns[j], index);
  };
  return (index) => {
    const row = { ...template };
    for (let j = 0; j < names.length; j++) {
      if (isHuge && columns[j].type === "vector") defineLazily(row, names[j], checkedValueAt.bind(null, j, index));
      else row[names[j]] = valueAt(columns[j], index);
    }
    return row;
  };
}

/** The columns' values, each in a new array. */
export function collectColumns(table: Table, names: readonly string[]): unknown[][] {
  const columns = names.map((name) => table.anyColumn(name));
  checkVectorsFit(names, columns, table.rows);
  checkArraysFit(names, columns);
  return columns.map(toValues);
}

export function collectRows(table: Table): Row[] {
  const columns = table.names.map((name) => table.anyColumn(name));
  checkVectorsFit(table.names, columns, table.rows);
  checkArraysFit(table.names, columns);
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
  const deeply = (value: unknown): unknown => (Array.isArray(value) ? value.map(deeply) : toJsonValue(value));
  // An untyped value may hold itself.
  const shallowly = (value: unknown): unknown => (Array.isArray(value) ? value.map(toJsonValue) : toJsonValue(value));
  for (const name of table.names) {
    const convert = table.isUntyped(name) ? shallowly : deeply;
    for (const row of rows) row[name] = convert(row[name]);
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
