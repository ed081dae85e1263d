// The simplest aggregates, on typed arrays. Each has a loop of its own, since a shared one would make a call for every row.
import type { Codes } from "../keys/pairs";
import { fold } from "./fold";
import type { RowSets } from "./row-sets";

/** How many rows each set has that are not `skipped`. */
export function counts(sets: RowSets, skipped?: Uint8Array): Float64Array {
  return fold(sets, {
    width: 1,
    add(state, slots, from, to) {
      if (skipped) for (let row = from; row < to; row++) state[slots[row]] += 1 - skipped[row];
      else for (let row = from; row < to; row++) state[slots[row]]++;
    },
    merge(state, at, later, laterAt) {
      state[at] += later[laterAt];
    },
    result: (state, at) => state[at],
  });
}

/** A set without values gets NaN. */
export function sums(sets: RowSets, values: Float64Array, averaged = false): Float64Array {
  return fold(sets, {
    width: 2,
    add(state, slots, from, to) {
      for (let row = from; row < to; row++) {
        if (Number.isNaN(values[row])) continue;
        state[2 * slots[row]] += values[row];
        state[2 * slots[row] + 1]++;
      }
    },
    merge(state, at, later, laterAt) {
      state[at] += later[laterAt];
      state[at + 1] += later[laterAt + 1];
    },
    result: (state, at) => (state[at + 1] === 0 ? NaN : state[at] / (averaged ? state[at + 1] : 1)),
  });
}

/** Combines each set's values by an associative operation, such as a product. A set without values gets NaN. */
export function reduced(sets: RowSets, values: Float64Array, combine: (a: number, b: number) => number): Float64Array {
  const include = (state: Float64Array, at: number, value: number): void => {
    state[at] = state[at + 1] === 0 ? value : combine(state[at], value);
    state[at + 1] = 1;
  };
  return fold(sets, {
    width: 2,
    add(state, slots, from, to) {
      for (let row = from; row < to; row++) if (!Number.isNaN(values[row])) include(state, 2 * slots[row], values[row]);
    },
    merge(state, at, later, laterAt) {
      if (later[laterAt + 1] !== 0) include(state, at, later[laterAt]);
    },
    result: (state, at) => (state[at + 1] === 0 ? NaN : state[at]),
  });
}

/** A loop without summaries, which makes the commonest case, `min` and `max` of groups, faster by a fifth or more. */
function firstExtremeRows({ codes, size }: Codes, values: Float64Array, sign: number): Int32Array {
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

/** For each set, the row with the greatest value times `sign`, or -1. Of equals, the first wins unless `lastWins`. */
export function extremeRows(sets: RowSets, values: Float64Array, sign: number, lastWins = false): Int32Array {
  if ("codes" in sets && !lastWins) return firstExtremeRows(sets, values, sign);
  // A summary is the best value so far, and its row plus 1.
  const rows = fold(sets, {
    width: 2,
    add(state, slots, from, to) {
      for (let row = from; row < to; row++) {
        const at = 2 * slots[row];
        const value = values[row] * sign;
        const best = state[at];
        const loses = (lastWins ? value < best : value <= best) && state[at + 1] !== 0;
        if (loses || Number.isNaN(value)) continue;
        state[at] = value;
        state[at + 1] = row + 1;
      }
    },
    merge(state, at, later, laterAt) {
      const loses = (lastWins ? later[laterAt] < state[at] : later[laterAt] <= state[at]) && state[at + 1] !== 0;
      if (loses || later[laterAt + 1] === 0) return;
      state[at] = later[laterAt];
      state[at + 1] = later[laterAt + 1];
    },
    result: (state, at) => state[at + 1] - 1,
  });
  return new Int32Array(rows);
}

/** For each set, its first or last row that is not `skipped`, or -1. */
export function firstOrLastRows(sets: RowSets, last: boolean, skipped?: Uint8Array): Int32Array {
  // A summary is the row plus 1.
  const rows = fold(sets, {
    width: 1,
    add(state, slots, from, to) {
      for (let row = from; row < to; row++) {
        if ((last || state[slots[row]] === 0) && !skipped?.[row]) state[slots[row]] = row + 1;
      }
    },
    merge(state, at, later, laterAt) {
      if (later[laterAt] !== 0 && (last || state[at] === 0)) state[at] = later[laterAt];
    },
    result: (state, at) => state[at] - 1,
  });
  return new Int32Array(rows);
}
