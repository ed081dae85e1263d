import { mismatch, unifyArrays } from "../arrays/widen";
import { type Column, columnLength, type DataType, holdsLists, isNumeric, missingColumn } from "../column";
import { widenDecimals } from "../decimals/operands";
import { isInterval } from "../intervals/fields";
import { unifyIntervals } from "../intervals/widen";
import { asListText, besideText } from "../list-text";
import { listTextOf } from "../source-text";
import { castColumn, isNull } from "./cast";
import type { ScalarType } from "./map-rows";
import { type Arg, type Scope, typeError, withArticle } from "./scope";
import type { Expr } from "./tree";

/** Within a family, a type widens to any later one. */
const FAMILIES: readonly (readonly DataType[])[] = [
  ["integer", "long", "double"],
  ["date", "timestamp"],
];

function wider(a: DataType, b: DataType): DataType | undefined {
  if (a === b) return a;
  if (a === "vector" || b === "vector") return undefined;
  if (a === "string" || b === "string") return a === "string" ? b : a;
  const family = FAMILIES.find((types) => types.includes(a) && types.includes(b));
  return family?.[Math.max(family.indexOf(a), family.indexOf(b))];
}

function commonType(what: () => string, args: readonly Arg[]): DataType {
  let typed = args.filter((arg) => !isNull(arg));
  if (typed.some(({ column }) => !isNumeric(column.type))) typed = typed.filter((arg) => !arg.untypedNull);
  let widest: Arg | undefined = typed[0];
  for (const arg of typed) {
    const a = widest.column.type;
    const b = arg.column.type;
    const type = wider(a, b);
    if (!type) throw mismatch(what, widest, arg);
    if (type !== a) widest = arg;
  }
  return widest?.column.type ?? "double";
}

function convert(scope: Scope, arg: Arg, type: DataType): Column {
  if (arg.column.type === type) return arg.column;
  if (type === "vector" || type === "array" || arg.untypedNull) return missingColumn(type, columnLength(arg.column));
  return castColumn(scope, arg, type === "integer" ? "bigint" : type);
}

/** Converts the operands to one type by Spark's ANSI rules: numbers widen, and text takes the other operands' type. */
export function unify(what: () => string, args: readonly Arg[], scopeOf: (index: number) => Scope): Column[] {
  return widenDecimals(unifyValues(what, args, scopeOf), args, scopeOf);
}

/** Like `unify`, for operands that go into no shared column, so that their decimal types need not agree. */
export function unifyValues(what: () => string, given: readonly Arg[], scopeOf: (index: number) => Scope): Column[] {
  const args = besideText(given);
  if (args.some(({ column }) => column.type === "array")) return unifyArrays(unify, what, args, scopeOf);
  if (args.some(({ column }) => isInterval(column))) return unifyIntervals(what, args);
  const type = commonType(what, args);
  const columns = args.map((arg, i) => convert(scopeOf(i), arg, type));
  // Text may turn out to hold whole numbers past 2^53.
  if (columns.every((column) => column.type === type)) return columns;
  return columns.map((column, i) => convert(scopeOf(i), { expr: args[i].expr, column }, "long"));
}

/** Like `unify`, but text goes only with text, as where Spark compares items. Vectors become arrays. */
export function unifyStrictly(what: () => string, args: readonly Arg[], scopeOf: (index: number) => Scope): Column[] {
  if (args.some(({ column }) => holdsLists(column))) return unifyArrays(unifyStrictly, what, args, scopeOf);
  const text = args.find((arg) => !arg.untypedNull && arg.column.type === "string");
  const other = args.find((arg) => !arg.untypedNull && arg.column.type !== "string");
  if (text && other) throw mismatch(what, other, text);
  return unify(what, args, scopeOf);
}

/** What a function takes. A `number` is any numeric type, left as it is, and a `bigint` a whole number of 64 bits. */
export type Parameter = Exclude<ScalarType, "long"> | "number" | "bigint";

/** An argument as a function's parameter needs it, with the casts that Spark adds by itself. */
export function asParameter(scope: Scope, node: Expr, arg: Arg, wanted: Parameter): Column {
  if (wanted === "string" && listTextOf(arg.column)) return asListText(arg.column);
  const { type } = arg.column;
  if (isInterval(arg.column) && wanted !== "string") {
    const needed = withArticle(wanted === "double" ? "number" : wanted);
    throw typeError(node, needed, arg, `A cast to bigint counts its ${arg.column.interval.to}s.`);
  }
  if (type === wanted || (wanted === "number" && isNumeric(type))) return arg.column;
  const target = wanted === "number" ? "double" : wanted === "bigint" ? "integer" : wanted;
  const related = FAMILIES.some((types) => types.includes(type) && types.includes(target));
  if (arg.untypedNull) return missingColumn(target, columnLength(arg.column));
  if (type !== "vector" && type !== "array" && (related || type === "string" || target === "string")) {
    return castColumn(scope, arg, wanted === "bigint" ? wanted : target === "integer" ? "int" : target);
  }
  throw typeError(node, withArticle(wanted === "double" ? "number" : wanted), arg);
}
