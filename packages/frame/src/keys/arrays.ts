// Arrays as keys. Two are equal if their items are, and they are ordered item by item, a missing one first.
import { type ArrayColumn, rowsWhere } from "../column";
import type { Codes } from "./pairs";
import { compareSpans } from "./ranks";

function hashSpan(codes: Int32Array, from: number, to: number): number {
  let hash = to - from;
  for (let item = from; item < to; item++) {
    hash = Math.imul(hash ^ codes[item], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Codes from 1, in order of first appearance. Missing is 0. */
export function arrayCodes({ offsets, missing }: ArrayColumn, itemCodes: Int32Array): Codes {
  const codes = new Int32Array(missing.length);
  // An open hash table of the first row with each code, plus 1.
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * codes.length + 1)));
  const mask = slots.length - 1;
  let size = 1;
  for (let row = 0; row < codes.length; row++) {
    if (missing[row]) continue;
    const from = offsets[row];
    const to = offsets[row + 1];
    let slot = hashSpan(itemCodes, from, to) & mask;
    while (slots[slot] > 0 && compareSpans(itemCodes, from, to, offsets[slots[slot] - 1], offsets[slots[slot]]) !== 0) {
      slot = (slot + 1) & mask;
    }
    if (slots[slot] === 0) slots[slot] = row + 1;
    codes[row] = codes[slots[slot] - 1] || size++;
  }
  return { codes, size };
}

/** Codes from 1 that rise with the arrays. Missing is 0. */
export function arrayRanks(column: ArrayColumn, itemRanks: Int32Array): Codes {
  const { offsets, missing } = column;
  const { codes, size } = arrayCodes(column, itemRanks);
  const examples = new Int32Array(size);
  for (const row of rowsWhere(missing, 0)) examples[codes[row]] = row;
  const sorted = examples
    .slice(1)
    .sort((a, b) => compareSpans(itemRanks, offsets[a], offsets[a + 1], offsets[b], offsets[b + 1]));
  const ranks = new Int32Array(size);
  for (let i = 0; i < sorted.length; i++) ranks[codes[sorted[i]]] = i + 1;
  return { codes: codes.map((code) => ranks[code]), size };
}
