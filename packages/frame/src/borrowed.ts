// A synchronous call reads its caller's typed arrays without a copy. They are the caller's to change once it is over.
import type { Table } from "./table";

const borrowed = new WeakSet<Float64Array>();

export function markBorrowed(table: Table): Table {
  for (const name of table.names) {
    const column = table.anyColumn(name);
    if (column.type === "double") borrowed.add(column.values);
  }
  return table;
}

/** Whether a column's numbers may change after the call, so that a result must not keep them. */
export function isBorrowed(values: Float64Array): boolean {
  return borrowed.has(values);
}
