// What `console.log` prints for a frame.
import {
  type Block,
  displayWidth,
  fitLine,
  forEachStored,
  plural,
  shortNumber,
  type Warning,
  wrapText,
} from "@tildeml/core";
import { type ArrayColumn, isNumeric } from "./column";
import { isInterval } from "./intervals/fields";
import { readableInterval } from "./intervals/text";
import { cellText, printable, untypedText } from "./print";
import type { Table } from "./table";
import { typeName } from "./type-names";
import type { AnyColumn } from "./untyped";

const MAX_ROWS = 20;
const MAX_NAMES = 12;
const MAX_WARNINGS = 5;
/** Text gets the first width if all columns then fit, and else the second. */
const TEXT_WIDTHS = [48, 24];
const BAR = "|";
/** The lines above the cells: the name and the type. */
const HEAD_LINES = 2;
const LEFT_OUT = "…";

/** A vector's first entries, rounded and never cut within a number: `[0.25, 1.4e-66, …]`. */
export function shortVector(block: Block, row: number, width: number): string {
  const texts = new Array<string>(Math.min(block.width, width)).fill("0");
  forEachStored(block, row, (index, value) => {
    if (index < texts.length) texts[index] = shortNumber(value);
  });
  return shortList(texts, block.width, width);
}

/** As many as fit of `texts`, which are the first items of a list of this `length`. */
function shortList(texts: string[], length: number, width: number): string {
  const joined = (): string => `[${(texts.length < length ? [...texts, LEFT_OUT] : texts).join(", ")}]`;
  while (texts.length > 0 && displayWidth(joined()) > width) texts.pop();
  return joined();
}

/** An array's first items. */
export function shortArray({ offsets, items }: ArrayColumn, row: number, width: number): string {
  const length = offsets[row + 1] - offsets[row];
  const itemWidth = width - (length > 1 ? `[, ${LEFT_OUT}]` : "[]").length;
  const texts: string[] = [];
  for (let used = 0; texts.length < length && used < itemWidth; ) {
    const text = shortText(items, offsets[row] + texts.length, itemWidth);
    texts.push(text);
    used += displayWidth(text) + ", ".length;
  }
  return shortList(texts, length, width);
}

/** `describe` gives numbers as text. Their last digits are left out, but not the exponent. */
const LONG_DECIMAL = /^(-?[1-9]\d*\.\d{3}|-?0\.0*[1-9]\d{3})\d{6,}([eE][+-]?\d+)?$/;

function shortText(column: AnyColumn, row: number, width: number): string {
  if (column.type === "untyped") return fitLine(printable(untypedText(column, row) ?? "null"), width);
  if (column.type === "vector") return column.missing[row] ? "null" : shortVector(column.block, row, width);
  if (column.type === "array") return column.missing[row] ? "null" : shortArray(column, row, width);
  const text = cellText(column, row);
  if (text === null) return "null";
  if (isInterval(column)) return readableInterval(column.values[row], column.interval);
  if (column.type === "double") return shortNumber(column.values[row]);
  return column.type === "string" ? fitLine(printable(text).replace(LONG_DECIMAL, `$1${LEFT_OUT}$2`), width) : text;
}

/** The name, the type and the cells, all equally wide. */
function columnLines(table: Table, name: string, textWidth: number): string[] {
  const column = table.anyColumn(name);
  const cells = Array.from({ length: table.rows }, (_, row) => shortText(column, row, textWidth));
  const type =
    column.type === "array" ? fitLine(typeName(column), textWidth) : isInterval(column) ? "interval" : column.type;
  const texts = [fitLine(printable(name), textWidth), type, ...cells];
  const width = Math.max(...texts.map(displayWidth));
  return texts.map((text) => {
    const padding = " ".repeat(width - displayWidth(text));
    return isNumeric(column.type) ? padding + text : text + padding;
  });
}

interface Layout {
  readonly columns: string[][];
  readonly leftOut: readonly string[];
}

/** Takes columns from both ends in turn, since `predict` and `withColumn` put theirs last. */
function layOut(table: Table, width: number, textWidth: number): Layout {
  const { names } = table;
  const first: string[][] = [];
  const last: string[][] = [];
  let used = BAR.length;
  for (let count = 0; count < names.length; count++) {
    const fromStart = count % 2 === 0;
    const lines = columnLines(table, names[fromStart ? first.length : names.length - 1 - last.length], textWidth);
    used += displayWidth(lines[0]) + BAR.length;
    const ellipsisWidth = count < names.length - 1 ? BAR.length + LEFT_OUT.length : 0;
    if (used + ellipsisWidth > width) break;
    if (fromStart) first.push(lines);
    else last.unshift(lines);
  }
  const leftOut = names.slice(first.length, names.length - last.length);
  const ellipsisColumn = leftOut.length > 0 ? [new Array<string>(table.rows + HEAD_LINES).fill(LEFT_OUT)] : [];
  return { columns: [...first, ...ellipsisColumn, ...last], leftOut };
}

function gridLines(columns: readonly string[][]): string[] {
  if (columns.length === 0) return [];
  const rule = `+${columns.map(([name]) => "-".repeat(displayWidth(name))).join("+")}+`;
  const lines = columns[0].map((_, line) => BAR + columns.map((texts) => texts[line]).join(BAR) + BAR);
  return [rule, ...lines.slice(0, HEAD_LINES), rule, ...lines.slice(HEAD_LINES), rule];
}

function describeLeftOut(rows: number, names: readonly string[]): string[] {
  const listed = names.slice(0, MAX_NAMES).map((name) => fitLine(printable(name), TEXT_WIDTHS[1]));
  if (names.length > MAX_NAMES) listed.push(LEFT_OUT);
  const parts = [
    ...(rows > 0 ? [plural(rows, "more row")] : []),
    ...(names.length > 0 ? [`${plural(names.length, "column")}: ${listed.join(", ")}`] : []),
  ];
  return parts.length > 0 ? [`Not shown: ${parts.join(", and ")}`] : [];
}

export const describeSize = ({ rows, names }: Table): string =>
  `DataFrame: ${plural(rows, "row")}, ${plural(names.length, "column")}`;

/** The size, the first rows of the columns that fit in `width`, what that leaves out, and the warnings. */
export function formatPreview(table: Table, warnings: readonly Warning[], width: number): string {
  const shown = table.limit(MAX_ROWS);
  const [wide, narrow] = TEXT_WIDTHS.map((textWidth) => layOut(shown, width, Math.min(textWidth, width - 4)));
  const { columns, leftOut } = wide.leftOut.length === 0 ? wide : narrow;
  const notes = [
    ...describeLeftOut(table.rows - shown.rows, leftOut),
    ...warnings.slice(0, MAX_WARNINGS).map(({ message }) => `Warning: ${printable(message)}`),
    ...(warnings.length > MAX_WARNINGS ? [`And ${plural(warnings.length - MAX_WARNINGS, "more warning")}.`] : []),
  ];
  return [
    wrapText(describeSize(table), width),
    ...gridLines(columns),
    ...notes.map((note) => wrapText(note, width, 2)),
  ].join("\n");
}
