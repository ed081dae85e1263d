// Byte strings that are not coded by a dictionary. They are put end to end and hashed, so that repeats are quick to find.
// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript reads these as 64-bit integers
import { setU32, u32At } from "../../../compute/kernels/shared";
import { copyBytes } from "../copy";
import { BAD_VALUES, DECODED, NEEDS_ROOM } from "./codes";
import { readDeltas } from "./delta";
import type { Page } from "./page";

const MIXER: u64 = 0x9e3779b97f4a7c15;
/** More than any page may expand to. */
const TOO_MANY_BYTES: u64 = 0x7fffffff;

/** Fewer than eight bytes, as a number. */
// @inline
function lastBytes(at: usize, end: usize): u64 {
  return load<u64>(at) & (((<u64>1) << (8 * (end - at))) - 1);
}

// @inline
function hashLong(start: usize, end: usize): u32 {
  let at = start;
  let hash = <u64>(end - at) * MIXER;
  for (; end - at >= 8; at += 8) {
    hash = (hash ^ load<u64>(at)) * MIXER;
    hash ^= hash >> 32;
  }
  hash = (hash ^ lastBytes(at, end)) * MIXER;
  return <u32>(((hash ^ (hash >> 32)) * MIXER) >> 32);
}

/**
 * Gives each string its own number as a code, and two words in `hashes`: its hash, and its tail. A string of under
 * eight bytes has its length and its last bytes as a tail, and the two words then determine it. Others have a tail of 0.
 */
export function numberTexts(page: Page, count: u32): void {
  const offsets = page.offsets;
  const texts = page.texts;
  const hashes = page.hashes;
  const codes = page.values;
  for (let i: u32 = 0; i < count; i++) {
    const start = texts + u32At(offsets, i);
    const end = texts + u32At(offsets, i + 1);
    let hash: u32 = 0;
    let tail: u32 = 0;
    if (end - start < 8) {
      const bytes = lastBytes(start, end);
      tail = <u32>(bytes >> 32) | ((<u32>(end - start + 1)) << 24);
      // Each of these steps can be undone, so the hash loses nothing of the first four bytes.
      hash = (<u32>bytes ^ <u32>((<u64>tail * MIXER) >> 32)) * 0x9e3779b1;
      hash = (hash ^ (hash >> 15)) * 0x85ebca6b;
      hash ^= hash >> 16;
    } else hash = hashLong(start, end);
    setU32(hashes, 2 * i, hash);
    setU32(hashes, 2 * i + 1, tail);
    setU32(codes, i, i);
  }
  page.textBytes = u32At(offsets, count);
}

/** Strings that each come after their length. They need less room than the page, which `texts` always has. */
export function readPlainTexts(page: Page, from: usize, end: usize, count: u32): u32 {
  const offsets = page.offsets;
  const texts = page.texts;
  let at = from + page.skippedBytes;
  let filled: u32 = 0;
  setU32(offsets, 0, 0);
  for (let i: u32 = 0; i < count; i++) {
    if (end - at < 4) return BAD_VALUES;
    const length = load<u32>(at);
    at += 4;
    if (length > end - at) return BAD_VALUES;
    copyBytes(texts + filled, at, length);
    at += length;
    filled += length;
    setU32(offsets, i + 1, filled);
  }
  return DECODED;
}

export function readFixedTexts(page: Page, from: usize, count: u32): void {
  copyBytes(page.texts, from, count * page.width);
  for (let i: u32 = 0; i <= count; i++) setU32(page.offsets, i, i * page.width);
}

/**
 * Strings whose lengths come first, as deltas. With `hasPrefixes`, each also repeats the start of the one before.
 * `work` has room for two lists of lengths.
 */
export function readDeltaTexts(page: Page, from: usize, end: usize, count: u32, work: usize, hasPrefixes: bool): u32 {
  const lengths = work;
  const prefixes = work + 4 * count;
  let at = hasPrefixes ? readDeltas<u32>(from, end, prefixes, count) : from;
  if (at) at = readDeltas<u32>(at, end, lengths, count);
  if (at === 0) return BAD_VALUES;
  let stored: u64 = 0;
  let total: u64 = 0;
  let last: u64 = 0;
  for (let i: u32 = 0; i < count; i++) {
    const prefix: u64 = hasPrefixes ? u32At(prefixes, i) : 0;
    if (prefix > last) return BAD_VALUES;
    last = prefix + u32At(lengths, i);
    stored += u32At(lengths, i);
    total += last;
    if (stored > <u64>(end - at) || (page.width !== 0 && last !== <u64>page.width)) return BAD_VALUES;
  }
  if (total > <u64>page.textBytes) {
    page.textBytes = <u32>min(total, TOO_MANY_BYTES);
    return NEEDS_ROOM;
  }
  let previous = page.texts;
  let to = page.texts;
  setU32(page.offsets, 0, 0);
  for (let i: u32 = 0; i < count; i++) {
    const prefix = hasPrefixes ? u32At(prefixes, i) : 0;
    const length = u32At(lengths, i);
    // The copy's last vector may overwrite nothing but what follows the previous string.
    copyBytes(to, previous, prefix);
    copyBytes(to + prefix, at, length);
    at += length;
    previous = to;
    to += prefix + length;
    setU32(page.offsets, i + 1, <u32>(to - page.texts));
  }
  return DECODED;
}
