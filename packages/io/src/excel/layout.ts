// Tells the table of a sheet from the titles above it and the notes below it.
import { titleLength } from "../csv/sniff";
import type { Row } from "./sheet";

/** The most frequent of the numbers, or of several such the first. */
function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}

/** How many of a sheet's first rows are titles. They are judged as lines of CSV, cut to the table's usual edges. */
export function titleRows(rows: readonly Row[]): number {
  const wide = rows.filter(({ cells }) => cells.length > 1);
  if (wide.length === 0) return 0;
  const lefts = wide.map(({ cells }) => cells[0].column).sort((a, b) => a - b);
  const rights = wide.map(({ cells }) => cells[cells.length - 1].column).sort((a, b) => b - a);
  const left = commonest(lefts);
  const right = commonest(rights);
  const padded = rows.map(({ number, cells }) => {
    const texts = new Array<string>(Math.max(right - left + 1, 1)).fill("");
    for (const { column, value } of cells) if (column >= left && column <= right) texts[column - left] = String(value);
    return { number, cells: texts, cutQuotes: false };
  });
  // Only below lines of one cell is a row of years taken for a header.
  const ragged = padded.map((line, i) => {
    const { cells } = rows[i];
    return cells.length === 1 && cells[0].column <= left ? { ...line, cells: [String(cells[0].value)] } : line;
  });
  return titleLength(padded) || titleLength(ragged);
}

const NOTE_START = /^((notes?|sources?|footnotes?)\s?:|[*†]+\s?\p{L})/iu;

export function mayBeNote({ cells }: Row): boolean {
  return cells.length === 1 && cells[0].kind === "text";
}

/** Notes start with several words below an empty row, or else say what they are. */
export function startsNotes(row: Row, rowAbove: number): boolean {
  const text = String(row.cells[0].value);
  return NOTE_START.test(text) || (row.number > rowAbove + 1 && /\S\s+\S/.test(text));
}
