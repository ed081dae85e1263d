// The type that an expression has locally, found by trying it on a made-up row.
import { TildemlError } from "@tildeml/core";
import {
  applyStep,
  type Column,
  columnFromCells,
  type DecimalType,
  decimalName,
  decimalOf,
  type Expr,
  type IntervalType,
  innermostItems,
  intervalTypeName,
  isArrayType,
  isInterval,
  itemType,
  type NumberColumn,
  Table,
  type TypeName,
  typeName,
  withDecimal,
} from "@tildeml/frame";

export interface LocalType {
  /** `undefined` if the expression uses a function that only Spark has. */
  readonly type: TypeName | undefined;
  /** An interval is a flagged double locally, and one of Spark's intervals within a remote expression. */
  readonly interval?: IntervalType;
  /** Of the numbers, or of an array's. On a cluster they are DOUBLEs or BIGINTs too, and are cast where it matters. */
  readonly decimal?: DecimalType;
}

export const UNKNOWN_TYPE: LocalType = { type: undefined };

export function localTypeOf(column: Column): LocalType {
  const interval = isInterval(column) ? column.interval : undefined;
  return { type: typeName(column), interval, decimal: decimalOf(innermostItems(column)) };
}

/** A name for the type, which no other type has. */
export function labelOf({ type, interval, decimal }: LocalType): string {
  if (interval) return intervalTypeName(interval);
  return decimal ? `${type} ${decimalName(decimal)}` : `${type}`;
}

const EXAMPLES = { string: "1", boolean: true, date: new Date(0), timestamp: new Date(0), vector: [1] };

function exampleCell(type: TypeName): unknown {
  return isArrayType(type) ? [exampleCell(itemType(type))] : (EXAMPLES[type as keyof typeof EXAMPLES] ?? 1);
}

export function exampleColumn(type: TypeName, interval?: IntervalType): Column {
  const column = { ...columnFromCells(type, [exampleCell(type)], type), isPlaceholder: true };
  return interval ? { ...(column as NumberColumn), interval } : column;
}

/** The type of `expr` over columns of these types. If the made-up row does not suit it, it is tried on no row. */
export function tryLocally(expr: Expr, types: ReadonlyMap<string, LocalType>): LocalType {
  const columns = [...types.values()].flatMap(({ type, interval, decimal }) =>
    type ? withDecimal(exampleColumn(type, interval), decimal) : [],
  );
  if (columns.length < types.size) return UNKNOWN_TYPE;
  const table = Table.of([...types.keys()], columns, 1);
  for (const rows of [1, 0]) {
    try {
      return localTypeOf(applyStep(table.limit(rows), { verb: "select", exprs: [expr] }).columns[0]);
    } catch (error) {
      // If the expression fails on real rows too, Spark will report that.
      if (!(error instanceof TildemlError)) throw error;
    }
  }
  return UNKNOWN_TYPE;
}
