// The `schema` option of createDataFrame and the readers.
import { is, isRecord, nearestName, quoteList, type Warning } from "@tildeml/core";
import { COLUMN_TYPES } from "./column";
import { type Field, isFieldOfTable, typeOfField, unknownColumn } from "./table";
import { parseTypeName, type TypeName } from "./type-names";

/**
 * The types of some or all columns, as a list like `df.schema` or keyed by name. The `schema` of another frame may
 * name columns that this table lacks, such as the response.
 *
 * @example
 * const schema: Schema = { zip: "string", born: "date", tags: "array<string>" };
 */
export type Schema = readonly Field[] | Readonly<Record<string, TypeName>>;

const schemaEntries = (schema: Schema): [string, TypeName][] =>
  Array.isArray(schema) ? schema.map((field) => [field?.name, field && typeOfField(field)]) : Object.entries(schema);

/** The check of a `schema` option. */
export const SCHEMA = is.custom<Schema>(
  `{ name: type } or [{ name, type }], with types among ${quoteList(COLUMN_TYPES)} or such as "array<string>"`,
  (schema) =>
    (Array.isArray(schema) || isRecord(schema)) &&
    schemaEntries(schema as Schema).every(
      ([name, type]) => typeof name === "string" && parseTypeName(type) !== undefined,
    ),
);

export function schemaTypes(schema: Schema | undefined): Map<string, TypeName> {
  return new Map(schemaEntries(schema ?? []));
}

/**
 * Refuses a name in the schema that the table lacks, unless it is from a frame's own `schema`, where it cannot be
 * misspelt. A list may also be such a schema that was saved as JSON, so there a name like no column's gives a warning.
 */
export function checkSchemaNames(schema: Schema | undefined, names: readonly string[]): Warning[] {
  const stated = schemaTypes(schema);
  const known = new Set(names);
  const absent = [...stated.keys()].filter((name) => !known.has(name));
  if (absent.length === 0) return [];
  if (!Array.isArray(schema) || absent.length === stated.size) throw unknownColumn(absent[0], names);
  const absentHandWritten = schema
    .filter((field) => !known.has(field.name) && !isFieldOfTable(field))
    .map(({ name }) => name);
  if (absentHandWritten.length === 0) return [];
  const others = names.filter((name) => !stated.has(name));
  const misspelt = absentHandWritten.find((name) => nearestName(name, others) !== undefined);
  if (misspelt !== undefined) throw unknownColumn(misspelt, others);
  const message = `The schema names ${quoteList(absentHandWritten)}, which the table lacks. Its columns are ${quoteList(names)}.`;
  return [{ code: "SCHEMA_UNUSED", message }];
}
