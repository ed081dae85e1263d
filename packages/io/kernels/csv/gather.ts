import { setU32 } from "../../../compute/kernels/shared";
import { cachedEntry, copyText } from "./cache";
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

/** Adds a cell's code to the column's results, and its text if that is new. */
// @inline
function addText(column: Column, place: u64): void {
  const target = column.bytes + column.byteCount;
  const quoted = <u32>((place & QUOTED) !== 0);
  const start = place & ESCAPED ? target : startOf(place);
  const length = place & ESCAPED ? copyUnescaped(target, place) : lengthOf(place);
  const newEntry = <i32>(column.firstEntry + column.entryCount);
  const entry = cachedEntry(column, start, length, quoted, newEntry);
  setU32(column.codes, column.textCount++, entry);
  if (entry !== newEntry) return;
  copyText(target, start, length);
  column.byteCount += length;
  setU32(column.ends, column.entryCount, column.firstByte + column.byteCount);
  store<u8>(column.quoted + column.entryCount++, quoted);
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
  addText(column, place);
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

function gatherTexts(column: Column, cells: usize, rows: u32): void {
  for (let row: u32 = 0; row < rows; row++) addText(column, load<u64>(cells + (row << 3)));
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
  return 0;
}
