// Parquet has no type for a duration. Writers store a count, and note its unit in their own schema in the footer.
import { isRecord } from "@tildeml/core";
import { ARROW_ID, ARROW_UNITS, type PandasNotes } from "@tildeml/frame";
import { FlatTable } from "../arrow-ipc/flatbuffer";
import { SPARK_SCHEMA_KEY } from "./spark-schema";

type Units = Map<string, string>;

// The numbers of the fields, as Message.fbs and Schema.fbs of the Arrow format have them.
const MESSAGE_HEADER = 2;
const SCHEMA_FIELDS = 1;
const FIELD = { name: 0, typeId: 2, type: 3, children: 5 };
/** A message starts with a mark and its length. */
const PREFIX_BYTES = 8;

function addArrowUnits(units: Units, base64: string): void {
  const bytes = Buffer.from(base64, "base64").subarray(PREFIX_BYTES);
  let left = bytes.length;
  const visit = (field: FlatTable, prefix: string): void => {
    // Fields may share their children, so a few bytes could stand for a vast schema.
    if (left-- < 0) throw new Error("the schema repeats itself");
    const typeId = field.integer(FIELD.typeId, 1);
    if (typeId !== ARROW_ID.struct && typeId !== ARROW_ID.duration) return;
    const name = prefix + field.list(FIELD.name).toString();
    // Milliseconds are the default, which is not stored.
    if (typeId === ARROW_ID.duration) units.set(name, ARROW_UNITS[field.table(FIELD.type)?.integer(0, 2, 1) ?? 1]);
    for (const child of field.tables(FIELD.children)) visit(child, `${name}.`);
  };
  for (const field of new FlatTable(bytes).table(MESSAGE_HEADER)?.tables(SCHEMA_FIELDS) ?? []) visit(field, "");
}

function addSparkUnits(units: Units, struct: unknown, prefix = ""): void {
  if (!isRecord(struct) || !Array.isArray(struct.fields)) return;
  for (const { name, type } of struct.fields) {
    if (typeof type !== "string") addSparkUnits(units, type, `${prefix}${name}.`);
    else if (/^interval (year|month)/.test(type)) units.set(prefix + name, "months");
    else if (type.startsWith("interval ")) units.set(prefix + name, "microseconds");
  }
}

/** What each column of durations counts, such as `nanoseconds`. */
export function durationUnits(notes: ReadonlyMap<string, string>, pandas: PandasNotes): Units {
  const units: Units = new Map();
  const arrow = notes.get("ARROW:schema");
  const spark = notes.get(SPARK_SCHEMA_KEY);
  try {
    if (arrow) addArrowUnits(units, arrow);
    else if (spark?.includes('"interval ')) addSparkUnits(units, JSON.parse(spark));
    // fastparquet stores them as times of day.
    else for (const name of pandas.durations) units.set(name, "microseconds");
  } catch {
    // The values do not depend on these notes, so damage to them need not stop the read.
  }
  return units;
}
