// A vector leaves a table as a plain array, zeros and all. Running out of heap would end the process, so it is foreseen.
import { totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";
import { formatCount, plural, quote, TildemlError } from "@tildeml/core";
import type { AnyColumn } from "./untyped";

const MB = 2 ** 20;
const NUMBER_BYTES = 8;
/** V8 keeps a longer array as a hash table, which takes many times the memory. */
const MAX_WIDTH = 2 ** 25;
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
  return fitsHeap(numbers * NUMBER_BYTES) && widths.every((width) => width <= MAX_WIDTH);
}

export function checkVectorsFit(names: readonly string[], columns: readonly AnyColumn[], rows: number): void {
  if (vectorsFit(columns, rows)) return;
  const width = columns.reduce((widest, column) => Math.max(widest, widthOf(column)), 0);
  const name = names[columns.findIndex((column) => widthOf(column) === width)];
  const fault = `Column ${quote(name)} has vectors of ${formatCount(width)} numbers`;
  const limit =
    width > MAX_WIDTH
      ? `and an array may have ${formatCount(MAX_WIDTH)}`
      : `and the JavaScript heap is too small for ${plural(rows, "row")} of them with their zeros`;
  const advice = "Take fewer rows or drop the column. show(), toArrow and the writers keep sparse vectors sparse.";
  throw new TildemlError("LIMIT_EXCEEDED", `${fault}, ${limit}. ${advice}`);
}

/** The heap that the most frugal fit takes for each feature. */
const FEATURE_BYTES = 64;

export function checkFeaturesFit(features: number, featureBytes: number = FEATURE_BYTES): void {
  if (fitsHeap(features * featureBytes)) return;
  const fault = `The JavaScript heap is too small for a model of ${plural(features, "feature")}.`;
  throw new TildemlError("LIMIT_EXCEEDED", `${fault} Use fewer, or start Node with a larger --max-old-space-size.`);
}
