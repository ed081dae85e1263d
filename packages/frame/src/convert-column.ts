import { arrayColumn } from "./arrays/build";
import { arraysAsVectors, asArrays, unevenRow } from "./arrays/vectors";
import { AS_NUMBER, asLong, asText, cellDoesNotFit } from "./cells";
import {
  type Column,
  cellAt,
  columnLength,
  Dictionary,
  holdsLists,
  isAllMissing,
  isNumeric,
  type LongColumn,
  missingColumn,
  missingMask,
  type NumberColumn,
  type StringColumn,
} from "./column";
import { asListText } from "./list-text";
import { listTextOf } from "./source-text";
import { type ArrayType, isArrayType, itemType, type TypeName } from "./type-names";

/** A long is a safe integer only if its high half is within this. */
const MAX_HIGH_HALF = 2 ** 21;

/** The longs as doubles in the same memory, unless one of them may be too large. */
function safeDoubles(longs: BigInt64Array, missing: Uint8Array): Float64Array | undefined {
  const halves = new Int32Array(longs.buffer, longs.byteOffset, 2 * longs.length);
  for (let i = 1; i < halves.length; i += 2) if (Math.abs(halves[i]) >= MAX_HIGH_HALF) return undefined;
  const doubles = new Float64Array(longs.buffer, longs.byteOffset, longs.length);
  for (let row = 0; row < doubles.length; row++) {
    if (missing[row]) doubles[row] = NaN;
    else doubles[row] = halves[2 * row + 1] * 2 ** 32 + (halves[2 * row] >>> 0);
  }
  return doubles;
}

/** Throws the error for a row whose value does not fit. */
type Refuse = (row: number) => never;

function convertLists(name: string, column: Column, type: ArrayType | "vector", refuseRow: Refuse): Column {
  if (!holdsLists(column)) return refuseRow(missingMask(column).indexOf(0));
  const arrays = asArrays(column);
  const refuseItem = (item: number): never => refuseRow(arrays.offsets.findIndex((start) => start > item) - 1);
  if (type === "vector") {
    if (!isNumeric(arrays.items.type) && !isAllMissing(arrays.items)) refuseItem(missingMask(arrays.items).indexOf(0));
    const row = unevenRow(arrays);
    if (row >= 0) refuseRow(row);
  }
  const items = convert(name, arrays.items, type === "vector" ? "double" : itemType(type), refuseItem);
  const converted = arrayColumn(arrays.offsets, items.guessed ? { ...items, guessed: false } : items, arrays.missing);
  return type === "vector" ? arraysAsVectors(name, converted) : converted;
}

function convert(name: string, column: Column, type: TypeName, refuse: Refuse): Column {
  if (column.type === type) return column;
  if (type === "string" && listTextOf(column)) return asListText(column);
  if ((column.type === "integer" && type === "double") || (column.type === "date" && type === "timestamp")) {
    return { type, values: column.values };
  }
  if (column.type === "long" && (type === "integer" || type === "double")) {
    const values = safeDoubles(column.values, column.missing);
    if (values) return { type, values };
  }
  const rows = columnLength(column);
  if (isAllMissing(column)) return missingColumn(type, rows);
  if (type === "vector" || isArrayType(type)) return convertLists(name, column, type, refuse);
  const converted = missingColumn(type, rows) as NumberColumn | LongColumn | StringColumn;
  const dictionary = new Dictionary();
  for (let row = 0; row < rows; row++) {
    const cell = cellAt(column, row);
    if (cell === null) continue;
    if (converted.type === "string") converted.codes[row] = dictionary.code(asText(cell) ?? refuse(row));
    else if (converted.type === "long") {
      converted.values[row] = asLong(cell) ?? refuse(row);
      converted.missing[row] = 0;
    } else converted.values[row] = AS_NUMBER[converted.type](cell) ?? refuse(row);
  }
  return converted.type === "string" ? { ...converted, dictionary: dictionary.entries } : converted;
}

/**
 * A column that was just read, as `type`, by the rules of `columnFromCells`. Its memory may be used again, so nothing
 * else may hold it. `firstRow` rows come before it, for the message about a value that does not fit.
 */
export function convertColumn(name: string, column: Column, type: TypeName, firstRow = 0): Column {
  return convert(name, column, type, (row) => {
    throw cellDoesNotFit(name, firstRow + row, cellAt(column, row), type);
  });
}
