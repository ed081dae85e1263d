// Names and types the columns that were gathered, and warns of what they lack.
import { plural, quote } from "@tildeml/core";
import { type Column, type StringColumn, Table } from "@tildeml/frame";
import {
  distinctNames,
  looksLikeRowNames,
  namesFromSchema,
  warnIfHeaderIsRow,
  warnOfRowNumbers,
  warnOfTotalRow,
} from "../csv/header";
import { TOTAL } from "../csv/rows";
import type { Place, Source } from "../files";
import type { TextParts } from "../parts";
import { typeColumns } from "../text/columns";
import type { ParseOptions } from "../text/raw-column";
import type { SheetColumn } from "./column";
import type { SheetColumns } from "./columns";
import type { ExcelSettings } from "./options";
import { rowPlace } from "./table-rows";

interface NamedColumn {
  readonly name: string;
  readonly column: SheetColumn;
}

function namedColumns(source: Source, parts: TextParts, gathered: SheetColumns, hasHeader: boolean): NamedColumn[] {
  const columns = gathered.finish();
  const stated = !hasHeader && namesFromSchema(parts.typesInFiles(gathered.types), columns.length);
  const header = columns.map((column) => column.header);
  const names = stated || distinctNames(source, header);
  return columns.map((column, j) => ({ name: names[j], column }));
}

function warnOfLostCells(source: Source, { name, column }: NamedColumn, placeOf: (row: number) => Place): void {
  const { errors, uncalculated } = column;
  if (errors) {
    const fault = `column ${quote(name)} has ${plural(errors.count, "error")}, such as ${errors.shown}`;
    source.warn("ERROR_CELLS", `${fault}. An error is read as missing.`, undefined, placeOf(errors.row).path);
  }
  if (uncalculated) {
    const fault = `column ${quote(name)} has ${plural(uncalculated.count, "formula")} with no stored result`;
    const advice = "Such a cell is read as missing. Open the workbook in Excel or LibreOffice, and save it.";
    source.warn("FORMULAS_NOT_CALCULATED", `${fault}. ${advice}`, undefined, placeOf(uncalculated.row).path);
  }
}

/** A sheet tells text from numbers, so a column of nothing but text stays text, whatever it spells. */
function typed(source: Source, columns: readonly NamedColumn[], options: ParseOptions): Column[] {
  const names = columns.map(({ name }) => name);
  const stores = columns.map(({ column }) => (column.isAllText ? column.store.copy() : column.store));
  return typeColumns(source, names, stores, options).map((guessed, j) => {
    const { name, column } = columns[j];
    const isNumbers = guessed.type === "double" || guessed.type === "integer";
    if (!isNumbers || !column.isAllText || options.types.has(name)) return guessed;
    const fault = `column ${quote(name)} holds numbers stored as text, so it is text, which a model takes for categories.`;
    const advice = `Say what is meant with schema: { ${quote(name)}: "double" } or "string".`;
    source.warn("NUMBERS_AS_TEXT", `${fault} ${advice}`);
    return typeColumns(source, [name], [column.store], { ...options, inferSchema: false })[0];
  });
}

export interface TypedTable {
  readonly table: Table;
  /** The names that the `columns` option left out. */
  readonly skipped: readonly string[];
}

export function typedTable(
  source: Source,
  parts: TextParts,
  gathered: SheetColumns,
  settings: ExcelSettings,
  isHeaderStated: boolean,
): TypedTable {
  const { rows, types, lastRow } = gathered;
  const rowNumbers = gathered.rowNumbers.toArray();
  const placeOf = (row: number): Place => ({ path: rowPlace(parts.place(row, undefined).path, rowNumbers[row]) });
  const all = namedColumns(source, parts, gathered, settings.header);
  const wanted = new Set(settings.columns ?? all.map(({ name }) => name));
  const chosen = all.filter(({ name }) => wanted.has(name));
  for (const named of chosen) {
    named.column.finish(rows);
    warnOfLostCells(source, named, placeOf);
  }
  const lastLabel = String(lastRow?.cells[0]?.value);
  if (rows > 1 && TOTAL.test(lastLabel)) warnOfTotalRow(source, lastLabel, placeOf(rows - 1));

  const [first] = all;
  const header = all.map(({ column }) => column.header);
  const rowNames =
    wanted.has(first.name) &&
    (types.get(first.name) ?? "string") === "string" &&
    (settings.rowNames ?? (settings.header && looksLikeRowNames(header, first.column.store)));
  if (rowNames) types.set(first.name, "string");

  const columns = typed(source, chosen, {
    types,
    inferSchema: settings.inferSchema,
    dateFormat: settings.dateFormat,
    dec: ".",
    thousands: "",
    nullValues: settings.nullValue === undefined ? undefined : [settings.nullValue].flat(),
    placeOf,
  });
  if (rowNames) columns[0] = { ...(columns[0] as StringColumn), rowNames };
  if (wanted.has(first.name) && settings.header && settings.rowNames === undefined && !types.has(first.name)) {
    warnOfRowNumbers(source, header, first.name, columns[0]);
  }
  const chosenHeader = chosen.map(({ column }) => column.header);
  if (!isHeaderStated) warnIfHeaderIsRow(source, chosenHeader, columns);
  const names = chosen.map(({ name }) => name);
  const skipped = all.map(({ name }) => name).filter((name) => !wanted.has(name));
  return { table: Table.of(names, columns, rows), skipped };
}
