// A frame as plain data, which is what deep equality compares and what structuredClone copies.
import { type Block, forEachStored, isRecord } from "@tildeml/core";
import type { SparseVector } from "./cells";
import { columnFromCells } from "./from-cells";
import { cellText } from "./print";
import { Table } from "./table";
import { type TypeName, typeName } from "./type-names";
import { type AnyColumn, toValues, typedOrNot } from "./untyped";
import { checkArraysFit, vectorsFit } from "./vector-room";

interface ColumnContents {
  readonly name: string;
  readonly type: TypeName | "untyped";
  readonly values: readonly unknown[];
}

export interface Contents {
  readonly rowCount: number;
  readonly columns: readonly ColumnContents[];
}

function sparseRow(block: Block, row: number): SparseVector {
  const indices: number[] = [];
  const values: number[] = [];
  forEachStored(block, row, (index, value) => {
    if (value === 0) return;
    indices.push(index);
    values.push(value);
  });
  return { size: block.width, indices, values };
}

function exactValues(column: AnyColumn, hasRoomForZeros: boolean): unknown[] {
  if (column.type === "vector" && !hasRoomForZeros) {
    return Array.from(column.missing, (missing, row) => (missing ? null : sparseRow(column.block, row)));
  }
  if (column.type === "array") {
    const { offsets, missing } = column;
    const items = exactValues(column.items, hasRoomForZeros);
    return Array.from(missing, (isMissing, row) => (isMissing ? null : items.slice(offsets[row], offsets[row + 1])));
  }
  const values = toValues(column);
  if (column.type !== "timestamp") return values;
  // A Date would drop the microseconds.
  return values.map((date, row) => (Number.isInteger(column.values[row]) ? date : cellText(column, row)));
}

export function contentsOf(table: Table): Contents {
  const all = table.names.map((name) => table.anyColumn(name));
  checkArraysFit(table.names, all);
  // A comparison holds two frames' contents at once.
  const hasRoomForZeros = vectorsFit(all, 2 * table.rows);
  const columns = all.map((column, j) => ({
    name: table.names[j],
    type: column.type === "untyped" ? column.type : typeName(column),
    values: exactValues(column, hasRoomForZeros),
  }));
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
