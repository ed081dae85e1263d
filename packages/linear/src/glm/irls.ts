// Iteratively reweighted least squares. Each step solves for the change in the coefficients, and so also corrects the
// rounding errors of the one before.
import { type Job, progress } from "@tildeml/compute";
import type { StopReason } from "../types";
import { addScaled } from "../vectors";
import { toFeatures } from "./coordinates";
import type { Passes, Target, Totals } from "./passes";
import { SeparationWatch } from "./separation";
import { prefersQuickQr } from "./structure";
import { type Linearised, linearise, type Method, type Solved, type System, type Unknowns } from "./system";

/** Plain steps are given up once the deviance has risen this often. One overshoot is normal. */
const MAX_RISES = 4;
const MIN_STEP_LENGTH = 1e-12;
/** Rounding keeps a coefficient from settling to a smaller share of its size than this. */
const MIN_RELATIVE_CHANGE = 1e-11;
/** Spark's default. Whoever asks for fewer steps gets Spark's own, since the answer may then depend on them. */
export const USUAL_MAX_ITER = 25;

export interface Problem {
  readonly passes: Passes;
  readonly target: Target;
  readonly unknowns: Unknowns;
  readonly method: Method;
  readonly maxIter: number;
  readonly tol: number;
  /** About the null deviance, by which a gain counts as small. */
  readonly devianceScale: number;
}

export interface Run {
  readonly coefficients: Float64Array;
  readonly ending: StopReason;
  readonly iterations: number;
  /** Of the last step, if there was one. */
  readonly last: Solved | null;
  /** Whether some step made the deviance worse. */
  readonly rose: boolean;
}

/** How far a step lowered the deviance and the penalty, and the rounding error of that. NaN if it left the range. */
function progressOf(
  { ridge }: Unknowns,
  system: System,
  from: Float64Array,
  to: Float64Array,
  after: Totals,
): { fall: number; rounding: number } {
  const { deviance, workingWeight } = system.totals;
  const penaltyChange = ridge.reduce((sum, own, column) => sum + own * (to[column] ** 2 - from[column] ** 2), 0);
  const noise = system.noise(from);
  return {
    fall: deviance - after.deviance - workingWeight * penaltyChange,
    rounding: 1e-11 * deviance + 2 * Math.sqrt(noise * deviance) + noise,
  };
}

interface Move {
  readonly coefficients: Float64Array;
  readonly here: Linearised;
  readonly length: number;
}

/**
 * Shortens a step until it stays in range and gains a fair part of what it should. Near the optimum the gain is lost in
 * rounding, so there it keeps `lastLength`. `null` if no length will do.
 */
function* shortenedStep(
  problem: Problem,
  from: Float64Array,
  { change, gain, system }: Solved,
  lastLength: number,
): Job<Move | null> {
  const { passes, target, unknowns, method } = problem;
  const isMeasurable = gain > 10 * progressOf(unknowns, system, from, from, system.totals).rounding;
  for (let length = isMeasurable ? 1 : lastLength; length > MIN_STEP_LENGTH; ) {
    const coefficients = addScaled(from.slice(), length, change);
    const here = yield* linearise(method, passes, target, coefficients);
    const { fall, rounding } = progressOf(unknowns, system, from, coefficients, here.totals);
    if (fall + rounding >= 0.5 * length * gain) return { coefficients, here, length };
    // The minimum of the parabola with the slope at the start and this value, but no less than a quarter of the way.
    length *= Number.isNaN(fall) ? 0.5 : Math.max(0.25, (length * gain) / (2 * length * gain - fall));
  }
  return null;
}

/**
 * Spark stops when no coefficient moves by `tol`. The deviance must have settled too, since tiny coefficients pass that
 * test at once, and huge ones may never pass it for their rounding errors.
 */
export function hasConverged(
  { passes, tol, devianceScale }: Problem,
  from: Float64Array,
  { change, gain, system }: Solved,
): boolean {
  if (gain <= system.noise(from)) return true;
  const hasSettled = gain <= tol * (system.totals.deviance + 1e-12 * devianceScale);
  const sizes = toFeatures(passes.design, from);
  const isSmall = (move: number, j: number): boolean =>
    Math.abs(move) < Math.max(tol, MIN_RELATIVE_CHANGE * Math.abs(sizes[j]));
  return hasSettled && toFeatures(passes.design, change).every(isSmall);
}

/**
 * Iterates from `start`. Plain steps are Spark's. With `shortens`, a step that does harm is shortened, as in R.
 * Gives `null` if the start is out of range, or if plain steps run away.
 */
export function* iterate(problem: Problem, start: Float64Array, shortens: boolean): Job<Run | null> {
  const { passes, target, unknowns, maxIter } = problem;
  const watch = new SeparationWatch(passes.design, target.link, problem.devianceScale);
  let { method } = problem;
  let coefficients = start;
  let last: Solved | null = null;
  let rises = 0;
  let length = 1;
  const end = (ending: StopReason, iterations: number): Run => ({
    coefficients,
    ending: watch.isCertain || (ending !== "converged" && watch.isLikely) ? "separated" : ending,
    iterations,
    last,
    rose: rises > 0,
  });

  let here: Linearised = yield* linearise(method, passes, target, start);
  if (Number.isNaN(here.totals.deviance)) return null;
  for (let iteration = 1; iteration <= maxIter; iteration++) {
    yield progress("fitting", iteration - 1, maxIter);
    let solved: Solved = yield* here.solve(unknowns);
    if (method === "cholesky" && prefersQuickQr(passes.design, solved.system)) {
      method = "qr";
      solved = yield* (yield* linearise(method, passes, target, coefficients)).solve(unknowns);
    }
    const { system, change } = solved;
    // The working weights of some rows have vanished beside the others'.
    if (system.factor.aliased.length > 0) return shortens || watch.isLikely ? end("stalled", iteration - 1) : null;
    last = solved;
    watch.see(solved);
    const from = coefficients;
    coefficients = addScaled(from.slice(), 1, change);
    const converged = hasConverged(problem, from, solved) && !watch.isUndecided;
    if (shortens) {
      const move: Move | null = yield* shortenedStep({ ...problem, method }, from, solved, length);
      coefficients = move?.coefficients ?? from;
      if (converged || !move) return end(converged ? "converged" : "stalled", iteration);
      ({ here, length } = move);
    } else {
      if (converged) return end("converged", iteration);
      here = yield* linearise(method, passes, target, coefficients);
      const { fall, rounding } = progressOf(unknowns, system, from, coefficients, here.totals);
      if (Number.isNaN(fall) || (fall < -rounding && ++rises === MAX_RISES)) return null;
    }
    if (watch.isExhausted) return end("separated", iteration);
  }
  return end("maxIter", maxIter);
}
