// What a glm notices of its response. linear-warnings.ts has what it notices of its features.
import { quote, type Warning } from "@tildeml/core";
import type { Encoder } from "@tildeml/formula";
import type { GlmFit } from "@tildeml/linear";
import { type Diagnosis, linearWarnings } from "../../linear-warnings";
import type { TrainingSet } from "../../training-set";
import type { FamilyName } from "./options";
import { hasFixedDispersion } from "./settings";

/** A share that was rounded for a file still stands for a whole count. */
export const MAX_COUNT_ERROR = 1e-3;

/** The first row in which the label, times the factor if there is one, is no whole number; or -1. */
function firstFraction(labels: Float64Array, factors: Float64Array | null): number {
  for (let row = 0; row < labels.length; row++) {
    const label = labels[row];
    const count = factors ? label * factors[row] : label;
    // A row of only successes may have any weight.
    if (Math.abs(count - Math.floor(count + 0.5)) > MAX_COUNT_ERROR && label !== 1) return row;
  }
  return -1;
}

/** These two families describe counts. They can fit other numbers, but then only their coefficients hold. */
export function countWarnings({ response }: Encoder, set: TrainingSet, family: FamilyName): Warning[] {
  if (family !== "poisson" && family !== "binomial") return [];
  const { labels, weights, trials, kept } = set;
  const isShare = family === "binomial";
  const wrong = firstFraction(labels, isShare ? (trials ?? weights) : null);
  if (wrong < 0) return [];
  const fault = `The response ${quote(response?.name)} is ${labels[wrong]} in row ${(kept?.[wrong] ?? wrong) + 1}`;
  const effect = "The AIC rounds such values, and the standard errors hold only for counts.";
  const message = isShare
    ? `${fault}, which is no whole number of successes. ${effect} Give each share's trials as weightCol, or write cbind(successes, failures) ~.`
    : `${fault}, which is no count. ${effect} Family "tweedie" with varPower: 1 gives the same coefficients for any amounts.`;
  return [{ code: "NOT_COUNTS", message }];
}

/** A dispersion that is estimated from rounding errors makes any coefficient look certain, even one of 1e-17. */
export function perfectFitWarnings(fit: GlmFit, { response }: Encoder, family: FamilyName): Warning[] {
  const hasTests = fit.ending === "converged" && fit.observations > fit.rank;
  if (!fit.isExact || !hasTests || hasFixedDispersion(family)) return [];
  const fault = `The model fits ${quote(response?.name)} exactly but for rounding, so its standard errors and p-values mean nothing.`;
  return [{ code: "PERFECT_FIT", message: `${fault} The response may be constant, or computed from the features.` }];
}

/** The label of every row that has weight, or `undefined` if they differ. */
export function onlyLabel({ labels, weights }: TrainingSet): number | undefined {
  const hasWeight = (row: number): boolean => !weights || weights[row] > 0;
  const first = labels.find((_, row) => hasWeight(row));
  return labels.every((label, row) => label === first || !hasWeight(row)) ? first : undefined;
}

/** If the response never varies, no feature is to blame for separation, and no penalty would end it. */
export function fitWarnings(fit: Diagnosis, encoder: Encoder, findOnlyLabel: () => number | undefined): Warning[] {
  const label = fit.ending === "separated" ? findOnlyLabel() : undefined;
  if (label === undefined) return linearWarnings(fit, encoder, false);
  const fault = `The response ${quote(encoder.response?.name)} is ${label} in every row that has weight, so there is no finite optimum.`;
  const message = `${fault} The model predicts nearly ${label}, and its coefficients mean nothing.`;
  return [{ code: "SEPARATION", message }, ...linearWarnings({ ...fit, ending: "converged" }, encoder, false)];
}
