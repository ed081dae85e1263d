// Each loop is a function of its own over plain arrays. V8 compiles a long loop while it runs, and throws that code away
// at the first line after it that has not run yet.

/** Up to this many rows, insertion sort is faster than a radix pass. */
const MAX_INSERTION_SORT = 32;
const MAX_DIGIT_BITS = 11;

/** Row numbers with the key of each. */
export interface KeyedRows {
  readonly keys: Int32Array;
  readonly order: Int32Array;
}

/** What a sort needs beside its rows. */
export interface SortSpace {
  /** As long as the longest range so far. */
  spare: KeyedRows;
  /** A table of bucket ends for each depth of recursion. */
  readonly tables: Int32Array[];
}

const newRows = (count: number): KeyedRows => ({ keys: new Int32Array(count), order: new Int32Array(count) });

export const sortSpace = (): SortSpace => ({ spare: newRows(0), tables: [] });

/** The leading digit of a range's keys, which is `(key - min) >>> shift`. */
interface Digits {
  readonly min: number;
  readonly shift: number;
  /** Where the next row with each digit goes, counted from the range's start. So in the end, where its bucket ends. */
  readonly next: Int32Array;
  readonly longestBucket: number;
}

function leadingDigits(keys: Int32Array, { tables }: SortSpace, from: number, to: number, depth: number): Digits {
  const [min, max] = keyRange(keys, from, to);
  const digitBits = Math.min(MAX_DIGIT_BITS, 32 - Math.clz32(to - from));
  const shift = Math.max(0, 32 - Math.clz32(max - min) - digitBits);
  const buckets = ((max - min) >>> shift) + 1;
  tables[depth] ??= new Int32Array(2 ** MAX_DIGIT_BITS);
  const next = tables[depth].subarray(0, buckets).fill(0);
  if (buckets > 1) countDigits(keys, from, to, min, shift, next);
  return { min, shift, next, longestBucket: countsToStarts(next) };
}

/**
 * Sorts a range of the rows stably by their keys. It distributes by the most significant digit first, so that after one
 * pass over a long range each bucket fits the cache.
 */
export function radixSort(rows: KeyedRows, space: SortSpace, from: number, to: number, depth = 0): void {
  const { keys, order } = rows;
  const count = to - from;
  if (count <= MAX_INSERTION_SORT) {
    insertionSort(keys, order, from, to);
    return;
  }
  const digits = leadingDigits(keys, space, from, to, depth);
  if (digits.next.length === 1) return;
  if (space.spare.keys.length < count) space.spare = newRows(Math.min(2 * count, keys.length));
  distribute(rows, space.spare, from, to, digits);
  keys.set(space.spare.keys.subarray(0, count), from);
  order.set(space.spare.order.subarray(0, count), from);
  sortBuckets(rows, space, from, to, digits, depth);
}

/** The rows from 0 on, in stable order of their keys. It needs less memory than `radixSort` would. */
export function sortedByKeys(keys: Int32Array, space: SortSpace): KeyedRows {
  const rows = newRows(keys.length);
  const digits = leadingDigits(keys, space, 0, keys.length, 0);
  distributeAll(keys, rows, digits);
  sortBuckets(rows, space, 0, keys.length, digits, 0);
  return rows;
}

function sortBuckets(rows: KeyedRows, space: SortSpace, from: number, to: number, digits: Digits, depth: number): void {
  if (digits.shift === 0) return;
  // No row leaves its bucket, so one insertion sort serves them all if they are short.
  if (digits.longestBucket <= MAX_INSERTION_SORT) {
    insertionSort(rows.keys, rows.order, from, to);
    return;
  }
  const ends = digits.next;
  for (let bucket = 0, start = from; bucket < ends.length; start = from + ends[bucket++]) {
    if (from + ends[bucket] - start > 1) radixSort(rows, space, start, from + ends[bucket], depth + 1);
  }
}

function keyRange(keys: Int32Array, from: number, to: number): [min: number, max: number] {
  const range: [number, number] = [keys[from], keys[from]];
  let [min, max] = range;
  for (let i = from + 1; i < to; i++) {
    const key = keys[i];
    if (key < min) range[0] = min = key;
    if (key > max) range[1] = max = key;
  }
  return range;
}

function countDigits(keys: Int32Array, from: number, to: number, min: number, shift: number, counts: Int32Array): void {
  for (let i = from; i < to; i++) counts[(keys[i] - min) >>> shift]++;
}

/** Replaces each count by the sum of those before it, and returns the largest. */
function countsToStarts(counts: Int32Array): number {
  let largest = 0;
  let total = 0;
  for (let bucket = 0; bucket < counts.length; bucket++) {
    const count = counts[bucket];
    if (count > largest) largest = count;
    counts[bucket] = total;
    total = (total + count) | 0;
  }
  return largest;
}

function distribute({ keys, order }: KeyedRows, into: KeyedRows, from: number, to: number, digits: Digits): void {
  const { keys: sortedKeys, order: sortedOrder } = into;
  const { min, shift, next } = digits;
  for (let i = from; i < to; i++) {
    const key = keys[i];
    const at = next[(key - min) >>> shift]++;
    sortedKeys[at] = key;
    sortedOrder[at] = order[i];
  }
}

function distributeAll(keys: Int32Array, { keys: sortedKeys, order }: KeyedRows, { min, shift, next }: Digits): void {
  for (let row = 0; row < keys.length; row++) {
    const key = keys[row];
    const at = next[(key - min) >>> shift]++;
    sortedKeys[at] = key;
    order[at] = row;
  }
}

function insertionSort(keys: Int32Array, order: Int32Array, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const key = keys[i];
    if (keys[i - 1] <= key) continue;
    const row = order[i];
    let at = i;
    for (; at > from && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      order[at] = order[at - 1];
    }
    keys[at] = key;
    order[at] = row;
  }
}
