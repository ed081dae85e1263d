import { setU32, u32At } from "../../../compute/kernels/shared";
import { cellEnd, cellFlags, cellLines, cellStart, endsCell, findByte, findCell } from "./cell";
import {
  AS_NUMBERS,
  AS_TEXT,
  AS_TIMES,
  type Chunk,
  type Column,
  CR,
  chunkAt,
  columnAt,
  ESCAPED,
  IN_CR_RECORD,
  isPlace,
  LF,
  placeOf,
  QUOTED,
  tallyAt,
} from "./layout";
import {
  cellCount,
  columnCount,
  columnOfCell,
  comment,
  namedCells,
  numbersEndCells,
  sep,
  skipsEmptyRows,
  textEnd,
  timesEndCells,
} from "./state";
import { readsAsValue, readValue, shape, value } from "./values";

// What the cells of a record have shown.
const HAS_TEXT = 1;
const HAS_QUOTED_CELL = 2;
const HAS_UNQUOTED_CELL = 4;
const HAS_ESCAPES = 8;
const HAS_TEXT_PAST_NAMES = 16;

/** The record that was last read. */
let recordCells: u32 = 0;
let recordLines: u32 = 0;
let recordTraits: u32 = 0;

/** Stores the cell that was last found, as a value if it is one of a shape already seen, and else as its place. */
// @inline
function storeCell(column: Column, tallies: usize, row: u32): void {
  const tally = tallyAt(tallies, column.index);
  if (column.kind !== AS_TEXT && !(cellFlags & ESCAPED) && readsAsValue(column.kind, cellStart, cellEnd)) {
    if (tally.shapes & shape) {
      store<u64>(tally.cells + (row << 3), value);
      return;
    }
    tally.shapes |= shape;
  }
  store<u64>(tally.cells + (row << 3), placeOf(cellStart, cellEnd, cellFlags));
  tally.texts++;
  tally.textBytes += <u32>(cellEnd - cellStart);
}

/** Stores a record's cells as this row. Returns where its line ends, or 0 if a quote is misplaced. */
function readRecord(start: usize, tallies: usize, row: u32): usize {
  const kindsReadInPlace = ((<u32>numbersEndCells) << AS_NUMBERS) | ((<u32>timesEndCells) << AS_TIMES);
  let at = start - 1;
  let count: u32 = 0;
  let lines: u32 = 0;
  let traits: u32 = 0;
  do {
    at++;
    const column = changetype<Column>(u32At(columnOfCell, min(count++, namedCells)));
    const isRead = changetype<usize>(column) !== 0;
    if (isRead && (kindsReadInPlace >> column.kind) & 1) {
      const end = readValue(column.kind, at);
      const tally = tallyAt(tallies, column.index);
      if (end !== 0 && endsCell(load<u8>(end)) && tally.shapes & shape) {
        store<u64>(tally.cells + (row << 3), value);
        traits |= HAS_TEXT | HAS_UNQUOTED_CELL;
        at = end;
        continue;
      }
    }
    at = findCell(at);
    if (at === 0 || at >= textEnd) return at;
    lines += cellLines;
    if (cellEnd > cellStart) traits |= count > namedCells ? HAS_TEXT | HAS_TEXT_PAST_NAMES : HAS_TEXT;
    if (cellFlags & QUOTED) traits |= cellFlags & ESCAPED ? HAS_QUOTED_CELL | HAS_ESCAPES : HAS_QUOTED_CELL;
    else if (count <= namedCells) traits |= HAS_UNQUOTED_CELL;
    if (isRead) storeCell(column, tallies, row);
  } while (<i32>load<u8>(at) === sep);
  recordCells = count;
  recordLines = lines;
  recordTraits = traits;
  return at;
}

function markCrRecord(tallies: usize, row: u32): void {
  for (let j: u32 = 0; j < columnCount; j++) {
    const address = tallyAt(tallies, j).cells + (row << 3);
    if (isPlace(load<u64>(address))) store<u64>(address, load<u64>(address) | IN_CR_RECORD);
  }
}

function startTallies(chunk: Chunk): void {
  for (let j: u32 = 0; j < columnCount; j++) {
    const tally = tallyAt(chunk.tallies, j);
    tally.cells = chunk.cells + ((j * (chunk.maxRows + 1)) << 3);
    tally.shapes = columnAt(j).shapes;
    tally.texts = 0;
    tally.textBytes = 0;
  }
}

/** Splits a chunk into rows by the rules of `Rows`. It stops before a record that is unfinished or at fault. */
export function splitChunk(task: u32, _lane: u32): u32 {
  const chunk = chunkAt(task);
  startTallies(chunk);
  let at = chunk.start;
  let rows: u32 = 0;
  let lines: u32 = 0;
  let lastRow = at;
  chunk.isFaulty = 0;
  while (at < chunk.stop && rows < chunk.maxRows) {
    const isComment = <i32>load<u8>(at) === comment;
    const end = isComment ? findByte(at, LF, LF) : readRecord(at, chunk.tallies, rows);
    chunk.isFaulty = <u32>(end === 0);
    const endsInCr = end !== 0 && load<u8>(end) === CR;
    // A CR at the very end may be half of a CRLF.
    if (end === 0 || end + <usize>endsInCr >= textEnd) break;
    if (!isComment) {
      const isEmpty = !(recordTraits & (chunk.allQuoted ? HAS_TEXT : HAS_TEXT | HAS_QUOTED_CELL));
      if (!isEmpty || (!skipsEmptyRows && recordCells === cellCount)) {
        chunk.isFaulty = <u32>(recordCells !== cellCount || (recordTraits & HAS_TEXT_PAST_NAMES) !== 0);
        if (chunk.isFaulty) break;
        if (recordTraits & HAS_UNQUOTED_CELL) chunk.allQuoted = 0;
        if (endsInCr && recordTraits & HAS_ESCAPES) markCrRecord(chunk.tallies, rows);
        setU32(chunk.rowLines, rows++, lines);
        lastRow = at;
      }
      lines += recordLines;
    }
    lines++;
    at = end + 1 + <usize>(endsInCr && load<u8>(end + 1) === LF);
  }
  chunk.end = at;
  chunk.rows = rows;
  chunk.lines = lines;
  chunk.lastRow = lastRow;
  return 0;
}
