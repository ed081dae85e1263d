// Whichever format stored data came from, this is where its parts must agree with each other.
import { formatCount, plural } from "@tildeml/core";
import { levelCount, offsetCount } from "@tildeml/formula";
import type { ModelScoring, RowScorer } from "../contract/scoring";
import { checkEncoder, vectorSizes } from "./encoder";
import { hasKind, isStoredModel, type StoredModel, type StoredPipeline } from "./stored";
import { damaged, MAX_PIPELINE_FEATURES } from "./values";

export function unequalFeatures(given: number, taken: number): Error {
  return damaged(`the formula gives ${plural(given, "feature")}, but the model takes ${taken}`);
}

function checkThresholds(thresholds: readonly number[], { classes, toProbabilities }: RowScorer): void {
  if (!toProbabilities || thresholds.length !== classes || !thresholds.every((one) => one >= 0 && one < Infinity))
    throw damaged("the thresholds are not one number of at least 0 for each class");
  if (classes === 0 || thresholds.filter((one) => one === 0).length > 1)
    throw damaged("the thresholds are none, or hold more than one 0");
}

/** Gives the scorer of a model that passes. */
export function checkModel(model: StoredModel, scoring: ModelScoring): RowScorer {
  const { encoder, spec, thresholds } = model;
  const { response, variables, handleInvalid } = encoder;
  scoring.check(model, checkEncoder(encoder));
  const scorer = scoring.scorer(model);
  const { task, classes } = scorer;
  if (!response && task !== "clustering") throw damaged("the model has no response");
  if (spec.formula === null && (variables.length - offsetCount(encoder) !== 1 || variables[0].kind !== "vector"))
    throw damaged("a model without a formula must read one vector");
  if (classes > 0 && response?.kind === "factor") {
    const labels = response.levels.length;
    if (classes < labels || classes > levelCount(response, handleInvalid))
      throw damaged(`the model has ${plural(classes, "class", "classes")}, but ${plural(labels, "label")}`);
  }
  if (thresholds) checkThresholds(thresholds, scorer);
  return scorer;
}

/**
 * Checks every encoder. To predict single rows each keeps an array of its features, so without this limit a short
 * document of many wide stages could claim any amount of memory.
 */
export function checkTotalFeatures({ stages }: StoredPipeline): void {
  let total = 0;
  for (const stage of stages) {
    if (!isStoredModel(stage) && !hasKind(stage, "rFormulaModel")) continue;
    total += Math.max(checkEncoder(stage.encoder), vectorSizes(stage.encoder));
  }
  if (total > MAX_PIPELINE_FEATURES)
    throw damaged(`the stages have more than ${formatCount(MAX_PIPELINE_FEATURES)} features in all`);
}

/** Checks that each formula gives as many features as the model after it takes. */
export function checkPipeline({ stages }: StoredPipeline): void {
  for (const [i, model] of stages.entries()) {
    const formula = stages[i - 1];
    if (!hasKind(formula, "rFormulaModel") || !isStoredModel(model)) continue;
    const given = checkEncoder(formula.encoder);
    const taken = checkEncoder(model.encoder) - offsetCount(model.encoder);
    if (formula.options.featuresCol === model.spec.options.featuresCol && given !== taken)
      throw unequalFeatures(given, taken);
  }
}
