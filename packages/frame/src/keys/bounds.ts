// Narrows a join's candidates by its inequalities, as in `w.time BETWEEN f.start AND f.end`, so that it need not try
// every pair of rows with the same key.
import { takeIndexes, takeNumbers } from "@tildeml/core";
import type { Candidates, Ranges } from "./candidates";
import { sortRows } from "./sort";

/** The two sides of an inequality, each with a number for the rows of its frame. */
export interface Bound {
  readonly left: Float64Array;
  readonly right: Float64Array;
}

/** A pair can pass only if the right value is at least the left one in `lower`, and at most that in `upper`. */
export interface Bounds {
  readonly lower?: Bound;
  readonly upper?: Bound;
}

/** Each key's candidates in rising order of these values, with the missing ones last. */
function sortedWithinKeys({ starts, rows }: Candidates, values: Float64Array): Int32Array {
  const keys = new Float64Array(rows.length);
  for (let code = 0; code + 1 < starts.length; code++) keys.fill(code, starts[code], starts[code + 1]);
  const orderings = [keys, takeNumbers(values, rows)].map((sortKey) => ({
    column: () => ({ type: "double", values: sortKey }) as const,
    descending: false,
    nullsFirst: false,
  }));
  return takeIndexes(rows, sortRows(orderings, rows.length));
}

/** For each place, the greatest value of its key up to there. */
function runningMaxima(values: Float64Array, starts: Int32Array): Float64Array {
  const maxima = new Float64Array(values.length);
  for (let code = 0; code + 1 < starts.length; code++) {
    let greatest = -Infinity;
    for (let at = starts[code]; at < starts[code + 1]; at++) {
      if (values[at] > greatest) greatest = values[at];
      maxima[at] = greatest;
    }
  }
  return maxima;
}

/** The first place from `from` up to `to` at which a test holds, given that it holds at all later ones. */
function firstWhere(from: number, to: number, holds: (at: number) => boolean): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Ranges that hold every pair within the bounds, and usually few others. The right rows are sorted for the upper bound.
 * The lower one may be on other values, such as the ends of periods, so it goes by their running maximum.
 */
export function withinBounds(found: Candidates, all: Ranges, { lower, upper }: Bounds): Ranges {
  const sortedBy = upper ?? lower;
  if (!sortedBy) return all;
  const rows = sortedWithinKeys(found, sortedBy.right);
  let { from, to } = all;
  if (upper) {
    const values = takeNumbers(upper.right, rows);
    to = to.map((end, row) => firstWhere(all.from[row], end, (at) => !(values[at] <= upper.left[row])));
  }
  if (lower) {
    const maxima = runningMaxima(takeNumbers(lower.right, rows), found.starts);
    from = from.map((start, row) => firstWhere(start, to[row], (at) => maxima[at] >= lower.left[row]));
  }
  return { from, to, rows };
}
