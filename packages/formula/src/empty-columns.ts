// What a fit does about columns that have few values or none.
import type { Job } from "@tildeml/compute";
import { quote, quoteList, TildemlError, type Warning } from "@tildeml/core";
import { type Encoder, variablesOf } from "./encoder";
import { splitFill, withoutFills } from "./fills";
import { listLargestCounts, skippedWarning } from "./row-warnings";
import type { TrainingData } from "./training-data";
import type { Draft } from "./transforms";

export function noValuesError(name: string): TildemlError {
  const advice = "Leave it out of the formula, or fill in missing values with fillna.";
  return new TildemlError("MISSING_VALUE", `Column ${quote(name)} has no value at all. ${advice}`);
}

export function* rowsWithResponse({ name, expr }: Draft, data: TrainingData): Job<TrainingData> {
  const { rows, missing } = yield* data.countMissing([expr]);
  if (missing[0] < rows) return data.complete([expr]);
  throw new TildemlError(
    "MISSING_VALUE",
    `The response ${quote(name)} has no value at all, so there is nothing to fit.`,
  );
}

/** The warning for a fit that `used` only some of its rows. */
export function* skippedAtFitWarning(encoder: Encoder, data: TrainingData, used: number): Job<Warning> {
  const { rows, missing } = yield* data.countMissing(variablesOf(encoder).map(({ expr }) => expr));
  return skippedWarning(encoder, rows - used, rows, { missing: [...missing], unseen: missing.map(() => 0) });
}

/** The error for a fit in which `skip` leaves no row. It names the variables with the most missing values. */
export function* noRowLeftError(
  variables: readonly Pick<Draft, "name" | "expr">[],
  data: TrainingData,
): Job<TildemlError> {
  const names = variables.map(({ name }) => name);
  const { rows, missing } = yield* data.countMissing(variables.map(({ expr }) => expr));
  const empty = missing.indexOf(rows);
  const cause =
    empty >= 0
      ? `column ${quote(names[empty])} has no value at all`
      : `the emptiest are ${listLargestCounts(names, missing)}`;
  const advice = 'Leave the emptiest columns out of the formula, or fit with handleInvalid: "impute".';
  return new TildemlError("MISSING_VALUE", `Every row misses a value, so "skip" leaves none: ${cause}. ${advice}`);
}

/**
 * Leaves out the terms of any variable that has no value, since it has no median or levels and even its type is a guess.
 * `termVariables` lists each term's variables by position, and `gaps` those with some missing values.
 */
export function* withoutEmptyVariables(
  drafts: readonly Draft[],
  termVariables: readonly number[][],
  data: TrainingData,
  warnings: Warning[],
): Job<{ drafts: Draft[]; termVariables: number[][]; gaps: number[] }> {
  const { rows, missing } = yield* data.countMissing(drafts.map(({ expr }) => withoutFills(expr)));
  const isEmpty = (i: number): boolean => missing[i] === rows && !splitFill(drafts[i].expr);
  const empty = drafts.filter((_, i) => isEmpty(i)).map(({ name }) => name);
  if (empty.length > 0) {
    warnings.push({ code: "EMPTY_COLUMNS", message: `Left out for having no value at all: ${quoteList(empty)}.` });
  }
  const terms = termVariables.filter((term) => !term.some(isEmpty));
  const used = [...new Set(terms.flat())];
  const positions = new Map(used.map((old, position) => [old, position]));
  return {
    drafts: used.map((old) => drafts[old]),
    termVariables: terms.map((term) => term.map((old) => positions.get(old) as number)),
    gaps: used.flatMap((old, position) => (missing[old] > 0 ? [position] : [])),
  };
}
