// The columns that a plan reads but does not have, which are those of a query around it.
import { columnsRead } from "@tildeml/frame";
import type { Plan } from "./plan";
import { nodesWhere } from "./walk";

/** Remembered, or each subquery would walk all the tables of WITH below it again. */
const freeColumns = new WeakMap<Plan, ReadonlySet<string>>();

export function freeColumnsOf(plan: Plan): ReadonlySet<string> {
  for (const node of nodesWhere([plan], (other) => !freeColumns.has(other))) {
    const own = new Set(node.inputs.flatMap(({ columns }) => columns));
    const read = node.exprs.flatMap(columnsRead).filter((id) => !own.has(id));
    freeColumns.set(node, new Set([...read, ...node.inputs.flatMap((input) => [...(freeColumns.get(input) ?? [])])]));
  }
  return freeColumns.get(plan) as ReadonlySet<string>;
}

export const dependsOn = (plan: Plan, outerIds: readonly string[]): boolean =>
  outerIds.some((id) => freeColumnsOf(plan).has(id));
