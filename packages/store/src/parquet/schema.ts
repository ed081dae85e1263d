// Spark's types as Parquet's schema elements, and as the footer by which Spark knows vectors and matrices.
import { type SchemaElement, type SparkField, sparkField, VECTOR_UDT, vectorElements } from "@tildeml/io";
import type { SparkColumns, SparkType } from "@tildeml/ml";

const REQUIRED = { repetition_type: "REQUIRED" } as const;

const PRIMITIVES: Record<string, Omit<SchemaElement, "name">> = {
  byte: { ...REQUIRED, type: "INT32", converted_type: "INT_8" },
  integer: { ...REQUIRED, type: "INT32" },
  long: { ...REQUIRED, type: "INT64" },
  double: { ...REQUIRED, type: "DOUBLE" },
  boolean: { ...REQUIRED, type: "BOOLEAN" },
  string: { repetition_type: "OPTIONAL", type: "BYTE_ARRAY", converted_type: "UTF8" },
};

const MATRIX: SparkColumns = {
  type: "byte",
  numRows: "integer",
  numCols: "integer",
  colPtrs: { list: "integer" },
  rowIndices: { list: "integer" },
  values: { list: "double" },
  isTransposed: "boolean",
};

function withRepetition(
  [first, ...rest]: SchemaElement[],
  repetition_type: SchemaElement["repetition_type"],
): SchemaElement[] {
  return [{ ...first, repetition_type }, ...rest];
}

function group(name: string, children: SchemaElement[][], converted_type?: "LIST" | "MAP"): SchemaElement[] {
  return [{ name, repetition_type: "OPTIONAL", num_children: children.length, converted_type }, ...children.flat()];
}

function columnElements(columns: SparkColumns): SchemaElement[][] {
  return Object.entries(columns).map(([name, type]) => elementsOf(name, type));
}

/** A field's schema elements, depth first. */
function elementsOf(name: string, type: SparkType): SchemaElement[] {
  if (type === "vector") return vectorElements(name);
  if (type === "matrix") return group(name, columnElements(MATRIX));
  if (type === "stringMap") {
    const pair = [withRepetition(elementsOf("key", "string"), "REQUIRED"), elementsOf("value", "string")];
    return group(name, [withRepetition(group("key_value", pair), "REPEATED")], "MAP");
  }
  if (typeof type === "string") return [{ name, ...PRIMITIVES[type] }];
  if ("optional" in type) return withRepetition(elementsOf(name, type.optional), "OPTIONAL");
  if ("struct" in type) return group(name, columnElements(type.struct));
  return group(name, [withRepetition(group("list", [elementsOf("element", type.list)]), "REPEATED")], "LIST");
}

export function parquetSchema(columns: SparkColumns): SchemaElement[] {
  const children = columnElements(columns);
  return [{ name: "spark_schema", num_children: children.length }, ...children.flat()];
}

function isNullable(type: SparkType): boolean {
  return elementsOf("", type)[0].repetition_type === "OPTIONAL";
}

function footerType(type: SparkType): unknown {
  if (type === "vector") return VECTOR_UDT;
  if (type === "matrix") {
    const sqlType = footerType({ struct: MATRIX });
    return {
      type: "udt",
      class: "org.apache.spark.ml.linalg.MatrixUDT",
      pyClass: "pyspark.ml.linalg.MatrixUDT",
      sqlType,
    };
  }
  if (type === "stringMap") return { type: "map", keyType: "string", valueType: "string", valueContainsNull: true };
  if (typeof type === "string") return type;
  if ("optional" in type) return footerType(type.optional);
  if ("struct" in type) return { type: "struct", fields: footerFields(type.struct) };
  return { type: "array", elementType: footerType(type.list), containsNull: isNullable(type.list) };
}

function footerFields(columns: SparkColumns): SparkField[] {
  return Object.entries(columns).map(([name, type]) => sparkField(name, footerType(type), isNullable(type)));
}

/** The schema for the file's footer. Spark needs one only to recognise vectors and matrices. */
export function sparkSchema(columns: SparkColumns): SparkField[] | undefined {
  return /"(vector|matrix)"/.test(JSON.stringify(columns)) ? footerFields(columns) : undefined;
}
