// The columns that a Delta table's log states, named and typed as readParquet would give them.
import { isRecord, parseRecord } from "@tildeml/core";
import { arrayType, type ColumnType, decimalTypeOf, MAX_ARRAY_DEPTH, type TypeName } from "@tildeml/frame";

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

/** Nothing for a list, a map, a struct or a variant. */
function plainTypeOf(type: unknown): ColumnType | undefined {
  if (isRecord(type) || type === "variant") return undefined;
  const [, precision, scale] = /^decimal\((\d+), ?(\d+)\)$/.exec(String(type)) ?? [];
  if (precision) return decimalTypeOf(Number(precision), Number(scale));
  return Object.hasOwn(COLUMN_TYPES, String(type)) ? COLUMN_TYPES[String(type)] : "string";
}

/** Lists of plain values are arrays. Other lists, maps and variants are JSON text. */
function columnTypeOf(type: unknown): TypeName {
  if (isRecord(type) && String(type.class).endsWith(".VectorUDT")) return "vector";
  const typeWithin = (own: unknown, depth: number): TypeName | undefined => {
    if (!isRecord(own) || own.type !== "array") return plainTypeOf(own);
    const items = depth < MAX_ARRAY_DEPTH ? typeWithin(own.elementType, depth + 1) : undefined;
    return items && arrayType(items);
  };
  return typeWithin(type, 0) ?? "string";
}

/** A struct gives a column for each field, named `outer.inner`. */
function columnsOf(struct: unknown, prefix: string): [string, TypeName][] {
  const fields = isRecord(struct) && Array.isArray(struct.fields) ? struct.fields.filter(isRecord) : [];
  return fields.flatMap(({ name, type }) =>
    isRecord(type) && type.type === "struct"
      ? columnsOf(type, `${prefix}${name}.`)
      : [[prefix + name, columnTypeOf(type)]],
  );
}

export function deltaColumns(schemaString: unknown): Map<string, TypeName> {
  return new Map(columnsOf(parseRecord(schemaString), ""));
}
