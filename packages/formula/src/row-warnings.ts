// The warnings about new rows that are dropped, or kept with values that training did not have.
import { formatCount, plural, quote, type Warning } from "@tildeml/core";
import { type Encoder, variablesOf } from "./encoder";
import { offsetCount } from "./offsets";

/** For each variable: in how many rows it is missing, and how many have a level that the fit did not see. */
export interface InvalidCounts {
  readonly missing: number[];
  readonly unseen: number[];
}

const MAX_LISTED = 10;
const IMPUTE_ADVICE = ' With handleInvalid: "impute", a number would get its median.';

/** `"Cabin" (687 rows), "Age" (177 rows)`: the names with the largest counts. */
export function listLargestCounts(names: readonly string[], counts: readonly number[], maxListed = 3): string {
  const places = [...counts.keys()].filter((i) => counts[i] > 0).sort((a, b) => counts[b] - counts[a]);
  const shown = places.slice(0, maxListed).map((i) => `${quote(names[i])} (${plural(counts[i], "row")})`);
  return shown.join(", ") + (places.length > maxListed ? ` and ${formatCount(places.length - maxListed)} more` : "");
}

/** Whether the variable had missing values in training. Spark's models do not say, but only their factors can have had any. */
export function expectsGaps({ gaps, variables }: Encoder, position: number): boolean {
  return gaps ? gaps.includes(position) : variables[position].kind === "factor";
}

/** The warnings for rows that `keep` or `impute` let through. */
export function keptWarnings(encoder: Encoder, { missing, unseen }: InvalidCounts): Warning[] {
  const names = variablesOf(encoder).map(({ name }) => name);
  const firstOffset = encoder.variables.length - offsetCount(encoder);
  const unexpected = missing
    .slice(0, firstOffset)
    .map((count, i) => (count > 0 && !expectsGaps(encoder, i) ? count : 0));
  const inOffsets = missing.slice(firstOffset, encoder.variables.length);
  const warnings: Warning[] = [];
  if (unexpected.some(Boolean)) {
    const hasNumber = encoder.variables.some(({ kind }, i) => unexpected[i] > 0 && kind === "number");
    const effect =
      encoder.handleInvalid === "impute"
        ? "A number gets its training median, and text counts as an unknown level."
        : `The model never learnt what that means, so do not trust those rows.${hasNumber ? IMPUTE_ADVICE : ""}`;
    const message = `Values are missing where the fit saw no gaps: ${listLargestCounts(names, unexpected, MAX_LISTED)}. ${effect}`;
    warnings.push({ code: "NEW_GAPS", message });
  }
  if (inOffsets.some(Boolean)) {
    const list = listLargestCounts(names.slice(firstOffset), inOffsets, MAX_LISTED);
    const message = `Offsets are missing: ${list}. An offset is never imputed, so those rows get no prediction.`;
    warnings.push({ code: "NEW_GAPS", message });
  }
  if (unseen.some(Boolean)) {
    const message = `Levels that the fit did not see count as unknown: ${listLargestCounts(names, unseen, MAX_LISTED)}.`;
    warnings.push({ code: "UNSEEN_LEVELS", message });
  }
  return warnings;
}

/** The warning for `dropped` of a table's `rows`. `counts` are of the variables and then the response. */
export function skippedWarning(encoder: Encoder, dropped: number, rows: number, counts: InvalidCounts): Warning {
  const share = `${formatCount(dropped)} of ${plural(rows, "row")}`;
  const code = "ROWS_SKIPPED";
  if (encoder.handleInvalid !== "skip")
    return {
      code,
      message: `missingResponse "skip" dropped ${share} without a value of ${quote(encoder.response?.name)}.`,
    };
  const cause = counts.unseen.some(Boolean) ? "missing values or unseen levels" : "missing values";
  const names = variablesOf(encoder).map(({ name }) => name);
  const invalid = counts.missing.map((count, i) => count + counts.unseen[i]);
  return {
    code,
    message: `handleInvalid "skip" dropped ${share} with ${cause}, in ${listLargestCounts(names, invalid)}.`,
  };
}
