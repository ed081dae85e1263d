import { checkOptions, formatCount, is, ownArguments, quoteList, TildemlError, withCallerStack } from "@tildeml/core";
import { type DataFrame, schemaTypes, Table } from "@tildeml/frame";
import type { Source } from "../files";
import { type ReadInput, withSource } from "../input";
import { partitionNames, partsOf, TextParts } from "../parts";
import { SELECTION, type SelectionOptions } from "../selection";
import type { CellStore } from "../text/cell-store";
import { TYPING_OPTIONS, type TypingOptions, typeColumns } from "../text/columns";
import { scanFile } from "../text/decode";
import { ColumnCollector } from "./collector";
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
  /** As in pandas, whether an object of objects has one for each column, or with `"index"` one for each row. */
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

export const isLinesName = (path: string): boolean => /\.(jsonl|ndjson)(\.(gz|zst|zip))?$/i.test(path);

/**
 * Reads JSON Lines, a list of rows, the layouts of pandas and R, rows under nested keys, or a folder of parts; also
 * compressed. Lists of numbers become vectors.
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
  keptWhole: readonly string[],
): Promise<[ColumnCollector, TextParts]> {
  const { columns, schema, lines } = settings;
  const types = schemaTypes(schema);
  // A schema that is a list may name columns that the file lacks.
  const named = [...(columns ?? []), ...(Array.isArray(schema) ? [] : types.keys())];
  const folderNames = named.length > 0 ? partitionNames(await partsOf(source)) : [];
  const required = named.filter((name) => !folderNames.includes(name));
  const collector = new ColumnCollector(source, { ...settings, types, keptWhole, required });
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

async function read(source: Source, settings: ReadJsonOptions): Promise<DataFrame> {
  const { columns } = settings;
  let [collector, parts] = await collect(source, settings, []);
  const keptWhole = collector.keyedById;
  const wantedWhole = keptWhole.filter((name) => columns?.includes(name) ?? true);
  if (wantedWhole.length > 0) {
    source.warnings.length = 0;
    [collector, parts] = await collect(source, settings, keptWhole);
    const fault = `the objects under ${quoteList(wantedWhole)} have over ${formatCount(MAX_RARE_KEYS)} different keys`;
    const advice =
      'Name the ones you want as "outer.inner" in the columns option, or confirm the type "string" in the schema.';
    source.warn("KEYS_AS_TEXT", `${fault}, so they are kept as JSON text. ${advice}`);
  }

  const { rows, rowNames, spread, stores } = collector;
  const types = schemaTypes(settings.schema);
  if (rows === 0) for (const name of parts.typesInFiles(types).keys()) collector.column(name);
  for (const name of rowNames) if (!types.has(name)) types.set(name, "string");
  for (const name of keptWhole) types.set(name, "string");
  const kept: [string, CellStore][] = [];
  const skipped: string[] = [];
  for (const [name, store] of stores.byName) {
    if (!store) skipped.push(name);
    else if (store.entries > 0 || !spread.has(name)) kept.push([name, store]);
    store?.padTo(rows);
  }
  const names = kept.map(([name]) => name);
  const typed = typeColumns(
    source,
    names,
    kept.map(([, store]) => store),
    {
      ...settings,
      types,
      dec: ".",
      thousands: "",
      quotes: "json",
      placeOf: (row) => parts.place(row, stores.lines.lineOf(row)),
    },
  ).map((column, j) => (column.type === "string" && rowNames.has(names[j]) ? { ...column, rowNames: true } : column));
  return parts.finish(Table.of(names, typed, rows), settings.schema, { columns, skipped });
}
