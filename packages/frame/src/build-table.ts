// Turns a user's rows, columns, danfo frame or Arrow table into a Table.
import { isRecord, plural, quote, TildemlError } from "@tildeml/core";
import { checkListsKept } from "./arrays/from-cells";
import { arrowToTable, isArrowTable } from "./arrow";
import type { Column } from "./column";
import { hasOpenType } from "./concat";
import { isClonedFrame, tableFromContents } from "./contents";
import { cleanDanfoCells, danfoCells, isDanfoFrame } from "./danfo";
import { columnFromCells, isList } from "./from-cells";
import { Table } from "./table";
import { type TypeName, typeName } from "./type-names";
import { toValues, typedOrNot } from "./untyped";
import { Verbs } from "./verbs/verbs";

/**
 * Converts anything but a `DataFrame`. `types` overrides the types that the values have by themselves. With
 * `keepsLists`, lists that an array column would give back changed are left untyped.
 */
export function buildTable(data: unknown, types: Map<string, TypeName>, copy: boolean, keepsLists = false): Table {
  // Callers deal with a DataFrame themselves, so a frame that gets here is a remote one.
  if (data instanceof Verbs) {
    const advice = "Bring its rows here first, with await frame.toLocal().";
    throw new TildemlError("INVALID_DATA", `This call takes a local table, not a remote frame. ${advice}`);
  }
  if (isClonedFrame(data)) return withTypes(tableFromContents(data.contents), types);
  if (isArrowTable(data)) return arrowToTable(data, types);
  const isDanfo = isDanfoFrame(data);
  const cells = isDanfo ? danfoCells(data) : cellsByColumn(data, [...types.keys()]);
  const names = [...cells.keys()];
  const rows = Array.isArray(data) ? data.length : (cells.get(names[0])?.length ?? 0);
  const columns = [...cells].map(([name, values]) => {
    if (values.length !== rows) {
      const lengths = `${quote(name)} has ${plural(values.length, "value")}, but ${quote(names[0])} has ${rows}`;
      throw new TildemlError("INVALID_DATA", `Column ${lengths}. Columns must be equally long.`);
    }
    const type = types.get(name);
    const read = isDanfo ? cleanDanfoCells(values as unknown[], type) : values;
    const build = (): Column => {
      const column = columnFromCells(name, read, type, copy);
      if (keepsLists && column.type === "array") checkListsKept(name, values, column);
      return column;
    };
    return typedOrNot(build, () => values);
  });
  return Table.of(names, columns, rows);
}

/** The table with the columns in `types` converted to those types. */
export function withTypes(table: Table, types: ReadonlyMap<string, TypeName>): Table {
  const columns = table.names.map((name) => {
    const column = table.anyColumn(name);
    const type = types.get(name);
    const isKept = !type || (column.type !== "untyped" && type === typeName(column) && !hasOpenType(column));
    return isKept ? column : columnFromCells(name, toValues(column), type);
  });
  return Table.of(table.names, columns, table.rows);
}

function cellsByColumn(data: unknown, schemaNames: string[]): Map<string, ArrayLike<unknown>> {
  if (Array.isArray(data)) {
    return data.length === 0 || Array.isArray(data[0]) ? fromArrayRows(data, schemaNames) : fromObjectRows(data);
  }
  if (!isRecord(data)) {
    const isPromise = typeof (data as PromiseLike<unknown> | null)?.then === "function";
    const advice = isPromise
      ? "Did you forget to await it?"
      : "Give a DataFrame, an array of rows or an object of arrays.";
    throw new TildemlError("INVALID_DATA", `${isPromise ? "A promise" : quote(data)} is not a table. ${advice}`);
  }
  return new Map(
    Object.entries(data).map(([name, values]) => {
      if (isList(values)) return [name, values];
      const advice = "For a single row, put the object in an array.";
      throw new TildemlError("INVALID_DATA", `Column ${quote(name)} must be an array, not ${quote(values)}. ${advice}`);
    }),
  );
}

function fromObjectRows(rows: readonly unknown[]): Map<string, unknown[]> {
  const columns = new Map<string, unknown[]>();
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (!isRecord(row)) throw new TildemlError("INVALID_DATA", `Row ${i + 1} must be an object, not ${quote(row)}.`);
    for (const name of Object.keys(row)) {
      let cells = columns.get(name);
      if (!cells) {
        cells = new Array(rows.length);
        columns.set(name, cells);
      }
      cells[i] = row[name];
    }
  }
  return columns;
}

function fromArrayRows(rows: readonly unknown[], names: string[]): Map<string, unknown[]> {
  const badRow = rows.findIndex((row) => !Array.isArray(row) || row.length !== names.length);
  if (badRow >= 0) {
    const fault = `Row ${badRow + 1} is ${quote(rows[badRow])}, but the schema names ${plural(names.length, "column")}.`;
    throw new TildemlError("INVALID_DATA", `${fault} Rows given as arrays need a schema entry for each value.`);
  }
  return new Map(names.map((name, j) => [name, rows.map((row) => (row as unknown[])[j])]));
}
