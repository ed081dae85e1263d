// Tells a table that is separated by spaces from one column of names, dates or sentences.
import { parseDate } from "../text/dates";
import { MISSING } from "../text/raw-column";

/** The cells of a line that was split at its spaces. */
export interface Words {
  readonly cells: readonly string[];
  readonly quoted: readonly boolean[];
}

/** With "unclear" the file stays one column, with a warning. With "likely" it is split, with a warning. */
export type SpaceVerdict = "none" | "unclear" | "likely" | "sure";

/** The share of the lines that must show a sign of columns. */
const MOST = 0.8;
const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const GAPS = new Set([...MISSING, "?", ".", "-", "Inf", "-Inf"]);
const SPACED_THOUSANDS = /^[+-]?[1-9]\d{0,2}( \d{3})+([.,]\d+)?$/;

const isNumber = (cell: string): boolean => NUMBER.test(cell);
const isDecimal = (cell: string): boolean => isNumber(cell) && /[.,]\d/.test(cell);
const holdsNumbers = (cells: readonly string[]): boolean =>
  cells.some(isNumber) && cells.every((cell) => isNumber(cell) || GAPS.has(cell));
const mostly = <T>(items: readonly T[], test: (item: T) => boolean): boolean =>
  items.filter(test).length >= MOST * items.length;

/** Text that is pasted from a web page has these. They never separate cells, but may be meant to. */
const hasNoBreakSpace = ({ cells }: Words): boolean => cells.some((cell) => cell.includes("\u00a0"));

/** Whether the words make up one date or one number. */
function isOneValue({ cells }: Words): boolean {
  const text = cells.join(" ");
  if (GAPS.has(text) || isNumber(text) || SPACED_THOUSANDS.test(text)) return true;
  return !Number.isNaN(parseDate(text, "dmy", false)) || !Number.isNaN(parseDate(text, "mdy", false));
}

/** Such as "Ada Lovelace" or "New York": a few capitalized words, of which the last mostly differs. */
function areProperNames(rows: readonly Words[]): boolean {
  const isName = ({ cells }: Words): boolean => cells.length <= 3 && cells.every((cell) => /^\p{Lu}/u.test(cell));
  const lastWords = new Set(rows.map(({ cells }) => cells.at(-1)));
  const lines = new Set(rows.map(({ cells }) => cells.join(" ")));
  return rows.every(isName) && lastWords.size > MOST * lines.size;
}

/** For rows that all have the same number of words. The header, if any, has as many or one fewer. */
function judgeEvenRows(header: Words | undefined, rows: readonly Words[], isAligned: boolean): SpaceVerdict {
  const columns = rows[0].cells.map((_, j) => rows.map(({ cells }) => cells[j]));
  const hasRowNames = header !== undefined && header.cells.length < columns.length;
  const numeric = columns.slice(Number(hasRowNames)).filter(holdsNumbers);
  const hasDecimals = numeric.some((cells) => cells.some(isDecimal));
  if (hasRowNames) {
    const [names] = columns;
    if (new Set(names).size < names.length)
      return numeric.length > 1 || hasDecimals || columns.length > 4 ? "unclear" : "none";
    // R counts the rows from 1, and pandas from 0. One row is too few to show that.
    const isCounted = [0, 1].some((first) => names.every((name, i) => name === String(first + i))) && rows.length > 1;
    if (isCounted && (numeric.length > 0 || isAligned)) return "sure";
    // A name of two words would also give one more cell than the header has.
    if (isAligned || (columns.length > 2 && (hasDecimals || numeric.length > 1))) return "likely";
    return isCounted || (columns.length > 2 && (numeric.length > 0 || holdsNumbers(names))) ? "unclear" : "none";
  }
  const isMostlyNumbers = numeric.length > 1 && (header !== undefined || 2 * numeric.length > columns.length);
  // Two words may yet be one value, such as a telephone number or a name that was typed with two spaces.
  if (isAligned || isMostlyNumbers) return columns.length > 2 || hasDecimals ? "sure" : "likely";
  if (hasDecimals && columns.length > 2) return "sure";
  // A number and a word may be one value, such as "1.5 kg", but then the word repeats.
  if (hasDecimals && columns.every((cells) => new Set(cells).size > 1)) return "likely";
  return header && areProperNames(rows) ? "none" : "unclear";
}

/** `isAligned` says that most lines have several spaces in a row. */
export function judgeSpaces(lines: readonly Words[], hasHeader: boolean, isAligned: boolean): SpaceVerdict {
  const [first] = lines;
  if (!first) return "none";
  const header = hasHeader ? first : undefined;
  const rows = lines.slice(Number(hasHeader));
  const width = rows[0]?.cells.length ?? 0;
  const isEven = width > 1 && rows.every(({ cells }) => cells.length === width);
  // R puts its names and its text in quotes.
  if (first.quoted.every(Boolean) && first.cells.length > 1) return "sure";
  if (isEven && first.quoted[0] && (header ? rows.every(({ quoted }) => quoted[0]) : true)) return "sure";
  const isNumberRow = first.cells.length > 1 && first.cells.every(isNumber) && !isOneValue(first);
  const isGrid =
    first.cells.length === width && first.cells.length > 2 && rows.every(({ cells }) => cells.every(isNumber));
  if (!isNumberRow && !isGrid && rows.every(isOneValue)) return "none";
  if (isEven && [0, 1].includes(width - first.cells.length)) return judgeEvenRows(header, rows, isAligned);
  if (width === 1 && lines.some(hasNoBreakSpace)) {
    const split = lines.map(({ cells }) => cells.flatMap((cell) => cell.split(/\u00a0+/)));
    const words = split.map((cells) => ({ cells, quoted: [false] }));
    return ["sure", "likely"].includes(judgeSpaces(words, hasHeader, false)) ? "unclear" : "none";
  }
  const hasSeveralNames = header !== undefined && header.cells.length > 1;
  const mayBeRow = ({ cells }: Words): boolean =>
    cells.length > 1 && (hasSeveralNames ? cells.some(isNumber) : cells.filter(isDecimal).length > 1);
  return isAligned || mostly(rows, mayBeRow) ? "unclear" : "none";
}

/** Whether the text is padded: most lines have several spaces or a tab between two words, or all are filled up alike. */
export function isAlignedText(text: string): boolean {
  const [first, ...rest] = text.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  if (rest.length === 0) return false;
  const isPadded = (line: string): boolean => /[^\s.!?](\t|[ \t]{2})/.test(line.replace(/"[^"]*"/g, "x").trim());
  return mostly(rest, isPadded) || (isPadded(first) && mostly(rest, ({ length }) => length === first.length));
}
