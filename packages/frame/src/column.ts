import {
  allFinite,
  type Block,
  blockRow,
  formatCount,
  TildemlError,
  takeBlockRows,
  takeIndexes,
  takeNumbers,
} from "@tildeml/core";
import { itemsOfRows } from "./arrays/build";
import type { DecimalType } from "./decimals/types";
import type { IntervalType } from "./intervals/fields";
import { attachListText, attachSourceText, listTextOf, MAX_WRITTEN_CELLS, sourceTextOf } from "./source-text";
import { type COLUMN_TYPES, isArrayType, itemType, type TypeName } from "./type-names";

export { COLUMN_TYPES } from "./type-names";

/**
 * What a column holds. `integer` is a whole number up to 2^53, `long` is read as a `bigint`, and `date` and `timestamp`
 * are read as a `Date` in UTC.
 *
 * @example
 * createDataFrame({ id: [1, 2] }, { schema: { id: "integer" } });
 */
export type ColumnType = (typeof COLUMN_TYPES)[number];

/** What a column holds inside. The public `ColumnType` has no member for arrays. */
export type DataType = ColumnType | "array";

/** One value of a table, as `collect` gives it. Missing is `null`; a vector is `number[]`. */
export type Cell = number | bigint | string | boolean | Date | number[] | null;

/**
 * One value of a column of arrays, as `collect` gives it.
 *
 * @example
 * const tags: ArrayCell = ["new", null];
 */
export type ArrayCell = readonly (Cell | ArrayCell)[];

/** Flags that a column of any type may carry. */
interface ColumnFlags {
  /** The column had no values and no declared type, so its type is only a default. */
  readonly guessed?: boolean;
  /** The column is a placeholder for one on a cluster, so its values are not real data. */
  readonly isPlaceholder?: boolean;
  /** R's row names or pandas' unnamed index, which a formula's `.` leaves out. */
  readonly rowNames?: boolean;
}

/** Every type that fits a double. NaN is missing, a boolean is 0 or 1, and times are milliseconds since 1970. */
export interface NumberColumn extends ColumnFlags {
  readonly type: "double" | "integer" | "boolean" | "date" | "timestamp";
  readonly values: Float64Array;
  /** On an indexed column, such as a formula's `label`: what each index stands for. */
  readonly levels?: readonly string[];
  /** On an `integer` column: Spark would call it a BIGINT even if its values fit an INT, and so hash it as one. */
  readonly isBigint?: boolean;
  /** On a double column of intervals: their fields, the last of which the numbers count. */
  readonly interval?: IntervalType;
  /** The numbers are the doubles nearest to decimals of this type. On an `integer` column, `ceil` or `floor` gave them. */
  readonly decimal?: DecimalType;
}

export interface LongColumn extends ColumnFlags {
  readonly type: "long";
  readonly values: BigInt64Array;
  readonly missing: Uint8Array;
}

/** Dictionary-coded text. Code -1 is missing. The dictionary has no repeats, but may have entries that no row uses. */
export interface StringColumn extends ColumnFlags {
  readonly type: "string";
  readonly codes: Int32Array;
  readonly dictionary: readonly string[];
}

/** What Spark keeps as a vector column's attributes. */
export interface FeatureInfo {
  readonly names: readonly string[];
  /** For each feature, its number of categories, or 0 if it is continuous. */
  readonly arities: readonly number[];
  /** Whether NaN in the vectors stands for a missing number that the user asked to keep. */
  readonly keepsGaps?: boolean;
}

export interface VectorColumn extends ColumnFlags {
  readonly type: "vector";
  readonly block: Block;
  readonly missing: Uint8Array;
  readonly features?: FeatureInfo;
}

/**
 * Row r has the items from `offsets[r]` up to `offsets[r + 1]`. The offsets start at 0 and end at the number of items,
 * and a missing row has none. Items that are `guessed` have no type yet, like those of `array()`.
 */
export interface ArrayColumn extends ColumnFlags {
  readonly type: "array";
  readonly offsets: Int32Array;
  readonly items: Column;
  readonly missing: Uint8Array;
}

/** Nothing writes to a column once it is built, so frames share columns freely. */
export type Column = NumberColumn | LongColumn | StringColumn | VectorColumn | ArrayColumn;

export const isNumeric = (type: string): boolean => type === "double" || type === "integer" || type === "long";

export function isDateOrTimestamp(type: string): type is "date" | "timestamp" {
  return type === "date" || type === "timestamp";
}

export function isNumberColumn(column: Column): column is NumberColumn {
  return column.type !== "long" && column.type !== "string" && !holdsLists(column);
}

/** Whether each cell is a list of values, and not a single one. */
export function holdsLists(column: Column): column is VectorColumn | ArrayColumn {
  return column.type === "vector" || column.type === "array";
}

/** The values within all layers of arrays. Any other column is its own. */
export function innermostItems(column: Column): Column {
  return column.type === "array" ? innermostItems(column.items) : column;
}

export function columnLength(column: Column): number {
  if (column.type === "string") return column.codes.length;
  return holdsLists(column) ? column.missing.length : column.values.length;
}

/** One value. `Cell` names only arrays of numbers, but an array column gives its items, of whatever type. */
export function cellAt(column: Column, row: number): Cell {
  switch (column.type) {
    case "string":
      return column.codes[row] < 0 ? null : column.dictionary[column.codes[row]];
    case "long":
      return column.missing[row] ? null : column.values[row];
    case "vector":
      return column.missing[row] ? null : blockRow(column.block, row);
    case "array":
      return column.missing[row] ? null : (itemsAt(column, row) as Cell);
    default: {
      const value = column.values[row];
      if (Number.isNaN(value)) return null;
      if (column.type === "double" || column.type === "integer") return value;
      return column.type === "boolean" ? value !== 0 : new Date(Math.floor(value));
    }
  }
}

/** V8 keeps a longer array as a hash table, which takes many times the memory. */
export const MAX_LIST_LENGTH = 2 ** 25;

function itemsAt({ offsets, items }: ArrayColumn, row: number): Cell[] {
  const length = offsets[row + 1] - offsets[row];
  if (length > MAX_LIST_LENGTH) {
    const fault = `An array of more than ${formatCount(MAX_LIST_LENGTH)} items cannot leave its frame.`;
    throw new TildemlError("LIMIT_EXCEEDED", `${fault} Explode it, or take a slice.`);
  }
  const cells = new Array<Cell>(length);
  for (let i = 0; i < cells.length; i++) cells[i] = cellAt(items, offsets[row] + i);
  return cells;
}

export function toCells(column: Column): Cell[] {
  const cells = new Array<Cell>(columnLength(column));
  if ((column.type === "double" || column.type === "integer") && allFinite(column.values)) {
    const { values } = column;
    for (let row = 0; row < values.length; row++) cells[row] = values[row];
  } else {
    for (let row = 0; row < cells.length; row++) cells[row] = cellAt(column, row);
  }
  return cells;
}

/** 1 for each negative code or row number. */
export function negativeMask(indexes: Int32Array): Uint8Array {
  const mask = new Uint8Array(indexes.length);
  for (let row = 0; row < mask.length; row++) mask[row] = indexes[row] >>> 31;
  return mask;
}

/** 1 for each missing row. The result may be the column's own, so do not write to it. */
export function missingMask(column: Column): Uint8Array {
  if (column.type === "long" || holdsLists(column)) return column.missing;
  if (column.type === "string") return negativeMask(column.codes);
  const mask = new Uint8Array(column.values.length);
  if (!allFinite(column.values)) {
    const { values } = column;
    for (let row = 0; row < mask.length; row++) mask[row] = Number(Number.isNaN(values[row]));
  }
  return mask;
}

/** Whether every value is missing. Such a column's type was only a guess, so it may be used as any type. */
export function isAllMissing(column: Column): boolean {
  if (column.type === "string") return column.codes.every((code) => code < 0);
  return isNumberColumn(column) ? column.values.every(Number.isNaN) : !column.missing.includes(0);
}

/** A column without values. A plain `"array"` leaves the type of its items open. */
export function missingColumn(type: TypeName | DataType, rows: number, vectorSize = 0): Column {
  const missing = (): Uint8Array => new Uint8Array(rows).fill(1);
  if (type === "string") return { type, codes: new Int32Array(rows).fill(-1), dictionary: [] };
  if (type === "long") return { type, values: new BigInt64Array(rows), missing: missing() };
  if (type === "array" || isArrayType(type)) {
    const items = type === "array" ? untypedNulls(0) : missingColumn(itemType(type), 0);
    return { type: "array", offsets: new Int32Array(rows + 1), items, missing: missing() };
  }
  if (type !== "vector") return { type, values: new Float64Array(rows).fill(NaN) };
  const offsets = new Int32Array(rows + 1);
  const indices = new Int32Array(0);
  return { type, missing: missing(), block: { kind: "sparse", width: vectorSize, offsets, indices, values: null } };
}

/** Missing values that may stand for those of any type. */
export function untypedNulls(rows: number): Column {
  return { ...missingColumn("double", rows), guessed: true };
}

/** A numeric column as doubles, which round longs past 2^53. */
export function toDoubles(column: NumberColumn | LongColumn): Float64Array {
  if (column.type !== "long") return column.values;
  const doubles = new Float64Array(column.values.length);
  for (let row = 0; row < doubles.length; row++) doubles[row] = column.missing[row] ? NaN : Number(column.values[row]);
  return doubles;
}

/** The listed rows, in that order. Row -1 gives a missing value. */
export function takeRows(column: Column, rows: Int32Array): Column {
  const taken = gatherRows(column, rows);
  const listText = listTextOf(column);
  attachListText(taken, typeof listText === "object" ? (gatherRows(listText, rows) as StringColumn) : listText);
  const written = sourceTextOf(column);
  if (!written) return taken;
  const { text, gaps } = written;
  if (!text || rows.length > MAX_WRITTEN_CELLS) return attachSourceText(taken, { gaps });
  return attachSourceText(taken, { gaps, text: gatherRows(text, rows) as StringColumn });
}

function gatherRows(column: Column, rows: Int32Array): Column {
  if (isNumberColumn(column)) return { ...column, values: takeNumbers(column.values, rows) };
  if (column.type === "string") return { ...column, codes: takeIndexes(column.codes, rows) };
  const missing = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) missing[i] = rows[i] < 0 ? 1 : column.missing[rows[i]];
  if (column.type === "vector") return { ...column, missing, block: takeBlockRows(column.block, rows) };
  if (column.type === "array") {
    const { offsets, positions } = itemsOfRows(column.offsets, rows);
    return { ...column, missing, offsets, items: gatherRows(column.items, positions) };
  }
  const values = new BigInt64Array(rows.length);
  for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) values[i] = column.values[rows[i]];
  return { ...column, values, missing };
}

/** The rows at which `mask` holds `wanted`. */
export function rowsWhere(mask: Uint8Array, wanted: 0 | 1): Int32Array {
  const rows = new Int32Array(mask.length + 1);
  let count = 0;
  for (let row = 0; row < mask.length; row++) {
    rows[count] = row;
    count += mask[row] ^ wanted ^ 1;
  }
  return count * 2 < mask.length ? rows.slice(0, count) : rows.subarray(0, count);
}

export function rowRange(from: number, to: number): Int32Array {
  const rows = new Int32Array(to - from);
  for (let i = 0; i < rows.length; i++) rows[i] = from + i;
  return rows;
}

/** The most entries that V8 lets a Map hold. */
const MAX_DISTINCT = 2 ** 24 - 1;

export function checkDistinctCount(count: number): void {
  if (count <= MAX_DISTINCT) return;
  throw new TildemlError("LIMIT_EXCEEDED", `A text column holds at most ${formatCount(MAX_DISTINCT)} distinct values.`);
}

/** Gives each distinct text a code, in order of first appearance. */
export class Dictionary {
  readonly entries: string[] = [];
  private readonly codes = new Map<string, number>();

  code(text: string): number {
    let code = this.codes.get(text);
    if (code === undefined) {
      code = this.entries.length;
      checkDistinctCount(code + 1);
      this.codes.set(text, code);
      this.entries.push(text);
    }
    return code;
  }
}
