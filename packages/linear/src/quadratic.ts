// Minimises Newton's quadratic model together with the L1 penalty and the bounds, by an active-set method.
//
// While no parameter changes sign, the L1 penalty is linear and zero is just one more bound. So each round picks the
// parameters that may move and the interval of each, solves for them, and projects the answer into those intervals.
import type { Job } from "@tildeml/compute";
import type { Curvature } from "./curvature";
import type { Point } from "./objective";
import type { Constraints } from "./problem";
import { addScaled, clamp, difference, dot, indexesWhere } from "./vectors";

const MAX_ROUNDS = 100;

/** Where each parameter may go in one round, and the slope there: 0 if it is to stay. */
interface Face {
  readonly slope: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly free: number[];
}

function faceAt(x: Float64Array, gradient: Float64Array, { l1, lower, upper }: Constraints): Face {
  const slope = new Float64Array(x.length);
  const least = lower.slice();
  const most = upper.slice();
  const free = indexesWhere(x.length, (i) => {
    const side = Math.sign(x[i] || -gradient[i]);
    const own = gradient[i] + side * l1[i];
    if (l1[i] > 0) (side > 0 ? least : most)[i] = 0;
    if ((x[i] <= least[i] && own >= 0) || (x[i] >= most[i] && own <= 0)) return false;
    slope[i] = own;
    return true;
  });
  return { slope, least, most, free };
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
  face: Face,
  curvature: Curvature,
): Job<Move | null> {
  const to = x.map((value, i) => clamp(value + length * direction[i], face.least[i], face.most[i]));
  const step = difference(to, x);
  const linear = dot(face.slope, step);
  if (!(linear < 0)) return null;
  const gradientChange = yield* curvature.times(step);
  return linear + dot(step, gradientChange) / 2 <= 0.01 * linear ? { to, gradientChange } : null;
}

function* moveOnFace(x: Float64Array, face: Face, curvature: Curvature, accuracy: number): Job<Move | null> {
  const downhill = face.slope.map((value) => -value);
  for (let { free } = face; free.length > 0; ) {
    const direction = yield* curvature.solve(free, downhill, accuracy);
    const room = (i: number): number =>
      direction[i] === 0 ? Infinity : ((direction[i] > 0 ? face.most : face.least)[i] - x[i]) / direction[i];
    const unblocked = free.filter((i) => room(i) > 0);
    const nearest = unblocked.reduce((least, i) => Math.min(least, room(i)), 1);
    for (let length = 1; length === 1 || (length > nearest && length > 0.01); length /= 4) {
      const move = yield* tryMove(x, direction, length, face, curvature);
      if (move) return move;
    }
    // Up to the first limit nothing is cut off, so the model must fall. A hair more lands exactly on that limit.
    if (unblocked.length === free.length) return yield* tryMove(x, direction, nearest * (1 + 1e-12), face, curvature);
    free = unblocked;
  }
  return null;
}

/** The model's minimum, and whether it was found to the relative `accuracy` or the rounds ran out first. */
export function* minimiseModel(
  point: Point,
  constraints: Constraints,
  curvature: Curvature,
  accuracy: number,
): Job<{ target: Float64Array; complete: boolean }> {
  const { l1, lower, upper } = constraints;
  const gradient = point.gradient.slice();
  let x = point.parameters;
  let face = faceAt(x, gradient, constraints);
  if (x.every((_, i) => lower[i] === upper[i] || (l1[i] === 0 && lower[i] === -Infinity && upper[i] === Infinity))) {
    return { target: difference(x, yield* curvature.solve(face.free, face.slope, accuracy)), complete: true };
  }
  const enough = Math.max(1e-30, dot(face.slope, face.slope) * accuracy ** 2);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const move = dot(face.slope, face.slope) > enough ? yield* moveOnFace(x, face, curvature, accuracy) : null;
    if (!move) return { target: x, complete: true };
    x = move.to;
    face = faceAt(x, addScaled(gradient, 1, move.gradientChange), constraints);
  }
  return { target: x, complete: false };
}
