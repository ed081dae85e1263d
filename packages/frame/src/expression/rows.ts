// Comparisons of several values at once, as in `(a, b) IN ((1, 2), (3, 4))`.
import { TildemlError } from "@tildeml/core";
import { type Call, call, chain, childrenOf, type Expr } from "./tree";

const isRow = (expr: Expr | undefined): expr is Call => expr?.kind === "call" && expr.name === "struct";

const holdsRow = (expr: Expr): boolean =>
  (expr.kind === "call" && expr.name === "struct") || childrenOf(expr).some(holdsRow);

function pairs(left: Call, right: Expr): [Expr, Expr][] {
  if (!isRow(right) || right.args.length !== left.args.length) {
    const fault = `A row of ${left.args.length} values in brackets can only be compared with another of as many.`;
    throw new TildemlError("TYPE_MISMATCH", fault);
  }
  return left.args.map((value, i) => [value, right.args[i]]);
}

/** As in Spark, missing values within rows equal each other, and come before all others. */
function same(values: readonly [Expr, Expr][]): Expr {
  return chain(
    "and",
    values.map(([a, b]) => call("<=>", a, b)),
  );
}

function before(values: readonly [Expr, Expr][]): Expr {
  const branches = values.flatMap(([a, b]) => [
    call("not", call("<=>", a, b)),
    call("coalesce", call("<", a, b), call("isnull", a)),
  ]);
  return { kind: "call", name: "when", args: [...branches, { kind: "literal", type: "boolean", value: false }] };
}

/** A comparison of rows, as conditions on their values. Anything else is given back as it is. */
export function spellOutRows(expr: Expr): Expr {
  if (expr.kind !== "call" || !isRow(expr.args[0]) || expr.args.length < 2) return expr;
  const [left, right] = expr.args;
  // Each value is used several times, so rows within rows would multiply the work at every level.
  if (expr.args.some((row) => childrenOf(row).some(holdsRow))) {
    throw new TildemlError("INVALID_EXPRESSION", "A row of values in brackets cannot hold another.");
  }
  const forwards = (): [Expr, Expr][] => pairs(left, right);
  const backwards = (): [Expr, Expr][] => forwards().map(([a, b]) => [b, a]);
  switch (expr.name) {
    case "==":
    case "<=>":
      return same(forwards());
    case "<":
      return before(forwards());
    case ">":
      return before(backwards());
    case "<=":
      return call("not", before(backwards()));
    case ">=":
      return call("not", before(forwards()));
    case "in":
      return chain(
        "or",
        expr.args.slice(1).map((row) => same(pairs(left, row))),
      );
    default:
      return expr;
  }
}
