// Doubts about the files of a folder that was read as one table.
import { basename } from "node:path";
import { quote } from "@tildeml/core";
import type { Column } from "@tildeml/frame";
import type { Source } from "./files";
import type { Part } from "./input/part";

export const PICK_BY_GLOB = 'If not all files belong to the table, pick them with a glob such as "folder/*.csv".';

/** `a.csv` for a name that a reader unpacks, such as `a.csv.gz`. */
export const unpackedName = (path: string): string => path.replace(/\.(gz|zstd?|zip)$/i, "");

/** Such as `.csv` or `.csv~`. Packing does not count, and nor does a number, as in `data.001`. */
export const endingOf = (path: string): string =>
  /(\.[a-z][a-z\d]*)?~*$/.exec(unpackedName(basename(path)).toLowerCase())?.[0] ?? "";

/** A backup beside a file, or its packed copy, would repeat its rows. */
export function warnOfMixedEndings(source: Source, parts: readonly Part[]): void {
  const paths = parts.map(({ path }) => path);
  const all = new Set(paths);
  const packed = paths.find((path) => unpackedName(path) !== path && all.has(unpackedName(path)));
  const other = packed ?? paths.find((path) => endingOf(path) !== endingOf(paths[0]));
  if (other === undefined) return;
  const pair = [packed ? unpackedName(packed) : paths[0], other].map((path) => quote(basename(path)));
  source.warn("MIXED_FILES", `files with different endings were read, such as ${pair.join(" and ")}. ${PICK_BY_GLOB}`);
}

/** A cell as a value to compare, with `null` for a missing one. */
export function comparableCell(column: Column, row: number): unknown {
  if (column.type === "string") return column.dictionary[column.codes[row]] ?? null;
  if (column.type === "vector" || column.type === "array") return undefined;
  if (column.type === "long") return column.missing?.[row] ? null : column.values[row];
  return Number.isNaN(column.values[row]) ? null : column.values[row];
}
