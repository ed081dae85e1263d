// What `columnFromCells` needs to know of JS lists.
import { isDate, isList, quote, TildemlError } from "@tildeml/core";
import { badCell, isMissingCell, type RowNumbers } from "../cells";
import { type ArrayColumn, type Column, cellAt } from "../column";
import { MAX_ARRAY_DEPTH } from "../type-names";
import { checkItemsFit } from "../vector-room";
import { offsetsOf } from "./build";

/** Whether lists are vectors: they hold numbers and have one length, or some are sparse vectors. */
export function areVectors(cells: ArrayLike<unknown>): boolean {
  let width: number | undefined;
  let allFit = true;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (isMissingCell(cell)) continue;
    if (!isList(cell)) return true;
    width ??= cell.length;
    allFit &&= cell.length === width && (!Array.isArray(cell) || cell.every(isNumberOrGap));
    allFit &&= typeof cell[0] !== "bigint";
  }
  return allFit;
}

const isNumberOrGap = (item: unknown): boolean => typeof item === "number" || item === null || item === undefined;

function nestsTooDeep(cell: unknown, depth: number): boolean {
  if (!Array.isArray(cell)) return false;
  return depth > MAX_ARRAY_DEPTH || cell.some((item) => nestsTooDeep(item, depth + 1));
}

/** An array column's parts, with the items still as JS values. */
export interface Unpacked extends Pick<ArrayColumn, "offsets" | "missing"> {
  readonly items: readonly unknown[];
}

/** `rows` is given for cells that are themselves items. */
export function unpackLists(name: string, cells: ArrayLike<unknown>, rows?: RowNumbers): Unpacked {
  const missing = new Uint8Array(cells.length);
  const offsets = offsetsOf(cells.length, (i) => {
    const cell = cells[i];
    // This also stops an array that holds itself.
    if (!rows && nestsTooDeep(cell, 1)) {
      const fault = `Column ${quote(name)}, row ${i + 1}: arrays nest at most ${MAX_ARRAY_DEPTH} deep.`;
      throw new TildemlError("LIMIT_EXCEEDED", fault);
    }
    if (isList(cell)) return cell.length;
    if (!isMissingCell(cell)) throw badCell(name, rows?.[i] ?? i, cell, "is not an array.");
    missing[i] = 1;
    return 0;
  });
  checkItemsFit(name, offsets[cells.length]);
  const items: unknown[] = [];
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i] as ArrayLike<unknown>;
    for (let at = 0; at < offsets[i + 1] - offsets[i]; at++) items.push(cell[at]);
  }
  return { offsets, missing, items };
}

function isSame(given: unknown, held: unknown): boolean {
  if (isDate(held)) return isDate(given);
  if (!Array.isArray(held)) return Object.is(given, held);
  return Array.isArray(given) && held.every((item, i) => isSame(given[i], item));
}

/**
 * Refuses lists that would not come back from their column as they went in, such as Buffers. A call that only passes
 * a column on must not change it.
 */
export function checkListsKept(name: string, cells: ArrayLike<unknown>, column: Column): void {
  for (let row = 0; row < cells.length; row++) {
    if (isMissingCell(cells[row]) || isSame(cells[row], cellAt(column, row))) continue;
    throw badCell(name, row, cells[row], "is not a plain array of one type, with null for a missing item.");
  }
}
