import {
  applyStep,
  type Column,
  columnRef,
  containsAggregate,
  decimalOf,
  type Expr,
  Table,
  type UnpivotStep,
} from "@tildeml/frame";
import type { Run } from "../wire/client";
import { at, extend, fn, fnOf, list, namedAll, ref } from "./build";
import { checkSameIntervals } from "./intervals";
import { type Output, type Plan, select, serverNames, unchangedOutput } from "./plan";
import { computed, expressionOf, outputOf } from "./translate";

/** A select, in which a generator such as `posexplode` may give several columns. Those are added beforehand. */
export function selectGenerating(run: Run, plan: Plan, exprs: readonly Expr[]): Promise<Plan> {
  let { relation } = plan;
  const taken = plan.columns.map(({ id }) => id);
  const outputs = exprs.flatMap((expr): Output[] => {
    if (expr.kind !== "alias" || !expr.moreNames || exprs.some(containsAggregate)) return [outputOf(expr, plan)];
    const names = [expr.name, ...expr.moreNames];
    const ids = serverNames([...taken, ...names]).slice(taken.length);
    taken.push(...ids);
    relation = extend(relation, [namedAll(ids, expressionOf(expr.child, plan))]);
    // The last column of `posexplode` has the items, which may be decimals.
    const [array] = expr.child.kind === "call" && expr.child.name.startsWith("posexplode") ? expr.child.args : [];
    const listShape = array && computed(array, plan).shape;
    const items = listShape?.type === "array" && decimalOf(listShape.items) ? listShape.items : undefined;
    return names.map((name, i) => ({ name, value: ref(ids[i]), shape: i === 1 ? items : undefined }));
  });
  return select(run, relation, outputs);
}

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
    values.map(({ name }) => computed(columnRef(name), wide).value),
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
  checkSameIntervals("unpivot", labels.join(", "), shapes);
  const byLabel = new Map(labels.map((label, i) => [label, shapes[i]]));
  const table = Table.of([...byLabel.keys()], [...byLabel.values()], 0);
  const step = { verb: "unpivot", ids: [], nameColumn: "name", valueColumn: "value" } as const;
  return applyStep(table, step).column("value");
}
