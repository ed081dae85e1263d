import type { Job } from "@tildeml/compute";
import { formatCount } from "@tildeml/core";
import { fitLogistic, type LogitFit, type LogitSettings, MAX_COEFFICIENTS_FOR_INFERENCE } from "@tildeml/linear";
import type { FitPlan, FitResult } from "../../contract/family";
import { linearWarnings } from "../../linear-warnings";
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
  const isUnchecked = settings.regParam === 0 && coefficients.length > MAX_COEFFICIENTS_FOR_INFERENCE;
  const warnings = linearWarnings(fit, encoder, isUnchecked);
  if (fit.nullDeviance === 0 && classes > 1)
    warnings.push({ code: "ONE_CLASS", message: "Only one class has any weight, so the model always predicts it." });
  const statistics = {
    iterations,
    deviance,
    nullDeviance,
    observations: set.weights?.reduce((count, weight) => count + Number(weight > 0), 0) ?? set.matrix.rows,
    standardErrors,
    featureMeans: fit.featureMeans,
    converged: fit.ending === "converged",
    aic: deviance + 2 * fit.degreesOfFreedom,
    whyNoErrors: whyNoErrors(fit, settings),
  };
  const { multinomial, intercept } = settings;
  return { parts: { classes, multinomial, intercept, coefficients, statistics }, warnings };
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
