import { checkArgument, is } from "@tildeml/core";
import {
  call,
  columnRef,
  crosstabStep,
  decimalOf,
  doubleLiteral,
  type Expr,
  filledBy,
  fillerOf,
  frequentName,
  Names,
  NO_REACH,
  reachAfter,
  resolveInReach,
  type SortKey,
  type Step,
  withDecimal,
  ZERO_FILL,
} from "@tildeml/frame";
import type { Run } from "../wire/client";
import { cast, double, filter, fn, fold, int, limit, project, type Relation, ref, renamed } from "./build";
import { join, setOperation } from "./combine";
import { columnNamed, emptyTable, type Output, type Plan, select, unchangedOutput } from "./plan";
import { selectGenerating, unpivot } from "./reshape";
import { describe, grouped, histogram } from "./summaries";
import { computed, expressionOf, outputOf } from "./translate";
import { sortOrder } from "./windows";

const namesOf = ({ columns }: Plan): string[] => columns.map(({ name }) => name);

/** The plan as `filter` and `orderBy` see it. On the server, a shown column would hide a removed one with its id. */
function inReach(plan: Plan): Plan {
  const ids = new Set(plan.columns.map(({ id }) => id.toLowerCase()));
  const hidden = plan.hidden?.columns ?? [];
  return {
    relation: plan.relation,
    columns: [...plan.columns, ...hidden.filter(({ id }) => !ids.has(id.toLowerCase()))],
  };
}

/** With `output` in place of the column named `existing`, or else added last. */
export function withOutput(run: Run, plan: Plan, output: Output, existing = output.name): Promise<Plan> {
  const outputs = plan.columns.map((column) => (column.name === existing ? output : unchangedOutput(column)));
  return select(run, plan.relation, outputs.includes(output) ? outputs : [...outputs, output]);
}

export function sorted(plan: Plan, keys: readonly SortKey[]): Plan {
  const order = keys.map((key) => sortOrder(key, (expr) => expressionOf(expr, plan)));
  return { ...plan, relation: { sort: { input: plan.relation, order, is_global: true } } };
}

const caseWhen = (cases: readonly Expr[], otherwise: Expr): Expr => ({
  kind: "call",
  name: "when",
  args: [...cases, otherwise],
});

/** A column with some other values. It keeps its metadata, but a decimal may get more digits. */
function changed(plan: Plan, name: string, expr: Expr): Output {
  const { value, shape } = computed(expr, plan, name);
  return { name, value, shape: withDecimal(columnNamed(plan, name).shape, shape && decimalOf(shape)) };
}

export async function planSteps(run: Run, plan: Plan, steps: readonly Step<Plan>[]): Promise<Plan> {
  let result = plan;
  for (const step of steps) result = await planStep(run, result, step);
  return result;
}

/** Does to a plan what `applyStep` does to a local table. */
export async function planStep(run: Run, plan: Plan, given: Step<Plan>): Promise<Plan> {
  const before = plan.hidden?.reach ?? NO_REACH;
  const step = resolveInReach(given, namesOf(plan), before, "other" in given ? namesOf(given.other) : []);
  const result = await runStep(run, plan, step);
  const reach = reachAfter(before, step, namesOf(plan), namesOf(result));
  const kept = new Set(reach.hidden);
  return { ...result, hidden: { reach, columns: inReach(plan).columns.filter(({ name }) => kept.has(name)) } };
}

async function runStep(run: Run, plan: Plan, step: Step<Plan>): Promise<Plan> {
  const names = namesOf(plan);
  const { relation: input, columns } = plan;
  const withRows = (relation: Relation): Plan => ({ relation, columns });
  const withColumns = (outputs: readonly Output[]): Promise<Plan> => select(run, input, outputs);
  const ids = (cols: readonly string[] = names): string[] => cols.map((name) => columnNamed(plan, name).id);
  switch (step.verb) {
    case "select":
      return selectGenerating(run, plan, step.exprs);
    case "filter":
      return withRows(filter(input, expressionOf(step.condition, inReach(plan))));
    case "withColumn":
      return withOutput(run, plan, outputOf(step.expr, plan, step.name), new Names(names).find(step.name));
    case "rename":
      return withColumns(
        columns.map(unchangedOutput).map((one) => (one.name === step.from ? { ...one, name: step.to } : one)),
      );
    case "drop":
      return withColumns(columns.filter(({ name }) => !step.cols.includes(name)).map(unchangedOutput));
    case "orderBy":
      return { ...sorted(inReach(plan), step.keys as SortKey[]), columns };
    case "limit":
      return withRows(limit(input, step.rows));
    case "offset":
      return withRows({
        offset: { input, offset: checkArgument("offset", "n on a cluster", is.integer(0, 2 ** 31 - 1), step.rows) },
      });
    case "tail":
      return withRows(step.rows < 2 ** 31 ? { tail: { input, limit: step.rows } } : input);
    case "dropDuplicates":
      return withRows({ deduplicate: { input, column_names: ids(step.cols) } });
    case "dropna": {
      const present = ids(step.cols).map((id) => cast(fn("isnotnull", ref(id)), "int"));
      return withRows(filter(input, fn(">=", fold("+", present, int(0)), int(step.minNonNulls ?? present.length))));
    }
    case "fillna": {
      const outputs = new Map(columns.map((column) => [column.name, unchangedOutput(column)]));
      for (const fill of step.fills) {
        for (const name of filledBy(emptyTable(plan), fill)) {
          const { shape } = columnNamed(plan, name);
          const filler = fillerOf(name, shape.type, fill.value, "fillna", decimalOf(shape));
          outputs.set(name, changed(plan, name, call("coalesce", columnRef(name), filler)));
        }
      }
      return withColumns([...outputs.values()]);
    }
    case "describe":
      return describe(run, plan, step.statistics, step.cols ?? names);
    case "freqItems": {
      const cols = step.cols.map((_, i) => `c${i}`);
      const picked = renamed(project(input, ids(step.cols).map(ref)), cols);
      const outputs = step.cols.map((name, i) => ({ name: frequentName(name), value: ref(frequentName(cols[i])) }));
      return select(run, { freq_items: { input: picked, cols, support: step.support } }, outputs);
    }
    case "histogram":
      return histogram(run, plan, step.expr, step.bins);
    case "replace": {
      const outputs = new Map(columns.map((column) => [column.name, unchangedOutput(column)]));
      for (const { col, from, to } of step.replacements) {
        const cases = from.flatMap((value, i) => [call("==", columnRef(col), value), to[i]]);
        outputs.set(col, changed(plan, col, caseWhen(cases, columnRef(col))));
      }
      return withColumns([...outputs.values()]);
    }
    case "crosstab":
      return planStep(run, await grouped(run, plan, crosstabStep(step.cols)), { verb: "fillna", fills: ZERO_FILL });
    case "aggregate":
      return grouped(run, plan, step);
    case "join":
      return join(run, plan, step);
    case "union":
    case "except":
    case "intersect":
      return setOperation(run, plan, step);
    case "unpivot":
      return unpivot(run, plan, step);
    case "sampleBy": {
      const cases = step.strata.flatMap(({ value, fraction }) => [
        call("<=>", columnRef(step.col), value),
        doubleLiteral(fraction),
      ]);
      const chance = cases.length > 0 ? expressionOf(caseWhen(cases, doubleLiteral(0)), plan) : double(0);
      return withRows(filter(input, fn("<", fn("rand", { literal: { long: step.seed } }), chance)));
    }
    case "sample": {
      const { from: lower_bound, to: upper_bound, withReplacement: with_replacement, seed } = step;
      return withRows({
        sample: { input, lower_bound, upper_bound, with_replacement, seed, deterministic_order: step.sorted },
      });
    }
  }
}
