// For the places that have no way to deal with arrays.
import { TildemlError } from "@tildeml/core";
import type { ArrayColumn, Column, ColumnType, DataType } from "../column";

const refusal = (what: string): TildemlError =>
  new TildemlError("TYPE_MISMATCH", `${what} cannot take a column of arrays. Explode it, or cast it to a string.`);

/** The type, unless it is that of arrays. `what` names the taker, as in "A formula". */
export function notArrayType(type: DataType, what: string): ColumnType {
  if (type === "array") throw refusal(what);
  return type;
}

export function refuseArrays(column: Column, what: string): asserts column is Exclude<Column, ArrayColumn> {
  if (column.type === "array") throw refusal(what);
}
