// Turns a chunk's values into Parquet's pages. The TypeScript side adds their headers.
//
// The output starts with a summary: the number of pages, the number of values that are not missing, and their bounds.
// Each page then has four words before its bytes: what it holds, its entries, and its size before and after Snappy.
import { scratch, scratchBytes, setU32 } from "../../../compute/kernels/shared";
import { findBounds } from "./bounds";
import { writeByte } from "./bytes";
import { findDistinct } from "./dictionary";
import {
  BOOLEAN,
  CODES_PAGE,
  DICTIONARY_PAGE,
  MAX_DISTINCT,
  PAGE_ENTRIES,
  PAGE_HEAD_BYTES,
  PLAIN_PAGE,
  SNAPPY_TABLE_BYTES,
  SUMMARY_BYTES,
} from "./kinds";
import type { Chunk } from "./layout";
import { writeRun, writeRuns } from "./runs";
import { writeSnappy } from "./snappy";
import { tasks, usesSnappy } from "./state";
import { keepPresent, plainBytes, writePlain } from "./stored";

// The parts of this thread's scratch memory. `scratchFor` in src/parquet/write-chunks.ts adds up their sizes.
let snappyTable: usize = 0;
let distinct: usize = 0;
let slots: usize = 0;
let codes: usize = 0;
let uncompressed: usize = 0;

function divideScratch(lane: u32, entries: u32): void {
  const maxDistinct = min<u32>(entries, MAX_DISTINCT);
  snappyTable = scratch + lane * scratchBytes;
  distinct = snappyTable + SNAPPY_TABLE_BYTES;
  slots = distinct + 8 * maxDistinct;
  codes = slots + 16 * maxDistinct;
  uncompressed = codes + 4 * entries;
}

// @inline
function bitsFor(greatest: u32): u32 {
  return 32 - clz(greatest | 1);
}

/** Where to write the bytes of the page that starts at `page`. */
// @inline
function bodyOf(page: usize): usize {
  return usesSnappy ? uncompressed : page + PAGE_HEAD_BYTES;
}

function finishPage(chunk: Chunk, page: usize, holds: u32, entries: u32, bodyEnd: usize): usize {
  const size = <u32>(bodyEnd - bodyOf(page));
  const end = usesSnappy ? writeSnappy(page + PAGE_HEAD_BYTES, uncompressed, size, snappyTable) : bodyEnd;
  setU32(page, 0, holds);
  setU32(page, 1, entries);
  setU32(page, 2, size);
  setU32(page, 3, <u32>(end - page - PAGE_HEAD_BYTES));
  store<u32>(chunk.output, load<u32>(chunk.output) + 1);
  return end;
}

/** Levels come after their size in bytes. */
// @inline
function finishLevels(start: usize, end: usize): usize {
  store<u32>(start, end - start - 4);
  return end;
}

function countPresent(chunk: Chunk, from: u32, to: u32): u32 {
  const levels = chunk.levels;
  const maxLevel = chunk.maxLevel;
  let count: u32 = 0;
  for (let i = from; i < to; i++) count += <u32>(<u32>load<u8>(levels + i) === maxLevel);
  return count;
}

/** Writes the data pages: with codes of `codeBits` bits, or if that is 0 with the values themselves. */
function writeDataPages(start: usize, chunk: Chunk, isComplete: bool, codeBits: u32): void {
  const levelBits = bitsFor(chunk.maxLevel);
  // Each list around a leaf adds one repetition level and two definition levels.
  const repeatBits = bitsFor(chunk.maxLevel >> 1);
  let page = start;
  let from: u32 = 0;
  let firstValue: u32 = 0;
  while (from < chunk.entries) {
    let to = min<u32>(chunk.entries, from + PAGE_ENTRIES);
    let out = bodyOf(page);
    if (chunk.repeats) {
      while (to < chunk.entries && load<u8>(chunk.repeats + to) !== 0) to++;
      out = finishLevels(out, writeRuns<u8>(out + 4, chunk.repeats, from, to, repeatBits));
    }
    if (isComplete) out = finishLevels(out, writeRun(out + 4, chunk.maxLevel, to - from, levelBits));
    else out = finishLevels(out, writeRuns<u8>(out + 4, chunk.levels, from, to, levelBits));
    const endValue = firstValue + (isComplete ? to - from : countPresent(chunk, from, to));
    if (codeBits) out = writeRuns<u32>(writeByte(out, codeBits), codes, firstValue, endValue, codeBits);
    else out = writePlain(out, chunk.kind, chunk.values, firstValue, endValue);
    page = finishPage(chunk, page, codeBits ? CODES_PAGE : PLAIN_PAGE, to - from, out);
    from = to;
    firstValue = endValue;
  }
}

export function encodeChunk(task: u32, lane: u32): void {
  const chunk = changetype<Chunk>(tasks + task * offsetof<Chunk>());
  const kind = chunk.kind;
  const values = chunk.values;
  divideScratch(lane, chunk.entries);
  const count = keepPresent(chunk);
  setU32(chunk.output, 0, 0);
  setU32(chunk.output, 1, count);

  const found = count > 0 && kind !== BOOLEAN ? findDistinct(kind, values, count, distinct, codes, slots) : 0;
  if (found > 0) findBounds(chunk.output, kind, distinct, found);
  else if (count > 0) findBounds(chunk.output, kind, values, count);

  let page = chunk.output + SUMMARY_BYTES;
  const codeBits = bitsFor(found - 1);
  const codeBytes = (count / 8 + 1) * codeBits;
  const isSmaller = found > 0 && plainBytes(kind, distinct, found) + codeBytes < plainBytes(kind, values, count);
  if (isSmaller) {
    page = finishPage(chunk, page, DICTIONARY_PAGE, found, writePlain(bodyOf(page), kind, distinct, 0, found));
  }
  writeDataPages(page, chunk, count === chunk.entries, isSmaller ? codeBits : 0);
}
