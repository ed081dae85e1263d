import { quote, TildemlError } from "@tildeml/core";
import { type DataType, isAllMissing, isNumeric, missingColumn, missingMask, rowsWhere } from "../../column";
import { typeHolding } from "../../decimals/operands";
import { type DecimalType, decimalName, decimalOf } from "../../decimals/types";
import { evaluate } from "../../expression/evaluate";
import { withArticle } from "../../expression/scope";
import { call, castTo, columnRef, type Expr, type Literal } from "../../expression/tree";
import { intervalTypeName, isInterval } from "../../intervals/fields";
import { withListsAsText } from "../../list-text";
import { Table } from "../../table";
import { untypedCells } from "../../untyped";
import type { Fill } from "../step";

export function dropna(table: Table, cols: readonly string[] = table.names, minNonNulls = cols.length): Table {
  const missingCounts = new Int32Array(table.rows);
  for (const name of cols) {
    const column = table.anyColumn(name);
    const missing =
      column.type === "untyped"
        ? Uint8Array.from(untypedCells(column), (cell) => Number(cell === null))
        : missingMask(column);
    for (let row = 0; row < missingCounts.length; row++) missingCounts[row] += missing[row];
  }
  const kept = new Uint8Array(table.rows);
  const allowed = cols.length - minNonNulls;
  for (let row = 0; row < kept.length; row++) kept[row] = +(missingCounts[row] <= allowed);
  return kept.includes(0) ? table.take(rowsWhere(kept, 1)) : table;
}

export const kindOf = (type: DataType): string => (isNumeric(type) ? "number" : type === "date" ? "timestamp" : type);

/** The kind of value that `fillna` and `replace` put into a column, if any. */
export function kindOfColumn(table: Table, name: string): string | undefined {
  return table.isUntyped(name) || table.isInterval(name) ? undefined : kindOf(table.typeOf(name));
}

/** The columns that a fill applies to. */
export function filledBy(table: Table, { value, cols, cast }: Fill): string[] {
  const fits = (name: string): boolean => kindOfColumn(table, name) === kindOf(value.type);
  // Spark reads an empty column as text, so `fillna(0).fillna("none")` gives it "none". To match that, such a column
  // takes a value of another type only if the caller names it.
  const acceptsAnyType = (name: string): boolean =>
    table.isGuessed(name) && (cols !== undefined || table.typeOf(name) !== "string");
  return (cols ?? table.names).filter((name) => cast || acceptsAnyType(name) || fits(name));
}

function canHold(type: DataType, value: Literal): boolean {
  try {
    fillerOf("", type, value);
    return true;
  } catch {
    return false;
  }
}

/** A column without any value takes the type of its fill, if its own was only a default. */
function typeToFill(table: Table, name: string, value: Literal): DataType {
  const type = table.typeOf(name);
  // An all-missing double column may come from `lit(null)` or Arrow's null type, or may really hold numbers. So it
  // changes type only if a double cannot hold the value.
  const mayChange = table.isGuessed(name) || (type === "double" && table.rows > 0 && !canHold(type, value));
  if (!mayChange || !isAllMissing(table.column(name))) return type;
  return value.type === "integer" ? "double" : value.type;
}

/** The value in the type of the column `name`, which must be able to hold it. Decimals make room for it. */
export function fillerOf(name: string, type: DataType, value: Literal, verb = "fillna", decimal?: DecimalType): Expr {
  const exactType = decimal && type === "double" ? typeHolding(decimal, Number(value.value)) : undefined;
  const refusal = (cause?: unknown): TildemlError => {
    const fault = `${verb}: column ${quote(name)} is ${withArticle(type)}, which cannot hold ${quote(value.value)}.`;
    return new TildemlError("TYPE_MISMATCH", fault, { cause });
  };
  if (type === "vector" || type === "array") throw refusal();
  const plainType = type === "integer" ? "bigint" : type;
  const filler = castTo(value, exactType ? decimalName(exactType) : plainType);
  try {
    evaluate(filler, Table.of([], [], 1));
  } catch (error) {
    throw refusal(error);
  }
  return filler;
}

function filled(table: Table, name: string, value: Literal): Table {
  const column = table.column(name);
  if (isInterval(column)) {
    const counted = castTo(value, intervalTypeName(column.interval));
    return table.with(name, evaluate(call("coalesce", columnRef(name), counted), table));
  }
  const type = typeToFill(table, name, value);
  const filler = fillerOf(name, type, value, "fillna", decimalOf(column));
  if (!missingMask(column).includes(1)) return table;
  const typed =
    type === table.typeOf(name) && !table.isGuessed(name) ? table : table.with(name, missingColumn(type, table.rows));
  return table.with(name, evaluate(call("coalesce", columnRef(name), filler), typed));
}

/** A column keeps its type, so as in Spark 2.5 fills an integer column with 2. */
export function fillna(given: Table, fills: readonly Fill[]): Table {
  // Arrays that are not named are passed over, as in Spark.
  const namedForText = fills.flatMap(({ value, cols = [] }) => (value.type === "string" ? cols : []));
  const table = withListsAsText(given, namedForText);
  const columns = new Map(table.names.map((name) => [name, table.pick([name])]));
  for (const fill of fills) {
    for (const name of filledBy(table, fill)) columns.set(name, filled(columns.get(name) as Table, name, fill.value));
  }
  return Table.sideBySide([...columns.values()], table.rows);
}
