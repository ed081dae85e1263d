import { TildemlError } from "@tildeml/core";
import type { Call, SortKey } from "../expression/tree";

/** What a call may have besides its arguments. */
export type Clause = "distinct" | "filter" | "ignoreNulls" | "withinGroup";

const PLACES: readonly (readonly [Clause, string])[] = [
  ["distinct", "DISTINCT belongs in an aggregate"],
  ["filter", "FILTER belongs in an aggregate"],
  ["ignoreNulls", "IGNORE NULLS belongs in first, last, any_value, lag, lead or nth_value"],
  ["withinGroup", "WITHIN GROUP belongs in percentile_cont, percentile_disc, mode or listagg"],
];

/** Refuses the clauses that a function would otherwise pass over. */
export function checkClauses(node: Call, allowed: readonly Clause[]): void {
  for (const [clause, place] of PLACES) {
    if (!node[clause] || allowed.includes(clause)) continue;
    throw new TildemlError("INVALID_EXPRESSION", `${place}, not in ${node.name}.`);
  }
}

/** The key of a WITHIN GROUP that must have just one. `example` is a call of the function, for the message. */
export function onlySortKey({ name, withinGroup }: Call, example: string): SortKey {
  if (withinGroup?.length === 1) return withinGroup[0];
  const advice = `Write ${example} WITHIN GROUP (ORDER BY x).`;
  throw new TildemlError("INVALID_EXPRESSION", `${name} needs one column to work on. ${advice}`);
}
