import { checkOptions, is, ownArguments, withCallerStack } from "@tildeml/core";
import type { TableLike } from "@tildeml/frame";
import { inPieces, OVERWRITE, type OverwriteOptions, writePieces } from "../atomic";
import { checkPath, type PathLike } from "../files";
import { cellFormatter, tableToWrite, typedOrText } from "../write-values";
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
  /** What to write for a missing value. By default nothing. */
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
  nullValue: is.or(
    is.custom<string>(
      "text without quotes, separators or line ends",
      (text) => typeof text === "string" && !/[",;|\t\r\n]/.test(text),
    ),
    "",
  ),
  escapeFormulas: is.or(is.boolean, true),
  bom: is.or(is.boolean, false),
};

const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/**
 * Writes a CSV file in UTF-8, gzipped if its name ends in `.gz`.
 *
 * @example
 * await writeCsv(df, "scored.csv", { overwrite: true });
 */
export function writeCsv(...given: [data: TableLike, path: PathLike, options?: WriteCsvOptions]): Promise<void> {
  return withCallerStack(() => write(...ownArguments("writeCsv", given, 3)));
}

async function write(data: TableLike, path: PathLike, options?: WriteCsvOptions): Promise<void> {
  const { overwrite, header, dec, nullValue, escapeFormulas, bom, ...given } = checkOptions(
    "writeCsv",
    OPTIONS,
    options,
  );
  const table = tableToWrite("writeCsv", data);
  const target = checkPath("writeCsv", path);
  const sep = given.sep ?? (/\.tsv(\.gz)?$/i.test(target) ? "\t" : ",");
  const formatText = (text: string): string => {
    const guarded = escapeFormulas ? guardFormula(text) : text;
    return needsQuotes(guarded) || guarded.includes(sep) || guarded === nullValue ? inQuotes(guarded) : guarded;
  };
  const formatters = table.names.map((name) => {
    const column = typedOrText(table, name);
    const cell = cellFormatter(column, formatText);
    if (column.type === "string") return cell;
    return (row: number): string | null => {
      const text = dec === "," && column.type === "double" ? cell(row)?.replace(".", ",") : cell(row);
      return text && (column.type === "vector" || text.includes(sep)) ? inQuotes(text) : (text ?? null);
    };
  });
  const rowText = (row: number): string => {
    let line = formatters[0](row) ?? nullValue;
    for (let j = 1; j < formatters.length; j++) line += sep + (formatters[j](row) ?? nullValue);
    // Readers skip a row of only empty cells, so such a row is written as NAs.
    return `${line.length < formatters.length ? formatters.map(() => "NA").join(sep) : line}\n`;
  };
  const names = table.names.map((name, j) =>
    j === 0 && name === "_c0" && table.names.length > 1 && table.isRowNames(name) ? "" : formatText(name),
  );
  const head = (bom ? "\ufeff" : "") + (header ? `${names.join(sep)}\n` : "");
  await writePieces(target, overwrite, inPieces(table.rows, rowText, head));
}
