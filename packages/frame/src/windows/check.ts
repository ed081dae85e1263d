// The windows that Spark refuses.
import { TildemlError } from "@tildeml/core";
import { checkClauses } from "../aggregates/clauses";
import { isAggregateCall } from "../aggregates/find";
import { checkArity, isFunction, unknownFunction } from "../expression/evaluate";
import { toSql } from "../expression/names";
import { shortSql } from "../expression/scope";
import type { Call, WindowCall } from "../expression/tree";
import { frameError } from "./frames";
import { WINDOW_FUNCTIONS } from "./functions";
import { fixedFrame, frameOf, frameToSql, isUnbounded } from "./spec";

export function coversPartition(node: WindowCall): boolean {
  const { from, to } = frameOf(node);
  return isUnbounded(from) && isUnbounded(to);
}

function checkFrame(node: WindowCall): void {
  const { unit, from, to } = frameOf(node);
  if ((isUnbounded(from) && from.side === "following") || (isUnbounded(to) && to.side === "preceding")) {
    throw frameError(node, "a frame cannot start at UNBOUNDED FOLLOWING, or end at UNBOUNDED PRECEDING.");
  }
  if (unit === "rows" || coversPartition(node)) return;
  if (node.orderBy.length === 0) throw frameError(node, "RANGE needs an ORDER BY.");
  if (node.orderBy.length > 1 && (from.offset || to.offset)) {
    throw frameError(node, "RANGE with an offset needs an ORDER BY of just one key.");
  }
}

function checkAggregate(node: WindowCall, { name, distinct, filter, withinGroup }: Call): void {
  if (distinct) {
    throw frameError(
      node,
      "DISTINCT does not work over a window. To count values, write size(collect_set(x) OVER (…)).",
    );
  }
  if (filter) throw frameError(node, `FILTER does not work over a window. Write ${name}(CASE WHEN … THEN x END).`);
  const hasOwnOrder = name === "median" || (withinGroup && name !== "mode");
  if (hasOwnOrder && (node.orderBy.length > 0 || !coversPartition(node))) {
    const advice = name.endsWith("agg") ? "Leave out WITHIN GROUP." : "Write percentile(x, 0.5), which takes both.";
    throw frameError(node, `${name} takes a window without an ORDER BY or a frame. ${advice}`);
  }
}

/** Checks what needs no data, and gives the call under the window. */
export function checkWindow(node: WindowCall): Call {
  const { child } = node;
  const definition = child.kind === "call" && WINDOW_FUNCTIONS.get(child.name);
  if (child.kind === "call" && !definition && !isFunction(child.name)) throw unknownFunction(child.name);
  if (child.kind !== "call" || !(definition || isAggregateCall(child))) {
    const fault = `OVER follows an aggregate or a window function such as rank(), not ${shortSql(child)}.`;
    throw new TildemlError(
      "INVALID_EXPRESSION",
      `${fault} Put it right after that call, as in round(avg(x) OVER (…)).`,
    );
  }
  if (definition) {
    const [minArgs, maxArgs, , clause] = definition;
    checkArity(child, minArgs, maxArgs);
    checkClauses(child, clause ? [clause] : []);
    if (node.orderBy.length === 0) throw frameError(node, `${child.name} needs an ORDER BY in its window.`);
    const fixed = fixedFrame(child);
    if (fixed && frameToSql(fixed, toSql) !== frameToSql(frameOf(node), toSql)) {
      throw frameError(node, `${child.name} takes no frame. Leave out ROWS or RANGE.`);
    }
  } else checkAggregate(node, child);
  checkFrame(node);
  return child;
}
