import { quote, type TildemlError, takeIndexes, takeNumbers } from "@tildeml/core";
import {
  attachSourceText,
  type Column,
  Dictionary,
  type NumberColumn,
  type StringColumn,
  type TypeName,
} from "@tildeml/frame";
import type { Place, Source } from "../files";
import type { CellStore } from "./cell-store";
import { type DistinctTexts, distinctTexts } from "./distinct";
import type { DecimalMark, NumberReader } from "./numbers";

/** How the cells of a file are to be understood. */
export interface ParseOptions {
  readonly types: ReadonlyMap<string, TypeName>;
  /** With `false`, a column that is not in `types` is text. */
  readonly inferSchema?: boolean;
  readonly dec?: DecimalMark;
  readonly thousands?: string;
  readonly dateFormat?: string;
  /** Replaces the usual spellings of a missing value. */
  readonly nullValues?: readonly string[];
  /** The separator, which hints at the decimal mark. */
  readonly sep?: string;
  /** What quotes mean: nothing, if every cell has them; or in JSON, that the cell is no number. */
  readonly quotes?: "everywhere" | "json";
  /** Removes any escaping from a column's distinct texts. If they have none, it returns the same list. */
  readonly unescape?: (texts: readonly string[]) => readonly string[];
  /** How many rows the table has, if some stores hold only a sample of them. */
  readonly tableRows?: number;
  placeOf(row: number): Place;
}

export const MISSING = ["", "NA", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null", "NaN", "nan", "\\N"];
/** These may be real values of a text column. */
const MISSING_IN_NON_TEXT = ["None", "none", "na", "n.a.", "Null", "NaT", "-", "--", "–", "—", ".", "?"];

const PRESENT = 0;
const ALWAYS_MISSING = 1;
const MISSING_UNLESS_TEXT = 2;

/** The ways to write a missing value, with their longest length and first bytes, which rule out most cells quickly. */
interface Spellings {
  readonly kinds: ReadonlyMap<string, number>;
  readonly maxLength: number;
  readonly isInitial: Uint8Array;
}

function spellingsOf(always: readonly string[], unlessText: readonly string[] = [""]): Spellings {
  const kinds = new Map([
    ...unlessText.map((text) => [text, MISSING_UNLESS_TEXT] as const),
    ...always.map((text) => [text, ALWAYS_MISSING] as const),
  ]);
  const isInitial = new Uint8Array(256);
  for (const text of kinds.keys()) if (text !== "") isInitial[Buffer.from(text)[0]] = 1;
  return { kinds, maxLength: Math.max(...[...kinds.keys()].map((text) => Buffer.byteLength(text))), isInitial };
}

const USUAL_SPELLINGS = spellingsOf(MISSING, MISSING_IN_NON_TEXT);

/** Whether each entry is present, missing, or missing unless the column is text. Records the spellings in `seen`. */
function classifyEntries(
  store: CellStore,
  { nullValues, quotes }: ParseOptions,
  seen: Map<string, number>,
): Uint8Array {
  const { bytes, offsets, quoted } = store;
  const { kinds, maxLength, isInitial } = nullValues ? spellingsOf(nullValues) : USUAL_SPELLINGS;
  const gaps = new Uint8Array(store.entries);
  for (let e = 0; e < gaps.length; e++) {
    const length = offsets[e + 1] - offsets[e];
    if (length > 0 && !isInitial[bytes[offsets[e]]]) continue;
    const endsInDigit = length > 0 && bytes[offsets[e + 1] - 1] >= 48 && bytes[offsets[e + 1] - 1] <= 57;
    if (length > maxLength || (endsInDigit && !nullValues)) continue;
    const text = length === 0 ? "" : store.text(e);
    const kind = length === 0 && !quoted[e] ? ALWAYS_MISSING : (kinds.get(text) ?? PRESENT);
    gaps[e] = kind && quoted[e] && quotes !== "everywhere" ? MISSING_UNLESS_TEXT : kind;
    if (kind && seen.get(text) !== ALWAYS_MISSING) seen.set(text, gaps[e]);
  }
  return gaps;
}

/** A column with more distinct values than this is unlikely to be categorical. */
const MAX_LEVELS = 1000;

function mayBeLevels(column: Column, { entries }: CellStore): boolean {
  if (column.type === "string") return false;
  if (entries <= MAX_LEVELS) return true;
  if (column.type === "vector" || column.type === "array") return false;
  // The store may have many entries for one spelling, so the values are counted.
  const distinct = new Set<number | bigint>();
  return column.values.every((value) => distinct.add(value).size <= MAX_LEVELS);
}

/** Two texts may become one when their escapes are removed. */
function unescaped(written: DistinctTexts, texts: readonly string[]): DistinctTexts {
  if (texts === written.dictionary) return written;
  const dictionary = new Dictionary();
  const recoded = Int32Array.from(texts, (text) => dictionary.code(text));
  return { codes: takeIndexes(recoded, written.codes), dictionary: dictionary.entries };
}

/** Each entry's value, or else the first entry that has none. */
export type ValuesOrBadEntry = Float64Array | number;

/** A column as it is written, which can be tried as one type after another. */
export class RawColumn {
  private readonly gaps: Uint8Array;
  private readonly missingSpellings = new Map<string, number>();

  constructor(
    readonly source: Source,
    readonly name: string,
    readonly store: CellStore,
    readonly parseOptions: ParseOptions,
  ) {
    this.gaps = classifyEntries(store, parseOptions, this.missingSpellings);
  }

  isPresent(entry: number): boolean {
    return entry >= 0 && this.gaps[entry] === PRESENT;
  }

  /** The first entry that is not missing and passes `test`, or -1. */
  find(test: (entry: number) => boolean = () => true): number {
    return this.gaps.findIndex((gap, entry) => gap === PRESENT && test(entry));
  }

  /** The entries of at most `size` cells that are not missing, spread evenly over the rows. */
  sample(size: number): number[] {
    const { codes } = this;
    const step = Math.ceil(codes.length / size);
    const entries: number[] = [];
    for (let row = 0; row < codes.length; ) {
      const isPresent = this.isPresent(codes[row]);
      if (isPresent) entries.push(codes[row]);
      row += isPresent ? step : 1;
    }
    return entries;
  }

  /** Parses every entry that is not missing. `parse` gives NaN for one that does not fit. */
  read(parse: (entry: number) => number): ValuesOrBadEntry {
    const values = new Float64Array(this.gaps.length);
    for (let entry = 0; entry < values.length; entry++) {
      if (this.gaps[entry]) values[entry] = NaN;
      else {
        values[entry] = parse(entry);
        if (Number.isNaN(values[entry])) return entry;
      }
    }
    return values;
  }

  number(reader: NumberReader, entry: number): number {
    return reader.read(this.store.bytes, this.store.offsets[entry], this.store.offsets[entry + 1]);
  }

  get codes(): Int32Array {
    return this.store.codes.subarray(0, this.store.rows);
  }

  asNumbers(type: NumberColumn["type"], values: Float64Array): Column {
    // An integer has no negative zero.
    if (type === "integer") for (let entry = 0; entry < values.length; entry++) values[entry] += 0;
    return { type, values: takeNumbers(values, this.codes) };
  }

  /** This uses up the cells of a large store, so any message that quotes one must come first. */
  asText(): StringColumn {
    const { bytes, offsets, entries } = this.store;
    const isMissing = this.gaps.includes(MISSING_UNLESS_TEXT)
      ? this.gaps.map((gap) => Number(gap === ALWAYS_MISSING))
      : this.gaps;
    const written = distinctTexts({ bytes, offsets, count: entries }, isMissing);
    const { codes, dictionary } = unescaped(
      written,
      this.parseOptions.unescape?.(written.dictionary) ?? written.dictionary,
    );
    return { type: "string", codes: this.store.recoded(codes), dictionary };
  }

  /** Attaches the original text and the spellings of missing values to the finished column, and frees the cells. */
  finish(column: Column, mayKeepText: boolean): Column {
    const text = mayKeepText && mayBeLevels(column, this.store) ? this.asText() : undefined;
    this.store.release();
    const asIfText = text !== undefined || column.type === "string";
    const gaps = this.spellingsOfMissing(asIfText);
    return text || gaps.length > 0 ? attachSourceText(column, { gaps, text }) : column;
  }

  warn(code: string, entry: number, fault: string): void {
    this.source.warn(code, ...this.about(entry, fault));
  }

  /** For a warning that can be worded only when the other columns are typed, and this one's cells are gone. */
  warnLater(code: string, entry: number): (fault: string) => void {
    const [start, line, path] = this.about(entry, "");
    return (fault) => this.source.warn(code, start + fault, line, path);
  }

  /** The spellings that were read as missing, in a column of text or of another type. */
  spellingsOfMissing(isText: boolean): string[] {
    return [...this.missingSpellings].filter(([, kind]) => kind === ALWAYS_MISSING || !isText).map(([gap]) => gap);
  }

  fault(entry: number, fault: string): TildemlError {
    return this.source.fault(...this.about(entry, fault));
  }

  private about(entry: number, fault: string): [message: string, line: number | undefined, path: string] {
    const { line, path } = this.parseOptions.placeOf(this.store.firstRow(entry));
    return [`${quote(this.store.text(entry))} in column ${quote(this.name)} ${fault}`, line, path];
  }
}
