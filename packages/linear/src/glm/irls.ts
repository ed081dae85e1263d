// Iteratively reweighted least squares. Each step solves for the change in the coefficients, and so also corrects the
// rounding errors of the one before.
import { type Job, progress } from "@tildeml/compute";
import type { Design } from "../design";
import type { StopReason } from "../types";
import { addScaled, maxAbs } from "../vectors";
import { toFeatures } from "./coordinates";
import type { Passes, Target, Totals } from "./passes";
import { prefersQuickQr } from "./structure";
import { type Linearised, linearise, type Method, type Solved, type System, type Unknowns } from "./system";

/** Plain steps are given up once the deviance has risen this often. One overshoot is normal. */
const MAX_RISES = 4;
const MAX_HALVINGS = 40;
/** Under separation, steps gain less than this share of the null deviance, and yet do not get shorter. */
const FLAT_SHARE = 1e-6;
/** After this many such steps, even by the measure of a single row, the sums have no digits left. */
const MAX_FLAT_STEPS = 20;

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

/** For each feature, the most that its part of a change moves any row's linear predictor. */
export function movesOf(design: Design, change: Float64Array): Float64Array {
  return Float64Array.from(design.column, (own, j) => Math.abs(change[own]) * design.maxAbs[j]);
}

/** Watches for steps that go on moving the linear predictors, towards means of 0 or 1, while they gain nothing. */
class SeparationWatch {
  /** The run of such steps so far, and its length by the stricter measure of a single row. */
  private flatSteps = 0;
  private flatStepsByRow = 0;
  private lastMove = Infinity;

  constructor(private readonly problem: Problem) {}

  /** True if the run ended before it could converge. */
  get isLikely(): boolean {
    return this.flatSteps >= 3;
  }

  get isCertain(): boolean {
    return this.flatStepsByRow >= 3;
  }

  get isExhausted(): boolean {
    return this.flatStepsByRow >= MAX_FLAT_STEPS;
  }

  see({ change, gain }: Solved): void {
    const { passes, target, devianceScale } = this.problem;
    const move = Math.max(Math.abs(change[0]), maxAbs(movesOf(passes.design, change)));
    // Only these links reach the end of the range at an infinite linear predictor.
    const canDiverge = typeof target.link === "string" || target.link <= 0;
    const isFlat = canDiverge && move > 0.01 && move > 0.8 * this.lastMove && gain < FLAT_SHARE * devianceScale;
    const isFlatByRow = isFlat && gain < (FLAT_SHARE * devianceScale) / passes.design.rows;
    this.flatSteps = isFlat ? this.flatSteps + 1 : 0;
    this.flatStepsByRow = isFlatByRow || this.isCertain ? this.flatStepsByRow + 1 : 0;
    this.lastMove = move;
  }
}

/** Whether a step made the deviance and the penalty worse by more than rounding, or left the range. */
function isWorse({ ridge }: Unknowns, system: System, from: Float64Array, to: Float64Array, after: Totals): boolean {
  const { deviance, workingWeight } = system.totals;
  const penaltyChange = ridge.reduce((sum, own, column) => sum + own * (to[column] ** 2 - from[column] ** 2), 0);
  const noise = system.noise(from);
  const rounding = 1e-11 * deviance + 2 * Math.sqrt(noise * deviance) + noise;
  return !(after.deviance + workingWeight * penaltyChange <= deviance + rounding);
}

/**
 * Spark stops when no coefficient moves by `tol`. The deviance must have settled too, since tiny coefficients pass that
 * test at once, and huge ones may never pass it for their rounding errors.
 */
function hasConverged(
  { passes, tol, devianceScale }: Problem,
  from: Float64Array,
  { change, gain, system }: Solved,
): boolean {
  if (gain <= system.noise(from)) return true;
  const hasSettled = gain <= tol * (system.totals.deviance + 1e-12 * devianceScale);
  return hasSettled && maxAbs(toFeatures(passes.design, change)) < tol;
}

/**
 * Iterates from `start`. Plain steps are Spark's. With `halving`, a step that does harm is shortened, as in R.
 * Gives `null` if the start is out of range, or if plain steps run away.
 */
export function* iterate(problem: Problem, start: Float64Array, halving: boolean): Job<Run | null> {
  const { passes, target, unknowns, maxIter } = problem;
  const watch = new SeparationWatch(problem);
  let { method } = problem;
  let coefficients = start;
  let last: Solved | null = null;
  let rises = 0;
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
    if (system.factor.aliased.length > 0) return halving || watch.isLikely ? end("stalled", iteration - 1) : null;
    last = solved;
    watch.see(solved);
    const from = coefficients;
    coefficients = addScaled(from.slice(), 1, change);
    const converged = hasConverged(problem, from, solved);
    if (converged && !halving) return end("converged", iteration);

    here = yield* linearise(method, passes, target, coefficients);
    for (let length = 0.5; isWorse(unknowns, system, from, coefficients, here.totals); length /= 2) {
      if (!halving) {
        if (++rises === MAX_RISES || Number.isNaN(here.totals.deviance)) return null;
        break;
      }
      if (converged || length < 2 ** -MAX_HALVINGS) {
        coefficients = from;
        return end(converged ? "converged" : "stalled", iteration);
      }
      coefficients = addScaled(from.slice(), length, change);
      here = yield* linearise(method, passes, target, coefficients);
    }
    if (converged || watch.isExhausted) return end("converged", iteration);
  }
  return end("maxIter", maxIter);
}
