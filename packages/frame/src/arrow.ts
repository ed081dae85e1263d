import { emitWarnings, messageOf, quote, TildemlError, type Warning } from "@tildeml/core";
import { ARROW_ID, type ArrowField, type ArrowType, arrowTime, storedField } from "./arrow-types";
import { type Column, type ColumnType, isDateOrTimestamp } from "./column";
import { convertColumn } from "./convert-column";
import { isPandasRowNames, pandasNotes, rangeColumn } from "./pandas";
import { isMisfit, type Leaf, leafColumn, leavesOf } from "./stored";
import { clearFarTimes, durationWarning, farTimesWarning } from "./stored-values";
import { Table } from "./table";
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

/** Some rows of a column as they are stored: apache-arrow's `Data`, or flechette's `Batch`. */
interface StoredRows {
  readonly length: number;
  readonly nullCount: number;
  readonly values: ArrayLike<bigint>;
  readonly children: readonly StoredRows[];
  readonly dictionary?: { readonly data: readonly StoredRows[] };
  value?(row: number): unknown;
  getValid?(row: number): boolean;
  isValid?(row: number): boolean;
}

export function isArrowTable(data: unknown): data is ArrowTable {
  const table = data as Partial<ArrowTable> | null | undefined;
  return typeof table?.getChildAt === "function" && Array.isArray(table.schema?.fields);
}

/** flechette gives a 32-bit decimal as a plain number, scaled or not as it was asked. Only its batches show which. */
function markDigits(type: ArrowType, batches: readonly StoredRows[]): ArrowType {
  // apache-arrow's have no such method.
  if (!batches[0]?.value) return type;
  if (type.dictionary) {
    const entries = new Set(batches.flatMap(({ dictionary }) => dictionary?.data ?? []));
    return { ...type, dictionary: markDigits(type.dictionary, [...entries]) };
  }
  if (type.typeId === ARROW_ID.decimal && type.bitWidth === 32) {
    const showsDigits = (batch: StoredRows): boolean =>
      Array.prototype.some.call(batch.values, (digits, row) => digits && batch.value?.(row) === digits);
    return { ...type, givesDigits: batches.some(showsDigits) };
  }
  const children = type.children?.map((child, place) => {
    const inner = batches.map((batch) => batch.children[place]);
    return { ...child, type: markDigits(child.type, inner) };
  });
  return { ...type, children };
}

/** The table's field, with what its batches show of it. */
function fieldAt(table: ArrowTable, j: number): ArrowField {
  const { name, type } = table.schema.fields[j];
  const { data: batches = [] } = (table.getChildAt(j) ?? {}) as { data?: readonly StoredRows[] };
  return { name, type: markDigits(type, batches) };
}

/** A column of timestamps from its stored counts, or nothing if it is another or the table does not show them. */
function storedTimes({ path }: Leaf, field: ArrowField, values: Iterable<unknown>): Float64Array | undefined {
  const type = path.reduce((outer: ArrowType | undefined, place) => outer?.children?.[place].type, field.type);
  const { data: batches } = values as { data?: readonly StoredRows[] };
  if (type?.typeId !== ARROW_ID.timestamp || !Array.isArray(batches)) return undefined;
  const times = new Float64Array(batches.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const batch of batches) {
    const layers: StoredRows[] = [batch];
    for (const place of path) layers.push(layers[layers.length - 1].children[place]);
    const counts = layers[path.length].values;
    for (let row = 0; row < batch.length; row++) {
      const isPresent = layers.every(
        (layer) => layer.nullCount === 0 || (layer.getValid?.(row) ?? layer.isValid?.(row)),
      );
      times[at++] = isPresent ? arrowTime(counts[row], type.unit ?? 0) : NaN;
    }
  }
  return times;
}

function readLeaf(
  leaf: Leaf,
  field: ArrowField,
  values: Iterable<unknown>,
  type: ColumnType | undefined,
  warn: (warning: Warning) => void,
): Column {
  try {
    if (!isDateOrTimestamp(leaf.type)) return leafColumn(leaf, values, type ?? leaf.type);
    const times =
      storedTimes(leaf, field, values) ?? Float64Array.from(values, (value) => Number(leaf.cell(value) ?? NaN));
    const count = clearFarTimes(times);
    if (count > 0) warn(farTimesWarning(leaf.name, count));
    return convertColumn(leaf.name, { type: leaf.type, values: times }, type ?? leaf.type);
  } catch (cause) {
    if (!type && leaf.orText && isMisfit(cause)) return readLeaf(leaf, field, values, "string", warn);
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
  types: ReadonlyMap<string, ColumnType> = new Map(),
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
      const column = readLeaf(leaf, schema.fields[j], values, types.get(leaf.name), warn);
      return isPandasRowNames(leaf.name, pandas) ? { ...column, rowNames: true } : column;
    };
    return typedOrNot(read, () => plainCells(leaf, values));
  });
  const { range } = pandas;
  if (!range || names.includes(range.name)) return Table.of(names, columns, rows);
  const index = convertColumn(range.name, rangeColumn(range, rows), types.get(range.name) ?? "long");
  return Table.of([...names, range.name], [...columns, index], rows);
}
