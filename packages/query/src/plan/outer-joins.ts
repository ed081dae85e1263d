import type { Expr, JoinKind } from "@tildeml/frame";
import type { PlanOf } from "./plan";

const COMPARISONS = new Set(["==", "<", "<=", ">", ">="]);
const TESTS_OF_FIRST = new Set(["isnotnull", "in", "between", "like"]);

/** Some of the operands that keep a condition from being true if they are missing. */
function mustBePresent(condition: Expr): readonly Expr[] {
  if (condition.kind !== "call") return [condition];
  if (COMPARISONS.has(condition.name)) return condition.args;
  return TESTS_OF_FIRST.has(condition.name) ? condition.args.slice(0, 1) : [];
}

/** An outer join need not pad rows that a later condition drops anyway. Without them, that condition can go first. */
export function narrowestJoin({ how, inputs }: PlanOf<"join">, later: readonly Expr[]): JoinKind {
  if (how !== "left" && how !== "right" && how !== "full") return how;
  const present = new Set(later.flatMap(mustBePresent).flatMap((expr) => (expr.kind === "column" ? expr.name : [])));
  const [needsLeft, needsRight] = inputs.map(({ columns }) => columns.some((id) => present.has(id)));
  const padsRight = how !== "right" && !needsRight;
  const padsLeft = how !== "left" && !needsLeft;
  if (padsRight) return padsLeft ? "full" : "left";
  return padsLeft ? "right" : "inner";
}
