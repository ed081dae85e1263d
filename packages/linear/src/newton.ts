// A proximal Newton method (Lee, Sun and Saunders 2014) that spends few passes over the rows.
//
// On a long table the Hessian comes from a sample of the rows and is then kept up to date by BFGS, and the search
// starts from that sample's own optimum. The loss and the gradient always use every row, so the optimum is exact.
import { type Job, progress } from "@tildeml/compute";
import { TILE_ROWS } from "./design";
import { DenseHessian, type Hessian, ImplicitHessian } from "./hessian";
import type { Objective, Point } from "./objective";
import { minimiseModel } from "./quadratic";
import { coveringStep } from "./sampling";
import type { StopReason } from "./types";
import { addScaled, clamp, difference, dot, sum } from "./vectors";

/** Above this many parameters, the Hessian is never stored as a matrix. */
const MAX_DENSE_HESSIAN_SIZE = 1000;
/** A predicted decrease of the objective this small is only rounding error. */
const NO_GAIN = 1e-19;
/** If the classes are separable, steps gain less than this and yet still move some margin by about 1. */
const FLAT_GAIN = 1e-10;

export interface Solution {
  readonly parameters: Float64Array;
  readonly loss: number;
  readonly ending: StopReason;
  readonly iterations: number;
  readonly lastStep: Float64Array;
}

interface Search {
  readonly maxIter: number;
  readonly tol: number;
  /** Whether the objective may have no minimum. */
  readonly mayDiverge: boolean;
  /** Whether the start is better than the optimum of a sample would be. */
  readonly startIsClose?: boolean;
}

/** Chooses how to compute the Hessian, when to recompute it, and from how many rows. */
class HessianStrategy {
  isDense: boolean;
  private cached?: DenseHessian | ImplicitHessian;
  private slowSteps = 0;
  /** The cost of computing and factoring the dense Hessian, measured in Hessian-vector products. */
  private readonly denseCost: number;

  constructor(
    private readonly objective: Objective,
    public sampleStep: number,
  ) {
    const { size, settings, design } = objective.problem;
    // The factoring runs on one thread without SIMD, at about a sixth of the kernels' pace.
    const factoring = size ** 3 / (design.tiles * TILE_ROWS);
    this.denseCost =
      size > MAX_DENSE_HESSIAN_SIZE ? Infinity : (objective.hessianWork + factoring) / objective.gradientWork;
    // With a ridge penalty a few products are usually enough. If they turn out to cost more, `afterStep` switches.
    const ridge = settings.regParam > 0 && settings.elasticNetParam === 0 && !settings.bounds;
    this.isDense = this.denseCost < (ridge && this.isExpensive ? 30 : Infinity);
  }

  private get isExpensive(): boolean {
    return this.objective.hessianWork * this.objective.problem.design.tiles * TILE_ROWS > 2e7;
  }

  *current(): Job<Hessian> {
    const { objective, sampleStep } = this;
    this.cached ??= this.isDense
      ? new DenseHessian(yield* objective.hessian(sampleStep), objective.problem)
      : yield* ImplicitHessian.at(objective, sampleStep);
    return this.cached;
  }

  /** Reuses an expensive Hessian while convergence is fast. Repeated slow steps mean that the sample is too small. */
  afterStep(from: Point, to: Point, convergedFast: boolean): void {
    const { cached } = this;
    if (cached instanceof ImplicitHessian) {
      this.isDense = cached.products > this.denseCost;
      cached.products = 0;
      if (convergedFast && !this.isDense) return;
    } else if (convergedFast && this.isExpensive) {
      cached?.bfgsUpdate(difference(to.parameters, from.parameters), difference(to.gradient, from.gradient));
      return;
    }
    this.cached = undefined;
    if (++this.slowSteps % 2 === 0)
      this.sampleStep = coveringStep(this.objective.problem, Math.ceil(this.sampleStep / 4));
  }
}

/** The n for a sample of every nth tile. Sparse tables are not sampled, since that could miss a rare level. */
export function sampleStep({ problem }: Objective): number {
  const { design, size, width } = problem;
  if (design.entriesPerRow > 0 || size > MAX_DENSE_HESSIAN_SIZE) return 1;
  const step = Math.floor((design.tiles * TILE_ROWS) / Math.max(16_000, 25 * size, 100 * width));
  // An odd step is less likely to line up with a repeating pattern in the rows.
  return step < 3 ? 1 : coveringStep(problem, step - 1 + (step % 2));
}

export function* minimise(objective: Objective, start: Float64Array, search: Search): Job<Solution> {
  const step = sampleStep(objective);
  const hessians = new HessianStrategy(objective, step);
  let parameters = start;
  if (step > 1 && search.maxIter > 0 && !search.startIsClose) {
    const onSample = yield* iterate(
      objective,
      new HessianStrategy(objective, step),
      start,
      { ...search, maxIter: 12, tol: 0.02 },
      step,
    );
    if (onSample.ending === "converged") parameters = onSample.parameters;
  }
  const solution = yield* iterate(objective, hessians, parameters, search, 1);
  yield progress("fitting", search.maxIter || 1, search.maxIter || 1);
  return solution;
}

function* iterate(
  objective: Objective,
  hessians: HessianStrategy,
  start: Float64Array,
  search: Search,
  rowStep: number,
): Job<Solution> {
  const { problem } = objective;
  let point = yield* objective.evaluate(start, rowStep);
  const ridges = problem.l2.filter((_, i) => i % problem.width > 0 && problem.scale[i % problem.width] !== 0);
  const minCurvature = Math.max(
    0.05 / problem.design.weight,
    ridges.reduce((a, b) => Math.min(a, b), 0.05),
  );
  let step: Float64Array = new Float64Array(start.length);
  let lastChange = Infinity;
  let lastGain = Infinity;
  let flatSteps = 0;
  const end = (
    ending: StopReason,
    iterations: number,
    { parameters, loss }: Pick<Point, "parameters" | "loss"> = point,
  ): Solution => {
    return { parameters, loss, ending, iterations, lastStep: step };
  };
  for (let iteration = 1; iteration <= search.maxIter; iteration++) {
    if (rowStep === 1) yield progress("fitting", iteration - 1, search.maxIter);
    if (rowStep > 1) hessians.sampleStep = rowStep;
    const accuracy = hessians.isDense ? 1e-9 : clamp(lastChange, hessians.sampleStep > 1 ? 0.01 : 1e-5, 0.1);
    const { target, complete } = yield* minimiseModel(point, problem, yield* hessians.current(), accuracy);
    step = difference(target, point.parameters);
    const gain = -target.reduce(
      (total, x, i) => total + problem.l1[i] * (Math.abs(x) - Math.abs(point.parameters[i])),
      dot(point.gradient, step),
    );
    const change = problem.relativeChange(point.parameters, target);
    const movesMargins = problem.marginChanges(step).some((margin) => margin > 0.1);

    // Steps that shrink at the rate r leave r / (1 - r) of this one still to go.
    const rate = lastChange < Infinity ? clamp(change / lastChange, hessians.isDense ? 0.1 : accuracy, 0.99) : 0.5;
    // What conjugate gradients leave unsolved may lie in the flattest direction, such as a rare baseline level's.
    const solved = hessians.isDense || accuracy * Math.sqrt(Math.abs(gain)) <= 30 * search.tol * minCurvature;
    const close = solved && (change * rate) / (1 - rate) <= search.tol;
    // An inexact solve may miss the direction that diverges, so its short step does not rule out separation.
    const mayStillDiverge = flatSteps > 0 && accuracy > 0.01 && gain < FLAT_GAIN;
    if (complete && !mayStillDiverge && (close || (gain <= NO_GAIN && !movesMargins))) {
      if (change > 1e-5) return end("converged", iteration, yield* objective.evaluate(target, rowStep));
      const loss = step.reduce(
        (total, x, i) => total + x * (point.gradient[i] - problem.l2[i] * point.parameters[i]),
        point.loss,
      );
      return end("converged", iteration, { parameters: target, loss });
    }
    if (search.mayDiverge && movesMargins && gain < FLAT_GAIN) flatSteps++;
    else if (!mayStillDiverge) flatSteps = 0;
    if (flatSteps === 3) return end("separated", iteration);

    const found = yield* lineSearch(objective, point, target, gain, rowStep);
    if (!found && hessians.sampleStep <= rowStep && flatSteps + Number(gain < 1e-14) > 0)
      return end(flatSteps ? "separated" : "converged", iteration);
    if (!found && hessians.sampleStep <= rowStep) return end("stalled", iteration);
    const next = found?.point ?? (yield* objective.evaluate(point.parameters, rowStep));
    hessians.afterStep(point, next, found?.length === 1 && gain < Math.min(1e-2, lastGain / 12));
    point = next;
    lastChange = change;
    lastGain = gain;
  }
  return end("maxIter", search.maxIter);
}

/** Backtracks from the target until the objective falls by a share of the predicted gain (the Armijo condition). */
function* lineSearch(
  objective: Objective,
  from: Point,
  target: Float64Array,
  gain: number,
  rowStep: number,
): Job<{ point: Point; length: number } | null> {
  // Nearly collinear features have large coefficients that cancel, which makes the loss noisier.
  const rounding = 1e-14 * (1 + Math.abs(from.value)) + 1e-15 * sum(target.map(Math.abs));
  for (let length = 1; length > 1e-15; ) {
    const parameters =
      length === 1 ? target : addScaled(from.parameters.slice(), length, difference(target, from.parameters));
    const point = yield* objective.evaluate(parameters, rowStep);
    const rise = point.value - from.value;
    if (rise <= rounding - 1e-4 * length * gain) return { point, length };
    // Next, try the minimum of a parabola fitted to the slope and the two values, at 0.1 to 0.5 of this length.
    length *= clamp((gain * length) / (2 * (rise + gain * length)) || 0, 0.1, 0.5);
  }
  return null;
}
