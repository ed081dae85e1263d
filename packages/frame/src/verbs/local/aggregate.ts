import { quote, TildemlError } from "@tildeml/core";
import { computeAggregate } from "../../aggregates/compute";
import { containsWindow, isAggregateCall, isGroupingCall, mapOperands } from "../../aggregates/find";
import { type Column, takeRows } from "../../column";
import { evaluate, isFunction, resultColumn, unknownFunction } from "../../expression/evaluate";
import { identityOf, LiftedParts } from "../../expression/lifted";
import { resultName } from "../../expression/names";
import { Scope } from "../../expression/scope";
import { type Call, type Expr, unaliased } from "../../expression/tree";
import { type Groups, groupRows } from "../../keys/codes";
import { Table } from "../../table";
import { computeWindows } from "../../windows/compute";
import type { AggregateStep } from "../step";
import { type Key, overGroupingSets } from "./grouping-sets";
import { pivoted } from "./pivot";

/** Results with their keys and aggregates taken out as `parts`. What is left is computed from those, group by group. */
interface Results {
  readonly names: readonly string[];
  readonly exprs: readonly Expr[];
  readonly parts: LiftedParts;
}

function splitResults(outputs: readonly Expr[], keys: readonly Key[], hasSets: boolean): Results {
  const keyIds = new Set(keys.map(({ id }) => id));
  const parts = new LiftedParts();
  const split = (expr: Expr): Expr => {
    if (isAggregateCall(expr) || (hasSets && isGroupingCall(expr))) return parts.lift(expr);
    if (keyIds.has(identityOf(expr))) return parts.lift(expr);
    if (expr.kind === "call" && !isFunction(expr.name)) throw unknownFunction(expr.name, true);
    if (expr.kind !== "column") return mapOperands(expr, splitOperand);
    const advice = `Group by it, or put it in an aggregate such as first(${expr.name}).`;
    throw new TildemlError("INVALID_EXPRESSION", `Column ${quote(expr.name)} has many values in a group. ${advice}`);
  };
  // A literal stays one even if it is also a key, since the offset of a window must be a constant.
  const splitOperand = (expr: Expr): Expr => (expr.kind === "literal" ? expr : split(expr));
  return { names: outputs.map(resultName), exprs: outputs.map((expr) => split(unaliased(expr))), parts };
}

function finishResults({ names, exprs, parts }: Results, partColumns: readonly Column[], size: number): Table {
  const describeGroup = (group: number): string => `group ${group + 1}`;
  const windowed = computeWindows(Table.of(parts.names, partColumns, size), exprs, describeGroup);
  const scope = Scope.of(windowed.table, describeGroup);
  const columns = windowed.exprs.map((expr) => resultColumn(scope, expr));
  return Table.of(names, columns, size);
}

/** Groups come in the order of their first rows. */
export function aggregate(table: Table, step: AggregateStep): Table {
  const { pivot, groupingSets } = step;
  const scope = Scope.of(table);
  const keys = step.keys.map((key): Key => ({ id: identityOf(unaliased(key)), column: evaluate(key, table) }));
  const computePart = (part: Expr, groups: Groups): Column => {
    if (isAggregateCall(part)) return computeAggregate(scope, part as Call, groups);
    const partId = identityOf(part);
    const key = keys.find(({ id }) => id === partId);
    // What is neither an aggregate nor a key is the constant that `grouping` has in a set.
    return key ? takeRows(key.column, groups.firsts) : evaluate(part, Table.of([], [], groups.size));
  };
  if (pivot && step.aggregates.some(containsWindow)) {
    throw new TildemlError("INVALID_EXPRESSION", "A pivot takes no windows. Add them afterwards, with withColumn.");
  }
  if (groupingSets) {
    if (pivot) throw new TildemlError("INVALID_EXPRESSION", "A pivot follows groupBy, not a rollup or a cube.");
    const results = splitResults([...step.keys, ...step.aggregates], keys, true);
    const { columns, size } = overGroupingSets(groupingSets, keys, results.parts.exprs, table.rows, computePart);
    return finishResults(results, columns, size);
  }

  const results = splitResults(step.aggregates, keys, false);
  const summarize = (cells: Groups): Table => {
    const columns = results.parts.exprs.map((part) => computePart(part, cells));
    return finishResults(results, columns, cells.size);
  };
  const keyColumns = keys.map(({ column }) => column);
  const groups = groupRows(keyColumns, table.rows);
  const keyTable = Table.of(step.keys.map(resultName), keyColumns, table.rows).take(groups.firsts);
  return keyTable.beside(pivot ? pivoted(table, pivot, groups, summarize) : summarize(groups));
}
