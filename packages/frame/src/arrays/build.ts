// Building array columns, and finding one's way in them.
import { formatCount, TildemlError } from "@tildeml/core";
import type { ArrayColumn, Column } from "../column";
import { MAX_ARRAY_DEPTH } from "../type-names";

/** The most items that all the arrays of one column may have together. */
export const MAX_ITEMS = 200_000_000;

export function checkItemCount(count: number): void {
  if (count <= MAX_ITEMS) return;
  const fault = `The arrays of one column hold at most ${formatCount(MAX_ITEMS)} items in all.`;
  throw new TildemlError("LIMIT_EXCEEDED", `${fault} Take fewer rows, or shorter arrays.`);
}

export function checkArrayDepth(depth: number): void {
  if (depth > MAX_ARRAY_DEPTH) throw new TildemlError("LIMIT_EXCEEDED", `Arrays nest at most ${MAX_ARRAY_DEPTH} deep.`);
}

/** The offsets of arrays that have these lengths. */
export function offsetsOf(rows: number, lengthAt: (row: number) => number): Int32Array {
  const offsets = new Int32Array(rows + 1);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    count += lengthAt(row);
    checkItemCount(count);
    offsets[row + 1] = count;
  }
  return offsets;
}

const depthOf = (column: Column): number => (column.type === "array" ? 1 + depthOf(column.items) : 0);

/** An array column. Without `missing`, no row is. */
export function arrayColumn(offsets: Int32Array, items: Column, missing?: Uint8Array): ArrayColumn {
  checkArrayDepth(1 + depthOf(items));
  return { type: "array", offsets, items, missing: missing ?? new Uint8Array(offsets.length - 1) };
}

/** For each item, the row that it is in. */
export function rowsOfItems(offsets: Int32Array): Int32Array {
  const rows = new Int32Array(offsets[offsets.length - 1]);
  for (let row = 0, item = 0; item < rows.length; row++) {
    for (const end = offsets[row + 1]; item < end; item++) rows[item] = row;
  }
  return rows;
}

/** Where the items of the listed rows lie, and the offsets that those rows then have. Row -1 has no items. */
export function itemsOfRows(from: Int32Array, rows: Int32Array): { offsets: Int32Array; positions: Int32Array } {
  const offsets = offsetsOf(rows.length, (i) => (rows[i] < 0 ? 0 : from[rows[i] + 1] - from[rows[i]]));
  const positions = new Int32Array(offsets[rows.length]);
  for (let i = 0, at = 0; at < positions.length; i++) {
    if (rows[i] < 0) continue;
    for (let item = from[rows[i]]; at < offsets[i + 1]; item++) positions[at++] = item;
  }
  return { offsets, positions };
}
