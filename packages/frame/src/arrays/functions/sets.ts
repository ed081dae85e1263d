// Functions that look for equal items.
import type { Column } from "../../column";
import type { FunctionTable } from "../../functions/define";
import { keyCodes } from "../../keys/codes";
import type { Codes } from "../../keys/pairs";
import type { ArrayCall, ArrayFunction, Pool } from "../array-call";
import { anyMissing, Lists } from "../lists";

/** The code of a missing item. */
const MISSING = 0;

function coded(call: ArrayCall, operands: readonly Lists[]): Pool & Codes {
  const pool = call.pool(operands);
  return { ...pool, ...keyCodes(pool.items) };
}

/** For a function of an array and a value to look for. `wantedAt` is MISSING where either is. */
function search(call: ArrayCall) {
  const { items, codes, lists } = coded(call, [call.lists(0), Lists.ofEach(call.arg(1))]);
  const [arrays, values] = lists;
  const wantedAt = (row: number): number => (arrays.isMissing(row) ? MISSING : codes[values.start(row)]);
  const indexOf = (row: number, code: number): number => {
    const start = arrays.start(row);
    for (let at = start, end = arrays.end(row); at < end; at++) if (codes[at] === code) return at - start;
    return -1;
  };
  return { items, codes, arrays, wantedAt, indexOf };
}

function contains(call: ArrayCall): Column {
  const { wantedAt, indexOf } = search(call);
  return call.scalars("boolean", (row) => {
    const wanted = wantedAt(row);
    if (wanted === MISSING) return null;
    if (indexOf(row, wanted) >= 0) return true;
    return indexOf(row, MISSING) >= 0 ? null : false;
  });
}

function position(call: ArrayCall): Column {
  const { wantedAt, indexOf } = search(call);
  return call.scalars("integer", (row) => (wantedAt(row) === MISSING ? null : indexOf(row, wantedAt(row)) + 1));
}

function remove(call: ArrayCall): Column {
  const { items, codes, arrays, wantedAt } = search(call);
  const isMissing = (row: number): boolean => wantedAt(row) === MISSING;
  return call.pick(items, isMissing, (row, picked) => {
    const unwanted = wantedAt(row);
    for (let at = arrays.start(row), end = arrays.end(row); at < end; at++) if (codes[at] !== unwanted) picked.push(at);
  });
}

/** The codes of one row's items. A code is marked with its row, so nothing needs clearing for the next. */
class CodeSet {
  private readonly marks: Int32Array;

  constructor(private readonly coding: Codes) {
    this.marks = new Int32Array(coding.size).fill(-1);
  }

  has(row: number, position: number): boolean {
    return this.marks[this.coding.codes[position]] === row;
  }

  hasMissing(row: number): boolean {
    return this.marks[MISSING] === row;
  }

  add(row: number, position: number): void {
    this.marks[this.coding.codes[position]] = row;
  }

  addAll(row: number, lists: Lists): void {
    for (let at = lists.start(row), end = lists.end(row); at < end; at++) this.add(row, at);
  }
}

const allLists = (call: ArrayCall): Lists[] => call.node.args.map((_, i) => call.lists(i));

/** The distinct items of all the arrays, in order of first appearance. */
function union(call: ArrayCall): Column {
  const pool = coded(call, allLists(call));
  const seen = new CodeSet(pool);
  return call.pick(pool.items, anyMissing(pool.lists), (row, picked) => {
    for (const lists of pool.lists) {
      for (let at = lists.start(row), end = lists.end(row); at < end; at++) {
        if (!seen.has(row, at)) picked.push(at);
        seen.add(row, at);
      }
    }
  });
}

/** The distinct items of the first array that the second has, or that it lacks. */
function compared(call: ArrayCall, inSecond: boolean): Column {
  const pool = coded(call, allLists(call));
  const [first, second] = pool.lists;
  const seen = new CodeSet(pool);
  const others = new CodeSet(pool);
  return call.pick(pool.items, anyMissing(pool.lists), (row, picked) => {
    others.addAll(row, second);
    for (let at = first.start(row), end = first.end(row); at < end; at++) {
      if (!seen.has(row, at) && others.has(row, at) === inSecond) picked.push(at);
      seen.add(row, at);
    }
  });
}

function overlap(call: ArrayCall): Column {
  const pool = coded(call, allLists(call));
  const [first, second] = pool.lists;
  const others = new CodeSet(pool);
  return call.scalars("boolean", (row) => {
    if (first.isMissing(row) || second.isMissing(row)) return null;
    if (first.length(row) === 0 || second.length(row) === 0) return false;
    others.addAll(row, second);
    let isUnknown = others.hasMissing(row);
    for (let at = first.start(row), end = first.end(row); at < end; at++) {
      if (pool.codes[at] === MISSING) isUnknown = true;
      else if (others.has(row, at)) return true;
    }
    return isUnknown ? null : false;
  });
}

export const SETS: FunctionTable<ArrayFunction> = {
  array_contains: [2, 2, contains],
  array_position: [2, 2, position],
  array_remove: [2, 2, remove],
  array_distinct: [1, 1, union],
  array_union: [2, 2, union],
  array_intersect: [2, 2, (call) => compared(call, true)],
  array_except: [2, 2, (call) => compared(call, false)],
  arrays_overlap: [2, 2, overlap],
};
