// Finds one cell's text by the rules of `RecordScanner`, to which a property test holds it.
import { CR, ESCAPED, LF, QUOTED, SPACE, TAB } from "./layout";
import { escapeMark, quote, sep, textEnd, trims } from "./state";

/** The cell that was last found. */
export let cellStart: usize = 0;
export let cellEnd: usize = 0;
export let cellFlags: u64 = 0;
/** The line ends inside it. */
export let cellLines: u32 = 0;

/** The first of these two bytes, or the first line end, from `from` on. */
// @inline
export function findByte(from: usize, first: i32, second: i32): usize {
  let at = from;
  let found = 0;
  do {
    const bytes = v128.load(at);
    const marks = v128.or(i8x16.eq(bytes, i8x16.splat(<i8>first)), i8x16.eq(bytes, i8x16.splat(<i8>second)));
    const lineEnds = v128.or(i8x16.eq(bytes, i8x16.splat(<i8>LF)), i8x16.eq(bytes, i8x16.splat(<i8>CR)));
    found = i8x16.bitmask(v128.or(marks, lineEnds));
    at += 16;
  } while (found === 0);
  return at - 16 + ctz(found);
}

// @inline
export function endsCell(byte: i32): bool {
  return <bool>(<i32>(byte === sep) | <i32>(byte === LF) | <i32>(byte === CR));
}

// @inline
function isPadding(byte: i32): bool {
  return byte === SPACE || (byte === TAB && sep !== TAB);
}

// @inline
export function isEscape(at: usize): bool {
  return <i32>load<u8>(at) === escapeMark && (<i32>load<u8>(at + 1) === quote || <i32>load<u8>(at + 1) === escapeMark);
}

/** The no-break space in UTF-8, as a little-endian pair. */
const NO_BREAK_SPACE = 0xa0c2;

function trim(): void {
  while (cellEnd > cellStart) {
    if (isPadding(load<u8>(cellEnd - 1))) cellEnd--;
    else if (load<u16>(cellEnd - 2) === NO_BREAK_SPACE) cellEnd -= 2;
    else if (load<u16>(cellStart) === NO_BREAK_SPACE) cellStart += 2;
    else break;
  }
}

function findQuoted(open: usize): usize {
  let at = open + 1;
  cellFlags = QUOTED;
  for (; ; at++) {
    at = findByte(at, quote, escapeMark < 0 ? quote : escapeMark);
    if (at >= textEnd) return textEnd;
    const byte = <i32>load<u8>(at);
    if (isEscape(at)) {
      cellFlags |= ESCAPED;
      at++;
    } else if (byte === quote) break;
    else if (byte === LF) cellLines++;
    else if (byte === CR) {
      cellFlags |= ESCAPED;
      if (load<u8>(at + 1) !== LF) cellLines++;
    }
  }
  cellStart = open + 1;
  cellEnd = at++;
  while (<i32>load<u8>(at) !== sep && isPadding(load<u8>(at))) at++;
  return endsCell(load<u8>(at)) ? at : 0;
}

/** Returns the place of the separator or line end after the cell, or 0 if text follows its closing quote. */
// @inline
export function findCell(start: usize): usize {
  let at = start;
  cellLines = 0;
  while (isPadding(load<u8>(at))) at++;
  if (<i32>load<u8>(at) === quote) return findQuoted(at);
  const end = findByte(at, sep, sep);
  cellStart = trims ? at : start;
  cellEnd = end;
  cellFlags = 0;
  // Only a byte up to the space or past ASCII can belong to padding.
  if (trims && (load<i8>(end - 1) <= SPACE || load<i8>(at) < 0)) trim();
  return end;
}
