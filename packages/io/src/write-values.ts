import { messageOf, quote, TildemlError } from "@tildeml/core";
import {
  type Column,
  columnFromCells,
  plainJson,
  type Table,
  type TableLike,
  toTable,
  type UntypedColumn,
  untypedCells,
  vectorsAsArrays,
} from "@tildeml/frame";

/** The table to write. It must have a column, or the file could not record how many rows there are. */
export function tableToWrite(caller: string, data: TableLike): Table {
  const table = toTable(data);
  if (table.names.length > 0) return table;
  throw new TildemlError("INVALID_DATA", `${caller}: the table has no columns to write.`);
}

/** Each value of an untyped column as JSON. What JSON would drop, such as a function, is refused. */
export function untypedJson(name: string, column: UntypedColumn): (string | null)[] {
  const replace = (key: string, value: unknown): unknown => {
    if (typeof value === "function" || typeof value === "symbol") throw new Error(`it holds a ${typeof value}`);
    return value === Infinity || value === -Infinity ? String(value) : plainJson(key, value);
  };
  return untypedCells(column).map((cell, row) => {
    try {
      return cell === null ? null : JSON.stringify(cell, replace);
    } catch (cause) {
      const fault = `Column ${quote(name)}, row ${row + 1} cannot be written: ${messageOf(cause).split("\n")[0]}.`;
      throw new TildemlError("INVALID_DATA", `${fault} Drop the column first.`, { cause });
    }
  });
}

/** The column, or an untyped one as text, with its objects and lists as JSON. */
export function typedOrText(table: Table, name: string): Column {
  const column = table.anyColumn(name);
  if (column.type !== "untyped") return column;
  const texts = untypedJson(name, column).map((json) => (json?.startsWith('"') ? JSON.parse(json) : json));
  return columnFromCells(name, texts, "string");
}

/** Vectors that are the items of arrays are written as arrays of doubles, which other programs read as lists. */
export function withPlainItems(column: Column): Column {
  if (column.type !== "array") return column;
  const { items } = column;
  return { ...column, items: items.type === "vector" ? vectorsAsArrays(items) : withPlainItems(items) };
}

export function fitsInt32(values: Float64Array): boolean {
  for (let row = 0; row < values.length; row++) {
    if (values[row] !== (values[row] | 0) && !Number.isNaN(values[row])) return false;
  }
  return true;
}
