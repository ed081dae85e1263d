// Huber's loss is convex in the coefficients and the scale together. Each round fits the coefficients at one scale,
// and the rounds look for the scale at which the clipped residuals, in its units, have a mean square of 1.
import { type Job, progress, withoutProgress } from "@tildeml/compute";
import { minimise, type Solution } from "../newton";
import type { Objective } from "../objective";
import { addScaled, clamp, difference } from "../vectors";
import type { LinearSettings } from "./types";

/** Below this share of the response's spread, rounding hides which rows are outliers, and the scale counts as 0. */
const LEAST_SCALE = 1e-9;
/** Newton's method needs a start with similar outliers, so the scale falls in stages: short ones, if it is a guess. */
const MAX_GUESSED_FALL = 10;
const MAX_FALL = 100;
const MAX_RISE = 1000;

interface Round {
  readonly scale: number;
  readonly parameters: Float64Array;
  /** The part of the mean square that comes from the rows that are not clipped. */
  readonly inliers: number;
  /** The mean square less 1. It falls as the scale grows, and is 0 at the optimum. */
  readonly excess: number;
}

/** While the same rows are outliers, the excess is a straight line in this. */
const precision = (scale: number): number => scale ** -2;

/** The scale at which a line through this round, with the given slope, has no excess. */
function scaleAtRoot({ scale, excess }: Round, slope: number): number {
  return Math.max(0, precision(scale) - excess / slope) ** -0.5;
}

/** A secant step, kept between the scales that are known to be too small and too large. */
function nextScale(rounds: readonly Round[]): number {
  const [last, before] = rounds;
  if (last.excess === 0) return last.scale;
  // The coefficients follow the scale, so the slope at fixed residuals is too steep, and its step is a safe one.
  const steepest = last.inliers / precision(last.scale);
  const secant = before ? (last.excess - before.excess) / (precision(last.scale) - precision(before.scale)) : steepest;
  const lowest = clamp(scaleAtRoot(last, steepest), last.scale / MAX_FALL, last.scale / MAX_GUESSED_FALL);
  const guess = clamp(scaleAtRoot(last, clamp(secant, 0, steepest)), lowest, last.scale * MAX_RISE);
  const tooSmall = rounds.find(({ excess }) => excess > 0)?.scale ?? 0;
  const tooLarge = rounds.find(({ excess }) => excess < 0)?.scale ?? Infinity;
  const isBetween = guess >= tooSmall && guess <= tooLarge;
  return Math.max(LEAST_SCALE, isBetween ? guess : Math.sqrt(tooSmall * tooLarge));
}

/** While the same rows are outliers, the parameters are a straight line in the scale. */
function parametersAt(scale: number, [last, before]: readonly Round[]): Float64Array {
  if (!before) return last.parameters;
  const length = clamp((scale - last.scale) / (last.scale - before.scale), -1, 1);
  return addScaled(last.parameters.slice(), length, difference(last.parameters, before.parameters));
}

/** `maxIter` limits the rounds, and also the steps in each. The solution's `iterations` are the rounds. */
export function* minimiseHuber(
  objective: Objective,
  { epsilon, maxIter, tol }: LinearSettings,
): Job<{ solution: Solution; scale: number }> {
  /** The latest comes first. */
  const rounds: Round[] = [];
  let scale = 1;
  let start: Float64Array = new Float64Array(objective.problem.size);
  for (let iterations = 1; ; iterations++) {
    yield progress("fitting", iterations - 1, maxIter || 1);
    objective.loss = { kind: "huber", epsilon, scale };
    // Residuals must be known to a share of the scale, however small that is beside the response.
    const search = { maxIter, tol: tol * Math.min(1, scale), mayDiverge: false, startIsClose: iterations > 1 };
    const solution = yield* withoutProgress(minimise(objective, start, search));
    if (maxIter === 0) return { solution, scale };
    const { parameters } = solution;
    const [inliers, outlierShare] = (yield* objective.evaluate(parameters)).extras;
    rounds.unshift({ scale, parameters, inliers, excess: inliers + epsilon * (epsilon * outlierShare) - 1 });
    const next = nextScale(rounds);
    const settled = Math.abs(next - scale) <= Math.max(tol, 1e-12) * scale;
    scale = settled && next === LEAST_SCALE ? 0 : next;
    start = parametersAt(scale, rounds);
    if (settled || iterations >= maxIter) {
      yield progress("fitting", maxIter, maxIter);
      const ending = settled ? solution.ending : "maxIter";
      const lastStep = settled || !rounds[1] ? solution.lastStep : difference(parameters, rounds[1].parameters);
      return {
        solution: { ...solution, parameters: settled ? start : parameters, ending, iterations, lastStep },
        scale,
      };
    }
  }
}
