// What the families' rows for `glance`, and the table of `anova`, are made with.
import { type Column, Table } from "@tildeml/frame";

/** The columns that count something. */
const COUNTS: ReadonlySet<string> = new Set(["df", "dfNull", "dfResidual", "edf", "nobs"]);

/** Statistics by the name of their column. NaN is a missing cell. */
export type Statistics = Record<string, number>;

/** A table of rows that all have the same statistics. */
export function statisticsTable(rows: readonly Statistics[]): Table {
  const names = Object.keys(rows[0]);
  const columnOf = (name: string): Column => ({
    type: COUNTS.has(name) ? "integer" : "double",
    values: Float64Array.from(rows, (row) => row[name]),
  });
  return Table.of(names, names.map(columnOf), rows.length);
}

/** `logLik`, `aic` and `bic`, from the AIC and the number of parameters that it counts. */
export function informationCriteria(aic: number, parameters: number, observations: number): Statistics {
  return { logLik: parameters - aic / 2, aic, bic: aic + parameters * (Math.log(observations) - 2) };
}

/** Why `anova` cannot test a fit with a penalty. */
export const PENALISED = "it is penalised (regParam is above 0), so the fall in its deviance has no known distribution";
