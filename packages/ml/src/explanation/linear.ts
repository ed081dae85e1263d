import type { Matrix } from "@tildeml/core";
import type { Explainer } from "../contract/capabilities";
import { rowReader } from "../row-reader";

function meansOf(matrix: Matrix, features: number): Float64Array {
  const read = rowReader(matrix, features);
  const sums = new Float64Array(features);
  const counts = new Float64Array(features);
  for (let row = 0; row < matrix.rows; row++) {
    for (const [j, value] of read(row).entries()) {
      if (!Number.isFinite(value)) continue;
      sums[j] += value;
      counts[j]++;
    }
  }
  return sums.map((sum, j) => sum / (counts[j] || 1));
}

/**
 * A feature's part of a linear score is its coefficient times its distance from its mean. `coefficients` start with the
 * intercept. Without the training rows' means, those of `matrix` stand in.
 */
export function linearExplainer(
  coefficients: Float64Array,
  trainingMeans: Float64Array | null,
  matrix: Matrix,
): Explainer {
  const features = coefficients.length - 1;
  const means = trainingMeans ?? meansOf(matrix, features);
  return {
    baseline: means.reduce((sum, mean, j) => sum + coefficients[j + 1] * mean, coefficients[0]),
    used: [...means.keys()],
    work: features,
    explain(row, out) {
      // Adding 0 turns -0 into 0.
      for (let j = 0; j < features; j++) out[j] = coefficients[j + 1] * (row[j] - means[j]) + 0;
    },
  };
}
