import { types } from "node:util";
import { type Block, isRecord, quote, TildemlError } from "@tildeml/core";
import {
  type Column,
  type ColumnType,
  Dictionary,
  missingColumn,
  type NumberColumn,
  type VectorColumn,
} from "./column";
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

export function isMissingCell(cell: unknown): boolean {
  return cell === null || cell === undefined || Number.isNaN(cell);
}

/** An array or a typed array. `instanceof` would miss those of other realms, such as jest's. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || types.isTypedArray(value);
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
  if (types.isDate(cell)) return "timestamp";
  return isList(cell) || isSparse(cell) ? "vector" : undefined;
}

function badCell(name: string, row: number, cell: unknown, fault: string): TildemlError {
  return new TildemlError("INVALID_DATA", `Column ${quote(name)}, row ${row + 1}: ${quote(cell)} ${fault}`);
}

/** The type that all values have, if there are any. */
function inferType(name: string, cells: ArrayLike<unknown>): ColumnType | undefined {
  let type: ColumnType | undefined;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (isMissingCell(cell)) continue;
    const own = typeOfCell(cell);
    if (own === undefined) throw badCell(name, row, cell, "is not a number, string, boolean, bigint, Date or vector.");
    if (type === undefined || (type === "double" && own === "long")) type = own;
    else if (own !== type && !(type === "long" && own === "double")) {
      throw badCell(name, row, cell, `is a ${own}, but earlier rows hold a ${type}.`);
    }
  }
  return type;
}

/** Builds a column from JS values. Given a `type`, it converts only what loses nothing and refuses the rest. */
export function columnFromCells(name: string, cells: ArrayLike<unknown>, type?: ColumnType, copy = true): Column {
  const typedNumbers = types.isTypedArray(cells) && !types.isBigInt64Array(cells) && !types.isBigUint64Array(cells);
  if (typedNumbers && (type ?? "double") === "double") {
    // A view of its own keeps what is remembered about these numbers from outliving this column.
    const values =
      !copy && types.isFloat64Array(cells) ? cells.subarray() : new Float64Array(cells as ArrayLike<number>);
    return { type: "double", values };
  }
  const chosen = type ?? inferType(name, cells);
  if (!chosen) return { ...missingColumn("double", cells.length), guessed: true };
  if (chosen === "vector") return vectorColumn(name, cells);
  const refuse = (row: number): never => {
    throw badCell(name, row, cells[row], `does not fit the type ${chosen}.`);
  };
  if (chosen === "string") {
    const codes = new Int32Array(cells.length);
    const dictionary = new Dictionary();
    for (let row = 0; row < codes.length; row++) {
      codes[row] = isMissingCell(cells[row]) ? -1 : dictionary.code(asText(cells[row]) ?? refuse(row));
    }
    return { type: chosen, codes, dictionary: dictionary.entries };
  }
  if (chosen === "long") {
    const values = new BigInt64Array(cells.length);
    const missing = new Uint8Array(cells.length);
    for (let row = 0; row < values.length; row++) {
      if (isMissingCell(cells[row])) missing[row] = 1;
      else values[row] = asLong(cells[row]) ?? refuse(row);
    }
    return { type: chosen, values, missing };
  }
  const values = new Float64Array(cells.length);
  const convert = AS_NUMBER[chosen];
  for (let row = 0; row < values.length; row++) {
    values[row] = isMissingCell(cells[row]) ? NaN : (convert(cells[row]) ?? refuse(row));
  }
  return { type: chosen, values };
}

function asText(cell: unknown): string | undefined {
  if (typeof cell === "string") return cell;
  if (types.isDate(cell)) return Number.isNaN(cell.getTime()) ? undefined : cell.toISOString();
  return ["number", "bigint", "boolean"].includes(typeof cell) ? String(cell) : undefined;
}

function asLong(cell: unknown): bigint | undefined {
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
  const time = typeof cell === "string" ? parseInstant(cell) : types.isDate(cell) ? cell.getTime() : NaN;
  return Number.isNaN(time) ? undefined : time;
}

const only = (value: number | undefined, test: (value: number) => boolean): number | undefined =>
  value !== undefined && test(value) ? value + 0 : undefined;

const AS_NUMBER: Record<NumberColumn["type"], (cell: unknown) => number | undefined> = {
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
  const [size, values] = sparse ? [cell.size, cell.values] : [cell.length, cell];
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

function vectorColumn(name: string, cells: ArrayLike<unknown>): VectorColumn {
  const rows = cells.length;
  const missing = new Uint8Array(rows);
  const offsets = new Int32Array(rows + 1);
  let width = -1;
  let stored = 0;
  let anySparse = false;
  const count = (): number => stored++;
  for (let row = 0; row < rows; row++) {
    if (isMissingCell(cells[row])) missing[row] = 1;
    else {
      const size = readVector(name, row, cells[row], count);
      if (width >= 0 && size !== width) {
        throw badCell(name, row, cells[row], `has ${size} entries, but earlier vectors have ${width}.`);
      }
      width = size;
      anySparse ||= !isList(cells[row]);
    }
    offsets[row + 1] = stored;
  }
  const indices = new Int32Array(stored);
  const values = new Float64Array(stored);
  let filled = 0;
  const put = (index: number, value: number): void => {
    indices[filled] = index;
    values[filled++] = value;
  };
  for (let row = 0; row < rows; row++) if (!missing[row]) readVector(name, row, cells[row], put);
  width = Math.max(width, 0);
  const dense = !anySparse && stored === rows * width;
  const block: Block = dense ? { kind: "dense", width, values } : { kind: "sparse", width, offsets, indices, values };
  return { type: "vector", missing, block };
}
