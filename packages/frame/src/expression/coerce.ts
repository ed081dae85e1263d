import { TildemlError } from "@tildeml/core";
import { type Column, type ColumnType, columnLength, isNumeric, missingColumn } from "../column";
import { castColumn, isNull } from "./cast";
import type { ScalarType } from "./map-rows";
import { type Arg, aType, brief, type Scope, typeError } from "./scope";
import type { Expr } from "./tree";

/** Within a family, a type widens to any later one. */
const FAMILIES: readonly (readonly ColumnType[])[] = [
  ["integer", "long", "double"],
  ["date", "timestamp"],
];

function wider(a: ColumnType, b: ColumnType): ColumnType | undefined {
  if (a === b) return a;
  if (a === "string" || b === "string") return a === "vector" || b === "vector" ? undefined : a === "string" ? b : a;
  const family = FAMILIES.find((types) => types.includes(a) && types.includes(b));
  return family?.[Math.max(family.indexOf(a), family.indexOf(b))];
}

function commonType(what: () => string, args: readonly Arg[]): ColumnType {
  let typed = args.filter((arg) => !isNull(arg));
  if (typed.some(({ column }) => !isNumeric(column.type))) typed = typed.filter((arg) => !arg.blank);
  let widest: Arg | undefined = typed[0];
  for (const arg of typed) {
    const a = widest.column.type;
    const b = arg.column.type;
    const type = wider(a, b);
    if (!type) {
      const types = `${brief(widest.expr)} is ${aType(a)} and ${brief(arg.expr)} is ${aType(b)}`;
      throw new TildemlError("TYPE_MISMATCH", `In ${what()}, ${types}. Cast one of them.`);
    }
    if (type !== a) widest = arg;
  }
  return widest?.column.type ?? "double";
}

function convert(scope: Scope, arg: Arg, type: ColumnType): Column {
  if (arg.column.type === type) return arg.column;
  if (type === "vector" || arg.blank) return missingColumn(type, columnLength(arg.column));
  return castColumn(scope, arg, type === "integer" ? "bigint" : type);
}

/** The operands in one type, by Spark's ANSI rules: numbers widen, and text is read as whatever it stands beside. */
export function unify(what: () => string, args: readonly Arg[], scopeOf: (index: number) => Scope): Column[] {
  const type = commonType(what, args);
  const columns = args.map((arg, i) => convert(scopeOf(i), arg, type));
  // Text may turn out to hold whole numbers past 2^53.
  if (columns.every((column) => column.type === type)) return columns;
  return columns.map((column, i) => convert(scopeOf(i), { expr: args[i].expr, column }, "long"));
}

/** What a function takes. A `number` is any numeric type, left as it is. */
export type Parameter = Exclude<ScalarType, "long"> | "number";

/** An argument as a function's parameter needs it, with the casts that Spark adds by itself. */
export function asParameter(scope: Scope, site: Expr, arg: Arg, wanted: Parameter): Column {
  const { type } = arg.column;
  if (type === wanted || (wanted === "number" && isNumeric(type))) return arg.column;
  const target = wanted === "number" ? "double" : wanted;
  const related = FAMILIES.some((types) => types.includes(type) && types.includes(target));
  if (arg.blank) return missingColumn(target, columnLength(arg.column));
  if (type !== "vector" && (related || type === "string" || target === "string")) {
    return castColumn(scope, arg, target === "integer" ? "int" : target);
  }
  throw typeError(site, aType(wanted === "double" ? "number" : wanted), arg);
}
