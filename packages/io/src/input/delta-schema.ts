// The columns that a Delta table's log states, named and typed as readParquet would give them.
import { isRecord, parseRecord } from "@tildeml/core";
import { type ColumnType, decimalTypeOf } from "@tildeml/frame";

const COLUMN_TYPES: Record<string, ColumnType> = {
  string: "string",
  binary: "string",
  boolean: "boolean",
  byte: "integer",
  short: "integer",
  integer: "integer",
  long: "long",
  float: "double",
  double: "double",
  date: "date",
  timestamp: "timestamp",
  timestamp_ntz: "timestamp",
};

/** Lists, maps and variants are JSON text, as far as the schema can tell. */
function columnTypeOf(type: unknown): ColumnType {
  if (isRecord(type)) return String(type.class).endsWith(".VectorUDT") ? "vector" : "string";
  const [, precision, scale] = /^decimal\((\d+), ?(\d+)\)$/.exec(String(type)) ?? [];
  if (precision) return decimalTypeOf(Number(precision), Number(scale));
  return Object.hasOwn(COLUMN_TYPES, String(type)) ? COLUMN_TYPES[String(type)] : "string";
}

/** A struct gives a column for each field, named `outer.inner`. */
function columnsOf(struct: unknown, prefix: string): [string, ColumnType][] {
  const fields = isRecord(struct) && Array.isArray(struct.fields) ? struct.fields.filter(isRecord) : [];
  return fields.flatMap(({ name, type }) =>
    isRecord(type) && type.type === "struct"
      ? columnsOf(type, `${prefix}${name}.`)
      : [[prefix + name, columnTypeOf(type)]],
  );
}

export function deltaColumns(schemaString: unknown): Map<string, ColumnType> {
  return new Map(columnsOf(parseRecord(schemaString), ""));
}
