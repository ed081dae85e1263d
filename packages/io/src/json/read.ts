import { checkOptions, is, ownArguments, quote, withCallerStack } from "@tildeml/core";
import { type ColumnType, type DataFrame, schemaTypes, Table } from "@tildeml/frame";
import { checkWidth } from "../csv/rows";
import { checkPath, invalidFile, type PathLike, Source } from "../files";
import { GrowableArray } from "../growable";
import { TextParts } from "../parts";
import { CellStore, dataViewOf } from "../text/cell-store";
import { TYPING_OPTIONS, type TypingOptions, typeColumns } from "../text/columns";
import { BACKSLASH, QUOTE, scanFile } from "../text/decode";
import { countLines, forEachItem, JsonScanner, OPEN_LIST, OPEN_OBJECT, type Span } from "./records";

/** Options of {@link readJson}. */
export interface ReadJsonOptions extends TypingOptions {
  /** With `true`, a file of one object is one row, even if it looks like columns or like a wrapper around the rows. */
  lines?: boolean;
}

const MAX_DEPTH = 64;
const VECTOR = /^\{\s*("type"\s*:\s*[01]\s*,\s*"(size|values)"|"size"\s*:\s*\d+\s*,\s*"indices")/;
const LETTER_N = 110;

export const isLinesName = (path: string): boolean => /\.(jsonl|ndjson)(\.gz)?$/i.test(path);

function stringAt(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString("utf8", start + 1, end - 1);
  return text.includes("\\") ? JSON.parse(`"${text}"`) : text;
}

function forEachMember(bytes: Buffer, open: number, visit: (key: string, start: number, end: number) => void): void {
  let key: string | undefined;
  forEachItem(bytes, open, (start, end) => {
    if (key !== undefined) visit(key, start, end);
    key = key === undefined ? stringAt(bytes, start, end) : undefined;
  });
}

/** `to_json` by columns, `{"a": {"0": …`, or split, `{"columns": […], "index": …`. */
const PANDAS_LAYOUT = /^\{\s*("[^"]*"\s*:\s*\{\s*"0"\s*:|"columns"\s*:\s*\[[^\]]*\]\s*,\s*"(index|data)"\s*:\s*\[)/;

/** Collects the values of records by column. A nested object is flattened into columns named `outer.inner`. */
class ColumnCollector {
  readonly stores = new Map<string, CellStore>();
  readonly lines = new GrowableArray(new Int32Array(16));
  /** Keys whose objects were flattened. A null under such a key in another row does not make it a column. */
  readonly flattened = new Set<string>();

  constructor(
    private readonly source: Source,
    private readonly types: ReadonlyMap<string, ColumnType>,
  ) {}

  addRow(bytes: Buffer, open: number, line: number): void {
    forEachMember(bytes, open, (key, start, end) => this.add(key, this.lines.length, line, bytes, start, end));
    this.lines.push(line);
  }

  add(name: string, row: number, line: number, bytes: Buffer, start: number, end: number, depth = 0): void {
    if (
      bytes[start] === OPEN_OBJECT &&
      !this.types.has(name) &&
      !VECTOR.test(bytes.toString("latin1", start, Math.min(end, start + 100)))
    ) {
      if (depth === MAX_DEPTH) throw this.source.fault(`objects nest more than ${MAX_DEPTH} deep.`, line);
      this.flattened.add(name);
      forEachMember(bytes, start, (key, from, to) => this.add(`${name}.${key}`, row, line, bytes, from, to, depth + 1));
      return;
    }
    const store = this.store(name);
    if (store.rows > row) throw this.source.fault(`the key ${quote(name)} comes twice in one row.`, line);
    store.padTo(row);
    if (bytes[start] === LETTER_N) store.padTo(row + 1);
    else if (bytes[start] !== QUOTE) store.push(dataViewOf(bytes), start, end, 0);
    else {
      let at = start;
      while (at < end && bytes[at] !== BACKSLASH) at++;
      if (at < end) store.pushText(stringAt(bytes, start, end), true);
      else store.push(dataViewOf(bytes), start + 1, end - 1, 1);
    }
  }

  store(name: string): CellStore {
    const store = this.stores.get(name) ?? new CellStore();
    if (store.rows === 0) checkWidth(this.source, this.stores.set(name, store).size);
    return store;
  }

  /** A file's only object may be a wrapper, `{"data": [rows]}`, or columns, `{"x": [1, 2]}`; or else it is a row. */
  addDocument(bytes: Buffer, line: number): void {
    if (PANDAS_LAYOUT.test(bytes.toString("utf8", 0, 4096))) {
      const advice = 'Save it with orient="records", or pass lines: true if it really is one row.';
      throw invalidFile(this.source.path, `this looks like a table in a layout of pandas's own. ${advice}`);
    }
    const members: { key: string; items: Span[] | null }[] = [];
    forEachMember(bytes, 0, (key, start) => {
      const items: Span[] | null = bytes[start] === OPEN_LIST ? [] : null;
      if (items) forEachItem(bytes, start, (from, to) => items.push([from, to]));
      members.push({ key, items });
    });
    const tables = members.filter(
      ({ items }) => items?.length && items.every(([start]) => bytes[start] === OPEN_OBJECT),
    );
    const length = members[0]?.items?.length;
    if (members.length > tables.length && members.every(({ items }) => items && items.length === length)) {
      for (const { key, items } of members) {
        this.store(key);
        for (const [row, [start, end]] of (items ?? []).entries()) this.add(key, row, line, bytes, start, end);
      }
      while (this.lines.length < (length ?? 0)) this.lines.push(0);
    } else if (tables.length === 1) {
      if (members.length > 1) {
        this.source.warn(
          "KEYS_SKIPPED",
          `the rows are taken from ${quote(tables[0].key)}, and the keys beside it are left out. Pass lines: true to read the object as one row.`,
        );
      }
      let at = 0;
      let currentLine = line;
      for (const [start] of tables[0].items ?? []) {
        currentLine += countLines(bytes, at, start);
        at = start;
        this.addRow(bytes, start, currentLine);
      }
    } else this.addRow(bytes, 0, line);
  }
}

/** Says whether the file held anything. */
async function scanJson(
  source: Source,
  encoding: string | undefined,
  rowsOnly: boolean,
  collector: ColumnCollector,
): Promise<boolean> {
  // The first object is held back until we know whether it is the only one, which `addDocument` treats specially.
  let first = undefined as [record: Buffer, line: number] | undefined;
  const scanner: JsonScanner = new JsonScanner(source, (record, line) => {
    if (first) collector.addRow(first[0], 0, first[1]);
    first = !rowsOnly && !scanner.listed && collector.lines.length === 0 ? [record, line] : undefined;
    if (!first) collector.addRow(record, 0, line);
  });
  await scanFile(source, encoding, scanner);
  if (first) collector.addDocument(...first);
  return scanner.listed !== undefined;
}

/**
 * Reads JSON Lines, a JSON list of rows, an object of columns, or a folder of parts; also gzipped. Lists of numbers
 * become vectors.
 *
 * @example
 * const df = await readJson("events.jsonl", { schema: { id: "long" } });
 */
export function readJson(...given: [path: PathLike, options?: ReadJsonOptions]): Promise<DataFrame> {
  return withCallerStack(() => read(...ownArguments("readJson", given, 2)));
}

async function read(path: PathLike, options?: ReadJsonOptions): Promise<DataFrame> {
  const given = checkOptions("readJson", { ...TYPING_OPTIONS, lines: is.optional(is.boolean) }, options);
  const source = new Source(checkPath("readJson", path));
  const types = schemaTypes(given.schema);
  const collector = new ColumnCollector(source, types);
  let blank = types.size === 0;
  const parts = await TextParts.read(source, async (isAlone) => {
    const rowsOnly = given.lines ?? (!isAlone || isLinesName(source.path));
    if ((await scanJson(source, given.encoding, rowsOnly, collector)) || (isAlone && rowsOnly)) blank = false;
    return collector.lines.length;
  });
  if (blank) throw parts.emptyError();

  const lines = collector.lines.toArray();
  if (lines.length === 0) for (const name of parts.typesInFiles(types).keys()) collector.store(name);
  const kept = [...collector.stores].filter(([name, store]) => store.entries > 0 || !collector.flattened.has(name));
  for (const [, store] of kept) store.padTo(lines.length);
  const names = kept.map(([name]) => name);
  const stores = kept.map(([, store]) => store);
  const columns = typeColumns(source, names, stores, {
    ...given,
    types,
    dec: ".",
    thousands: "",
    quotes: "json",
    placeOf: (row) => parts.placeOf(row, lines),
  });
  return parts.finish(Table.of(names, columns, lines.length), given.schema);
}
