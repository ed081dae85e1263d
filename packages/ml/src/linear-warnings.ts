// What went wrong in the fit of a model with coefficients, in words that name the features.
import { plural, quoteList, type Warning } from "@tildeml/core";
import { describeFeatures, type Encoder, keepsLevels, termWidth } from "@tildeml/formula";
import { rowRange } from "@tildeml/frame";
import type { GlmFit } from "@tildeml/linear";

/** What every linear learner tells of how its fit ended. */
export type Diagnosis = Pick<GlmFit, "ending" | "iterations" | "constant" | "collinear" | "diverging">;

/** `moving` is a sentence that names the coefficients that had not settled, with a space before it. */
export function stoppedAtMaxIter(iterations: number, moving = ""): Warning {
  const message = `The fit stopped at maxIter (${iterations}) before it converged.${moving} Raise maxIter, or set regParam.`;
  return { code: "NOT_CONVERGED", message };
}

/** Rows that miss a text column are its baseline. If they are what is separated, all of its dummies diverge instead. */
function gapsAsCause(encoder: Encoder, diverging: readonly number[]): string[] {
  const features = new Set(diverging);
  let end = 0;
  const names = encoder.terms.flatMap((term) => {
    const dummies = rowRange(end, end + termWidth(encoder, term));
    end += dummies.length;
    const [position] = term.variables;
    const isCause = term.dropLast && encoder.gaps?.includes(position) && dummies.every((one) => features.has(one));
    return isCause ? [encoder.variables[position].name] : [];
  });
  if (names.length === 0) return [];
  return [
    `The cause may be the few rows that miss ${quoteList(names)}: without regParam, any missing or unseen level there gets a near-certain prediction.`,
  ];
}

/** `isUnchecked` says that the fit has no penalty, and too many features to look for collinear ones. */
export function linearWarnings(
  { ending, iterations, constant, collinear, diverging }: Diagnosis,
  encoder: Encoder,
  isUnchecked: boolean,
): Warning[] {
  const named = (features: number[]): string => {
    const { names } = describeFeatures(encoder);
    return quoteList(
      features.map((feature) => names[feature]),
      6,
    );
  };
  const warnings: Warning[] = [];
  const warn = (code: string, ...sentences: string[]): unknown => warnings.push({ code, message: sentences.join(" ") });
  if (ending === "separated") {
    warn(
      "SEPARATION",
      `Separation: ${diverging.length > 0 ? `${named(diverging)} can` : "the model can"} predict some rows perfectly, so there is no finite optimum.`,
      "The coefficients are where the fit stopped gaining, and their size means nothing. A small regParam gives an optimum.",
      ...gapsAsCause(encoder, diverging),
    );
  }
  const interactsLevels = encoder.terms.some(
    ({ variables }) => variables.length > 1 && variables.some((i) => encoder.variables[i].kind === "factor"),
  );
  const cause = interactsLevels ? ["An interaction keeps every level, as in Spark, which makes it so."] : [];
  if (collinear.length > 0) {
    if (keepsLevels(encoder.handleInvalid))
      cause.push(`With handleInvalid "${encoder.handleInvalid}", every seen level has a dummy, which makes it so.`);
    const effect =
      "Predictions are not affected, but these coefficients are only one of many optima. Drop a term, or set regParam.";
    warn("COLLINEAR", `The features ${named(collinear)} are collinear.`, ...cause, effect);
  } else if (interactsLevels && isUnchecked) {
    warn(
      "COLLINEAR",
      "Some features may be collinear, but there are too many to check.",
      ...cause,
      "Set regParam for one optimum.",
    );
  }
  if (constant.length > 0)
    warn(
      "CONSTANT_FEATURE",
      `A feature that is constant, or so but for rounding, gets the coefficient 0: ${named(constant)}.`,
    );
  const isMoving = ending !== "converged" && diverging.length > 0;
  const moving = isMoving ? ` The coefficients of ${named(diverging)} were still moving.` : "";
  if (ending === "maxIter") warnings.push(stoppedAtMaxIter(iterations, moving));
  if (ending === "stalled") {
    warn(
      "NOT_CONVERGED",
      `The fit could get no further after ${plural(iterations, "iteration")}, short of the optimum.${moving} Set a small regParam.`,
    );
  }
  return warnings;
}
