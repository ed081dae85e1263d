import {
  checkOptions,
  emitWarnings,
  is,
  messageOf,
  ownArguments,
  quote,
  TildemlError,
  withCallerStack,
} from "@tildeml/core";
import {
  type Column,
  type ColumnType,
  checkKnown,
  checkSchemaNames,
  concatColumns,
  DataFrame,
  type Leaf,
  leafColumn,
  leavesOf,
  missingColumn,
  SCHEMA,
  type Schema,
  schemaTypes,
  shouldReadAsText,
  Table,
} from "@tildeml/frame";
import type { FileMetaData } from "hyparquet";
import { checkPath, invalidFile, type PathLike, Source } from "../files";
import { type CountedPart, listParts, type Part, partitionColumn, partitionNames, totalRows } from "../parts";
import { withFile } from "./file";
import { parquetReader } from "./library";
import { checkedPages, chunkRange } from "./pages";
import { metadataByColumn, withMetadata } from "./spark-schema";
import { PARSERS, storedField } from "./types";

/** Options of {@link readParquet}. */
export interface ReadParquetOptions {
  /** The columns to read, in this order. By default, all. */
  columns?: readonly string[];
  /** Column types to use in place of the file's own. */
  schema?: Schema;
}

interface OpenPart extends CountedPart {
  readonly metadata: FileMetaData;
  /** Each column, and the top-level field that holds it. */
  readonly leaves: ReadonlyMap<string, { readonly leaf: Leaf; readonly field: string }>;
}

function unreadable(path: string, cause: unknown): never {
  if (cause instanceof TildemlError) throw cause;
  const advice = /codec/.test(messageOf(cause)) ? " Write it again with snappy, gzip or zstd." : "";
  throw new TildemlError("INVALID_FILE", `${path}: cannot be read as Parquet (${messageOf(cause)}).${advice}`, {
    cause,
  });
}

async function openPart(part: Part): Promise<OpenPart> {
  const { hyparquet } = await parquetReader();
  return withFile(part.path, async (file) => {
    const metadata = await hyparquet.parquetMetadataAsync(file, { geoparquet: false });
    const entries = hyparquet
      .parquetSchema(metadata)
      .children.flatMap((node) =>
        leavesOf(storedField(node)).map((leaf) => [leaf.name, { leaf, field: node.element.name }] as const),
      );
    const leaves = new Map(entries);
    const repeated = entries.find(([name, entry]) => leaves.get(name) !== entry);
    if (repeated) throw invalidFile(part.path, `two columns are named ${quote(repeated[0])}.`);
    return { ...part, rows: Number(metadata.num_rows), metadata, leaves };
  }).catch((cause) => unreadable(part.path, cause));
}

/** One piece for each row group, so that only that many values are on the heap at once. */
async function readPieces({ path, metadata, leaves }: OpenPart, name: string, type: ColumnType): Promise<Column[]> {
  const found = leaves.get(name);
  if (!found) return [missingColumn(type, Number(metadata.num_rows))];
  const { hyparquet, compressors } = await parquetReader();
  return withFile(path, async (file) => {
    const pieces: Column[] = [];
    for (const group of metadata.row_groups.filter(({ num_rows }) => num_rows > 0)) {
      for (const { meta_data: column } of group.columns) {
        if (column?.path_in_schema[0] !== found.field) continue;
        await checkedPages(metadata.schema, column, new Uint8Array(await file.slice(...chunkRange(column))));
      }
      const chunks: ArrayLike<unknown>[] = [];
      await hyparquet.parquetRead({
        file,
        metadata: { ...metadata, row_groups: [group], num_rows: group.num_rows },
        columns: [found.field],
        compressors,
        parsers: PARSERS as never,
        utf8: false,
        onChunk: ({ columnData }) => chunks.push(columnData),
      });
      const values = chunks.flatMap((chunk) => Array.from(chunk));
      if (values.length !== Number(group.num_rows))
        throw new Error(`column ${quote(name)} has the wrong number of rows`);
      pieces.push(leafColumn(found.leaf, values, type));
    }
    return pieces;
  }).catch((cause) => unreadable(path, cause));
}

/** Parts written at different times may differ in the width of a number, but in nothing else. */
function sharedType(name: string, parts: readonly OpenPart[]): ColumnType {
  const pathByType = new Map(
    parts.flatMap(({ path, leaves }) => (leaves.has(name) ? [[leaves.get(name)?.leaf.type, path]] : [])),
  );
  const [[type = "string", path], other] = pathByType;
  if (!other) return type;
  if ([...pathByType.keys()].every((one) => one === "integer" || one === "long" || one === "double"))
    return pathByType.has("double") ? "double" : "long";
  throw invalidFile(
    other[1],
    `column ${quote(name)} is a ${other[0]}, but in ${path} a ${type}. Set its type in the schema option.`,
  );
}

async function readColumn(name: string, parts: readonly OpenPart[], wanted: ColumnType | undefined): Promise<Column> {
  const read = async (type: ColumnType): Promise<Column> => {
    const pieces: Column[][] = [];
    for (const part of parts) pieces.push(await readPieces(part, name, type));
    return pieces.some(({ length }) => length > 0) ? concatColumns(pieces.flat()) : missingColumn(type, 0);
  };
  const first = parts.find(({ leaves }) => leaves.has(name));
  const metadata = metadataByColumn(first?.metadata.key_value_metadata).get(name);
  const type = wanted ?? sharedType(name, parts);
  const column = await read(!wanted && type === "long" && metadata?.tildeml === "integer" ? "integer" : type).catch(
    (error) => {
      const leaf = first?.leaves.get(name)?.leaf;
      if (wanted || !leaf || !shouldReadAsText(leaf, error)) throw error;
      return read("string");
    },
  );
  return withMetadata(column, metadata);
}

const NAMES = is.custom<string[]>(
  "a list of column names",
  (names) => Array.isArray(names) && names.every((name) => typeof name === "string"),
);

/**
 * Reads a Parquet file, or a folder of parts as Spark writes it. Folders such as `year=2024/` become columns.
 *
 * @example
 * const df = await readParquet("flights.parquet", { columns: ["year", "delay"] });
 */
export function readParquet(...given: [path: PathLike, options?: ReadParquetOptions]): Promise<DataFrame> {
  return withCallerStack(() => read(...ownArguments("readParquet", given, 2)));
}

async function read(path: PathLike, options?: ReadParquetOptions): Promise<DataFrame> {
  const { columns, schema } = checkOptions(
    "readParquet",
    { columns: is.optional(NAMES), schema: is.optional(SCHEMA) },
    options,
  );
  const source = new Source(checkPath("readParquet", path));
  const types = schemaTypes(schema);
  const parts: OpenPart[] = [];
  for (const part of await listParts(source.path)) parts.push(await openPart(part));
  if (parts.length === 0) throw source.fault("the folder holds no Parquet file.");
  const inFiles = new Set(parts.flatMap(({ leaves }) => [...leaves.keys()]));
  const all = [...new Set([...inFiles, ...partitionNames(parts)])];
  const schemaWarnings = checkSchemaNames(schema, all);
  checkKnown(columns ?? [], all);
  const names = columns ?? all;
  const read = [] as Column[];
  for (const name of names) {
    read.push(
      inFiles.has(name)
        ? await readColumn(name, parts, types.get(name))
        : partitionColumn(source, name, parts, types.get(name)),
    );
  }
  return new DataFrame(
    Table.of([...names], read, totalRows(parts)),
    emitWarnings([...source.warnings, ...schemaWarnings]),
  );
}
