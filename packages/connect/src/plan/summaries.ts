import { formatCount, quote, TildemlError } from "@tildeml/core";
import {
  type AggregateStep,
  applyStep,
  call,
  castTo,
  cellText,
  columnRef,
  evaluate,
  isNumeric,
  type Literal,
  MAX_PIVOT_VALUES,
  type Pivot,
  resultName,
  STATISTICS,
  sortKey,
  statisticOf,
  Table,
} from "@tildeml/frame";
import type { Run } from "../wire/client";
import { aggregate, at, bool, extend, fn, fnOf, list, named, ref } from "./build";
import { columnNamed, type Output, type Plan, planOf, select, unchangedOutput } from "./plan";
import { download } from "./transfer";
import { computed, expressionOf, literalAt } from "./translate";

export function summarise(run: Run, plan: Plan, keys: readonly Output[], results: readonly Output[]): Promise<Plan> {
  return planOf(run, [...keys, ...results], (aliases) =>
    aggregate(plan.relation, aliases.slice(0, keys.length), aliases.slice(keys.length)),
  );
}

/** The values that get a column, and the columns' names. */
async function pivotValues(run: Run, plan: Plan, { column, values }: Pivot): Promise<[Literal, string][]> {
  if (values) return values.map((value) => [value, cellText(evaluate(value, Table.of([], [], 1)), 0) ?? "null"]);
  const tooMany = (): TildemlError => {
    const fault = `${quote(resultName(column))} has more than the ${formatCount(MAX_PIVOT_VALUES)} values`;
    return new TildemlError("LIMIT_EXCEEDED", `${fault} that a pivot makes columns of. List those that you want.`);
  };
  const distinct = await summarise(run, plan, [computed(column, plan, "value")], []);
  const found = await download(run, distinct, MAX_PIVOT_VALUES, tooMany);
  const [ascending] = applyStep(found, { verb: "orderBy", keys: [sortKey(columnRef("value"))] }).columns;
  return Array.from({ length: found.rows }, (_, row) => [
    literalAt(ascending, row),
    cellText(ascending, row) ?? "null",
  ]);
}

/** A pivot is aggregated in the long form first, so that a cell without rows is missing, as it is locally. */
export async function grouped(run: Run, plan: Plan, { keys, aggregates, pivot }: AggregateStep): Promise<Plan> {
  const groups = keys.map((expr) => computed(expr, plan));
  const results = aggregates.map((expr) => computed(expr, plan));
  if (!pivot) return summarise(run, plan, groups, results);
  const numbered = (outputs: Output[], prefix: string): Output[] =>
    outputs.map((output, i) => ({ ...output, name: prefix + i }));
  const longKeys = [...numbered(groups, "key"), computed(pivot.column, plan, "pivot")];
  const long = await summarise(run, plan, longKeys, numbered(results, "result"));
  const cells = (await pivotValues(run, plan, pivot)).flatMap(([value, label]) => {
    const matches = expressionOf(call("<=>", columnRef("pivot"), value), long);
    return results.map(({ name }, i): Output => {
      const { id, shape } = columnNamed(long, `result${i}`);
      const cell = fn("first", fn("when", matches, ref(id)), bool(true));
      return { name: results.length > 1 ? `${label}_${name}` : label, value: cell, shape };
    });
  });
  const wideKeys = groups.map(({ name }, i) => ({ ...unchangedOutput(long.columns[i]), name }));
  return summarise(run, long, wideKeys, cells);
}

export function describe(run: Run, plan: Plan, cols: readonly string[]): Promise<Plan> {
  const names = cols.filter((name) => {
    const { type } = columnNamed(plan, name).shape;
    return isNumeric(type) || type === "string";
  });
  const lists = names.map((name, i) => {
    const texts = STATISTICS.map((statistic) => expressionOf(castTo(statisticOf(statistic, name), "string"), plan));
    return named(`c${i}`, fnOf("array", texts));
  });
  const oneRow = aggregate(plan.relation, [], [named("rows", fn("count", bool(true))), ...lists]);
  const rows = extend(oneRow, [named("row", fn("explode", list("integer", STATISTICS.keys())))]);
  return select(run, rows, [
    { name: "summary", value: at(list("string", STATISTICS), ref("row")) },
    ...names.map((name, i) => ({ name, value: at(ref(`c${i}`), ref("row")) })),
  ]);
}
