import { is, quote } from "@tildeml/core";
import {
  type Column,
  type ColumnType,
  isDateOrTimestamp,
  MAX_WRITTEN_CELLS,
  SCHEMA,
  type Schema,
} from "@tildeml/frame";
import type { Source } from "../files";
import type { CellStore } from "./cell-store";
import { asBooleans, asLongs, asTimes, asVectors, type ColumnOrBadEntry, typeMismatchText } from "./convert";
import { DATE_FORMAT, parseDate } from "./dates";
import { DecimalMarks, type Numbers, numberColumn, numberReadings } from "./decimal-marks";
import { ENCODING, type EncodingOptions } from "./decode";
import { NumberReader } from "./numbers";
import { type ParseOptions, RawColumn } from "./raw-column";

/** The options of the readers that must guess types. */
export interface TypingOptions extends EncodingOptions {
  /** Column types to use in place of the guessed ones. */
  schema?: Schema;
  /** With `false`, every column that the schema leaves out is text. */
  inferSchema?: boolean;
  /** A pattern that shows the order of day, month and year, such as `"dd/MM/yyyy"`. */
  dateFormat?: string;
}

export const TYPING_OPTIONS = {
  ...ENCODING,
  schema: is.optional(SCHEMA),
  inferSchema: is.or(is.boolean, true),
  dateFormat: is.optional(DATE_FORMAT),
};

/** `$5`, `5%`, `5 kg`, and an accountant's `(5)` or `5-`. */
const WITH_UNIT = /^[+-]?(\p{Sc} ?-?\d[\d.,]*|\d[\d.,]*(\s?[%\p{Sc}-]| \p{L}{1,3})|\(\d[\d.,]*\))$/u;
const NUMBER = 0;
const DATE = 1;
const UNIT = 2;
const WORD = 3;
const MAX_JUDGED_CELLS = 4000;

/** Warns if a text column is mostly numbers or dates, since a model would take it for categories. */
function warnOfStrayText(column: RawColumn, firstBadEntry: { number: number; date: number }): void {
  const { store, parseOptions } = column;
  const readers = [new NumberReader("."), new NumberReader(",")];
  const kindOf = (entry: number): number => {
    const first = store.bytes[store.offsets[entry]];
    if (first >= 65 && first < 128) return WORD;
    if (readers.some((reader) => !Number.isNaN(column.number(reader, entry)))) return NUMBER;
    const text = store.text(entry);
    if (WITH_UNIT.test(text)) return UNIT;
    return Number.isNaN(parseDate(text, "dmy", false)) && Number.isNaN(parseDate(text, "mdy", false)) ? WORD : DATE;
  };
  const counts = [0, 0, 0, 0];
  for (const entry of column.sample(MAX_JUDGED_CELLS)) counts[kindOf(entry)]++;
  const half = counts.reduce((sum, count) => sum + count) / 2;
  const [kind, entry] =
    counts[NUMBER] + counts[UNIT] >= half
      ? ["number", firstBadEntry.number]
      : counts[DATE] >= half
        ? ["date", firstBadEntry.date]
        : [];
  if (entry === undefined || readers[0].sawCode) return;
  const fix =
    parseOptions.quotes === "json"
      ? "Mend the value, or set the type in the schema option"
      : "Mend the cell, or list it in the nullValue option";
  const advice = `${fix}. If text is meant, pass schema: { ${quote(column.name)}: "string" }.`;
  column.warn(
    "STRAY_TEXT",
    entry,
    `is not a plain ${kind}, so the column is text, which a model takes for categories. ${advice}`,
  );
}

function guessOther(column: RawColumn, notNumber: number): Column {
  const { store, parseOptions } = column;
  const json = parseOptions.quotes === "json";
  const unquotedJson = json && column.find((entry) => store.quoted[entry] === 1) < 0;
  const booleans = !json || unquotedJson ? asBooleans(column, false) : 0;
  if (typeof booleans !== "number") return booleans;
  const last = unquotedJson ? asVectors(column) : asTimes(column);
  if (typeof last !== "number") return last;
  warnOfStrayText(column, { number: notNumber, date: last });
  return column.asText();
}

function convertToSchemaType(column: RawColumn, type: Exclude<ColumnType, "double" | "integer">): ColumnOrBadEntry {
  if (isDateOrTimestamp(type)) return asTimes(column, type);
  if (type === "boolean") return asBooleans(column, true);
  return type === "string" ? column.asText() : (type === "long" ? asLongs : asVectors)(column);
}

/** The typed column, or both its numeric readings if the decimal mark is ambiguous. */
function convert(column: RawColumn, marks: DecimalMarks): Column | Numbers[] {
  const type = column.parseOptions.types.get(column.name);
  if (!type && column.parseOptions.inferSchema === false) return column.asText();
  if (!type && column.find() < 0) {
    const text = column.asText();
    return { ...text, guessed: text.dictionary.length === 0 };
  }
  const result =
    !type || type === "double" || type === "integer" ? numberReadings(column) : convertToSchemaType(column, type);
  if (typeof result === "number") {
    if (type) throw column.fault(result, typeMismatchText(type));
    return guessOther(column, result);
  }
  if (!Array.isArray(result)) return result;
  marks.note(column, result);
  return result.length === 2 ? result : numberColumn(column, result[0]);
}

/** Columns that are typed, but for those that wait to see the decimal marks of all others. */
export interface Typing {
  readonly marks: DecimalMarks;
  finish(): Column[];
}

export function startTyping(
  source: Source,
  names: readonly string[],
  stores: readonly CellStore[],
  parseOptions: ParseOptions,
): Typing {
  const isSmall = names.length * (parseOptions.tableRows ?? stores[0]?.rows ?? 0) <= MAX_WRITTEN_CELLS;
  const marks = new DecimalMarks();
  const finishers = names.map((name, j): (() => Column) => {
    const column = new RawColumn(source, name, stores[j], parseOptions);
    const result = convert(column, marks);
    if (Array.isArray(result)) return () => column.finish(marks.choose(column, result), isSmall);
    const finished = column.finish(result, isSmall);
    return () => finished;
  });
  const finish = (): Column[] => {
    marks.warnIfMixed(source, new Set(names.filter((name) => !parseOptions.types.has(name))));
    return finishers.map((finishColumn) => finishColumn());
  };
  return { marks, finish };
}

/** Gives each column its type from the schema, or else one that all its cells fit. It releases the stores. */
export function typeColumns(...typing: Parameters<typeof startTyping>): Column[] {
  return startTyping(...typing).finish();
}
