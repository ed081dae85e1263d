import { checkOptions, is, ownArguments, withCallerStack } from "@tildeml/core";
import { type Column, cellAt, DAY, isNumberColumn, type Table, type TableLike } from "@tildeml/frame";
import { OVERWRITE, type OverwriteOptions, writePieces } from "../atomic";
import { checkPath, type PathLike } from "../files";
import { fitsInt32, tableToWrite, toMicros } from "../write-values";
import { type ParquetWriting, parquetWriter, type SchemaElement } from "./library";
import {
  columnMetadata,
  type SparkField,
  sparkField,
  sparkFooter,
  toSparkVector,
  VECTOR_UDT,
  vectorElements,
} from "./spark-schema";

/** Options of {@link writeParquet}. */
export interface WriteParquetOptions extends OverwriteOptions {
  /** The codec, `"snappy"` by default. */
  compression?: "snappy" | "gzip" | "zstd" | "none";
}

interface StoredColumn {
  readonly field: SparkField;
  readonly elements: SchemaElement[];
  value(row: number): unknown;
}

function storedColumn(name: string, column: Column): StoredColumn {
  const metadata = columnMetadata(column);
  if (column.type === "vector") {
    const value = (row: number): unknown => (column.missing[row] ? null : toSparkVector(column.block, row));
    return { field: sparkField(name, VECTOR_UDT, true, metadata), elements: vectorElements(name), value };
  }
  const flat = (
    spark: string,
    element: Partial<SchemaElement>,
    convert?: (value: number) => unknown,
  ): StoredColumn => ({
    field: sparkField(name, spark, true, metadata),
    elements: [{ name, repetition_type: "OPTIONAL", ...element }],
    value(row) {
      if (!convert || !isNumberColumn(column)) return cellAt(column, row);
      return Number.isNaN(column.values[row]) ? null : convert(column.values[row]);
    },
  });
  switch (column.type) {
    case "string":
      return flat("string", { type: "BYTE_ARRAY", converted_type: "UTF8" });
    case "long":
      return flat("long", { type: "INT64" });
    case "boolean":
      return flat("boolean", { type: "BOOLEAN" });
    case "double":
      return flat("double", { type: "DOUBLE" });
    case "date":
      return flat("date", { type: "INT32", converted_type: "DATE" }, (time) => time / DAY);
    case "timestamp":
      return flat("timestamp", { type: "INT64", converted_type: "TIMESTAMP_MICROS" }, toMicros);
    default:
      if (fitsInt32(column.values)) return flat("integer", { type: "INT32" });
      metadata.tildeml = "integer";
      return flat("long", { type: "INT64" }, BigInt);
  }
}

/** A row group passes through the heap as JS values, so it holds about this many. */
const VALUES_PER_GROUP = 2 ** 21;

function rowsPerGroup(table: Table): number {
  const perRow = table.columns.map((column) => {
    if (column.type !== "vector") return 1;
    return (
      8 + (column.block.kind === "dense" ? column.block.width : (2 * column.block.indices.length) / (table.rows || 1))
    );
  });
  return Math.ceil(VALUES_PER_GROUP / perRow.reduce((sum, count) => sum + count));
}

function* parquetPieces(table: Table, { writer: library, codec, compressors }: ParquetWriting): Generator<Uint8Array> {
  const columns = table.names.map((name) => storedColumn(name, table.column(name)));
  const schema = [
    { name: "spark_schema", num_children: columns.length },
    ...columns.flatMap(({ elements }) => elements),
  ];
  const writer = new library.ByteWriter();
  const kvMetadata = sparkFooter(columns.map(({ field }) => field));
  const file = new library.ParquetWriter({ writer, schema, codec, compressors, kvMetadata });
  // The writer tracks its file offset separately from its buffer index, so the buffer can be reused.
  const drain = (): Uint8Array => {
    const bytes = new Uint8Array(writer.buffer.slice(0, writer.index));
    writer.index = 0;
    return bytes;
  };
  for (let from = 0, step = rowsPerGroup(table); from < table.rows; from += step) {
    const length = Math.min(step, table.rows - from);
    const columnData = columns.map(({ field, value }) => ({
      name: field.name,
      data: Array.from({ length }, (_, i) => value(from + i)),
    }));
    file.write({ columnData, rowGroupSize: length });
    yield drain();
  }
  file.finish();
  yield drain();
}

/**
 * Writes one Parquet file that Spark reads, vectors included.
 *
 * @example
 * await writeParquet(df, "scored.parquet", { compression: "zstd", overwrite: true });
 */
export function writeParquet(
  ...given: [data: TableLike, path: PathLike, options?: WriteParquetOptions]
): Promise<void> {
  return withCallerStack(() => write(...ownArguments("writeParquet", given, 3)));
}

async function write(data: TableLike, path: PathLike, options?: WriteParquetOptions): Promise<void> {
  const shape = { ...OVERWRITE, compression: is.or(is.oneOf("snappy", "gzip", "zstd", "none"), "snappy") };
  const { overwrite, compression } = checkOptions("writeParquet", shape, options);
  const table = tableToWrite("writeParquet", data);
  const target = checkPath("writeParquet", path);
  await writePieces(target, overwrite, parquetPieces(table, await parquetWriter(compression)), false);
}
