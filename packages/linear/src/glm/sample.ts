// A start for a long table, where passes over all rows are what takes the time. The optimum of a sample is near the
// table's. Its matrix is near the table's too, so further steps need only the score, which is much quicker to sum.
import { type Job, progress, withoutProgress } from "@tildeml/compute";
import type { Matrix } from "@tildeml/core";
import { designShape } from "../design";
import { addScaled, maxAbs } from "../vectors";
import { toFeatures } from "./coordinates";
import { iterate, type Problem, type Run, USUAL_MAX_ITER } from "./irls";
import { isLeastSquares } from "./passes";
import { penalisedScore, type System } from "./system";
import type { GlmSettings } from "./types";

/** A shorter table takes Spark's own steps, so that it takes as many. */
const MIN_ROWS = 200_000;
const MIN_SAMPLE_ROWS = 50_000;
/** Least squares needs no start, and takes a sample only to measure the features on. */
const ROWS_TO_MEASURE = 5000;
const SAMPLE_ROWS_PER_COLUMN = 1000;
const MAX_CONDITION = 1e7;
const MAX_SAMPLE_STEPS = 12;
const MAX_SCORE_STEPS = 10;
/** From within this many times `tol`, one step by the whole table's matrix is enough. */
const NEAR_TOL = 10;

/** The n for a sample of every nth tile, or 0 for no sample. It is odd, to miss repeating patterns in the rows. */
export function sampleStepFor(matrix: Matrix, settings: GlmSettings): number {
  if (matrix.rows < MIN_ROWS || settings.maxIter < USUAL_MAX_ITER) return 0;
  const toStartFrom = Math.max(MIN_SAMPLE_ROWS, SAMPLE_ROWS_PER_COLUMN * designShape(matrix).columns);
  const sampleRows = isLeastSquares(settings) ? ROWS_TO_MEASURE : toStartFrom;
  const step = Math.floor(matrix.rows / sampleRows) | 1;
  return step > 1 ? step : 0;
}

export interface SampleStart {
  readonly coefficients: Float64Array;
  readonly iterations: number;
  /** Σ w · x of each column, which the steps sum on their way. */
  readonly columnSums: Float64Array;
}

/** Steps by the sample's matrix until the next one would be nearly within `tol`. `null` if they do not get shorter. */
function* stepByScores(problem: Problem, system: System, start: Run): Job<SampleStart | null> {
  const { passes, target, unknowns, tol, maxIter } = problem;
  const coefficients = start.coefficients.slice();
  let lastGain = Infinity;
  let columnSums: Float64Array | undefined;
  for (let iterations = start.iterations + 1; ; iterations++) {
    yield progress("fitting", iterations - 1, maxIter);
    const { score, ...totals } = yield* passes.score(target, coefficients, {
      scoreOnly: true,
      sumsColumns: !columnSums,
    });
    columnSums ??= totals.columnSums;
    const { change, gain } = system.stepFor(penalisedScore(score, coefficients, unknowns, totals));
    if (Number.isNaN(totals.deviance) || !(gain < lastGain)) return null;
    const share = system.totals.workingWeight / totals.workingWeight;
    addScaled(coefficients, share, change);
    const rate = lastGain < Infinity ? Math.sqrt(gain / lastGain) : 1;
    const isNear = rate * share * maxAbs(toFeatures(passes.design, change)) < NEAR_TOL * tol && rate < 1;
    if (isNear || iterations === start.iterations + MAX_SCORE_STEPS) return { coefficients, iterations, columnSums };
    lastGain = gain;
  }
}

/** `null` unless the sample has a plain optimum, and columns that are clearly independent. */
export function* startFromSample(problem: Problem, start: Float64Array): Job<SampleStart | null> {
  const onSample = { ...problem, passes: problem.passes.ofSample(), maxIter: MAX_SAMPLE_STEPS, tol: 1e-3 };
  const run = yield* withoutProgress(iterate(onSample, start, true));
  if (run?.ending !== "converged" || !run.last || run.last.system.condition() > MAX_CONDITION) return null;
  return yield* stepByScores(problem, run.last.system, run);
}
