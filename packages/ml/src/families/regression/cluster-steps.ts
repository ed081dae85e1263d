// Iteratively reweighted least squares over rows on a cluster. It confirms Spark's answer, or goes on from it.
import {
  type Coefficients,
  type GlmSettings,
  linkOf,
  NormalEquations,
  type StopReason,
  withinRange,
} from "@tildeml/linear";
import type { ServerFit } from "../../contract/cluster";
import {
  fittedValues,
  type LeastSquares,
  labelLessOffsets,
  leastSquaresOf,
  lessOffsetMeans,
  type Moments,
  type Point,
  pointAt,
} from "./cluster-sums";

export interface RemoteProblem {
  readonly server: ServerFit;
  readonly settings: GlmSettings;
  readonly moments: Moments;
  readonly columns: Pick<LeastSquares, "shifts" | "chosen">;
  /** What a step adds to the diagonal, given the sum of its weights. */
  penalties(information: number): Float64Array;
}

export interface Ending {
  readonly point: Point;
  readonly ending: StopReason;
  readonly steps: number;
  /** Those of the last step. */
  readonly sums: LeastSquares;
  readonly equations: NormalEquations;
  /** How the last step would change the coefficients. */
  readonly change: Coefficients;
}

const MAX_HALVINGS = 30;
const MAX_NULL_STEPS = 50;
/** A share of the deviance that is lost in the rounding of its sum. */
const NO_GAIN = 1e-10;
/** A gain below this share of one row's part of the null deviance is next to nothing. */
const FLAT_SHARE = 1e-6;

/** The linear predictor of the mean response, or of some valid mean if the link cannot give that one. */
function typicalPredictor({ settings: { variance, link }, moments }: RemoteProblem): number {
  const eta = linkOf(link, withinRange(variance, moments.labelMean));
  return Number.isFinite(eta) ? eta : linkOf(link, 0.5);
}

/** Halves a change until it gives valid means and does not raise the penalised deviance. */
async function advance(
  { server, settings }: RemoteProblem,
  from: Point,
  change: Coefficients,
  penalties?: Float64Array,
): Promise<Point | undefined> {
  const loss = ({ deviance, coefficients }: Point): number =>
    coefficients.reduce((sum, value, j) => sum + (penalties?.[j] ?? 0) * value ** 2, deviance);
  for (let halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
    const point = await pointAt(
      server,
      settings,
      from.coefficients.map((value, j) => value + change[j] / 2 ** halvings),
    );
    if (point.isValid && loss(point) <= loss(from) + NO_GAIN * Math.abs(loss(from))) return point;
  }
  return undefined;
}

/** The fit of the intercept and the offsets alone. Without an intercept it may not be valid. */
export async function nullPoint(problem: RemoteProblem): Promise<Point> {
  const { server, settings, moments } = problem;
  const onlyIntercept = (value: number): Coefficients => new Float64Array(moments.shifts.length + 1).fill(value, 0, 1);
  if (!settings.intercept) return pointAt(server, settings, onlyIntercept(0));
  const start = lessOffsetMeans(typicalPredictor(problem), moments);
  let point = await pointAt(server, settings, onlyIntercept(start));
  // Offsets can push some means out of their range, and under a power link a larger intercept brings them back.
  for (let i = 0; !point.isValid && i < MAX_HALVINGS; i++)
    point = await pointAt(server, settings, onlyIntercept(start + (Math.abs(start) || 1) * 4 ** i));
  for (let i = 0; point.isValid && i < MAX_NULL_STEPS; i++) {
    const change = point.score / point.information;
    if (!(change * point.score > 1e-14 * point.deviance + 1e-14 * NO_GAIN)) break;
    const next = await advance(problem, point, onlyIntercept(change));
    if (!next) break;
    point = next;
  }
  return point;
}

/** A start without an intercept: the coefficients that come nearest to the mean response in every row. */
export async function levelPoint(problem: RemoteProblem): Promise<Point> {
  const { server, settings, columns } = problem;
  const rows = server.rows();
  const target = labelLessOffsets({ ...rows, label: rows.sql.double(typicalPredictor(problem)) });
  const sums = await leastSquaresOf(rows, rows.weight, target, columns);
  const equations = await server.locally(NormalEquations.of(sums));
  return pointAt(server, settings, equations.solve(sums.right).coefficients);
}

/** Whether the likelihood can keep growing as some means go to the end of their range. */
export function canSeparate({ variance, link, regParam }: GlmSettings): boolean {
  if (regParam > 0) return false;
  return variance === "binomial" || (variance >= 1 && variance < 2 && (link as number) <= 0);
}

/** For each feature, the most that its part of a change moves one row's linear predictor against another's. */
export function movesOf(change: Coefficients, { spans }: Moments): Float64Array {
  return spans.map((span, j) => Math.abs(change[j + 1]) * span);
}

function largestMove(change: Coefficients, moments: Moments): number {
  const atMeans = moments.featureMeans.reduce((sum, mean, j) => sum + mean * change[j + 1], change[0]);
  return movesOf(change, moments).reduce((most, move) => Math.max(most, move), Math.abs(atMeans));
}

/** Tiny coefficients are within `tol` at once, so the deviance must have settled too. Huge ones never are. */
function hasSettled(
  { tol }: GlmSettings,
  { coefficients, deviance }: Point,
  change: Coefficients,
  gain: number,
  scale: number,
): boolean {
  const size = deviance + 1e-12 * scale;
  const isSmall = change.every((value, j) => Math.abs(value) < Math.max(tol, 1e-11 * Math.abs(coefficients[j])));
  return gain <= (isSmall ? Math.max(tol, NO_GAIN) : NO_GAIN ** 2) * size;
}

/** Takes at most `budget` steps, and then a last one if that is within the tolerance. `scale` is about the null deviance. */
export async function iterate(problem: RemoteProblem, start: Point, budget: number, scale: number): Promise<Ending> {
  const { server, settings, moments, columns } = problem;
  let point = start;
  let lastMove = Infinity;
  for (let steps = 0; ; steps++) {
    const { coefficients } = point;
    const { rows, workingWeight, workingResidual } = fittedValues(server, settings, coefficients);
    const sums = await leastSquaresOf(rows, workingWeight, workingResidual, columns);
    const penalties = problem.penalties(point.information);
    const equations = await server.locally(NormalEquations.of(sums, penalties));
    const { coefficients: change, explained: gain } = equations.solve(
      sums.right.map((value, j) => value - penalties[j] * coefficients[j]),
    );
    const end = (ending: StopReason, at = point): Ending => ({ point: at, ending, steps, sums, equations, change });

    // Under separation the steps gain next to nothing, and yet do not get shorter.
    const move = largestMove(change, moments);
    const isFlat = canSeparate(settings) && move > 0.01 && gain < (FLAT_SHARE * scale) / moments.observations;
    if (isFlat && move > 0.8 * lastMove) return end("separated");
    lastMove = move;
    if (!isFlat && hasSettled(settings, point, change, gain, scale)) {
      const last = await pointAt(
        server,
        settings,
        coefficients.map((value, j) => value + change[j]),
      );
      return end("converged", last.isValid ? last : point);
    }
    if (steps >= budget) return end("maxIter");
    const next = await advance(problem, point, change, penalties);
    if (!next) return end(isFlat ? "separated" : "stalled");
    point = next;
  }
}
