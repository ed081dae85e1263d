import { type Job, type Plan, progress, threadsFor, withoutProgress, withWorkspace } from "@tildeml/compute";
import { plural, totalWidth } from "@tildeml/core";
import { KERNELS } from "../../generated/kernels";
import { type Design, designShape, TILE_ROWS } from "../design";
import { designBytes, loadDesign, removeShifts } from "../load-design";
import { margins } from "../margins";
import { indexesWhere } from "../vectors";
import { aicOf } from "./aic";
import { smallestEquivalent, toFeatures, uncertaintyOf } from "./coordinates";
import { fitNullModel } from "./null-model";
import { Passes, type Target } from "./passes";
import { sampleStepFor } from "./sample";
import { movesOf } from "./separation";
import { isLeastSquares, type Optimum, solve } from "./solve";
import { constantFeatures } from "./structure";
import type { GlmData, GlmFit, GlmSettings } from "./types";

/** Spark's limit too. Each step factors a matrix with this many rows and columns. */
export const MAX_GLM_FEATURES = 4096;

function plan({ matrix }: GlmData, keptStep: number, threads: number | undefined): Plan {
  const { dense, columns, entries } = designShape(matrix);
  return {
    what: `A regression on ${plural(matrix.rows, "row")} of ${plural(totalWidth(matrix.blocks), "feature")}`,
    advice: "Use fewer rows or features, or fit on a Spark cluster.",
    threads: threadsFor(4 * (matrix.rows * (dense + 20) + entries), threads),
    bytes: designBytes(matrix, keptStep) + 8 * matrix.rows + 8 * columns ** 2,
  };
}

/** The null deviance is no measure of a fit if it is infinite, or if all labels are the same. */
function isInformative(nullDeviance: number, labels: Float64Array): boolean {
  return nullDeviance < Infinity && labels.some((label) => label !== labels[0]);
}

function fastestMoving(design: Design, { last, ending }: Optimum): number[] {
  if (ending === "converged" || !last) return [];
  const moves = movesOf(design, last.change);
  const fastest = moves.reduce((max, move) => Math.max(max, move), 0.1 * Math.abs(last.change[0]));
  return indexesWhere(moves.length, (j) => moves[j] > 0.1 * fastest).sort((a, b) => moves[b] - moves[a]);
}

/** Fits a generalized linear model as Spark does, and as R does where Spark's steps run away. */
export function* fitGlm(data: GlmData, settings: GlmSettings, threads?: number): Job<GlmFit> {
  const { matrix, labels, weights, offsets } = data;
  const { variance, link, intercept, regParam } = settings;
  const target: Target = { labels, weights, offsets, variance, link };
  // The fit takes few passes over all rows, so it keeps at most a sample, and streams the rest.
  const keptStep = isLeastSquares(target) ? 0 : sampleStepFor(matrix, settings);
  return yield* withWorkspace(KERNELS, plan(data, keptStep, threads), function* (workspace) {
    const { intercept: nullIntercept, deviance: nullDeviance } = yield* workspace.temporarily(
      withoutProgress(fitNullModel(workspace, target, intercept)),
    );
    const design = yield* loadDesign(workspace, data, keptStep);
    if (!intercept) yield* removeShifts(workspace, design);
    const passes = new Passes(workspace, design);
    const predictors = workspace.array(Float64Array, design.tiles * TILE_ROWS);
    const devianceScale = isInformative(nullDeviance, labels) ? nullDeviance : design.weight;
    const optimum = yield* solve({
      passes,
      target,
      settings,
      devianceScale,
      nullIntercept,
      predictors: predictors.byteOffset,
    });
    const { structure, totals, ending, iterations, last } = optimum;
    const isPenalised = regParam > 0;
    const stored = isPenalised
      ? optimum.coefficients
      : yield* smallestEquivalent(passes, optimum.target, optimum.coefficients, structure);
    const coefficients = toFeatures(design, stored);
    const linearPredictors = predictors.slice(0, matrix.rows);
    const observations = weights ? weights.reduce((count, weight) => count + Number(weight > 0), 0) : matrix.rows;
    if (observations < matrix.rows) yield* scoreRowsWithoutWeight(data, coefficients, linearPredictors);
    const fitted = { deviance: totals.deviance, observations, rank: structure.independent.length, linearPredictors };
    const isRegular = last !== null && last.system.factor.aliased.length === 0;
    yield progress("fitting", settings.maxIter || 1, settings.maxIter || 1);
    return {
      ...fitted,
      coefficients,
      ending,
      iterations,
      nullDeviance,
      pearson: totals.pearson,
      aic: aicOf(data, settings, fitted),
      featureMeans: design.mean.map((mean, j) => (mean + design.shift[j]) / design.unit[j]),
      constant: constantFeatures(design, intercept),
      collinear: isPenalised
        ? []
        : indexesWhere(design.column.length, (j) => structure.dependent.has(design.column[j])),
      diverging: fastestMoving(design, optimum),
      uncertainty: isRegular ? yield* uncertaintyOf(design, last.system, structure, isPenalised) : null,
    };
  });
}

/** The kernels see such rows as zeros. */
function scoreRowsWithoutWeight(
  { matrix, weights, offsets }: GlmData,
  coefficients: Float64Array,
  out: Float64Array,
): Job<void> {
  return margins(coefficients, matrix, 1, (values, from) => {
    for (let row = from; row < from + values.length; row++)
      if (weights?.[row] === 0) out[row] = values[row - from] + (offsets ? offsets[row] : 0);
  });
}
