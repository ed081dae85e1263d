import type { NumberColumn } from "../column";
import { decimalOf, withDecimal } from "../decimals/types";
import type { Table } from "../table";
import { type IntervalColumn, isInterval } from "./fields";

export const plainNumbers = ({ values }: IntervalColumn): NumberColumn => ({ type: "double", values });

/** The table with the intervals and decimals among these columns as plain numbers, which is how a formula sees them. */
export function withPlainNumbers(table: Table, names: readonly string[]): Table {
  let plain = table;
  for (const name of names) {
    const column = table.column(name);
    if (isInterval(column)) plain = plain.with(name, plainNumbers(column));
    else if (decimalOf(column)) plain = plain.with(name, withDecimal(column, undefined));
  }
  return plain;
}
