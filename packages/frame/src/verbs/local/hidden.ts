// A local frame's removed columns, which `filter` and `orderBy` can still use. Their rows are gathered only then.

import { isGenerator } from "../../arrays/generator-names";
import { resultNames } from "../../expression/names";
import { aliased, columnRef } from "../../expression/tree";
import { Table } from "../../table";
import { changesColumns, NO_REACH, picksRows, type Reach, reachAfter, resolveInReach } from "../reach";
import type { Step } from "../step";
import { runStep } from "./apply";

export interface Hidden {
  readonly reach: Reach;
  /** The columns that `reach` lists as hidden, at the frame's rows. */
  readonly table: Table;
}

export const NOTHING_HIDDEN: Hidden = { reach: NO_REACH, table: Table.of([], [], 0) };

/** The shown and the hidden columns, at the rows that `pickRows` takes of both. */
export function withRowsPicked(table: Table, hidden: Hidden, pickRows: (both: Table) => Table): [Table, Hidden] {
  const { reach } = hidden;
  if (reach.hidden.length === 0) return [pickRows(table), hidden];
  const both = pickRows(table.beside(hidden.table));
  return [both.pick(table.names), { reach, table: both.pick(reach.hidden) }];
}

/** What stays hidden once a frame that showed `table` has that `reach`. */
export function hiddenWithin(reach: Reach, table: Table, hidden: Hidden): Hidden {
  if (reach.hidden.length === 0) return { ...NOTHING_HIDDEN, reach };
  return { reach, table: table.beside(hidden.table).pick(reach.hidden) };
}

type Generating = Extract<Step<never>, { verb: "select" | "withColumn" }>;

function generates(step: Step<Table>): step is Generating {
  if (step.verb === "withColumn") return isGenerator(step.expr);
  return step.verb === "select" && step.exprs.some(isGenerator) && changesColumns(step);
}

/** A generator repeats rows, so the columns that will be hidden go through the step beside the others. */
function generateInReach(table: Table, hidden: Hidden, step: Generating): [Table, Hidden] {
  const names = step.verb === "select" ? step.exprs.flatMap(resultNames) : [...table.names, step.name];
  const { reach, table: carried } = hiddenWithin(reachAfter(hidden.reach, step, table.names, names), table, hidden);
  const passed = carried.names.map((name) => aliased(columnRef(name), name));
  const input = table.beside(carried.pick(carried.names.filter((name) => !table.has(name))));
  const both = runStep(input, step.verb === "select" ? { ...step, exprs: [...step.exprs, ...passed] } : step);
  const shown = both.names.filter((name) => !carried.has(name));
  return [both.pick(shown), { reach, table: both.pick(reach.hidden) }];
}

/** Carries out a step on a local frame. */
export function applyInReach(table: Table, hidden: Hidden, given: Step<Table>): [Table, Hidden] {
  const step = resolveInReach(given, table.names, hidden.reach, "other" in given ? given.other.names : []);
  if (picksRows(step)) return withRowsPicked(table, hidden, (both) => runStep(both, step));
  if (generates(step)) return generateInReach(table, hidden, step);
  const result = runStep(table, step);
  return [result, hiddenWithin(reachAfter(hidden.reach, step, table.names, result.names), table, hidden)];
}
