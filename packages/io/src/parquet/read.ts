import { checkOptions, emitWarnings, is, ownArguments, withCallerStack } from "@tildeml/core";
import {
  type Column,
  checkSchemaNames,
  DataFrame,
  missingColumn,
  SCHEMA,
  type Schema,
  schemaTypes,
  Table,
} from "@tildeml/frame";
import type { Source } from "../files";
import { filesOf, type ReadInput, withSource } from "../input";
import { partitionColumn, partitionNames, totalRows } from "../parts";
import { SELECTION, type SelectionOptions, selectedNames } from "../selection";
import { readColumns } from "./columns";
import { columnNames, openParts } from "./open";

/** Options of {@link readParquet}. */
export interface ReadParquetOptions extends SelectionOptions {
  /** Column types to use in place of the file's own. */
  schema?: Schema;
}

/**
 * Reads a Parquet file, or a folder of parts as Spark writes it. Folders such as `year=2024/` become columns.
 *
 * @example
 * const df = await readParquet("flights.parquet", { columns: ["year", "delay"], limit: 1000 });
 */
export function readParquet(...given: [input: ReadInput, options?: ReadParquetOptions]): Promise<DataFrame> {
  return withCallerStack(async () => {
    const [input, options] = ownArguments("readParquet", given, 2);
    const checked = checkOptions("readParquet", { ...SELECTION, schema: is.optional(SCHEMA) }, options);
    return withSource("readParquet", input, (source) => read(source, checked));
  });
}

/** The names that a log states, but for the fields of a struct that is read whole, as a vector is. */
function loggedNames(stated: Iterable<string>, inFiles: ReadonlySet<string>): string[] {
  return [...stated].filter(
    (name) => inFiles.has(name) || !inFiles.has(name.replace(/\.(type|size|indices|values)$/, "")),
  );
}

async function read(source: Source, { columns, schema, limit = Infinity }: ReadParquetOptions): Promise<DataFrame> {
  const types = schemaTypes(schema);
  const { parts: listed, columns: inLog } = await filesOf(source);
  if (listed.length === 0 && inLog.size === 0) throw source.fault("the folder holds no Parquet file.");
  const inFolders = partitionNames(listed);
  const needed = [...(columns ?? []), ...types.keys()].filter((name) => !inFolders.includes(name));
  const parts = await openParts(source, listed, limit, needed);
  const inFiles = new Set(columnNames(parts));
  const all = [...new Set([...loggedNames(inLog.keys(), inFiles), ...inFiles, ...inFolders])];
  const schemaWarnings = checkSchemaNames(schema, all);
  const names = selectedNames(columns, all);
  const wanted = new Map(names.filter((name) => inFiles.has(name)).map((name) => [name, types.get(name)]));
  const read = await readColumns(source, parts, wanted);
  // The parts that a limit leaves unread still count in typing the folders' values.
  const counted = listed.map((part, i) => parts[i] ?? { ...part, rows: 0 });
  const rows = totalRows(parts);
  const otherColumn = (name: string): Column => {
    const type = types.get(name) ?? inLog.get(name);
    return type && !inFolders.includes(name) ? missingColumn(type, rows) : partitionColumn(source, name, counted, type);
  };
  const table = Table.of(
    [...names],
    names.map((name) => read.get(name) ?? otherColumn(name)),
    rows,
  );
  return new DataFrame(table, emitWarnings([...source.warnings, ...schemaWarnings]));
}
