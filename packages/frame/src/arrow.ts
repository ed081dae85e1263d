import { emitWarnings, messageOf, quote, TildemlError, type Warning } from "@tildeml/core";
import { markDigits, type StoredRows, storedTimes } from "./arrow-batches";
import { decodedLists } from "./arrow-lists";
import { type ArrowField, storedField } from "./arrow-types";
import { type Column, isDateOrTimestamp, isNumeric, type StringColumn, untypedNulls } from "./column";
import { convertColumn } from "./convert-column";
import { isPandasRowNames, pandasNotes, rangeColumn } from "./pandas";
import { attachListText } from "./source-text";
import { isMisfit, type Leaf, leafColumn, leavesOf, type StoredItems } from "./stored";
import { clearFarTimesIn, columnOfLists, innermostType, NOTE_KEY } from "./stored-lists";
import { durationWarning, farTimesWarning } from "./stored-values";
import { Table } from "./table";
import { isArrayType, type TypeName } from "./type-names";
import { typedOrNot } from "./untyped";

/**
 * An Arrow table of apache-arrow or flechette, known by its shape.
 *
 * @example
 * const table: ArrowTable = toArrow(df);
 * createDataFrame(table);
 */
export interface ArrowTable {
  readonly numRows: number;
  readonly numCols: number;
  readonly schema: {
    readonly fields: readonly { readonly name: string; readonly type: { readonly typeId: number } }[];
  };
  getChild(name: string): Iterable<unknown> | null | undefined;
  getChildAt(index: number): Iterable<unknown> | null | undefined;
  // biome-ignore lint/suspicious/noExplicitAny: a column's type is known only at run time
  toArray(): Record<string, any>[];
}

export function isArrowTable(data: unknown): data is ArrowTable {
  const table = data as Partial<ArrowTable> | null | undefined;
  return typeof table?.getChildAt === "function" && Array.isArray(table.schema?.fields);
}

/** The table's field, with what its batches show of it. */
function fieldAt(table: ArrowTable, j: number): ArrowField {
  const { name, type } = table.schema.fields[j];
  const { data: batches = [] } = (table.getChildAt(j) ?? {}) as { data?: readonly StoredRows[] };
  return { name, type: markDigits(type, batches) };
}

/** A column of the table, which has not been read yet. */
interface Unread {
  readonly leaf: Leaf;
  readonly field: ArrowField;
  readonly values: Iterable<unknown>;
  warn(warning: Warning): void;
}

const decodedTimes = (leaf: Leaf, values: Iterable<unknown>): Float64Array =>
  Float64Array.from(values, (value) => Number(leaf.cell(value) ?? NaN));

function withoutFarTimes(column: Column, { leaf, warn }: Unread): Column {
  const count = clearFarTimesIn(column);
  if (count > 0) warn(farTimesWarning(leaf.name, count));
  return column;
}

/** The lists, as `wanted` or else as vectors or arrays. */
function readLists(unread: Unread, { depth, stored, areNull }: StoredItems, wanted: TypeName | undefined): Column {
  const { leaf, field, values } = unread;
  const [item] = leavesOf({ name: leaf.name, stored });
  const times = storedTimes(leaf, field, values);
  const wantedItem = wanted && innermostType(wanted);
  // Digits that no long holds can still be text, or a decimal's can be a double.
  const skipsOwnType = item.orText && (wantedItem === "string" || wantedItem === "double");
  const itemColumn = (items: readonly unknown[], before: number): Column => {
    if (areNull) return untypedNulls(items.length);
    if (!isDateOrTimestamp(item.type)) return leafColumn(item, items, skipsOwnType ? wantedItem : item.type);
    return { type: item.type, values: times?.subarray(before, before + items.length) ?? decodedTimes(item, items) };
  };
  const lists = decodedLists(Array.from(values, leaf.pick), depth, itemColumn);
  withoutFarTimes(lists, unread);
  const note = leaf.path.length === 0 ? field.metadata?.get(NOTE_KEY) : undefined;
  // Decimals and durations are never vectors, and their text has all their digits.
  if (!wanted && !note && depth === 1 && leaf.type === "string" && isNumeric(item.type)) {
    return attachListText(lists, leafColumn(leaf, values, "string") as StringColumn);
  }
  const column = columnOfLists(leaf.name, lists, { wanted, note });
  return wanted ? convertColumn(leaf.name, column, wanted) : column;
}

function readLeaf(unread: Unread, type: TypeName | undefined): Column {
  const { leaf, field, values } = unread;
  try {
    if (leaf.items && (!type || isArrayType(type))) return readLists(unread, leaf.items, type);
    if (type && isArrayType(type)) return convertColumn(leaf.name, leafColumn(leaf, values, leaf.type), type);
    if (!isDateOrTimestamp(leaf.type)) return leafColumn(leaf, values, type ?? leaf.type);
    const times = storedTimes(leaf, field, values) ?? decodedTimes(leaf, values);
    return convertColumn(leaf.name, withoutFarTimes({ type: leaf.type, values: times }, unread), type ?? leaf.type);
  } catch (cause) {
    if (!type && leaf.orText && isMisfit(cause)) return readLeaf(unread, "string");
    if (cause instanceof TildemlError) throw cause;
    const fault = `Cannot read the Arrow column ${quote(leaf.name)}: ${messageOf(cause)}.`;
    throw new TildemlError("INVALID_DATA", `${fault} With flechette, decode with { useBigInt: true }.`, { cause });
  }
}

/** The values as the library decodes them, if it can. */
function plainCells(leaf: Leaf, values: Iterable<unknown>): unknown[] | null {
  try {
    return Array.from(values, leaf.cell);
  } catch {
    return null;
  }
}

/** `types` overrides the table's own. Warnings are emitted at once, unless `warn` takes them. */
export function arrowToTable(
  table: ArrowTable,
  types: ReadonlyMap<string, TypeName> = new Map(),
  warn: (warning: Warning) => void = (warning) => emitWarnings([warning]),
): Table {
  const { numRows: rows, schema } = table;
  const pandas = pandasNotes((schema as { metadata?: Map<string, string> | null }).metadata?.get("pandas"), rows);
  const leaves = schema.fields.flatMap((_, j) =>
    leavesOf(storedField(fieldAt(table, j), types)).map((leaf) => ({ leaf, j })),
  );
  const names = leaves.map(({ leaf }) => leaf.name);
  const columns = leaves.map(({ leaf, j }) => {
    const values = table.getChildAt(j) ?? [];
    const unit = leaf.unit ?? (leaf.type === "long" ? pandas.periodUnits.get(leaf.name) : undefined);
    if (unit && rows > 0) warn(durationWarning(leaf.name, unit));
    const read = (): Column => {
      const column = readLeaf({ leaf, field: schema.fields[j], values, warn }, types.get(leaf.name));
      return isPandasRowNames(leaf.name, pandas) ? { ...column, rowNames: true } : column;
    };
    return typedOrNot(read, () => plainCells(leaf, values));
  });
  const { range } = pandas;
  if (!range || names.includes(range.name)) return Table.of(names, columns, rows);
  const index = convertColumn(range.name, rangeColumn(range, rows), types.get(range.name) ?? "long");
  return Table.of([...names, range.name], [...columns, index], rows);
}
