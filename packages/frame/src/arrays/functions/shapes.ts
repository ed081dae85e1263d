// Functions that make arrays of values, or of parts of other arrays.
import {
  type ArrayColumn,
  type Column,
  columnLength,
  holdsLists,
  missingColumn,
  missingMask,
  untypedNulls,
} from "../../column";
import { unify } from "../../expression/coerce";
import { typeError } from "../../expression/scope";
import type { FunctionTable } from "../../functions/define";
import { type ArrayCall, type ArrayFunction, FROM_ONE, type Pool, pushRange } from "../array-call";
import { checkItemCount, offsetsOf } from "../build";
import { anyMissing, Lists } from "../lists";
import { asArrays } from "../vectors";

/** The position that gives a missing item. */
const GAP = -1;

/** Each row's arrays, end to end. */
export function joinLists(call: ArrayCall, { items, lists }: Pool): ArrayColumn {
  // This refuses too large a result before it takes any memory.
  offsetsOf(call.rows, (row) => lists.reduce((sum, one) => sum + one.length(row), 0));
  return call.pick(items, anyMissing(lists), (row, picked) => {
    for (const one of lists) pushRange(picked, one.start(row), one.end(row));
  });
}

function array(call: ArrayCall): Column {
  const values = call.node.args.map((_, i) => Lists.ofEach(call.arg(i)));
  return joinLists(call, values.length > 0 ? call.pool(values, unify) : { items: untypedNulls(0), lists: [] });
}

function repeat(call: ArrayCall): Column {
  const values = Lists.ofEach(call.arg(0));
  const countAt = call.wholeNumbers(1);
  offsetsOf(call.rows, (row) => Math.max(countAt(row) ?? 0, 0));
  return call.pick(
    values.items,
    (row) => countAt(row) === null,
    (row, picked) => {
      for (let left = countAt(row) as number; left > 0; left--) picked.push(values.start(row));
    },
  );
}

/** A position beyond either end pads the array with missing items. */
function insert(call: ArrayCall): Column {
  const { items, lists } = call.pool([call.lists(0), Lists.ofEach(call.arg(2))]);
  const [arrays, values] = lists;
  const positionAt = call.wholeNumbers(1);
  const isMissing = (row: number): boolean => arrays.isMissing(row) || positionAt(row) === null;
  return call.pick(items, isMissing, (row, picked) => {
    const position = positionAt(row) as number;
    if (position === 0) throw call.error(row, FROM_ONE);
    checkItemCount(picked.length + Math.abs(position));
    const length = arrays.length(row);
    const index = position > 0 ? position - 1 : length + position + 1;
    const split = arrays.start(row) + Math.min(Math.max(index, 0), length);
    pushRange(picked, arrays.start(row), split);
    for (let i = length; i < index; i++) picked.push(GAP);
    picked.push(values.start(row));
    for (let i = index; i < 0; i++) picked.push(GAP);
    pushRange(picked, split, arrays.end(row));
  });
}

function slice(call: ArrayCall): Column {
  const lists = call.lists(0);
  const positionAt = call.values<number>(1, "integer");
  const countAt = call.values<number>(2, "integer");
  const isMissing = (row: number): boolean => lists.isMissing(row) || positionAt(row) === null || countAt(row) === null;
  return call.pick(lists.items, isMissing, (row, picked) => {
    const position = positionAt(row) as number;
    const count = countAt(row) as number;
    if (position === 0) throw call.error(row, FROM_ONE);
    if (count < 0) throw call.error(row, "the length must not be negative.");
    const from = position > 0 ? lists.start(row) + position - 1 : lists.end(row) + position;
    if (from >= lists.start(row)) pushRange(picked, from, Math.min(from + count, lists.end(row)));
  });
}

function compact(call: ArrayCall): Column {
  const lists = call.lists(0);
  const missing = missingMask(lists.items);
  return call.pick(lists.items, anyMissing([lists]), (row, picked) => {
    for (let at = lists.start(row), end = lists.end(row); at < end; at++) if (!missing[at]) picked.push(at);
  });
}

function flatten(call: ArrayCall): Column {
  const outer = call.lists(0);
  const { itemsArg } = outer;
  const items = itemsArg.untypedNull ? missingColumn("array", columnLength(outer.items)) : outer.items;
  if (!holdsLists(items)) throw typeError(call.node, "an array of arrays", outer, "");
  const inner = asArrays(items);
  const isMissing = (row: number): boolean =>
    outer.isMissing(row) || inner.missing.subarray(outer.start(row), outer.end(row)).includes(1);
  return call.pick(inner.items, isMissing, (row, picked) => {
    pushRange(picked, inner.offsets[outer.start(row)], inner.offsets[outer.end(row)]);
  });
}

export const SHAPES: FunctionTable<ArrayFunction> = {
  array: [0, Infinity, array],
  array_repeat: [2, 2, repeat],
  array_append: [2, 2, (call) => joinLists(call, call.pool([call.lists(0), Lists.ofEach(call.arg(1))]))],
  array_prepend: [2, 2, (call) => joinLists(call, call.pool([Lists.ofEach(call.arg(1)), call.lists(0)]))],
  array_insert: [3, 3, insert],
  array_compact: [1, 1, compact],
  slice: [3, 3, slice],
  flatten: [1, 1, flatten],
};
