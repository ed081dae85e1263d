import { takeIndexes } from "@tildeml/core";
import { type Column, negativeMask, rowRange, rowsWhere } from "../column";
import type { JoinKind } from "../verbs/step";
import { type Bounds, withinBounds } from "./bounds";
import {
  type Candidates,
  forEachPassing,
  markPassing,
  onlyExtremes,
  type PairFilter,
  type Ranges,
  rangesOf,
} from "./candidates";
import { bucketRows, combine, keyCodes } from "./codes";
import type { Codes } from "./pairs";
import { checkRowCount, joinLists, RowList } from "./row-list";

export interface JoinKey {
  /** The left side's values, and then the right side's. */
  readonly column: Column;
  /** Whether missing matches missing. */
  readonly nullSafe: boolean;
}

/** A further condition. */
interface PairTest {
  readonly passing: PairFilter;
  /** If it compares with these right values, a row that has a match has one in the least or the greatest of them. */
  readonly compared?: Float64Array;
  /** Asked for only if there are many pairs to try. */
  bounds(): Bounds;
}

/** With fewer pairs for each row of the two sides, trying them all is as quick as sorting. */
const MIN_PAIRS_TO_NARROW = 8;

function countPairs({ from, to }: Ranges, minForEachRow = 0): number {
  let total = 0;
  for (let row = 0; row < from.length; row++) total += Math.max(minForEachRow, to[row] - from[row]);
  return total;
}

/** The pairs on which a condition must be tried. */
function pairsToTry(found: Candidates, test: PairTest): Ranges {
  if (test.compared) return rangesOf(onlyExtremes(found, test.compared));
  const all = rangesOf(found);
  const areMany = countPairs(all) > MIN_PAIRS_TO_NARROW * (found.codes.length + found.rows.length);
  return areMany ? withinBounds(found, all, test.bounds()) : all;
}

function candidates(leftCount: number, rightCount: number, keys: readonly JoinKey[]): Candidates {
  // Without right rows there is nothing to look up.
  const parts = (rightCount > 0 ? keys : []).map(({ column }) => keyCodes(column));
  const { codes, size }: Codes =
    parts.length > 0 ? parts.reduce(combine) : { codes: new Int32Array(leftCount + rightCount), size: 1 };
  // Right rows with a missing key go to a bucket that no left row asks for.
  const right = codes.slice(leftCount);
  for (const [i, { codes: codesOfKey }] of parts.entries()) {
    if (keys[i].nullSafe) continue;
    for (let row = 0; row < rightCount; row++) if (codesOfKey[leftCount + row] === 0) right[row] = size;
  }
  return { codes: codes.subarray(0, leftCount), ...bucketRows({ codes: right, size: size + 1 }) };
}

/**
 * The pairs of rows that a join gives, in the left side's order. -1 stands for no row. Semi and anti fill only the
 * left.
 */
export function matchRows(
  leftCount: number,
  rightCount: number,
  keys: readonly JoinKey[],
  how: JoinKind,
  test?: PairTest,
): Int32Array[] {
  const found = candidates(leftCount, rightCount, keys);
  if (how === "semi" || how === "anti") {
    const { codes, starts } = found;
    const matched = new Uint8Array(leftCount);
    if (test) markPassing(pairsToTry(found, test), test.passing, matched);
    else for (let row = 0; row < leftCount; row++) matched[row] = +(starts[codes[row] + 1] > starts[codes[row]]);
    return [rowsWhere(matched, how === "semi" ? 1 : 0)];
  }
  const keepsLeft = how === "left" || how === "full";
  const [lefts, rights] = test ? filteredPairs(found, test, keepsLeft) : allPairs(found, keepsLeft);
  if (how !== "right" && how !== "full") return [lefts, rights];
  const matched = new Uint8Array(rightCount);
  for (let i = 0; i < rights.length; i++) if (rights[i] >= 0) matched[rights[i]] = 1;
  const unmatched = rowsWhere(matched, 0);
  return [joinLists(lefts, new Int32Array(unmatched.length).fill(-1)), joinLists(rights, unmatched)];
}

function allPairs(found: Candidates, keepsLeft: boolean): Int32Array[] {
  const { codes, starts, rows } = found;
  const uniqueRows = uniqueRowByCode(starts, rows);
  if (uniqueRows) {
    const rights = takeIndexes(uniqueRows, codes);
    if (keepsLeft || !rights.includes(-1)) return [rowRange(0, codes.length), rights];
    const lefts = rowsWhere(negativeMask(rights), 0);
    return [lefts, takeIndexes(rights, lefts)];
  }
  const [lefts, positions] = expandRanges(rangesOf(found), keepsLeft ? 1 : 0);
  return [lefts, takeIndexes(rows, positions)];
}

/** Each code's one row or -1; or null if some code has several rows. The last bucket (missing keys) is left out. */
function uniqueRowByCode(starts: Int32Array, rows: Int32Array): Int32Array | null {
  const uniqueRows = new Int32Array(starts.length - 3);
  for (let code = 0; code < uniqueRows.length; code++) {
    if (starts[code + 1] - starts[code] > 1) return null;
    uniqueRows[code] = starts[code + 1] > starts[code] ? rows[starts[code]] : -1;
  }
  return uniqueRows;
}

/** Pairs each row with every position in its range. A row with fewer than `minPairs` pairs is padded with -1. */
function expandRanges(ranges: Ranges, minPairs: number): Int32Array[] {
  const { from, to } = ranges;
  const total = countPairs(ranges, minPairs);
  checkRowCount(total);
  const lefts = new Int32Array(total);
  const positions = new Int32Array(total);
  for (let row = 0, next = 0; row < from.length; row++) {
    for (let at = from[row]; at < Math.max(to[row], from[row] + minPairs); at++, next++) {
      lefts[next] = row;
      positions[next] = at < to[row] ? at : -1;
    }
  }
  return [lefts, positions];
}

/** Puts the right rows of each left row back in their frame's order. */
function sortEachRun(lefts: Int32Array, rights: Int32Array): void {
  for (let from = 0, to = 1; from < lefts.length; from = to++) {
    while (to < lefts.length && lefts[to] === lefts[from]) to++;
    if (to - from > 1) rights.subarray(from, to).sort();
  }
}

function filteredPairs(found: Candidates, test: PairTest, keepsLeft: boolean): Int32Array[] {
  const ranges = pairsToTry(found, test);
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
  forEachPassing(ranges, rowRange(0, found.codes.length), test.passing, (left, right) => {
    keepUpTo(left);
    lefts.push(left);
    rights.push(right);
  });
  keepUpTo(found.codes.length);
  if (ranges.rows !== found.rows) sortEachRun(lefts.view(), rights.view());
  return [lefts.view(), rights.view()];
}
