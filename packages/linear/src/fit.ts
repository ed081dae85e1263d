import { type Job, withWorkspace } from "@tildeml/compute";
import { KERNELS } from "../generated/kernels";
import { countParameters, describeFeatures, fastestMoving } from "./findings";
import {
  findNullSpace,
  MAX_COEFFICIENTS_FOR_INFERENCE,
  NO_NULL_SPACE,
  removeNullSpace,
  standardErrors,
} from "./inference";
import { loadDesign } from "./load-design";
import { minimise, type Solution } from "./newton";
import { Objective } from "./objective";
import { plan, withRelativeWeights } from "./prepare";
import { Problem } from "./problem";
import type { LogitData, LogitFit, LogitSettings } from "./types";
import { sum } from "./vectors";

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
  const { data, meanWeight } = withRelativeWeights(given);
  const classWeights = classWeightTotals(data);
  const needs = plan(data.matrix, { name: "A logistic regression", outputs }, threads);
  return yield* withWorkspace(KERNELS, needs, function* (workspace) {
    const design = yield* loadDesign(workspace, data);
    const problem = new Problem(design, settings, outputs);
    const objective = new Objective(workspace, problem, { kind: "log" });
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
    return {
      coefficients,
      ending: solution.ending,
      iterations: solution.iterations,
      deviance: 2 * meanWeight * design.weight * Math.max(0, solution.loss),
      nullDeviance: meanWeight * nullDeviance(classWeights, settings.intercept),
      degreesOfFreedom: countParameters(problem, solution.parameters, nullSpace),
      ...describeFeatures(problem, nullSpace),
      diverging: solution.ending === "separated" ? fastestMoving(problem, solution.lastStep, 0.1) : [],
      standardErrors: errors?.map((error) => error / Math.sqrt(meanWeight)) ?? null,
    };
  });
}
