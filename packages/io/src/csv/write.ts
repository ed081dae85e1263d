import { checkOptions, is, ownArguments, quote, TildemlError, withCallerStack } from "@tildeml/core";
import type { DataType, TableLike } from "@tildeml/frame";
import { ALWAYS, IF_HOLDS_SEPARATOR, NEVER } from "../../kernels/write/kinds";
import { OVERWRITE, type OverwriteOptions } from "../atomic";
import { checkPath, type PathLike } from "../files";
import { checkNames, inUtf8 } from "../output/checks";
import { refuseMisleadingName, withoutPacking } from "../output/names";
import { writeRows } from "../output/rows";
import { tableToWrite, typedOrText, withPlainItems } from "../write-values";
import { guardFormula, needsQuotes } from "./cells";
import { SEP } from "./options";

/** Options of {@link writeCsv}. */
export interface WriteCsvOptions extends OverwriteOptions {
  /** With `false`, the column names are left out. */
  header?: boolean;
  /** The separator: a comma by default, or a tab if the file's name ends in `.tsv`. */
  sep?: string;
  /** The decimal mark. */
  dec?: "." | ",";
  /** What to write for a missing value. By default nothing, or `NA` if the separator is a space. */
  nullValue?: string;
  /** With `false`, text such as `=1+1` is written as it is, and a spreadsheet will run it. */
  escapeFormulas?: boolean;
  /** With `true`, the file starts with a byte-order mark, without which Excel misreads accented letters. */
  bom?: boolean;
}

const OPTIONS = {
  ...OVERWRITE,
  header: is.or(is.boolean, true),
  sep: is.optional(SEP),
  dec: is.or(is.oneOf(".", ","), "."),
  nullValue: is.optional(
    is.custom<string>(
      "text without quotes, separators or line ends",
      (text) => typeof text === "string" && !/[",;|\t\r\n]/.test(text),
    ),
  ),
  escapeFormulas: is.or(is.boolean, true),
  bom: is.or(is.boolean, false),
};

const doubleQuotes = (text: string): string => text.replaceAll('"', '""');
const inQuotes = (text: string): string => `"${doubleQuotes(text)}"`;

/** An array is JSON, in a cell that has quotes. */
const formatItem = (text: string): string => doubleQuotes(JSON.stringify(text));

/** Refuses a separator with which the rows could not be split again. */
function checkSeparator(sep: string, nullValue: string): void {
  if (sep !== '"' && !nullValue.includes(sep)) return;
  const fault = sep === '"' ? "is the quote" : `is part of nullValue ${quote(nullValue)}`;
  throw new TildemlError("INVALID_OPTION", `writeCsv: sep ${quote(sep)} ${fault}. Choose another.`);
}

/** A number or a time needs quotes only if the separator is one of its own marks. */
function quotingOf(type: DataType, sep: string, dec: string): number {
  if (type === "vector" || type === "array") return ALWAYS;
  return type !== "string" && `${dec}.+-:`.includes(sep) ? IF_HOLDS_SEPARATOR : NEVER;
}

/**
 * Writes a CSV file in UTF-8, compressed if its name ends in `.gz` or `.zst`.
 *
 * @example
 * await writeCsv(df, "scored.csv", { overwrite: true });
 */
export function writeCsv(...given: [data: TableLike, path: PathLike, options?: WriteCsvOptions]): Promise<void> {
  return withCallerStack(() => write(...ownArguments("writeCsv", given, 3)));
}

async function write(data: TableLike, path: PathLike, options?: WriteCsvOptions): Promise<void> {
  const { overwrite, header, dec, escapeFormulas, bom, ...given } = checkOptions("writeCsv", OPTIONS, options);
  const table = tableToWrite("writeCsv", data);
  const target = checkPath("writeCsv", path);
  refuseMisleadingName("writeCsv", target, "text");
  if (header) checkNames(table.names);
  const sep = given.sep ?? (/\.tsv$/i.test(withoutPacking(target)) ? "\t" : ",");
  // Readers take several spaces for one separator, so an empty cell between them would be lost.
  const nullValue = given.nullValue ?? (sep === " " ? "NA" : "");
  checkSeparator(sep, nullValue);
  const formatText = (text: string): string => {
    const guarded = escapeFormulas ? guardFormula(text) : text;
    return needsQuotes(guarded) || guarded.includes(sep) || guarded === nullValue ? inQuotes(guarded) : guarded;
  };
  // In a file of one column, a reader might take spaces for the separator.
  const formatCell = (text: string): string => {
    const cell = formatText(text);
    return table.names.length === 1 && cell[0] !== '"' && cell.includes(" ") ? inQuotes(cell) : cell;
  };
  const fields = table.names.map((name, j) => {
    const column = withPlainItems(typedOrText(table, name));
    const quoting = quotingOf(column.type, sep, dec);
    const spell = column.type === "array" ? formatItem : inUtf8(name, column, formatCell);
    return { name, column, before: j === 0 ? "" : sep, quoting, spell };
  });
  const names = table.names.map((name, j) =>
    j === 0 && name === "_c0" && table.names.length > 1 && table.isRowNames(name) ? "" : formatText(name),
  );
  await writeRows(target, overwrite, table.rows, {
    fields,
    head: (bom ? "\ufeff" : "") + (header ? `${names.join(sep)}\n` : ""),
    rowEnd: "\n",
    nullText: nullValue,
    // Readers skip a row of only empty cells.
    emptyRow: fields.map(() => "NA").join(sep),
    separator: sep,
    decimalMark: dec,
  });
}
