// From a loaded design to the optimum: one solve for least squares, and else Spark's iterations, with R's in reserve.
import type { Job } from "@tildeml/compute";
import type { Design } from "../design";
import { addScaled } from "../vectors";
import { hasConverged, iterate, type Problem, type Run, USUAL_MAX_ITER } from "./irls";
import { type Fitted, isLeastSquares, leastSquares, type Passes, type Target } from "./passes";
import { startFromSample } from "./sample";
import { largestMove } from "./separation";
import { interceptOnly, labelMoments, plainStart, reweightedStart } from "./start";
import { findStructure, mayBeSingular, regularStructure, type SolvedStructure, type Structure } from "./structure";
import { type Linearised, linearise, penalisedScore, type Solved, type Unknowns } from "./system";
import type { GlmSettings } from "./types";

/** Cholesky's solution is refined on its own residuals while that gains more than this share of the deviance. */
const MIN_REFINING_GAIN = 1e-20;
const MAX_REFINEMENTS = 3;
const MAX_STEPS_AFTER_SAMPLE = 4;
/** The standard errors are those before the last step, so it may move no linear predictor by more than this. */
const MAX_LAST_MOVE = 1e-4;
/** A long table is read only once, unless that would multiply the rounding error by more than this. */
const MAX_LOSS_IN_ONE_PASS = 1e4;

export interface Optimum extends Run {
  readonly structure: Structure;
  /** The one that it is the optimum of. */
  readonly target: Target;
  readonly totals: Fitted;
  /** Whether no pass left the linear predictors. */
  readonly skipsPredictors?: boolean;
}

export interface Task {
  readonly passes: Passes;
  readonly target: Target;
  readonly settings: GlmSettings;
  readonly devianceScale: number;
  /** The address at which the rows' linear predictors are left. */
  readonly predictors: number;
  /** That of the null model. */
  readonly nullIntercept: number;
}

/** A penalty makes dependent columns solvable. `penalty` gives each feature's, for a unit of weight. */
function unknownsOf(design: Design, structure: Structure, penalty: ((feature: number) => number) | null): Unknowns {
  const ridge = new Float64Array(design.columns);
  if (!penalty) return { chosen: structure.independent, ridge };
  for (const [j, column] of design.column.entries()) ridge[column] = penalty(j);
  return { chosen: structure.free, ridge };
}

/** The ridge of Spark's linear regression: on standardised features, and divided by the response's deviation. */
function leastSquaresUnknowns(design: Design, structure: Structure, target: Target, regParam: number): Unknowns {
  if (regParam === 0) return unknownsOf(design, structure, null);
  const { mean, deviation } = labelMoments(target);
  const strength = (regParam * design.varianceDivisor) / design.weight / (deviation || Math.abs(mean) || 1);
  return unknownsOf(design, structure, (j) => strength * design.deviation[j] ** 2);
}

function* firstSolution({ first, solved, free }: SolvedStructure, unknowns: Unknowns, regParam: number): Job<Solved> {
  return regParam === 0 && unknowns.chosen.length === free.length ? solved : yield* first.solve(unknowns);
}

/** The totals after a step from the null model, if they follow from that pass alone without a loss of digits. */
function totalsAfter({ totals, columnSums }: Linearised, { gain, system }: Solved): Fitted | null {
  const deviance = totals.deviance - gain;
  const isAccurate = deviance > totals.deviance / MAX_LOSS_IN_ONE_PASS && system.condition() < MAX_LOSS_IN_ONE_PASS;
  return isAccurate && columnSums ? { ...totals, deviance, pearson: deviance, columnSums } : null;
}

function* solveLeastSquares({ passes, target, settings, predictors, nullIntercept }: Task): Job<Optimum> {
  const start = interceptOnly(passes.design, nullIntercept);
  const structure = yield* findStructure(passes, target, settings.intercept, start);
  const unknowns = leastSquaresUnknowns(passes.design, structure, target, settings.regParam);
  const last = yield* firstSolution(structure, unknowns, settings.regParam);
  const coefficients = addScaled(start.slice(), 1, last.change);
  const optimum = { coefficients, ending: "converged", iterations: 1, last, rose: false, structure, target } as const;
  const isLong = passes.design.keptStep > 0;
  const known = isLong && settings.regParam === 0 ? totalsAfter(structure.first, last) : null;
  if (known) return { ...optimum, totals: known, skipsPredictors: true };
  for (let round = 0; ; round++) {
    const totals = yield* passes.fitted(target, coefficients, predictors);
    if (structure.method === "qr" || round === MAX_REFINEMENTS) return { ...optimum, totals };
    const { change, gain } = last.system.stepFor(penalisedScore(totals.score, coefficients, unknowns, totals));
    addScaled(coefficients, 1, change);
    if (gain <= MIN_REFINING_GAIN * totals.deviance) return { ...optimum, totals };
  }
}

/** With shortened steps: from R's start, or where that is out of range, from the intercept alone. */
function* restart({ passes, target, nullIntercept }: Task, problem: Problem): Job<Run | null> {
  const zeros = new Float64Array(passes.design.columns);
  const first = yield* linearise(problem.method, passes, reweightedStart(target), zeros);
  const run = yield* iterate(problem, (yield* first.solve(problem.unknowns)).change, true);
  if (run && (run.ending === "converged" || run.ending === "separated")) return run;
  const other = yield* iterate(problem, interceptOnly(passes.design, nullIntercept), true);
  return yield* better(problem, run, other);
}

/** Of a run that did not converge and another: the second if it did, and else the one with the lower deviance. */
function* better({ passes, target }: Problem, first: Run | null, second: Run | null): Job<Run | null> {
  if (!first || !second) return first ?? second;
  if (second.ending === "converged") return second;
  const ofFirst = (yield* passes.score(target, first.coefficients)).deviance;
  const ofSecond = (yield* passes.score(target, second.coefficients)).deviance;
  return ofFirst <= ofSecond ? first : second;
}

function problemOf({ passes, target, settings, devianceScale }: Task, structure: Structure): Problem {
  const { design } = passes;
  const { regParam, maxIter, tol } = settings;
  const unknowns = unknownsOf(design, structure, regParam > 0 ? (j) => regParam * design.unit[j] ** 2 : null);
  return { passes, target, unknowns, method: structure.method, maxIter, tol, devianceScale };
}

/** A power link's linear predictor has the response's units, and so is judged against the null model's. */
function isSettled({ passes, settings: { link }, nullIntercept }: Task, { change }: Solved): boolean {
  const unit = typeof link === "number" && link !== 0 ? Math.abs(nullIntercept) || 1 : 1;
  return largestMove(passes.design, change) < MAX_LAST_MOVE * unit;
}

/** Under these two links a step is Newton's, and leaves about the square of its length. So a short one needs no check. */
function isLastNewtonStep({ passes, settings }: Task, { change, gain, system }: Solved): boolean {
  const { link, variance, regParam, tol } = settings;
  const isNewton = regParam === 0 && (link === "logit" || (link === 0 && variance === 1));
  const isShort = largestMove(passes.design, change) < Math.min(MAX_LAST_MOVE, Math.sqrt(tol));
  return isNewton && isShort && gain < system.totals.deviance / MAX_LOSS_IN_ONE_PASS;
}

/** `null` if anything is amiss, which the ordinary steps then meet and name. */
function* solveFromSample(task: Task): Job<Optimum | null> {
  const { passes, target, settings, predictors } = task;
  const structure = regularStructure(passes.design, settings.intercept);
  const problem = problemOf(task, structure);
  // A penalty would hide dependent columns.
  if (settings.regParam > 0) {
    const zeros = new Float64Array(passes.design.columns);
    const ofSample = yield* linearise("cholesky", passes.ofSample(), leastSquares(target), zeros);
    if (mayBeSingular((yield* ofSample.solve({ chosen: structure.free, ridge: zeros })).system)) return null;
  }
  const start = yield* startFromSample(problem, interceptOnly(passes.design, task.nullIntercept));
  if (!start) return null;
  const coefficients = start.coefficients.slice();
  for (let steps = 1; steps <= MAX_STEPS_AFTER_SAMPLE; steps++) {
    const last = yield* (yield* linearise("cholesky", passes, target, coefficients)).solve(problem.unknowns);
    const { system } = last;
    if (Number.isNaN(system.totals.deviance) || system.factor.aliased.length > 0) return null;
    addScaled(coefficients, 1, last.change);
    const iterations = start.iterations + steps;
    const optimum = { coefficients, ending: "converged", iterations, last, rose: false, structure, target } as const;
    if (isLastNewtonStep(task, last)) {
      const totals = { ...system.totals, deviance: system.totals.deviance - last.gain, columnSums: start.columnSums };
      return { ...optimum, totals, skipsPredictors: true };
    }
    // The pass that describes the fit also tells, by the same matrix, whether another step would be within `tol`.
    const totals = yield* passes.fitted(target, coefficients, predictors);
    const next = system.stepFor(penalisedScore(totals.score, coefficients, problem.unknowns, totals));
    if (Number.isNaN(totals.deviance)) return null;
    if (!hasConverged(problem, coefficients, { ...next, system })) continue;
    if (isSettled(task, last)) return { ...optimum, totals };
  }
  return null;
}

function* solveByIterating(task: Task): Job<Optimum | null> {
  const { passes, target, settings, predictors } = task;
  const { design } = passes;
  const { regParam } = settings;
  const start = plainStart(target);
  const structure = yield* findStructure(passes, start.target, settings.intercept, interceptOnly(design, 0));
  const first = yield* firstSolution(
    structure,
    leastSquaresUnknowns(design, structure, start.target, regParam),
    regParam,
  );
  const problem = problemOf(task, structure);

  let run = start.usable ? yield* iterate(problem, first.change, false) : null;
  let totals = run && (yield* passes.fitted(target, run.coefficients, predictors));
  if (totals && Number.isNaN(totals.deviance)) run = null;
  if (!run || !totals || (run.ending === "maxIter" && (run.rose || settings.maxIter >= USUAL_MAX_ITER))) {
    run = yield* better(problem, run, yield* restart(task, problem));
    if (!run) return null;
    totals = yield* passes.fitted(target, run.coefficients, predictors);
  }
  return { ...run, last: run.last ?? first, structure, target, totals };
}

/** The square root link has a mean for a negative linear predictor too. That is a last resort, as Spark allows it. */
function* solveWithEitherRoot(task: Task): Job<Optimum | null> {
  const positive = yield* solveByIterating(task);
  if (positive?.ending === "converged" || task.settings.maxIter < USUAL_MAX_ITER) return positive;
  const either = yield* solveByIterating({ ...task, target: { ...task.target, eitherRoot: true } });
  if (!positive || either?.ending === "converged") return either;
  // The linear predictors must be those of the answer.
  yield* task.passes.fitted(task.target, positive.coefficients, task.predictors);
  return positive;
}

/** `null` if no coefficients were found that keep every mean in range. */
export function* solve(task: Task): Job<Optimum | null> {
  if (isLeastSquares(task.target)) return yield* solveLeastSquares(task);
  const quick = task.passes.design.keptStep > 0 ? yield* solveFromSample(task) : null;
  return quick ?? (yield* task.target.link === 0.5 ? solveWithEitherRoot(task) : solveByIterating(task));
}
