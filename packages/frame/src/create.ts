import { checkOptions, emitWarnings, is, isRecord, ownArguments, plural, quote, TildemlError } from "@tildeml/core";
import { arrowToTable, isArrowTable } from "./arrow";
import type { ColumnType } from "./column";
import { isClonedFrame, tableFromContents } from "./contents";
import { danfoCells, isDanfoFrame, mendDanfoCells } from "./danfo";
import { DataFrame } from "./data-frame";
import { columnFromCells, isList } from "./from-cells";
import { checkSchemaNames, SCHEMA, type Schema, schemaTypes } from "./schema";
import { Table } from "./table";
import { toValues, typedOrNot } from "./untyped";
import { Verbs } from "./verbs/verbs";

/**
 * Whatever can be read as a table: a `DataFrame`, an array of row objects, an object of arrays (typed ones too),
 * a danfojs DataFrame or an Arrow table.
 *
 * @example
 * const byRow: TableLike = [{ x: 1 }, { x: 2 }];
 * const byColumn: TableLike = { x: new Float64Array([1, 2]) };
 */
export type TableLike = DataFrame | readonly object[] | object;

/** Options of {@link createDataFrame}. */
export interface CreateDataFrameOptions {
  /** Column types to use in place of the values' own. It also names the columns of rows given as arrays. */
  schema?: Schema;
  /** With `false`, the frame takes `Float64Array`s over without a copy. Do not change them afterwards. */
  copy?: boolean;
}

/**
 * Makes a frame from rows or columns. `null`, `undefined` and NaN are missing, and numbers become `double`.
 *
 * @example
 * createDataFrame([{ city: "Oslo", rain: 763 }, { city: "Lima", rain: null }]);
 * createDataFrame({ id: [1, 2], city: ["Oslo", "Lima"] }, { schema: { id: "integer" } });
 */
export function createDataFrame(...given: [data: TableLike, options?: CreateDataFrameOptions]): DataFrame {
  const [data, options] = ownArguments("createDataFrame", given, 2);
  const shape = { schema: is.optional(SCHEMA), copy: is.or(is.boolean, true) };
  const { schema, copy } = checkOptions("createDataFrame", shape, options);
  if (data instanceof DataFrame && !schema) return data;
  const table = buildTable(data, schemaTypes(schema), copy);
  const warnings = checkSchemaNames(schema, table.names);
  if (!(data instanceof DataFrame || isClonedFrame(data))) refuseUntyped(table, schemaTypes(schema));
  return new DataFrame(table, emitWarnings(warnings));
}

/** Whoever asks for a frame asks for all its columns, and hears of a bad value at once. */
function refuseUntyped(table: Table, types: ReadonlyMap<string, ColumnType>): void {
  for (const name of table.names) {
    const column = table.anyColumn(name);
    if (column.type !== "untyped") continue;
    const advice = "Use null for a missing value, set the column's type in the schema option, or leave the column out.";
    throw new TildemlError("INVALID_DATA", types.has(name) ? column.fault : `${column.fault} ${advice}`);
  }
}

/**
 * The table behind anything that a call accepts as data. A column that fits no type is kept untyped, so it stops only a
 * call that reads it. Pass `copy: false` when nothing of the table outlives the call.
 */
export function toTable(data: TableLike, copy = true): Table {
  return data instanceof DataFrame ? DataFrame.tableOf(data) : buildTable(data, new Map(), copy);
}

/** A frame of `tildeml/connect`, whose rows are on a cluster. */
export const isRemoteFrame = (data: unknown): boolean => data instanceof Verbs && !(data instanceof DataFrame);

function buildTable(data: unknown, types: Map<string, ColumnType>, copy: boolean): Table {
  if (isRemoteFrame(data)) {
    const advice = "Bring its rows here first, with await frame.toLocal().";
    throw new TildemlError("INVALID_DATA", `This call takes a local table, not a remote frame. ${advice}`);
  }
  if (data instanceof DataFrame) return retyped(DataFrame.tableOf(data), types);
  if (isClonedFrame(data)) return retyped(tableFromContents(data.contents), types);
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
    const read = isDanfo ? mendDanfoCells(values as unknown[], type) : values;
    return typedOrNot(
      () => columnFromCells(name, read, type, copy),
      () => values,
    );
  });
  return Table.of(names, columns, rows);
}

function retyped(table: Table, types: ReadonlyMap<string, ColumnType>): Table {
  const columns = table.names.map((name) => {
    const column = table.anyColumn(name);
    const type = types.get(name);
    const isKept = !type || (type === column.type && !table.isGuessed(name));
    return isKept ? column : columnFromCells(name, toValues(column), type);
  });
  return Table.of(table.names, columns, table.rows);
}

function cellsByColumn(data: unknown, schemaNames: string[]): Map<string, ArrayLike<unknown>> {
  if (Array.isArray(data)) {
    return data.length === 0 || Array.isArray(data[0]) ? fromArrayRows(data, schemaNames) : fromObjectRows(data);
  }
  if (!isRecord(data)) {
    const promised = typeof (data as PromiseLike<unknown> | null)?.then === "function";
    const advice = promised
      ? "Did you forget to await it?"
      : "Give a DataFrame, an array of rows or an object of arrays.";
    throw new TildemlError("INVALID_DATA", `${promised ? "A promise" : quote(data)} is not a table. ${advice}`);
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
  const odd = rows.findIndex((row) => !Array.isArray(row) || row.length !== names.length);
  if (odd >= 0) {
    const fault = `Row ${odd + 1} is ${quote(rows[odd])}, but the schema names ${plural(names.length, "column")}.`;
    throw new TildemlError("INVALID_DATA", `${fault} Rows given as arrays need a schema entry for each value.`);
  }
  return new Map(names.map((name, j) => [name, rows.map((row) => (row as unknown[])[j])]));
}
