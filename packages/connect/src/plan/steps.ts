import {
  call,
  columnRef,
  crosstabStep,
  filledBy,
  fillerOf,
  Names,
  resolveStep,
  type SortKey,
  type Step,
  ZERO_FILL,
} from "@tildeml/frame";
import type { Run } from "../wire/client";
import { cast, filter, fn, fold, int, limit, type Relation, ref } from "./build";
import { join, union } from "./combine";
import { onlyLocal } from "./only-local";
import { columnNamed, emptyTable, type Output, type Plan, select, unchangedOutput } from "./plan";
import { describe, grouped } from "./summaries";
import { expressionOf, outputOf } from "./translate";

const namesOf = ({ columns }: Plan): string[] => columns.map(({ name }) => name);

/** With `output` in place of the column named `existing`, or else added last. */
export function withOutput(run: Run, plan: Plan, output: Output, existing = output.name): Promise<Plan> {
  const outputs = plan.columns.map((column) => (column.name === existing ? output : unchangedOutput(column)));
  return select(run, plan.relation, outputs.includes(output) ? outputs : [...outputs, output]);
}

export function sorted(plan: Plan, keys: readonly SortKey[]): Plan {
  const order = keys.map(({ child, descending, nullsFirst }) => ({
    child: expressionOf(child, plan),
    direction: descending ? "DESCENDING" : "ASCENDING",
    null_ordering: nullsFirst ? "FIRST" : "LAST",
  }));
  return { ...plan, relation: { sort: { input: plan.relation, order, is_global: true } } };
}

/** Does to a plan what `applyStep` does to a local table. */
export async function planStep(run: Run, plan: Plan, given: Step<Plan>): Promise<Plan> {
  const names = namesOf(plan);
  const step = resolveStep(given, names, "other" in given ? namesOf(given.other) : []);
  const { relation: input, columns } = plan;
  const withRows = (relation: Relation): Plan => ({ relation, columns });
  const withColumns = (outputs: readonly Output[]): Promise<Plan> => select(run, input, outputs);
  const ids = (cols: readonly string[] = names): string[] => cols.map((name) => columnNamed(plan, name).id);
  switch (step.verb) {
    case "select":
      return withColumns(step.exprs.map((expr) => outputOf(expr, plan)));
    case "filter":
      return withRows(filter(input, expressionOf(step.condition, plan)));
    case "withColumn":
      return withOutput(run, plan, outputOf(step.expr, plan, step.name), new Names(names).find(step.name));
    case "rename":
      return withColumns(
        columns.map(unchangedOutput).map((one) => (one.name === step.from ? { ...one, name: step.to } : one)),
      );
    case "drop":
      return withColumns(columns.filter(({ name }) => !step.cols.includes(name)).map(unchangedOutput));
    case "orderBy":
      return sorted(plan, step.keys as SortKey[]);
    case "limit":
      return withRows(limit(input, step.rows));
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
          const value = expressionOf(call("coalesce", columnRef(name), fillerOf(name, shape.type, fill.value)), plan);
          outputs.set(name, { name, value, shape });
        }
      }
      return withColumns([...outputs.values()]);
    }
    case "describe":
      return describe(run, plan, step.cols ?? names);
    case "crosstab":
      return planStep(run, await grouped(run, plan, crosstabStep(step.cols)), { verb: "fillna", fills: ZERO_FILL });
    case "aggregate":
      if ("groupingSets" in step && step.groupingSets) throw onlyLocal("A rollup or cube");
      return grouped(run, plan, step);
    case "join":
      return join(run, plan, step);
    case "union":
      return union(run, plan, step);
    case "except":
    case "intersect":
    case "offset":
    case "unpivot":
      throw onlyLocal(step.verb);
    case "sample": {
      const { from: lower_bound, to: upper_bound, withReplacement: with_replacement, seed } = step;
      return withRows({
        sample: { input, lower_bound, upper_bound, with_replacement, seed, deterministic_order: step.sorted },
      });
    }
  }
}
