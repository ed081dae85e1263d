// Decides from the response which rows can be used, and whether to classify.

import { formatCount, plural, quote, TildemlError } from "@tildeml/core";
import { fittedType } from "@tildeml/formula";
import { toTable } from "@tildeml/frame";
import type { DataFrame } from "@tildeml/tildeml";
import { type FitType, UsageError } from "./arguments";
import type { FormulaColumns } from "./formula-columns";

const MAX_NUMBERED_CLASSES = 10;
/** With fewer rows than this for each value, a few whole numbers are more likely amounts than classes. */
const MIN_ROWS_PER_NUMBERED_CLASS = 5;
const MAX_CLASSES = 500;

export interface Response {
  /** The rows that have a usable response. */
  readonly rows: DataFrame;
  /** The SQL condition that picked them, unless they are all the rows. */
  readonly condition?: string;
  /** The option for the fit, where its default would not do. */
  readonly type?: FitType;
  /** 0 for a regression, and for a computed response, whose values only the fit finds. */
  readonly classes: number;
  readonly notes: readonly string[];
}

const sqlName = (name: string): string => `\`${name.replaceAll("`", "``")}\``;

function usableRows(df: DataFrame, name: string): Pick<Response, "rows" | "condition" | "notes"> {
  const present = `${sqlName(name)} is not null`;
  const finite = `abs(${sqlName(name)}) < double('Infinity')`;
  const withValue = df.filter(present);
  const rows = toTable(df, false).typeOf(name) === "double" ? withValue.filter(finite) : withValue;
  const missing = df.count() - withValue.count();
  const infinite = withValue.count() - rows.count();
  const notes: string[] = [];
  if (missing > 0) notes.push(`Left out ${plural(missing, "row")} with no ${quote(name)}.`);
  if (infinite > 0) notes.push(`Left out ${plural(infinite, "row")} with an infinite ${quote(name)}.`);
  return { rows, notes, condition: infinite > 0 ? finite : missing > 0 ? present : undefined };
}

function looksLikeClasses(values: DataFrame, name: string, rows: number): boolean {
  const count = values.count();
  if (count > MAX_NUMBERED_CLASSES || (count > 2 && rows < count * MIN_ROWS_PER_NUMBERED_CLASS)) return false;
  return values.column(name).every((value) => Number.isInteger(Number(value)));
}

export function examineResponse(df: DataFrame, columns: FormulaColumns, asked: FitType | undefined): Response {
  if (columns.responseForm === "computed") return { rows: df, type: asked, classes: 0, notes: [] };
  const [name] = columns.response;
  const usable = usableRows(df, name);
  const columnType = fittedType(toTable(df, false), name);
  const hasLevels = columnType === "string" || columns.responseForm === "factor";
  if (asked === "regression" && hasLevels) {
    throw new UsageError(`--type regression needs numbers, but the response ${quote(name)} holds classes.`);
  }
  const isNumeric = !hasLevels && ["double", "integer", "long"].includes(columnType);
  // The fit refuses a date or a vector, and says what to do.
  const isRefused = !hasLevels && !isNumeric && columnType !== "boolean";
  if (asked === "regression" || isRefused) return { ...usable, type: asked, classes: 0 };

  const values = usable.rows.select(name).distinct();
  const classes = values.count();
  const guesses = isNumeric && asked === undefined;
  if (guesses && !looksLikeClasses(values, name, usable.rows.count())) return { ...usable, classes: 0 };
  if (classes > MAX_CLASSES) {
    const fault = `The response ${quote(name)} has ${formatCount(classes)} different values`;
    const remedy =
      columnType === "string" ? "make each of its cells a plain number" : "predict it with --type regression";
    const advice = `If it is an amount, ${remedy}.`;
    throw new TildemlError("LIMIT_EXCEEDED", `${fault}, past this command's ${MAX_CLASSES} classes. ${advice}`);
  }
  const guess = `${quote(name)} holds only ${plural(classes, "whole number")}, so it was classified.`;
  const notes = guesses ? [`${guess} To predict it as an amount, add --type regression.`] : [];
  return { ...usable, type: isNumeric ? "classification" : undefined, classes, notes: [...notes, ...usable.notes] };
}
