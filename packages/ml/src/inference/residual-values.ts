import { meanAt, meanSlope, unitDeviance, varianceOf } from "@tildeml/linear";
import type { Distribution, FittedRows } from "../contract/capabilities";

export const RESIDUAL_TYPES = ["deviance", "pearson", "working", "response"] as const;
export type ResidualType = (typeof RESIDUAL_TYPES)[number];

export const usesWeights = (type: ResidualType): boolean => type === "deviance" || type === "pearson";

function workingResidual({ variance, link }: Distribution, error: number, eta: number): number {
  const slope = meanSlope(link, eta);
  // A mean at the very end of its range has no digits left to divide. R gives 1 or -1 there, the limit for most links.
  const isAtEnd = variance !== 0 && Math.max(Math.abs(error), Math.abs(slope)) < Number.EPSILON;
  return isAtEnd ? Math.sign(error) : error / slope;
}

/** One row's residual, as R's `residuals.glm` defines it. */
function residualOf(
  distribution: Distribution,
  type: ResidualType,
  label: number,
  eta: number,
  weight: number,
): number {
  const { variance } = distribution;
  const mean = meanAt(distribution, eta);
  const error = label - mean;
  if (type === "response") return error;
  if (type === "working") return workingResidual(distribution, error, eta);
  if (type === "pearson") return error * Math.sqrt(weight / varianceOf(variance, mean));
  return Math.sign(error) * Math.sqrt(weight * unitDeviance(variance, label, mean));
}

export function residualValues(distribution: Distribution, rows: FittedRows, type: ResidualType): Float64Array {
  const { labels, linearPredictors, weights } = rows;
  const values = new Float64Array(labels.length);
  for (let row = 0; row < values.length; row++) {
    // Adding 0 turns the -0 of a row without weight into 0.
    values[row] = residualOf(distribution, type, labels[row], linearPredictors[row], weights ? weights[row] : 1) + 0;
  }
  return values;
}
