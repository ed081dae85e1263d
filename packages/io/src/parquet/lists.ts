// Lists of plain values, and lists of such lists, from the levels of their one leaf.
import { formatCount, quote, TildemlError } from "@tildeml/core";
import { type ArrayColumn, arrayColumn, type Column, MAX_ARRAY_DEPTH, takeRows, untypedNulls } from "@tildeml/frame";
import type { LeafStore } from "./decode/leaf-store";
import { type Finishing, leafColumn } from "./leaf-column";
import type { Shape } from "./shape";
import { isNullType } from "./types";

const MAX_ENTRIES = 2 ** 31 - 1;

export function checkEntryCount({ name, length }: LeafStore): void {
  if (length <= MAX_ENTRIES) return;
  throw new TildemlError("LIMIT_EXCEEDED", `Column ${quote(name)} holds more than ${formatCount(MAX_ENTRIES)} values.`);
}

/** The list and those within it, from the outermost, and what the innermost holds. */
function unwrap(shape: Shape): { lists: Shape[]; entry: Shape } {
  const lists: Shape[] = [];
  let entry = shape;
  for (; entry.kind === "list"; entry = entry.entry) lists.push(entry);
  return { lists, entry };
}

export function isPlainList(shape: Shape): boolean {
  const { lists, entry } = unwrap(shape);
  return entry.kind === "value" && lists.length > 0 && lists.length <= MAX_ARRAY_DEPTH;
}

/** The lists that lie within `depth` others. An entry opens a list, or adds an item, if it repeats no deeper one. */
function listsAt(
  { definitions, repetitions, length, name }: LeafStore,
  lists: readonly Shape[],
  depth: number,
  count: number,
): Pick<ArrayColumn, "offsets" | "missing"> {
  const { definition } = lists[depth];
  const existsFrom = depth === 0 ? 0 : lists[depth - 1].definition + 1;
  const offsets = new Int32Array(count + 1);
  const missing = new Uint8Array(count);
  let list = 0;
  let items = 0;
  let hasItems = false;
  for (let at = 0; at < length; at++) {
    const repetition = repetitions[at];
    const level = definitions[at];
    if (repetition <= depth) {
      hasItems = level > definition;
      if (level < existsFrom) continue;
      offsets[list] = items;
      missing[list++] = Number(level < definition);
      if (hasItems) items++;
    } else if (!hasItems || level <= definition) {
      throw new Error(`column ${quote(name)} has levels that add to a list which is missing or empty`);
    } else if (repetition === depth + 1) items++;
  }
  offsets[count] = items;
  return { offsets, missing };
}

/** The entries that are items. The others only mark a list that is missing or empty. */
function itemEntries({ definitions }: LeafStore, innermost: Shape, count: number): Int32Array {
  const entries = new Int32Array(count);
  for (let at = 0, item = 0; item < count; at++) if (definitions[at] > innermost.definition) entries[item++] = at;
  return entries;
}

/** `shape` must be a plain list. The store is used up. */
export function listArrays(shape: Shape, store: LeafStore, rows: number, finishing: Finishing): ArrayColumn {
  checkEntryCount(store);
  const { lists } = unwrap(shape);
  let count = rows;
  const layers = lists.map((_, depth) => {
    const layer = listsAt(store, lists, depth, count);
    count = layer.offsets[count];
    return layer;
  });
  const items = (): Column => {
    if (isNullType(store.leaf.element)) return untypedNulls(count);
    const entries = leafColumn(store, finishing);
    return count === store.length ? entries : takeRows(entries, itemEntries(store, lists[lists.length - 1], count));
  };
  return layers.reduceRight(
    (inner, { offsets, missing }) => arrayColumn(offsets, inner, missing),
    items(),
  ) as ArrayColumn;
}
