import { isUtf8 } from "node:buffer";
import { types } from "node:util";
import { isRecord, TildemlError } from "@tildeml/core";
import type { Column, ColumnType } from "./column";
import { columnFromCells, isMissingCell } from "./from-cells";
import { decimalText, decimalTypeOf, notTextError } from "./stored-values";
import { unknownColumn } from "./table";

/** How Arrow types a field: as one of our types, or as a struct of further fields. */
export type StoredType =
  | {
      readonly type: ColumnType;
      /** Turns what the library decoded into a cell. Times are milliseconds since 1970. */
      readonly decode?: (value: never) => unknown;
      /** Whether some values may not fit `type`, such as lists of unequal length. The column is then text. */
      readonly orText?: boolean;
      /** What a duration counts. */
      readonly unit?: string;
      readonly items?: StoredItems;
    }
  | { readonly fields: readonly StoredField[] };

/** What a list of plain values holds, if it can be read as arrays. */
export interface StoredItems {
  /** How many lists lie around an item. */
  readonly depth: number;
  readonly stored: StoredType;
  /** Whether the items have Arrow's null type, which fits any other. */
  readonly areNull: boolean;
}

export interface StoredField {
  readonly name: string;
  readonly stored: StoredType;
}

/** One column read from a field. Structs are flattened into columns named `outer.inner`. */
export interface Leaf {
  readonly name: string;
  readonly type: ColumnType;
  readonly orText: boolean;
  readonly unit?: string;
  /** Its place in each struct that holds it, from the outermost. */
  readonly path: readonly number[];
  readonly items?: StoredItems;
  /** Its value within one of the field, as the library decoded it. */
  pick(value: unknown): unknown;
  cell(value: unknown): unknown;
}

export function checkKnown(wanted: Iterable<string>, names: readonly string[]): void {
  const known = new Set(names);
  for (const name of wanted) if (!known.has(name)) throw unknownColumn(name, names);
}

/** Spark's VectorUDT: type 0 is sparse, and type 1 dense. */
export interface SparkVector {
  readonly type: number;
  readonly size?: number | null;
  readonly indices?: Iterable<number> | null;
  readonly values: Iterable<number>;
}

export const SPARK_VECTOR_FIELDS = "type,size,indices,values";

export function fromSparkVector({ type, size, indices, values }: SparkVector): unknown {
  return type === 1 ? [...values] : { size, indices: [...(indices ?? [])], values: [...values] };
}

export const NUMBER_LIST: StoredType = {
  type: "vector",
  orText: true,
  decode: (list: Iterable<unknown>) =>
    Array.from(list, (x) => (typeof x === "bigint" && Number.isSafeInteger(Number(x)) ? Number(x) : x)),
};

/** Decimals pass through their exact digits, which a `schema` of `string` keeps. */
export function decimalType(precision: number, scale: number, unscaled: (value: never) => bigint): StoredType {
  const decode = (value: never): string => decimalText(unscaled(value), scale);
  return { type: decimalTypeOf(precision, scale), decode, orText: true };
}

const memberOf = (struct: unknown, { name }: StoredField): unknown =>
  (struct as Record<string, unknown> | null)?.[name];

export function leavesOf({ name, stored }: StoredField): Leaf[] {
  if ("fields" in stored && stored.fields.map((field) => field.name).join() !== SPARK_VECTOR_FIELDS) {
    return stored.fields.flatMap((field, place) =>
      leavesOf(field).map((leaf) => ({
        ...leaf,
        name: `${name}.${leaf.name}`,
        path: [place, ...leaf.path],
        pick: (value) => leaf.pick(memberOf(value, field)),
        cell: (value) => leaf.cell(memberOf(value, field)),
      })),
    );
  }
  const vector: StoredType = { type: "vector", decode: fromSparkVector, orText: true };
  const { type, decode, orText = false, unit, items } = "fields" in stored ? vector : stored;
  const cell = (value: unknown): unknown => (isMissingCell(value) ? null : decode ? decode(value as never) : value);
  return [{ name, type, orText, unit, path: [], items, pick: (value) => value, cell }];
}

/** A replacer for `JSON.stringify`, which would refuse a bigint and empty a Map. */
export function plainJson(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return types.isTypedArray(value) || types.isMap(value) || types.isSet(value)
    ? [...(value as Iterable<unknown>)]
    : value;
}

function asText(name: string, cell: unknown): unknown {
  if (types.isUint8Array(cell)) {
    if (isUtf8(cell)) return Buffer.from(cell).toString();
    throw notTextError(name);
  }
  const nested = isRecord(cell) || (typeof cell === "object" && cell !== null && !types.isDate(cell));
  return nested ? JSON.stringify(cell, plainJson) : cell;
}

/** The leaf's column as `type`, from the values of its field. Lists and maps that are read as text become JSON. */
export function leafColumn(leaf: Leaf, values: Iterable<unknown>, type: ColumnType): Column {
  const cells = Array.from(values, leaf.cell);
  return columnFromCells(leaf.name, type === "string" ? cells.map((cell) => asText(leaf.name, cell)) : cells, type);
}

/** Whether `error` means only that some values do not fit a type. */
export function isMisfit(error: unknown): boolean {
  return error instanceof TildemlError && ["INVALID_DATA", "TYPE_MISMATCH"].includes(error.code);
}
