// `array_sort`. With a lambda it is a merge sort, in which all rows' comparisons of one round are computed together.
import { takeIndexes } from "@tildeml/core";
import { type Column, isNumeric, type NumberColumn, rowRange, takeRows, toDoubles } from "../../column";
import { typeError } from "../../expression/scope";
import type { FunctionTable } from "../../functions/define";
import type { ArrayCall, ArrayFunction } from "../array-call";
import { arrayColumn, rowsOfItems } from "../build";
import { lambdaArgument } from "../lambda";
import { sortItems } from "./sort";

/** Compares pairs of items, given by their positions. A negative result puts the one of `a` first. */
type Compare = (a: Int32Array, b: Int32Array) => Float64Array;

/** Visits each pair of neighbouring runs of `width` items: the left is from `from` to `middle`, the right up to `to`. */
function forEachPair(offsets: Int32Array, width: number, visit: (from: number, middle: number, to: number) => void) {
  for (let row = 1; row < offsets.length; row++) {
    for (let from = offsets[row - 1]; from + width < offsets[row]; from += 2 * width) {
      visit(from, from + width, Math.min(from + 2 * width, offsets[row]));
    }
  }
}

/** For each item of a left run, the first place in the right run whose item does not go before it. */
function searchRightRuns(offsets: Int32Array, order: Int32Array, width: number, compare: Compare): Int32Array {
  const low = new Int32Array(order.length);
  const high = new Int32Array(order.length);
  forEachPair(offsets, width, (from, middle, to) => {
    low.fill(middle, from, middle);
    high.fill(to, from, middle);
  });
  const isOpen = (at: number): boolean => low[at] < high[at];
  for (let open = rowRange(0, order.length).filter(isOpen); open.length > 0; open = open.filter(isOpen)) {
    const probes = open.map((at) => (low[at] + high[at]) >>> 1);
    const results = compare(takeIndexes(order, probes), takeIndexes(order, open));
    for (let i = 0; i < open.length; i++) {
      if (results[i] < 0) low[open[i]] = probes[i] + 1;
      else high[open[i]] = probes[i];
    }
  }
  return low;
}

function mergeRuns(offsets: Int32Array, order: Int32Array, width: number, compare: Compare): Int32Array {
  const places = searchRightRuns(offsets, order, width, compare);
  const merged = order.slice();
  forEachPair(offsets, width, (from, middle) => {
    for (let left = from, right = middle, at = from; left < middle; left++) {
      while (right < places[left]) merged[at++] = order[right++];
      merged[at++] = order[left];
    }
  });
  return merged;
}

function sortBy(call: ArrayCall): Column {
  if (!call.has(1)) return sortItems(call.arrays(0), false, false);
  const { offsets, items, missing } = call.everyRow(0);
  const lambda = lambdaArgument(call, 1, "(a, b) -> b - a");
  const rows = rowsOfItems(offsets);
  const compare: Compare = (a, b) => {
    const result = lambda.apply(takeIndexes(rows, a), [takeRows(items, a), takeRows(items, b)]);
    if (!isNumeric(result.column.type)) throw typeError(call.node, "a comparison that gives a number", result, "");
    const signs = toDoubles(result.column as NumberColumn);
    const gap = signs.findIndex(Number.isNaN);
    if (gap >= 0) throw call.error(rows[a[gap]], "the comparison gives a missing value.");
    return signs;
  };
  let longest = 0;
  for (let row = 0; row < missing.length; row++) longest = Math.max(longest, offsets[row + 1] - offsets[row]);
  let order = rowRange(0, rows.length);
  // The lambda is checked even if no array has two items.
  compare(new Int32Array(0), new Int32Array(0));
  for (let width = 1; width < longest; width *= 2) order = mergeRuns(offsets, order, width, compare);
  return arrayColumn(offsets, takeRows(items, order), missing);
}

export const SORT_BY: FunctionTable<ArrayFunction> = { array_sort: [1, 2, sortBy] };
