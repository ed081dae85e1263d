// A fill is the value that `impute` puts in place of a missing number. It is part of the variable's expression, so that
// every way of computing the formula applies it.
import { call, doubleLiteral, type Expr } from "@tildeml/frame";

/** `number` is an expression of doubles. */
export function withFill(number: Expr, fill: number): Expr {
  return call("coalesce", number, doubleLiteral(fill));
}

/** The two parts of what `withFill` made, or `null` for any other expression. */
export function splitFill(expr: Expr): { number: Expr; fill: number } | null {
  if (expr.kind !== "call" || expr.name !== "coalesce" || expr.args[1].kind !== "literal") return null;
  return { number: expr.args[0], fill: Number(expr.args[1].value) };
}

/** Keeps each fill's cast to double, on which the arithmetic around it relies. */
function removeFills(expr: Expr): Expr {
  if (expr.kind !== "call") return expr;
  const filled = splitFill(expr);
  return filled ? removeFills(filled.number) : { ...expr, args: expr.args.map(removeFills) };
}

/** The expression with its missing values left missing. A column that was only filled is the plain column again. */
export function withoutFills(expr: Expr): Expr {
  const unfilled = removeFills(expr);
  return splitFill(expr) && unfilled.kind === "call" && unfilled.name === "double" ? unfilled.args[0] : unfilled;
}
