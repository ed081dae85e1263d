// Checks the columns that a formula includes, and finds those that a forest cannot learn from.

import { plural, quoteList } from "@tildeml/core";
import { fittedType } from "@tildeml/formula";
import { isDateOrTimestamp, toTable } from "@tildeml/frame";
import type { DataFrame } from "@tildeml/tildeml";
import type { FormulaColumns } from "./formula-columns";

export const MAX_NAMED_COLUMNS = 4;
/** Fewer values than this may all differ by chance. */
const MIN_IDENTIFIERS = 8;
const IDENTIFIER_SHARE = 0.8;
/** Whole numbers that all differ may be real measurements, so they count as identifiers only with a name like this. */
const IDENTIFIER_NAME = /(^|[\W_])(id|Id|ID|[Ii]ndex|[Rr]ow_?names?)$|[a-z](Id|ID)$|^(id|ID)[\W_]|^Unnamed: 0$/;

const REASONS = {
  identifier: "as identifiers, different in nearly every row",
  rowNames: "as row names",
  constant: "for having one value in all training rows",
  empty: "for having no value in the training rows",
  untyped: "for holding values of no single type",
};
type Reason = keyof typeof REASONS;

export interface Features {
  /** What to drop from the table, so that `.` does not take it. */
  readonly dropped: readonly string[];
  readonly notes: readonly string[];
}

function reasonInValues(name: string, values: readonly unknown[], present: readonly unknown[]): Reason | undefined {
  const distinct = new Set(present).size;
  if (distinct === 0) return "empty";
  // A column with one value is still informative if some rows are missing.
  if (distinct === 1 && present.length === values.length) return "constant";
  if (distinct < MIN_IDENTIFIERS) return undefined;
  if (typeof present[0] === "string") return distinct >= IDENTIFIER_SHARE * values.length ? "identifier" : undefined;
  const isNumbering = distinct === present.length && present.every((value) => Number.isInteger(Number(value)));
  return isNumbering && IDENTIFIER_NAME.test(name) ? "identifier" : undefined;
}

/** A column that the formula names is always kept. */
export function examineFeatures(train: DataFrame, { fromDot }: FormulaColumns): Features {
  const table = toTable(train, false);
  const withMissing: string[] = [];

  function reasonToLeaveOut(name: string): Reason | undefined {
    if (table.isUntyped(name)) return "untyped";
    if (table.isRowNames(name)) return "rowNames";
    const type = table.typeOf(name);
    // The fit leaves dates and arrays out of `.` and warns of that itself.
    if (isDateOrTimestamp(type) || type === "vector" || type === "array") return undefined;
    const values = train.column(name);
    const present = values.filter((value) => value !== null);
    const reason = reasonInValues(name, values, present);
    if (!reason && present.length < values.length) withMissing.push(name);
    return reason;
  }

  const reasons = fromDot.map(reasonToLeaveOut);
  const notes = Object.entries(REASONS).flatMap(([reason, why]) => {
    const names = fromDot.filter((_, i) => reasons[i] === reason);
    return names.length > 0 ? [`Left out ${why}: ${quoteList(names, MAX_NAMED_COLUMNS)}.`] : [];
  });
  if (withMissing.length > 0) {
    const names = quoteList(withMissing, MAX_NAMED_COLUMNS);
    notes.push(`Rows with missing values were kept. Those are in ${plural(withMissing.length, "column")}: ${names}.`);
  }
  // `.` passes over row names by itself.
  const dropped = fromDot.filter((_, i) => reasons[i] && reasons[i] !== "rowNames");
  return { dropped, notes };
}

/** About how many features the columns give: one each, or the length of a vector. */
export function countFeatures(df: DataFrame, { named, fromDot }: FormulaColumns): number {
  const table = toTable(df, false);
  const widthOf = (name: string): number => {
    if (fittedType(table, name) !== "vector") return 1;
    const [first] = df.select(name).dropna().limit(1).column(name);
    return Array.isArray(first) ? first.length : 1;
  };
  const usedByDot = fromDot.filter((name) => table.typeOf(name) !== "array");
  return [...named, ...usedByDot].reduce((sum, name) => sum + widthOf(name), 0);
}
