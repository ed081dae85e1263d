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
import { type Attempt, ambiguous, asBooleans, asLongs, asTimes, asVectors, misfit } from "./convert";
import { DATE_FORMAT, parseDate } from "./dates";
import { ENCODING, type EncodingOptions } from "./decode";
import { type DecimalMark, NumberReader } from "./numbers";
import { type Spelling, WrittenColumn } from "./written-column";

/** The options of the readers that must guess types. */
export interface TypingOptions extends EncodingOptions {
  /** Column types to use in place of the guessed ones. */
  schema?: Schema;
  /** With `false`, every column that the schema leaves out is text. */
  inferSchema?: boolean;
  /** A pattern that shows the order of day, month and year, such as `"dd/MM/yyyy"`. */
  dateFormat?: string;
}

export const TYPING = {
  ...ENCODING,
  schema: is.optional(SCHEMA),
  inferSchema: is.or(is.boolean, true),
  dateFormat: is.optional(DATE_FORMAT),
};

interface Numbers {
  readonly reader: NumberReader;
  readonly values: Float64Array;
}

/** The ways to read every cell as a number, of which there are two for `1,234`; or the entry that is none. */
function numberReadings(column: WrittenColumn, type: ColumnType | undefined): Numbers[] | number {
  const { dec, thousands, quotes } = column.spelling;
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
      if (!reader.marked) break;
    }
  }
  return readings.length > 0 ? readings : bad;
}

function numberColumn(column: WrittenColumn, { reader, values }: Numbers): Column {
  const type = column.spelling.types.get(column.name) as "integer" | "double" | undefined;
  if (!type && (reader.leadingZero || (reader.huge && !reader.fraction))) return column.asText();
  return column.asNumbers(type ?? (reader.fraction ? "double" : "integer"), values);
}

/** Chooses between a decimal point and a decimal comma by the marks that the file's other columns showed. */
function settle(column: WrittenColumn, [point, comma]: Numbers[], shown: ReadonlySet<DecimalMark>): Column {
  const { sep } = column.spelling;
  if (!point.reader.grouped && sep === ",") return numberColumn(column, point);
  if (shown.size === 1) return numberColumn(column, shown.has(".") ? point : comma);
  const entry = column.find((e) => point.values[e] !== comma.values[e]);
  const doubt = `may be ${point.values[entry]} or ${comma.values[entry]}. Say which with the option dec: "." or ",".`;
  if (point.reader.grouped) return ambiguous(column, entry, doubt);
  if (sep === ";") column.warn("AMBIGUOUS_COLUMN", entry, `${doubt} It was read as the first.`);
  return numberColumn(column, point);
}

/** `$5`, `5%`, `5 kg`, and an accountant's `(5)` or `5-`. */
const WITH_UNIT = /^[+-]?(\p{Sc} ?-?\d[\d.,]*|\d[\d.,]*(\s?[%\p{Sc}-]| \p{L}{1,3})|\(\d[\d.,]*\))$/u;
const NUMBER = 0;
const DATE = 1;
const UNIT = 2;
const WORD = 3;

/** Warns if a text column is mostly numbers or dates, since a model would take it for categories. */
function warnOfStrays(column: WrittenColumn, firstMisfit: { number: number; date: number }): void {
  const { store, spelling } = column;
  const readers = [new NumberReader("."), new NumberReader(",")];
  const kinds = new Uint8Array(store.entries).map((_, entry) => {
    const first = store.bytes[store.offsets[entry]];
    if (first >= 65 && first < 128) return WORD;
    if (readers.some((reader) => !Number.isNaN(column.number(reader, entry)))) return NUMBER;
    const text = store.text(entry);
    if (WITH_UNIT.test(text)) return UNIT;
    return Number.isNaN(parseDate(text, "dmy", false)) && Number.isNaN(parseDate(text, "mdy", false)) ? WORD : DATE;
  });
  const counts = [0, 0, 0, 0];
  for (const entry of column.codes) if (column.isPresent(entry)) counts[kinds[entry]]++;
  const half = counts.reduce((sum, count) => sum + count) / 2;
  const [kind, entry] =
    counts[NUMBER] + counts[UNIT] >= half
      ? ["number", firstMisfit.number]
      : counts[DATE] >= half
        ? ["date", firstMisfit.date]
        : [];
  if (entry === undefined || readers[0].leadingZero) return;
  const mend =
    spelling.quotes === "json"
      ? "Mend the value, or set the type in the schema option"
      : "Mend the cell, or list it in the nullValue option";
  const advice = `${mend}. If text is meant, pass schema: { ${quote(column.name)}: "string" }.`;
  column.warn(
    "STRAY_TEXT",
    entry,
    `is not a plain ${kind}, so the column is text, which a model takes for categories. ${advice}`,
  );
}

function guessOther(column: WrittenColumn, notNumber: number): Column {
  const { store, spelling } = column;
  const json = spelling.quotes === "json";
  const bare = json && column.find((entry) => store.quoted[entry] === 1) < 0;
  const booleans = !json || bare ? asBooleans(column, false) : 0;
  if (typeof booleans !== "number") return booleans;
  const last = bare ? asVectors(column) : asTimes(column);
  if (typeof last !== "number") return last;
  warnOfStrays(column, { number: notNumber, date: last });
  return column.asText();
}

function convertStated(column: WrittenColumn, type: Exclude<ColumnType, "double" | "integer">): Attempt {
  if (isDateOrTimestamp(type)) return asTimes(column, type);
  if (type === "boolean") return asBooleans(column, true);
  return type === "string" ? column.asText() : (type === "long" ? asLongs : asVectors)(column);
}

/** The column, or its two readings if only other columns can tell which is meant. Adds the marks that it shows. */
function convert(column: WrittenColumn, shown: Set<DecimalMark>): Column | Numbers[] {
  const type = column.spelling.types.get(column.name);
  if (!type && column.spelling.inferSchema === false) return column.asText();
  if (!type && column.find() < 0) {
    const text = column.asText();
    return { ...text, guessed: text.dictionary.length === 0 };
  }
  const result =
    !type || type === "double" || type === "integer" ? numberReadings(column, type) : convertStated(column, type);
  if (typeof result === "number") {
    if (type) throw column.fault(result, misfit(type));
    return guessOther(column, result);
  }
  if (!Array.isArray(result) || result.length === 2) return result;
  const [{ reader }] = result;
  if (reader.marked && !reader.leadingZero && type !== "integer") shown.add(reader.dec);
  return numberColumn(column, result[0]);
}

/** Gives each column the type that the schema states or that all its cells fit. It uses the stores up. */
export function typeColumns(
  source: Source,
  names: readonly string[],
  stores: readonly CellStore[],
  spelling: Spelling,
): Column[] {
  const isSmall = names.length * (stores[0]?.rows ?? 0) <= MAX_WRITTEN_CELLS;
  const shown = new Set<DecimalMark>();
  const finishers = names.map((name, j): (() => Column) => {
    const column = new WrittenColumn(source, name, stores[j], spelling);
    const result = convert(column, shown);
    if (Array.isArray(result)) return () => column.finish(settle(column, result, shown), isSmall);
    const finished = column.finish(result, isSmall);
    return () => finished;
  });
  return finishers.map((finish) => finish());
}
