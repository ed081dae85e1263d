import { type Column, missingMask } from "../column";
import { bucketRows } from "../keys/codes";
import type { Codes } from "../keys/pairs";

/** How many rows each group has, or with a column, how many values. */
export function counts({ codes, size }: Codes, column?: Column): Float64Array {
  const found = new Float64Array(size);
  const missing = column && missingMask(column);
  if (missing) for (let row = 0; row < codes.length; row++) found[codes[row]] += 1 - missing[row];
  else for (let row = 0; row < codes.length; row++) found[codes[row]]++;
  return found;
}

/** Adds in row order, as Spark does, so that the last digit agrees. A group without values gets NaN. */
export function sums({ codes, size }: Codes, values: Float64Array, averaged = false): Float64Array {
  const pairs = new Float64Array(2 * size);
  for (let row = 0; row < codes.length; row++) {
    if (Number.isNaN(values[row])) continue;
    pairs[2 * codes[row]] += values[row];
    pairs[2 * codes[row] + 1]++;
  }
  return new Float64Array(size).map((_, group) => {
    const count = pairs[2 * group + 1];
    return count === 0 ? NaN : pairs[2 * group] / (averaged ? count : 1);
  });
}

/** For each group, the row with the greatest value times `sign`, or -1. The first of equals wins. */
export function extremeRows({ codes, size }: Codes, values: Float64Array, sign: number): Int32Array {
  const rows = new Int32Array(size).fill(-1);
  const best = new Float64Array(size).fill(NaN);
  for (let row = 0; row < codes.length; row++) {
    const value = values[row] * sign;
    if (value <= best[codes[row]] || Number.isNaN(value)) continue;
    best[codes[row]] = value;
    rows[codes[row]] = row;
  }
  return rows;
}

/** For each group, its first or last row that is not `skipped`, or -1. */
export function firstOrLastRows({ codes, size }: Codes, last: boolean, skipped?: Uint8Array): Int32Array {
  const rows = new Int32Array(size).fill(-1);
  for (let row = 0; row < codes.length; row++) {
    if ((last || rows[codes[row]] < 0) && !skipped?.[row]) rows[codes[row]] = row;
  }
  return rows;
}

/** Computes a statistic from the sums of products of deviations from the means, over rows that have both values. */
export type MomentFormula = (count: number, xy: number, xx: number, yy: number) => number;

/** Welford's updates (1962), in the order of operations that gives Spark's last digit. */
export function secondMoments(
  { codes, size }: Codes,
  xs: Float64Array,
  ys: Float64Array,
  finish: MomentFormula,
): Float64Array {
  const state = new Float64Array(6 * size);
  const isOneColumn = xs === ys;
  for (let row = 0; row < codes.length; row++) {
    const x = xs[row];
    const y = ys[row];
    if (Number.isNaN(x) || Number.isNaN(y)) continue;
    const at = 6 * codes[row];
    const count = ++state[at];
    const dx = x - state[at + 1];
    state[at + 1] += dx / count;
    if (isOneColumn) state[at + 3] += dx * (dx - dx / count);
    else {
      const dy = y - state[at + 2];
      state[at + 2] += dy / count;
      state[at + 3] += dx * (y - state[at + 2]);
      state[at + 4] += dx * (x - state[at + 1]);
      state[at + 5] += dy * (y - state[at + 2]);
    }
  }
  return new Float64Array(size).map((_, group) => {
    const at = 6 * group;
    return state[at] === 0
      ? NaN
      : finish(state[at], state[at + 3], state[isOneColumn ? at + 3 : at + 4], state[isOneColumn ? at + 3 : at + 5]);
  });
}

interface Sorted {
  readonly values: Float64Array;
  readonly starts: Int32Array;
  readonly sorted: Float64Array;
}

/** Caches the last sorted column of each grouping, so that several quantiles of one column sort it only once. */
const lastSorted = new WeakMap<Codes, Sorted>();

function sortWithin(groups: Codes, values: Float64Array): Sorted {
  const { starts, rows } = bucketRows(groups);
  const sorted = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) sorted[i] = values[rows[i]];
  for (let group = 0; group < groups.size; group++) {
    if (starts[group + 1] - starts[group] > 1) sorted.subarray(starts[group], starts[group + 1]).sort();
  }
  return { values, starts, sorted };
}

/** Each group's quantile: interpolated between the two nearest values, or else the smallest value at or past it. */
export function quantiles(
  groups: Codes,
  values: Float64Array,
  probability: number,
  interpolated: boolean,
): Float64Array {
  if (lastSorted.get(groups)?.values !== values) lastSorted.set(groups, sortWithin(groups, values));
  const { starts, sorted } = lastSorted.get(groups) as Sorted;
  return new Float64Array(groups.size).map((_, group) => {
    const first = starts[group];
    let count = starts[group + 1] - first;
    while (count > 0 && Number.isNaN(sorted[first + count - 1])) count--;
    if (count === 0) return NaN;
    if (!interpolated) return sorted[first + Math.max(Math.ceil(probability * count) - 1, 0)];
    const position = (count - 1) * probability;
    const below = Math.floor(position);
    const above = Math.ceil(position);
    const low = sorted[first + below];
    const high = sorted[first + above];
    return low === high ? low : (above - position) * low + (position - below) * high;
  });
}
