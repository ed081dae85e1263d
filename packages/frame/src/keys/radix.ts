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
export interface SortSpace extends KeyedRows {
  /** A table of bucket ends for each depth of recursion. */
  readonly tables: Int32Array[];
}

export function sortSpace(rows: number): SortSpace {
  return { keys: new Int32Array(rows), order: new Int32Array(rows), tables: [] };
}

/**
 * Sorts a range of the rows stably by their keys. It distributes by the most significant digit first, so that after one
 * pass over a long range each bucket fits the cache.
 */
export function radixSort(rows: KeyedRows, space: SortSpace, from: number, to: number, depth = 0): void {
  const { keys, order } = rows;
  if (to - from <= MAX_INSERTION_SORT) {
    insertionSort(keys, order, from, to);
    return;
  }
  const [min, max] = keyRange(keys, from, to);
  if (min === max) return;
  const digitBits = Math.min(MAX_DIGIT_BITS, 32 - Math.clz32(to - from));
  const shift = Math.max(0, 32 - Math.clz32(max - min) - digitBits);
  const buckets = ((max - min) >>> shift) + 1;
  space.tables[depth] ??= new Int32Array(2 ** MAX_DIGIT_BITS + 1);
  const ends = space.tables[depth].fill(0, 0, buckets + 1);
  countDigits(keys, from, to, min, shift, ends);
  const longest = accumulate(ends, buckets);
  distribute(rows, space, from, to, min, shift, ends);
  keys.set(space.keys.subarray(0, to - from), from);
  order.set(space.order.subarray(0, to - from), from);
  if (shift === 0) return;
  // No row leaves its bucket, so one insertion sort serves them all if they are short.
  if (longest <= MAX_INSERTION_SORT) insertionSort(keys, order, from, to);
  else {
    for (let bucket = 0, start = from; bucket < buckets; start = from + ends[bucket++]) {
      if (from + ends[bucket] - start > 1) radixSort(rows, space, start, from + ends[bucket], depth + 1);
    }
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
  for (let i = from; i < to; i++) counts[((keys[i] - min) >>> shift) + 1]++;
}

/** Turns counts into running totals, and returns the largest count. */
function accumulate(counts: Int32Array, buckets: number): number {
  let longest = 0;
  let total = 0;
  for (let bucket = 1; bucket <= buckets; bucket++) {
    const count = counts[bucket];
    if (count > longest) longest = count;
    total = (total + count) | 0;
    counts[bucket] = total;
  }
  return longest;
}

function distribute(
  { keys, order }: KeyedRows,
  { keys: sortedKeys, order: sortedOrder }: KeyedRows,
  from: number,
  to: number,
  min: number,
  shift: number,
  next: Int32Array,
): void {
  for (let i = from; i < to; i++) {
    const key = keys[i];
    const at = next[(key - min) >>> shift]++;
    sortedKeys[at] = key;
    sortedOrder[at] = order[i];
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
