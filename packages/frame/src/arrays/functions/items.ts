// Functions that read one item of an array, or its size.
import { type Block, plural } from "@tildeml/core";
import type { Column } from "../../column";
import { rowMask } from "../../expression/scope";
import type { FunctionTable } from "../../functions/define";
import { type ArrayCall, type ArrayFunction, FROM_ONE } from "../array-call";
import { beats, standInNumbers } from "../order";

/** The first argument, without making arrays of its vectors, which may be sparse and very long. */
function lengthsOf(call: ArrayCall) {
  const { column, rows } = call.inPlace(0);
  const mask = rowMask(column.missing);
  const placeOf = (row: number): number => (rows ? rows[row] : row & mask);
  const lengthAt = (row: number): number | null => {
    const place = placeOf(row);
    if (column.missing[place]) return null;
    return column.type === "vector" ? column.block.width : column.offsets[place + 1] - column.offsets[place];
  };
  return { column, placeOf, lengthAt };
}

function entryAt(block: Block, row: number, index: number): number {
  if (block.kind === "dense") return block.values[row * block.width + index];
  for (let at = block.offsets[row]; at < block.offsets[row + 1]; at++) {
    if (block.indices[at] === index) return block.values?.[at] ?? 1;
  }
  return 0;
}

/** With `base` 1, a negative position counts from the end. Without `advice`, one out of range gives a missing value. */
function item(base: 0 | 1, advice?: string): ArrayFunction {
  const run = (call: ArrayCall): Column => {
    const { column, placeOf, lengthAt } = lengthsOf(call);
    const positionAt = call.wholeNumbers(1);
    const indexAt = (row: number): number => {
      const length = lengthAt(row);
      if (length === null) return -1;
      const position = positionAt(row);
      if (position === null) return -1;
      if (base === 1 && position === 0) throw call.error(row, FROM_ONE);
      const index = base === 1 && position < 0 ? length + position : position - base;
      if (index >= 0 && index < length) return index;
      if (advice === undefined) return -1;
      throw call.error(row, `the array has ${plural(length, "item")}, counted from ${base}. ${advice}`);
    };
    if (column.type === "vector") {
      return call.scalars("double", (row) => {
        const index = indexAt(row);
        return index < 0 ? null : entryAt(column.block, placeOf(row), index);
      });
    }
    return call.oneItem(column.items, (row) => {
      const index = indexAt(row);
      return index < 0 ? -1 : column.offsets[placeOf(row)] + index;
    });
  };
  return [2, 2, run];
}

/** The greatest or the least item that is not missing. */
function extreme(sign: 1 | -1): ArrayFunction {
  const run = (call: ArrayCall): Column => {
    const lists = call.lists(0);
    const [numbers] = standInNumbers([lists.items], true);
    return call.oneItem(lists.items, (row) => {
      let best = -1;
      for (let at = lists.start(row), end = lists.end(row); at < end; at++) {
        if (beats(numbers, at, best, sign)) best = at;
      }
      return best;
    });
  };
  return [1, 1, run];
}

export const ITEMS: FunctionTable<ArrayFunction> = {
  getitem: item(0, "get gives a missing value instead."),
  get: item(0),
  element_at: item(1, "try_element_at gives a missing value instead."),
  try_element_at: item(1),
  "size cardinality array_size": [1, 1, (call) => call.scalars("integer", lengthsOf(call).lengthAt)],
  array_max: extreme(1),
  array_min: extreme(-1),
};
