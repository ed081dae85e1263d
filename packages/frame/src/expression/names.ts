import { javaDouble, TildemlError } from "@tildeml/core";
import { aggregateToSql } from "../aggregates/names";
import { generatedNames, isGenerator } from "../arrays/generator-names";
import { arrayCallToSql, lambdaToSql, VARIABLE } from "../arrays/names";
import { intervalText } from "../intervals/text";
import { syntaxName } from "../sql/names";
import { formatDate, formatTimestamp } from "../time";
import { isArrayType } from "../type-names";
import { windowToSql } from "../windows/spec";
import { CAST_FUNCTIONS } from "./cast-types";
import { specialName } from "./function-names";
import { timeCallName } from "./time-names";
import type { Call, Expr, Literal } from "./tree";
import { words } from "./word-set";

/** The name that Spark gives an expression's column: `avg(Ozone)`, `(a + 1)`. */
export function resultName(expr: Expr): string {
  if (expr.kind === "alias") return expr.name;
  let inner: Expr = expr;
  while (inner.kind === "cast") inner = inner.child;
  return inner.kind === "column" ? inner.name : toSql(expr);
}

/** The names of the columns that an item of `select` gives. Only a generator gives several. */
export function resultNames(expr: Expr): string[] {
  if (isGenerator(expr)) return generatedNames(expr);
  if (expr.kind !== "alias" || !expr.moreNames?.length) return [resultName(expr)];
  const fault = `${toSql(expr.child)} gives one column, so it takes one name.`;
  throw new TildemlError("INVALID_EXPRESSION", `${fault} A list of names is for posexplode and stack.`);
}

/** An expression as Spark spells it inside a name. */
export function toSql(expr: Expr): string {
  switch (expr.kind) {
    case "column":
      return expr.name;
    case "variable":
      return VARIABLE;
    case "parameter":
      return `:${expr.name}`;
    case "subquery":
      return `${expr.form}subquery()`;
    case "lambda":
      return lambdaToSql(expr, toSql);
    case "window":
      return windowToSql(expr, toSql);
    case "text":
      return expr.text;
    case "star":
      return "*";
    case "literal":
      return literalToSql(expr);
    case "alias":
      return `${toSql(expr.child)} AS ${expr.name}`;
    case "sort":
      return `${toSql(expr.child)} ${expr.descending ? "DESC" : "ASC"} NULLS ${expr.nullsFirst ? "FIRST" : "LAST"}`;
    case "cast": {
      if (isArrayType(expr.to)) return toSql(expr.child);
      const type = expr.to === "long" ? "BIGINT" : expr.to.toUpperCase();
      return `${expr.lenient ? "TRY_" : ""}CAST(${toSql(expr.child)} AS ${type})`;
    }
    case "call":
      return callToSql(expr) + (expr.filter ? ` FILTER (WHERE ${toSql(expr.filter)})` : "");
  }
}

function literalToSql({ type, value, written, interval }: Literal): string {
  if (value === null) return "NULL";
  if (interval) return intervalText(value as number, interval);
  if (written) return written;
  if (type === "double") return javaDouble(value as number);
  if (type === "date") return `DATE '${formatDate(value as number)}'`;
  return type === "timestamp" ? `TIMESTAMP '${formatTimestamp(value as number)}'` : String(value);
}

const INFIX = words("+ - * / % < <= > >= = <=> div");
const UPPER_CASE_NAMES = words(
  "sqrt cbrt exp expm1 log2 log10 log1p power ceil floor sin cos tan asin acos atan atan2 sinh cosh tanh " +
    "cot sec csc acosh asinh atanh spark_partition_id degrees radians signum hypot pi e regexp regexp_like",
);
/** For a function whose last argument is optional: its full number of arguments, and the default that Spark shows. */
const DEFAULT_LAST_ARGUMENT = new Map<string, [number, string]>([
  ["round", [2, "0"]],
  ["bround", [2, "0"]],
  ["substr", [3, "2147483647"]],
  ["substring", [3, "2147483647"]],
  ["lpad", [3, " "]],
  ["rpad", [3, " "]],
  ["replace", [3, ""]],
  ["locate", [3, "1"]],
  ["position", [3, "1"]],
  ["overlay", [4, "-1"]],
  ["regexp_extract", [3, "1"]],
  ["regexp_extract_all", [3, "1"]],
  ["regexp_instr", [3, "0"]],
  ["regexp_replace", [4, "1"]],
  ["months_between", [3, "true"]],
  ["from_unixtime", [2, "yyyy-MM-dd HH:mm:ss"]],
]);

function callToSql(node: Call): string {
  const { name, args, distinct } = node;
  const asAggregate = aggregateToSql(node, toSql);
  if (asAggregate) return asAggregate;
  const parts = args.map((arg) => (arg.kind === "star" && name === "count" ? "1" : toSql(arg)));
  const [a, b] = parts;
  const onArrays = arrayCallToSql(node, parts);
  if (onArrays) return onArrays;
  if (CAST_FUNCTIONS.has(name)) return a;
  const worded = syntaxName(name, args, parts);
  if (worded) return worded;
  const special = timeCallName(node, parts) ?? specialName(name, parts);
  if (special) return special;
  if (INFIX.has(name)) return `(${a} ${name} ${b})`;
  switch (name) {
    case "==":
      return `(${a} = ${b})`;
    case "!=":
      return `(NOT (${a} = ${b}))`;
    case "and":
    case "or":
      return `(${a} ${name.toUpperCase()} ${b})`;
    case "not":
      return `(NOT ${a})`;
    case "negative":
      return `(- ${a})`;
    case "positive":
      return `(+ ${a})`;
    case "isnull":
      return `(${a} IS NULL)`;
    case "isnotnull":
      return `(${a} IS NOT NULL)`;
    case "in":
      return `(${a} IN (${parts.slice(1).join(", ")}))`;
    case "like":
      return `${a} LIKE ${b}`;
    case "rlike":
      return `RLIKE(${a}, ${b})`;
    case "if":
      return `(IF(${parts.join(", ")}))`;
    case "log":
      return `LOG(${parts.length === 1 ? `E(), ${a}` : parts.join(", ")})`;
    case "when": {
      const keyword = (i: number): string => (i % 2 ? "THEN" : i === parts.length - 1 ? "ELSE" : "WHEN");
      return `CASE ${parts.map((part, i) => `${keyword(i)} ${part}`).join(" ")} END`;
    }
  }
  const [count, last] = DEFAULT_LAST_ARGUMENT.get(name) ?? [0, ""];
  if (parts.length === count - 1) parts.push(last);
  return `${UPPER_CASE_NAMES.has(name) ? name.toUpperCase() : name}(${distinct ? "DISTINCT " : ""}${parts.join(", ")})`;
}
