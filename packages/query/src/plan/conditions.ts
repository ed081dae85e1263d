import { call, chain, columnRef, columnsRead, conjuncts, type Expr, isVolatile } from "@tildeml/frame";
import { contains, fingerprint, nodesIn, substitute } from "../expressions";
import type { Plan } from "./plan";

function disjuncts(expr: Expr): Expr[] {
  return expr.kind === "call" && expr.name === "or" && expr.args.length === 2 ? expr.args.flatMap(disjuncts) : [expr];
}

/** The two sides of an equality, each of which reads some column. */
export function equatedSides(expr: Expr): readonly Expr[] | undefined {
  if (expr.kind !== "call" || (expr.name !== "==" && expr.name !== "<=>") || expr.args.length !== 2) return undefined;
  return expr.args.every((side) => columnsRead(side).length > 0) ? expr.args : undefined;
}

/** Turns `(k AND a) OR (k AND b)` into `k` and `a OR b`, for each equality `k`, which may then be a join's key. */
function withCommonKeys(condition: Expr): Expr[] {
  const branches = disjuncts(condition).map(conjuncts);
  if (branches.length === 1 || isVolatile(condition)) return [condition];
  const keyOf = (part: Expr): string | undefined => {
    const sides = equatedSides(part)?.map(fingerprint).sort();
    return sides && part.kind === "call" ? JSON.stringify([part.name, sides]) : undefined;
  };
  const keys = branches.map((parts) => new Set(parts.map(keyOf)));
  const shared = new Set([...keys[0]].filter((key) => key !== undefined && keys.every((own) => own.has(key))));
  if (shared.size === 0) return [condition];
  const common = branches[0].filter((part) => shared.has(keyOf(part)));
  const rests = branches.map((parts) => parts.filter((part) => !shared.has(keyOf(part))));
  if (rests.some((parts) => parts.length === 0)) return common;
  const alternatives = rests.map((parts) => chain("and", parts));
  return [...common, chain("or", alternatives)];
}

/** The conditions that must all hold. */
export const splitCondition = (condition: Expr): Expr[] => conjuncts(condition).flatMap(withCommonKeys);

const PLAIN_TESTS = new Set("and or not == != <=> < <= > >= between in like isnull isnotnull".split(" "));

/** Whether a condition may be a join's key, or else only compares values and computes none, so that it hardly can fail. */
export function isPlain(condition: Expr): boolean {
  const computes = (node: Expr): boolean =>
    node.kind === "call" ? !PLAIN_TESTS.has(node.name) : node.kind !== "column" && node.kind !== "literal";
  return equatedSides(condition) !== undefined || !contains(condition, computes);
}

/** Makes a test of whether an expression reads no other columns than these. */
export function readsOnly(columns: readonly string[]): (expr: Expr) => boolean {
  const known = new Set(columns);
  return (expr) => columnsRead(expr).every((id) => known.has(id));
}

/** Conditions that each pair of columns is equal, or missing in both. */
export function sameValues(left: readonly string[], right: readonly string[]): Expr[] {
  return left.map((id, i) => call("<=>", columnRef(id), columnRef(right[i])));
}

/** Without a limit, a chain of selects that each use the last one's column twice would double a condition at each. */
const MAX_ADDED_NODES = 100;

/** Makes a function that restates a condition on a project's columns in terms of its input, if that stays small. */
export function restaterFor({ columns, exprs }: Plan): (condition: Expr) => Expr | undefined {
  const definitions = new Map(columns.map((id, i) => [id, exprs[i]]));
  return (condition) => {
    const nodes = nodesIn(condition);
    let added = 0;
    for (const node of nodes) {
      const definition = node.kind === "column" && definitions.get(node.name);
      if (definition) added += nodesIn(definition).length - 1;
      if (added > 0 && nodes.length + added > MAX_ADDED_NODES) return undefined;
    }
    return substitute(condition, definitions);
  };
}

/** The items that pass the test, and the others. */
export function partition<Item>(items: readonly Item[], test: (item: Item) => boolean): [Item[], Item[]] {
  const passing: Item[] = [];
  const others: Item[] = [];
  for (const item of items) (test(item) ? passing : others).push(item);
  return [passing, others];
}
