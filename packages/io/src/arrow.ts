import { checkOptions, is, messageOf, ownArguments, storedCount, TildemlError } from "@tildeml/core";
import {
  type ArrayColumn,
  type ArrowTable,
  arrayNote,
  arrowToTable,
  type Column,
  columnLength,
  NOTE_KEY,
  type Table,
  type TableLike,
  takeRows,
  toCells,
  toMicros,
  toTable,
} from "@tildeml/frame";
import type * as Flechette from "@uwdata/flechette";
import { toSparkVector } from "./parquet/spark-schema";
import { fitsInt32, withPlainItems } from "./write-values";

// Required, not imported, so that it loads on first use and `toArrow` is still synchronous.
export const flechette = (): typeof Flechette => require("./flechette").library;

export const DECODING = { useBigInt: true, useDecimalInt: true };

/** Arrow's bit for each row, which is set if the row has a value. */
function validityOf(missing: Uint8Array): { validity: Uint8Array; nullCount: number } {
  const validity = new Uint8Array(Math.ceil(missing.length / 8));
  let nullCount = 0;
  for (let row = 0; row < missing.length; row++) {
    if (missing[row]) nullCount++;
    else validity[row >>> 3] |= 1 << (row & 7);
  }
  return { validity, nullCount };
}

/** Arrow lays lists out as we do, so only the items are converted. */
function listColumn({ offsets, items, missing }: ArrayColumn): Flechette.Column<unknown> {
  const arrow = flechette();
  // flechette makes no batch of no values, but a list needs one. An item that no list has does no harm.
  const child = arrowColumn(columnLength(items) > 0 ? items : takeRows(items, Int32Array.of(-1)), false);
  const type = arrow.list(arrow.field("element", child.type));
  const Batch = arrow.batchType(type) as new (array: object) => Flechette.Batch<unknown>;
  const array = { type, length: missing.length, offsets: offsets.slice(), children: child.data };
  return new arrow.Column(missing.length > 0 ? [new Batch({ ...array, ...validityOf(missing) })] : [], type);
}

function arrowColumn(column: Column, sparkVectors: boolean): Flechette.Column<unknown> {
  const arrow = flechette();
  const build = (cells: unknown[], type: Flechette.DataType, useBigInt = true): Flechette.Column<unknown> =>
    arrow.columnFromArray(cells, type, { useBigInt });
  switch (column.type) {
    case "string":
      // Never a dictionary, whose codes Spark would take for the values.
      return build(toCells(column), arrow.utf8());
    case "vector": {
      const { block } = column;
      const dense = column.missing.every((missing, row) => missing || storedCount(block, row, row + 1) === block.width);
      if (dense && !sparkVectors) return build(toCells(column), arrow.list(arrow.float64()));
      const list = (type: Flechette.DataType): Flechette.DataType => arrow.list(arrow.field("element", type, false));
      const type = arrow.struct([
        arrow.field("type", arrow.int8(), false),
        arrow.field("size", arrow.int32()),
        arrow.field("indices", list(arrow.int32())),
        arrow.field("values", list(arrow.float64())),
      ]);
      return build(
        Array.from(column.missing, (missing, row) => (missing ? null : toSparkVector(block, row))),
        type,
      );
    }
    case "array":
      return listColumn(column);
    case "timestamp": {
      const micros = Array.from(column.values, (time) => (Number.isNaN(time) ? null : toMicros(time)));
      return build(micros, arrow.timestamp(arrow.TimeUnit.MICROSECOND, "UTC"));
    }
    case "integer":
      return build(toCells(column), fitsInt32(column.values) ? arrow.int32() : arrow.int64(), false);
    default:
      return build(
        toCells(column),
        { double: arrow.float64, long: arrow.int64, boolean: arrow.bool, date: arrow.dateDay }[column.type](),
      );
  }
}

function tableToArrow(table: Table, sparkVectors: boolean): Flechette.Table {
  const arrow = flechette();
  const columns = table.columns.map((column) => arrowColumn(withPlainItems(column), sparkVectors));
  const fields = table.names.map((name, j) => {
    // Without this note, equally long arrays of numbers would come back as vectors.
    const note = arrayNote(table.column(name));
    return arrow.field(name, columns[j].type, true, note ? new Map([[NOTE_KEY, note]]) : null);
  });
  const schema = { version: arrow.Version.V5, endianness: arrow.Endianness.Little, fields, metadata: null };
  return new arrow.Table(schema, columns);
}

/** The table as an Arrow IPC stream. With `sparkVectors`, dense vectors too have the layout of Spark's VectorUDT. */
export function tableToIpc(table: Table, sparkVectors = true): Uint8Array {
  return flechette().tableToIPC(tableToArrow(table, sparkVectors), { format: "stream" }) as Uint8Array;
}

/** Reads the bytes of an Arrow IPC stream or file, or of several streams with one schema. */
export function tableFromIpc(bytes: Uint8Array | Uint8Array[]): Table {
  let table: Flechette.Table;
  try {
    table = flechette().tableFromIPC(bytes, DECODING);
  } catch (cause) {
    throw new TildemlError("INVALID_DATA", `These bytes are not an Arrow table: ${messageOf(cause)}`, { cause });
  }
  return arrowToTable(table as ArrowTable);
}

/**
 * Converts to an Arrow table of flechette's. With `format: "ipc"` it gives the bytes of an Arrow stream, which every
 * Arrow library opens.
 *
 * @example
 * toArrow(df).numRows;
 * const table = arrow.tableFromIPC(toArrow(df, { format: "ipc" })); // apache-arrow
 */
export function toArrow(data: TableLike, options: { format: "ipc" }): Uint8Array;
export function toArrow(data: TableLike, options?: { format?: "table" }): ArrowTable;
export function toArrow(...given: [data: TableLike, options?: { format?: "table" | "ipc" }]): ArrowTable | Uint8Array {
  const [data, options] = ownArguments("toArrow", given, 2);
  const { format } = checkOptions("toArrow", { format: is.or(is.oneOf("table", "ipc"), "table") }, options);
  return format === "ipc" ? tableToIpc(toTable(data), false) : (tableToArrow(toTable(data), false) as ArrowTable);
}
