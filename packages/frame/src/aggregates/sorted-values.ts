// Each set's values in rising order, as percentiles need them.
import { takeNumbers } from "@tildeml/core";
import { bucketRows } from "../keys/codes";
import type { Codes } from "../keys/pairs";
import { ranked } from "./ranked";
import { type RowSets, slide, spansOf } from "./row-sets";

/** Gets a set's number of values, and a function that gives the value at a place from 0. */
export type SortedVisitor = (set: number, count: number, valueAt: (place: number) => number) => void;

interface SortedGroups {
  readonly values: Float64Array;
  readonly starts: Int32Array;
  readonly sorted: Float64Array;
}

/** Caches the last sorted column of each grouping, so that several quantiles of one column sort it only once. */
const lastSorted = new WeakMap<Codes, SortedGroups>();

function sortWithin(groups: Codes, values: Float64Array): SortedGroups {
  const { starts, rows } = bucketRows(groups);
  const sorted = takeNumbers(values, rows);
  for (let group = 0; group < groups.size; group++) {
    if (starts[group + 1] - starts[group] > 1) sorted.subarray(starts[group], starts[group + 1]).sort();
  }
  return { values, starts, sorted };
}

function visitGroups(groups: Codes, values: Float64Array, visit: SortedVisitor): void {
  if (lastSorted.get(groups)?.values !== values) lastSorted.set(groups, sortWithin(groups, values));
  const { starts, sorted } = lastSorted.get(groups) as SortedGroups;
  let first = 0;
  const valueAt = (place: number): number => sorted[first + place];
  for (let group = 0; group < groups.size; group++) {
    first = starts[group];
    let count = starts[group + 1] - first;
    while (count > 0 && Number.isNaN(valueAt(count - 1))) count--;
    visit(group, count, valueAt);
  }
}

/** Counts the values of each rank in a Fenwick tree (1994), where a change or a search takes log n steps. */
function visitSliding(sets: RowSets, values: Float64Array, visit: SortedVisitor, frequencies?: Float64Array): void {
  const { ranks, rowOf, missing } = ranked({ type: "double", values });
  const tree = new Float64Array(rowOf.length + 1);
  const longestStep = 2 ** (31 - Math.clz32(tree.length));
  let count = 0;
  const change = (row: number, step: number): void => {
    const amount = frequencies ? step * (frequencies[row] || 0) : step;
    count += amount;
    for (let node = ranks[row] + 1; node < tree.length; node += node & -node) tree[node] += amount;
  };
  const valueAt = (place: number): number => {
    let rank = 0;
    let left = place;
    for (let step = longestStep; step > 0; step >>= 1) {
      if (rank + step >= tree.length || tree[rank + step] > left) continue;
      rank += step;
      left -= tree[rank];
    }
    return values[rowOf[rank]];
  };
  slide(spansOf(sets, missing), change, (set) => visit(set, count, valueAt));
}

/** Visits the sets in turn. Missing values are left out, and a row counts as often as its frequency says. */
export function visitSorted(
  sets: RowSets,
  values: Float64Array,
  visit: SortedVisitor,
  frequencies?: Float64Array,
): void {
  if ("codes" in sets && !frequencies) visitGroups(sets, values, visit);
  else visitSliding(sets, values, visit, frequencies);
}
