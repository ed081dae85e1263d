import { checkOptions, is, TildemlError } from "@tildeml/core";
import { OPTIONS as CSV_OPTIONS, type ReadCsvOptions } from "../csv/options";
import { SELECTION } from "../selection";
import { parseRange, RANGE, type Range, WHOLE_SHEET } from "./range";

type SharedWithCsv = "schema" | "inferSchema" | "nullValue" | "trim" | "rowNames" | "columns" | "limit";

/** Options of {@link readExcel}. */
export interface ReadExcelOptions extends Pick<ReadCsvOptions, SharedWithCsv> {
  /** A sheet's name, or its position from 1. By default the first visible sheet with data. */
  sheet?: string | number;
  /** The cells to read, with their header, such as `"B3:F20"`, `"B3:F"`, `"B:F"` or `"Sales!B3:F20"`. */
  range?: string;
  /** The number of rows above the header, from the top of the sheet or the range. */
  skip?: number;
  /** With `false`, the first row is data. The columns are `_c0`, `_c1`…, or named by a schema that lists them all. */
  header?: boolean;
  /** With `false`, an empty row within the table is kept, as a row of missing values. */
  skipEmptyRows?: boolean;
  /** With `true`, every cell of a merged area gets its value. By default only the first does. */
  fillMerged?: boolean;
  /** For dates typed in as text, a pattern that shows the order of day, month and year, such as `"dd/MM/yyyy"`. */
  dateFormat?: string;
}

const SHEET = is.custom<string | number>(
  "a sheet's name, or its position from 1",
  (sheet) => (typeof sheet === "string" && sheet !== "") || (Number.isInteger(sheet) && Number(sheet) >= 1),
);

const OPTIONS = {
  ...SELECTION,
  schema: CSV_OPTIONS.schema,
  inferSchema: CSV_OPTIONS.inferSchema,
  dateFormat: CSV_OPTIONS.dateFormat,
  header: CSV_OPTIONS.header,
  skip: CSV_OPTIONS.skip,
  nullValue: CSV_OPTIONS.nullValue,
  trim: CSV_OPTIONS.trim,
  skipEmptyRows: is.optional(is.boolean),
  rowNames: CSV_OPTIONS.rowNames,
  sheet: is.optional(SHEET),
  range: is.optional(RANGE),
  fillMerged: is.or(is.boolean, false),
};

export type ExcelSettings = Omit<ReturnType<typeof checkOptions<typeof OPTIONS>>, "range"> & { readonly range: Range };

export function checkExcelOptions(options: ReadExcelOptions | undefined): ExcelSettings {
  const given = checkOptions("readExcel", OPTIONS, options);
  const range = parseRange(given.range ?? "") ?? WHOLE_SHEET;
  if (range.sheet !== undefined && given.sheet !== undefined && range.sheet !== given.sheet) {
    throw new TildemlError("INVALID_OPTION", "readExcel: range and sheet both name a sheet. Leave one of them out.");
  }
  return { ...given, range, sheet: given.sheet ?? range.sheet };
}
