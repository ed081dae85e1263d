// What a header's cells say about the columns, and the doubts about a table's first and last row.
import { quote } from "@tildeml/core";
import { type Column, isNumeric, type TypeName } from "@tildeml/frame";
import type { Place, Source } from "../files";
import type { CellStore } from "../text/cell-store";
import { looksNumeric } from "./sniff";

/** As Spark names them: a blank header is `_c` and its position, and a repeated one gains its position. */
export function distinctNames(source: Source, header: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of header) counts.set(name, (counts.get(name) ?? 0) + 1);
  const taken = new Set(header);
  return header.map((name, j) => {
    if (name !== "" && counts.get(name) === 1) return name;
    let newName = `${name || "_c"}${j}`;
    while (taken.has(newName)) newName += "_";
    taken.add(newName);
    if (name)
      source.warn(
        "COLUMN_RENAMED",
        `the header repeats ${JSON.stringify(name)}, so column ${j + 1} is named ${JSON.stringify(newName)}.`,
      );
    return newName;
  });
}

export function namesFromSchema(types: ReadonlyMap<string, TypeName>, width: number): string[] | undefined {
  const names = [...types.keys()];
  return names.length === width && !names.every((name) => /^_c\d+$/.test(name)) ? names : undefined;
}

export const isBlank = (store: CellStore): boolean => store.offsets[store.entries] === 0;

/** Row names are judged by this many rows. Tables that pandas joined start their count again, and still have an index. */
const MAX_JUDGED_ROWS = 2 ** 15;

/** R and pandas write row names under a blank first header. They are all different. */
export function looksLikeRowNames(header: readonly string[], store: CellStore): boolean {
  if (header.length < 2 || header[0] !== "") return false;
  const entries = store.codes.subarray(0, Math.min(store.rows, MAX_JUDGED_ROWS));
  const seen = new Set(Array.from(entries, (entry) => store.text(entry)));
  return seen.size === entries.length && !seen.has("");
}

/** An index that starts again, as in pandas' joined tables, is no row names, and may give the response away. */
export function warnOfRowNumbers(source: Source, header: readonly string[], name: string, column: Column): void {
  if (header.length < 2 || header[0] !== "" || column.type !== "integer") return;
  const values = column.values.subarray(0, MAX_JUDGED_ROWS);
  const rises = values.filter((value, row) => value > values[row - 1]).length;
  if (rises === 0 || 2 * rises < values.length - 1 || !values.every((value) => value >= 0)) return;
  const fault = `column ${quote(name)} has no header and seems to number the rows, but the numbers repeat, so a formula's "." takes it for a feature.`;
  source.warn("ROW_NUMBERS", `${fault} To leave it out, pass rowNames: true; to keep it, rowNames: false.`);
}

/** Whether the header looks like data: each non-text column's name fits its type. Years alone count as names. */
function looksLikeRow(header: readonly string[], columns: readonly Column[]): boolean {
  if (header.length > 0 && header.every(looksNumeric)) return true;
  const typed = header.flatMap((name, j) =>
    columns[j].type === "string" || name === "" ? [] : [[name, columns[j].type]],
  );
  const fits = ([name, type]: string[]): boolean =>
    isNumeric(type) ? looksNumeric(name) : (type === "boolean" ? /^(true|false)$/i : /^\d+[-./]\d+[-./]\d/).test(name);
  return typed.every(fits) && !typed.every(([name]) => /^(19|20)\d\d$/.test(name));
}

export function warnIfHeaderIsRow(source: Source, header: readonly string[], columns: readonly Column[]): void {
  if (!looksLikeRow(header, columns)) return;
  const advice = "If it is a row, pass header: false; if not, header: true.";
  source.warn("NUMERIC_HEADER", `the header holds values like those below it. ${advice}`);
}

/** `place` is that of an empty row above the last row. */
export function warnOfEmptyRow(source: Source, { line, path }: Place): void {
  const fault = "empty rows such as this were left out, but in a table of one column they may be missing values.";
  source.warn("EMPTY_ROWS_SKIPPED", `${fault} To keep them, pass skipEmptyRows: false; if not, true.`, line, path);
}

/** `label` is the first cell of the last row. */
export function warnOfTotalRow(source: Source, label: string, { line, path }: Place): void {
  const advice = "It was read as a row like any other, so drop it before a fit.";
  source.warn("TOTAL_ROW", `the last row, ${quote(label)}, looks like a total. ${advice}`, line, path);
}
