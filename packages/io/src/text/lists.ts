// Cells that are JSON lists, taken apart into their items.
import { MAX_ARRAY_DEPTH } from "@tildeml/frame";
import { GrowableArray } from "../growable";
import { BadJson, CLOSE_LIST, JsonCursor, LETTER_N, OPEN_LIST, OPEN_OBJECT } from "../json/cursor";
import { CellStore } from "./cell-store";
import type { RawColumn } from "./raw-column";

/** The lists of one depth, one after another. */
export class Layer {
  /** Where each one's items start, among those of the next depth. */
  readonly starts = new GrowableArray(new Int32Array(16));
  readonly missing = new GrowableArray(new Uint8Array(16));

  add(start: number, isMissing: boolean): void {
    this.starts.push(start);
    this.missing.push(Number(isMissing));
  }
}

/** The first layer has a list for each entry of the column's store. */
export interface Lists {
  readonly layers: readonly Layer[];
  /** A row for each item of the innermost lists. */
  readonly items: CellStore;
}

class ListSplitter implements Lists {
  readonly layers: Layer[] = [new Layer()];
  items = new CellStore();

  /** Given a `depth`, whatever lies that deep is an item. Otherwise the first plain value settles it. */
  constructor(
    private readonly cursor: JsonCursor,
    private readonly depth: number | undefined,
  ) {
    while (this.layers.length < (depth ?? 1)) this.layers.push(new Layer());
  }

  addMissing(depth: number): void {
    this.layers[depth].add(this.countAt(depth + 1), true);
  }

  /** Adds the list at the cursor, and says whether it fits the others. */
  addList(depth: number): boolean {
    const { cursor } = this;
    if (cursor.peek() !== OPEN_LIST) return false;
    this.layers[depth].add(this.countAt(depth + 1), false);
    for (let more = cursor.enter(CLOSE_LIST); more; more = cursor.hasNext(CLOSE_LIST)) {
      if (!this.addValue(depth + 1)) return false;
    }
    return true;
  }

  private countAt(depth: number): number {
    return depth < this.layers.length ? this.layers[depth].missing.length : this.items.rows;
  }

  private addValue(depth: number): boolean {
    const { cursor, layers } = this;
    const first = cursor.peek();
    if (depth === layers.length && this.depth === undefined) {
      if (first === OPEN_OBJECT || (first === OPEN_LIST && !this.deepen())) return false;
    }
    if (depth < layers.length && first !== LETTER_N) return this.addList(depth);
    const start = cursor.at;
    cursor.skipValue();
    if (depth < layers.length) this.addMissing(depth);
    else cursor.storeValue(this.items, start, cursor.at, cursor.sawEscape);
    return true;
  }

  /** If all items so far are null, they may as well be lists. */
  private deepen(): boolean {
    const { items, layers } = this;
    if (items.entries > 0 || layers.length === MAX_ARRAY_DEPTH) return false;
    const layer = new Layer();
    for (let row = 0; row < items.rows; row++) layer.add(0, true);
    layers.push(layer);
    this.items = new CellStore();
    return true;
  }
}

/** The column's lists, or else the first entry that is none, or that nests in another way. */
export function splitLists(column: RawColumn, depth?: number): Lists | number {
  const { bytes, offsets, entries } = column.store;
  const cursor = new JsonCursor(bytes.subarray(0, offsets[entries]), 0);
  const splitter = new ListSplitter(cursor, depth);
  const endsAt = (end: number): boolean =>
    cursor.at === end || (cursor.at < end && bytes.toString("latin1", cursor.at, end).trim() === "");
  let entry = 0;
  try {
    for (; entry < entries; entry++) {
      cursor.at = offsets[entry];
      if (!column.isPresent(entry)) splitter.addMissing(0);
      else if (!splitter.addList(0) || !endsAt(offsets[entry + 1])) return entry;
    }
  } catch (error) {
    if (error instanceof BadJson) return entry;
    throw error;
  }
  return splitter;
}
