import { XorShift } from "@tildeml/core";
import { rowRange } from "../../column";
import { bucketRows, groupRows } from "../../keys/codes";
import { RowList } from "../../keys/row-list";
import type { Table } from "../../table";
import { Names } from "../resolve";

/** Keeps a share such as 0.7 × 10, which may be 6.999…, from counting as less than whole. */
const ROUNDING = 1e-9;

/** Fisher and Yates's shuffle, in place. */
function shuffle(items: Int32Array, random: XorShift): Int32Array {
  for (let i = items.length - 1; i > 0; i--) {
    const other = Math.floor(random.nextDouble() * (i + 1));
    const item = items[i];
    items[i] = items[other];
    items[other] = item;
  }
  return items;
}

/**
 * How many of a stratum's rows each part gets: its share, rounded down or up. The parts with the largest `shortfall`
 * from earlier strata are rounded up, so that many small strata do not all favour one part.
 */
function countsFor(rows: number, shares: readonly number[], shortfall: Float64Array): number[] {
  const counts = shares.map((share) => Math.floor(share * rows + ROUNDING));
  const remainders = shares.map((share, part) => share * rows - counts[part]);
  for (const [part, remainder] of remainders.entries()) shortfall[part] += remainder;
  const leftOver = rows - counts.reduce((sum, count) => sum + count);
  const hasRemainder = (part: number): number => Number(remainders[part] > ROUNDING);
  const byPriority = [...shares.keys()].sort(
    (a, b) => hasRemainder(b) - hasRemainder(a) || shortfall[b] - shortfall[a],
  );
  for (const part of byPriority.slice(0, leftOver)) {
    counts[part]++;
    shortfall[part]--;
  }
  return counts;
}

/** Splits the rows of each combination of `cols` into parts by `shares`, which add up to 1. Rows keep their order. */
export function splitStrata(table: Table, cols: readonly string[], shares: readonly number[], seed: bigint): Table[] {
  const names = new Names(table.names);
  const keys = cols.map((name) => table.column(names.get(name)));
  const strata = groupRows(keys, table.rows);
  const { starts, rows } = bucketRows(strata);
  const random = new XorShift(seed);
  const shortfall = new Float64Array(shares.length);
  const partOf = new Int32Array(table.rows);
  for (const stratum of shuffle(rowRange(0, strata.size), random)) {
    const stratumRows = shuffle(rows.subarray(starts[stratum], starts[stratum + 1]), random);
    let next = 0;
    for (const [part, count] of countsFor(stratumRows.length, shares, shortfall).entries()) {
      for (let i = 0; i < count; i++) partOf[stratumRows[next++]] = part;
    }
  }
  const parts = shares.map(() => new RowList(0));
  for (let row = 0; row < partOf.length; row++) parts[partOf[row]].push(row);
  return parts.map((part) => table.take(part.view()));
}
