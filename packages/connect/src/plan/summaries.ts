import { formatCount, quote, TildemlError } from "@tildeml/core";
import {
  type AggregateStep,
  applyStep,
  binned,
  call,
  castTo,
  cellAt,
  cellText,
  checkSpan,
  collectRows,
  columnRef,
  describedColumns,
  type Expr,
  evaluate,
  HISTOGRAM_GRID,
  LEAST_POINT,
  type Literal,
  MAX_PIVOT_VALUES,
  numbersToBin,
  type Pivot,
  resultName,
  sortKey,
  statisticOf,
  Table,
} from "@tildeml/frame";
import type { Run } from "../wire/client";
import { aggregate, at, bool, cast, double, extend, filter, fn, fnOf, int, list, named, ref, renamed } from "./build";
import { literalAt } from "./literals";
import { columnNamed, emptyTable, type Output, type Plan, planOf, select, unchangedOutput } from "./plan";
import { download, fetchTable, upload } from "./transfer";
import { computed, expressionOf } from "./translate";

export function summarise(run: Run, plan: Plan, keys: readonly Output[], results: readonly Output[]): Promise<Plan> {
  return planOf(run, [...keys, ...results], (aliases) =>
    aggregate(plan.relation, aliases.slice(0, keys.length), aliases.slice(keys.length)),
  );
}

function overSets(
  run: Run,
  plan: Plan,
  keys: readonly Output[],
  results: readonly Output[],
  sets: readonly (readonly number[])[],
): Promise<Plan> {
  const values = keys.map(({ value }) => value);
  const outputs = [...keys, ...results];
  const ids = outputs.map((_, i) => `c${i}`);
  // Spark finds a set's keys among the grouping expressions only if neither has an alias, so names are given afterwards.
  const { aggregate: plain } = aggregate(
    plan.relation,
    values,
    results.map(({ value }, i) => named(ids[i], value)),
  );
  const grouping_sets = sets.map((set) => ({ grouping_set: set.map((position) => values[position]) }));
  const relation = renamed({ aggregate: { ...plain, group_type: "GROUPING_SETS", grouping_sets } }, ids);
  return select(
    run,
    relation,
    outputs.map((output, i) => ({ ...output, value: ref(ids[i]) })),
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
export async function grouped(run: Run, plan: Plan, step: AggregateStep): Promise<Plan> {
  const { keys, aggregates, pivot, groupingSets } = step;
  const groups = keys.map((expr) => computed(expr, plan));
  const results = aggregates.map((expr) => computed(expr, plan));
  if (groupingSets) return overSets(run, plan, groups, results, groupingSets);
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

export function describe(run: Run, plan: Plan, statistics: readonly string[], cols: readonly string[]): Promise<Plan> {
  const names = describedColumns(emptyTable(plan), cols);
  const lists = names.map((name, i) => {
    const { shape } = columnNamed(plan, name);
    const texts = statistics.map((statistic) =>
      expressionOf(castTo(statisticOf(statistic, name, shape), "string"), plan),
    );
    return named(`c${i}`, fnOf("array", texts));
  });
  const oneRow = aggregate(plan.relation, [], [named("rows", fn("count", bool(true))), ...lists]);
  const rows = extend(oneRow, [named("row", fn("explode", list("integer", statistics.keys())))]);
  return select(run, rows, [
    { name: "summary", value: at(list("string", statistics), ref("row")) },
    ...names.map((name, i) => ({ name, value: at(ref(`c${i}`), ref("row")) })),
  ]);
}

/** The cluster finds the span and counts the values at each point of the grid. The bins are made of those here. */
export async function histogram(run: Run, plan: Plan, expr: Expr, bins: number): Promise<Plan> {
  const numbers = await select(run, plan.relation, [computed(expr, plan)]);
  numbersToBin(emptyTable(numbers), columnRef(numbers.columns[0].name));
  const x = cast(ref(numbers.columns[0].id), "double");
  const ends = await fetchTable(
    run,
    aggregate(numbers.relation, [], [named("min", fn("min", x)), named("max", fn("max", x))]),
  );
  const [min, max] = ends.columns.map((column) => Number(cellAt(column, 0) ?? NaN));
  checkSpan(expr, [min, max]);
  const place = fn("/", fn("-", x, double(min)), double(max - min));
  const onGrid = cast(fn("*", place, double(HISTOGRAM_GRID)), "int");
  const point = named("point", fn("if", fn("==", x, double(min)), int(LEAST_POINT), onGrid));
  const present = filter(numbers.relation, fn("isnotnull", x));
  const found = await fetchTable(run, aggregate(present, [point], [named("count", fn("count", int(1)))]));
  const countsOnGrid = new Float64Array(LEAST_POINT + 1);
  for (const row of collectRows(found)) countsOnGrid[Number(row.point)] = Number(row.count);
  return upload(run, binned(countsOnGrid, [min, max], bins), 1);
}
