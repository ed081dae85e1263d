import { quote } from "@tildeml/core";
import { cellAt, type Expr, evaluate, Table } from "@tildeml/frame";
import { asStepExpr, hasSubquery } from "../expressions";
import { pointingAt } from "../fault";
import { bind } from "./bind";
import type { Context } from "./context";
import { Scope } from "./scope";

/** Resolves an expression that may read no table. */
export function bindConstant(expr: Expr, clause: string, context: Context): Expr {
  if (expr.kind === "literal") return expr;
  if (hasSubquery(expr)) throw context.fault(expr.at, `A subquery cannot stand in ${clause}.`);
  return bind(expr, { clause, scope: new Scope([], context.fault) }, { ...context, outer: undefined });
}

/** The value of such an expression. `at` is where to point if the expression has no place of its own. */
export function constantValue(
  expr: Expr,
  clause: string,
  context: Context,
  at: number,
): { type: string; cell: unknown } {
  const bound = asStepExpr(bindConstant(expr, clause, context));
  const column = pointingAt(expr.at ?? at, context.fault, () => evaluate(bound, Table.of([], [], 1)));
  return { type: column.type, cell: cellAt(column, 0) };
}

export function wholeNumber(expr: Expr, clause: string, context: Context, at: number, min = -Infinity): number {
  const { type, cell } = constantValue(expr, clause, context, at);
  const isWhole = (type === "integer" || type === "long") && cell !== null;
  if (isWhole && Number.isSafeInteger(Number(cell)) && Number(cell) >= min) return Number(cell);
  const wanted = min === 0 ? "a whole number of at least 0" : "a whole number below 2^53";
  throw context.fault(expr.at ?? at, `${clause} needs ${wanted}, not ${quote(cell)}.`);
}
