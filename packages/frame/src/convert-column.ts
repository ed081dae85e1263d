import { AS_NUMBER, asLong, asText, cellDoesNotFit } from "./cells";
import {
  type Column,
  type ColumnType,
  cellAt,
  columnLength,
  Dictionary,
  holdsLists,
  isAllMissing,
  missingColumn,
} from "./column";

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

/**
 * A column that was just read, as `type`, by the rules of `columnFromCells`. Its memory may be used again, so nothing
 * else may hold it. `firstRow` rows come before it, for the message about a value that does not fit.
 */
export function convertColumn(name: string, column: Column, type: ColumnType, firstRow = 0): Column {
  if (column.type === type) return column;
  if ((column.type === "integer" && type === "double") || (column.type === "date" && type === "timestamp")) {
    return { type, values: column.values };
  }
  if (column.type === "long" && (type === "integer" || type === "double")) {
    const values = safeDoubles(column.values, column.missing);
    if (values) return { type, values };
  }
  const rows = columnLength(column);
  const converted = missingColumn(type, rows);
  if (isAllMissing(column)) return converted;
  const dictionary = new Dictionary();
  for (let row = 0; row < rows; row++) {
    const cell = cellAt(column, row);
    if (cell === null) continue;
    const refuse = (): never => {
      throw cellDoesNotFit(name, firstRow + row, cell, type);
    };
    if (holdsLists(converted)) refuse();
    else if (converted.type === "string") converted.codes[row] = dictionary.code(asText(cell) ?? refuse());
    else if (converted.type === "long") {
      converted.values[row] = asLong(cell) ?? refuse();
      converted.missing[row] = 0;
    } else converted.values[row] = AS_NUMBER[converted.type](cell) ?? refuse();
  }
  return converted.type === "string" ? { ...converted, dictionary: dictionary.entries } : converted;
}
