import { ownArguments, withCallerStack } from "@tildeml/core";
import { type Column, type DataFrame, MAX_WRITTEN_CELLS, type StringColumn, Table } from "@tildeml/frame";
import type { Place, Source } from "../files";
import { type ReadInput, withSource } from "../input";
import type { TextParts } from "../parts";
import { typeColumns } from "../text/columns";
import type { ParseOptions } from "../text/raw-column";
import { CsvCellReader } from "./cell-reader";
import { isBlank, looksLikeRow, looksLikeRowNames } from "./header";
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
    return withSource("readCsv", input, (source) => read(source, settings, options?.header !== undefined));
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

/** The typed columns, or nothing if the other columns changed the meaning of one that was read as numbers. */
function typed(
  source: Source,
  reader: CsvCellReader,
  columns: readonly NamedColumn[],
  options: ParseOptions,
): Column[] | undefined {
  const names = columns.map(({ name }) => name);
  const stores = columns.map(({ column }) => (column.kind === "text" ? column.store : column.store.copy()));
  const whole = typeColumns(source, names, stores, options).map((result, j) => {
    const { column } = columns[j];
    if (column.kind === "text") return result;
    return column.agreesWith(result, reader.format?.dec ?? ".") ? column.complete(result) : undefined;
  });
  return whole.every((column) => column !== undefined) ? whole : undefined;
}

async function read(source: Source, settings: CsvSettings, isHeaderStated: boolean): Promise<DataFrame> {
  const reader = new CsvCellReader(source, settings);
  const parts = await reader.read();
  await readDoubtfulColumns(reader, parts);
  const { rows, types } = reader;
  const header = (rows.names ?? []).map(reader.textOf);
  // A spreadsheet saves the empty columns beside a table too.
  const endsInBlankColumn = (): boolean => {
    const last = rows.columns[header.length - 1];
    return header.length > 1 && header.at(-1) === "" && !!last && isBlank(last.store);
  };
  while (settings.header && !settings.columns && endsInBlankColumn()) header.pop();
  rows.columns.length = header.length;

  const placeOf = (row: number): Place => parts.place(row, rows.lines.lineOf(row));
  if (rows.totalLabel && rows.count > 1) {
    const { line, path } = placeOf(rows.count - 1);
    const advice = "It was read as a row like any other, so drop it before a fit.";
    source.warn(
      "TOTAL_ROW",
      `the last row, ${JSON.stringify(rows.totalLabel)}, looks like a total. ${advice}`,
      line,
      path,
    );
  }
  const allNames = reader.namesOf(header, source);
  const [first] = rows.columns;
  const rowNames =
    first !== undefined &&
    (types.get(allNames[0]) ?? "string") === "string" &&
    (settings.rowNames ?? (settings.header && looksLikeRowNames(header, first.store)));
  if (rowNames) types.set(allNames[0], "string");

  const options = { ...reader.parseOptions, placeOf, tableRows: rows.count };
  const warnings = source.warnings.length;
  let columns = typed(source, reader, reader.columns, options);
  if (!columns) {
    source.warnings.length = warnings;
    await reader.readAsText(parts, reader.columns);
    columns = typed(source, reader, reader.columns, options) as Column[];
  }
  if (rowNames) columns[0] = { ...(columns[0] as StringColumn), rowNames };
  if (
    !isHeaderStated &&
    looksLikeRow(
      header.filter((_, j) => rows.columns[j]),
      columns,
    )
  ) {
    const advice = "If it is a row, pass header: false; if not, header: true.";
    source.warn("NUMERIC_HEADER", `the header holds values like those below it. ${advice}`);
  }
  const table = Table.of(
    reader.columns.map(({ name }) => name),
    columns,
    rows.count,
  );
  const skipped = allNames.filter((name) => !table.has(name));
  return parts.finish(table, settings.schema, { columns: settings.columns, skipped });
}
