// The records that the kernels share with `src/csv/kernel/layout.ts`, which lists the same fields in the same order.
import { chunks, columns, text } from "./state";

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;

/** How a column is read. */
export const AS_TEXT = 0;
export const AS_NUMBERS = 1;
export const AS_TIMES = 2;

/** A stretch of the wave that one task splits into cells. */
@unmanaged
export class Chunk {
  /** The chunk has the records that start from `start` and before `stop`. */
  start: usize;
  stop: usize;
  maxRows: u32;
  /** Whether every cell before the chunk had quotes; afterwards, whether that still holds. */
  allQuoted: u32;
  /** 8 bytes for each cell, column after column, with room for `maxRows + 1` rows in each. */
  cells: usize;
  /** A `Tally` for each column. */
  tallies: usize;
  /** For each row, how many lines of the chunk come before it. */
  rowLines: usize;
  /** Results: where the last whole record ends, and whether the next one is at fault. */
  end: usize;
  rows: u32;
  lines: u32;
  isFaulty: u32;
  /** Where the last row starts, if there is one. */
  lastRow: usize;
}

/** What one chunk holds of one column. */
@unmanaged
export class Tally {
  /** Where the column's cells start. */
  cells: usize;
  shapes: u32;
  /** How many cells are kept as text, and their bytes. */
  texts: u32;
  textBytes: u32;
}

@unmanaged
export class Column {
  kind: u32;
  index: u32;
  /** One bit for each shape of value, and of missing value, that already has a cell kept as text. */
  shapes: u32;
  gaps: u32;
  /** The hash table of recent texts, and the room for their bytes. A table of no slots is not used. */
  slots: usize;
  slotCount: u32;
  cachedBytes: usize;
  maxCachedBytes: u32;
  usedSlots: u32;
  usedBytes: u32;
  hits: u32;
  isFull: u32;
  /** Never read. It keeps the compiler from dropping the loads that fetch slots. */
  fetched: u32;
  /** The rows, entries and bytes that the column had before this wave. */
  firstRow: u32;
  firstEntry: u32;
  firstByte: u32;
  /** Where the wave's results go: each row's number; each text's row and entry; each new entry's end, quotes and bytes. */
  values: usize;
  textRows: usize;
  codes: usize;
  ends: usize;
  quoted: usize;
  bytes: usize;
  textCount: u32;
  entryCount: u32;
  byteCount: u32;
}

// @inline
export function chunkAt(index: u32): Chunk {
  return changetype<Chunk>(chunks + index * <u32>offsetof<Chunk>());
}

// @inline
export function columnAt(index: u32): Column {
  return changetype<Column>(columns + index * <u32>offsetof<Column>());
}

// @inline
export function tallyAt(tallies: usize, index: u32): Tally {
  return changetype<Tally>(tallies + index * <u32>offsetof<Tally>());
}

// A cell's 8 bytes hold a double, or else the place of its text. Twelve leading ones, which no finite double has, mark
// a place. Below them come three flags, 24 bits of length and 25 bits of offset.
const PLACE_MARK: u64 = (<u64>0xfff) << 52;
export const QUOTED: u64 = (<u64>1) << 49;
/** The text holds an escape or a carriage return. */
export const ESCAPED: u64 = (<u64>1) << 50;
/** Its record ends in a carriage return. */
export const IN_CR_RECORD: u64 = (<u64>1) << 51;

// @inline
export function placeOf(start: usize, end: usize, flags: u64): u64 {
  return PLACE_MARK | flags | ((<u64>(end - start)) << 25) | <u64>(start - text);
}

// @inline
export function isPlace(cell: u64): bool {
  return cell >= PLACE_MARK;
}

// @inline
export function startOf(place: u64): usize {
  return text + (<u32>place & 0x1ffffff);
}

// @inline
export function lengthOf(place: u64): u32 {
  return <u32>(place >> 25) & 0xffffff;
}
