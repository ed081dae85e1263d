import { is } from "@tildeml/core";
import {
  type Column,
  isArrayType,
  isDateOrTimestamp,
  MAX_WRITTEN_CELLS,
  SCHEMA,
  type Schema,
  type TypeName,
} from "@tildeml/frame";
import type { Source } from "../files";
import { asArrays, guessLists } from "./arrays";
import type { CellStore } from "./cell-store";
import { asBooleans, asLongs, asTimes, asVectors, type ColumnOrBadEntry, typeMismatchText } from "./convert";
import { DATE_FORMAT } from "./dates";
import { DecimalMarks, type Numbers, numberColumn, numberReadings } from "./decimal-marks";
import { ENCODING, type EncodingOptions } from "./decode";
import { type ParseOptions, RawColumn } from "./raw-column";
import { StrayText } from "./stray-text";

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

function guessOther(column: RawColumn, notNumber: number, strays: StrayText): Column {
  const { store, parseOptions } = column;
  const json = parseOptions.quotes === "json";
  const unquotedJson = json && column.find((entry) => store.quoted[entry] === 1) < 0;
  const booleans = !json || unquotedJson ? asBooleans(column, false) : 0;
  if (typeof booleans !== "number") return booleans;
  const last = unquotedJson ? guessLists(column, convertToStatedType) : asTimes(column);
  if (typeof last !== "number") return last;
  strays.check(column, { number: notNumber, date: last });
  return column.asText();
}

function convertToSchemaType(column: RawColumn, type: Exclude<TypeName, "double" | "integer">): ColumnOrBadEntry {
  if (isArrayType(type)) return asArrays(column, type, convertToStatedType);
  if (isDateOrTimestamp(type)) return asTimes(column, type);
  if (type === "boolean") return asBooleans(column, true);
  if (type === "vector") return asVectors(column);
  return type === "string" ? column.asText() : asLongs(column);
}

/** For the items of arrays, whose decimal mark is known. */
function convertToStatedType(column: RawColumn, type: TypeName): ColumnOrBadEntry {
  if (type !== "double" && type !== "integer") return convertToSchemaType(column, type);
  const readings = numberReadings(column);
  return typeof readings === "number" ? readings : numberColumn(column, readings[0]);
}

/** The typed column, or both its numeric readings if the decimal mark is ambiguous. */
function convert(column: RawColumn, marks: DecimalMarks, strays: StrayText): Column | Numbers[] {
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
    return guessOther(column, result, strays);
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
  const strays = new StrayText();
  const finishers = names.map((name, j): (() => Column) => {
    const column = new RawColumn(source, name, stores[j], parseOptions);
    const result = convert(column, marks, strays);
    strays.noteSpellings(column.spellingsOfMissing(!Array.isArray(result) && result.type === "string"));
    if (Array.isArray(result)) return () => column.finish(marks.choose(column, result), isSmall);
    const finished = column.finish(result, isSmall);
    return () => finished;
  });
  const finish = (): Column[] => {
    const guessed = new Set(names.filter((name) => !parseOptions.types.has(name)));
    strays.warn();
    marks.warnIfMixed(source, guessed);
    marks.warnOfChoices(guessed);
    return finishers.map((finishColumn) => finishColumn());
  };
  return { marks, finish };
}

/** Gives each column its type from the schema, or else one that all its cells fit. It releases the stores. */
export function typeColumns(...typing: Parameters<typeof startTyping>): Column[] {
  return startTyping(...typing).finish();
}
