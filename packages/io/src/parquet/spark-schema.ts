import { type Block, forEachStored, isRecord } from "@tildeml/core";
import { arrayNote, type Column, type FeatureInfo, NOTE_KEY, type SparkVector } from "@tildeml/frame";
import type { KeyValue } from "hyparquet";
import type { SchemaElement } from "./library";

/** The footer entry in which Spark keeps its own schema, as JSON. Only through it does Spark know a vector. */
export const SPARK_SCHEMA_KEY = "org.apache.spark.sql.parquet.row.metadata";

export interface SparkField {
  readonly name: string;
  readonly type: unknown;
  readonly nullable: boolean;
  readonly metadata: Record<string, unknown>;
}

export function sparkField(
  name: string,
  type: unknown,
  nullable = true,
  metadata: SparkField["metadata"] = {},
): SparkField {
  return { name, type, nullable, metadata };
}

export function sparkArray(elementType: unknown, containsNull = false): object {
  return { type: "array", elementType, containsNull };
}

export function sparkFooter(fields: readonly SparkField[]): KeyValue[] {
  return [{ key: SPARK_SCHEMA_KEY, value: JSON.stringify({ type: "struct", fields }) }];
}

export const VECTOR_UDT = {
  type: "udt",
  class: "org.apache.spark.ml.linalg.VectorUDT",
  pyClass: "pyspark.ml.linalg.VectorUDT",
  sqlType: {
    type: "struct",
    fields: [
      sparkField("type", "byte", false),
      sparkField("size", "integer"),
      sparkField("indices", sparkArray("integer")),
      sparkField("values", sparkArray("double")),
    ],
  },
};

/** A three-level list of numbers, none of them null. */
export function listElements(name: string, type: "INT32" | "DOUBLE"): SchemaElement[] {
  return [
    { name, repetition_type: "OPTIONAL", converted_type: "LIST", num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { name: "element", repetition_type: "REQUIRED", type },
  ];
}

export function vectorElements(name: string): SchemaElement[] {
  return [
    { name, repetition_type: "OPTIONAL", num_children: 4 },
    { name: "type", repetition_type: "REQUIRED", type: "INT32", converted_type: "INT_8" },
    { name: "size", repetition_type: "OPTIONAL", type: "INT32" },
    ...listElements("indices", "INT32"),
    ...listElements("values", "DOUBLE"),
  ];
}

/** One row of a block as Spark stores it. `fromSparkVector` in frame is the way back. */
export function toSparkVector(block: Block, row: number): SparkVector & { indices: number[] | null; values: number[] } {
  const indices = [] as number[];
  const values = [] as number[];
  forEachStored(block, row, (index, value) => {
    indices.push(index);
    values.push(value);
  });
  const dense = values.length === block.width;
  return dense ? { type: 1, size: null, indices: null, values } : { type: 0, size: block.width, indices, values };
}

/** A column's metadata, written as Spark ML's attributes where Spark has an equivalent. */
export function columnMetadata(column: Column): SparkField["metadata"] {
  if (column.rowNames) return { tildeml: "rowNames" };
  if (column.type === "string" || column.type === "long") return {};
  if (column.type === "array") {
    const note = arrayNote(column);
    return note ? { [NOTE_KEY]: note } : {};
  }
  if (column.type !== "vector") return column.levels ? { ml_attr: { type: "nominal", vals: column.levels } } : {};
  const { names = [], arities = [] } = column.features ?? {};
  const all = names.map((name, idx) => ({ idx, name, num_vals: arities[idx] || undefined }));
  const groups = { numeric: all.filter((one) => !one.num_vals), nominal: all.filter((one) => one.num_vals) };
  // Empty groups are left out: Spark would read one as a list of numbers, and then fail on the attributes.
  const attrs = Object.fromEntries(Object.entries(groups).filter(([, group]) => group.length > 0));
  return { ml_attr: { attrs: column.features && attrs, num_attrs: column.block.width } };
}

/** Each column's metadata, if the footer holds Spark's schema. */
export function metadataByColumn(footer: readonly KeyValue[] = []): Map<string, SparkField["metadata"]> {
  try {
    const { fields } = JSON.parse(footer.find(({ key }) => key === SPARK_SCHEMA_KEY)?.value ?? "");
    return new Map(fields.map(({ name, metadata }: SparkField) => [name, metadata]));
  } catch {
    return new Map();
  }
}

function featuresOf(attrs: Record<string, unknown>, width: number): FeatureInfo | undefined {
  const all = Object.entries(attrs).flatMap(([kind, group]) =>
    (Array.isArray(group) ? group.filter(isRecord) : []).map(({ idx, name, vals, num_vals }) => {
      const levels = Array.isArray(vals) ? vals.length : Number(num_vals) >>> 0;
      return { idx: Number(idx), name, arity: kind === "binary" ? 2 : kind === "nominal" ? levels : 0 };
    }),
  );
  all.sort((a, b) => a.idx - b.idx);
  if (all.length !== width || !all.every(({ idx, name }, i) => idx === i && typeof name === "string")) return undefined;
  return { names: all.map(({ name }) => String(name)), arities: all.map(({ arity }) => arity) };
}

/** The inverse of {@link columnMetadata}. */
export function withMetadata(column: Column, metadata: SparkField["metadata"] | undefined): Column {
  const { attrs, vals } = isRecord(metadata?.ml_attr) ? metadata.ml_attr : ({} as Record<string, unknown>);
  if (metadata?.tildeml === "rowNames") return { ...column, rowNames: true };
  if (column.type === "double" && Array.isArray(vals)) return { ...column, levels: vals.map(String) };
  const features = column.type === "vector" && isRecord(attrs) && featuresOf(attrs, column.block.width);
  return features ? { ...column, features } : column;
}
