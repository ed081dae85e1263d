// The errors for a row that a fitted formula refuses, whether it is in a table or stands alone.
import { quote, quoteList, TildemlError } from "@tildeml/core";
import { type Cell, columnsRead } from "@tildeml/frame";
import type { FactorVariable, Variable, VectorVariable } from "./encoder";

/** One row of the columns that a formula reads. */
export interface InputRow {
  /** Counted from 0. */
  readonly position: number;
  cell(name: string): unknown;
}

const SKIP_ADVICE = 'Fit with handleInvalid: "skip" to drop such rows';
const IMPUTE_ADVICE = '"impute" to use the median';
const KEEP_ADVICE = '"keep" to give them a level of their own';
const OTHER_ADVICE =
  'Trees also take such rows under preset: "accurate", and predict gives them null under keepRows: true.';

/** Says where a variable has no value; for a transform, from which inputs. */
export function missingText({ name, expr }: Variable, row: InputRow): string {
  if (expr.kind === "column") return `Column ${quote(name)} is missing in row ${row.position + 1}.`;
  const inputs = columnsRead(expr).map((input) => `${input} is ${quote(row.cell(input))}`);
  const where = inputs.length > 0 ? `, where ${inputs.join(" and ")}` : "";
  const isOutside = name.startsWith("cut(") && columnsRead(expr).every((input) => row.cell(input) !== null);
  const cause = isOutside ? " cut gives none outside its breaks, which may be -Inf and Inf." : "";
  return `${name} has no value in row ${row.position + 1}${where}.${cause}`;
}

export function missingValueError(variable: Variable, row: InputRow): TildemlError {
  const alternative = variable.kind === "factor" ? KEEP_ADVICE : IMPUTE_ADVICE;
  const advice = `${SKIP_ADVICE}, or ${alternative}, or fill them in with fillna. ${OTHER_ADVICE}`;
  return new TildemlError("MISSING_VALUE", `${missingText(variable, row)} ${advice}`);
}

/** An offset is never filled in, since it moves the prediction by its whole value. */
export function missingOffsetError(variable: Variable, row: InputRow): TildemlError {
  const { expr } = variable;
  const fault = missingText(expr.kind === "column" ? { ...variable, name: expr.name } : variable, row);
  const advice = `An offset is never imputed. ${SKIP_ADVICE}, or fill them in with fillna.`;
  return new TildemlError("MISSING_VALUE", `${fault} ${advice}`);
}

export function unseenLevelError({ name, levels }: FactorVariable, cell: Cell, row: number): TildemlError {
  const fault = `Column ${quote(name)} has ${quote(cell)} in row ${row + 1}, a level that the fit did not see`;
  const advice = `${SKIP_ADVICE}, or ${KEEP_ADVICE}. ${OTHER_ADVICE}`;
  return new TildemlError("UNSEEN_LEVEL", `${fault} (it saw ${quoteList(levels)}). ${advice}`);
}

export function vectorSizeError({ name, size }: VectorVariable, found: number): TildemlError {
  const fault = `Column ${quote(name)} has vectors of size ${found}, but the fit saw size ${size}.`;
  return new TildemlError("TYPE_MISMATCH", fault);
}
