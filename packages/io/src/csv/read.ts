import { ownArguments, withCallerStack } from "@tildeml/core";
import { type Column, type DataFrame, MAX_WRITTEN_CELLS, type StringColumn, Table } from "@tildeml/frame";
import type { Place, Source } from "../files";
import { type ReadInput, withSource } from "../input";
import type { TextParts } from "../parts";
import { startTyping } from "../text/columns";
import { type DecimalMarks, statedMark } from "../text/decimal-marks";
import type { ParseOptions } from "../text/raw-column";
import { CsvCellReader } from "./cell-reader";
import { firstEmptyLine } from "./empty-lines";
import {
  isBlank,
  looksLikeRowNames,
  warnIfHeaderIsRow,
  warnOfEmptyRow,
  warnOfRowNumbers,
  warnOfTotalRow,
} from "./header";
import { type NamedColumn, needsItsText } from "./kinds";
import { type CsvSettings, checkCsvOptions, type ReadCsvOptions } from "./options";

export type { ReadCsvOptions } from "./options";

/**
 * Reads a CSV or TSV file or a folder of parts, also compressed. It works out the encoding, the separator, the header's
 * line and each column's type, and lists its doubts in `df.warnings`.
 *
 * @example
 * const df = await readCsv("passengers.csv", { schema: { ticket: "string" } });
 */
export function readCsv(...given: [input: ReadInput, options?: ReadCsvOptions]): Promise<DataFrame> {
  return withCallerStack(async () => {
    const [input, options] = ownArguments("readCsv", given, 2);
    const settings = checkCsvOptions(options);
    return withSource("readCsv", input, (source) => read(source, settings, options ?? {}));
  });
}

/** Reads again, as text, each column whose numbers do not settle its type. A small table keeps all its text. */
async function readDoubtfulColumns(reader: CsvCellReader, parts: TextParts): Promise<void> {
  const { columns, format, parseOptions, rows } = reader;
  if (!format) return;
  const isSmall = columns.length * rows.count <= MAX_WRITTEN_CELLS;
  const doubtful = columns.filter((one) =>
    isSmall ? one.column.kind !== "text" : needsItsText(one, parseOptions, format.dec),
  );
  if (doubtful.length > 0) await reader.readAsText(parts, doubtful);
}

/** This many cells of the columns that are not wanted are enough for a warning about their decimal mark. */
const SKIPPED_SAMPLE_CELLS = 2 ** 15;

/** A column must be read alike whichever others are wanted, so where their decimal marks decide, all their rows count. */
async function noteSkippedMarks(reader: CsvCellReader, marks: DecimalMarks): Promise<void> {
  if (statedMark(reader.parseOptions) || !(marks.needsOthers || marks.hasAny)) return;
  const limit = marks.needsOthers ? Infinity : Math.ceil(SKIPPED_SAMPLE_CELLS / reader.rows.cellCount);
  for (const column of await reader.readSkipped(limit)) marks.noteSkipped(column);
}

/** The typed columns, or nothing if the other columns changed the meaning of one that was read as numbers. */
async function typed(
  source: Source,
  reader: CsvCellReader,
  columns: readonly NamedColumn[],
  options: ParseOptions,
): Promise<Column[] | undefined> {
  const names = columns.map(({ name }) => name);
  const stores = columns.map(({ column }) => (column.kind === "text" ? column.store : column.store.copy()));
  const typing = startTyping(source, names, stores, options);
  await noteSkippedMarks(reader, typing.marks);
  const whole = typing.finish().map((result, j) => {
    const { column } = columns[j];
    if (column.kind === "text") return result;
    return column.agreesWith(result, reader.format?.dec ?? ".") ? column.complete(result) : undefined;
  });
  return whole.every((column) => column !== undefined) ? whole : undefined;
}

async function read(source: Source, settings: CsvSettings, stated: ReadCsvOptions): Promise<DataFrame> {
  const reader = new CsvCellReader(source, settings);
  const parts = await reader.read();
  await readDoubtfulColumns(reader, parts);
  const { rows, types, header } = reader;
  // A spreadsheet saves the empty columns beside a table too.
  const endsInBlankColumn = (): boolean => {
    const last = rows.columns[header.length - 1];
    return header.length > 1 && header.at(-1) === "" && !!last && isBlank(last.store);
  };
  while (settings.header && !settings.columns && endsInBlankColumn()) header.pop();
  rows.columns.length = header.length;

  const placeOf = (row: number): Place => parts.place(row, rows.lines.lineOf(row));
  if (rows.totalLabel && rows.count > 1) warnOfTotalRow(source, rows.totalLabel, placeOf(rows.count - 1));
  // A comment leaves the same gap between two rows as an empty line does.
  const mayLoseRows = header.length === 1 && stated.skipEmptyRows === undefined && !settings.comment;
  const emptyLine = mayLoseRows && firstEmptyLine(rows);
  if (emptyLine) warnOfEmptyRow(source, parts.place(emptyLine.rowBelow, emptyLine.line));
  const allNames = reader.namesOf(header, source);
  const [first] = rows.columns;
  const rowNames =
    first !== undefined &&
    (types.get(allNames[0]) ?? "string") === "string" &&
    (settings.rowNames ?? (settings.header && looksLikeRowNames(header, first.store)));
  if (rowNames) types.set(allNames[0], "string");

  const options = { ...reader.parseOptions, placeOf, tableRows: rows.count };
  const warnings = source.warnings.length;
  let columns = await typed(source, reader, reader.columns, options);
  if (!columns) {
    source.warnings.length = warnings;
    await reader.readAsText(parts, reader.columns);
    columns = (await typed(source, reader, reader.columns, options)) as Column[];
  }
  if (rowNames) columns[0] = { ...(columns[0] as StringColumn), rowNames };
  if (first && settings.header && settings.rowNames === undefined && !types.has(allNames[0])) {
    warnOfRowNumbers(source, header, allNames[0], columns[0]);
  }
  const chosenHeader = header.filter((_, j) => rows.columns[j]);
  if (stated.header === undefined) warnIfHeaderIsRow(source, chosenHeader, columns);
  const table = Table.of(
    reader.columns.map(({ name }) => name),
    columns,
    rows.count,
  );
  const skipped = allNames.filter((name) => !table.has(name));
  return parts.finish(table, settings.schema, { columns: settings.columns, skipped });
}
