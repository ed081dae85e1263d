import {
  type Column,
  type ColumnType,
  columnLength,
  Dictionary,
  holdsLists,
  type StringColumn,
  takeRows,
} from "../column";
import { cellText } from "../print";
import { RowError, rowMask, type Scope } from "./scope";
import type { Expr } from "./tree";

/** A value as its column stores it: a boolean is 0 or 1, and a time is milliseconds. */
export type Raw = number | string | bigint | null;
export type ScalarType = Exclude<ColumnType, "vector">;
export type RowFunction = (...args: never[]) => Raw | boolean | RowError;

/** Reads a column's raw values. A vector or an array reads as its text. */
export function rawReader(column: Column): (row: number) => Raw {
  const mask = rowMask({ length: columnLength(column) });
  if (column.type === "string") {
    const { codes, dictionary } = column;
    return (row) => (codes[row & mask] < 0 ? null : dictionary[codes[row & mask]]);
  }
  if (column.type === "long") return (row) => (column.missing[row & mask] ? null : column.values[row & mask]);
  if (holdsLists(column)) return (row) => cellText(column, row & mask);
  const { values } = column;
  return (row) => (Number.isNaN(values[row & mask]) ? null : values[row & mask]);
}

export function buildColumn(type: ScalarType, rows: number, valueAt: (row: number) => Raw | boolean): Column {
  if (type === "string") {
    const codes = new Int32Array(rows);
    const dictionary = new Dictionary();
    for (let row = 0; row < rows; row++) {
      const value = valueAt(row);
      codes[row] = value === null ? -1 : dictionary.code(value as string);
    }
    return { type, codes, dictionary: dictionary.entries };
  }
  if (type === "long") {
    const values = new BigInt64Array(rows);
    const missing = new Uint8Array(rows);
    for (let row = 0; row < rows; row++) {
      const value = valueAt(row);
      if (value === null) missing[row] = 1;
      else values[row] = BigInt(value);
    }
    return { type, values, missing };
  }
  const values = new Float64Array(rows);
  // Only a double has a negative zero.
  const zero = type === "double" ? -0 : 0;
  for (let row = 0; row < rows; row++) values[row] = Number(valueAt(row) ?? NaN) + zero;
  return { type, values };
}

export interface Mapping {
  readonly type: ScalarType;
  readonly row: RowFunction;
  /** Whether a `RowError` gives a missing value instead of throwing. */
  readonly lenient?: boolean;
  /** Whether `row` is called with missing arguments too. Otherwise they give a missing result. */
  readonly seesNulls?: boolean;
}

/** Applies a function row by row, or to each distinct text once when only one text column varies. */
export function mapRows(scope: Scope, node: Expr, columns: readonly Column[], mapping: Mapping): Column {
  const readers = columns.map(rawReader);
  const args = new Array<Raw>(columns.length);
  const valueAt = (row: number): Raw | boolean => {
    for (let i = 0; i < args.length; i++) {
      args[i] = readers[i](row);
      if (args[i] === null && !mapping.seesNulls) return null;
    }
    const value = mapping.row(...(args as never[]));
    if (!(value instanceof RowError)) return value;
    if (mapping.lenient) return null;
    throw scope.error(node, row, value);
  };
  const [varying, ...others] = new Set(columns.filter((column) => columnLength(column) > 1));
  if (varying?.type !== "string" || others.length > 0 || varying.dictionary.length > scope.rows * 8) {
    return buildColumn(mapping.type, scope.lengthFor(columns), valueAt);
  }
  const { firstRows, positions } = distinctTexts(varying);
  return takeRows(
    buildColumn(mapping.type, firstRows.length, (i) => valueAt(firstRows[i])),
    positions,
  );
}

function distinctTexts({ codes, dictionary }: StringColumn): { firstRows: number[]; positions: Int32Array } {
  const seen = new Int32Array(dictionary.length + 1);
  const positions = new Int32Array(codes.length);
  const firstRows: number[] = [];
  for (let row = 0; row < codes.length; row++) {
    const slot = codes[row] + 1;
    if (seen[slot] === 0) seen[slot] = firstRows.push(row);
    positions[row] = seen[slot] - 1;
  }
  return { firstRows, positions };
}
