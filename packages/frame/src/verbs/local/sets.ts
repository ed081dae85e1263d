import { groupRows } from "../../keys/codes";
import { RowList } from "../../keys/row-list";
import type { Table } from "../../table";
import type { SetStep } from "../step";
import { pairsByPosition, stacked } from "./union";

/** How often the result has a row that the two frames have so many times each. */
function timesKept({ verb, all }: SetStep<unknown>, inFirst: number, inSecond: number): number {
  if (verb === "intersect") return Math.min(inFirst, inSecond, all ? Infinity : 1);
  return all ? inFirst - inSecond : Number(inSecond === 0);
}

/** `except` and `intersect`. Missing values equal each other, and rows come in order of first sight, repeats together. */
export function compareRows(first: Table, second: Table, step: SetStep<unknown>): Table {
  const both = stacked(step.verb, first, second, pairsByPosition(step.verb, first, second));
  const { codes, size, firsts } = groupRows(both.columns, both.rows);
  const inFirst = new Int32Array(size);
  const inSecond = new Int32Array(size);
  for (let row = 0; row < first.rows; row++) inFirst[codes[row]]++;
  for (let row = first.rows; row < both.rows; row++) inSecond[codes[row]]++;
  const kept = new RowList(0);
  // The first frame's rows are numbered before those that only the second has.
  for (let group = 0; group < size && inFirst[group] > 0; group++) {
    for (let left = timesKept(step, inFirst[group], inSecond[group]); left > 0; left--) kept.push(firsts[group]);
  }
  return both.take(kept.view());
}
