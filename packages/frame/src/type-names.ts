// Types spelt in full, as in `array<string>`.
import type { Column, ColumnType } from "./column";

export const COLUMN_TYPES = ["double", "integer", "long", "string", "boolean", "date", "timestamp", "vector"] as const;

/**
 * The type of a column of arrays, with the type of its items.
 *
 * @example
 * createDataFrame({ tags: [["a", "b"], []] }, { schema: { tags: "array<string>" } });
 */
export type ArrayType = `array<${string}>`;

/** A type in full. */
export type TypeName = ColumnType | ArrayType;

/** How deep arrays may lie within arrays. */
export const MAX_ARRAY_DEPTH = 32;

export const arrayType = (items: TypeName): ArrayType => `array<${items}>`;

export const isArrayType = (type: string): type is ArrayType => type.startsWith("array<");

export const itemType = (type: ArrayType): TypeName => type.slice("array<".length, -1) as TypeName;

export function typeName(column: Column): TypeName {
  return column.type === "array" ? arrayType(typeName(column.items)) : column.type;
}

/** The type that a text spells, or `undefined` if it spells none. */
export function parseTypeName(text: unknown): TypeName | undefined {
  if (typeof text !== "string") return undefined;
  let inner = text;
  for (let depth = 0; depth < MAX_ARRAY_DEPTH && isArrayType(inner) && inner.endsWith(">"); depth++) {
    inner = itemType(inner);
  }
  return COLUMN_TYPES.includes(inner as ColumnType) ? (text as TypeName) : undefined;
}
