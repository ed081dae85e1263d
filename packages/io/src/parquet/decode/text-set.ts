import { isAscii } from "node:buffer";
import { checkDistinctCount } from "@tildeml/frame";
import { areEqual, type PackedTexts } from "../../text/distinct";

/** A page's byte strings, with the hash of each. */
export interface HashedTexts extends PackedTexts {
  readonly hashes: Int32Array;
}

const FIRST_SLOTS = 16;
/** Half of the longest string that V8 allows. */
const MAX_CUT_BYTES = 2 ** 28;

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
  /** Pairs of a hash and a code plus 1, or 0 if the slot is free. At most half are in use. */
  private slots = new Int32Array(2 * FIRST_SLOTS);

  /** Writes the code of each of the page's strings to `codes`. */
  add(texts: HashedTexts, codes: Int32Array): void {
    const { bytes, offsets, hashes, count } = texts;
    const { entries } = this;
    const known = entries.length;
    // Where each new entry first occurs in the page. It becomes a string only after the loop.
    const firsts: number[] = [];
    let { slots } = this;
    for (let i = 0; i < count; i++) {
      const hash = hashes[i];
      const start = offsets[i];
      const end = offsets[i + 1];
      const mask = slots.length - 2;
      let slot = (hash << 1) & mask;
      let code = slots[slot + 1] - 1;
      while (code >= 0) {
        if (slots[slot] === hash) {
          if (code < known ? isStringAt(entries[code], bytes, start, end) : areEqual(texts, firsts[code - known], i))
            break;
        }
        slot = (slot + 2) & mask;
        code = slots[slot + 1] - 1;
      }
      if (code < 0) {
        code = known + firsts.length;
        firsts.push(i);
        slots[slot] = hash;
        slots[slot + 1] = code + 1;
        if (4 * code >= mask) slots = this.grow();
      }
      codes[i] = code;
    }
    checkDistinctCount(known + firsts.length);
    if (firsts.length > 0) this.addEntries(texts, firsts);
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

  private grow(): Int32Array<ArrayBuffer> {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
    return slots;
  }
}
