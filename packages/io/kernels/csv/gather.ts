import { setU32, u32At } from "../../../compute/kernels/shared";
import { copyBytes } from "../copy";
import { cachedEntry, fetchSlot, hashOf } from "./cache";
import { isEscape } from "./cell";
import {
  AS_TEXT,
  type Column,
  CR,
  chunkAt,
  columnAt,
  ESCAPED,
  IN_CR_RECORD,
  isPlace,
  LF,
  lengthOf,
  QUOTED,
  startOf,
  tallyAt,
} from "./layout";
import { chunkCount } from "./state";
import { readsAsValue, shape } from "./values";

/** Copies a text without its escapes, as `RecordScanner` does, and returns the copy's length. */
function copyUnescaped(target: usize, place: u64): u32 {
  const end = startOf(place) + lengthOf(place);
  let to = target;
  for (let at = startOf(place); at < end; at++) {
    const isLineEnd = (place & IN_CR_RECORD) !== 0 && load<u8>(at) === CR;
    if (isEscape(at) || (isLineEnd && load<u8>(at + 1) === LF)) at++;
    store<u8>(to++, isLineEnd ? LF : load<u8>(at));
  }
  return <u32>(to - target);
}

function addEntry(column: Column, start: usize, length: u32, quoted: u32): void {
  copyBytes(column.bytes + column.byteCount, start, length);
  column.byteCount += length;
  setU32(column.ends, column.entryCount, column.firstByte + column.byteCount);
  store<u8>(column.quoted + column.entryCount++, quoted);
}

/** The text's entry, which is added to the column's results if it is new. */
// @inline
function entryOf(column: Column, start: usize, length: u32, quoted: u32, hash: u32): i32 {
  const newEntry = <i32>(column.firstEntry + column.entryCount);
  const entry = cachedEntry(column, start, length, quoted, hash, newEntry);
  if (entry === newEntry) addEntry(column, start, length, quoted);
  return entry;
}

function entryOfPlace(column: Column, place: u64): i32 {
  const start = place & ESCAPED ? column.bytes + column.byteCount : startOf(place);
  const length = place & ESCAPED ? copyUnescaped(start, place) : lengthOf(place);
  return entryOf(column, start, length, <u32>((place & QUOTED) !== 0), hashOf(start, length));
}

/** `NA` as a little-endian pair. */
const NA = 0x414e;

/** Whether the cell is empty or `NA`, and one like it is already kept. In a column of values it can only be missing. */
// @inline
function repeatsGap(column: Column, place: u64): bool {
  const length = lengthOf(place);
  if (length !== 0 && !(length === 2 && load<u16>(startOf(place)) === NA)) return false;
  const gap = 1 << (length + <u32>((place & QUOTED) !== 0));
  const isRepeat = (column.gaps & gap) !== 0;
  column.gaps |= gap;
  return isRepeat;
}

function addTextAmongValues(column: Column, place: u64, row: u32): void {
  const start = startOf(place);
  if (!(place & ESCAPED) && readsAsValue(column.kind, start, start + lengthOf(place))) column.shapes |= shape;
  setU32(column.textRows, column.textCount, column.firstRow + row);
  setU32(column.codes, column.textCount++, entryOfPlace(column, place));
}

function gatherValues(column: Column, cells: usize, rows: u32, firstRow: u32): void {
  const values = column.values + (firstRow << 3);
  for (let row: u32 = 0; row < rows; row++) {
    const cell = load<u64>(cells + (row << 3));
    store<u64>(values + (row << 3), cell);
    if (!isPlace(cell)) continue;
    store<f64>(values + (row << 3), NaN);
    if (!repeatsGap(column, cell)) addTextAmongValues(column, cell, firstRow + row);
  }
}

/** A table of this size stays in the processor's cache. */
const MAX_CACHED_SLOTS: u32 = 4096;

/** In a first pass the slots are fetched from memory many at a time, where a lookup would wait for each in turn. */
function hashTexts(column: Column, cells: usize, rows: u32, hashes: usize): void {
  for (let row: u32 = 0; row < rows; row++) {
    const place = load<u64>(cells + (row << 3));
    setU32(hashes, row, hashOf(startOf(place), lengthOf(place)));
  }
  if (column.slotCount <= MAX_CACHED_SLOTS) return;
  let fetched: u32 = 0;
  for (let row: u32 = 0; row < rows; row++) fetched |= fetchSlot(column, u32At(hashes, row));
  column.fetched = fetched;
}

function gatherTexts(column: Column, cells: usize, rows: u32): void {
  const codes = column.codes + (column.textCount << 2);
  if (column.slotCount > 0) hashTexts(column, cells, rows, codes);
  for (let row: u32 = 0; row < rows; row++) {
    const place = load<u64>(cells + (row << 3));
    const quoted = <u32>((place & QUOTED) !== 0);
    if (place & ESCAPED) setU32(codes, row, entryOfPlace(column, place));
    else setU32(codes, row, entryOf(column, startOf(place), lengthOf(place), quoted, u32At(codes, row)));
  }
  column.textCount += rows;
}

/** Joins one column's cells from all the chunks of a wave, in the form in which `CsvColumn` keeps them. */
export function gatherColumn(task: u32, _lane: u32): u32 {
  const column = columnAt(task);
  column.textCount = 0;
  column.entryCount = 0;
  column.byteCount = 0;
  let firstRow: u32 = 0;
  for (let i: u32 = 0; i < chunkCount; i++) {
    const chunk = chunkAt(i);
    const cells = tallyAt(chunk.tallies, task).cells;
    if (column.kind === AS_TEXT) gatherTexts(column, cells, chunk.rows);
    else gatherValues(column, cells, chunk.rows, firstRow);
    firstRow += chunk.rows;
  }
  column.hits += column.textCount - column.entryCount;
  return 0;
}
