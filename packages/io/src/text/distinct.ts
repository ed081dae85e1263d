import { isAscii } from "node:buffer";
import { checkDistinctCount } from "@tildeml/frame";
import { giveBack } from "./room";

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

/** Texts are hashed and decoded this many bytes at a time, which is far faster than one by one. */
const BLOCK_BYTES = 2 ** 16;

function hashOf(words: DataView, start: number, end: number): number {
  let hash = end - start;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    hash = Math.imul(hash ^ words.getInt32(at, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; at < end; at++) hash = Math.imul(hash ^ words.getUint8(at), 0x9e3779b1);
  return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
}

/** It works on copies, since V8 is slow to read memory that can shrink. */
function hashTexts({ bytes, offsets, count }: PackedTexts): Int32Array {
  const hashes = new Int32Array(count);
  let copy = new Uint8Array(0);
  for (let i = 0; i < count; ) {
    const start = offsets[i];
    const end = Math.max(Math.min(start + BLOCK_BYTES, offsets[count]), offsets[i + 1]);
    if (end - start > copy.length) copy = new Uint8Array(end - start);
    copy.set(bytes.subarray(start, end));
    const words = new DataView(copy.buffer);
    for (; i < count && offsets[i + 1] <= end; i++)
      hashes[i] = hashOf(words, offsets[i] - start, offsets[i + 1] - start);
  }
  return hashes;
}

export function areEqual({ bytes, offsets }: PackedTexts, a: number, b: number): boolean {
  const startA = offsets[a];
  const startB = offsets[b];
  const length = offsets[a + 1] - startA;
  if (offsets[b + 1] - startB !== length) return false;
  for (let i = 0; i < length; i++) if (bytes[startA + i] !== bytes[startB + i]) return false;
  return true;
}

/** Goes from the last text to the first, so that the bytes can be given back as the strings take their place. */
function decodeTexts({ bytes, offsets }: PackedTexts, chosen: Int32Array): string[] {
  const { buffer, byteOffset } = bytes;
  const texts = new Array<string>(chosen.length);
  for (let next = chosen.length; next > 0; ) {
    const end = offsets[chosen[next - 1] + 1];
    let first = next - 1;
    let used = end - offsets[chosen[first]];
    for (; first > 0 && end - offsets[chosen[first - 1]] <= BLOCK_BYTES; first--) {
      used += offsets[chosen[first - 1] + 1] - offsets[chosen[first - 1]];
    }
    const start = offsets[chosen[first]];
    const block = Buffer.from(buffer, byteOffset + start, end - start);
    // A piece of a string keeps all of it alive, so a block that is mostly repeats is not decoded whole.
    const whole = 2 * used >= block.length && isAscii(block) ? block.toString("latin1") : undefined;
    for (let i = first; i < next; i++) {
      const from = offsets[chosen[i]] - start;
      const to = offsets[chosen[i] + 1] - start;
      texts[i] = whole === undefined ? block.toString("utf8", from, to) : whole.slice(from, to);
    }
    giveBack(buffer, byteOffset + start);
    next = first;
  }
  return texts;
}

/**
 * A bit for each of many ranges of hashes, set if two texts have a hash in it. Most texts of a column of ids are alone
 * in their range, and need not go into the hash table, which is too large for the processor's cache.
 */
function sharedRanges(hashes: Int32Array, shift: number): Int32Array {
  const once = new Int32Array(2 ** (32 - shift) / 32);
  const twice = new Int32Array(once.length);
  for (let i = 0; i < hashes.length; i++) {
    const range = hashes[i] >>> shift;
    twice[range >>> 5] |= once[range >>> 5] & (1 << range);
    once[range >>> 5] |= 1 << range;
  }
  return twice;
}

/** Sets each text's code, and returns the first text of each code. */
function findFirsts(texts: PackedTexts, codes: Int32Array, leftOut: Uint8Array | undefined): Int32Array {
  const { count } = texts;
  const hashes = hashTexts(texts);
  const shift = Math.min(Math.clz32(1.5 * Math.min(count, 2 ** 24) + 1), 29);
  const shared = sharedRanges(hashes, shift - 2);
  // Each slot holds a text's number plus 1, or 0 if it is free.
  const slots = new Int32Array(2 ** (32 - shift));
  const firsts = new Int32Array(count);
  let distinct = 0;
  for (let i = 0; i < count; i++) {
    codes[i] = -1;
    if (leftOut?.[i]) continue;
    const range = hashes[i] >>> (shift - 2);
    if (shared[range >>> 5] & (1 << range)) {
      let slot = hashes[i] >>> shift;
      let seen = slots[slot] - 1;
      while (seen >= 0 && !(hashes[seen] === hashes[i] && areEqual(texts, seen, i))) {
        slot = (slot + 1) & (slots.length - 1);
        seen = slots[slot] - 1;
      }
      if (seen >= 0) {
        codes[i] = codes[seen];
        continue;
      }
      slots[slot] = i + 1;
    }
    checkDistinctCount(distinct + 1);
    firsts[distinct] = i;
    codes[i] = distinct++;
  }
  return firsts.subarray(0, distinct);
}

/**
 * Finds the repeats by their bytes, so that only the distinct texts become strings. The bytes must be valid UTF-8.
 * Texts marked in `leftOut` get no code. Bytes that came from `withRoomForText` are used up.
 */
export function distinctTexts(texts: PackedTexts, leftOut?: Uint8Array): DistinctTexts {
  const codes = new Int32Array(texts.count);
  return { codes, dictionary: decodeTexts(texts, findFirsts(texts, codes, leftOut)) };
}
