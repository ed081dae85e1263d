// What happens to an input that has another type than in training. Tables and single rows follow the same rules.

import { quote, TildemlError, withArticle } from "@tildeml/core";
import {
  type Cell,
  type ColumnType,
  columnsRead,
  type DataType,
  type Field,
  isDateOrTimestamp,
  isNumeric,
  type TypeName,
} from "@tildeml/frame";
import type { Variable } from "./encoder";
import { parseCellText } from "./levels";

/** Types of one family can stand in for each other. */
export function typeFamily(type: ColumnType): "number" | "date" | "string" | "vector" {
  if (type === "string" || type === "vector") return type;
  return isDateOrTimestamp(type) ? "date" : "number";
}

/** The variables that read each column. The columns are in order of first use. */
export function readersByColumn(variables: readonly Variable[]): Map<string, Variable[]> {
  const readers = new Map<string, Variable[]>();
  for (const variable of variables) {
    for (const name of columnsRead(variable.expr)) {
      const known = readers.get(name);
      if (known) known.push(variable);
      else readers.set(name, [variable]);
    }
  }
  return readers;
}

/** The type under which a model knows a column. Its arrays serve as vectors. */
export const inputType = (type: DataType): ColumnType => (type === "array" ? "vector" : type);

/** What to do with values of the type `found`, in a column that had the type `trained` and that `readers` read. */
export function conversionOf(
  trained: ColumnType,
  found: ColumnType,
  readers: readonly Variable[],
): "none" | "parse" | "refuse" {
  if (typeFamily(found) === typeFamily(trained)) return "none";
  const onlyLookedUp = readers.every(({ kind, expr }) => kind === "factor" && expr.kind === "column");
  // Text that is only looked up among levels may come as anything: a file with just "1" and "2" reads as numbers.
  if (trained === "string") return onlyLookedUp && found !== "vector" ? "none" : "refuse";
  // One stray word makes a file reader keep a whole column as text.
  const hasLevels = trained === "boolean" || (onlyLookedUp && trained !== "long");
  return found === "string" && hasLevels ? "parse" : "refuse";
}

/** The boolean, number or time that the text spells, or `undefined` if it spells none of the wanted type. */
export function parseAs(type: ColumnType, text: string): Cell | undefined {
  const wanted = type === "boolean" ? "boolean" : isNumeric(type) ? "number" : "object";
  const value = parseCellText(text);
  return typeof value === wanted ? value : undefined;
}

function mismatch({ name, type }: Field, found: TypeName, advice: string): TildemlError {
  const fault = `Column ${quote(name)} is ${withArticle(found)}, but was ${withArticle(type)} in the fit.`;
  return new TildemlError("TYPE_MISMATCH", `${fault} ${advice}`);
}

export function wrongTypeError(field: Field, found: TypeName): TildemlError {
  const readAsText = field.type === "string" ? `, or read it with schema: { ${quote(field.name)}: "string" }` : "";
  return mismatch(field, found, `Cast it first${readAsText}.`);
}

/** For text that `parseAs` could not read. */
export function strayTextError(field: Field, text: string, row: number): TildemlError {
  const advice = "Cast it first, with try_cast to make such values missing.";
  return mismatch(field, "string", `Row ${row + 1} has ${quote(text)}. ${advice}`);
}
