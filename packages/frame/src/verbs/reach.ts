// As in Spark, `filter` and `orderBy` reach past a frame's columns: to those that earlier verbs removed, and to the
// expressions of the `agg` before them. These rules say what is in reach, for local and remote frames alike.
import { TildemlError } from "@tildeml/core";
import { containsAggregate, isAggregateCall, isGroupingCall, mapOperands } from "../aggregates/find";
import { identityOf } from "../expression/lifted";
import { resultName } from "../expression/names";
import { shortSql } from "../expression/scope";
import { columnRef, columnsRead, type Expr, integerLiteral, mapChildren, sortKey, unaliased } from "../expression/tree";
import { columnAt } from "./arguments";
import { Names, resolveStep } from "./resolve";
import type { Step } from "./step";

export interface Reach {
  /** The removed columns, oldest first. None has the name of a column that the frame shows, in any case. */
  readonly hidden: readonly string[];
  /** How many may be hidden, so that a loop which adds and drops ever new names does not keep them all. */
  readonly room: number;
  /** After `agg`, the column that holds each of its keys and aggregates, by `spelling`. */
  readonly results?: ReadonlyMap<string, string>;
}

export const NO_REACH: Reach = { hidden: [], room: 16 };

/** Whether a resolved step only picks or sorts rows. `randomSplit` does not count, since it sorts by every column. */
export function picksRows(step: Step<unknown>): boolean {
  if (step.verb === "sample") return !step.sorted;
  return ["filter", "orderBy", "limit", "offset", "dropDuplicates", "dropna", "sampleBy"].includes(step.verb);
}

/** Whether each row after a resolved step comes from one row before it, and only its columns are others. */
export function changesColumns(step: Step<unknown>): boolean {
  if (step.verb === "select") return !step.exprs.some(containsAggregate);
  return ["withColumn", "rename", "drop", "fillna", "replace"].includes(step.verb);
}

/** A text that is equal for the ways of writing one expression, such as `count(*)` and `COUNT(1)`. */
function spelling(expr: Expr): string {
  const plain = (node: Expr): Expr => {
    if (node.kind === "column") return columnRef(node.name.toLowerCase());
    if (node.kind === "star") return integerLiteral(1);
    return mapChildren(node.kind === "call" && node.name === "mean" ? { ...node, name: "avg" } : node, plain);
  };
  return identityOf(plain(expr));
}

/** What is in reach once the same rows have the columns `after` in place of `before`. */
export function reachWithColumns(reach: Reach, before: readonly string[], after: readonly string[]): Reach {
  const shown = new Set(after.map((name) => name.toLowerCase()));
  const hidden = [...reach.hidden, ...before].filter((name) => !shown.has(name.toLowerCase()));
  const room = Math.max(reach.room, before.length);
  return { hidden: hidden.slice(-room), room };
}

/** What is in reach after a resolved step, which made the columns `after` of the columns `before`. */
export function reachAfter(
  reach: Reach,
  step: Step<unknown>,
  before: readonly string[],
  after: readonly string[],
): Reach {
  if (picksRows(step)) return reach;
  if (changesColumns(step)) return reachWithColumns(reach, before, after);
  if (step.verb !== "aggregate" || step.pivot) return NO_REACH;
  const outputs = [...step.keys, ...step.aggregates];
  return { ...NO_REACH, results: new Map(outputs.map((expr) => [spelling(unaliased(expr)), resultName(expr)])) };
}

/** Reads the parts that `agg` has computed from its columns. Its rows are not kept, so it cannot compute more. */
function withResults(verb: string, expr: Expr, names: Names, results: ReadonlyMap<string, string>): Expr {
  const needsGroups = (node: Expr): boolean => isAggregateCall(node) || isGroupingCall(node);
  const replace = (node: Expr): Expr => {
    if (node.kind === "literal") return node;
    const name = results.get(spelling(node));
    if (name !== undefined) {
      // In `x % 2`, an x that the frame still has is that column, and not the one that was grouped.
      const readsOld = columnsRead(node).some((column) => names.find(column) === undefined);
      if (readsOld || containsAggregate(node) || isGroupingCall(node)) return columnRef(name);
    }
    if (!needsGroups(node)) return mapOperands(node, replace);
    const fault = `${verb} can use only the aggregates that agg computed, and ${shortSql(node)} is not among them.`;
    throw new TildemlError("INVALID_EXPRESSION", `${fault} Add it to agg, and drop its column afterwards.`);
  };
  return replace(expr);
}

/** Reads an aggregate as the column that has its name, such as the `count(1)` of a query's result. */
function withNamedResults(expr: Expr, names: Names): Expr {
  const name = isAggregateCall(expr) ? names.find(resultName(expr)) : undefined;
  return name === undefined ? mapOperands(expr, (operand) => withNamedResults(operand, names)) : columnRef(name);
}

/** The number that Spark would read as a position: a whole one of 32 bits, standing alone. */
function positionOf(expr: Expr): number | undefined {
  if (expr.kind !== "literal" || expr.type !== "integer" || typeof expr.value !== "number") return undefined;
  return !expr.suffixType && expr.value === (expr.value | 0) ? expr.value : undefined;
}

/** Spark reads `groupBy("2")` as a position among the keys themselves, which is an error or a constant. */
function checkConstantKeys(keys: readonly Expr[], names: Names): void {
  for (const key of keys) {
    const position = positionOf(names.read(key));
    if (position === undefined || (position >= 1 && position <= keys.length)) continue;
    const advice = `For the column at that position, give the number itself; for a constant, write "${position} as name".`;
    throw new TildemlError("INVALID_OPTION", `groupBy cannot use the expression ${position} as a key. ${advice}`);
  }
}

/**
 * The expression, if the shown columns alone make a condition or a key of it. A removed column whose name reads as SQL,
 * such as `a-b` or `true`, must not take its place then.
 */
function readAsShown(verb: string, given: Expr, shown: Names): Expr | undefined {
  try {
    const expr = shown.read(given);
    const columns = columnsRead(expr);
    // A key such as `2020` or `true` sorts nothing, and `unit price` would be read as an alias.
    const isUseful = expr.kind !== "alias" && !containsAggregate(expr) && (verb === "filter" || columns.length > 0);
    return isUseful && columns.every((name) => shown.find(name) !== undefined) ? expr : undefined;
  } catch (error) {
    if (error instanceof TildemlError) return undefined;
    throw error;
  }
}

/** `resolveStep` for a frame's verb. It adds what is in reach, and reads a whole number in `orderBy` as a position. */
export function resolveInReach<Other>(
  step: Step<Other>,
  columns: readonly string[],
  reach: Reach,
  otherColumns?: readonly string[],
): Step<Other> {
  const names = new Names(columns, reach.hidden);
  const resolve = (given: Expr): Expr => {
    const asShown = reach.hidden.length > 0 ? readAsShown(step.verb, given, new Names(columns)) : undefined;
    const expr = asShown ?? unaliased(names.read(given));
    return names.bind(
      reach.results ? withResults(step.verb, expr, names, reach.results) : withNamedResults(expr, names),
    );
  };
  const resolveKey = (given: Expr): Expr => {
    names.refuseMisplaced(given, /^(asc|desc)$/i, 'Write a key as "name desc".');
    const expr = resolve(given);
    const key = expr.kind === "sort" ? expr : sortKey(expr);
    const position = positionOf(key.child);
    return position === undefined ? key : { ...key, child: columnAt("orderBy", columns, position) };
  };
  if (step.verb === "filter") return { ...step, condition: resolve(step.condition) };
  if (step.verb === "orderBy") return { ...step, keys: step.keys.map(resolveKey) };
  if (step.verb === "aggregate") checkConstantKeys(step.keys, new Names(columns));
  const isOfAllColumns = (step.verb === "dropna" || step.verb === "dropDuplicates") && !step.cols;
  return isOfAllColumns ? { ...step, cols: columns } : resolveStep(step, columns, otherColumns);
}
