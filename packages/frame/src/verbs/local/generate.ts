// A step that has generators is rewritten as steps that have none.
import { TildemlError } from "@tildeml/core";
import { generatedNames, isGenerator } from "../../arrays/generator-names";
import { runGenerator } from "../../arrays/generators";
import { resultName } from "../../expression/names";
import { Scope } from "../../expression/scope";
import { aliased, type Call, columnRef, type Expr, mapChildren, unaliased } from "../../expression/tree";
import type { Table } from "../../table";
import { computeWindows } from "../../windows/compute";
import type { AggregateStep } from "../step";
import { aggregate } from "./aggregate";

/** Result columns, and the table to compute them on. */
export interface Selection {
  readonly table: Table;
  readonly exprs: readonly Expr[];
}

function unusedName(wanted: string, isUsed: (name: string) => boolean): string {
  let name = wanted;
  while (isUsed(name)) name += " ";
  return name;
}

/**
 * Runs the generators among `outputs`, each on the rows that those before it gave. The table's rows are only listed
 * again, so a column that is not read is never gathered.
 */
export function generate(source: Table, outputs: readonly Expr[]): Selection {
  let table = source;
  const exprs = outputs.flatMap((output) => {
    if (!isGenerator(output)) return [output];
    const names = generatedNames(output);
    const windowed = computeWindows(table, [unaliased(output)]);
    const { rows, columns } = runGenerator(Scope.of(windowed.table), windowed.exprs[0] as Call);
    table = table.take(rows);
    return names.map((name, i) => {
      const held = unusedName(name, (other) => table.has(other));
      table = table.with(held, columns[i]);
      return aliased(columnRef(held), name);
    });
  });
  return { table, exprs };
}

/** As in `explode(collect_set(x))`: the generators' arguments are computed for each group, and the generators after. */
export function aggregateAndGenerate(table: Table, step: AggregateStep): Selection {
  if (step.pivot) {
    const advice = "Pivot first, and explode the resulting columns in select.";
    throw new TildemlError("INVALID_EXPRESSION", `A pivot's values cannot give several rows. ${advice}`);
  }
  const used = new Set([...step.keys, ...step.aggregates].map(resultName));
  const aggregates: Expr[] = [];
  const lift = (expr: Expr): Expr => {
    if (expr.kind === "literal") return expr;
    const name = unusedName(resultName(expr), (other) => used.has(other));
    used.add(name);
    aggregates.push(aliased(expr, name));
    return columnRef(name);
  };
  const outputs = step.aggregates.map((output) => {
    if (isGenerator(output)) return mapChildren(output, (call) => mapChildren(call, lift));
    aggregates.push(output);
    return columnRef(resultName(output));
  });
  const keys = step.keys.map((key) => columnRef(resultName(key)));
  return generate(aggregate(table, { ...step, aggregates }), [...keys, ...outputs]);
}
