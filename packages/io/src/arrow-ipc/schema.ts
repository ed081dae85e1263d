// flechette decodes the schema. It trusts every length in it, so these are checked first.
import type { Schema } from "@uwdata/flechette";
import { flechette } from "../arrow";
import type { FlatTable } from "./flatbuffer";

// The numbers of the fields, as Schema.fbs of the Arrow format has them.
const SCHEMA = { endianness: 0, fields: 1, metadata: 2 };
const FIELD = { name: 0, typeId: 2, type: 3, children: 5, metadata: 6 };
export const KEY_VALUE = { key: 0, value: 1 };
const TIME_ZONE = 1;
const UNION_IDS = 1;
const DECIMAL_SCALE = 1;

const MAX_DEPTH = 64;
/** The widest decimal has 76 digits. */
const MAX_SCALE = 1000;
/** Tables and texts may be shared, so a few bytes could stand for a vast schema. */
const MAX_SHARING = 16;
const TABLE_BYTES = 8;

function checkSchema(schema: FlatTable, size: number): void {
  const { Type } = flechette();
  let left = MAX_SHARING * size;
  const spend = (bytes: number): void => {
    left -= TABLE_BYTES + bytes;
    if (left < 0) throw new Error("the schema repeats itself");
  };
  const checkMetadata = (entries: FlatTable[]): void => {
    for (const entry of entries) spend(entry.list(KEY_VALUE.key).length + entry.list(KEY_VALUE.value).length);
  };
  const checkField = (field: FlatTable, depth: number): void => {
    if (depth > MAX_DEPTH) throw new Error(`columns nest more than ${MAX_DEPTH} deep`);
    const typeId = field.integer(FIELD.typeId, 1);
    const type = field.table(FIELD.type);
    if (!type) throw new Error("a column has no type");
    spend(field.list(FIELD.name).length);
    if (typeId === Type.Timestamp) spend(type.list(TIME_ZONE).length);
    if (typeId === Type.Union) spend(type.list(UNION_IDS, 4).length);
    if (typeId === Type.Decimal && Math.abs(type.integer(DECIMAL_SCALE, 4)) > MAX_SCALE) {
      throw new Error("a decimal has a wrong scale");
    }
    checkMetadata(field.tables(FIELD.metadata));
    for (const child of field.tables(FIELD.children)) checkField(child, depth + 1);
  };
  if (schema.integer(SCHEMA.endianness, 2) !== 0) throw new Error("its numbers are big-endian");
  checkMetadata(schema.tables(SCHEMA.metadata));
  for (const field of schema.tables(SCHEMA.fields)) checkField(field, 1);
}

/** `ipc` is a stream or a file that holds `schema` and nothing else. */
export function decodeSchema(schema: FlatTable | undefined, ipc: Buffer): Schema {
  if (!schema) throw new Error("it has no schema");
  checkSchema(schema, ipc.length);
  return flechette().tableFromIPC(ipc).schema;
}
