import { messageOf, quote, TildemlError } from "@tildeml/core";
import { withSoundTimes } from "./arrow-times";
import type { Column, ColumnType } from "./column";
import {
  decimalType,
  isMisfit,
  type Leaf,
  leafColumn,
  leavesOf,
  NUMBER_LIST,
  type StoredField,
  type StoredType,
} from "./stored";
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

interface ArrowType {
  readonly typeId: number;
  readonly bitWidth?: number;
  readonly unit?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly dictionary?: ArrowType;
  readonly children?: readonly ArrowField[] | null;
}

interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
}

/** Arrow's numbers for its types. */
const ID = {
  null: 1,
  int: 2,
  float: 3,
  bool: 6,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  struct: 13,
  duration: 18,
};
const MICROSECONDS = 2;
const LIST_IDS = [12, 16, 21];

export function isArrowTable(data: unknown): data is ArrowTable {
  const table = data as Partial<ArrowTable> | null | undefined;
  return typeof table?.getChildAt === "function" && Array.isArray(table.schema?.fields);
}

function storedType({ typeId, bitWidth = 64, precision = 38, scale = 0, dictionary, children }: ArrowType): StoredType {
  if (dictionary) return storedType(dictionary);
  switch (typeId) {
    case ID.null:
    case ID.float:
      return { type: "double" };
    case ID.int:
    case ID.time:
    case ID.duration:
      return { type: bitWidth === 64 ? "long" : "integer", orText: true };
    case ID.bool:
      return { type: "boolean" };
    case ID.date:
      return { type: "date" };
    case ID.timestamp:
      return { type: "timestamp" };
    case ID.decimal:
      // flechette gives a scaled number unless asked for digits; apache-arrow gives an object that prints them.
      return decimalType(precision, scale, (value: unknown) =>
        typeof value === "number" ? unscale(value, scale) : BigInt(String(value)),
      );
    case ID.struct:
      return { fields: (children ?? []).map(storedField) };
    default: {
      const element = LIST_IDS.includes(typeId) && children?.[0].type.typeId;
      return element === ID.int || element === ID.float ? NUMBER_LIST : { type: "string" };
    }
  }
}

function unscale(value: number, scale: number): bigint {
  const [digits, exponent] = value.toExponential().split("e");
  const shift = Number(exponent) + scale - (digits.split(".")[1]?.length ?? 0);
  const whole = BigInt(digits.replace(".", ""));
  return shift >= 0 ? whole * 10n ** BigInt(shift) : BigInt(Math.round(value * 10 ** scale));
}

const storedField = ({ name, type }: ArrowField): StoredField => ({ name, stored: storedType(type) });

function readLeaf(leaf: Leaf, values: Iterable<unknown>, type: ColumnType | undefined): Column {
  try {
    return leafColumn(leaf, values, type ?? leaf.type);
  } catch (cause) {
    if (!type && leaf.orText && isMisfit(cause)) return readLeaf(leaf, values, "string");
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

export function arrowToTable(table: ArrowTable, types: ReadonlyMap<string, ColumnType> = new Map()): Table {
  const leaves = table.schema.fields.flatMap((field, j) => leavesOf(storedField(field)).map((leaf) => ({ leaf, j })));
  const names = leaves.map(({ leaf }) => leaf.name);
  const columns = leaves.map(({ leaf, j }) => {
    const values = table.getChildAt(j) ?? [];
    const { typeId, unit }: ArrowType = table.schema.fields[j].type;
    const inMicros = typeId === ID.timestamp && unit === MICROSECONDS ? values : undefined;
    return typedOrNot(
      () => withSoundTimes(leaf.name, readLeaf(leaf, values, types.get(leaf.name)), inMicros),
      () => plainCells(leaf, values),
    );
  });
  return Table.of(names, columns, table.numRows);
}
