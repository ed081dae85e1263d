import { TildemlError } from "@tildeml/core";
import { type ArrayColumn, type Column, columnLength, takeRows } from "../../column";
import type { FunctionTable } from "../../functions/define";
import { sortRows } from "../../keys/sort";
import type { ArrayCall, ArrayFunction } from "../array-call";
import { arrayColumn, rowsOfItems } from "../build";

/** The positions of all rows' items, sorted at once: by their row, and then by their keys. */
function orderWithinRows(offsets: Int32Array, keys: Column, descending: boolean, nullsFirst: boolean): Int32Array {
  const rows: Column = { type: "integer", values: new Float64Array(rowsOfItems(offsets)) };
  const orderings = [
    { column: () => rows, descending: false, nullsFirst: true },
    { column: () => keys, descending, nullsFirst },
  ];
  return sortRows(orderings, columnLength(keys));
}

export function sortItems({ offsets, items, missing }: ArrayColumn, descending: boolean, nullsFirst: boolean): Column {
  return arrayColumn(offsets, takeRows(items, orderWithinRows(offsets, items, descending, nullsFirst)), missing);
}

function sortArray(call: ArrayCall): Column {
  const arrays = call.arrays(0);
  if (!call.has(1)) return sortItems(arrays, false, true);
  const order = call.arg(1);
  if (order.untypedNull) return takeRows(arrays, new Int32Array(columnLength(arrays)).fill(-1));
  if (order.column.type !== "boolean" || columnLength(order.column) > 1) {
    throw new TildemlError("INVALID_EXPRESSION", "sort_array takes true for rising order, or false for falling.");
  }
  const rises = order.column.values[0] === 1;
  return sortItems(arrays, !rises, rises);
}

function shuffle(call: ArrayCall): Column {
  if (call.has(1)) throw new TildemlError("INVALID_EXPRESSION", "shuffle with a seed is not supported.");
  const { offsets, items, missing } = call.everyRow(0);
  const draws: Column = { type: "double", values: new Float64Array(columnLength(items)).map(Math.random) };
  return arrayColumn(offsets, takeRows(items, orderWithinRows(offsets, draws, false, true)), missing);
}

export const SORT: FunctionTable<ArrayFunction> = { sort_array: [1, 2, sortArray], shuffle: [1, 2, shuffle] };
