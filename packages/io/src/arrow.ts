import { checkOptions, is, messageOf, ownArguments, storedCount, TildemlError } from "@tildeml/core";
import {
  type ArrowTable,
  arrowToTable,
  type Column,
  refuseArrays,
  type Table,
  type TableLike,
  toCells,
  toTable,
} from "@tildeml/frame";
import type * as Flechette from "@uwdata/flechette";
import { toSparkVector } from "./parquet/spark-schema";
import { fitsInt32, toMicros } from "./write-values";

// Required, not imported, so that it loads on first use and `toArrow` is still synchronous.
export const flechette = (): typeof Flechette => require("./flechette").library;

export const DECODING = { useBigInt: true, useDecimalInt: true };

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
    case "timestamp": {
      const micros = Array.from(column.values, (time) => (Number.isNaN(time) ? null : toMicros(time)));
      return build(micros, arrow.timestamp(arrow.TimeUnit.MICROSECOND, "UTC"));
    }
    case "integer":
      return build(toCells(column), fitsInt32(column.values) ? arrow.int32() : arrow.int64(), false);
    default:
      refuseArrays(column, "toArrow");
      return build(
        toCells(column),
        { double: arrow.float64, long: arrow.int64, boolean: arrow.bool, date: arrow.dateDay }[column.type](),
      );
  }
}

function tableToArrow(table: Table, sparkVectors: boolean): Flechette.Table {
  return flechette().tableFromColumns(
    table.names.map((name) => [name, arrowColumn(table.column(name), sparkVectors)]) as never,
  );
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
