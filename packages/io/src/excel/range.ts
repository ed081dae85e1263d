import { is } from "@tildeml/core";

export const LAST_COLUMN = 2 ** 14;
/** Excel stops at 1,048,576 rows, but other programs go on. */
export const LAST_ROW = 2 ** 24;

/** A rectangle of cells, with its edges. Rows and columns count from 1. */
export interface Range {
  readonly sheet?: string;
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  /** Whether the top row was stated, and both the outer columns. */
  readonly hasTop?: boolean;
  readonly hasSides?: boolean;
}

export const WHOLE_SHEET: Range = { top: 1, left: 1, bottom: LAST_ROW, right: LAST_COLUMN };

const LETTERS = 26;
const BEFORE_A = 64;

/** The column of an address such as `AB12`, or 0 if it names none. */
export function columnOf(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) > BEFORE_A; i++) {
    column = column * LETTERS + (address.charCodeAt(i) % 32);
  }
  return column;
}

export function addressOf(row: number, column: number): string {
  let letters = "";
  for (let rest = column; rest > 0; rest = Math.floor((rest - 1) / LETTERS)) {
    letters = String.fromCharCode(BEFORE_A + 1 + ((rest - 1) % LETTERS)) + letters;
  }
  return letters + row;
}

const RANGE_TEXT = /^(?:(.+)!)?\$?([a-z]{0,3})\$?(\d*):\$?([a-z]{0,3})\$?(\d*)$/i;

/** Reads `B3:F20`, `B3:F`, `B:F` or `3:20`, perhaps after a sheet's name and `!`. */
export function parseRange(text: string): Range | undefined {
  const [matched, sheet, left, top, right, bottom] = RANGE_TEXT.exec(text) ?? [];
  if (!matched || !(left || top) || !(right || bottom)) return undefined;
  const range: Range = {
    sheet: sheet?.replace(/^'(.*)'$/, (_, name) => name.replaceAll("''", "'")),
    top: Number(top || 1),
    left: columnOf(left) || 1,
    bottom: Number(bottom || LAST_ROW),
    right: columnOf(right) || LAST_COLUMN,
    hasTop: top !== "",
    hasSides: left !== "" && right !== "",
  };
  const isInOrder = range.top >= 1 && range.top <= range.bottom && range.left <= range.right;
  return isInOrder && range.right <= LAST_COLUMN ? range : undefined;
}

export const RANGE = is.custom<string>(
  'cells from top left to bottom right, such as "B3:F20", "B:F" or "Sales!B3:F"',
  (text) => typeof text === "string" && parseRange(text) !== undefined,
);
