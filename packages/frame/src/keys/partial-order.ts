import { takeIndexes } from "@tildeml/core";
import { type Column, rowRange, takeRows } from "../column";
import { type KeyedRows, radixSort, type SortSpace, sortedByKeys, sortSpace } from "./radix";

/** Rows in their order so far, and which of them are still tied. Each word sorts only the runs of tied rows. */
export class PartialOrder {
  ties: number;
  /** `tied[i]` is 1 if row i of the order is so far equal to the one before it. */
  readonly tied: Uint8Array;
  private readonly space = sortSpace();
  /** The order, with the keys of the last word. There is none before the first word. */
  private sorted: KeyedRows | undefined;

  constructor(private readonly rows: number) {
    this.tied = new Uint8Array(rows + 1).fill(1, 1, rows);
    this.ties = rows - 1;
  }

  get order(): Int32Array {
    return this.sorted?.order ?? rowRange(0, this.rows);
  }

  /**
   * Breaks ties by a word: a new 32-bit integer for each row, that sorts by a part of the column's value. If the ties are
   * few, `words` gets only their rows.
   */
  refine<Key extends Column>(column: Key, words: (part: Key) => Int32Array): void {
    if (this.ties <= 0) return;
    const { sorted, tied, space } = this;
    if (sorted && this.ties < this.rows / 4) {
      const places = tiedPlaces(tied, this.ties);
      scatter(words(takeRows(column, takeIndexes(sorted.order, places)) as Key), places, sorted.keys);
      sortRunsAt(places, sorted, space, tied);
      this.ties = markTiesAt(places, sorted.keys, tied);
      return;
    }
    if (sorted) {
      // The order is about to change, so `takeIndexes` gets a view of its own.
      this.sorted = { keys: takeIndexes(words(column), sorted.order.subarray()), order: sorted.order };
      sortRuns(this.sorted, space, tied);
    } else this.sorted = sortedByKeys(words(column), space);
    this.ties = markTies(this.sorted.keys, tied);
  }
}

function sortRuns(rows: KeyedRows, space: SortSpace, tied: Uint8Array): void {
  for (let from = 0, to = 1; from < rows.keys.length; from = to++) {
    while (tied[to] === 1) to++;
    if (to - from > 1) radixSort(rows, space, from, to);
  }
}

/** Updates `tied` after a sort by `keys`, and returns how many ties remain. */
function markTies(keys: Int32Array, tied: Uint8Array): number {
  let ties = 0;
  for (let i = 1; i < keys.length; i++) {
    const stays = tied[i] & +(keys[i] === keys[i - 1]);
    tied[i] = stays;
    ties = (ties + stays) | 0;
  }
  return ties;
}

/** The places in the order whose row is tied with a neighbour. */
function tiedPlaces(tied: Uint8Array, ties: number): Int32Array {
  const places = new Int32Array(2 * ties);
  let count = 0;
  for (let at = tied.indexOf(1); at >= 0; at = tied.indexOf(1, at + 1)) {
    if (tied[at - 1] === 0) places[count++] = at - 1;
    places[count++] = at;
  }
  return places.subarray(0, count);
}

function scatter(values: Int32Array, places: Int32Array, into: Int32Array): void {
  for (let i = 0; i < places.length; i++) into[places[i]] = values[i];
}

function sortRunsAt(places: Int32Array, rows: KeyedRows, space: SortSpace, tied: Uint8Array): void {
  for (let first = 0, next = 1; first < places.length; first = next++) {
    while (next < places.length && tied[places[next]] === 1) next++;
    radixSort(rows, space, places[first], places[next - 1] + 1);
  }
}

function markTiesAt(places: Int32Array, keys: Int32Array, tied: Uint8Array): number {
  let ties = 0;
  for (const place of places) {
    if (tied[place] === 1 && keys[place] !== keys[place - 1]) tied[place] = 0;
    ties += tied[place];
  }
  return ties;
}
