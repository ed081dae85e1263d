// How each type of column is stored in Parquet: its place in the two schemas, and the values of its leaves.
import type { Column, LongColumn, NumberColumn, StringColumn } from "@tildeml/frame";
import { INT32 } from "../../kernels/write/kinds";
import { checkRange, inUtf8 } from "../output/checks";
import { KIND_OF_TYPE } from "../output/fields";
import { fitsInt32, withPlainItems } from "../write-values";
import type { SchemaElement } from "./library";
import { columnMetadata, type SparkField, sparkField, VECTOR_UDT, vectorElements } from "./spark-schema";
import { storedArrays } from "./write-arrays";
import type { Leaf } from "./write-chunks";
import { vectorLeaves } from "./write-vectors";

export interface StoredColumn {
  readonly field: SparkField;
  readonly elements: SchemaElement[];
  readonly leaves: Leaf[];
}

type FlatColumn = NumberColumn | LongColumn | StringColumn;

function stagerOf(name: string, column: FlatColumn, whole: Column): Leaf["stage"] {
  if (column.type === "string") {
    const spell = inUtf8(name, whole, (text) => text);
    return ({ input, texts }, from, to) => {
      const addresses = input.doubles(to - from);
      const lengths = new Float64Array(to - from);
      texts.locate(column, spell, from, addresses, lengths);
      let textBytes = 0;
      for (let i = 0; i < lengths.length; i++) textBytes += lengths[i];
      return { entries: to - from, values: addresses.byteOffset, textBytes };
    };
  }
  return ({ input }, from, to) => {
    const values = input.copy(column.values.subarray(from, to));
    if (column.type !== "long") return { entries: to - from, values };
    const levels = input.byteArray(to - from);
    for (let row = from; row < to; row++) levels[row - from] = column.missing[row] ? 0 : 1;
    return { entries: to - from, values, levels };
  };
}

/** `column` is the `whole` column, or the items of its arrays. */
function storedPart(name: string, column: Column, whole: Column): StoredColumn {
  if (column.type === "array") return storedArrays(column, storedPart(name, column.items, whole));
  const metadata = columnMetadata(whole);
  if (column.type === "vector") {
    const field = sparkField(name, VECTOR_UDT, true, metadata);
    return { field, elements: vectorElements(name), leaves: vectorLeaves(name, column) };
  }
  const flat = (
    spark: string,
    element: Pick<Leaf, "type"> & Partial<SchemaElement>,
    kind = KIND_OF_TYPE[column.type],
  ): StoredColumn => ({
    field: sparkField(name, spark, true, metadata),
    elements: [{ name, repetition_type: "OPTIONAL", ...element }],
    leaves: [{ path: [name], type: element.type, kind, maxLevel: 1, stage: stagerOf(name, column, whole) }],
  });
  if (column.type === "date" || column.type === "timestamp") checkRange(name, whole);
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
      return flat("date", { type: "INT32", converted_type: "DATE" });
    case "timestamp":
      return flat("timestamp", { type: "INT64", converted_type: "TIMESTAMP_MICROS" });
    default:
      if (fitsInt32(column.values)) return flat("integer", { type: "INT32" }, INT32);
      checkRange(name, whole);
      if (column === whole) metadata.tildeml = "integer";
      return flat("long", { type: "INT64" });
  }
}

export function storedColumn(name: string, column: Column): StoredColumn {
  return storedPart(name, withPlainItems(column), column);
}
