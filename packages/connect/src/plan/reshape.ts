import { applyStep, type Column, columnRef, Table, type UnpivotStep } from "@tildeml/frame";
import type { Run } from "../wire/client";
import { at, extend, fn, fnOf, list, namedAll, ref } from "./build";
import { type Plan, select, unchangedOutput } from "./plan";
import { expressionOf, outputOf } from "./translate";

/** The values of a row go into an array, whose elements then become rows. */
export async function unpivot(run: Run, plan: Plan, step: UnpivotStep): Promise<Plan> {
  const outputs = [...step.ids, ...(step.values ?? [])].map((expr) => outputOf(expr, plan));
  const labels = outputs.slice(step.ids.length).map(({ name }) => name);
  const numbered = outputs.map((output, i) => ({ ...output, name: `c${i}` }));
  const wide = await select(run, plan.relation, numbered);
  const values = wide.columns.slice(step.ids.length);
  const shape = sharedShape(
    labels,
    values.map((column) => column.shape),
  );
  const cells = fnOf(
    "array",
    values.map(({ name }) => expressionOf(columnRef(name), wide)),
  );
  const long = extend(wide.relation, [namedAll(["position", "value"], fn("posexplode", cells))]);
  return select(run, long, [
    ...step.ids.map((_, i) => ({ ...unchangedOutput(wide.columns[i]), name: outputs[i].name })),
    { name: step.nameColumn, value: at(list("string", labels), ref("position")) },
    { name: step.valueColumn, value: ref("value"), shape },
  ]);
}

/** The local verb gives the values' shared type, and refuses those that have none. */
function sharedShape(labels: readonly string[], shapes: readonly Column[]): Column {
  const byLabel = new Map(labels.map((label, i) => [label, shapes[i]]));
  const table = Table.of([...byLabel.keys()], [...byLabel.values()], 0);
  const step = { verb: "unpivot", ids: [], nameColumn: "name", valueColumn: "value" } as const;
  return applyStep(table, step).column("value");
}
