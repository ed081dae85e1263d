// Spark's types and ours.
import { arrayType, type ColumnType, isArrayType, itemType, MAX_ARRAY_DEPTH, type TypeName } from "@tildeml/frame";
import { sparkArray, VECTOR_UDT } from "@tildeml/io";
import type { Message } from "../wire/codec";

export const storedAs = (type: Message): string => Object.keys(type)[0] ?? "other";

const TYPES = new Map<string, ColumnType>([
  ["byte", "integer"],
  ["short", "integer"],
  ["integer", "integer"],
  ["long", "integer"],
  ["null", "double"],
  ["float", "double"],
  ["double", "double"],
  ["boolean", "boolean"],
  ["date", "date"],
  ["timestamp", "timestamp"],
  ["timestamp_ntz", "timestamp"],
]);

/** The type of a plain value or of an array of those, with `longType` for Spark's BIGINT. Any other has none. */
export function plainType(type: Message, longType: "integer" | "long" = "integer", depth = 0): TypeName | undefined {
  if (type.array) {
    const items = depth < MAX_ARRAY_DEPTH ? plainType(type.array.element_type, longType, depth + 1) : undefined;
    return items && arrayType(items);
  }
  if (type.struct || type.map || type.udt || type.variant) return undefined;
  if (type.decimal) return type.decimal.scale > 0 ? "double" : "integer";
  return type.long ? longType : (TYPES.get(storedAs(type)) ?? "string");
}

/**
 * As in the local readers, a list of numbers is taken for a vector, other lists of plain values are arrays, and what has
 * no type here is text. Only the rows show whether the numbers are equally many, so such lists may come home as arrays.
 */
export function localType(type: Message, longType?: "integer" | "long"): TypeName {
  if (type.udt?.jvm_class?.endsWith(".VectorUDT")) return "vector";
  const item = type.array && storedAs(type.array.element_type);
  if (/^(byte|short|integer|long|float|double)$/.test(item)) return "vector";
  return plainType(type, longType) ?? "string";
}

const SPARK_TYPES = {
  double: "double",
  integer: "long",
  long: "long",
  string: "string",
  boolean: "boolean",
  date: "date",
  timestamp: "timestamp",
  vector: VECTOR_UDT,
};

/** The type as a schema in JSON has it. */
export function sparkType(type: TypeName): unknown {
  return isArrayType(type) ? sparkArray(sparkType(itemType(type)), true) : SPARK_TYPES[type];
}

/** Spark has one type for our `integer` and `long`. */
export const withoutLongs = (type: TypeName): TypeName => type.replace("long", "integer") as TypeName;
