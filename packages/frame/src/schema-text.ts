// A schema written as in SparkR: "city string, n int".
import { quote, TildemlError } from "@tildeml/core";
import type { ColumnType } from "./column";
import { parseFields } from "./sql/parse";
import { arrayType, isArrayType, itemType, type TypeName } from "./type-names";

const HELD_AS: Readonly<Record<string, ColumnType | undefined>> = {
  tinyint: "integer",
  smallint: "integer",
  int: "integer",
  bigint: "long",
  long: "long",
  float: "double",
  double: "double",
  string: "string",
  boolean: "boolean",
  date: "date",
  timestamp: "timestamp",
  timestamp_ntz: "timestamp",
};

function columnType(name: string, type: string): TypeName {
  if (isArrayType(type)) return arrayType(columnType(name, itemType(type)));
  const held = HELD_AS[type];
  if (held) return held;
  const fault = `A schema cannot give column ${quote(name)} the type ${type}.`;
  throw new TildemlError("INVALID_OPTION", `${fault} Write double, and cast the result.`);
}

export function typesInText(text: string): Map<string, TypeName> {
  const types = new Map<string, TypeName>();
  for (const [name, type] of parseFields(text)) {
    if (types.has(name)) throw new TildemlError("INVALID_OPTION", `The schema names ${quote(name)} twice.`);
    types.set(name, columnType(name, type));
  }
  return types;
}
