import { checkOptions, formatCount, is, ownArguments, quoteList, TildemlError, withCallerStack } from "@tildeml/core";
import { type DataFrame, schemaTypes, Table } from "@tildeml/frame";
import type { Source } from "../files";
import { type ReadInput, withSource } from "../input";
import { partitionNames, partsOf, TextParts } from "../parts";
import { SELECTION, type SelectionOptions } from "../selection";
import { TYPING_OPTIONS, type TypingOptions, typeColumns } from "../text/columns";
import { scanFile } from "../text/decode";
import { ColumnCollector, type Findings } from "./collector";
import type { JsonColumn } from "./column";
import { addDocument, holdsTable } from "./document";
import { MAX_RARE_KEYS } from "./field";
import { JsonScanner } from "./records";

/** Options of {@link readJson}. */
export interface ReadJsonOptions extends TypingOptions, SelectionOptions {
  /**
   * With `true`, a file of one object is one row, even if it looks like a table. With `false`, such an object is searched
   * for a table even in a folder, a list or a file named `.jsonl`.
   */
  lines?: boolean;
  /** Where the rows are in a file of one object, as keys joined by dots, such as `"data.items"`. */
  recordPath?: string;
  /**
   * As in pandas, whether an object of objects has one for each column, or with `"index"` one for each row. `"index"`
   * also reads a Series.
   */
  orient?: "columns" | "index";
  /** Where the rows are lists, whether the first holds the columns' names. */
  header?: boolean;
}

const OPTIONS = {
  ...TYPING_OPTIONS,
  ...SELECTION,
  lines: is.optional(is.boolean),
  recordPath: is.optional(is.text),
  orient: is.optional(is.oneOf("columns", "index")),
  header: is.optional(is.boolean),
};

/** R's jsonlite writes row names under this key, always as text. */
const JSONLITE_ROW_NAMES = "_row";

export const isLinesName = (path: string): boolean => /\.(jsonl|ndjson)(\.(gz|zst|zip))?$/i.test(path);

/**
 * Reads JSON Lines, a list of rows, the layouts of pandas and R, rows under nested keys, or a folder of parts; also
 * compressed. Equally long lists of numbers become vectors, and other lists of plain values arrays.
 *
 * @example
 * const df = await readJson("events.jsonl", { schema: { id: "long" } });
 */
export function readJson(...given: [input: ReadInput, options?: ReadJsonOptions]): Promise<DataFrame> {
  return withCallerStack(async () => {
    const [input, options] = ownArguments("readJson", given, 2);
    const settings: ReadJsonOptions = checkOptions("readJson", OPTIONS, options);
    if (settings.recordPath !== undefined || settings.orient) {
      const fault = "readJson: with lines: true each object is a row, so recordPath and orient do not apply.";
      if (settings.lines) throw new TildemlError("INVALID_OPTION", fault);
      settings.lines = false;
    }
    return withSource("readJson", input, (source) => read(source, settings));
  });
}

/** Goes through all parts once. */
async function collect(
  source: Source,
  settings: ReadJsonOptions,
  findings: Findings,
): Promise<[ColumnCollector, TextParts]> {
  const { columns, schema, lines } = settings;
  const types = schemaTypes(schema);
  // A schema that is a list may name columns that the file lacks.
  const named = [...(columns ?? []), ...(Array.isArray(schema) ? [] : types.keys())];
  const folderNames = named.length > 0 ? partitionNames(await partsOf(source)) : [];
  const required = named.filter((name) => !folderNames.includes(name));
  const collector = new ColumnCollector(source, { ...settings, ...findings, types, required });
  let isBlank = types.size === 0;
  let tablesAsRows = 0;
  const scanPart = async (isAlone: boolean): Promise<number> => {
    const scanner = new JsonScanner(source, collector);
    const rowsBefore = collector.rows;
    collector.beginPart();
    await scanFile(source, settings.encoding, scanner);
    const { loneObject, listed } = scanner;
    const expectsLines = lines ?? (!isAlone || isLinesName(source.path));
    if (listed !== undefined || (isAlone && expectsLines)) isBlank = false;
    if (loneObject && (lines ?? (expectsLines || listed))) {
      if (!lines && tablesAsRows === rowsBefore && holdsTable(loneObject)) tablesAsRows++;
      collector.addObject(loneObject.cursor.moveTo(loneObject.spot));
    } else if (loneObject) addDocument(source, collector, loneObject, settings);
    else if (listed !== undefined && (settings.recordPath !== undefined || settings.orient)) {
      throw source.fault("recordPath and orient apply to a file of one object, but this has a list or several.");
    }
    return collector.rows;
  };
  const parts = await TextParts.read(source, scanPart, settings.limit);
  if (isBlank) throw parts.emptyError();
  if (settings.header !== undefined && !collector.hasListRows && collector.rows > 0 && parts.parts.length === 1) {
    throw source.fault("header is set, but the rows are not lists.");
  }
  if (tablesAsRows > 0 && tablesAsRows === collector.rows) {
    const advice = "If it is a row, pass lines: true; to read the table, lines: false.";
    source.warn("LAYOUT_GUESSED", `a file's only object was read as one row, but it has a table in it. ${advice}`);
  }
  return [collector, parts];
}

/** Goes through all parts, and once more if the first pass lost cells that it proved to need. */
async function collectAll(source: Source, settings: ReadJsonOptions): Promise<[ColumnCollector, TextParts]> {
  const [first, parts] = await collect(source, settings, { keptWhole: [], keepsText: false });
  const keptWhole = first.keyedById;
  const needsText = [...first.columns.byName.values()].some((column) => column?.needsItsText);
  const wantedWhole = keptWhole.filter((name) => settings.columns?.includes(name) ?? true);
  if (wantedWhole.length === 0 && !needsText) return [first, parts];
  first.columns.byName.clear();
  source.warnings.length = 0;
  const second = await collect(source, settings, { keptWhole, keepsText: true });
  if (wantedWhole.length > 0) {
    const fault = `the objects under ${quoteList(wantedWhole)} have over ${formatCount(MAX_RARE_KEYS)} different keys`;
    const advice =
      'Name those you want as "outer.inner" in the columns option, or give the type "string" in the schema.';
    source.warn("KEYS_AS_TEXT", `${fault}, so they are kept as JSON text. ${advice}`);
  }
  return second;
}

async function read(source: Source, settings: ReadJsonOptions): Promise<DataFrame> {
  const [collector, parts] = await collectAll(source, settings);
  const { rows, rowNames, spread, keptWhole } = collector;
  const { byName, lines } = collector.columns;
  const types = schemaTypes(settings.schema);
  if (rows === 0) for (const name of parts.typesInFiles(types).keys()) collector.column(name);
  if (byName.get(JSONLITE_ROW_NAMES)?.isAllText) rowNames.add(JSONLITE_ROW_NAMES);
  for (const name of [...rowNames, ...keptWhole]) if (!types.has(name)) types.set(name, "string");
  const names: string[] = [];
  const kept: JsonColumn[] = [];
  const skipped: string[] = [];
  for (const [name, column] of byName) {
    if (!column) skipped.push(name);
    else if (column.store.entries > 0 || !spread.has(name)) {
      column.padTo(rows);
      names.push(name);
      kept.push(column);
    }
  }
  const stores = kept.map(({ store }) => store);
  const columns = typeColumns(source, names, stores, {
    ...settings,
    types,
    dec: ".",
    thousands: "",
    quotes: "json",
    tableRows: rows,
    placeOf: (row) => parts.place(row, lines.lineOf(row)),
  }).map((typed, j) =>
    typed.type === "string" && rowNames.has(names[j]) ? { ...typed, rowNames: true } : kept[j].complete(typed),
  );
  return parts.finish(Table.of(names, columns, rows), settings.schema, { columns: settings.columns, skipped });
}
