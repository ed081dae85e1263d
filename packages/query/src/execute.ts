// From text to table: parse, resolve the names, improve the plan, and run it.
import { TildemlError, type Warning } from "@tildeml/core";
import { applyStep, atOneInstant, type Table } from "@tildeml/frame";
import { faultsIn } from "./fault";
import { Ids } from "./ids";
import { parseQuery } from "./parse";
import { freeColumnsOf } from "./plan/free-columns";
import type { Plan } from "./plan/plan";
import { prune } from "./plan/prune";
import { pushFilters } from "./plan/push-filters";
import { nodesOf } from "./plan/walk";
import { type Context, idsOf } from "./resolve/context";
import { Given } from "./resolve/given";
import { resolveQuery } from "./resolve/query";
import { distinctNames } from "./resolve/result-names";
import { Runner } from "./run/run";

type Named = Readonly<Record<string, unknown>>;

interface Result {
  readonly table: Table;
  readonly warnings: readonly Warning[];
}

const isRowFault = (error: unknown): boolean => error instanceof TildemlError && error.code === "INVALID_DATA";

/** How many things in these nodes could have a fault of types or arguments. */
function countComputations(nodes: readonly Plan[]): number {
  const countIn = ({ kind, exprs, columns }: Plan): number =>
    kind === "union" || kind === "except" || kind === "intersect"
      ? columns.length
      : exprs.filter((expr) => expr.kind !== "column").length;
  return nodes.reduce((sum, node) => sum + countIn(node), 0);
}

/**
 * A filter that runs early may fail on a row that a join or an earlier condition would have dropped. That is rare, so
 * every filter goes early at first, and only after a failure do those that compute something stay where they were.
 */
function runImproved(plan: Plan, runner: Runner): Table {
  try {
    return runner.run(pushFilters(plan, false));
  } catch (error) {
    if (!isRowFault(error)) throw error;
    try {
      return runner.run(pushFilters(plan, true));
    } catch (second) {
      throw isRowFault(second) ? second : error;
    }
  }
}

function compileAndRun(text: string, tables: Named, parameters: Named, apply: typeof applyStep): Result {
  const fault = faultsIn(text);
  const given = new Given(tables, parameters, fault);
  const context: Context = { ids: new Ids(), fault, given, defined: [], nesting: { depth: 0 }, resolveQuery };
  const query = parseQuery(text, (parameter, at) => given.name(parameter, at));
  const { plan, fields } = resolveQuery(query, context);
  given.refuseUnusedParameters();

  const runner = new Runner(apply, fault);
  const written = nodesOf([plan, ...context.defined.filter((table) => freeColumnsOf(table).size === 0)]);
  const pruned = prune(plan);
  if (countComputations(nodesOf([pruned])) < countComputations(written)) runner.check(written);

  const { names, warnings } = distinctNames(fields.map(({ name }) => name));
  return { table: runImproved(pruned, runner).pick(idsOf(fields), names), warnings };
}

/** A query's result. Tests give an `apply` of their own, to see the steps. */
export function execute(text: string, tables: Named, parameters: Named, apply = applyStep): Result {
  return atOneInstant(() => compileAndRun(text, tables, parameters, apply));
}
