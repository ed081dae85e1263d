import { takeIndexes } from "@tildeml/core";
import { type Column, rowRange, rowsWhere, signs } from "../column";
import type { JoinKind } from "../verbs/step";
import { bucketRows, combine, keyCodes } from "./codes";
import type { Codes } from "./pairs";
import { checkRowCount, joinLists, RowList } from "./row-list";

export interface JoinKey {
  /** The left side's values, and then the right side's. */
  readonly column: Column;
  /** Whether missing matches missing. */
  readonly nullSafe: boolean;
}

/** The positions of the pairs that meet a further condition. */
export type PairFilter = (left: Int32Array, right: Int32Array) => Int32Array;

/** How many pairs a condition is tried on at once, which bounds the memory of a join without keys. */
const BATCH = 2 ** 16;

/** For each left row, the stretch of `rows` that has its keys. */
interface Candidates {
  readonly codes: Int32Array;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

function candidates(leftCount: number, rightCount: number, keys: readonly JoinKey[]): Candidates {
  const parts = keys.map(({ column }) => keyCodes(column));
  const { codes, size }: Codes =
    parts.length > 0 ? parts.reduce(combine) : { codes: new Int32Array(leftCount + rightCount), size: 1 };
  // Right rows with a missing key go to a bucket that no left row asks for.
  const right = codes.slice(leftCount);
  for (const [i, { codes: own }] of parts.entries()) {
    if (keys[i].nullSafe) continue;
    for (let row = 0; row < rightCount; row++) if (own[leftCount + row] === 0) right[row] = size;
  }
  return { codes: codes.subarray(0, leftCount), ...bucketRows({ codes: right, size: size + 1 }) };
}

/** The pairs of rows that a join gives, in the left side's order. -1 stands for no row. Semi and anti fill only the left. */
export function matchRows(
  leftCount: number,
  rightCount: number,
  keys: readonly JoinKey[],
  how: JoinKind,
  filter?: PairFilter,
): Int32Array[] {
  const found = candidates(leftCount, rightCount, keys);
  if (how === "semi" || how === "anti") {
    const { codes, starts } = found;
    const matched = new Uint8Array(leftCount);
    if (filter) forEachPassing(found, filter, (left) => matched.fill(1, left, left + 1));
    else for (let row = 0; row < leftCount; row++) matched[row] = +(starts[codes[row] + 1] > starts[codes[row]]);
    return [rowsWhere(matched, how === "semi" ? 1 : 0)];
  }
  const keepsLeft = how === "left" || how === "full";
  const [lefts, rights] = filter ? filteredPairs(found, filter, keepsLeft) : allPairs(found, keepsLeft);
  if (how !== "right" && how !== "full") return [lefts, rights];
  const matched = new Uint8Array(rightCount);
  for (let i = 0; i < rights.length; i++) if (rights[i] >= 0) matched[rights[i]] = 1;
  const alone = rowsWhere(matched, 0);
  return [joinLists(lefts, new Int32Array(alone.length).fill(-1)), joinLists(rights, alone)];
}

function allPairs({ codes, starts, rows }: Candidates, keepsLeft: boolean): Int32Array[] {
  const only = onlyRows(starts, rows);
  if (only) {
    const rights = takeIndexes(only, codes);
    if (keepsLeft || !rights.includes(-1)) return [rowRange(0, codes.length), rights];
    const lefts = rowsWhere(signs(rights), 0);
    return [lefts, takeIndexes(rights, lefts)];
  }
  // Looked up in loops of their own, so that the cache misses overlap.
  const [lefts, places] = spellOut(
    takeIndexes(starts, codes),
    takeIndexes(starts.subarray(1), codes),
    keepsLeft ? 1 : 0,
  );
  return [lefts, takeIndexes(rows, places)];
}

/** For each code its row or -1, if none has several, as in a look-up table. The last bucket is never asked for. */
function onlyRows(starts: Int32Array, rows: Int32Array): Int32Array | null {
  const only = new Int32Array(starts.length - 3);
  for (let code = 0; code < only.length; code++) {
    if (starts[code + 1] - starts[code] > 1) return null;
    only[code] = starts[code + 1] > starts[code] ? rows[starts[code]] : -1;
  }
  return only;
}

/** Pairs each row with every place of its stretch, and with -1 until it has at least `least` pairs. */
function spellOut(from: Int32Array, to: Int32Array, least: number): Int32Array[] {
  let total = 0;
  for (let row = 0; row < from.length; row++) total += Math.max(least, to[row] - from[row]);
  checkRowCount(total);
  const lefts = new Int32Array(total);
  const places = new Int32Array(total);
  for (let row = 0, next = 0; row < from.length; row++) {
    for (let at = from[row]; at < Math.max(to[row], from[row] + least); at++, next++) {
      lefts[next] = row;
      places[next] = at < to[row] ? at : -1;
    }
  }
  return [lefts, places];
}

function filteredPairs(found: Candidates, filter: PairFilter, keepsLeft: boolean): Int32Array[] {
  const lefts = new RowList(0);
  const rights = new RowList(0);
  let next = 0;
  const keepUpTo = (row: number): void => {
    for (; keepsLeft && next < row; next++) {
      lefts.push(next);
      rights.push(-1);
    }
    next = row + 1;
  };
  forEachPassing(found, filter, (left, right) => {
    keepUpTo(left);
    lefts.push(left);
    rights.push(right);
  });
  keepUpTo(found.codes.length);
  return [lefts.view(), rights.view()];
}

function forEachPassing(
  { codes, starts, rows }: Candidates,
  filter: PairFilter,
  visit: (left: number, right: number) => void,
): void {
  const lefts = new Int32Array(BATCH);
  const rights = new Int32Array(BATCH);
  let count = 0;
  const flush = (): void => {
    for (const i of filter(lefts.subarray(0, count), rights.subarray(0, count))) visit(lefts[i], rights[i]);
    count = 0;
  };
  for (let row = 0; row < codes.length; row++) {
    for (let at = starts[codes[row]]; at < starts[codes[row] + 1]; at++) {
      lefts[count] = row;
      rights[count++] = rows[at];
      if (count === BATCH) flush();
    }
  }
  flush();
}
