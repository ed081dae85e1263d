import { nearestName, plural, quote, suggest, TildemlError } from "@tildeml/core";
import { AGGREGATES } from "../aggregates/functions";
import { type Column, missingMask, type NumberColumn, takeRows } from "../column";
import { FUNCTIONS } from "../functions";
import { NO_WINDOWS } from "../sql/parse";
import type { Table } from "../table";
import { arithmetic, OPERATORS } from "./arithmetic";
import { Branches } from "./branches";
import { castColumn } from "./cast";
import { asParameter } from "./coerce";
import { COMPARISONS, compare, FALSE, isIn, rowsAt, TRUE, type Truths, UNKNOWN } from "./compare";
import { buildColumn } from "./map-rows";
import { type Arg, aType, brief, rowMask, Scope } from "./scope";
import { type Call, call, conjuncts, type Expr } from "./tree";

/** SparkR's names that are spelt otherwise in SQL. */
const R_FUNCTIONS = new Map([
  ["ifelse", "if(condition, a, b)"],
  ["sd", "stddev(x)"],
  ["n", "count(*)"],
  ["n_distinct", "count(DISTINCT x)"],
  ["countdistinct", "count(DISTINCT x)"],
  ["is.na", "x IS NULL"],
  ["desc", '"x desc"'],
  ["asc", '"x asc"'],
  ["nunique", "count(DISTINCT x)"],
]);

const WINDOW_FUNCTIONS = "row_number rank dense_rank percent_rank cume_dist ntile lag lead nth_value".split(" ");

/** Computes an expression for every row of a table, a column at a time. */
export function evaluate(expr: Expr, table: Table): Column {
  const scope = Scope.of(table);
  return scope.spread(compute(scope, expr).column);
}

/** The rows at which a condition is true. As in Spark, each part of an AND sees only the rows that passed so far. */
export function rowsPassing(scope: Scope, condition: Expr): Int32Array {
  let passing: Int32Array | undefined;
  for (const part of conjuncts(condition)) {
    const rows = rowsAt(test(passing ? scope.narrow(passing) : scope, part), TRUE);
    if (passing) for (let i = 0; i < rows.length; i++) rows[i] = passing[rows[i]];
    passing = rows;
  }
  return passing as Int32Array;
}

const MISPLACED = {
  star: "* stands only alone in select, or in count(*).",
  sort: "ASC and DESC belong in orderBy.",
  text: "Text must be parsed before it is computed.",
};

export function compute(scope: Scope, expr: Expr): Arg {
  switch (expr.kind) {
    case "column":
      return scope.operand(expr.name);
    case "literal":
      return {
        expr,
        column: buildColumn(expr.type, Math.min(1, scope.rows), () => expr.value),
        blank: expr.value === null,
      };
    case "alias":
      return compute(scope, expr.child);
    case "cast":
      return { expr, column: castColumn(scope, compute(scope, expr.child), expr.to, expr.lenient) };
    case "call":
      return { expr, column: computeCall(scope, expr) };
    default:
      throw new TildemlError("INVALID_EXPRESSION", MISPLACED[expr.kind]);
  }
}

const computeAll = (scope: Scope, { args }: Call): Arg[] => args.map((arg) => compute(scope, arg));

export function checkArity({ name, args }: Call, least: number, most = least): void {
  if (args.length >= least && args.length <= most) return;
  const range = most === Infinity ? "at least " : most > least ? `${least} to ` : "";
  const wanted = range + plural(most === Infinity ? least : most, "argument");
  throw new TildemlError("INVALID_EXPRESSION", `${name} takes ${wanted}, but was given ${args.length}.`);
}

/** A function that decides for itself which of its arguments to compute, and on which rows. */
type Form<Result> = readonly [least: number, most: number, run: (scope: Scope, site: Call) => Result];

function computeCall(scope: Scope, site: Call): Column {
  const { name } = site;
  if (AGGREGATES.has(name)) {
    const fault = `${brief(site)} sums up many rows, so it belongs in agg, and not inside another aggregate.`;
    throw new TildemlError("INVALID_EXPRESSION", `${fault} To use it in each row, compute it with agg and join that.`);
  }
  if (site.distinct) throw new TildemlError("INVALID_EXPRESSION", `DISTINCT belongs in an aggregate, not in ${name}.`);
  if (TESTS.has(name)) {
    const truths = test(scope, site);
    const values = new Float64Array(truths.length);
    for (let row = 0; row < values.length; row++) values[row] = truths[row] === UNKNOWN ? NaN : truths[row] >> 1;
    return { type: "boolean", values };
  }
  const form = FORMS.get(name);
  if (form) return runForm(scope, site, form);
  const known = FUNCTIONS.get(name);
  if (!known) throw unknownFunction(name);
  checkArity(site, known.least, known.most);
  return known.run(scope, site, computeAll(scope, site));
}

export function isFunction(name: string): boolean {
  return [FUNCTIONS, FORMS, TESTS, AGGREGATES].some((table) => table.has(name));
}

/** Within `agg`, an aggregate is the likelier meaning, so only those are listed. */
export function unknownFunction(name: string, inAgg = false): TildemlError {
  const all = [AGGREGATES, FUNCTIONS, FORMS, TESTS].flatMap((table) => [...table.keys()]);
  const advise = (): string => {
    if (R_FUNCTIONS.has(name)) return `Write ${R_FUNCTIONS.get(name)}.`;
    if (WINDOW_FUNCTIONS.includes(name)) return NO_WINDOWS;
    if (name === "mode") return "For a column's commonest value, use profile(), or groupBy(x).count().";
    if (inAgg && nearestName(name, all) === undefined) return suggest(name, [...AGGREGATES.keys()], "aggregates");
    return suggest(name, all, "functions");
  };
  return new TildemlError("INVALID_EXPRESSION", `There is no function ${quote(name)}. ${advise()}`);
}

function runForm<Result>(scope: Scope, site: Call, [least, most, run]: Form<Result>): Result {
  checkArity(site, least, most);
  return run(scope, site);
}

/** Conditions are worked out as bytes, and become a column only if one is asked for. */
function test(scope: Scope, expr: Expr): Truths {
  const form = expr.kind === "call" && !expr.distinct && TESTS.get(expr.name);
  if (form) return runForm(scope, expr as Call, form);
  const arg = compute(scope, expr);
  const { type } = arg.column;
  if (type !== "boolean" && type !== "string" && !arg.blank) {
    const fault = `A condition must be true or false, but ${brief(expr)} is ${aType(type)}.`;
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

function connective(deciding: number): Form<Truths> {
  const run = (scope: Scope, { args }: Call): Truths => {
    const truths = test(scope, args[0]);
    const open = rowsAt(truths, deciding, false);
    const second = test(scope.narrow(open), args[1]);
    for (let i = 0; i < open.length; i++) if (second[i] !== TRUE - deciding) truths[open[i]] = second[i];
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

const nullTest = (present: boolean): Form<Truths> => [
  1,
  1,
  (scope, { args }) => presence(scope, compute(scope, args[0]).column, present),
];

function negate(truths: Truths): Truths {
  for (let row = 0; row < truths.length; row++) truths[row] = TRUE - truths[row];
  return truths;
}

const comparison: Form<Truths> = [2, 2, (scope, site) => compare(scope, site, computeAll(scope, site))];

/** Computes the subject once, or nested BETWEENs would double the work at every level. */
function between(scope: Scope, site: Call): Truths {
  const [subject, least, most] = computeAll(scope, site);
  const upper = compare(scope, { ...site, name: "<=" }, [subject, most]);
  return compare(scope, { ...site, name: ">=" }, [subject, least]).map((truth, row) => Math.min(truth, upper[row]));
}

const TESTS = new Map<string, Form<Truths>>([
  ...[...COMPARISONS.keys()].map((name): [string, Form<Truths>] => [name, comparison]),
  ["and", connective(FALSE)],
  ["or", connective(TRUE)],
  ["not", [1, 1, (scope, { args }) => negate(test(scope, args[0]))]],
  ["isnull", nullTest(false)],
  ["isnotnull", nullTest(true)],
  ["isnan", nullTest(false)],
  ["in", [1, Infinity, (scope, site) => isIn(scope, site, computeAll(scope, site))]],
  ["between", [3, 3, between]],
]);

function cases(scope: Scope, site: Expr, args: readonly Expr[]): Column {
  const branches = new Branches(scope);
  for (let i = 0; i < args.length; i += 2) {
    const { open } = branches;
    const truths = i + 1 < args.length ? test(open, args[i]) : new Uint8Array(open.rows).fill(TRUE);
    branches.take(truths, (own) => compute(own, args[i + 1] ?? args[i]));
  }
  return branches.merge(site);
}

/** Gives a branch the rows at which `truths` is true, with their values of what was computed for all open rows. */
function keep(branches: Branches, arg: Arg, truths: Truths): void {
  const whole = branches.open.spread(arg.column);
  branches.take(truths, (_, positions) => ({ ...arg, column: takeRows(whole, positions) }));
}

function coalesce(scope: Scope, site: Call): Column {
  const branches = new Branches(scope);
  for (const expr of site.args) {
    const arg = compute(branches.open, expr);
    keep(branches, arg, presence(branches.open, arg.column, true));
  }
  return branches.merge(site);
}

function nullIf(scope: Scope, site: Call): Column {
  const branches = new Branches(scope);
  const args = computeAll(scope, site);
  keep(
    branches,
    args[0],
    compare(scope, { ...site, name: "==" }, args).map((same) => (same === TRUE ? FALSE : TRUE)),
  );
  return branches.merge(site);
}

const operation: Form<Column> = [2, 2, (scope, site) => arithmetic(scope, site, computeAll(scope, site))];

const FORMS = new Map<string, Form<Column>>([
  ...[...OPERATORS.keys()].map((name): [string, Form<Column>] => [name, operation]),
  ["when", [2, Infinity, (scope, site) => cases(scope, site, site.args)]],
  ["if", [3, 3, (scope, site) => cases(scope, site, site.args)]],
  ["nvl2", [3, 3, (scope, site) => cases(scope, site, site.args.with(0, call("isnotnull", site.args[0])))]],
  ["coalesce", [1, Infinity, coalesce]],
  ...["nvl", "ifnull", "nanvl"].map((name): [string, Form<Column>] => [name, [2, 2, coalesce]]),
  ["nullif", [2, 2, nullIf]],
]);
