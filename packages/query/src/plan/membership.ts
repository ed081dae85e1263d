// What it takes for a row to be IN a subquery, missing values included.
import { call, chain, type Expr } from "@tildeml/frame";
import { TRUE } from "../expressions";
import type { Plan } from "./plan";

/** An outer row matches if it passes the `guard`, and some row of `rows` meets the conditions together with it. */
export interface Match {
  readonly rows: Plan;
  readonly conditions: readonly Expr[];
  readonly guard?: Expr;
}

/** What an expression does to a condition in it, if it is NOT, or a comparison with TRUE or FALSE. */
export function negatesOrRepeats(expr: Expr): "negates" | "repeats" | undefined {
  if (expr.kind !== "call") return undefined;
  if (expr.name === "not") return "negates";
  if (!["==", "!=", "in"].includes(expr.name) || expr.args.length !== 2) return undefined;
  const truth = expr.args.find((arg) => arg.kind === "literal" && typeof arg.value === "boolean");
  if (truth?.kind !== "literal") return undefined;
  return truth.value === (expr.name === "!=") ? "negates" : "repeats";
}

function anyMissing(exprs: readonly Expr[]): Expr {
  const tests = exprs.map((expr) => call("isnull", expr));
  return chain("or", tests);
}

function also(match: Match, conditions: readonly Expr[]): Match {
  return { ...match, conditions: [...match.conditions, ...conditions] };
}

/** The ways in which `operands` can equal `values`. With `orMissing`, a missing value on either side equals anything. */
export function equalsOperands(
  match: Match,
  operands: readonly Expr[],
  values: readonly Expr[],
  orMissing: boolean,
  at?: number,
): Match[] {
  const equalities = operands.map((operand, i): Expr => ({ ...call("==", operand, values[i]), at }));
  if (!orMissing || operands.length === 0) return [also(match, equalities)];
  const waysFor = (sofar: Match, from: number, to: number): Match[] => {
    const own = equalities.slice(from, to);
    const noneDiffers = own.length === 1 ? [] : own.map((equality) => call("coalesce", equality, TRUE));
    const isMissing = anyMissing(operands.slice(from, to));
    return [
      also(sofar, own),
      also(sofar, [anyMissing(values.slice(from, to)), ...noneDiffers]),
      { ...also(sofar, noneDiffers), guard: sofar.guard ? call("and", sofar.guard, isMissing) : isMissing },
    ];
  };
  // The first column is taken apart from the rest, so that either can be a join's key where the other is missing.
  const ways = waysFor(match, 0, 1);
  return operands.length === 1 ? ways : ways.flatMap((way) => waysFor(way, 1, operands.length));
}
