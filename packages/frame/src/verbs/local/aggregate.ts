import { formatCount, quote, TildemlError, takeIndexes } from "@tildeml/core";
import { AGGREGATES } from "../../aggregates/functions";
import { type Column, columnLength, takeRows } from "../../column";
import { concatColumns } from "../../concat";
import { unify } from "../../expression/coerce";
import { checkArity, compute, evaluate, isFunction, unknownFunction } from "../../expression/evaluate";
import { resultName, toSql } from "../../expression/names";
import { Scope, shortSql } from "../../expression/scope";
import { type Call, columnRef, type Expr, mapChildren, unaliased } from "../../expression/tree";
import { combine, groupRows, groupsOf, keyCodes } from "../../keys/codes";
import type { Codes } from "../../keys/pairs";
import { sortRows } from "../../keys/sort";
import { cellText } from "../../print";
import { Table } from "../../table";
import type { AggregateStep, Pivot } from "../step";

export const MAX_PIVOT_VALUES = 10_000;
const MAX_PIVOT_CELLS = 250_000_000;

export function containsAggregate(expr: Expr): boolean {
  if (expr.kind === "call") return AGGREGATES.has(expr.name) || expr.args.some(containsAggregate);
  return "child" in expr && containsAggregate(expr.child);
}

/** One aggregate's value for each group. */
export function computeAggregate(scope: Scope, node: Call, groups: Codes): Column {
  const [minArgs, maxArgs, run] = AGGREGATES.get(node.name) as NonNullable<ReturnType<typeof AGGREGATES.get>>;
  checkArity(node, minArgs, maxArgs);
  const everyRow = node.name === "count" && node.args.length === 1 && node.args[0].kind === "star" && !node.distinct;
  const args = everyRow ? [] : node.args.map((expr) => scope.broadcastArg(compute(scope, expr)));
  if (!node.distinct) return run({ scope, node, args, groups });
  const rows = groupsOf(args.reduce((codes, { column }) => combine(codes, keyCodes(column)), groups)).firsts;
  return run({
    scope: scope.narrow(rows),
    node,
    args: args.map((arg) => ({ ...arg, column: takeRows(arg.column, rows) })),
    groups: { codes: takeIndexes(groups.codes, rows), size: groups.size },
  });
}

/** Computes each expression for each group. Outside its aggregates it may use only the keys, which `keyOf` gives. */
function results(
  table: Table,
  exprs: readonly Expr[],
  groups: Codes,
  keyOf: (id: string) => Column | undefined,
): Column[] {
  const scope = Scope.of(table);
  const names = new Map<string, string>();
  const columns = new Map<string, Column>();
  const replaceAggregates = (expr: Expr): Expr => {
    if (expr.kind === "call" && !isFunction(expr.name)) throw unknownFunction(expr.name, true);
    const id = JSON.stringify(expr);
    if (!names.has(id)) {
      const column =
        expr.kind === "call" && AGGREGATES.has(expr.name) ? computeAggregate(scope, expr, groups) : keyOf(id);
      if (!column && expr.kind === "column") {
        const advice = `Group by it, or put it in an aggregate such as first(${expr.name}).`;
        throw new TildemlError(
          "INVALID_EXPRESSION",
          `Column ${quote(expr.name)} has many values in a group. ${advice}`,
        );
      }
      if (!column) return mapChildren(expr, replaceAggregates);
      // The column is named after its SQL, for error messages. Two trees may have the same SQL, so names are padded.
      let name = toSql(expr);
      while (columns.has(name)) name += " ";
      names.set(id, name);
      columns.set(name, column);
    }
    return columnRef(names.get(id) as string);
  };
  const rewritten = exprs.map((expr) => replaceAggregates(unaliased(expr)));
  const grouped = Scope.of(Table.of([...columns.keys()], [...columns.values()], groups.size), (i) => `group ${i + 1}`);
  return rewritten.map((expr) => grouped.broadcast(compute(grouped, expr).column));
}

/** Groups come in the order of their first rows. */
export function aggregate(table: Table, { keys, aggregates, pivot }: AggregateStep): Table {
  const keyColumns = keys.map((key) => evaluate(key, table));
  const groups = groupRows(keyColumns, table.rows);
  const keysAt = (rows: Int32Array): Table => Table.of(keys.map(resultName), keyColumns, table.rows).take(rows);
  const ids = keys.map((key) => JSON.stringify(unaliased(key)));
  const resultsFor = (cells: Codes, firsts: Int32Array): Table => {
    const keyOf = (id: string) => (ids.includes(id) ? takeRows(keyColumns[ids.indexOf(id)], firsts) : undefined);
    return Table.of(aggregates.map(resultName), results(table, aggregates, cells, keyOf), cells.size);
  };
  if (!pivot) return keysAt(groups.firsts).beside(resultsFor(groups, groups.firsts));

  const { codes, labels } = pivotValues(table, pivot);
  if (labels.length * groups.size > MAX_PIVOT_CELLS) {
    throw new TildemlError("LIMIT_EXCEEDED", `A pivot has at most ${formatCount(MAX_PIVOT_CELLS)} cells.`);
  }
  const cells = groupsOf(combine(groups, codes));
  const longForm = resultsFor(cells, cells.firsts);
  const cellOf = new Map(labels.map(({ code }) => [code, new Int32Array(groups.size).fill(-1)]));
  for (const [cell, row] of cells.firsts.entries()) {
    const cellsOfValue = cellOf.get(codes.codes[row]);
    if (cellsOfValue) cellsOfValue[groups.codes[row]] = cell;
  }
  const names = labels.flatMap(({ label }) =>
    longForm.names.map((name) => (longForm.names.length > 1 ? `${label}_${name}` : label)),
  );
  const columns = labels.flatMap(({ code }) => longForm.take(cellOf.get(code) as Int32Array).columns);
  return keysAt(groups.firsts).beside(Table.of(names, columns, groups.size));
}

/** Each row's code for its pivot value, and the code and column name of each value that gets a column. */
function pivotValues(table: Table, pivot: Pivot): { codes: Codes; labels: { code: number; label: string }[] } {
  const column = evaluate(pivot.column, table);
  if (pivot.values) {
    const oneRow = Scope.of(Table.of([], [], 1));
    const listed = pivot.values.map((value) => compute(oneRow, value));
    const scopes = [Scope.of(table), oneRow];
    const parts = unify(
      () => "pivot",
      [{ expr: pivot.column, column }, ...listed],
      (i) => scopes[Math.min(i, 1)],
    );
    const { codes, size } = keyCodes(concatColumns(parts));
    const labels = listed.map((arg, i) => ({ code: codes[table.rows + i], label: cellText(arg.column, 0) ?? "null" }));
    return { codes: { codes: codes.subarray(0, table.rows), size }, labels };
  }
  const codes = groupRows([column], table.rows);
  if (codes.size > MAX_PIVOT_VALUES) {
    const fault = `${shortSql(pivot.column)} has ${formatCount(codes.size)} values`;
    const limit = `a pivot makes columns of at most ${formatCount(MAX_PIVOT_VALUES)}`;
    throw new TildemlError("LIMIT_EXCEEDED", `${fault}, but ${limit}. List those that you want.`);
  }
  const values = takeRows(column, codes.firsts);
  const order = sortRows([{ column: () => values, descending: false, nullsFirst: true }], columnLength(values));
  return { codes, labels: Array.from(order, (code) => ({ code, label: cellText(values, code) ?? "null" })) };
}
