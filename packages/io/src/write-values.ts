import { javaDouble, messageOf, quote, TildemlError } from "@tildeml/core";
import {
  type Column,
  columnFromCells,
  formatDate,
  formatTimestamp,
  microsOfMillisecond,
  plainJson,
  type Table,
  type TableLike,
  toTable,
  type UntypedColumn,
  untypedCells,
} from "@tildeml/frame";
import { toSparkVector } from "./parquet/spark-schema";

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

export function toMicros(time: number): bigint {
  return BigInt(Math.floor(time)) * 1000n + BigInt(microsOfMillisecond(time));
}

export const fitsInt32 = (values: Float64Array): boolean => values.every((x) => x === (x | 0) || Number.isNaN(x));

/** JSON has no word for a number that is not finite, so Spark writes it as text. */
export const jsonNumber = (value: number): string => (Number.isFinite(value) ? javaDouble(value) : `"${value}"`);

/** Formats each row's value, or gives null for a missing one. `formatText` is called once for each distinct text. */
export function cellFormatter(column: Column, formatText: (text: string) => string): (row: number) => string | null {
  if (column.type === "string") {
    const formatted = new Array<string>(column.dictionary.length);
    return (row) => {
      const code = column.codes[row];
      if (code < 0) return null;
      formatted[code] ??= formatText(column.dictionary[code]);
      return formatted[code];
    };
  }
  if (column.type === "long") return (row) => (column.missing[row] ? null : String(column.values[row]));
  if (column.type === "vector") {
    return (row) => {
      if (column.missing[row]) return null;
      const { size, indices, values } = toSparkVector(column.block, row);
      const list = `[${values.map(jsonNumber)}]`;
      return indices ? `{"size":${size},"indices":[${indices}],"values":${list}}` : list;
    };
  }
  const format = FORMATS[column.type];
  return (row) => (Number.isNaN(column.values[row]) ? null : format(column.values[row]));
}

const FORMATS = {
  double: javaDouble,
  integer: String,
  boolean: (value: number): string => String(value !== 0),
  date: formatDate,
  timestamp: (time: number): string => `${formatTimestamp(time).replace(" ", "T")}Z`,
};
