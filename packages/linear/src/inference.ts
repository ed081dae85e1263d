import { type Job, PAUSE } from "@tildeml/compute";
import { Cholesky } from "./cholesky";
import { sampleStep } from "./newton";
import type { Objective } from "./objective";
import type { Problem } from "./problem";
import { addScaled, dot } from "./vectors";

/** Inverting the Hessian takes cubic time, so above this many coefficients there are no standard errors. */
export const MAX_COEFFICIENTS_FOR_INFERENCE = 2000;
/** A combination of standardised features with less variance than this is zero but for rounding. */
const NO_VARIANCE = 5e-14;

/** Directions in one output's parameters that change no margin. */
export interface NullSpace {
  /** Orthonormal. */
  readonly basis: Float64Array[];
  /** Parameters whose removal leaves the rest independent. */
  readonly aliased: Set<number>;
  /** Coefficients that the data cannot tell apart. */
  readonly unidentified: Set<number>;
}

export const NO_NULL_SPACE: NullSpace = { basis: [], aliased: new Set(), unidentified: new Set() };

export function* findNullSpace(objective: Objective): Job<NullSpace> {
  const { problem } = objective;
  const { free } = problem;
  const step = sampleStep(objective);
  let factor = yield* Cholesky.of(yield* objective.hessian(step, true), free, 0, NO_VARIANCE);
  // Features that are independent in a sample of the rows are so in all of them, but not the other way round.
  if (factor.aliased.length > 0 && step > 1)
    factor = yield* Cholesky.of(yield* objective.hessian(1, true), free, 0, NO_VARIANCE);
  const basis = [] as Float64Array[];
  const unidentified = new Set<number>();
  for (const position of factor.aliased) {
    yield PAUSE;
    const vector = new Float64Array(problem.width);
    for (const [at, value] of factor.nullVector(position).entries()) {
      vector[free[at]] = value;
      if (Math.abs(value) > 1e-6) unidentified.add(free[at]);
    }
    if (problem.settings.intercept && Math.abs(problem.unscaled(vector)[0]) > 1e-6) unidentified.add(0);
    removeNullSpace(vector, basis);
    const length = Math.sqrt(dot(vector, vector));
    basis.push(vector.map((value) => value / length));
  }
  return { basis, aliased: new Set(factor.aliased.map((position) => free[position])), unidentified };
}

/** Replaces each output's parameters by those of smallest norm that give the same margins. */
export function removeNullSpace(parameters: Float64Array, basis: readonly Float64Array[]): void {
  for (const direction of basis) {
    for (let at = 0; at < parameters.length; at += direction.length) {
      const output = parameters.subarray(at, at + direction.length);
      addScaled(output, -dot(output, direction), direction);
    }
  }
}

/**
 * Wald standard errors from the Hessian of the mean loss, with weights as frequencies. A multinomial model's first
 * class is held at 0, which leaves the other classes' differences from it. `null` if the Hessian is singular.
 */
export function* standardErrors(
  problem: Problem,
  hessian: Float64Array,
  { aliased, unidentified }: NullSpace,
): Job<Float64Array | null> {
  const { width, outputs, toCoefficient, toIntercept, design } = problem;
  const kept = problem.free.filter((j) => !aliased.has(j));
  const first = problem.settings.multinomial ? 1 : 0;
  const chosen = Array.from({ length: outputs - first }, (_, k) => kept.map((j) => (first + k) * width + j)).flat();
  const factor = yield* Cholesky.of(hessian, chosen, 0, NO_VARIANCE / 10);
  if (factor.aliased.length > 0) return null;
  const errors = new Float64Array((outputs - first) * width).fill(NaN);
  for (const [position, i] of chosen.entries()) {
    const j = i % width;
    if (unidentified.has(j)) continue;
    yield PAUSE;
    // A coefficient is a combination a of the parameters, with the variance aᵀ H⁻¹ a = |L⁻¹ a|².
    const combination = new Float64Array(chosen.length);
    if (j === 0)
      combination.set(
        kept.map((other) => toIntercept[other]),
        position,
      );
    combination[position] = 1;
    factor.forward(combination);
    errors[i - first * width] = toCoefficient[j] * Math.sqrt(dot(combination, combination) / design.weight);
  }
  return errors;
}
