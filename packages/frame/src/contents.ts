// A frame as plain data, which is what deep equality compares and what structuredClone copies.
import { isRecord } from "@tildeml/core";
import { columnFromCells } from "./from-cells";
import { cellText } from "./print";
import { type Field, Table } from "./table";
import { type AnyColumn, toValues, typedOrNot } from "./untyped";

interface ColumnContents {
  readonly name: string;
  readonly type: Field["type"] | "untyped";
  readonly values: readonly unknown[];
}

export interface Contents {
  readonly rowCount: number;
  readonly columns: readonly ColumnContents[];
}

function exactValues(column: AnyColumn): unknown[] {
  const values = toValues(column);
  if (column.type !== "timestamp") return values;
  // A Date would drop the microseconds.
  return values.map((date, row) => (Number.isInteger(column.values[row]) ? date : cellText(column, row)));
}

export function contentsOf(table: Table): Contents {
  const columns = table.names.map((name) => {
    const column = table.anyColumn(name);
    return { name, type: column.type, values: exactValues(column) };
  });
  return { rowCount: table.rows, columns };
}

/** Whether this is what `structuredClone` or `postMessage` made of a frame, which may have other properties too. */
export function isClonedFrame(data: unknown): data is { contents: Contents } {
  if (!isRecord(data) || !isRecord(data.contents)) return false;
  const { rowCount, columns } = data.contents;
  const isColumn = (column: unknown): boolean =>
    isRecord(column) && Array.isArray(column.values) && column.values.length === rowCount;
  return Number.isInteger(rowCount) && Array.isArray(columns) && columns.every(isColumn);
}

export function tableFromContents({ rowCount, columns }: Contents): Table {
  const built = columns.map(({ name, type, values }) =>
    typedOrNot(
      () => columnFromCells(name, values, type === "untyped" ? undefined : type),
      () => values,
    ),
  );
  return Table.of(
    columns.map(({ name }) => name),
    built,
    rowCount,
  );
}
