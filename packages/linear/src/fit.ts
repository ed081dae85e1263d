import { type Job, type Plan, threadsFor, withWorkspace } from "@tildeml/compute";
import { plural, totalWidth } from "@tildeml/core";
import { KERNELS } from "../generated/kernels";
import { designShape } from "./design";
import {
  findNullSpace,
  MAX_COEFFICIENTS_FOR_INFERENCE,
  NO_NULL_SPACE,
  type NullSpace,
  removeNullSpace,
  standardErrors,
} from "./inference";
import { designBytes, loadDesign } from "./load-design";
import { minimise, type Solution } from "./newton";
import { Objective } from "./objective";
import { Problem } from "./problem";
import type { LogitData, LogitFit, LogitSettings } from "./types";
import { indexesWhere, sum } from "./vectors";

function plan({ matrix }: LogitData, outputs: number, threads: number | undefined): Plan {
  const { dense, columns, entries } = designShape(matrix);
  return {
    what: `A logistic regression on ${plural(matrix.rows, "row")} of ${plural(totalWidth(matrix.blocks), "feature")}`,
    advice: "Use fewer rows, numeric features or classes, or fit on a Spark cluster.",
    threads: threadsFor(4 * outputs * (matrix.rows * dense + entries), threads),
    bytes: designBytes(matrix) + 8 * matrix.rows * outputs + 200 * outputs * columns,
  };
}

function classWeightTotals({ labels, classes, weights }: LogitData): Float64Array {
  const totals = new Float64Array(classes);
  for (let row = 0; row < labels.length; row++) totals[labels[row]] += weights ? weights[row] : 1;
  return totals;
}

/** As in R: the deviance of the intercept alone, or without one, of equal odds. */
function nullDeviance(classWeights: Float64Array, intercept: boolean): number {
  const total = sum(classWeights);
  if (!intercept) return 2 * total * Math.log(Math.max(2, classWeights.length));
  return 2 * sum(classWeights.map((weight) => (weight > 0 ? weight * Math.log(total / weight) : 0)));
}

/** Minimises Spark's objective: the weighted mean log loss plus the elastic-net penalty, within the bounds. */
export function* fitLogistic(given: LogitData, settings: LogitSettings, threads?: number): Job<LogitFit> {
  const outputs = settings.multinomial ? given.classes : 1;
  // Only ratios of weights matter to the optimum; at a mean of 1, their squares cannot overflow.
  const meanWeight = given.weights ? sum(given.weights) / given.matrix.rows : 1;
  const data = { ...given, weights: given.weights?.map((weight) => weight / meanWeight) ?? null };
  const classWeights = classWeightTotals(data);
  return yield* withWorkspace(KERNELS, plan(data, outputs, threads), function* (workspace) {
    const design = yield* loadDesign(workspace, data);
    const problem = new Problem(design, settings, outputs);
    const objective = new Objective(workspace, problem);
    // With a penalty, collinear features need no special handling.
    const checksCollinearity = settings.regParam === 0 && problem.width <= MAX_COEFFICIENTS_FOR_INFERENCE;
    const nullSpace = checksCollinearity ? yield* findNullSpace(objective) : NO_NULL_SPACE;
    if (checksCollinearity && !settings.bounds) problem.pinRedundant(nullSpace.aliased);
    const start = problem.start(classWeights);
    const oneClass = classWeights.filter((weight) => weight > 0).length === 1;
    const mayDiverge = settings.regParam === 0 || classWeights.includes(0) || oneClass;
    const solution: Solution =
      oneClass && settings.intercept && !settings.bounds
        ? { parameters: start, loss: 0, ending: "converged", iterations: 0, lastStep: start.map(() => 0) }
        : yield* minimise(objective, start, { ...settings, mayDiverge });
    const inferable =
      checksCollinearity &&
      !settings.bounds &&
      !oneClass &&
      solution.ending === "converged" &&
      problem.size <= MAX_COEFFICIENTS_FOR_INFERENCE;
    if (inferable) yield* objective.evaluate(solution.parameters);
    const errors = inferable ? yield* standardErrors(problem, yield* objective.hessian(1), nullSpace) : null;
    // Collinear features give many optima. Spark finds the one of smallest norm, so we move to that one.
    if (!settings.bounds) removeNullSpace(solution.parameters, nullSpace.basis);
    const coefficients = problem.coefficients(solution.parameters);
    const features = (parameters: number[]): number[] => parameters.filter((j) => j > 0).map((j) => j - 1);
    return {
      coefficients,
      ending: solution.ending,
      iterations: solution.iterations,
      deviance: 2 * meanWeight * design.weight * Math.max(0, solution.loss),
      nullDeviance: meanWeight * nullDeviance(classWeights, settings.intercept),
      degreesOfFreedom: countParameters(problem, solution.parameters, nullSpace),
      featureMeans: design.mean.map((mean, j) => (mean + design.shift[j]) / design.unit[j]),
      constant: features(indexesWhere(problem.width, (j) => problem.scale[j] === 0)),
      collinear: features([...nullSpace.unidentified].sort((a, b) => a - b)),
      diverging: solution.ending === "separated" ? features(fastestGrowing(problem, solution.lastStep)) : [],
      standardErrors: errors?.map((error) => error / Math.sqrt(meanWeight)) ?? null,
    };
  });
}

/** The design's rank for each class but one, less the features that the L1 penalty took out. */
function countParameters(problem: Problem, parameters: Float64Array, { aliased }: NullSpace): number {
  const { width, outputs, settings, l1 } = problem;
  const maxPerFeature = settings.multinomial ? outputs - 1 : 1;
  const active = (j: number): number =>
    indexesWhere(outputs, (k) => l1[j] === 0 || parameters[k * width + j] !== 0).length;
  return problem.free.reduce((count, j) => count + (aliased.has(j) ? 0 : Math.min(maxPerFeature, active(j))), 0);
}

function fastestGrowing(problem: Problem, step: Float64Array): number[] {
  const speeds = new Float64Array(problem.width);
  for (const [i, change] of problem.marginChanges(step).entries())
    speeds[i % speeds.length] = Math.max(speeds[i % speeds.length], change);
  const fastest = speeds.subarray(1).reduce((a, b) => Math.max(a, b), 0.1);
  return indexesWhere(speeds.length, (j) => speeds[j] > 0.1 * fastest).sort((a, b) => speeds[b] - speeds[a]);
}
