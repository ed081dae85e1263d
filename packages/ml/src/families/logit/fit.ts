import type { Job } from "@tildeml/compute";
import { formatCount, plural, quoteList, type Warning } from "@tildeml/core";
import { describeFeatures, type Encoder, keepsLevels, termWidth } from "@tildeml/formula";
import { rowRange } from "@tildeml/frame";
import { fitLogistic, type LogitFit, type LogitSettings, MAX_COEFFICIENTS_FOR_INFERENCE } from "@tildeml/linear";
import type { FitPlan, FitResult } from "../../contract/family";
import type { TrainingSet } from "../../training-set";
import type { CheckedLogitOptions } from "./options";
import type { LogitParts } from "./scoring";
import { logitSettings } from "./settings";

export function* fitLogit(
  plan: FitPlan<CheckedLogitOptions>,
  set: TrainingSet,
  threads: number | undefined,
): Job<FitResult<CheckedLogitOptions, LogitParts>> {
  const { classes, encoder } = plan;
  const settings = logitSettings(plan);
  const fit = yield* fitLogistic({ ...set, classes }, settings, threads);
  const { coefficients, iterations, deviance, nullDeviance, standardErrors } = fit;
  const warnings = diagnose(fit, settings, encoder);
  if (fit.nullDeviance === 0 && classes > 1)
    warnings.push({ code: "ONE_CLASS", message: "Only one class has any weight, so the model always predicts it." });
  const statistics = {
    iterations,
    deviance,
    nullDeviance,
    standardErrors,
    featureMeans: fit.featureMeans,
    converged: fit.ending === "converged",
    aic: deviance + 2 * fit.degreesOfFreedom,
    whyNoErrors: whyNoErrors(fit, settings),
  };
  const { multinomial, intercept } = settings;
  return { parts: { classes, multinomial, intercept, coefficients, statistics }, warnings };
}

export function stoppedAtMaxIter(iterations: number): Warning {
  const message = `The fit stopped at maxIter (${iterations}) before it converged. Raise maxIter, or set regParam.`;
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

function diagnose(
  { ending, iterations, constant, collinear, diverging, coefficients }: LogitFit,
  settings: LogitSettings,
  encoder: Encoder,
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
  } else if (interactsLevels && settings.regParam === 0 && coefficients.length > MAX_COEFFICIENTS_FOR_INFERENCE) {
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
  if (ending === "maxIter") warnings.push(stoppedAtMaxIter(iterations));
  if (ending === "stalled") {
    warn(
      "NOT_CONVERGED",
      `The fit could get no further after ${plural(iterations, "iteration")}, short of the optimum. Set a small regParam.`,
    );
  }
  return warnings;
}

function whyNoErrors(
  { standardErrors, ending, coefficients, nullDeviance, constant, collinear }: LogitFit,
  { regParam, bounds }: LogitSettings,
): string | null {
  if (standardErrors)
    return constant.length + collinear.length > 0 ? "constant and collinear features have none" : null;
  if (regParam > 0) return "the fit is penalised (regParam is above 0), which biases the estimates";
  if (bounds) return "the fit has bounds";
  if (nullDeviance === 0) return "the response has only one class";
  if (ending !== "converged")
    return ending === "separated" ? "separation leaves no finite optimum" : "the fit did not converge";
  if (coefficients.length > MAX_COEFFICIENTS_FOR_INFERENCE)
    return `the model has more than ${formatCount(MAX_COEFFICIENTS_FOR_INFERENCE)} coefficients`;
  return "the information matrix is singular";
}
