import { isAscii } from "node:buffer";
import { checkDistinctCount } from "@tildeml/frame";
import { areEqual, type PackedTexts } from "../../text/distinct";

/** A page's byte strings, with the hash and the tail of each, as `numberTexts` in the kernels gives them. */
export interface HashedTexts extends PackedTexts {
  readonly hashes: Int32Array;
}

const FIRST_SLOTS = 16;
/** Half of the longest string that V8 allows. */
const MAX_CUT_BYTES = 2 ** 28;

/** A table of up to this length stays in the processor's cache. */
const CACHED_SLOTS = 2 ** 15;
const BLOCK_TEXTS = 256;

/** A slot holds a hash, a tail, and a code plus 1, or 0 if it is free. */
const SLOT_WORDS = 3;
const TAIL = 1;
const CODE = 2;

const firstSlot = (slots: Int32Array, hash: number): number =>
  SLOT_WORDS * (hash & (((slots.length / SLOT_WORDS) | 0) - 1));
const nextSlot = (slots: Int32Array, slot: number): number =>
  slot + SLOT_WORDS < slots.length ? slot + SLOT_WORDS : 0;

function isStringAt(text: string, bytes: Buffer, start: number, end: number): boolean {
  if (text.length !== end - start) return false;
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) !== bytes[start + i]) return false;
  return true;
}

/**
 * Gives codes to byte strings, a page at a time. `distinctTexts` needs all of a column's bytes at once, which for a
 * column of many repeats would take several times the memory of its codes.
 */
export class TextSet {
  /** Each with one character for each byte, so ASCII needs no further decoding. */
  readonly entries: string[] = [];
  isAllAscii = true;
  /** At most half are in use. */
  private slots = new Int32Array(SLOT_WORDS * FIRST_SLOTS);

  /** Only there so that `prefetch` is not optimised away. */
  touched = 0;

  /** Writes the code of each of the page's strings to `codes`. */
  add(texts: HashedTexts, codes: Int32Array): void {
    // Where each new entry first occurs in the page. It becomes a string only once the page is done.
    const firsts: number[] = [];
    for (let from = 0; from < texts.count; from += BLOCK_TEXTS) {
      const to = Math.min(from + BLOCK_TEXTS, texts.count);
      while (2 * SLOT_WORDS * (this.entries.length + firsts.length + to - from) > this.slots.length) this.grow();
      if (this.slots.length > CACHED_SLOTS) this.prefetch(texts.hashes, codes, from, to);
      this.findCodes(texts, codes, from, to, firsts);
    }
    checkDistinctCount(this.entries.length + firsts.length);
    if (firsts.length > 0) this.addEntries(texts, firsts);
  }

  /** Brings the likely slots and entries into the cache. These short loops wait for many of them at once. */
  private prefetch(hashes: Int32Array, likely: Int32Array, from: number, to: number): void {
    const { slots, entries } = this;
    for (let i = from; i < to; i++) likely[i] = slots[firstSlot(slots, hashes[2 * i]) + CODE] - 1;
    let touched = 0;
    for (let i = from; i < to; i++) {
      if (hashes[2 * i + TAIL] === 0 && likely[i] >= 0 && likely[i] < entries.length)
        touched |= entries[likely[i]].length;
    }
    this.touched = touched;
  }

  private findCodes(texts: HashedTexts, codes: Int32Array, from: number, to: number, firsts: number[]): void {
    const { bytes, offsets, hashes } = texts;
    const { slots, entries } = this;
    const known = entries.length;
    for (let i = from; i < to; i++) {
      const hash = hashes[2 * i];
      const tail = hashes[2 * i + TAIL];
      let slot = firstSlot(slots, hash);
      let code = slots[slot + CODE] - 1;
      while (code >= 0) {
        if (slots[slot] === hash && slots[slot + TAIL] === tail) {
          if (tail !== 0) break;
          if (
            code < known
              ? isStringAt(entries[code], bytes, offsets[i], offsets[i + 1])
              : areEqual(texts, firsts[code - known], i)
          )
            break;
        }
        slot = nextSlot(slots, slot);
        code = slots[slot + CODE] - 1;
      }
      if (code < 0) {
        code = known + firsts.length;
        firsts.push(i);
        slots[slot] = hash;
        slots[slot + TAIL] = tail;
        slots[slot + CODE] = code + 1;
      }
      codes[i] = code;
    }
  }

  private addEntries({ bytes, offsets }: HashedTexts, firsts: readonly number[]): void {
    const isPageAscii = isAscii(bytes);
    this.isAllAscii &&= isPageAscii;
    let used = 0;
    for (const i of firsts) used += offsets[i + 1] - offsets[i];
    // Cutting up one string is far faster than making each. But a piece keeps all of it alive, so most must be used.
    const isCut = isPageAscii && 4 * used >= 3 * bytes.length && bytes.length < MAX_CUT_BYTES;
    const whole = isCut ? bytes.toString("latin1") : undefined;
    for (const i of firsts) {
      this.entries.push(
        whole?.slice(offsets[i], offsets[i + 1]) ?? bytes.toString("latin1", offsets[i], offsets[i + 1]),
      );
    }
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += SLOT_WORDS) {
      if (old[from + CODE] === 0) continue;
      let slot = firstSlot(slots, old[from]);
      while (slots[slot + CODE] !== 0) slot = nextSlot(slots, slot);
      for (let word = 0; word < SLOT_WORDS; word++) slots[slot + word] = old[from + word];
    }
    this.slots = slots;
  }
}
