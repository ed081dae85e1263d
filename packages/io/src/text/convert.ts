import { isRecord } from "@tildeml/core";
import {
  type Column,
  type ColumnType,
  columnFromCells,
  DAY,
  fromSparkVector,
  readVector,
  type SparkVector,
} from "@tildeml/frame";
import { type DateOrder, dateOrder, isoTimestampReader, parseDate } from "./dates";
import { NumberReader } from "./numbers";
import type { Reading, WrittenColumn } from "./written-column";

/** Gives a column, or the entry that keeps the column from having the type. */
export type Attempt = Column | number;

export const misfit = (type: ColumnType): string => `does not fit the type ${type}.`;

/** Keeps the column as text and warns, or refuses if the schema asks for a type. */
export function ambiguous(column: WrittenColumn, entry: number, doubt: string): Column {
  if (column.spelling.types.has(column.name)) throw column.fault(entry, doubt);
  column.warn("AMBIGUOUS_COLUMN", entry, `${doubt} Until then the column is text.`);
  return column.asText();
}

// Spreadsheets write these in their own language. "yes" and "no" are left as levels, as Spark and R leave them.
const TRUTH = [/^(false|falsch|faux|falso|onwaar)$/i, /^(true|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i];
const LETTER_TRUTH = [/^[Ff]$/, /^[Tt]$/];
const STATED_TRUTH = [/^(f|no?|off|0|0\.0)$/i, /^(t|y(es)?|on|1|1\.0)$/i];

export function asBooleans(column: WrittenColumn, stated: boolean): Attempt {
  const read = (...spellings: RegExp[][]): Reading =>
    column.read((entry) => {
      const text = column.store.text(entry).trim();
      return [0, 1].find((value) => spellings.some((pair) => pair[value].test(text))) ?? NaN;
    });
  const words = stated ? read(TRUTH, STATED_TRUTH) : read(TRUTH);
  if (typeof words !== "number") return column.asNumbers("boolean", words);
  // A column of nothing but F is more likely sex than truth.
  const letters = read(TRUTH, LETTER_TRUTH);
  return typeof letters !== "number" && letters.includes(0) && letters.includes(1)
    ? column.asNumbers("boolean", letters)
    : words;
}

export function asTimes(column: WrittenColumn, type?: "date" | "timestamp"): Attempt {
  const stated = dateOrder(column.spelling.dateFormat);
  const { bytes, offsets } = column.store;
  const readIso = isoTimestampReader();
  let clock = false;
  let orderMatters = false;
  const read = (order: DateOrder): Reading =>
    column.read((entry) => {
      let time = readIso(bytes, offsets[entry], offsets[entry + 1]);
      if (Number.isNaN(time)) {
        const text = column.store.text(entry);
        clock ||= text.includes(":");
        orderMatters ||= !/^\d{4}\D/.test(text);
        time = parseDate(text, order, stated !== undefined);
      } else clock = true;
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
    type ?? (clock ? "timestamp" : "date"),
    (typeof first === "number" ? second : first) as Float64Array,
  );
}

export function asLongs(column: WrittenColumn): Attempt {
  const reader = new NumberReader(column.spelling.dec ?? ".", column.spelling.thousands);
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

export function asVectors(column: WrittenColumn): Attempt {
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
