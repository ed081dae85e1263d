import { checkOptions, is, ownArguments, TildemlError, withCallerStack } from "@tildeml/core";
import {
  type Column,
  type ColumnType,
  type DataFrame,
  isNumeric,
  type StringColumn,
  schemaTypes,
  Table,
} from "@tildeml/frame";
import { checkPath, type PathLike, type Place, Source } from "../files";
import { TextParts } from "../parts";
import type { CellStore } from "../text/cell-store";
import { TYPING_OPTIONS, type TypingOptions, typeColumns } from "../text/columns";
import { type Scanner, scanFile } from "../text/decode";
import { unguardFormula } from "./cells";
import { RecordScanner } from "./records";
import { Rows } from "./rows";
import { type DialectOptions, looksNumeric, sniff } from "./sniff";

/** Options of {@link readCsv}. What is left out is worked out from the file. */
export interface ReadCsvOptions extends TypingOptions {
  /** With `false`, the first line is a row. The columns are `_c0`, `_c1`…, or named by a schema that lists them all. */
  header?: boolean;
  /** The separator. By default a comma, a semicolon, a tab or a bar. */
  sep?: string;
  /** The quotation mark, or `""` for none. */
  quote?: string;
  /** What comes before a quote inside quotes. By default another quote; Spark writes `"\\"`. */
  escape?: string;
  /** Lines that start with this character are passed over. */
  comment?: string;
  /** The number of lines above the header. */
  skip?: number;
  /** The decimal mark. */
  dec?: "." | ",";
  /** The mark between thousands, or `""` for none. */
  thousands?: "," | "." | " " | "'" | "";
  /** What stands for a missing value, besides an empty cell, in place of the usual spellings such as `NA`. */
  nullValue?: string | readonly string[];
  /** With `false`, cells keep the spaces around them. */
  trim?: boolean;
  /** With `false`, a row of empty cells is kept, as a row of missing values. */
  skipEmptyRows?: boolean;
  /** Whether the first column holds row names, which a formula's `.` leaves out. */
  rowNames?: boolean;
  /** With `false`, the apostrophe of a cell such as `'=1+1` is kept. */
  escapeFormulas?: boolean;
}

const isMark = (mark: unknown): boolean => typeof mark === "string" && /^[\t -/:-@[-`{-~]$/.test(mark);
export const SEP = is.custom<string>('one character, such as "," or "\\t"', isMark);
const MARK = is.custom<string>('one character, or "" for none', (mark) => mark === "" || isMark(mark));
const TEXTS = is.custom<string | string[]>("a string or a list of strings", (texts) =>
  [texts].flat().every((text) => typeof text === "string"),
);

const OPTIONS = {
  ...TYPING_OPTIONS,
  header: is.or(is.boolean, true),
  sep: is.optional(SEP),
  quote: is.or(MARK, '"'),
  escape: is.optional(MARK),
  comment: is.or(MARK, ""),
  skip: is.optional(is.integer(0)),
  dec: is.optional(is.oneOf(".", ",")),
  thousands: is.optional(is.oneOf(",", ".", " ", "'", "")),
  nullValue: is.optional(TEXTS),
  trim: is.or(is.boolean, true),
  skipEmptyRows: is.or(is.boolean, true),
  rowNames: is.optional(is.boolean),
  escapeFormulas: is.or(is.boolean, true),
};

const BAD_QUOTE = {
  unclosed: 'a quote opens here and is not closed. Close it, or pass quote: "" if quotes are ordinary text.',
  stray:
    'text follows a closing quote. Pass escape: "\\\\" if Spark wrote the file, sep: " " if write.table did, or quote: "" if quotes are ordinary text.',
};

/** Reads all records into `rows`, and returns the separator. */
async function scanCsv(
  source: Source,
  encoding: string | undefined,
  stated: DialectOptions,
  rows: Rows,
): Promise<string> {
  let records = undefined as RecordScanner | undefined;
  let sep = ",";
  const scanner: Scanner = {
    get line() {
      return records?.line ?? 1;
    },
    scan(bytes, last) {
      if (!records) {
        if (!last && bytes.length < 2 ** 18) return 0;
        if (/^\s*(\{\s*"|\[\s*\{)/.test(bytes.toString("latin1", 0, 100)))
          throw source.fault("this is JSON. Use readJson.");
        const dialect = sniff(source, bytes, last, stated);
        sep = dialect.sep;
        records = new RecordScanner(dialect, rows.add, (fault, line) => {
          throw source.fault(BAD_QUOTE[fault], line);
        });
      }
      return records.scan(bytes, last);
    },
  };
  await scanFile(source, encoding, scanner);
  return sep;
}

/** As Spark names them: a blank header is `_c` and its position, and a repeated one gains its position. */
function distinctNames(source: Source, header: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of header) counts.set(name, (counts.get(name) ?? 0) + 1);
  const taken = new Set(header);
  return header.map((name, j) => {
    if (name !== "" && counts.get(name) === 1) return name;
    let newName = `${name || "_c"}${j}`;
    while (taken.has(newName)) newName += "_";
    taken.add(newName);
    if (name)
      source.warn(
        "COLUMN_RENAMED",
        `the header repeats ${JSON.stringify(name)}, so column ${j + 1} is named ${JSON.stringify(newName)}.`,
      );
    return newName;
  });
}

function namesFromSchema(types: ReadonlyMap<string, ColumnType>, width: number): string[] | undefined {
  const names = [...types.keys()];
  return names.length === width && !names.every((name) => /^_c\d+$/.test(name)) ? names : undefined;
}

const isBlank = (store: CellStore): boolean => store.offsets[store.entries] === 0;

/** R and pandas write row names under a blank first header. They are all different. */
function looksLikeRowNames(header: readonly string[], store: CellStore): boolean {
  if (header.length < 2 || header[0] !== "" || store.entries !== store.rows) return false;
  const seen = new Set<string>();
  for (let entry = 0; entry < Math.min(store.entries, 10_000); entry++) seen.add(store.text(entry));
  return seen.size === Math.min(store.entries, 10_000) && !seen.has("");
}

/** Whether the header looks like data: each non-text column's name fits its type. Years alone count as names. */
function looksLikeRow(header: readonly string[], columns: readonly Column[]): boolean {
  if (header.every(looksNumeric)) return true;
  const typed = header.flatMap((name, j) =>
    columns[j].type === "string" || name === "" ? [] : [[name, columns[j].type]],
  );
  const fits = ([name, type]: string[]): boolean =>
    isNumeric(type) ? looksNumeric(name) : (type === "boolean" ? /^(true|false)$/i : /^\d+[-./]\d+[-./]\d/).test(name);
  return typed.every(fits) && !typed.every(([name]) => /^(19|20)\d\d$/.test(name));
}

function warnOfTotal(source: Source, first: CellStore, { path, line }: Place): void {
  const label = first.rows > 1 ? first.text(first.codes[first.rows - 1]) : "";
  if (!/^((grand )?totals?|sum(me)?|gesamt):?$/i.test(label)) return;
  const advice = "It was read as a row like any other, so drop it before a fit.";
  source.warn("TOTAL_ROW", `the last row, ${JSON.stringify(label)}, looks like a total. ${advice}`, line, path);
}

/**
 * Reads a CSV or TSV file or a folder of parts, also gzipped. It works out the encoding, the separator, the header's
 * line and each column's type, and lists its doubts in `df.warnings`.
 *
 * @example
 * const df = await readCsv("passengers.csv", { schema: { ticket: "string" } });
 */
export function readCsv(...given: [path: PathLike, options?: ReadCsvOptions]): Promise<DataFrame> {
  return withCallerStack(() => read(...ownArguments("readCsv", given, 2)));
}

async function read(path: PathLike, options?: ReadCsvOptions): Promise<DataFrame> {
  const given = checkOptions("readCsv", OPTIONS, options);
  for (const [a, b] of [
    ["dec", "thousands"],
    ["sep", "quote"],
  ] as const) {
    if (given[a] === given[b] && given[a])
      throw new TildemlError("INVALID_OPTION", `readCsv: ${a} and ${b} must differ.`);
  }
  const source = new Source(checkPath("readCsv", path));
  const rows = new Rows(source, given);
  let dialect: DialectOptions = { ...given, escape: given.escape ?? given.quote };
  const parts = await TextParts.read(source, async () => {
    rows.beginPart();
    const sep = await scanCsv(source, given.encoding, dialect, rows);
    // Later parts reuse this dialect: they may be too short to guess from, and a row might be mistaken for a title.
    if (rows.names) dialect = { ...dialect, sep, skip: given.skip ?? 0 };
    return rows.lines.length;
  });
  if (!rows.names) throw parts.emptyError();

  const textOf = given.escapeFormulas ? unguardFormula : String;
  const header = rows.names.map(textOf);
  const { stores } = rows;
  const lines = rows.lines.toArray();
  // A spreadsheet saves the empty columns beside a table too.
  while (given.header && header.length > 1 && header.at(-1) === "" && isBlank(stores[header.length - 1])) header.pop();
  const placeOf = (row: number): Place => parts.placeOf(row, lines);
  warnOfTotal(source, stores[0], placeOf(lines.length - 1));
  const types: Map<string, ColumnType> = schemaTypes(given.schema);
  const stated = !given.header && namesFromSchema(parts.typesInFiles(types), header.length);
  const names = stated || distinctNames(source, header);
  const rowNames =
    (types.get(names[0]) ?? "string") === "string" &&
    (given.rowNames ?? (given.header && looksLikeRowNames(header, stores[0])));
  if (rowNames) types.set(names[0], "string");
  const columns = typeColumns(source, names, stores, {
    ...given,
    types,
    sep: dialect.sep,
    nullValues: given.nullValue === undefined ? undefined : [given.nullValue].flat(),
    quotes: rows.allQuoted ? "everywhere" : undefined,
    unescape: textOf,
    placeOf,
  });
  if (rowNames) columns[0] = { ...(columns[0] as StringColumn), rowNames };
  if (options?.header === undefined && looksLikeRow(header, columns)) {
    const advice = "If it is a row, pass header: false; if not, header: true.";
    source.warn("NUMERIC_HEADER", `the header holds values like those below it. ${advice}`);
  }
  return parts.finish(Table.of(names, columns, lines.length), given.schema);
}
