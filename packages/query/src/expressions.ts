// Questions about expression trees, which both name resolution and planning ask.
import {
  childrenOf,
  containsWindow,
  type Expr,
  isAggregateCall,
  isGroupingCall,
  isVolatile,
  mapChildren,
  mapOperands,
} from "@tildeml/frame";

export const TRUE: Expr = { kind: "literal", type: "boolean", value: true };

export function contains(expr: Expr, test: (node: Expr) => boolean): boolean {
  return test(expr) || childrenOf(expr).some((child) => contains(child, test));
}

/** A node and all below it, parents first. */
export function nodesIn(expr: Expr, found: Expr[] = []): Expr[] {
  found.push(expr);
  for (const child of childrenOf(expr)) nodesIn(child, found);
  return found;
}

/** Whether the call gives one value for a group, unless it stands before OVER. */
export const sumsUpGroup = (expr: Expr): boolean => isAggregateCall(expr) || isGroupingCall(expr);

export function hasAggregate(expr: Expr): boolean {
  let found = sumsUpGroup(expr);
  mapOperands(expr, (child) => {
    found ||= hasAggregate(child);
    return child;
  });
  return found;
}

export const hasSubquery = (expr: Expr): boolean => contains(expr, ({ kind }) => kind === "subquery");

/** Whether a row's value stays the same when other rows are dropped. */
export const isRowWise = (expr: Expr): boolean => expr.kind === "column" || !(containsWindow(expr) || isVolatile(expr));

/** The expression with these in place of the columns so named. */
export function substitute(expr: Expr, replacements: ReadonlyMap<string, Expr>): Expr {
  if (expr.kind !== "column") return mapChildren(expr, (child) => substitute(child, replacements));
  const replacement = replacements.get(expr.name) ?? expr;
  return replacement.kind === "column" ? { ...expr, name: replacement.name } : replacement;
}

/** The expression without what tells of its place in the text. */
export function asStepExpr(expr: Expr): Expr {
  const { at: _at, parts: _parts, ...bare } = mapChildren(expr, asStepExpr);
  return bare as Expr;
}

const COMMUTATIVE = new Set(["+", "*", "==", "<=>", "and", "or"]);
const SYNONYMS = new Map(
  Object.entries({
    substr: "substring",
    ucase: "upper",
    lcase: "lower",
    len: "length",
    day: "dayofmonth",
    ceiling: "ceil",
    pow: "power",
    nvl: "coalesce",
    ifnull: "coalesce",
  }),
);
const GAP: Expr = { kind: "star" };

/** Leaves out places in the text, and keeps the two infinities apart, which JSON would not. */
function whatCounts(key: string, value: unknown): unknown {
  if (key === "at") return undefined;
  return typeof value === "number" ? String(value) : value;
}

/** Text that is the same for two expressions if they compute the same, as `a + b` and `b + a` do. */
export function fingerprint(expr: Expr): string {
  if (expr.kind === "column") return expr.name;
  const children = childrenOf(expr).map(fingerprint);
  const { at: _at, parts: _parts, ...shape } = mapChildren(expr, () => GAP);
  if (shape.kind === "call" && COMMUTATIVE.has(shape.name)) children.sort();
  const named = shape.kind === "call" ? { ...shape, name: SYNONYMS.get(shape.name) ?? shape.name } : shape;
  return `${JSON.stringify(named, whatCounts)}(${children.join(",")})`;
}
