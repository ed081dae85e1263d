import { takeIndexes } from "@tildeml/core";
import { type Column, takeRows } from "../column";
import { checkArity, compute, rowsPassing } from "../expression/evaluate";
import type { Scope } from "../expression/scope";
import type { Call } from "../expression/tree";
import { combine, groupsOf, keyCodes } from "../keys/codes";
import type { Codes } from "../keys/pairs";
import { checkClauses } from "./clauses";
import { AGGREGATES } from "./functions";

const codesAt = ({ codes, size }: Codes, rows: Int32Array): Codes => ({ codes: takeIndexes(codes, rows), size });

/** One aggregate's value for each group. */
export function computeAggregate(scope: Scope, node: Call, groups: Codes): Column {
  if (node.filter) {
    // The arguments are computed only for the rows that pass, so that the filter can guard them.
    const passing = rowsPassing(scope, node.filter);
    return computeAggregate(scope.narrow(passing), { ...node, filter: undefined }, codesAt(groups, passing));
  }
  const [minArgs, maxArgs, run] = AGGREGATES.get(node.name) as NonNullable<ReturnType<typeof AGGREGATES.get>>;
  checkArity(node, minArgs, maxArgs);
  checkClauses(node, /^(first|last)/.test(node.name) ? ["distinct", "ignoreNulls"] : ["distinct"]);
  const everyRow = node.name === "count" && node.args.length === 1 && node.args[0].kind === "star" && !node.distinct;
  const args = everyRow ? [] : node.args.map((expr) => scope.broadcastArg(compute(scope, expr)));
  if (!node.distinct) return run({ scope, node, args, groups });
  const rows = groupsOf(args.reduce((codes, { column }) => combine(codes, keyCodes(column)), groups)).firsts;
  return run({
    scope: scope.narrow(rows),
    node,
    args: args.map((arg) => ({ ...arg, column: takeRows(arg.column, rows) })),
    groups: codesAt(groups, rows),
  });
}
