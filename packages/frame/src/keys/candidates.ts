// Tries a condition on the pairs of rows whose keys match.
import { takeIndexes } from "@tildeml/core";
import { rowRange } from "../column";

/** The positions of the pairs that meet a further condition. */
export type PairFilter = (left: Int32Array, right: Int32Array) => Int32Array;

/** How many pairs a condition is tried on at once, which bounds the memory of a join without keys. */
const PAIRS_PER_BATCH = 2 ** 16;

/** The right rows grouped by key. A left row with code c matches `rows` from `starts[c]` up to `starts[c + 1]`. */
export interface Candidates {
  readonly codes: Int32Array;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

/** The candidates of left row i are `rows` from `from[i]` up to `to[i]`. */
export interface Ranges {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly rows: Int32Array;
}

/** Each lookup has its own loop, so that the processor can wait for many cache misses at once. */
export function rangesOf({ codes, starts, rows }: Candidates): Ranges {
  return { from: takeIndexes(starts, codes), to: takeIndexes(starts.subarray(1), codes), rows };
}

/** Visits the pairs that pass, of these left rows with their candidates from the `first` up to the `end`. */
export function forEachPassing(
  { from, to, rows }: Ranges,
  leftRows: Int32Array,
  filter: PairFilter,
  visit: (left: number, right: number) => void,
  [first, end] = [0, rows.length],
): void {
  const lefts = new Int32Array(PAIRS_PER_BATCH);
  const rights = new Int32Array(PAIRS_PER_BATCH);
  let count = 0;
  const flush = (): void => {
    for (const i of filter(lefts.subarray(0, count), rights.subarray(0, count))) visit(lefts[i], rights[i]);
    count = 0;
  };
  for (let i = 0; i < leftRows.length; i++) {
    const row = leftRows[i];
    const stop = Math.min(from[row] + end, to[row]);
    for (let at = from[row] + first; at < stop; at++) {
      lefts[count] = row;
      rights[count++] = rows[at];
      if (count === PAIRS_PER_BATCH) flush();
    }
  }
  flush();
}

/** Marks the left rows that have a passing pair. Each round tries more candidates, for the rows that have none yet. */
export function markPassing(found: Ranges, filter: PairFilter, matched: Uint8Array): void {
  const { from, to } = found;
  const mark = (left: number): void => {
    matched[left] = 1;
  };
  let open = rowRange(0, from.length);
  let tried = 0;
  // There is one round even without rows, which finds the faults of the condition's types.
  do {
    const end = 2 * tried + 2;
    forEachPassing(found, open, filter, mark, [tried, end]);
    open = open.filter((row) => !matched[row] && from[row] + end < to[row]);
    tried = end;
  } while (open.length > 0);
}

/** Of each key's candidates, only one with the least value and one with the greatest. */
export function onlyExtremes({ codes, starts, rows }: Candidates, values: Float64Array): Candidates {
  const keptStarts = new Int32Array(starts.length);
  const kept = new Int32Array(rows.length);
  let count = 0;
  for (let code = 0; code + 1 < starts.length; code++) {
    let least = -1;
    let greatest = -1;
    for (let at = starts[code]; at < starts[code + 1]; at++) {
      const row = rows[at];
      if (Number.isNaN(values[row])) continue;
      if (least < 0 || values[row] < values[least]) least = row;
      if (greatest < 0 || values[row] > values[greatest]) greatest = row;
    }
    if (least >= 0) kept[count++] = least;
    if (greatest !== least) kept[count++] = greatest;
    keptStarts[code + 1] = count;
  }
  return { codes, starts: keptStarts, rows: kept };
}
