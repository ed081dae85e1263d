// An array as a three-level list. Its one leaf has an entry for each item, and for each array without any.
import type { ArrayColumn } from "@tildeml/frame";
import type { Staging } from "../output/waves";
import type { SchemaElement } from "./library";
import { sparkArray } from "./spark-schema";
import type { Leaf, StagedLeaf } from "./write-chunks";
import type { StoredColumn } from "./write-leaves";

/** What a list adds to the definition level if it is there, and if it also has an item. */
const HAS_LIST = 1;
const HAS_ITEM = 2;

/** The definition level of each entry, which the kernel would otherwise find from the values. */
function levelsOf({ workspace }: Staging, { entries, values, levels }: StagedLeaf): Uint8Array {
  if (levels) return levels;
  const numbers = workspace.view(Float64Array, values, entries);
  const found = new Uint8Array(entries);
  for (let at = 0; at < entries; at++) found[at] = Number(!Number.isNaN(numbers[at]));
  return found;
}

/** Stages the items as if they were rows, and then puts their entries one list deeper. */
function listStager({ offsets, missing }: ArrayColumn, stageItems: Leaf["stage"]): Leaf["stage"] {
  return (staging, from, to) => {
    const { input, workspace } = staging;
    const inner = stageItems(staging, offsets[from], offsets[to]);
    const innerLevels = levelsOf(staging, inner);
    const innerRepeats = inner.repeats ?? new Uint8Array(inner.entries);
    let entries = inner.entries;
    for (let row = from; row < to; row++) if (offsets[row] === offsets[row + 1]) entries++;
    const values = entries === inner.entries ? inner.values : input.take(8 * entries);
    const levels = input.byteArray(entries);
    const repeats = input.byteArray(entries);
    const memory = workspace.view(Uint8Array);
    for (let row = from, at = 0, read = 0; row < to; row++) {
      const first = at;
      const firstRead = read;
      for (let item = offsets[row]; item < offsets[row + 1]; item++) {
        do {
          levels[at] = innerLevels[read] + HAS_ITEM;
          repeats[at++] = innerRepeats[read++] + 1;
        } while (read < inner.entries && innerRepeats[read] > 0);
      }
      if (at === first) levels[at++] = missing[row] ? 0 : HAS_LIST;
      else if (values !== inner.values) {
        memory.copyWithin(values + 8 * first, inner.values + 8 * firstRead, inner.values + 8 * read);
      }
      repeats[first] = 0;
    }
    return { entries, values, levels, repeats, textBytes: inner.textBytes };
  };
}

/** The column, from how its items would be stored as a column of the same name. */
export function storedArrays(column: ArrayColumn, items: StoredColumn): StoredColumn {
  const [outer, ...deeper] = items.elements;
  const [leaf] = items.leaves;
  const [name, ...path] = leaf.path;
  const elements: SchemaElement[] = [
    { name, repetition_type: "OPTIONAL", converted_type: "LIST", num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { ...outer, name: "element" },
    ...deeper,
  ];
  const listed: Leaf = {
    ...leaf,
    path: [name, "list", "element", ...path],
    maxLevel: leaf.maxLevel + HAS_ITEM,
    stage: listStager(column, leaf.stage),
  };
  return { field: { ...items.field, type: sparkArray(items.field.type, true) }, elements, leaves: [listed] };
}
