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
import { ambiguous, asBooleans, asLongs, asTimes, asVectors, type ColumnOrBadEntry, typeMismatchText } from "./convert";
import { DATE_FORMAT, parseDate } from "./dates";
import { ENCODING, type EncodingOptions } from "./decode";
import { type DecimalMark, NumberReader } from "./numbers";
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

interface Numbers {
  readonly reader: NumberReader;
  readonly values: Float64Array;
}

/** Every way to read all cells as numbers (`1,234` has two), or else an entry that is not a number. */
function numberReadings(column: RawColumn, type: ColumnType | undefined): Numbers[] | number {
  const { dec, thousands, quotes } = column.parseOptions;
  const stated = dec ?? (thousands === "," ? "." : thousands === "." ? "," : undefined);
  const readings: Numbers[] = [];
  let bad = 0;
  for (const mark of stated ? [stated] : ([".", ","] as const)) {
    const reader = new NumberReader(mark, thousands);
    const values = column.read((entry) => {
      const value = column.number(reader, entry);
      if (type === "integer" && !Number.isSafeInteger(value)) return NaN;
      return quotes === "json" && !type && column.store.quoted[entry] && Number.isFinite(value) ? NaN : value;
    });
    if (typeof values === "number") bad = Math.max(bad, values);
    else {
      readings.push({ reader, values });
      if (!reader.sawMark) break;
    }
  }
  return readings.length > 0 ? readings : bad;
}

function numberColumn(column: RawColumn, { reader, values }: Numbers): Column {
  const type = column.parseOptions.types.get(column.name) as "integer" | "double" | undefined;
  if (!type && (reader.sawCode || (reader.sawUnsafeInteger && !reader.sawFraction))) return column.asText();
  return column.asNumbers(type ?? (reader.sawFraction ? "double" : "integer"), values);
}

/** Chooses between a decimal point and a decimal comma, going by the marks seen in the file's other columns. */
function chooseDecimalMark(column: RawColumn, [point, comma]: Numbers[], marksSeen: ReadonlySet<DecimalMark>): Column {
  const { sep } = column.parseOptions;
  if (!point.reader.sawThousands && sep === ",") return numberColumn(column, point);
  if (marksSeen.size === 1) return numberColumn(column, marksSeen.has(".") ? point : comma);
  const entry = column.find((e) => point.values[e] !== comma.values[e]);
  const problem = `may be ${point.values[entry]} or ${comma.values[entry]}. Say which with the option dec: "." or ",".`;
  if (point.reader.sawThousands) return ambiguous(column, entry, problem);
  if (sep === ";") column.warn("AMBIGUOUS_COLUMN", entry, `${problem} It was read as the first.`);
  return numberColumn(column, point);
}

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

/**
 * The typed column, or both its numeric readings if the decimal mark is ambiguous. If the column shows which mark the
 * file uses, that is added to `marksSeen`.
 */
function convert(column: RawColumn, marksSeen: Set<DecimalMark>): Column | Numbers[] {
  const type = column.parseOptions.types.get(column.name);
  if (!type && column.parseOptions.inferSchema === false) return column.asText();
  if (!type && column.find() < 0) {
    const text = column.asText();
    return { ...text, guessed: text.dictionary.length === 0 };
  }
  const result =
    !type || type === "double" || type === "integer" ? numberReadings(column, type) : convertToSchemaType(column, type);
  if (typeof result === "number") {
    if (type) throw column.fault(result, typeMismatchText(type));
    return guessOther(column, result);
  }
  if (!Array.isArray(result) || result.length === 2) return result;
  const [{ reader }] = result;
  if (reader.sawMark && !reader.sawCode && type !== "integer") marksSeen.add(reader.dec);
  return numberColumn(column, result[0]);
}

/** Gives each column its type from the schema, or else one that all its cells fit. It releases the stores. */
export function typeColumns(
  source: Source,
  names: readonly string[],
  stores: readonly CellStore[],
  parseOptions: ParseOptions,
): Column[] {
  const isSmall = names.length * (parseOptions.tableRows ?? stores[0]?.rows ?? 0) <= MAX_WRITTEN_CELLS;
  const marksSeen = new Set<DecimalMark>();
  const finishers = names.map((name, j): (() => Column) => {
    const column = new RawColumn(source, name, stores[j], parseOptions);
    const result = convert(column, marksSeen);
    if (Array.isArray(result)) return () => column.finish(chooseDecimalMark(column, result, marksSeen), isSmall);
    const finished = column.finish(result, isSmall);
    return () => finished;
  });
  return finishers.map((finish) => finish());
}
