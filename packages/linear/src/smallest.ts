// Which of a singular design's many optima is reported.
import { type Job, PAUSE } from "@tildeml/compute";
import { addScaled, dot } from "./vectors";

/**
 * A function that gives, of all coefficients that differ from its argument by the null vectors, those with the least
 * Σ(σβ)². The columns' `variances` and `means` are laid out like the coefficients, with 0 for the intercept.
 */
export function* smallestAmong(
  nullVectors: readonly Float64Array[],
  variances: Float64Array,
  means: Float64Array,
): Job<(coefficients: Float64Array) => Float64Array> {
  const basis: { direction: Float64Array; dual: Float64Array }[] = [];
  const project = (coefficients: Float64Array): Float64Array => {
    const vector = coefficients.slice();
    for (const { direction, dual } of basis) addScaled(vector, -dot(dual, vector), direction);
    return vector;
  };
  for (const vector of nullVectors) {
    yield PAUSE;
    const direction = project(vector);
    const weighted = direction.map((value, column) => value * variances[column]);
    const squares = dot(weighted, direction);
    // Without an intercept, two constant features depend on each other and have no variance to choose by.
    const size = means.reduce((sum, mean, column) => sum + (direction[column] * mean) ** 2, 0);
    if (squares > 1e-24 * size) basis.push({ direction, dual: weighted.map((value) => value / squares) });
  }
  return project;
}
