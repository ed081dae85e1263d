import { type Call, childrenOf, type Expr, mapChildren } from "../expression/tree";
import { AGGREGATES } from "./functions";

/** Whether a node calls an aggregate function. Directly under a window, such a call belongs to the window. */
export function isAggregateCall(expr: Expr): boolean {
  return expr.kind === "call" && AGGREGATES.has(expr.name);
}

/** Whether a node is `grouping(key)` or `grouping_id()`. */
export function isGroupingCall(expr: Expr): boolean {
  return expr.kind === "call" && (expr.name === "grouping" || expr.name === "grouping_id");
}

/** Like `mapChildren`, but it passes over the call directly under a window, and replaces that call's own children. */
export function mapOperands(expr: Expr, replace: (operand: Expr) => Expr): Expr {
  if (expr.kind !== "window") return mapChildren(expr, replace);
  const noCall: Call = { kind: "call", name: "", args: [] };
  const child = mapChildren(expr.child, replace);
  return mapChildren({ ...expr, child: noCall }, (operand) => (operand === noCall ? child : replace(operand)));
}

/** Whether an expression sums up groups: `sum(sum(x)) OVER ()` does, and `sum(x) OVER ()` does not. */
export function containsAggregate(expr: Expr): boolean {
  if (isAggregateCall(expr)) return true;
  const children = childrenOf(expr);
  const operands = expr.kind === "window" ? [...childrenOf(expr.child), ...children.slice(1)] : children;
  return operands.some(containsAggregate);
}

export function containsWindow(expr: Expr): boolean {
  return expr.kind === "window" || childrenOf(expr).some(containsWindow);
}
