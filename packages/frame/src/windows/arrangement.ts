import { type Column, isNumberColumn, takeRows } from "../column";
import { PartialOrder } from "../keys/partial-order";
import { type Ordering, refineOrder } from "../keys/sort";

/** The rows in a window's order. A row's position in that order is its place. */
export interface Arrangement {
  /** The row at each place. */
  readonly order: Int32Array;
  /** Each partition's first place, and last the number of rows. */
  readonly partitionStarts: Int32Array;
  /** 1 at each place whose row is a peer of the one before: equal in the keys of partition and order. It ends in an extra 0. */
  readonly tied: Uint8Array;
}

/** `tieBreakers` order the peers. */
export function arrange(
  rows: number,
  partitionBy: readonly Ordering[],
  orderBy: readonly Ordering[],
  tieBreakers: readonly Ordering[],
): Arrangement {
  const sorted = new PartialOrder(rows);
  refineOrder(sorted, partitionBy);
  const partitionStarts = new Int32Array(rows - Math.max(sorted.ties, 0) + 1);
  for (let i = 1; i < partitionStarts.length; i++)
    partitionStarts[i] = sorted.tied.indexOf(0, partitionStarts[i - 1] + 1);
  refineOrder(sorted, orderBy);
  const tied = sorted.tied.slice();
  refineOrder(sorted, tieBreakers);
  return { order: sorted.order, partitionStarts, tied };
}

/** Calls `visit` with each partition's first place, and the place after its last. */
export function eachPartition({ partitionStarts }: Arrangement, visit: (from: number, to: number) => void): void {
  for (let i = 1; i < partitionStarts.length; i++) visit(partitionStarts[i - 1], partitionStarts[i]);
}

/** The place after the last peer of the row at `place`. */
export function endOfPeers(tied: Uint8Array, place: number): number {
  let end = place + 1;
  while (tied[end] === 1) end++;
  return end;
}

/** Each row's place. */
export function placesOf({ order }: Arrangement): Int32Array {
  const places = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return places;
}

/** Turns a column with a value for each place into one with a value for each row. */
export function inRowOrder(arrangement: Arrangement, column: Column): Column {
  if (!isNumberColumn(column)) return takeRows(column, placesOf(arrangement));
  const { order } = arrangement;
  const from = column.values;
  const values = new Float64Array(order.length);
  for (let place = 0; place < order.length; place++) values[order[place]] = from[place];
  return { ...column, values };
}
