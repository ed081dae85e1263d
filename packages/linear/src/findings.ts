// What a fit has to say about its features, whatever its loss.
import type { NullSpace } from "./inference";
import type { Problem } from "./problem";
import type { LogitFit } from "./types";
import { indexesWhere } from "./vectors";

/** The features of some parameters of one output. The intercept has none. */
const featuresOf = (parameters: number[]): number[] => parameters.filter((j) => j > 0).map((j) => j - 1);

export function describeFeatures(
  { design, width, scale }: Problem,
  { unidentified }: NullSpace,
): Pick<LogitFit, "featureMeans" | "constant" | "collinear"> {
  return {
    featureMeans: design.mean.map((mean, j) => (mean + design.shift[j]) / design.unit[j]),
    constant: featuresOf(indexesWhere(width, (j) => scale[j] === 0)),
    collinear: featuresOf([...unidentified].sort((a, b) => a - b)),
  };
}

/** The design's rank for each class but one, less the features that the L1 penalty took out. */
export function countParameters(problem: Problem, parameters: Float64Array, { aliased }: NullSpace): number {
  const { width, outputs, settings, l1 } = problem;
  const maxPerFeature = settings.multinomial ? outputs - 1 : 1;
  const active = (j: number): number =>
    indexesWhere(outputs, (k) => l1[j] === 0 || parameters[k * width + j] !== 0).length;
  return problem.free.reduce((count, j) => count + (aliased.has(j) ? 0 : Math.min(maxPerFeature, active(j))), 0);
}

/** The features that a step moves most, fastest first. A change of the margins far below `noticeable` is none. */
export function fastestMoving(problem: Problem, step: Float64Array, noticeable: number): number[] {
  const speeds = new Float64Array(problem.width);
  for (const [i, change] of problem.marginChanges(step).entries())
    speeds[i % speeds.length] = Math.max(speeds[i % speeds.length], change);
  return fastestOf(speeds.subarray(1), noticeable);
}

/** The places of the speeds that are within a tenth of the fastest, or of `noticeable`, fastest first. */
export function fastestOf(speeds: Float64Array, noticeable: number): number[] {
  const fastest = speeds.reduce((a, b) => Math.max(a, b), noticeable);
  return indexesWhere(speeds.length, (j) => speeds[j] > 0.1 * fastest).sort((a, b) => speeds[b] - speeds[a]);
}
