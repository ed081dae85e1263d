import { TildemlError } from "@tildeml/core";
import {
  type Column,
  cellAt,
  DAY,
  holdsLists,
  intervalText,
  intervalTypeName,
  isDateOrTimestamp,
  type Literal,
  type NumberColumn,
  toMicros,
} from "@tildeml/frame";
import { cast, type Expression, int, NULL } from "./build";

export function literal({ type, value, interval }: Literal): Expression {
  if (value === null || Number.isNaN(value)) return NULL;
  if (interval) return cast({ literal: { string: intervalText(Number(value), interval) } }, intervalTypeName(interval));
  if (type === "integer") return value === (Number(value) | 0) ? int(value) : { literal: { long: value } };
  if (type === "date") return { literal: { date: Number(value) / DAY } };
  return { literal: { [type]: type === "timestamp" ? toMicros(Number(value)) : value } };
}

export function literalAt(column: Column, row: number): Literal {
  if (holdsLists(column))
    throw new TildemlError("TYPE_MISMATCH", "A vector or an array cannot stand as a single value.");
  const cell = cellAt(column, row);
  // A Date would drop the microseconds.
  const value = cell !== null && isDateOrTimestamp(column.type) ? (column as NumberColumn).values[row] : cell;
  return { kind: "literal", type: column.type, value: typeof value === "bigint" ? String(value) : value } as Literal;
}
