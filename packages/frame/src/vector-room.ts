// A vector leaves a table as a plain array, zeros and all. Running out of heap would end the process, so it is foreseen.
import { totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";
import { formatCount, plural, quote, TildemlError } from "@tildeml/core";
import { type Column, columnLength, MAX_LIST_LENGTH } from "./column";
import type { AnyColumn } from "./untyped";

const MB = 2 ** 20;
const NUMBER_BYTES = 8;
/** The heap's limit includes up to this much that is only for short-lived objects. */
const YOUNG_BYTES = 200 * MB;
/** Any heap has room for this much. */
const SMALL_BYTES = 8 * MB;

/** Whether this much is within about two thirds of the heap. */
function fitsHeap(bytes: number): boolean {
  if (bytes <= SMALL_BYTES) return true;
  // Bun's heap has no limit of its own.
  const limit = process.versions.bun ? totalmem() : getHeapStatistics().heap_size_limit;
  return bytes <= Math.max(limit / 4, ((limit - YOUNG_BYTES) * 2) / 3);
}

const widthOf = (column: AnyColumn): number => (column.type === "vector" ? column.block.width : 0);

/** Whether this many rows of the columns' vectors fit in the heap as arrays. */
export function vectorsFit(columns: readonly AnyColumn[], rows: number): boolean {
  const widths = columns.map(widthOf).filter((width) => width > 0);
  if (rows === 0 || widths.length === 0) return true;
  // An array is copied once while it is filled.
  const numbers = widths.reduce((sum, width) => sum + width * (rows + 1), 0);
  return fitsHeap(numbers * NUMBER_BYTES) && widths.every((width) => width <= MAX_LIST_LENGTH);
}

export function checkVectorsFit(names: readonly string[], columns: readonly AnyColumn[], rows: number): void {
  if (vectorsFit(columns, rows)) return;
  const width = columns.reduce((widest, column) => Math.max(widest, widthOf(column)), 0);
  const name = names[columns.findIndex((column) => widthOf(column) === width)];
  const fault = `Column ${quote(name)} has vectors of ${formatCount(width)} numbers`;
  const limit =
    width > MAX_LIST_LENGTH
      ? `and an array may have ${formatCount(MAX_LIST_LENGTH)}`
      : `and the JavaScript heap is too small for ${plural(rows, "row")} of them with their zeros`;
  const advice = "Take fewer rows or drop the column. show(), toArrow and the writers keep sparse vectors sparse.";
  throw new TildemlError("LIMIT_EXCEEDED", `${fault}, ${limit}. ${advice}`);
}

/** What V8 takes for a Date, a bigint and an empty array, with the pointer to each. */
const OBJECT_BYTES: Partial<Record<Column["type"], number>> = { date: 104, timestamp: 104, long: 32, array: 56 };

/** The heap that the items of a column's arrays take as JS values. */
function itemBytes(column: AnyColumn): number {
  if (column.type !== "array") return 0;
  const { items } = column;
  const each = (OBJECT_BYTES[items.type] ?? NUMBER_BYTES) + widthOf(items) * NUMBER_BYTES;
  return columnLength(items) * each + itemBytes(items);
}

/** Checks that all the columns' arrays fit in the heap at once. */
export function checkArraysFit(names: readonly string[], columns: readonly AnyColumn[]): void {
  const sizes = columns.map(itemBytes);
  if (fitsHeap(sizes.reduce((sum, bytes) => sum + bytes, 0))) return;
  const name = names[sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)))];
  const fault = `The JavaScript heap is too small for the arrays of column ${quote(name)}.`;
  throw new TildemlError("LIMIT_EXCEEDED", `${fault} Take fewer rows, or go through them with for…of.`);
}

/** The most items that V8 lets one list grow to, roughly. */
const MAX_GIVEN_ITEMS = 100_000_000;

/** Checks that one list can hold all the items of a column that is being made from JS arrays. */
export function checkItemsFit(name: string, count: number): void {
  // A list is copied as it grows.
  if (count <= MAX_GIVEN_ITEMS && fitsHeap(3 * count * NUMBER_BYTES)) return;
  const fault = `The arrays of column ${quote(name)} have ${formatCount(count)} items, too many to take in at once.`;
  throw new TildemlError("LIMIT_EXCEEDED", `${fault} Make several frames, and join them with union.`);
}

/** The heap that the most frugal fit takes for each feature. */
const FEATURE_BYTES = 64;

export function checkFeaturesFit(features: number, featureBytes: number = FEATURE_BYTES): void {
  if (fitsHeap(features * featureBytes)) return;
  const fault = `The JavaScript heap is too small for a model of ${plural(features, "feature")}.`;
  throw new TildemlError("LIMIT_EXCEEDED", `${fault} Use fewer, or start Node with a larger --max-old-space-size.`);
}
