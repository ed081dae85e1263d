// Under `impute`, a fill is part of a variable's expression, so that whatever replays the formula also fills the gaps.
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
function openGaps(expr: Expr): Expr {
  if (expr.kind !== "call") return expr;
  const filled = splitFill(expr);
  return filled ? openGaps(filled.number) : { ...expr, args: expr.args.map(openGaps) };
}

/** The expression with its gaps left open. A column that was only filled is the plain column again. */
export function withoutFills(expr: Expr): Expr {
  const open = openGaps(expr);
  return splitFill(expr) && open.kind === "call" && open.name === "double" ? open.args[0] : open;
}
