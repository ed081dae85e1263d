import { isAscii } from "node:buffer";
import { checkDistinctCount } from "@tildeml/frame";

/** Texts in UTF-8, end to end. Text i is the bytes from `offsets[i]` to `offsets[i + 1]`. */
export interface PackedTexts {
  readonly bytes: Buffer;
  readonly offsets: Int32Array;
  readonly count: number;
}

export interface DistinctTexts {
  /** For each of the packed texts, its place in `dictionary`, or -1 if it was left out. */
  readonly codes: Int32Array;
  /** Without repeats, in order of first appearance. */
  readonly dictionary: string[];
}

function hashTexts({ bytes, offsets, count }: PackedTexts): Int32Array {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const hashes = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    const end = offsets[i + 1];
    let at = offsets[i];
    let hash = end - at;
    for (; at + 4 <= end; at += 4) {
      hash = Math.imul(hash ^ words.getInt32(at, true), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
    hashes[i] = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  }
  return hashes;
}

function areEqual({ bytes, offsets }: PackedTexts, a: number, b: number): boolean {
  const startA = offsets[a];
  const startB = offsets[b];
  const length = offsets[a + 1] - startA;
  if (offsets[b + 1] - startB !== length) return false;
  for (let i = 0; i < length; i++) if (bytes[startA + i] !== bytes[startB + i]) return false;
  return true;
}

/** Texts are decoded this many bytes at a time and then cut apart, which is far faster than decoding each. */
const BLOCK_BYTES = 2 ** 16;

function decodeTexts({ bytes, offsets }: PackedTexts, chosen: Int32Array): string[] {
  const texts = new Array<string>(chosen.length);
  for (let first = 0; first < chosen.length; ) {
    const start = offsets[chosen[first]];
    let next = first + 1;
    let used = offsets[chosen[first] + 1] - start;
    for (; next < chosen.length && offsets[chosen[next] + 1] - start <= BLOCK_BYTES; next++) {
      used += offsets[chosen[next] + 1] - offsets[chosen[next]];
    }
    const block = bytes.subarray(start, offsets[chosen[next - 1] + 1]);
    // A piece of a string keeps all of it alive, so a block that is mostly repeats is not decoded whole.
    const whole = 2 * used >= block.length && isAscii(block) ? block.toString("latin1") : undefined;
    for (; first < next; first++) {
      const from = offsets[chosen[first]];
      const to = offsets[chosen[first] + 1];
      texts[first] = whole === undefined ? bytes.toString("utf8", from, to) : whole.slice(from - start, to - start);
    }
  }
  return texts;
}

/**
 * Finds the repeats by their bytes, so that only the distinct texts become strings. The bytes must be valid UTF-8.
 * Texts marked in `leftOut` get no code.
 */
export function distinctTexts(texts: PackedTexts, leftOut?: Uint8Array): DistinctTexts {
  const { count } = texts;
  const hashes = hashTexts(texts);
  const shift = Math.max(Math.clz32(1.5 * Math.min(count, 2 ** 24) + 1), 1);
  // Each slot holds a text's number plus 1, or 0 if it is free.
  const slots = new Int32Array(2 ** (32 - shift));
  const codes = new Int32Array(count);
  const firsts = new Int32Array(count);
  let distinct = 0;
  for (let i = 0; i < count; i++) {
    if (leftOut?.[i]) {
      codes[i] = -1;
      continue;
    }
    let slot = hashes[i] >>> shift;
    let seen = slots[slot] - 1;
    while (seen >= 0 && !(hashes[seen] === hashes[i] && areEqual(texts, seen, i))) {
      slot = (slot + 1) & (slots.length - 1);
      seen = slots[slot] - 1;
    }
    if (seen >= 0) codes[i] = codes[seen];
    else {
      checkDistinctCount(distinct + 1);
      slots[slot] = i + 1;
      firsts[distinct] = i;
      codes[i] = distinct++;
    }
  }
  return { codes, dictionary: decodeTexts(texts, firsts.subarray(0, distinct)) };
}
