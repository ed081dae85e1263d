import { isRecord } from "@tildeml/core";
import {
  type Column,
  columnFromCells,
  DAY,
  fromSparkVector,
  readVector,
  type SparkVector,
  type TypeName,
} from "@tildeml/frame";
import { type DateOrder, dateOrder, isoTimestampReader, parseDate } from "./dates";
import { NumberReader } from "./numbers";
import type { RawColumn, ValuesOrBadEntry } from "./raw-column";

/** The converted column, or the index of an entry that does not fit the type. */
export type ColumnOrBadEntry = Column | number;

export const typeMismatchText = (type: TypeName): string => `does not fit the type ${type}.`;

/** Keeps the column as text and warns, or refuses if the schema asks for a type. */
export function ambiguous(column: RawColumn, entry: number, problem: string): Column {
  if (column.parseOptions.types.has(column.name)) throw column.fault(entry, problem);
  column.warn("AMBIGUOUS_COLUMN", entry, `${problem} Until then the column is text.`);
  return column.asText();
}

// Spreadsheets write these in their own language. "yes" and "no" are left as levels, as Spark and R leave them.
const BOOLEAN_WORDS = [/^(false|falsch|faux|falso|onwaar)$/i, /^(true|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i];
const BOOLEAN_LETTERS = [/^[Ff]$/, /^[Tt]$/];
const BOOLEANS_WITH_SCHEMA = [/^(f|no?|off|0|0\.0)$/i, /^(t|y(es)?|on|1|1\.0)$/i];

export function asBooleans(column: RawColumn, stated: boolean): ColumnOrBadEntry {
  const read = (...spellings: RegExp[][]): ValuesOrBadEntry =>
    column.read((entry) => {
      const text = column.store.text(entry).trim();
      return [0, 1].find((value) => spellings.some((pair) => pair[value].test(text))) ?? NaN;
    });
  const words = stated ? read(BOOLEAN_WORDS, BOOLEANS_WITH_SCHEMA) : read(BOOLEAN_WORDS);
  if (typeof words !== "number") return column.asNumbers("boolean", words);
  // Both T and F must occur, since a column of only F more likely means female than false.
  const letters = read(BOOLEAN_WORDS, BOOLEAN_LETTERS);
  return typeof letters !== "number" && letters.includes(0) && letters.includes(1)
    ? column.asNumbers("boolean", letters)
    : words;
}

export function asTimes(column: RawColumn, type?: "date" | "timestamp"): ColumnOrBadEntry {
  const stated = dateOrder(column.parseOptions.dateFormat);
  const { bytes, offsets } = column.store;
  const readIso = isoTimestampReader();
  let hasTimeOfDay = false;
  let orderMatters = false;
  const read = (order: DateOrder): ValuesOrBadEntry =>
    column.read((entry) => {
      let time = readIso(bytes, offsets[entry], offsets[entry + 1]);
      if (Number.isNaN(time)) {
        const text = column.store.text(entry);
        hasTimeOfDay ||= text.includes(":");
        orderMatters ||= !/^[+-]?\d{4,}\D/.test(text);
        time = parseDate(text, order, stated !== undefined);
      } else hasTimeOfDay = true;
      return type === "date" && time % DAY !== 0 ? NaN : time;
    });
  const first = read(stated ?? "dmy");
  const second = stated || !orderMatters ? first : read("mdy");
  if (typeof first === "number" && typeof second === "number") return Math.max(first, second);
  if (typeof first !== "number" && typeof second !== "number" && first !== second) {
    const differing = column.find((entry) => first[entry] !== second[entry]);
    const advice = 'Say which with the option dateFormat: "dd/MM/yyyy" or "MM/dd/yyyy".';
    if (differing >= 0) return ambiguous(column, differing, `may have the day or the month first. ${advice}`);
  }
  return column.asNumbers(
    type ?? (hasTimeOfDay ? "timestamp" : "date"),
    (typeof first === "number" ? second : first) as Float64Array,
  );
}

export function asLongs(column: RawColumn): ColumnOrBadEntry {
  const reader = new NumberReader(column.parseOptions.dec ?? ".", column.parseOptions.thousands);
  const longs = new BigInt64Array(column.store.entries);
  const bad = column.find((entry) => {
    const [, digits] = /^([+-]?\d{1,40})(\.0{1,2})?$/.exec(reader.plain(column.store.text(entry))) ?? [];
    if (digits) longs[entry] = BigInt(digits);
    return !digits || longs[entry] !== BigInt(digits);
  });
  if (bad >= 0) return bad;
  const { codes } = column;
  const values = new BigInt64Array(codes.length).map((_, row) => longs[codes[row]] ?? 0n);
  return { type: "long", values, missing: Uint8Array.from(codes, (entry) => Number(!column.isPresent(entry))) };
}

const NOT_FINITE = new Set<unknown>(["NaN", "Infinity", "-Infinity"]);

/** From JSON, or from Spark's `(size,[indices],[values])`. */
function parseVector(text: string): unknown {
  const json = text.replace(/^\((\d+),(\[[^\]]*\]),(\[[^\]]*\])\)$/, '{"size":$1,"indices":$2,"values":$3}');
  const cell = JSON.parse(json, (_, value) => (NOT_FINITE.has(value) ? Number(value) : value));
  return isRecord(cell) && "type" in cell ? fromSparkVector(cell as unknown as SparkVector) : cell;
}

export function asVectors(column: RawColumn): ColumnOrBadEntry {
  const cells = new Array<unknown>(column.store.entries);
  let width: number | undefined;
  const bad = column.find((entry) => {
    try {
      cells[entry] = parseVector(column.store.text(entry));
      const size = readVector(column.name, 0, cells[entry], () => undefined);
      width ??= size;
      return size !== width;
    } catch {
      return true;
    }
  });
  return bad >= 0
    ? bad
    : columnFromCells(
        column.name,
        Array.from(column.codes, (entry) => cells[entry]),
        "vector",
      );
}
