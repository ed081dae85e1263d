// Spark does not compute a later operand of most functions where an earlier one is missing. That shows only in a
// stream of random numbers, which then does not move on, so only such operands are treated that way here.
import { missingMask, rowsWhere, takeRows } from "../column";
import type { Arg, Scope } from "./scope";
import { type Call, childrenOf, type Expr } from "./tree";
import { words } from "./word-set";

/** For each function that reads a stream, how many arguments it has when that stream is the same every time. */
const STREAMS = new Map(
  Object.entries({ rand: 1, random: 1, randn: 1, randstr: 2, uniform: 3, monotonically_increasing_id: 0 }),
);
/** The functions that may give another value at each call. */
export const VOLATILE: ReadonlySet<string> = new Set([...STREAMS.keys(), "uuid", "shuffle"]);
const LEFT_FIRST = words(
  `+ - * & | ^ < > = <= >= == != << >> >>> try_add try_subtract try_multiply pow power atan2 hypot log shiftleft
  shiftright shiftrightunsigned date_add dateadd date_sub add_months concat substr substring left lpad rpad repeat`,
);
const DIVISOR_FIRST = words("/ % div mod pmod try_divide try_mod");

/** Whether any part of an expression may give another value at each call. */
export const isVolatile = (expr: Expr): boolean =>
  (expr.kind === "call" && VOLATILE.has(expr.name)) || childrenOf(expr).some(isVolatile);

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
  const reversed = DIVISOR_FIRST.has(name);
  const inOrder = reversed ? args.toReversed() : args;
  const skips = (reversed || LEFT_FIRST.has(name)) && inOrder.slice(1).some(draws);
  if (!skips) return args.map((arg) => compute(scope, arg));
  const missing = new Uint8Array(scope.rows);
  const computed = inOrder.map((expr) => {
    const arg = draws(expr) ? computeAt(scope, rowsWhere(missing, 0), expr, compute) : compute(scope, expr);
    const lacking = missingMask(scope.broadcast(arg.column));
    for (let row = 0; row < missing.length; row++) missing[row] |= lacking[row];
    return arg;
  });
  return reversed ? computed.reverse() : computed;
}

/** The result is missing at the other rows. */
function computeAt(scope: Scope, rows: Int32Array, expr: Expr, compute: (scope: Scope, expr: Expr) => Arg): Arg {
  const narrowed = scope.narrow(rows);
  const drawn = narrowed.broadcastArg(compute(narrowed, expr));
  const sources = new Int32Array(scope.rows).fill(-1);
  for (let i = 0; i < rows.length; i++) sources[rows[i]] = i;
  return { ...drawn, column: takeRows(drawn.column, sources) };
}
