// A generalized linear model of rows on a cluster. Spark's estimator can run away without a word, and miscounts ranks
// and some deviances, so its coefficients are only a start. Sums over the rows check them, and give the statistics.
import type { Job } from "@tildeml/compute";
import { TildemlError } from "@tildeml/core";
import {
  type Coefficients,
  type GlmSettings,
  MAX_COEFFICIENTS_FOR_COVARIANCE,
  NormalEquations,
  openDirection,
  smallestAmong,
  type Uncertainty,
} from "@tildeml/linear";
import type { ServerFit } from "../../contract/cluster";
import { aicOf } from "./cluster-aic";
import { canSeparate, type Ending, iterate, levelPoint, movesOf, nullPoint, type RemoteProblem } from "./cluster-steps";
import {
  deviationOf,
  leastSquaresOf,
  lessOffsetMeans,
  type Moments,
  type Point,
  pointAt,
  squaresAround,
} from "./cluster-sums";
import type { GlmResult } from "./statistics";

/** Where Spark's estimator stopped. */
export interface SparkFit {
  readonly coefficients: Coefficients;
  readonly iterations: number;
}

/** Least squares needs one step. Any more only win back digits that rounding took. */
const LEAST_SQUARES_STEPS = 3;

const isLeastSquares = ({ variance, link }: GlmSettings): boolean => variance === 0 && link === 1;

/** If Spark has not settled in this many steps, its own rounding is likely the cause, so they do not count. */
const STUCK_AFTER = 20;
/** With a null deviance below this, all labels are the same, and it is no measure of a fit. */
const NO_DEVIANCE = 1e-9;

/** How many steps may follow Spark's. */
function budgetOf(settings: GlmSettings, done: number): number {
  if (isLeastSquares(settings)) return LEAST_SQUARES_STEPS;
  return done >= STUCK_AFTER ? settings.maxIter : settings.maxIter - done;
}

export function constantFeatures({ deviations, featureMeans }: Moments, intercept: boolean): number[] {
  return [...deviations.keys()].filter((j) => deviations[j] === 0 && (intercept || featureMeans[j] === 0));
}

/** As in Spark, the ridge of least squares is on standardised features, and any other on the features as they are. */
async function ridgeOf(
  server: ServerFit,
  settings: GlmSettings,
  moments: Moments,
): Promise<RemoteProblem["penalties"]> {
  const { regParam } = settings;
  let sizes = moments.deviations.map(() => 1);
  if (regParam > 0 && isLeastSquares(settings)) {
    const mean = lessOffsetMeans(moments.labelMean, moments);
    const labelDeviation = deviationOf(await squaresAround(server, mean), moments.weight, mean);
    sizes = moments.deviations.map((deviation) => deviation ** 2 / (labelDeviation || Math.abs(mean) || 1));
  }
  return (information) => Float64Array.from([0, ...sizes], (size) => regParam * information * size);
}

async function problemOf(server: ServerFit, settings: GlmSettings, moments: Moments): Promise<RemoteProblem> {
  const { intercept } = settings;
  const constant = new Set(constantFeatures(moments, intercept));
  const features = [...moments.shifts.keys()].filter((j) => !constant.has(j)).map((j) => j + 1);
  const columns = intercept
    ? { shifts: moments.shifts, chosen: [0, ...features] }
    : { shifts: moments.shifts.map(() => 0), chosen: features };
  return { server, settings, moments, columns, penalties: await ridgeOf(server, settings, moments) };
}

/** Spark's answer, unless it is worse than no features at all. A constant feature's part goes to the intercept. */
async function soundStart(problem: RemoteProblem, spark: SparkFit, nullFit: Point): Promise<Point | undefined> {
  const { server, settings, moments } = problem;
  const coefficients = spark.coefficients.slice();
  if (!coefficients.every(Number.isFinite)) return undefined;
  for (const j of constantFeatures(moments, settings.intercept)) {
    coefficients[0] += coefficients[j + 1] * moments.featureMeans[j];
    coefficients[j + 1] = 0;
  }
  const point = await pointAt(server, settings, coefficients);
  return point.isValid && !(nullFit.isValid && point.deviance > nullFit.deviance * (1 + 1e-9)) ? point : undefined;
}

async function freshStart(caller: string, problem: RemoteProblem, nullFit: Point): Promise<Point> {
  const point = nullFit.isValid ? nullFit : await levelPoint(problem);
  if (point.isValid) return point;
  const fault = `${caller} found no coefficients that keep every mean within the family's range.`;
  throw new TildemlError("INVALID_DATA", `${fault} Try another link, such as "log".`);
}

/** The columns' dependencies under the rows' own weights. Under a step's, separation can look like one. */
async function designOf({ server, settings, columns }: RemoteProblem, last: Ending): Promise<NormalEquations> {
  const equations = settings.regParam > 0 ? await server.locally(NormalEquations.of(last.sums)) : last.equations;
  if (equations.rank === columns.chosen.length || isLeastSquares(settings)) return equations;
  const rows = server.rows();
  return server.locally(NormalEquations.of(await leastSquaresOf(rows, rows.weight, rows.label, columns)));
}

function isDependent(nullVectors: readonly Coefficients[], coefficient: number): boolean {
  return nullVectors.some((vector) => vector[coefficient] !== 0);
}

function* uncertaintyOf(
  { settings, moments, columns: { chosen } }: RemoteProblem,
  equations: NormalEquations,
  nullVectors: Coefficients[],
): Job<Uncertainty> {
  const columns = yield* equations.covarianceColumns();
  const width = columns.length;
  const standardErrors = new Float64Array(width).fill(NaN);
  for (const j of chosen)
    if (!isDependent(nullVectors, j))
      standardErrors[j] = Math.sqrt(columns[j].reduce((sum, value) => sum + value ** 2, 0));
  if (width - 1 > MAX_COEFFICIENTS_FOR_COVARIANCE) return { standardErrors, covarianceRoot: null, openDirection: null };
  const root = new Float64Array(chosen.length * width).map((_, at) => columns[at % width][Math.floor(at / width)]);
  const { featureMeans: mean, deviations: deviation } = moments;
  const design = {
    columns: width,
    column: Int32Array.from(mean, (_, j) => j + 1),
    mean,
    shift: mean.map(() => 0),
    deviation,
  };
  const open = settings.regParam > 0 ? null : openDirection(design, { nullVectors, free: [...chosen] });
  return { standardErrors, covarianceRoot: root, openDirection: open };
}

/** The features that these changes move most, by their effect on the linear predictor. */
function movingFeatures(changes: readonly Coefficients[], moments: Moments): number[] {
  const speeds = changes
    .map((change) => movesOf(change, moments))
    .reduce((most, moves) => most.map((own, j) => Math.max(own, moves[j])));
  const fastest = speeds.reduce((most, speed) => Math.max(most, speed), 0);
  return [...speeds.keys()].filter((j) => speeds[j] > 0.1 * fastest).sort((a, b) => speeds[b] - speeds[a]);
}

/** `spark` is `undefined` if Spark's estimator failed. */
export async function finishGlm(
  caller: string,
  server: ServerFit,
  settings: GlmSettings,
  moments: Moments,
  spark: SparkFit | undefined,
): Promise<GlmResult> {
  const problem = await problemOf(server, settings, moments);
  const nullFit = await nullPoint(problem);
  const start = spark && (await soundStart(problem, spark, nullFit));
  const done = start && spark ? spark.iterations : 0;
  const scale = nullFit.isValid && nullFit.deviance > NO_DEVIANCE ? nullFit.deviance : moments.weight;
  const last = await iterate(
    problem,
    start ?? (await freshStart(caller, problem, nullFit)),
    budgetOf(settings, done),
    scale,
  );
  const design = await designOf(problem, last);
  const { point, equations } = last;
  const nullVectors = settings.regParam > 0 ? [] : design.nullVectors();
  const hasLostRank = equations.rank < design.rank;
  const withoutRank = canSeparate(settings) ? "separated" : "stalled";
  const ending = hasLostRank ? withoutRank : last.ending;
  const varies = [0, ...moments.deviations].map((deviation) => deviation > 0);
  const smallest = await server.locally(smallestAmong(nullVectors, last.sums.products, varies));
  const changes = (hasLostRank ? equations.nullVectors() : [last.change]).map(smallest);
  return {
    coefficients: smallest(point.coefficients),
    ending: isLeastSquares(settings) ? "converged" : ending,
    iterations: isLeastSquares(settings) ? 1 : Math.min(done + last.steps, settings.maxIter),
    observations: moments.observations,
    rank: design.rank,
    deviance: Math.max(0, point.deviance),
    nullDeviance: nullFit.isValid ? Math.max(0, nullFit.deviance) : Infinity,
    pearson: point.pearson,
    aic: await aicOf(problem, point, design.rank),
    featureMeans: moments.featureMeans,
    constant: constantFeatures(moments, settings.intercept),
    collinear: [...moments.deviations.keys()].filter((j) => isDependent(nullVectors, j + 1)),
    diverging: ending === "converged" ? [] : movingFeatures(changes, moments),
    uncertainty: hasLostRank ? null : await server.locally(uncertaintyOf(problem, equations, nullVectors)),
  };
}
