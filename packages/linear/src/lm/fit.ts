import { type Job, withWorkspace } from "@tildeml/compute";
import { KERNELS } from "../../generated/kernels";
import { countParameters, describeFeatures, fastestMoving } from "../findings";
import type { RegressionData } from "../glm/types";
import { findNullSpace, MAX_COEFFICIENTS_FOR_INFERENCE, NO_NULL_SPACE, removeNullSpace } from "../inference";
import { keptStepFor, loadDesign } from "../load-design";
import type { Loss } from "../loss";
import { margins } from "../margins";
import { minimise, type Solution } from "../newton";
import { Objective } from "../objective";
import { plan, withRelativeWeights } from "../prepare";
import { Problem } from "../problem";
import { dot } from "../vectors";
import { minimiseHuber } from "./huber";
import { checkCanPenalise, solverSettings, usesNormalEquations } from "./penalty";
import { measureResponse, type Response, scaledLabels } from "./response";
import type { LinearFit, LinearSettings } from "./types";

type RowResults = Pick<LinearFit, "linearPredictors" | "observations" | "residualSquares" | "totalSquares">;

/** Spark solves a ridge's normal equations outright, whatever `maxIter` and `tol` say. */
const OUTRIGHT = { maxIter: 100, tol: 1e-9 };

/** Of a table with more dense features than this, only a sample is copied, and the rest is streamed. */
const MAX_KEPT_BYTES = 64 * 2 ** 20;

function lossOf({ loss, epsilon }: LinearSettings): Loss {
  return loss === "huber" ? { kind: "huber", epsilon, scale: 1 } : { kind: "squared" };
}

/** Minimises Spark's objective: half the weighted mean of the squared error or of Huber's loss, plus the penalty. */
export function* fitLinear(given: RegressionData, settings: LinearSettings, threads?: number): Job<LinearFit> {
  const { data } = withRelativeWeights(given);
  const response = measureResponse(data, settings);
  checkCanPenalise(response, settings);
  const keptStep = keptStepFor(data.matrix, MAX_KEPT_BYTES);
  const needs = plan(data.matrix, { name: "A linear regression", outputs: 1, keptStep }, threads);
  const fit = yield* withWorkspace(KERNELS, needs, function* (workspace) {
    const design = yield* loadDesign(workspace, { ...data, labels: scaledLabels(data, response) }, keptStep);
    const problem = new Problem(design, solverSettings(data, settings, response), 1);
    return yield* solve(new Objective(workspace, problem, lossOf(settings)), data, settings, response);
  });
  const rows = yield* scoreRows(given, fit.coefficients, settings.intercept ? response.mean : 0);
  return { ...fit, ...rows, activeCoefficients: Math.min(fit.activeCoefficients, rows.observations) };
}

function* solve(
  objective: Objective,
  data: RegressionData,
  settings: LinearSettings,
  response: Response,
): Job<Omit<LinearFit, keyof RowResults>> {
  const { problem } = objective;
  const checksCollinearity = settings.regParam === 0 && problem.width <= MAX_COEFFICIENTS_FOR_INFERENCE;
  const nullSpace = checksCollinearity ? yield* findNullSpace(objective) : NO_NULL_SPACE;
  if (checksCollinearity) problem.pinRedundant(nullSpace.aliased);
  // Without an intercept, one feature far from 0 would set the damping, and so hold all the others still.
  if (!settings.intercept) problem.damping /= 1 + dot(problem.offset, problem.offset) / problem.width;
  const { solution, scale } = yield* search(objective, data, settings, response);
  removeNullSpace(solution.parameters, nullSpace.basis);
  const coefficients = problem.coefficients(solution.parameters).map((value) => value * response.unit + 0);
  coefficients[0] += response.centre;
  return {
    coefficients,
    scale,
    ending: solution.ending === "separated" ? "stalled" : solution.ending,
    iterations: solution.iterations,
    activeCoefficients: countParameters(problem, solution.parameters, nullSpace),
    ...describeFeatures(problem, nullSpace),
    diverging: solution.ending === "converged" ? [] : fastestMoving(problem, solution.lastStep, 0),
  };
}

function* search(
  objective: Objective,
  data: RegressionData,
  settings: LinearSettings,
  { unit }: Response,
): Job<{ solution: Solution; scale: number }> {
  const zeros = new Float64Array(objective.problem.size);
  if (unit === 0)
    return { solution: { parameters: zeros, loss: 0, ending: "converged", iterations: 0, lastStep: zeros }, scale: 1 };
  if (settings.loss === "huber") {
    const { solution, scale } = yield* minimiseHuber(objective, settings);
    return { solution, scale: scale * unit };
  }
  const isOutright = usesNormalEquations(data, settings) && settings.regParam * settings.elasticNetParam === 0;
  const { maxIter, tol } = isOutright ? OUTRIGHT : settings;
  return { solution: yield* minimise(objective, zeros, { maxIter, tol, mayDiverge: false }), scale: 1 };
}

function* scoreRows(
  { matrix, labels, weights }: RegressionData,
  coefficients: Float64Array,
  baseline: number,
): Job<RowResults> {
  const results = {
    linearPredictors: new Float64Array(matrix.rows),
    observations: 0,
    residualSquares: 0,
    totalSquares: 0,
  };
  yield* margins(coefficients, matrix, 1, (predictions, from) => {
    results.linearPredictors.set(predictions, from);
    for (let i = 0; i < predictions.length; i++) {
      const weight = weights ? weights[from + i] : 1;
      if (weight === 0) continue;
      results.observations++;
      results.residualSquares += weight * (labels[from + i] - predictions[i]) ** 2;
      results.totalSquares += weight * (labels[from + i] - baseline) ** 2;
    }
  });
  return results;
}
