/** For each row a code below `size`, equal where the rows' keys are. Some codes may go unused. */
export interface Codes {
  readonly codes: Int32Array;
  readonly size: number;
}

function hash(first: number, second: number): number {
  let mixed = Math.imul(first, 0x9e3779b1) ^ second;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** A slot holds a pair and its code side by side, so a look-up touches one cache line. Code 0 marks a free slot. */
const WORDS_PER_SLOT = 3;

function slotOf(slots: Int32Array, mask: number, first: number, second: number): number {
  for (let i = hash(first, second) & mask; ; i = (i + 1) & mask) {
    const at = i * WORDS_PER_SLOT;
    if (slots[at + 2] === 0 || (slots[at] === first && slots[at + 1] === second)) return at;
  }
}

function rehash(old: Int32Array, mask: number): Int32Array {
  const slots = new Int32Array((mask + 1) * WORDS_PER_SLOT);
  for (let from = 0; from < old.length; from += WORDS_PER_SLOT) {
    if (old[from + 2] === 0) continue;
    const to = slotOf(slots, mask, old[from], old[from + 1]);
    slots[to] = old[from];
    slots[to + 1] = old[from + 1];
    slots[to + 2] = old[from + 2];
  }
  return slots;
}

/** Numbers the distinct pairs of neighbouring words from 1, by open addressing. */
export function pairCodes(words: Int32Array): Codes {
  const codes = new Int32Array(words.length / 2);
  let mask = 15;
  let slots: Int32Array = new Int32Array((mask + 1) * WORDS_PER_SLOT);
  let size = 1;
  for (let row = 0; row < codes.length; row++) {
    if (size * 3 > mask * 2) {
      mask = mask < codes.length >> 1 ? mask * 4 + 3 : mask * 2 + 1;
      slots = rehash(slots, mask);
    }
    const first = words[2 * row];
    const second = words[2 * row + 1];
    const at = slotOf(slots, mask, first, second);
    if (slots[at + 2] === 0) {
      slots[at] = first;
      slots[at + 1] = second;
      slots[at + 2] = size++;
    }
    codes[row] = slots[at + 2];
  }
  return { codes, size };
}
