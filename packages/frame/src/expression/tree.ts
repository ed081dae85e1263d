import { formatCount, TildemlError } from "@tildeml/core";
import type { ColumnType } from "../column";
import type { IntervalType } from "../intervals/fields";

export interface Literal {
  readonly kind: "literal";
  readonly type: Exclude<ColumnType, "vector">;
  /** As a column stores it, except that a boolean is a boolean and a long is its digits. NULL fits any type. */
  readonly value: number | string | boolean | null;
  /** Its text, if SQL gave it a type that columns lack: a decimal such as `1.50`, the BIGINT `1L`, a TIMESTAMP_NTZ. */
  readonly written?: string;
  /** The type that a suffix gave a number, as in `1L`. Hashes and bit patterns depend on it. */
  readonly suffixType?: "tinyint" | "smallint" | "bigint" | "float";
  /** Makes a double an interval, as on a column. */
  readonly interval?: IntervalType;
}

/**
 * Operators are calls too, under the names that Spark knows them by: `+`, `==`, `and`, `in`, `isnull`. CASE is `when`,
 * with conditions and values in turn, and then the ELSE if there is one.
 */
export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expr[];
  /** As in `count(DISTINCT x)`. */
  readonly distinct?: boolean;
  /** An aggregate's `FILTER (WHERE …)`. */
  readonly filter?: Expr;
  /** `IGNORE NULLS`, after `first`, `lag` and their like. */
  readonly ignoreNulls?: boolean;
  /** An aggregate's `WITHIN GROUP (ORDER BY …)`. */
  readonly withinGroup?: readonly SortKey[];
}

/** One end of a window's frame. Only `preceding` and `following` have an offset, and without one they are unbounded. */
export interface FrameBound {
  readonly side: "preceding" | "current" | "following";
  readonly offset?: Expr;
}

export interface WindowFrame {
  readonly unit: "rows" | "range";
  readonly from: FrameBound;
  readonly to: FrameBound;
}

/** `child OVER (…)`, where the child is a call. */
export interface WindowCall {
  readonly kind: "window";
  readonly child: Expr;
  readonly partitionBy: readonly Expr[];
  readonly orderBy: readonly SortKey[];
  readonly frame?: WindowFrame;
}

/** `(x, i) -> child`, as an argument of a function such as `transform`. In the child, its parameters are `variable`s. */
export interface Lambda {
  readonly kind: "lambda";
  readonly parameters: readonly string[];
  readonly child: Expr;
}

/** A query inside an expression. `operands` are what stands before IN. Compiling the outer query takes it away. */
export interface Subquery {
  readonly kind: "subquery";
  readonly form: "scalar" | "exists" | "in";
  readonly operands: readonly Expr[];
  /** Its syntax tree, which only the `query` package reads. */
  readonly query: object;
}

/** Spark's type names. `bigint` and `long` are one type there; here only `long` always gives JS bigints. */
export type CastType =
  | ("tinyint" | "smallint" | "int" | "bigint" | "long" | "float" | "double")
  | ("string" | "boolean" | "date" | "timestamp" | "timestamp_ntz")
  | `interval ${string}`
  | `array<${string}>`
  | `decimal(${number},${number})`;

export interface Cast {
  readonly kind: "cast";
  readonly child: Expr;
  readonly to: CastType;
  /** `try_cast`: a value that does not fit becomes missing. */
  readonly lenient: boolean;
}

export interface SortKey {
  readonly kind: "sort";
  readonly child: Expr;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/**
 * An expression as plain data, so that it can be saved with a model or sent to a cluster. `text` is what a user gave as
 * a string: a column's name or else SQL, which `resolveStep` decides once the columns are known.
 */
export type Expr = Written &
  (
    | { readonly kind: "column"; readonly name: string }
    | Literal
    | Call
    | Cast
    | SortKey
    | WindowCall
    | Lambda
    | Subquery
    | { readonly kind: "variable"; readonly name: string }
    /** `:name`, in a query. */
    | { readonly kind: "parameter"; readonly name: string }
    /** `AS (name, …moreNames)` names the columns of a function that gives several, such as `posexplode`. */
    | { readonly kind: "alias"; readonly child: Expr; readonly name: string; readonly moreNames?: readonly string[] }
    | { readonly kind: "star"; readonly except?: readonly Expr[] }
    | { readonly kind: "text"; readonly text: string }
  );

/** What a node has only while it is part of a query's syntax tree. */
interface Written {
  /** Its offset in the text. */
  readonly at?: number;
  /** The parts of a column's name, as in `o.id`, or those before the star of `o.*`. */
  readonly parts?: readonly string[];
}

export const columnRef = (name: string): Expr => ({ kind: "column", name });
export const doubleLiteral = (value: number): Literal => ({ kind: "literal", type: "double", value });
export const integerLiteral = (value: number): Literal => ({ kind: "literal", type: "integer", value });
export const textLiteral = (value: string): Literal => ({ kind: "literal", type: "string", value });
export const NULL: Literal = { kind: "literal", type: "double", value: null };

/** Whether it is the literal NULL, or a call that gives no value. These have no type of their own. */
export function isUntyped(expr: Expr): boolean {
  if (expr.kind === "call") return expr.name === "raise_error" || expr.name === "assert_true";
  return expr.kind === "literal" && expr.value === null;
}
export const call = (name: string, ...args: Expr[]): Call => ({ kind: "call", name, args });
export const aliased = (child: Expr, name: string): Expr => ({ kind: "alias", child: unaliased(child), name });
export const unaliased = (expr: Expr): Expr => (expr.kind === "alias" ? expr.child : expr);
export const castTo = (child: Expr, to: CastType, lenient = false): Cast => ({ kind: "cast", child, to, lenient });

export function sortKey(child: Expr, descending = false, nullsFirst = !descending): SortKey {
  return { kind: "sort", child, descending, nullsFirst };
}

/** Rebuilds a node with each direct child replaced. */
export function mapChildren(expr: Expr, replace: (child: Expr) => Expr): Expr {
  const each = (exprs: readonly Expr[]): Expr[] => exprs.map((child) => replace(child));
  const eachKey = (keys: readonly SortKey[]): SortKey[] => keys.map((key) => ({ ...key, child: replace(key.child) }));
  switch (expr.kind) {
    case "call": {
      const mapped = { ...expr, args: each(expr.args) };
      if (expr.withinGroup) mapped.withinGroup = eachKey(expr.withinGroup);
      if (expr.filter) mapped.filter = replace(expr.filter);
      return mapped;
    }
    case "window": {
      const child = replace(expr.child);
      const mapped = { ...expr, child, partitionBy: each(expr.partitionBy), orderBy: eachKey(expr.orderBy) };
      const bound = (end: FrameBound): FrameBound => (end.offset ? { ...end, offset: replace(end.offset) } : end);
      if (expr.frame) mapped.frame = { ...expr.frame, from: bound(expr.frame.from), to: bound(expr.frame.to) };
      return mapped;
    }
    case "subquery":
      return { ...expr, operands: each(expr.operands) };
    default:
      return "child" in expr ? { ...expr, child: replace(expr.child) } : expr;
  }
}

/** A node's direct children, in the order that `mapChildren` meets them. */
export function childrenOf(expr: Expr): Expr[] {
  const children: Expr[] = [];
  mapChildren(expr, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** The names of the columns that an expression reads, in order of first use. */
export function columnsRead(expr: Expr): string[] {
  const names = new Set<string>();
  const visit = (node: Expr): void => {
    if (node.kind === "column") names.add(node.name);
    for (const child of childrenOf(node)) visit(child);
  };
  visit(expr);
  return [...names];
}

/** The operands joined by `and` or `or` as a shallow tree, in the shape that Spark's parser gives. */
export function chain(name: string, operands: readonly Expr[]): Expr {
  if (operands.length === 1) return operands[0];
  const half = Math.ceil(operands.length / 2);
  return call(name, chain(name, operands.slice(0, half)), chain(name, operands.slice(half)));
}

/** The conditions that must all hold. */
export function conjuncts(expr: Expr): Expr[] {
  return expr.kind === "call" && expr.name === "and" && expr.args.length === 2 ? expr.args.flatMap(conjuncts) : [expr];
}

const MAX_DEPTH = 500;
const MAX_NODES = 1_000_000;
const MAX_UNBALANCED_OPERANDS = 16;

/** Flattens long chains of AND or OR and refuses what is still too large, so that later passes may recurse freely. */
export function bounded(expr: Expr): Expr {
  let nodes = 0;
  const visit = (node: Expr, depth: number): Expr => {
    if (depth > MAX_DEPTH || ++nodes > MAX_NODES) {
      const limit =
        depth > MAX_DEPTH ? `nests at most ${MAX_DEPTH} deep` : `has at most ${formatCount(MAX_NODES)} parts`;
      throw new TildemlError("LIMIT_EXCEEDED", `An expression ${limit}. Compute it in steps, with withColumn.`);
    }
    return mapChildren(balanced(node), (child) => visit(child, depth + 1));
  };
  return visit(expr, 0);
}

function balanced(expr: Expr): Expr {
  if (expr.kind !== "call" || (expr.name !== "and" && expr.name !== "or")) return expr;
  const operands: Expr[] = [];
  let left: Expr = expr;
  for (; left.kind === "call" && left.name === expr.name && left.args.length === 2; left = left.args[0]) {
    operands.push(left.args[1]);
  }
  return operands.length > MAX_UNBALANCED_OPERANDS ? chain(expr.name, [left, ...operands.reverse()]) : expr;
}
