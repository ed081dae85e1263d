import type { Column } from "../column";
import { arrayCodes } from "./arrays";
import { type Codes, pairCodes } from "./pairs";
import { vectorRanks } from "./ranks";

/** The largest number of codes for which an array indexed by code is still cheaper than hashing. */
const directLimit = (rows: number): number => Math.min(2 * rows + 256, 2 ** 30);

/** A code for each row, equal where the values are. Missing is 0. */
export function keyCodes(column: Column): Codes {
  if (column.type === "vector") return vectorRanks(column);
  if (column.type === "array") return arrayCodes(column, keyCodes(column.items).codes);
  if (column.type === "string") {
    const from = column.codes;
    const codes = new Int32Array(column.codes.length);
    for (let row = 0; row < codes.length; row++) codes[row] = from[row] + 1;
    return { codes, size: column.dictionary.length + 1 };
  }
  if (column.type === "long") {
    const found = pairCodes(wordsOf(column.values));
    for (let row = 0; row < found.codes.length; row++) if (column.missing[row]) found.codes[row] = 0;
    return found;
  }
  return wholeCodes(column.values, directLimit(column.values.length)) ?? doubleCodes(column.values);
}

/** Each 64-bit value as two words, the low one first. */
export function wordsOf(values: Float64Array | BigInt64Array): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, values.length * 2);
}

/**
 * If the values are whole numbers that span less than `limit`, codes them as value - min + 1, which keeps their order.
 */
export function wholeCodes(values: Float64Array, limit: number): Codes | undefined {
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < min) min = value;
    if (value > max) max = value;
    if (Math.floor(value) < value) return undefined;
  }
  if (min > max) return { codes: new Int32Array(values.length), size: 1 };
  if (!(max - min < limit)) return undefined;
  const codes = new Int32Array(values.length);
  // An Int32Array stores NaN as 0.
  for (let row = 0; row < codes.length; row++) codes[row] = values[row] - min + 1;
  return { codes, size: max - min + 2 };
}

function doubleCodes(values: Float64Array): Codes {
  const plain = new Float64Array(values.length);
  // Adding 0 makes -0 the same key as 0.
  for (let row = 0; row < plain.length; row++) plain[row] = values[row] + 0;
  const found = pairCodes(wordsOf(plain));
  const { codes } = found;
  for (let row = 0; row < codes.length; row++) if (Number.isNaN(values[row])) codes[row] = 0;
  return found;
}

/** Combines two keys into one: two rows get the same code only if they agree in both. */
export function combine(first: Codes, second: Codes): Codes {
  const a = first.codes;
  const b = second.codes;
  const rows = first.codes.length;
  const width = second.size;
  if (first.size * width <= directLimit(rows)) {
    const codes = new Int32Array(rows);
    for (let row = 0; row < rows; row++) codes[row] = a[row] * width + b[row];
    return { codes, size: first.size * width };
  }
  const words = new Int32Array(2 * rows);
  for (let row = 0; row < rows; row++) {
    words[2 * row] = a[row];
    words[2 * row + 1] = b[row];
  }
  return pairCodes(words);
}

/** Rows in groups, which are numbered from 0 in order of first appearance. */
export interface Groups extends Codes {
  /** Each group's first row. */
  readonly firsts: Int32Array;
}

/** Renumbers the codes in place. */
export function groupsOf({ codes, size }: Codes): Groups {
  const numbers = new Int32Array(size);
  const firsts = new Int32Array(Math.min(size, codes.length));
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (numbers[code] === 0) {
      firsts[count] = row;
      numbers[code] = ++count;
    }
    codes[row] = numbers[code] - 1;
  }
  return { codes, size: count, firsts: firsts.subarray(0, count) };
}

/** Groups rows by their values in these columns. Without any, all rows are one group, even if there are none. */
export function groupRows(columns: readonly Column[], rows: number): Groups {
  if (columns.length === 0) return { codes: new Int32Array(rows), size: 1, firsts: Int32Array.of(rows > 0 ? 0 : -1) };
  let codes = keyCodes(columns[0]);
  for (const column of columns.slice(1)) codes = combine(codes, keyCodes(column));
  return groupsOf(codes);
}

/** The rows sorted stably by code: those of code c lie from `starts[c]` up to `starts[c + 1]`. */
export function bucketRows({ codes, size }: Codes): { starts: Int32Array; rows: Int32Array } {
  const starts = new Int32Array(size + 2);
  const rows = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) starts[codes[row] + 2]++;
  for (let code = 2; code < starts.length; code++) starts[code] += starts[code - 1];
  for (let row = 0; row < codes.length; row++) rows[starts[codes[row] + 1]++] = row;
  return { starts, rows };
}
