// The rules for one JS value: which type it has, and what it becomes in another. They need no column and no Node module.

import { isDate, isList, isRecord, quote, TildemlError } from "@tildeml/core";
import type { Cell, ColumnType, NumberColumn } from "./column";
import { isDateOrTimestamp } from "./column";
import { DAY, parseInstant } from "./time";

/**
 * A vector given by its non-zero entries. Indices count from 0 and rise.
 *
 * @example
 * createDataFrame([{ features: { size: 50000, indices: [3, 70], values: [1, 0.5] } }]);
 */
export interface SparseVector {
  readonly size: number;
  readonly indices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** For each item of some arrays, the row of the table that it is in. */
export type RowNumbers = Int32Array;

export function isMissingCell(cell: unknown): boolean {
  return cell === null || cell === undefined || Number.isNaN(cell);
}

function isSparse(cell: unknown): cell is SparseVector {
  return isRecord(cell) && typeof cell.size === "number" && isList(cell.indices) && isList(cell.values);
}

/** The column type that a JS value has by itself, if any. */
export function typeOfCell(cell: unknown): ColumnType | undefined {
  if (typeof cell === "number") return "double";
  if (typeof cell === "string") return "string";
  if (typeof cell === "boolean") return "boolean";
  if (typeof cell === "bigint") return "long";
  if (isDate(cell)) return "timestamp";
  return isList(cell) || isSparse(cell) ? "vector" : undefined;
}

export function badCell(name: string, row: number, cell: unknown, fault: string): TildemlError {
  return new TildemlError("INVALID_DATA", `Column ${quote(name)}, row ${row + 1}: ${quote(cell)} ${fault}`);
}

/** The type of a value that is not missing. One that no column can hold is refused. */
export function checkedTypeOfCell(name: string, row: number, cell: unknown): ColumnType {
  const type = typeOfCell(cell);
  if (type === undefined) throw badCell(name, row, cell, "is not a number, string, boolean, bigint, Date or vector.");
  return type;
}

export function cellDoesNotFit(name: string, row: number, cell: unknown, type: string): TildemlError {
  return badCell(name, row, cell, `does not fit the type ${type}.`);
}

/** A value as a column of the type would give it back. What `columnFromCells` refuses is refused here too. */
export function typedCell(name: string, row: number, cell: unknown, type: Exclude<ColumnType, "vector">): Cell {
  if (isMissingCell(cell)) return null;
  const convert = type === "string" ? asText : type === "long" ? asLong : AS_NUMBER[type];
  const value = convert(cell);
  if (value === undefined) throw cellDoesNotFit(name, row, cell, type);
  if (type === "boolean") return value !== 0;
  return isDateOrTimestamp(type) ? new Date(Math.floor(value as number)) : value;
}

/** Whether a collected array serves as text, which its own `toString` gives. */
export const hasListText = (cell: unknown): boolean => Array.isArray(cell) && Object.hasOwn(cell, "toString");

export function asText(cell: unknown): string | undefined {
  if (typeof cell === "string") return cell;
  if (hasListText(cell)) return String(cell);
  if (isDate(cell)) return Number.isNaN(cell.getTime()) ? undefined : cell.toISOString();
  return ["number", "bigint", "boolean"].includes(typeof cell) ? String(cell) : undefined;
}

export function asLong(cell: unknown): bigint | undefined {
  const digits = typeof cell === "string" && /^[+-]?\d{1,19}$/.test(cell);
  if (!digits && typeof cell !== "bigint" && !Number.isSafeInteger(cell)) return undefined;
  const value = BigInt(cell as string | bigint | number);
  return value === BigInt.asIntN(64, value) ? value : undefined;
}

/** A decimal number with an optional exponent, and nothing else that `Number` would take. */
export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

function asDouble(cell: unknown): number | undefined {
  if (typeof cell === "number") return cell;
  // This is how `toJSON` writes them.
  if (cell === "Infinity" || cell === "-Infinity") return Number(cell);
  if (typeof cell === "string") return DECIMAL.test(cell) ? Number(cell) : undefined;
  return typeof cell === "bigint" && Number.isSafeInteger(Number(cell)) ? Number(cell) : undefined;
}

function asInstant(cell: unknown): number | undefined {
  const time = typeof cell === "string" ? parseInstant(cell) : isDate(cell) ? cell.getTime() : NaN;
  return Number.isNaN(time) ? undefined : time;
}

const only = (value: number | undefined, test: (value: number) => boolean): number | undefined =>
  value !== undefined && test(value) ? value + 0 : undefined;

export const AS_NUMBER: Record<NumberColumn["type"], (cell: unknown) => number | undefined> = {
  double: asDouble,
  integer: (cell) => only(asDouble(cell), Number.isSafeInteger),
  boolean: (cell) => (typeof cell === "boolean" || cell === 0 || cell === 1 ? Number(cell) : undefined),
  timestamp: asInstant,
  date: (cell) => only(asInstant(cell), (time) => time % DAY === 0),
};

/** Visits the given entries of a vector cell, checking each, and returns its size. */
export function readVector(
  name: string,
  row: number,
  cell: unknown,
  visit: (index: number, value: number) => void,
): number {
  const sparse = isSparse(cell);
  if (!sparse && !isList(cell)) throw badCell(name, row, cell, "is not a vector.");
  const size = sparse ? cell.size : cell.length;
  const values = sparse ? cell.values : cell;
  if (sparse && !(size === (size | 0) && size >= 0 && cell.indices.length === values.length)) {
    throw badCell(name, row, cell, "needs a whole size, and as many indices as values.");
  }
  for (let i = 0, last = -1; i < values.length; i++) {
    const index = sparse ? cell.indices[i] : i;
    const value = values[i] ?? NaN;
    if (typeof value !== "number") throw badCell(name, row, cell, "is not a vector: it must hold only numbers.");
    if (!(Number.isInteger(index) && index > last && index < size)) {
      throw badCell(name, row, cell, `needs rising indices from 0 to ${size - 1}.`);
    }
    visit(index, value);
    last = index;
  }
  return size;
}
