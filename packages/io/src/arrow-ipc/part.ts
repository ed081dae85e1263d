// Reads the columns of one Arrow file or stream.
import { messageOf, quote, TildemlError, type Warning } from "@tildeml/core";
import {
  type ArrowTable,
  arrayType,
  arrowToTable,
  type Column,
  clearFarTimesIn,
  columnOfLists,
  convertColumn,
  durationWarning,
  farTimesWarning,
  isArrayType,
  isMisfit,
  isPandasRowNames,
  leavesOf,
  NOTE_KEY,
  pandasNotes,
  rangeColumn,
  storedField,
  type Table,
  type TypeName,
} from "@tildeml/frame";
import type { Batch, Field } from "@uwdata/flechette";
import { flechette } from "../arrow";
import type { Source } from "../files";
import { type RandomAccess, readSignature, refuseOtherFormat } from "../input";
import { listBatches } from "./arrays";
import { directColumn, directType, type Piece } from "./direct";
import { directLists, isDirectList } from "./lists";
import { ArrayLoader } from "./loader";
import { MessageReader } from "./messages";

export interface Request {
  readonly types: ReadonlyMap<string, TypeName>;
  /** By default, all. */
  readonly names: ReadonlySet<string> | undefined;
  readonly limit: number;
}

export interface ArrowPart {
  readonly path: string;
  readonly rows: number;
  /** A column that was not asked for has only its name. */
  readonly columns: ReadonlyMap<string, Column | undefined>;
  /** What each column of durations counts. */
  readonly units: ReadonlyMap<string, string>;
  /** For each column of plain lists, their type as arrays. */
  readonly listTypes: ReadonlyMap<string, TypeName>;
}

/** A struct gives several columns, and any other field one. */
function fieldToTable(
  field: Field,
  batches: Batch<unknown>[],
  types: Request["types"],
  warn: (warning: Warning) => void,
): Table {
  const { Column, Table } = flechette();
  const table = new Table({ fields: [field] }, [new Column(batches, field.type)]);
  return arrowToTable(table as ArrowTable, types, warn);
}

/** A value that does not fit the schema is a fault of the file. */
function inFile(source: Source, convert: () => Column): Column {
  try {
    return convert();
  } catch (error) {
    throw isMisfit(error) ? source.fault(messageOf(error)) : error;
  }
}

async function readField(
  source: Source,
  loader: ArrayLoader,
  field: Field,
  pieces: readonly Piece[],
  { types }: Request,
): Promise<(name: string) => Column> {
  const warn = ({ code, message }: Warning): void => source.warn(code, message);
  const type = directType(field.type);
  if (type && type === (types.get(field.name) ?? type)) {
    const column = await directColumn(loader, pieces, field.type);
    return () => column;
  }
  const wanted = types.get(field.name);
  if (isDirectList(field.type) && (!wanted || wanted === "vector" || isArrayType(wanted))) {
    const lists = await directLists(loader, pieces, field.type);
    const farTimes = clearFarTimesIn(lists);
    if (farTimes > 0) warn(farTimesWarning(field.name, farTimes));
    const note = field.metadata?.get(NOTE_KEY);
    const column = columnOfLists(field.name, lists, { wanted, note });
    return () => (wanted ? inFile(source, () => convertColumn(field.name, column, wanted)) : column);
  }
  const batches: Batch<unknown>[] = [];
  for (const { array, rows } of pieces) batches.push(await loader.batchOf(array, rows));
  const table = fieldToTable(field, batches, types, warn);
  return (name) => {
    const column = table.anyColumn(name);
    if (column.type === "untyped") throw source.fault(column.fault);
    return column;
  };
}

async function readColumns(source: Source, file: RandomAccess, request: Request): Promise<ArrowPart> {
  const contents = await new MessageReader(file).contents();
  const batches = await listBatches(contents, request.limit);
  const loader = new ArrayLoader(source.path, file.size);
  const rows = batches.reduce((sum, batch) => sum + batch.rows, 0);
  loader.checkRows(rows);
  // Past a limit the file's own number of rows is not known.
  const pandas = pandasNotes(contents.schema.metadata?.get("pandas"), rows, rows === request.limit);
  const columns = new Map<string, Column | undefined>();
  const units = new Map<string, string>();
  const listTypes = new Map<string, TypeName>();
  for (const [j, given] of contents.schema.fields.entries()) {
    const field = { ...given, name: given.name ?? "" };
    const leaves = leavesOf(storedField(field, request.types));
    for (const { name, type, unit, items } of leaves) {
      if (columns.has(name)) throw source.fault(`two columns are named ${quote(name)}.`);
      columns.set(name, undefined);
      if (items?.depth === 1 && "type" in items.stored) listTypes.set(name, arrayType(items.stored.type));
      if (unit) units.set(name, unit);
      const period = type === "long" && (request.names?.has(name) ?? true) && pandas.periodUnits.get(name);
      if (!period) continue;
      units.set(name, period);
      source.warnings.push(durationWarning(name, period));
    }
    const wanted = leaves.map(({ name }) => name).filter((name) => request.names?.has(name) ?? true);
    if (wanted.length === 0) continue;
    const pieces = batches.map(({ arrays, rows }) => ({ array: arrays[j], rows }));
    const columnOf = await readField(source, loader, field, pieces, request);
    for (const name of wanted) {
      columns.set(name, isPandasRowNames(name, pandas) ? { ...columnOf(name), rowNames: true } : columnOf(name));
    }
  }
  const { range } = pandas;
  if (range && !columns.has(range.name)) {
    columns.set(
      range.name,
      convertColumn(range.name, rangeColumn(range, rows), request.types.get(range.name) ?? "long"),
    );
  }
  return { path: source.path, rows, columns, units, listTypes };
}

/** Reads the file that `source` points at. */
export async function readPart(source: Source, file: RandomAccess, request: Request): Promise<ArrowPart> {
  const start = await readSignature(file);
  refuseOtherFormat(source, start, "arrow");
  if (file.size === 0) throw source.fault("the file is empty.");
  try {
    return await readColumns(source, file, request);
  } catch (cause) {
    if (cause instanceof TildemlError) throw cause;
    // Node's words for a read outside a buffer would tell the user nothing.
    const isOutside = /^ERR_(OUT_OF_RANGE|BUFFER_OUT_OF_BOUNDS)/.test(String((cause as { code?: unknown }).code));
    const reason = isOutside ? "a position lies outside it" : messageOf(cause);
    throw source.fault(`this is no Arrow file, or it is damaged or cut short (${reason}).`);
  }
}
