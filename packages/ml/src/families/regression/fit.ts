import type { Job } from "@tildeml/compute";
import { fitGlm, fitLinear, type GlmSettings, type LinearSettings, MAX_GLM_FEATURES } from "@tildeml/linear";
import type { FitPlan, FitResult } from "../../contract/family";
import { linearWarnings } from "../../linear-warnings";
import { checkSquaresFit, type TrainingSet } from "../../training-set";
import type { FittedParts } from "./model";
import { added, splitOffsets, withUnitCoefficients } from "./offsets";
import type { CheckedGlmOptions, CheckedLmOptions, FamilyName } from "./options";
import { checkResponseRange } from "./response";
import { estimatedFeatures, GAUSSIAN, glmSettings, hasFixedDispersion, lmSettings } from "./settings";
import { glmParts, linearStatistics } from "./statistics";
import { fittedRows, lazyRows } from "./training-rows";
import { countWarnings, fitWarnings, onlyLabel, perfectFitWarnings } from "./warnings";

type Fitted = Pick<FitResult<object, FittedParts>, "parts" | "warnings">;

function* fitByLikelihood(
  { encoder }: FitPlan,
  set: TrainingSet,
  settings: GlmSettings,
  family: FamilyName,
  threads: number | undefined,
): Job<Fitted> {
  const { labels, weights, trials = null } = set;
  const { matrix, offsets } = splitOffsets(encoder, set);
  const fit = yield* fitGlm({ matrix, labels, weights, offsets: offsets.sums, trials }, settings, threads);
  const { variance, link } = settings;
  if (variance === 0 && link === 1) checkSquaresFit(Math.sqrt(fit.nullDeviance), encoder.response?.name);
  const parts = glmParts(fit, settings, hasFixedDispersion(family), offsets);
  const training = fit.linearPredictors
    ? fittedRows(set, fit.linearPredictors)
    : yield* lazyRows(set, parts.coefficients);
  return {
    parts: { ...parts, training },
    warnings: [
      ...countWarnings(encoder, set, family),
      ...fitWarnings(fit, encoder, () => onlyLabel(set)),
      ...perfectFitWarnings(fit, encoder, family),
    ],
  };
}

/** An offset is taken from the response before the fit, and added to the predictions after it. */
function* fitByLoss(
  { encoder }: FitPlan,
  set: TrainingSet,
  settings: LinearSettings,
  threads: number | undefined,
): Job<Fitted> {
  const { matrix, offsets } = splitOffsets(encoder, set);
  const { sums } = offsets;
  const labels = sums ? added(set.labels, sums, -1) : set.labels;
  const fit = yield* fitLinear({ matrix, labels, weights: set.weights }, settings, threads);
  checkSquaresFit(Math.sqrt(fit.totalSquares), encoder.response?.name);
  const parts = {
    ...GAUSSIAN,
    intercept: settings.intercept,
    coefficients: withUnitCoefficients(fit.coefficients, offsets),
    scale: fit.scale,
    statistics: linearStatistics(fit, settings, offsets),
    training: fittedRows(set, sums ? added(fit.linearPredictors, sums) : fit.linearPredictors),
  };
  const isUnchecked = settings.regParam === 0 && estimatedFeatures(encoder) > MAX_GLM_FEATURES;
  return { parts, warnings: linearWarnings(fit, encoder, isUnchecked) };
}

export function fitGeneralized(
  plan: FitPlan<CheckedGlmOptions>,
  set: TrainingSet,
  threads: number | undefined,
): Job<Fitted> {
  const { family } = plan.spec.options;
  const settings = glmSettings(plan);
  checkResponseRange(plan, set, family, settings.variance);
  return fitByLikelihood(plan, set, settings, family, threads);
}

/** Plain least squares is a Gaussian `glm`, which gives it standard errors. */
export function fitLm(plan: FitPlan<CheckedLmOptions>, set: TrainingSet, threads: number | undefined): Job<Fitted> {
  const settings = lmSettings(plan);
  const { loss, regParam, intercept, maxIter, tol } = settings;
  if (loss === "huber" || regParam > 0 || estimatedFeatures(plan.encoder) > MAX_GLM_FEATURES)
    return fitByLoss(plan, set, settings, threads);
  return fitByLikelihood(plan, set, { ...GAUSSIAN, intercept, regParam, maxIter, tol }, "gaussian", threads);
}
