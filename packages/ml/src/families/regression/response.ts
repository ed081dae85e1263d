// What each family takes as its response.
import { plural, quote, quoteList, TildemlError } from "@tildeml/core";
import { UNKNOWN_LEVEL } from "@tildeml/formula";
import type { Variance } from "@tildeml/linear";
import { classNames } from "../../classes";
import type { FitPlan } from "../../contract/family";
import type { TrainingSet } from "../../training-set";
import type { FamilyName } from "./options";

const MIN_RESPONSE_SIZE = 1e-12;

/** Spark would fit the indexes of any levels, which mean nothing unless there are two. */
export function checkResponseType({ caller, encoder, labelLevels }: FitPlan, family: FamilyName): void {
  const { response, trials } = encoder;
  const refuse = (fault: string): TildemlError => new TildemlError("TYPE_MISMATCH", `${caller}: ${fault}.`);
  const name = quote(response?.name);
  if (trials && family !== "binomial")
    throw refuse(`the response ${name} counts successes and failures, which needs glm with family: "binomial"`);
  const names =
    response?.kind === "factor"
      ? classNames(encoder, response.levels.length)
      : labelLevels?.filter((level) => level !== UNKNOWN_LEVEL);
  if (!names) return;
  const count = names.length;
  if (family === "binomial" && count === 2) return;
  const levels = `${plural(count, "level")} (${quoteList(names)})`;
  if (family !== "binomial") {
    const classifier = count === 2 ? 'glm with family: "binomial", or logit' : "logit";
    const advice = `If they are amounts, cast the column to double; if classes, use ${classifier}`;
    throw refuse(`the response ${name} must be a number, but it has ${levels}. ${advice}`);
  }
  const fault = `family "binomial" needs a response with two levels, but ${name} has ${levels}`;
  throw refuse(count > 2 ? `${fault}. logit takes more` : fault);
}

/** The least and the greatest response that a distribution allows, and how to say so. */
export function responseRange(variance: Variance): { min: number; max: number; wording: string } {
  if (variance === "binomial") return { min: 0, max: 1, wording: "from 0 to 1" };
  if (variance >= 2) return { min: Number.MIN_VALUE, max: Infinity, wording: "above 0" };
  return { min: variance === 0 ? -Infinity : 0, max: Infinity, wording: "of at least 0" };
}

function firstOutside(labels: Float64Array, min: number, max: number): number {
  for (let row = 0; row < labels.length; row++) if (labels[row] < min || labels[row] > max) return row;
  return -1;
}

function isTooSmall(labels: Float64Array): boolean {
  return labels.every((label) => label < MIN_RESPONSE_SIZE) && labels.some((label) => label > 0);
}

function adviceFor(variance: Variance, value: number): string {
  if (variance === "binomial")
    return " For counts, write cbind(successes, failures) ~; for two other values, factor() around the response.";
  return value === 0 ? ' Family "tweedie" with a varPower between 1 and 2 allows zeros.' : "";
}

/** Refuses the first row whose response the distribution cannot give. */
export function checkResponseRange(
  { caller, encoder: { response }, labelLevels }: Pick<FitPlan, "caller" | "encoder" | "labelLevels">,
  { labels, kept }: Pick<TrainingSet, "labels" | "kept">,
  family: FamilyName,
  variance: Variance,
): void {
  if (variance === 0) return;
  const { min, max, wording } = responseRange(variance);
  const wrong = firstOutside(labels, min, max);
  const name = quote(response?.name);
  if (wrong < 0 && variance !== "binomial" && isTooSmall(labels)) {
    const fault = `${caller}: the response ${name} is below ${MIN_RESPONSE_SIZE} in every row`;
    throw new TildemlError("INVALID_DATA", `${fault}, and as in Spark no prediction is below 1e-16. Rescale it.`);
  }
  if (wrong < 0) return;
  const row = (kept?.[wrong] ?? wrong) + 1;
  // Only the level that `keep` adds is out of range.
  if (response?.kind === "factor" || labelLevels) {
    const advice = labelLevels ? "Drop such rows with dropna." : 'missingResponse: "skip" leaves such rows out.';
    throw new TildemlError("MISSING_VALUE", `${caller}: the response ${name} is missing in row ${row}. ${advice}`);
  }
  const subject = `family ${quote(family)}${family === "tweedie" ? ` with the variance power ${variance}` : ""}`;
  const fault = `${caller}: the response ${name} is ${labels[wrong]} in row ${row}, but ${subject} needs a number ${wording}.`;
  throw new TildemlError("INVALID_DATA", fault + adviceFor(variance, labels[wrong]));
}
