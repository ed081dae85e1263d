import { plural, TildemlError } from "@tildeml/core";
import { checkClauses } from "../aggregates/clauses";
import { AGGREGATES } from "../aggregates/functions";
import { ArrayCall } from "../arrays/array-call";
import { ARRAY_FUNCTIONS } from "../arrays/functions";
import { GENERATORS, misplacedGenerator } from "../arrays/generator-names";
import { computeInvariant, isConstant, isInvariant } from "../arrays/invariant";
import { type Column, missingMask, type NumberColumn, takeRows } from "../column";
import { isLikeNull } from "../concat";
import { exactDecimal, literalDecimal, nearestDouble } from "../decimals/exact";
import { withDecimal } from "../decimals/types";
import { FUNCTIONS } from "../functions";
import { givesBytes } from "../functions/bytes";
import { calendarShift, calendarShiftOperands } from "../intervals/calendar-interval";
import type { Table } from "../table";
import { atOneInstant } from "../times/clock";
import { WINDOW_FUNCTIONS } from "../windows/functions";
import { arithmetic, OPERATORS } from "./arithmetic";
import { Branches } from "./branches";
import { castColumn } from "./cast";
import { asParameter } from "./coerce";
import { COMPARISONS, compare, FALSE, isIn, rowsAt, TRUE, type Truths, UNKNOWN } from "./compare";
import { computeArguments } from "./draws";
import { buildColumn } from "./map-rows";
import { rowsInRange } from "./range-filter";
import { spellOutRows } from "./rows";
import { type Arg, rowMask, Scope, shortSql, variableKey, withArticle } from "./scope";
import { withWidth } from "./spark-type";
import { type Call, call, conjuncts, type Expr, integerLiteral, isUntyped } from "./tree";
import { unknownFunctionError } from "./unknown-function";

/** Computes an expression for every row of a table, a column at a time. */
export function evaluate(expr: Expr, table: Table): Column {
  return atOneInstant(() => resultColumn(Scope.of(table), expr));
}

/** An expression's value for every row of a scope, as a column to keep. */
export function resultColumn(scope: Scope, expr: Expr): Column {
  return withWidth(scope, expr, scope.broadcast(compute(scope, expr).column));
}

/** The rows at which a condition is true. As in Spark, each part of an AND sees only the rows that passed so far. */
export function rowsPassing(scope: Scope, condition: Expr): Int32Array {
  let passing: Int32Array | undefined;
  for (const part of conjuncts(condition))
    passing = rowsInRange(scope, part, passing) ?? rowsMeeting(scope, part, passing);
  return passing as Int32Array;
}

function rowsMeeting(scope: Scope, condition: Expr, among?: Int32Array): Int32Array {
  const rows = rowsAt(computeCondition(among ? scope.narrow(among) : scope, condition), TRUE);
  if (among) for (let i = 0; i < rows.length; i++) rows[i] = among[rows[i]];
  return rows;
}

const MISPLACED = {
  star: "* stands only alone in select, or in count(*).",
  sort: "ASC and DESC belong in orderBy.",
  window:
    "A window belongs in select, withColumn or the results of agg, not in a condition, a key or an aggregate. " +
    "Compute it first with withColumn or in a subquery, and use that column.",
  lambda: "A function such as x -> x + 1 stands only as an argument of transform, filter and their like.",
  variable: "A function's parameter stands only inside that function.",
  subquery: "A subquery belongs in sql().",
  parameter: "A named parameter belongs in sql().",
  text: "Text must be parsed before it is computed.",
};

export function compute(scope: Scope, expr: Expr): Arg {
  if (isInvariant(scope, expr)) return computeInvariant(scope, expr, compute);
  switch (expr.kind) {
    case "column":
      return scope.operand(expr.name);
    case "literal": {
      const column = buildColumn(expr.type, Math.min(1, scope.rows), () => expr.value);
      if (expr.interval) return { expr, column: { ...(column as NumberColumn), interval: expr.interval } };
      return { expr, column: withDecimal(column, literalDecimal(expr)), untypedNull: expr.value === null };
    }
    case "alias":
      return compute(scope, expr.child);
    case "cast":
      if (expr.to === "string" && givesBytes(expr.child)) return compute(scope, call("string", expr.child));
      return { expr, column: castColumn(scope, compute(scope, expr.child), expr.to, expr.lenient) };
    case "call": {
      const column = computeCall(scope, expr);
      return { expr, column, untypedNull: isUntyped(expr) || (ARRAY_FUNCTIONS.has(expr.name) && isLikeNull(column)) };
    }
    case "variable": {
      if (!scope.hasVariable(expr.name)) throw new TildemlError("INVALID_EXPRESSION", MISPLACED.variable);
      const column = scope.column(variableKey(expr.name));
      return { expr, column, untypedNull: isLikeNull(column) };
    }
    default:
      throw new TildemlError("INVALID_EXPRESSION", MISPLACED[expr.kind]);
  }
}

const computeAll = (scope: Scope, node: Call): Arg[] => computeArguments(scope, node, compute);

export function checkArity({ name, args }: Call, minArgs: number, maxArgs = minArgs): void {
  if (args.length >= minArgs && args.length <= maxArgs) return;
  const range = maxArgs === Infinity ? "at least " : maxArgs > minArgs ? `${minArgs} to ` : "";
  const wanted = range + plural(maxArgs === Infinity ? minArgs : maxArgs, "argument");
  throw new TildemlError("INVALID_EXPRESSION", `${name} takes ${wanted}, but was given ${args.length}.`);
}

/** A function that decides for itself which of its arguments to compute, and on which rows. */
type SpecialForm<Result> = readonly [minArgs: number, maxArgs: number, run: (scope: Scope, node: Call) => Result];

function computeCall(scope: Scope, node: Call): Column {
  const { name } = node;
  if (AGGREGATES.has(name)) {
    const fault = `${shortSql(node)} sums up many rows, so it belongs in agg, and not inside another aggregate.`;
    throw new TildemlError("INVALID_EXPRESSION", `${fault} To use it in each row, write OVER () after it.`);
  }
  if (isFunction(name)) checkClauses(node, []);
  if (CONDITIONS.has(name)) {
    const truths = computeCondition(scope, node);
    const values = new Float64Array(truths.length);
    for (let row = 0; row < values.length; row++) values[row] = truths[row] === UNKNOWN ? NaN : truths[row] >> 1;
    return { type: "boolean", values };
  }
  const form = SPECIAL_FORMS.get(name);
  if (form) return runForm(scope, node, form);
  return runFunction(scope, node);
}

function runFunction(scope: Scope, node: Call): Column {
  const definition = FUNCTIONS.get(node.name);
  if (!definition) throw unknownFunction(node.name);
  checkArity(node, definition.minArgs, definition.maxArgs);
  return definition.run(scope, node, computeAll(scope, { ...node, args: definition.operands?.(node) ?? node.args }));
}

const tables = () => [AGGREGATES, FUNCTIONS, SPECIAL_FORMS, CONDITIONS];

export const isFunction = (name: string): boolean => tables().some((table) => table.has(name));

/** The names of all functions and operators. */
export const functionNames = (): string[] => [...tables(), WINDOW_FUNCTIONS].flatMap((table) => [...table.keys()]);

/** Within `agg`, an aggregate is the likelier meaning, so only those are listed. */
export function unknownFunction(name: string, inAgg = false): TildemlError {
  if (WINDOW_FUNCTIONS.has(name)) {
    return new TildemlError("INVALID_EXPRESSION", `${name} needs a window. Write OVER (ORDER BY …) after its call.`);
  }
  return unknownFunctionError(name, functionNames(), inAgg ? [...AGGREGATES.keys()] : undefined);
}

function runForm<Result>(scope: Scope, node: Call, [minArgs, maxArgs, run]: SpecialForm<Result>): Result {
  checkArity(node, minArgs, maxArgs);
  return run(scope, node);
}

/** Computes a condition as one byte per row. `computeCall` turns that into a column only where one is needed. */
function computeCondition(scope: Scope, written: Expr): Truths {
  const expr = spellOutRows(written);
  const form = expr.kind === "call" && !expr.distinct && CONDITIONS.get(expr.name);
  if (form && !isInvariant(scope, expr)) return runForm(scope, expr as Call, form);
  const arg = compute(scope, expr);
  const { type } = arg.column;
  if (type !== "boolean" && type !== "string" && !arg.untypedNull) {
    const fault = `A condition must be true or false, but ${shortSql(expr)} is ${withArticle(type)}.`;
    throw new TildemlError("TYPE_MISMATCH", `${fault} Compare it with something.`);
  }
  const { values } = asParameter(scope, expr, arg, "boolean") as NumberColumn;
  const truths = new Uint8Array(scope.rows);
  const mask = rowMask(values);
  for (let row = 0; row < truths.length; row++) {
    truths[row] = UNKNOWN + +(values[row & mask] === 1) - +(values[row & mask] === 0);
  }
  return truths;
}

/** AND or OR. The second operand is computed only for rows at which the first is not `shortCircuit`. */
function andOr(shortCircuit: number): SpecialForm<Truths> {
  const run = (scope: Scope, { args }: Call): Truths => {
    const truths = computeCondition(scope, args[0]);
    const undecided = rowsAt(truths, shortCircuit, false);
    const second = computeCondition(scope.narrow(undecided), args[1]);
    for (let i = 0; i < undecided.length; i++) if (second[i] !== TRUE - shortCircuit) truths[undecided[i]] = second[i];
    return truths;
  };
  return [2, 2, run];
}

function presence(scope: Scope, column: Column, present: boolean): Truths {
  const missing = missingMask(column);
  const truths = new Uint8Array(scope.rows);
  const mask = rowMask(missing);
  const flip = Number(present);
  for (let row = 0; row < truths.length; row++) truths[row] = (missing[row & mask] ^ flip) * TRUE;
  return truths;
}

const nullTest = (present: boolean): SpecialForm<Truths> => [
  1,
  1,
  (scope, { args }) => presence(scope, compute(scope, args[0]).column, present),
];

function negate(truths: Truths): Truths {
  for (let row = 0; row < truths.length; row++) truths[row] = TRUE - truths[row];
  return truths;
}

const comparison: SpecialForm<Truths> = [2, 2, (scope, node) => compare(scope, node, computeAll(scope, node))];

/** A comparison that is part of a larger call. A message names just its own two operands. */
const compareWithin = (scope: Scope, node: Call, name: string, args: readonly Arg[]): Truths =>
  compare(scope, { ...node, name, args: args.map(({ expr }) => expr) }, args);

/** Computes the subject once, or nested BETWEENs would double the work at every level. */
function between(scope: Scope, node: Call): Truths {
  const [subject, low, high] = computeAll(scope, node);
  const lower = compareWithin(scope, node, ">=", [subject, low]);
  return compareWithin(scope, node, "<=", [subject, high]).map((truth, row) => Math.min(truth, lower[row]));
}

const CONDITIONS = new Map<string, SpecialForm<Truths>>([
  ...[...COMPARISONS.keys()].map((name): [string, SpecialForm<Truths>] => [name, comparison]),
  ["and", andOr(FALSE)],
  ["or", andOr(TRUE)],
  ["not", [1, 1, (scope, { args }) => negate(computeCondition(scope, args[0]))]],
  ["isnull", nullTest(false)],
  ["isnotnull", nullTest(true)],
  ["isnan", nullTest(false)],
  ["in", [1, Infinity, (scope, node) => isIn(scope, node, computeAll(scope, node))]],
  ["equal_null", [2, 2, (scope, node) => computeCondition(scope, { ...node, name: "<=>" })]],
  ["between", [3, 3, between]],
]);

function cases(scope: Scope, node: Expr, args: readonly Expr[]): Column {
  const branches = new Branches(scope);
  for (let i = 0; i < args.length; i += 2) {
    const { remaining } = branches;
    const truths =
      i + 1 < args.length ? computeCondition(remaining, args[i]) : new Uint8Array(remaining.rows).fill(TRUE);
    branches.take(truths, (branchScope) => compute(branchScope, args[i + 1] ?? args[i]));
  }
  return branches.merge(node);
}

/** Gives a branch the rows at which `truths` is true, reusing `arg`, which was computed for all remaining rows. */
function takeComputed(branches: Branches, arg: Arg, truths: Truths): void {
  const whole = branches.remaining.broadcast(arg.column);
  branches.take(truths, (_, positions) => ({ ...arg, column: takeRows(whole, positions) }));
}

function coalesce(scope: Scope, node: Call): Column {
  const branches = new Branches(scope);
  for (const expr of node.args) {
    const arg = compute(branches.remaining, expr);
    takeComputed(branches, arg, presence(branches.remaining, arg.column, true));
  }
  return branches.merge(node);
}

function nullIf(scope: Scope, node: Call): Column {
  const branches = new Branches(scope);
  const args = computeAll(scope, node);
  takeComputed(
    branches,
    args[0],
    compare(scope, { ...node, name: "==" }, args).map((same) => (same === TRUE ? FALSE : TRUE)),
  );
  return branches.merge(node);
}

/** `decode(x, a, 1, b, 2, otherwise)` is a CASE in which a missing value matches NULL. */
function decode(scope: Scope, node: Call): Column {
  if (node.args.length === 2) return runFunction(scope, node);
  const [first, ...rest] = node.args;
  const branches = new Branches(scope);
  let subject = scope.broadcastArg(compute(scope, first));
  for (let i = 0; i < rest.length; i += 2) {
    const { remaining } = branches;
    const truths =
      i + 1 < rest.length
        ? compareWithin(remaining, node, "<=>", [subject, compute(remaining, rest[i])])
        : new Uint8Array(remaining.rows).fill(TRUE);
    branches.take(truths, (branchScope) => compute(branchScope, rest[i + 1] ?? rest[i]));
    subject = { ...subject, column: takeRows(subject.column, rowsAt(truths, TRUE, false)) };
  }
  return branches.merge(node);
}

const withZero = (node: Call): Call => ({ ...node, args: [node.args[0], integerLiteral(0)] });

function operate(scope: Scope, node: Call): Column {
  // A constant may have more digits than its operands' doubles hold.
  const exact = exactDecimal(node);
  if (exact) {
    const column = buildColumn("double", Math.min(1, scope.rows), () => nearestDouble(exact));
    return withDecimal(column, { precision: exact.precision, scale: exact.scale });
  }
  const shifted = calendarShiftOperands(node)?.map((operand) => compute(scope, operand));
  return shifted ? calendarShift(scope, node, shifted) : arithmetic(scope, node, computeAll(scope, node));
}

/** A constant is computed on the first row alone, and shared. */
const rowsNeeded = (scope: Scope, node: Call): Scope =>
  scope.rows > 1 && isConstant(node) ? scope.narrow(Int32Array.of(0)) : scope;

const operation: SpecialForm<Column> = [2, 2, operate];

const SPECIAL_FORMS = new Map<string, SpecialForm<Column>>([
  ...[...OPERATORS.keys()].map((name): [string, SpecialForm<Column>] => [name, operation]),
  ...[...ARRAY_FUNCTIONS].map(([name, [minArgs, maxArgs, run]]): [string, SpecialForm<Column>] => [
    name,
    [minArgs, maxArgs, (scope, node) => run(new ArrayCall(rowsNeeded(scope, node), node, compute))],
  ]),
  ...[...GENERATORS].map((name): [string, SpecialForm<Column>] => [
    name,
    [0, Infinity, () => misplacedGenerator(name)],
  ]),
  ["when", [2, Infinity, (scope, node) => cases(scope, node, node.args)]],
  ["if", [3, 3, (scope, node) => cases(scope, node, node.args)]],
  ["nvl2", [3, 3, (scope, node) => cases(scope, node, node.args.with(0, call("isnotnull", node.args[0])))]],
  ["coalesce", [1, Infinity, coalesce]],
  ["nvl", [2, 2, coalesce]],
  ["ifnull", [2, 2, coalesce]],
  ["nanvl", [2, 2, (scope, node) => withDecimal(coalesce(scope, node), undefined)]],
  ["nullif", [2, 2, nullIf]],
  ["nullifzero", [1, 1, (scope, node) => nullIf(scope, withZero(node))]],
  ["zeroifnull", [1, 1, (scope, node) => coalesce(scope, withZero(node))]],
  ["decode", [2, Infinity, decode]],
]);
