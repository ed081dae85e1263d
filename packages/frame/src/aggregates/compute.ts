import { TildemlError, takeIndexes } from "@tildeml/core";
import { type Column, columnLength, takeRows } from "../column";
import { draws } from "../expression/draws";
import { checkArity, compute, rowsPassing } from "../expression/evaluate";
import { identityOf } from "../expression/lifted";
import { type Arg, Scope, shortSql } from "../expression/scope";
import { withWidth } from "../expression/spark-type";
import { type Call, columnsRead, type Expr } from "../expression/tree";
import { combine, groupsOf, keyCodes } from "../keys/codes";
import type { Codes } from "../keys/pairs";
import { Table } from "../table";
import type { Aggregate, Arguments } from "./aggregation";
import { checkClauses } from "./clauses";
import { AGGREGATES } from "./functions";
import type { RowSets } from "./row-sets";

/** The one value of an expression, or `undefined` if it reads a column or is random. */
export function constantOf(expr: Expr): Column | undefined {
  if (columnsRead(expr).length > 0 || draws(expr)) return undefined;
  return compute(Scope.of(Table.of([], [], 1)), expr).column;
}

export const computeArgs = (scope: Scope, { name, args, distinct }: Call): Arg[] =>
  name === "count" && args.length === 1 && args[0].kind === "star" && !distinct
    ? []
    : args.map((expr) => compute(scope, expr));

export function argumentsOf(scope: Scope, node: Call, args = computeArgs(scope, node)): Arguments {
  return {
    scope,
    node,
    arg: (index) => scope.broadcastArg(args[index]),
    constant: (index) => constantOf(node.args[index]),
  };
}

function checkedDefinition(node: Call): Aggregate {
  const definition = AGGREGATES.get(node.name) as Aggregate;
  const [minArgs, maxArgs, , clause] = definition;
  checkArity(node, minArgs, maxArgs);
  checkClauses(node, clause ? ["distinct", "filter", clause] : ["distinct", "filter"]);
  if (node.distinct && node.withinGroup?.some(({ child }) => identityOf(child) !== identityOf(node.args[0] ?? node))) {
    const fault = `${shortSql(node)} has DISTINCT, so WITHIN GROUP can order only by its first argument.`;
    throw new TildemlError("INVALID_EXPRESSION", fault);
  }
  return definition;
}

/** An aggregate's value for each set. The caller has dealt with DISTINCT and FILTER. */
export function aggregateOver(scope: Scope, node: Call, sets: RowSets, args?: Arg[]): Column {
  const [, , run] = checkedDefinition(node);
  const sortArg = (index: number): Arg => scope.broadcastArg(compute(scope, (node.withinGroup ?? [])[index].child));
  return withWidth(scope, node, run({ ...argumentsOf(scope, node, args), sets, sortArg }));
}

const codesAt = ({ codes, size }: Codes, rows: Int32Array): Codes => ({ codes: takeIndexes(codes, rows), size });

function aggregateDistinct(scope: Scope, node: Call, groups: Codes): Column {
  const args = computeArgs(scope, node);
  const varies = ({ column }: Arg): boolean => columnLength(column) === scope.rows;
  const keys = args.filter(varies).map(({ column }) => keyCodes(column));
  // `groupsOf` writes to its codes, so it must not get those of the groups themselves.
  const rows = groupsOf(
    keys.length > 0 ? keys.reduce(combine, groups) : { ...groups, codes: groups.codes.slice() },
  ).firsts;
  const distinctArgs = args.map((arg) => (varies(arg) ? { ...arg, column: takeRows(arg.column, rows) } : arg));
  return aggregateOver(scope.narrow(rows), node, codesAt(groups, rows), distinctArgs);
}

/** One aggregate's value for each group. */
export function computeAggregate(scope: Scope, node: Call, groups: Codes): Column {
  const run = node.distinct ? aggregateDistinct : aggregateOver;
  if (!node.filter) return run(scope, node, groups);
  // The arguments are computed only for the rows that pass, so that the filter can guard them.
  const passing = rowsPassing(scope, node.filter);
  return run(scope.narrow(passing), node, codesAt(groups, passing));
}
