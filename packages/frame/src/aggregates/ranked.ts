import { type Column, missingMask } from "../column";
import { valueRanks } from "../keys/sort";

/** A column's distinct values, numbered from 0 in rising order. */
export interface Ranked {
  /** Each row's rank. */
  readonly ranks: Int32Array;
  /** For each rank, the first row that has it, or -1. */
  readonly rowOf: Int32Array;
  readonly missing: Uint8Array;
}

export function ranked(column: Column): Ranked {
  const ranks = valueRanks(column);
  const rowOf = new Int32Array(ranks.reduce((size, rank) => Math.max(size, rank + 1), 0)).fill(-1);
  for (let row = ranks.length - 1; row >= 0; row--) rowOf[ranks[row]] = row;
  return { ranks, rowOf, missing: missingMask(column) };
}

/** Each row's rank as a double, or NaN if its value is missing. */
export const rankValues = ({ ranks, missing }: Ranked): Float64Array =>
  new Float64Array(ranks).map((rank, row) => (missing[row] ? NaN : rank));
