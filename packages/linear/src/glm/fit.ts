import {
  alignUp,
  type Job,
  type Plan,
  progress,
  runSync,
  threadsFor,
  withoutProgress,
  withWorkspace,
} from "@tildeml/compute";
import { plural, TildemlError, totalWidth } from "@tildeml/core";
import { KERNELS } from "../../generated/kernels";
import { removeShifts } from "../dense-design";
import { type Design, designShape, type LinearWorkspace, TILE_ROWS } from "../design";
import { fastestOf } from "../findings";
import { designBytes, loadDesign } from "../load-design";
import { linearPredictorsOf } from "../margins";
import { addScaled, indexesWhere } from "../vectors";
import { aicOf } from "./aic";
import { smallestEquivalent, toFeatures, uncertaintyOf } from "./coordinates";
import { fitNullModel } from "./null-model";
import { Passes, type Target } from "./passes";
import { sampleStepFor } from "./sample";
import { movesOf } from "./separation";
import { type Optimum, solve } from "./solve";
import { constantFeatures } from "./structure";
import type { GlmData, GlmFit, GlmSettings } from "./types";

/** Spark's limit too. Each step factors a matrix with this many rows and columns. */
export const MAX_GLM_FEATURES = 4096;

function plan({ matrix }: GlmData, keptStep: number, threads: number | undefined): Plan {
  const { dense, columns, entries } = designShape(matrix);
  return {
    what: `A regression on ${plural(matrix.rows, "row")} of ${plural(totalWidth(matrix.blocks), "feature")}`,
    advice: "Use fewer rows or features, or fit on a Spark cluster.",
    threads: threadsFor(4 * (matrix.rows * (dense + 20) + entries) + columns ** 3 / 6, threads),
    bytes: designBytes(matrix, keptStep) + 8 * matrix.rows + 8 * columns ** 2,
  };
}

/** The null deviance is no measure of a fit if it is infinite, or if all labels are the same. */
function isInformative(nullDeviance: number, labels: Float64Array): boolean {
  return nullDeviance < Infinity && labels.some((label) => label !== labels[0]);
}

function fastestMoving(design: Design, { last, ending }: Optimum): number[] {
  if (ending === "converged" || !last) return [];
  return fastestOf(movesOf(design, last.change), 0.1 * Math.abs(last.change[0]));
}

function hasFiniteSums({ last, totals }: Optimum): boolean {
  return Number.isFinite(totals.deviance) && (last?.system.lengths.every(Number.isFinite) ?? true);
}

interface Solution {
  readonly passes: Passes;
  readonly optimum: Optimum;
  readonly nullDeviance: number;
  readonly predictors: Float64Array;
}

function* loadAndSolve(
  workspace: LinearWorkspace,
  data: GlmData,
  settings: GlmSettings,
  keptStep: number,
): Job<Solution> {
  const { matrix, labels, weights, offsets } = data;
  const { variance, link, intercept, regParam } = settings;
  const target: Target = { labels, weights, offsets, variance, link };
  const nullModel = yield* workspace.temporarily(withoutProgress(fitNullModel(workspace, target, intercept)));
  const predictors = workspace.array(Float64Array, alignUp(matrix.rows, TILE_ROWS));
  // A ridge needs exact deviations. Otherwise estimates do, unless a value outside the sample overflows.
  for (let mayEstimate = regParam === 0; ; mayEstimate = false) {
    const design = yield* loadDesign(workspace, data, keptStep, mayEstimate);
    if (!intercept) yield* removeShifts(workspace, design);
    const passes = new Passes(workspace, design);
    const optimum = yield* solve({
      passes,
      target,
      settings,
      devianceScale: isInformative(nullModel.deviance, labels) ? nullModel.deviance : design.weight,
      nullIntercept: nullModel.intercept,
      predictors: predictors.byteOffset,
    });
    if (design.isEstimated && !(optimum && hasFiniteSums(optimum))) continue;
    if (optimum) return { passes, optimum, nullDeviance: nullModel.deviance, predictors };
    const fault = "The fit found no coefficients that keep every row's mean in its range.";
    throw new TildemlError("INVALID_DATA", `${fault} Use another link, such as "log", or add an intercept.`);
  }
}

function* describe(
  { passes, optimum, nullDeviance, predictors }: Solution,
  data: GlmData,
  settings: GlmSettings,
): Job<GlmFit> {
  const { design } = passes;
  const { column, shift, unit } = design;
  const { matrix, weights } = data;
  const { structure, target, totals, ending, iterations, last } = optimum;
  const isPenalised = settings.regParam > 0;
  const stored = isPenalised
    ? optimum.coefficients
    : yield* smallestEquivalent(passes, target, optimum.coefficients, structure);
  const coefficients = toFeatures(design, stored);
  const observations = weights ? weights.reduce((count, weight) => count + Number(weight > 0), 0) : matrix.rows;
  // The kernels see rows without weight as zeros.
  let linearPredictors: Float64Array | null =
    optimum.skipsPredictors || observations < matrix.rows ? null : predictors.slice(0, matrix.rows);
  const fitted = { deviance: totals.deviance, observations, rank: structure.independent.length };
  const aic = aicOf(data, settings, fitted, () => (linearPredictors ??= runSync(predictorsOf(data, coefficients), {})));
  const isRegular = last !== null && last.system.factor.aliased.length === 0;
  return {
    ...fitted,
    coefficients,
    ending,
    iterations,
    nullDeviance,
    pearson: totals.pearson,
    isExact: last !== null && totals.pearson <= last.system.noise(optimum.coefficients),
    aic,
    linearPredictors,
    featureMeans: Float64Array.from(column, (own, j) => (totals.columnSums[own] / design.weight + shift[j]) / unit[j]),
    constant: constantFeatures(design, settings.intercept),
    collinear: isPenalised ? [] : indexesWhere(column.length, (j) => structure.dependent.has(column[j])),
    diverging: fastestMoving(design, optimum),
    uncertainty: isRegular ? yield* uncertaintyOf(passes, last.system, structure, isPenalised) : null,
  };
}

/** Fits a generalized linear model as Spark does, and as R does where Spark's steps run away. */
export function fitGlm(data: GlmData, settings: GlmSettings, threads?: number): Job<GlmFit> {
  // The fit takes few passes over all rows, so it keeps at most a sample, and streams the rest.
  const keptStep = sampleStepFor(data.matrix, settings);
  return withWorkspace(KERNELS, plan(data, keptStep, threads), function* (workspace) {
    const fit = yield* describe(yield* loadAndSolve(workspace, data, settings, keptStep), data, settings);
    yield progress("fitting", settings.maxIter || 1, settings.maxIter || 1);
    return fit;
  });
}

function* predictorsOf({ matrix, offsets }: GlmData, coefficients: Float64Array): Job<Float64Array> {
  const values = yield* linearPredictorsOf(coefficients, matrix);
  return offsets ? addScaled(values, 1, offsets) : values;
}
