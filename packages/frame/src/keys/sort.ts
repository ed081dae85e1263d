import { takeIndexes } from "@tildeml/core";
import { type Column, isNumberColumn, rowRange, takeRows } from "../column";
import { arrayRanks } from "./arrays";
import { groupsOf, keyCodes, wholeCodes, wordsOf } from "./codes";
import { RadixSorter } from "./radix";
import { textRanks, vectorRanks } from "./ranks";

export interface Ordering {
  /** Asked for only if the keys before it leave ties. */
  readonly column: () => Column;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

const MIN_INT32 = -(2 ** 31);
const MAX_INT32 = 2 ** 31 - 1;

/** Encodes a key as one or more 32-bit integers per row that sort as the key does, the most significant first. */
function* sortWords({ column: read, descending, nullsFirst }: Ordering): Generator<Int32Array> {
  const column = read();
  const flip = descending ? -1 : 0;
  if (column.type === "long") {
    yield Int32Array.from(column.missing, (missing) => (nullsFirst ? -missing : missing));
    const words = wordsOf(column.values);
    for (const [half, sign] of [
      [1, 0],
      [0, MIN_INT32],
    ]) {
      yield new Int32Array(column.missing.length).map((_, row) =>
        column.missing[row] ? 0 : words[2 * row + half] ^ sign ^ flip,
      );
    }
    return;
  }
  if (!isNumberColumn(column)) {
    const { codes, size } =
      column.type === "string"
        ? textRanks(column)
        : column.type === "vector"
          ? vectorRanks(column)
          : arrayRanks(column, valueRanks(column.items));
    yield applyDirection(codes, size, descending, nullsFirst);
    return;
  }
  const whole = wholeCodes(column.values, 2 ** 30);
  if (whole) yield applyDirection(whole.codes, whole.size, descending, nullsFirst);
  else for (const half of [1, 0]) yield doubleWords(column.values, half, flip, nullsFirst ? MIN_INT32 : MAX_INT32);
}

function applyDirection(ranks: Int32Array, size: number, descending: boolean, nullsFirst: boolean): Int32Array {
  if (!descending && nullsFirst) return ranks;
  const missing = nullsFirst ? 0 : size;
  for (let row = 0; row < ranks.length; row++) {
    ranks[row] = ranks[row] === 0 ? missing : descending ? size - ranks[row] : ranks[row];
  }
  return ranks;
}

/** A double's bits sort as the number does once those of a negative one are inverted. */
function doubleWords(values: Float64Array, half: number, flip: number, missing: number): Int32Array {
  const words = wordsOf(values);
  const keys = new Int32Array(values.length);
  const inverted = half === 1 ? MAX_INT32 : -1;
  const sign = half === 1 ? 0 : MIN_INT32;
  for (let row = 0; row < keys.length; row++) {
    const value = values[row];
    const bits = value === 0 ? 0 : words[2 * row + half] ^ ((words[2 * row + 1] >> 31) & inverted);
    keys[row] = Number.isNaN(value) ? missing : bits ^ sign ^ flip;
  }
  return keys;
}

/** The rows in stable order of the keys. Each word sorts only the runs of rows that the words before it left tied. */
export function sortRows(orderings: readonly Ordering[], rows: number): Int32Array {
  const order = rowRange(0, rows);
  const sorter = new RadixSorter(order);
  // `tied[i]` says that row i of the order is so far equal to the one before it.
  const tied = new Uint8Array(rows + 1).fill(1, 1, rows);
  let ties = rows - 1;
  for (const ordering of orderings) {
    if (ties <= 0) break;
    for (const words of sortWords(ordering)) {
      // The order is about to change, so `takeIndexes` gets a view of its own.
      if (ties > rows / 4) sorter.keys.set(takeIndexes(words, order.subarray()));
      else fetchTied(sorter, words, tied);
      sortRuns(sorter, tied);
      ties = markTies(sorter.keys, tied);
      if (ties === 0) break;
    }
  }
  return order;
}

/** For a column of any type, numbers that rise with its values and are equal where those are. Missing is the least. */
export function valueRanks(column: Column): Int32Array {
  if (column.type === "array") return arrayRanks(column, valueRanks(column.items)).codes;
  const { codes, size, firsts } = groupsOf(keyCodes(column));
  const order = sortRows([{ column: () => takeRows(column, firsts), descending: false, nullsFirst: true }], size);
  const ranks = new Int32Array(size);
  for (let i = 0; i < size; i++) ranks[order[i]] = i;
  for (let row = 0; row < codes.length; row++) codes[row] = ranks[codes[row]];
  return codes;
}

function fetchTied({ keys, order }: RadixSorter, words: Int32Array, tied: Uint8Array): void {
  for (let i = 0; i < keys.length; i++) if (tied[i] | tied[i + 1]) keys[i] = words[order[i]];
}

function sortRuns(sorter: RadixSorter, tied: Uint8Array): void {
  for (let from = 0, to = 1; from < tied.length - 1; from = to++) {
    while (tied[to] === 1) to++;
    if (to - from > 1) sorter.sort(from, to);
  }
}

/** Updates `tied` after a sort by `keys`, and returns how many ties remain. */
function markTies(keys: Int32Array, tied: Uint8Array): number {
  let ties = 0;
  for (let i = 1; i < keys.length; i++) {
    tied[i] &= +(keys[i] === keys[i - 1]);
    ties += tied[i];
  }
  return ties;
}
