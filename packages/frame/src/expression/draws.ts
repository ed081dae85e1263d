// Spark does not compute an operator's second operand where the first is missing. That shows only in a stream of
// random numbers, which then does not move on, so only such operands are treated that way here.
import { missingMask, rowsWhere, takeRows } from "../column";
import type { Arg, Scope } from "./scope";
import { type Call, childrenOf, type Expr } from "./tree";

/** For each function that reads a stream, how many arguments it has when that stream is the same every time. */
const STREAMS = new Map(
  Object.entries({ rand: 1, random: 1, randn: 1, randstr: 2, uniform: 3, monotonically_increasing_id: 0 }),
);
/** The functions that may give another value at each call. */
export const VOLATILE: ReadonlySet<string> = new Set([...STREAMS.keys(), "uuid", "shuffle"]);
const LEFT_FIRST = /^([-+*&|^<>=]|[<>=!]=|try_(add|subtract|multiply)|pow|power|atan2|hypot|log|date_add|date_sub)$/;
const DIVISOR_FIRST = /^([/%]|div|mod|pmod|try_divide|try_mod)$/;

const drawing = new WeakMap<Expr, boolean>();

/** Whether an expression takes values from a stream, so that they depend on the order in which its rows are computed. */
export function draws(expr: Expr): boolean {
  if (expr.kind === "column" || expr.kind === "literal") return false;
  const found = drawing.get(expr) ?? ((expr.kind === "call" && STREAMS.has(expr.name)) || childrenOf(expr).some(draws));
  drawing.set(expr, found);
  return found;
}

/** Whether it reads a stream that starts at the same number each time that it is computed. */
export function drawsFromSeed(expr: Expr): boolean {
  return (expr.kind === "call" && STREAMS.get(expr.name) === expr.args.length) || childrenOf(expr).some(drawsFromSeed);
}

/** Computes a call's arguments, so that `x + rand(1)` draws no number at a row that has no `x`. */
export function computeArguments(
  scope: Scope,
  { name, args }: Call,
  compute: (scope: Scope, expr: Expr) => Arg,
): Arg[] {
  const later = DIVISOR_FIRST.test(name) ? 0 : 1;
  const skips = args.length === 2 && (later === 0 || LEFT_FIRST.test(name)) && draws(args[later]);
  if (!skips) return args.map((arg) => compute(scope, arg));
  const first = compute(scope, args[1 - later]);
  const present = rowsWhere(missingMask(scope.broadcast(first.column)), 0);
  const narrowed = scope.narrow(present);
  const drawn = narrowed.broadcastArg(compute(narrowed, args[later]));
  const sources = new Int32Array(scope.rows).fill(-1);
  for (let i = 0; i < present.length; i++) sources[present[i]] = i;
  const second = { ...drawn, column: takeRows(drawn.column, sources) };
  return later === 1 ? [first, second] : [second, first];
}
