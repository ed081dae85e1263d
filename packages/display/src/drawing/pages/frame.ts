import { formatCount, plural } from "@tildeml/core";
import {
  type AnyColumn,
  cellText,
  type DataFrame,
  isNumeric,
  shortArray,
  shortVector,
  toTable,
  typeName,
  untypedText,
} from "@tildeml/frame";
import { escapeText, formatNumber } from "../text";
import { scrolling, warningList } from "./page";

const MAX_ROWS = 20;
const MAX_COLUMNS = 50;
const MAX_CHARACTERS = 60;
const MAX_DENSE_ENTRIES = 6;

/** Numbers have R's seven digits, and vectors fewer, to fit beside each other. */
function shortText(column: AnyColumn, row: number, full: string): string {
  if (column.type === "double") return formatNumber(column.values[row], 7);
  if (column.type === "array" && full.length > MAX_CHARACTERS) return shortArray(column, row, MAX_CHARACTERS);
  if (column.type !== "vector") return full;
  // A wide sparse vector mostly starts with zeros, so Spark's sparse notation is more useful.
  const isShortSparse =
    column.block.kind === "sparse" && column.block.width > MAX_DENSE_ENTRIES && full.length <= MAX_CHARACTERS;
  return isShortSparse ? full : shortVector(column.block, row, MAX_CHARACTERS);
}

const alignment = ({ type }: AnyColumn): string => (isNumeric(type) ? ' align="right"' : "");

function cellHtml(column: AnyColumn, row: number): string {
  const full = column.type === "untyped" ? untypedText(column, row) : cellText(column, row);
  if (full === null) return `<td${alignment(column)}><i>null</i></td>`;
  const short = shortText(column, row, full);
  const isComplete = short.length <= MAX_CHARACTERS && (short === full || Number(short) === Number(full));
  return `<td${alignment(column)}${isComplete ? "" : ` title="${escapeText(full)}"`}>${escapeText(short, MAX_CHARACTERS)}</td>`;
}

/** The first rows and columns, each column's type, and the size. A shortened cell has its full text as a tooltip. */
export function frameHtml(frame: DataFrame): string {
  const all = toTable(frame);
  const shown = all.limit(MAX_ROWS).pick(all.names.slice(0, MAX_COLUMNS));
  const { names, rows } = shown;
  const columns = names.map((name) => shown.anyColumn(name));
  const headers = columns.map(
    (column, i) =>
      `<th${alignment(column)}>${escapeText(names[i], MAX_CHARACTERS)}<br><small>${escapeText(column.type === "array" ? typeName(column) : column.type)}</small></th>`,
  );
  const body = Array.from(
    { length: rows },
    (_, row) => `<tr>${columns.map((column) => cellHtml(column, row)).join("")}</tr>`,
  );
  const count = (shownCount: number, total: number, thing: string): string =>
    shownCount < total ? `the first ${formatCount(shownCount)} of ${plural(total, thing)}` : plural(total, thing);
  const size = `${count(rows, all.rows, "row")}, ${count(names.length, all.names.length, "column")}`;
  const table = `<table><thead><tr>${headers.join("")}</tr></thead><tbody>${body.join("")}</tbody></table>`;
  return `${scrolling(table)}<p><small>${size.replace(/^t/, "T")}</small></p>${warningList(frame.warnings).html}`;
}
