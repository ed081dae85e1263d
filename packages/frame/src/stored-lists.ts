// What the lists of Parquet, Arrow and JSON become: vectors if they can, and else arrays.

import { checkItemCount } from "./arrays/build";
import { unevenRow } from "./arrays/vectors";
import { type ArrayColumn, type Column, columnLength, innermostItems, isNumeric, type LongColumn } from "./column";
import { convertColumn } from "./convert-column";
import { attachListText, listTextOf } from "./source-text";
import { isMisfit } from "./stored";
import { clearFarTimes } from "./stored-values";
import { isArrayType, itemType, parseTypeName, type TypeName, typeName } from "./type-names";

/** The key under which a column's metadata notes what the format cannot say, such as `array<integer>`. */
export const NOTE_KEY = "tildeml";

export function innermostType(type: TypeName): TypeName {
  return isArrayType(type) ? innermostType(itemType(type)) : type;
}

/** The row that holds one of the {@link innermostItems}. */
export function rowOfItem(column: Column, item: number): number {
  if (column.type !== "array") return item;
  const place = rowOfItem(column.items, item);
  return column.offsets.findIndex((start) => start > place) - 1;
}

/** Makes the times that no `Date` holds missing, in a column or in its arrays. Returns how many there were. */
export function clearFarTimesIn(column: Column): number {
  const items = innermostItems(column);
  return items.type === "date" || items.type === "timestamp" ? clearFarTimes(items.values) : 0;
}

/** The type of arrays that a note states, if it does. */
export function notedArrayType(note: unknown): TypeName | undefined {
  const type = parseTypeName(note);
  return type && isArrayType(type) ? type : undefined;
}

/** What our writers note on arrays. Those that serve as text go on doing so, if they cannot be taken for vectors. */
export function arrayNote(column: Column): TypeName | undefined {
  const needsNote = column.type === "array" && (!listTextOf(column) || isNumeric(innermostItems(column).type));
  return needsNote ? typeName(column) : undefined;
}

function areSafe({ values }: LongColumn): boolean {
  const halves = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  for (let i = 0; i < values.length; i++) {
    // The high half settles all but a few.
    if (Math.abs(halves[2 * i + 1]) >= 2 ** 20 && !Number.isSafeInteger(Number(values[i]))) return false;
  }
  return true;
}

function couldBeVectors(lists: ArrayColumn): boolean {
  const { items } = lists;
  const holdsNumbers = items.type === "long" ? areSafe(items) : items.type === "double" || items.type === "integer";
  return holdsNumbers && !items.guessed && unevenRow(lists) < 0;
}

/** Another program may have changed the column and kept the note, so this undoes only what our writers do. */
function withNotedItems(name: string, lists: ArrayColumn, noted: TypeName): Column {
  const stored = typeName(lists);
  const isWritten = [noted.replace("integer", "long"), noted.replace("vector", "array<double>")].includes(stored);
  if (!isWritten || stored === noted) return lists;
  try {
    return convertColumn(name, lists, noted);
  } catch (error) {
    if (isMisfit(error)) return lists;
    throw error;
  }
}

/** What a file tells of its lists, besides their values. */
export interface ListFacts {
  /** The `schema`'s type for the column. */
  readonly wanted?: TypeName;
  /** What its metadata has under {@link NOTE_KEY}. */
  readonly note?: unknown;
}

/**
 * Lists that were just read, as vectors if they are equally long and hold only numbers, and if nothing says that they
 * are arrays. With a `wanted` type they are left for the caller to convert. Their memory may be used again.
 */
export function columnOfLists(name: string, lists: ArrayColumn, { wanted, note }: ListFacts): Column {
  if (wanted === "vector") return lists;
  const noted = notedArrayType(note);
  if (!wanted && !noted && couldBeVectors(lists)) return convertColumn(name, lists, "vector");
  for (let layer: Column = lists; layer.type === "array"; layer = layer.items)
    checkItemCount(columnLength(layer.items));
  if (wanted) return lists;
  return noted ? withNotedItems(name, lists, noted) : attachListText(lists, "fromItems");
}
