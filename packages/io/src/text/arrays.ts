// Arrays from cells that are JSON lists. Their items are typed as the cells of a column are.
import { messageOf } from "@tildeml/core";
import {
  type ArrayType,
  arrayColumn,
  attachListText,
  type Column,
  convertColumn,
  innermostType,
  isMisfit,
  parseInstant,
  rowOfItem,
  type TypeName,
  takeRows,
  untypedNulls,
} from "@tildeml/frame";
import type { CellStore } from "./cell-store";
import { asVectors, type ColumnOrBadEntry } from "./convert";
import { type Lists, splitLists } from "./lists";
import { NumberReader } from "./numbers";
import { RawColumn } from "./raw-column";

/** Gives a column the type that its options state. */
type Convert = (column: RawColumn, type: TypeName) => ColumnOrBadEntry;

const NOT_FINITE = ["NaN", "Infinity", "-Infinity"];

/** Only the ISO forms are taken for times. The others would need a guess at the order of day and month. */
function typeOfTexts(store: CellStore): TypeName {
  let type: TypeName = "date";
  for (let entry = 0; entry < store.entries; entry++) {
    const text = store.text(entry);
    if (!/^[+-]?\d{4,}-\d\d-\d\d/.test(text) || Number.isNaN(parseInstant(text))) return "string";
    if (text.includes(":")) type = "timestamp";
  }
  return type;
}

/** The type of the items, or nothing if they are of mixed kinds. JSON has a number that is not finite as text. */
function typeOfItems(store: CellStore): TypeName | undefined {
  const { bytes, offsets, entries } = store;
  const quoted = store.quoted.subarray(0, entries);
  if (!quoted.includes(0)) return typeOfTexts(store);
  if (quoted.every((isQuoted, entry) => !isQuoted && /^(true|false)$/.test(store.text(entry)))) return "boolean";
  const reader = new NumberReader(".", "");
  let hasNotFinite = false;
  for (let entry = 0; entry < entries; entry++) {
    if (!quoted[entry] && !Number.isNaN(reader.read(bytes, offsets[entry], offsets[entry + 1]))) continue;
    if (!NOT_FINITE.includes(store.text(entry))) return undefined;
    hasNotFinite = true;
  }
  if (reader.sawFraction || hasNotFinite) return "double";
  return reader.sawUnsafeInteger ? "long" : "integer";
}

/** The items within their lists, with a row for each entry of the column's store. */
function withinLists({ layers }: Lists, items: Column, itemCount: number): Column {
  let count = itemCount;
  return layers.reduceRight((inner: Column, { starts, missing }) => {
    const offsets = new Int32Array(missing.length + 1);
    offsets.set(starts.toArray());
    offsets[missing.length] = count;
    count = missing.length;
    return arrayColumn(offsets, inner, missing.toArray());
  }, items);
}

function typedArrays(column: RawColumn, lists: Lists, type: TypeName | undefined, convert: Convert): ColumnOrBadEntry {
  const { source, name, store, parseOptions } = column;
  const { rows } = lists.items;
  const entryOf = (item: number): number => rowOfItem(withinLists(lists, untypedNulls(0), rows), item);
  const cells = new RawColumn(source, name, lists.items, {
    types: new Map(type && [[name, type]]),
    dec: ".",
    thousands: "",
    dateFormat: parseOptions.dateFormat,
    nullValues: type === "double" ? ["NaN"] : [],
    quotes: "json",
    placeOf: (item) => parseOptions.placeOf(store.firstRow(entryOf(item))),
  });
  const items = type ? convert(cells, type) : untypedNulls(rows);
  if (typeof items === "number") return entryOf(lists.items.firstRow(items));
  return takeRows(withinLists(lists, items, rows), column.codes);
}

/** The lists as arrays of whatever they hold, or nothing if that is objects or values of mixed kinds. */
function guessArrays(column: RawColumn, convert: Convert): Column | undefined {
  const lists = splitLists(column);
  if (typeof lists === "number") return undefined;
  const type = lists.items.entries > 0 ? typeOfItems(lists.items) : undefined;
  if (!type && lists.items.entries > 0) return undefined;
  const arrays = typedArrays(column, lists, type, convert);
  return typeof arrays === "number" ? undefined : arrays;
}

/** Vectors if the lists fit those, and otherwise arrays, which serve as the text that they were written as. */
export function guessLists(column: RawColumn, convert: Convert): ColumnOrBadEntry {
  const vectors = asVectors(column);
  const arrays = typeof vectors === "number" && guessArrays(column, convert);
  return arrays ? attachListText(arrays, column.asText()) : vectors;
}

export function asArrays(column: RawColumn, type: ArrayType, convert: Convert): ColumnOrBadEntry {
  const plainType = type.replace("vector", "array<double>") as ArrayType;
  const lists = splitLists(column, plainType.split("<").length - 1);
  const arrays = typeof lists === "number" ? lists : typedArrays(column, lists, innermostType(plainType), convert);
  // Sparse vectors are not lists, but have their numbers too.
  const read = typeof arrays === "number" && type === "array<double>" ? convert(column, "vector") : arrays;
  if (typeof read === "number") return arrays;
  try {
    return convertColumn(column.name, read, type);
  } catch (error) {
    throw isMisfit(error) ? column.source.fault(messageOf(error)) : error;
  }
}
