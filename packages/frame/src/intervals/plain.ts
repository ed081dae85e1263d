import type { Table } from "../table";
import { isInterval } from "./fields";

/** The table with the intervals among these columns as plain numbers, which is how a formula sees them. */
export function withPlainNumbers(table: Table, names: readonly string[]): Table {
  let plain = table;
  for (const name of names) {
    const column = table.column(name);
    if (isInterval(column)) plain = plain.with(name, { type: "double", values: column.values });
  }
  return plain;
}
