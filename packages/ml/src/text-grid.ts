import { displayWidth, fitLine, plural, terminalWidth, wrapText } from "@tildeml/core";
import { columnFromCells, formatTable, printable, Table } from "@tildeml/frame";
import { distinctNames } from "./distinct-names";

const MAX_ROWS = 12;
const MAX_NAME_WIDTH = 30;
/** Enough for a rounded number with its exponent, which an option or a class may be. */
const MIN_NAME_WIDTH = 11;

/** Text in the grid that frames print in. No cell is cut. */
export function textGrid(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const columns = header.map((name, i) =>
    columnFromCells(
      name,
      rows.map((row) => row[i]),
      "string",
    ),
  );
  return formatTable(Table.of(distinctNames(header), columns, rows.length), rows.length, 0);
}

type Rows = readonly (readonly string[])[];

/** The shortened texts of the first rows, and how many columns of them the terminal has room for. */
function layOut(header: readonly string[], rows: Rows, textColumns: number, maxRows: number) {
  const room = Math.max(MIN_NAME_WIDTH, Math.min(MAX_NAME_WIDTH, Math.floor(terminalWidth() / 3)));
  const shorten = (text: string): string => fitLine(printable(text), room);
  const names = distinctNames(header.map(shorten));
  const cells = rows.slice(0, maxRows).map((row) => row.map((cell, i) => (i < textColumns ? shorten(cell) : cell)));
  let count = 0;
  for (let width = 1; count < names.length; count++) {
    width += 1 + Math.max(3, displayWidth(names[count]), ...cells.map((row) => displayWidth(row[count])));
    if (width > terminalWidth()) break;
  }
  return { names, cells, count };
}

/** How many columns `consoleGrid` would show. */
export function columnsThatFit(header: readonly string[], rows: Rows, textColumns: number): number {
  return layOut(header, rows, textColumns, MAX_ROWS).count;
}

/**
 * The first rows of a grid, and as many columns as the terminal has room for. The header and the first `textColumns`
 * columns may be shortened. The other cells, such as numbers, are shown whole or not at all.
 */
export function consoleGrid(header: readonly string[], rows: Rows, textColumns = 1, maxRows = MAX_ROWS): string {
  const { names, cells, count } = layOut(header, rows, textColumns, maxRows);
  const leftOut = [
    ...(rows.length > cells.length ? [plural(rows.length - cells.length, "more row")] : []),
    ...(names.length > count ? [plural(names.length - count, "more column")] : []),
  ];
  const grid = textGrid(names.slice(0, count), cells);
  return leftOut.length > 0 ? `${grid}\n${wrapText(`… and ${leftOut.join(" and ")}`)}` : grid;
}
