// A proximal Newton method (Lee, Sun and Saunders 2014) that spends few passes over the rows.
//
// On a long table the Hessian comes from a sample of the rows and is then kept up to date by BFGS, and the search
// starts from that sample's own optimum. The loss and the gradient always use every row, so the optimum is exact.
import { type Job, progress } from "@tildeml/compute";
import { type Curvature, FullCurvature, ImplicitCurvature } from "./curvature";
import { TILE_ROWS } from "./design";
import type { Objective, Point } from "./objective";
import { minimiseModel } from "./quadratic";
import type { Ending } from "./types";
import { addScaled, clamp, difference, dot, sum } from "./vectors";

/** Past this many parameters the Hessian is not written out. */
const MAX_DENSE_HESSIAN_SIZE = 1000;
/** A promised gain this small is rounding. */
const NO_GAIN = 1e-19;
/** Under separation each step gains ever less, yet moves some margin by about 1. */
const FLAT_GAIN = 1e-10;

export interface Solution {
  readonly parameters: Float64Array;
  readonly loss: number;
  readonly ending: Ending;
  readonly iterations: number;
  readonly lastStep: Float64Array;
}

interface Search {
  readonly maxIter: number;
  readonly tol: number;
  /** Whether the objective may have no minimum. */
  readonly mayDiverge: boolean;
}

/** Decides how the Hessian is had, when afresh, and from how many rows. */
class Curvatures {
  isWrittenOut: boolean;
  private kept?: FullCurvature | ImplicitCurvature;
  private slowSteps = 0;
  /** What writing the Hessian out costs, in products. */
  private readonly price: number;

  constructor(
    private readonly objective: Objective,
    public sampleStep: number,
  ) {
    const { size, settings, design } = objective.problem;
    // The factoring runs on one thread without SIMD, at about a sixth of the kernels' pace.
    const factoring = size ** 3 / (design.tiles * TILE_ROWS);
    this.price =
      size > MAX_DENSE_HESSIAN_SIZE ? Infinity : (objective.hessianWork + factoring) / objective.gradientWork;
    // With a ridge penalty a few products usually do. If they prove dearer, `afterStep` changes over.
    const ridge = settings.regParam > 0 && settings.elasticNetParam === 0 && !settings.bounds;
    this.isWrittenOut = this.price < (ridge && this.isDear ? 30 : Infinity);
  }

  private get isDear(): boolean {
    return this.objective.hessianWork * this.objective.problem.design.tiles * TILE_ROWS > 2e7;
  }

  *current(): Job<Curvature> {
    const { objective, sampleStep } = this;
    this.kept ??= this.isWrittenOut
      ? new FullCurvature(yield* objective.hessian(sampleStep), objective.problem)
      : yield* ImplicitCurvature.at(objective, sampleStep);
    return this.kept;
  }

  /** Keeps the Hessian if it is dear and served well. If it keeps serving badly, the sample is too small. */
  afterStep(from: Point, to: Point, servedWell: boolean): void {
    const { kept } = this;
    if (kept instanceof ImplicitCurvature) {
      this.isWrittenOut = kept.products > this.price;
      kept.products = 0;
      if (servedWell && !this.isWrittenOut) return;
    } else if (servedWell && this.isDear) {
      kept?.learn(difference(to.parameters, from.parameters), difference(to.gradient, from.gradient));
      return;
    }
    this.kept = undefined;
    if (++this.slowSteps % 2 === 0) this.sampleStep = Math.ceil(this.sampleStep / 4);
  }
}

/** Every how many tiles to sample. Sparse columns are never sampled, since a rare level would be missed. */
export function sampleStep({ problem: { design, size, width } }: Objective): number {
  if (design.entriesPerRow > 0 || size > MAX_DENSE_HESSIAN_SIZE) return 1;
  const step = Math.floor((design.tiles * TILE_ROWS) / Math.max(16_000, 25 * size, 100 * width));
  // An odd step is less likely to keep time with a period in the rows.
  return step < 3 ? 1 : step - 1 + (step % 2);
}

export function* minimise(objective: Objective, start: Float64Array, search: Search): Job<Solution> {
  const step = sampleStep(objective);
  const curvatures = new Curvatures(objective, step);
  let parameters = start;
  if (step > 1 && search.maxIter > 0) {
    const rough = yield* iterate(
      objective,
      new Curvatures(objective, step),
      start,
      { ...search, maxIter: 12, tol: 0.02 },
      step,
    );
    if (rough.ending === "converged") parameters = rough.parameters;
  }
  const solution = yield* iterate(objective, curvatures, parameters, search, 1);
  yield progress("fitting", search.maxIter || 1, search.maxIter || 1);
  return solution;
}

function* iterate(
  objective: Objective,
  curvatures: Curvatures,
  start: Float64Array,
  search: Search,
  rowStep: number,
): Job<Solution> {
  const { problem } = objective;
  let point = yield* objective.evaluate(start, rowStep);
  const ridges = problem.l2.filter((_, i) => i % problem.width > 0 && problem.scale[i % problem.width] !== 0);
  const flattest = Math.max(
    0.05 / problem.design.weight,
    ridges.reduce((a, b) => Math.min(a, b), 0.05),
  );
  let step: Float64Array = new Float64Array(start.length);
  let lastChange = Infinity;
  let lastGain = Infinity;
  let flatSteps = 0;
  const end = (
    ending: Ending,
    iterations: number,
    { parameters, loss }: Pick<Point, "parameters" | "loss"> = point,
  ): Solution => {
    return { parameters, loss, ending, iterations, lastStep: step };
  };
  for (let iteration = 1; iteration <= search.maxIter; iteration++) {
    if (rowStep === 1) yield progress("fitting", iteration - 1, search.maxIter);
    if (rowStep > 1) curvatures.sampleStep = rowStep;
    const accuracy = curvatures.isWrittenOut ? 1e-9 : clamp(lastChange, curvatures.sampleStep > 1 ? 0.01 : 1e-5, 0.1);
    const { target, complete } = yield* minimiseModel(point, problem, yield* curvatures.current(), accuracy);
    step = difference(target, point.parameters);
    const gain = -target.reduce(
      (total, x, i) => total + problem.l1[i] * (Math.abs(x) - Math.abs(point.parameters[i])),
      dot(point.gradient, step),
    );
    const change = problem.relativeChange(point.parameters, target);
    const far = problem.marginChanges(step).some((margin) => margin > 0.1);

    // Steps that shrink at the rate r leave r / (1 - r) of this one still to go.
    const rate =
      lastChange < Infinity ? clamp(change / lastChange, curvatures.isWrittenOut ? 0.1 : accuracy, 0.99) : 0.5;
    // What conjugate gradients leave unsolved may lie in the flattest direction, such as a rare baseline level's.
    const solved = curvatures.isWrittenOut || accuracy * Math.sqrt(Math.abs(gain)) <= 30 * search.tol * flattest;
    const close = solved && (change * rate) / (1 - rate) <= search.tol;
    // A rough solve may leave out the very direction that diverges, so its short step does not clear a suspicion.
    const suspect = flatSteps > 0 && accuracy > 0.01 && gain < FLAT_GAIN;
    if (complete && !suspect && (close || (gain <= NO_GAIN && !far))) {
      if (change > 1e-5) return end("converged", iteration, yield* objective.evaluate(target, rowStep));
      const loss = step.reduce(
        (total, x, i) => total + x * (point.gradient[i] - problem.l2[i] * point.parameters[i]),
        point.loss,
      );
      return end("converged", iteration, { parameters: target, loss });
    }
    if (search.mayDiverge && far && gain < FLAT_GAIN) flatSteps++;
    else if (!suspect) flatSteps = 0;
    if (flatSteps === 3) return end("separated", iteration);

    const found = yield* lineSearch(objective, point, target, gain, rowStep);
    if (!found && curvatures.sampleStep <= rowStep && flatSteps + Number(gain < 1e-14) > 0)
      return end(flatSteps ? "separated" : "converged", iteration);
    if (!found && curvatures.sampleStep <= rowStep) return end("stalled", iteration);
    const next = found?.point ?? (yield* objective.evaluate(point.parameters, rowStep));
    curvatures.afterStep(point, next, found?.length === 1 && gain < Math.min(1e-2, lastGain / 12));
    [point, lastChange, lastGain] = [next, change, gain];
  }
  return end("maxIter", search.maxIter);
}

/** Backtracks from the target until the objective falls by a share of the promised gain. */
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
    // The minimum of the parabola through what is known, kept well inside the step.
    length *= clamp((gain * length) / (2 * (rise + gain * length)) || 0, 0.1, 0.5);
  }
  return null;
}
