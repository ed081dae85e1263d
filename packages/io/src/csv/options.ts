import { checkOptions, is, TildemlError } from "@tildeml/core";
import { SELECTION, type SelectionOptions } from "../selection";
import { TYPING_OPTIONS, type TypingOptions } from "../text/columns";

/** Options of {@link readCsv}. What is left out is worked out from the file. */
export interface ReadCsvOptions extends TypingOptions, SelectionOptions {
  /** With `false`, the first line is a row. The columns are `_c0`, `_c1`…, or named by a schema that lists them all. */
  header?: boolean;
  /** The separator. By default a comma, a semicolon, a tab, a bar, or else spaces. */
  sep?: string;
  /** The quotation mark, or `""` for none. */
  quote?: string;
  /** What comes before a quote inside quotes. By default another quote; Spark writes `"\\"`. */
  escape?: string;
  /** Lines that start with this character are passed over. */
  comment?: string;
  /** The number of lines above the header. */
  skip?: number;
  /** The decimal mark. */
  dec?: "." | ",";
  /** The mark between thousands, or `""` for none. */
  thousands?: "," | "." | " " | "'" | "";
  /** What stands for a missing value, besides an empty cell, in place of the usual spellings such as `NA`. */
  nullValue?: string | readonly string[];
  /** With `false`, cells keep the spaces around them. */
  trim?: boolean;
  /** With `false`, a row of empty cells is kept, as a row of missing values. */
  skipEmptyRows?: boolean;
  /** With `true`, a row may have fewer cells than the header, and the rest are missing. */
  fill?: boolean;
  /** Whether the first column holds row names, which a formula's `.` leaves out. */
  rowNames?: boolean;
  /** With `false`, the apostrophe of a cell such as `'=1+1` is kept. */
  escapeFormulas?: boolean;
}

const isMark = (mark: unknown): boolean => typeof mark === "string" && /^[\t -/:-@[-`{-~]$/.test(mark);
/** Hive's separator, and ASCII's own. */
const CONTROL_SEPARATORS = new Set<unknown>(["\x01", "\x1f"]);
export const SEP = is.custom<string>(
  'one character, such as "," or "\\t"',
  (sep) => isMark(sep) || CONTROL_SEPARATORS.has(sep),
);
const MARK = is.custom<string>('one character, or "" for none', (mark) => mark === "" || isMark(mark));
const TEXTS = is.custom<string | string[]>("a string or a list of strings", (texts) =>
  [texts].flat().every((text) => typeof text === "string"),
);

export const OPTIONS = {
  ...TYPING_OPTIONS,
  ...SELECTION,
  header: is.or(is.boolean, true),
  sep: is.optional(SEP),
  quote: is.or(MARK, '"'),
  escape: is.optional(MARK),
  comment: is.or(MARK, ""),
  skip: is.optional(is.integer(0)),
  dec: is.optional(is.oneOf(".", ",")),
  thousands: is.optional(is.oneOf(",", ".", " ", "'", "")),
  nullValue: is.optional(TEXTS),
  trim: is.or(is.boolean, true),
  skipEmptyRows: is.or(is.boolean, true),
  fill: is.or(is.boolean, false),
  rowNames: is.optional(is.boolean),
  escapeFormulas: is.or(is.boolean, true),
};

export type CsvSettings = ReturnType<typeof checkOptions<typeof OPTIONS>>;

export function checkCsvOptions(options: ReadCsvOptions | undefined): CsvSettings {
  const given = checkOptions("readCsv", OPTIONS, options);
  for (const [a, b] of [
    ["dec", "thousands"],
    ["sep", "quote"],
  ] as const) {
    if (given[a] === given[b] && given[a])
      throw new TildemlError("INVALID_OPTION", `readCsv: ${a} and ${b} must differ.`);
  }
  return given;
}
