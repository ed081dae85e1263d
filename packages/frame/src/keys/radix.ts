/** Up to this many rows, insertion sort is faster than a radix pass. */
const MAX_INSERTION_SORT = 32;
const MAX_DIGIT_BITS = 11;

/**
 * Sorts ranges of `keys` stably, and reorders `order` to match. It distributes by the most significant digit first, so
 * that after one pass over a long range each bucket fits the cache.
 */
export class RadixSorter {
  readonly keys: Int32Array;
  private readonly spareKeys: Int32Array;
  private readonly spareOrder: Int32Array;
  /** A table of bucket ends for each depth of recursion. */
  private readonly tables: Int32Array[] = [];

  constructor(readonly order: Int32Array) {
    this.keys = new Int32Array(order.length);
    this.spareKeys = new Int32Array(order.length);
    this.spareOrder = new Int32Array(order.length);
  }

  sort(from: number, to: number, depth = 0): void {
    if (to - from <= MAX_INSERTION_SORT) {
      this.insertionSort(from, to);
      return;
    }
    const { keys } = this;
    let min = keys[from];
    let max = min;
    for (let i = from + 1; i < to; i++) {
      min = Math.min(min, keys[i]);
      max = Math.max(max, keys[i]);
    }
    if (min === max) return;
    const digitBits = Math.min(MAX_DIGIT_BITS, 32 - Math.clz32(to - from));
    const shift = Math.max(0, 32 - Math.clz32(max - min) - digitBits);
    const buckets = ((max - min) >>> shift) + 1;
    this.tables[depth] ??= new Int32Array(2 ** MAX_DIGIT_BITS + 1);
    const ends = this.tables[depth].fill(0, 0, buckets + 1);
    this.distribute(from, to, min, shift, ends, buckets);
    for (let bucket = 0, start = from; shift > 0 && bucket < buckets; start = from + ends[bucket++]) {
      if (from + ends[bucket] - start > 1) this.sort(start, from + ends[bucket], depth + 1);
    }
  }

  private distribute(from: number, to: number, min: number, shift: number, ends: Int32Array, buckets: number): void {
    const { keys, order, spareKeys, spareOrder } = this;
    for (let i = from; i < to; i++) ends[((keys[i] - min) >>> shift) + 1]++;
    for (let bucket = 1; bucket < buckets; bucket++) ends[bucket] += ends[bucket - 1];
    for (let i = from; i < to; i++) {
      const at = ends[(keys[i] - min) >>> shift]++;
      spareKeys[at] = keys[i];
      spareOrder[at] = order[i];
    }
    for (let i = from; i < to; i++) {
      keys[i] = spareKeys[i - from];
      order[i] = spareOrder[i - from];
    }
  }

  private insertionSort(from: number, to: number): void {
    const { keys, order } = this;
    for (let i = from + 1; i < to; i++) {
      const key = keys[i];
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
}
