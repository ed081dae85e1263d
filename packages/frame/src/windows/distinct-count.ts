import { checkClauses } from "../aggregates/clauses";
import { containsWindow } from "../aggregates/find";
import { call, childrenOf, doubleLiteral, type Expr, type WindowCall } from "../expression/tree";
import { checkWindow } from "./check";

const SIZES = ["size", "cardinality", "array_size"];

/**
 * `size(collect_set(x) OVER …)` is how Spark counts distinct values over a window. The sets themselves may be too large
 * to hold, so this gives a window that only counts: with so small an error, `approx_count_distinct` is exact.
 */
export function asDistinctCount(expr: Expr): WindowCall | undefined {
  if (expr.kind !== "call" || !SIZES.includes(expr.name) || expr.args.length !== 1) return undefined;
  const [window] = expr.args;
  if (window.kind !== "window" || childrenOf(window).some(containsWindow)) return undefined;
  const child = checkWindow(window);
  if (child.name !== "collect_set" || child.args.length !== 1) return undefined;
  checkClauses(expr, []);
  checkClauses(child, []);
  return { ...window, child: call("approx_count_distinct", child.args[0], doubleLiteral(0.001)) };
}
