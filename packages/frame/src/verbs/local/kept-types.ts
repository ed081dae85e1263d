// JavaScript has no integers, dates or typed lists, so values that pass through a user's function lose their type.
import { TildemlError } from "@tildeml/core";
import { withTypes } from "../../build-table";
import { type Column, isAllMissing } from "../../column";
import { hasOpenType } from "../../concat";
import type { Table } from "../../table";
import { typeName } from "../../type-names";

/** Whether plain values of the original's type could be read as this column is. Text never turns into numbers so. */
function isReadingOf(column: Column, original: Column): boolean {
  if (column.type === original.type && column.type !== "array") return true;
  if (isAllMissing(column)) return true;
  if (original.type === "array") {
    if (column.type === "vector") return ["double", "integer", "long"].includes(original.items.type);
    return column.type === "array" && isReadingOf(column.items, original.items);
  }
  if (column.type === "double") return original.type === "integer" || original.type === "long";
  return column.type === "timestamp" && original.type === "date";
}

/** The table with a column in the type of the `original`, if all its values fit that. */
export function withTypeOf(table: Table, name: string, original: Column): Table {
  if (hasOpenType(original) || !isReadingOf(table.column(name), original)) return table;
  try {
    return table.with(name, withTypes(table.pick([name]), new Map([[name, typeName(original)]])).column(name));
  } catch (error) {
    if (error instanceof TildemlError) return table;
    throw error;
  }
}
