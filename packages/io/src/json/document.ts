// A file's only object may be a row, a table, or a wrapper around one.
import { quote, quoteList, suggest, TildemlError } from "@tildeml/core";
import type { Source } from "../files";
import { TableAdder } from "./add-table";
import type { ColumnCollector } from "./collector";
import { CLOSE_OBJECT, COLON, type JsonCursor, OPEN_LIST, OPEN_OBJECT, type Spot } from "./cursor";
import { type FoundTable, type Layout, TableFinder } from "./layouts";
import { type Member, membersOf } from "./members";
import { areOfOnePlainKind, isRowLabel, type Orient } from "./orient";
import type { JsonValue } from "./records";

export interface DocumentOptions {
  readonly orient?: Orient;
  readonly recordPath?: string;
}

const AS_ONE_ROW = "Pass lines: true to read the object as one row.";
const MAX_DEPTH = 16;

/** The value that keys joined by dots lead to. An item of a list goes by its number. */
function follow(source: Source, cursor: JsonCursor, from: Spot, path: string): Member {
  const first = cursor.moveTo(from).peek();
  const members = first === OPEN_OBJECT || first === OPEN_LIST ? membersOf(cursor, from) : [];
  const found = members.find(({ key }) => key === path);
  if (found) return found;
  const step = members.find(({ key }) => path.startsWith(`${key}.`));
  if (step) return follow(source, cursor, step, path.slice(step.key.length + 1));
  const [key] = path.split(".");
  const advice = suggest(
    key,
    members.map((member) => member.key),
    "keys there",
  );
  throw new TildemlError("INVALID_OPTION", `${source.path} lacks the key ${quote(key)} of recordPath. ${advice}`);
}

function tableAt(source: Source, { cursor, spot }: JsonValue, path: string, orient?: Orient): FoundTable {
  const rows = follow(source, cursor, spot, path);
  const kind = rows.itemFirst === OPEN_LIST ? "lists" : "objects";
  if (rows.first === OPEN_LIST) return { layout: { kind, rows }, path: [], skipped: [], size: rows.size };
  const table = rows.first === OPEN_OBJECT && new TableFinder(cursor, orient).inObject(rows, 1);
  if (!table) throw source.fault(`the recordPath ${quote(path)} leads to no rows.`, rows.line);
  return { ...table, path: [path, ...table.path] };
}

/** Whether an object in which no table was found may still hold one: it has a list, or keys like an index. */
function mayHoldRows(cursor: JsonCursor, object: Spot, depth = 0): boolean {
  const members = membersOf(cursor, object);
  const objects = members.filter(({ first }) => first === OPEN_OBJECT);
  if (depth === 0 && objects.length === members.length) return true;
  if (members.length > 1 && members.every(({ key }) => isRowLabel(key))) return true;
  if (members.some(({ first }) => first === OPEN_LIST)) return true;
  return objects.some((inner) => depth === MAX_DEPTH || mayHoldRows(cursor, inner, depth + 1));
}

/** A Series of pandas looks just like a row, but for this: it has no space after a colon, and no line end follows it. */
function mayBeSeries({ cursor, spot }: JsonValue): boolean {
  const members = membersOf(cursor, spot);
  if (members.length < 2 || !areOfOnePlainKind(members)) return false;
  return cursor.bytes[members[0].at - 1] === COLON && cursor.bytes[cursor.end - 1] === CLOSE_OBJECT;
}

/** Whether an object that is read as a row has a table in it. */
export function holdsTable({ cursor, spot }: JsonValue): boolean {
  return new TableFinder(cursor).inObject(spot, 2) !== undefined;
}

/** The table's only row, if it is an object. */
function loneRow(cursor: JsonCursor, layout: Layout): JsonValue | undefined {
  const rows = layout.kind === "objects" ? membersOf(cursor, layout.rows, 2) : [];
  return rows.length === 1 ? { cursor, spot: rows[0] } : undefined;
}

function warnOfGuesses(source: Source, cursor: JsonCursor, { layout, path, skipped }: FoundTable): void {
  if (skipped.length > 0) {
    const taken =
      path.length > 0 ? `the rows are taken from ${quote(path.join("."))}` : "the object is read as a table";
    const advice = `Say where the rows are with the recordPath option. ${AS_ONE_ROW}`;
    source.warn("KEYS_SKIPPED", `${taken}, which leaves out ${quoteList(skipped)}. ${advice}`);
  }
  if (layout.kind === "keyed" && !layout.isSure) {
    const [taken, other] = layout.orient === "index" ? ["rows", "columns"] : ["columns", "index"];
    const advice = `If that is right, pass orient: "${layout.orient}"; if not, orient: "${other}". ${AS_ONE_ROW}`;
    source.warn(
      "LAYOUT_GUESSED",
      `this is an object of objects, as pandas writes, and they were read as ${taken}. ${advice}`,
    );
  }
  const row = loneRow(cursor, layout);
  if (row && holdsTable(row)) {
    const advice = "If that is the table you want, say where with the recordPath option, in which the row's key is 0.";
    source.warn("LAYOUT_GUESSED", `there is one row, which has a table within it. ${advice}`);
  }
}

export function addDocument(
  source: Source,
  collector: ColumnCollector,
  document: JsonValue,
  { orient, recordPath }: DocumentOptions,
): void {
  const { cursor, spot } = document;
  const table =
    recordPath === undefined
      ? new TableFinder(cursor, orient).inObject(spot, 1)
      : tableAt(source, document, recordPath, orient);
  if (orient && table?.layout.kind !== "keyed" && table?.layout.kind !== "series") {
    throw source.fault("orient is set, but this is no object of objects.");
  }
  if (table) {
    warnOfGuesses(source, cursor, table);
    new TableAdder(source, collector, cursor).add(table.layout);
    return;
  }
  collector.addObject(cursor.moveTo(spot));
  const isSeries = mayBeSeries(document);
  if (!isSeries && !mayHoldRows(cursor, spot)) return;
  const otherwise = isSeries
    ? 'If it is a Series of pandas, with a key for each row, pass orient: "index".'
    : "If it holds rows, say where with the recordPath option.";
  const advice = `If it is one, pass lines: true. ${otherwise}`;
  source.warn("LAYOUT_GUESSED", `no table was found in the object, so it was read as one row. ${advice}`);
}
