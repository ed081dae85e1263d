// A call that ignores a lambda's parameters, as the sum in `x -> x / aggregate(xs, …)` does, is computed once for each
// row and not for each item. A call on constant arrays is computed once for all rows.
import { columnLength, takeRows } from "../column";
import { VOLATILE } from "../expression/draws";
import { type Arg, type Scope, variableKey } from "../expression/scope";
import { childrenOf, type Expr } from "../expression/tree";
import type { Compute } from "./array-call";

/** What an expression's value depends on. */
interface Inputs {
  /** The parameters of lambdas around it, by `variableKey`. */
  readonly parameters: readonly string[];
  readonly readsColumns: boolean;
  readonly isVolatile: boolean;
}

const known = new WeakMap<Expr, Inputs>();

function findInputs(expr: Expr): Inputs {
  const parts = childrenOf(expr).map(inputsOf);
  const parameters = new Set(parts.flatMap((part) => part.parameters));
  if (expr.kind === "variable") parameters.add(variableKey(expr.name));
  if (expr.kind === "lambda") for (const name of expr.parameters) parameters.delete(variableKey(name));
  return {
    parameters: [...parameters],
    readsColumns: expr.kind === "column" || parts.some((part) => part.readsColumns),
    isVolatile: (expr.kind === "call" && VOLATILE.has(expr.name)) || parts.some((part) => part.isVolatile),
  };
}

function inputsOf(expr: Expr): Inputs {
  const inputs = known.get(expr) ?? findInputs(expr);
  known.set(expr, inputs);
  return inputs;
}

/** Whether it is the same in every row of any table. */
export function isConstant(expr: Expr): boolean {
  const { parameters, readsColumns, isVolatile } = inputsOf(expr);
  return parameters.length === 0 && !readsColumns && !isVolatile;
}

/** Whether it is a call inside a lambda that gives the same for all items of a row. */
export function isInvariant(scope: Scope, expr: Expr): boolean {
  const own = scope.lambdaParameters();
  if (!own || (expr.kind !== "call" && expr.kind !== "cast")) return false;
  const { parameters, isVolatile } = inputsOf(expr);
  return !isVolatile && !parameters.some((key) => own.has(key));
}

/** An invariant's values, and for each of the scope's rows its place among them. One shared value needs no places. */
export function invariantInPlace(scope: Scope, expr: Expr, compute: Compute): { arg: Arg; rows?: Int32Array } {
  const outside = scope.outsideLambda();
  // Only the rows that have an item here are computed, so no other row can make it fail.
  const reached = outside.rows.filter((row, i) => i === 0 || row !== outside.rows[i - 1]);
  const arg = compute(outside.scope.narrow(reached), expr);
  if (columnLength(arg.column) === 1) return { arg };
  let place = 0;
  return { arg, rows: outside.rows.map((row) => (row === reached[place] ? place : ++place)) };
}

export function computeInvariant(scope: Scope, expr: Expr, compute: Compute): Arg {
  const { arg, rows } = invariantInPlace(scope, expr, compute);
  return rows ? { ...arg, column: takeRows(arg.column, rows) } : arg;
}
