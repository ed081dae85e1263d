// Minimises Newton's quadratic model together with the L1 penalty and the bounds, by an active-set method.
//
// While no parameter changes sign, the L1 penalty is linear and zero is just one more bound. So each round picks the
// parameters that may move and the interval of each, solves for them, and projects the answer into those intervals.
import type { Job } from "@tildeml/compute";
import type { Hessian } from "./hessian";
import type { Point } from "./objective";
import type { Constraints } from "./problem";
import { addScaled, clamp, difference, dot, indexesWhere } from "./vectors";

const MAX_ROUNDS = 100;

/** Where each parameter may go in one round, and the slope there: 0 if it is to stay. */
interface ActiveSet {
  readonly slope: Float64Array;
  readonly min: Float64Array;
  readonly max: Float64Array;
  readonly free: number[];
}

function activeSetAt(x: Float64Array, gradient: Float64Array, { l1, lower, upper }: Constraints): ActiveSet {
  const slope = new Float64Array(x.length);
  const min = lower.slice();
  const max = upper.slice();
  const free = indexesWhere(x.length, (i) => {
    const side = Math.sign(x[i] || -gradient[i]);
    const penalisedSlope = gradient[i] + side * l1[i];
    if (l1[i] > 0) (side > 0 ? min : max)[i] = 0;
    if ((x[i] <= min[i] && penalisedSlope >= 0) || (x[i] >= max[i] && penalisedSlope <= 0)) return false;
    slope[i] = penalisedSlope;
    return true;
  });
  return { slope, min, max, free };
}

interface Move {
  readonly to: Float64Array;
  readonly gradientChange: Float64Array;
}

/** Goes `length` along the direction, stopping each parameter at its limit, if that lowers the model. */
function* tryMove(
  x: Float64Array,
  direction: Float64Array,
  length: number,
  activeSet: ActiveSet,
  hessian: Hessian,
): Job<Move | null> {
  const to = x.map((value, i) => clamp(value + length * direction[i], activeSet.min[i], activeSet.max[i]));
  const step = difference(to, x);
  const linear = dot(activeSet.slope, step);
  if (!(linear < 0)) return null;
  const gradientChange = yield* hessian.times(step);
  return linear + dot(step, gradientChange) / 2 <= 0.01 * linear ? { to, gradientChange } : null;
}

function* moveWithinActiveSet(
  x: Float64Array,
  activeSet: ActiveSet,
  hessian: Hessian,
  accuracy: number,
): Job<Move | null> {
  const downhill = activeSet.slope.map((value) => -value);
  for (let { free } = activeSet; free.length > 0; ) {
    const direction = yield* hessian.solve(free, downhill, accuracy);
    const lengthToLimit = (i: number): number =>
      direction[i] === 0 ? Infinity : ((direction[i] > 0 ? activeSet.max : activeSet.min)[i] - x[i]) / direction[i];
    const unblocked = free.filter((i) => lengthToLimit(i) > 0);
    const nearest = unblocked.reduce((shortest, i) => Math.min(shortest, lengthToLimit(i)), 1);
    for (let length = 1; length === 1 || (length > nearest && length > 0.01); length /= 4) {
      const move = yield* tryMove(x, direction, length, activeSet, hessian);
      if (move) return move;
    }
    // Up to the first limit nothing is clamped, so the model must fall. The extra 1e-12 makes sure of reaching it.
    if (unblocked.length === free.length)
      return yield* tryMove(x, direction, nearest * (1 + 1e-12), activeSet, hessian);
    free = unblocked;
  }
  return null;
}

/** The model's minimum, and whether it was found to the relative `accuracy` or the rounds ran out first. */
export function* minimiseModel(
  point: Point,
  constraints: Constraints,
  hessian: Hessian,
  accuracy: number,
): Job<{ target: Float64Array; complete: boolean }> {
  const { l1, lower, upper } = constraints;
  const gradient = point.gradient.slice();
  let x = point.parameters;
  let activeSet = activeSetAt(x, gradient, constraints);
  if (x.every((_, i) => lower[i] === upper[i] || (l1[i] === 0 && lower[i] === -Infinity && upper[i] === Infinity))) {
    return { target: difference(x, yield* hessian.solve(activeSet.free, activeSet.slope, accuracy)), complete: true };
  }
  const enough = Math.max(1e-30, dot(activeSet.slope, activeSet.slope) * accuracy ** 2);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const move =
      dot(activeSet.slope, activeSet.slope) > enough
        ? yield* moveWithinActiveSet(x, activeSet, hessian, accuracy)
        : null;
    if (!move) return { target: x, complete: true };
    x = move.to;
    activeSet = activeSetAt(x, addScaled(gradient, 1, move.gradientChange), constraints);
  }
  return { target: x, complete: false };
}
