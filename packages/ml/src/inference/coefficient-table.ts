import type { Warning } from "@tildeml/core";
import { type Column, columnFromCells, DataFrame, Table } from "@tildeml/frame";
import { criticalValue, twoSidedP } from "@tildeml/linear";
import type { CoefficientOptions } from "../contract/capabilities";

export interface Estimate {
  readonly term: string;
  readonly estimate: number;
  /** With the dispersion in it. NaN if there is none. */
  readonly stdError: number;
}

export interface Estimates {
  readonly rows: readonly Estimate[];
  /** Of Student's t; infinite where the dispersion is fixed. */
  readonly degrees: number;
  /** Why some or all standard errors are missing, as the end of a sentence. */
  readonly whyNoErrors: string | null;
  /** Each row's class, if the classes have coefficients of their own. */
  readonly classColumn?: Column;
}

/** broom's table: `term`, `estimate`, `stdError`, `statistic` and `pValue`, with Wald's tests and intervals. */
export function coefficientTable(
  { rows, degrees, whyNoErrors, classColumn }: Estimates,
  { level, exponentiate = false }: CoefficientOptions = {},
): DataFrame {
  const numbers = (of: (row: Estimate) => number): Column => ({ type: "double", values: Float64Array.from(rows, of) });
  const scaled = (value: number): number => (exponentiate ? Math.exp(value) : value);
  const terms = rows.map(({ term }) => term);
  const columns: Record<string, Column> = {
    ...(classColumn && { class: classColumn }),
    term: columnFromCells("term", terms, "string"),
    estimate: numbers(({ estimate }) => scaled(estimate)),
    stdError: numbers(({ stdError }) => stdError),
    statistic: numbers(({ estimate, stdError }) => estimate / stdError),
    pValue: numbers(({ estimate, stdError }) => twoSidedP(estimate / stdError, degrees)),
  };
  if (level !== undefined) {
    const reach = criticalValue(level, degrees);
    columns.confLow = numbers(({ estimate, stdError }) => scaled(estimate - reach * stdError));
    columns.confHigh = numbers(({ estimate, stdError }) => scaled(estimate + reach * stdError));
  }
  const warnings: Warning[] = whyNoErrors
    ? [{ code: "NO_STANDARD_ERRORS", message: `Standard errors are missing: ${whyNoErrors}.` }]
    : [];
  return new DataFrame(Table.of(Object.keys(columns), Object.values(columns), rows.length), Object.freeze(warnings));
}
