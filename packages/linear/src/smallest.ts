// Which of a singular design's many optima is reported.
import { type Job, PAUSE } from "@tildeml/compute";
import { addScaled, dot } from "./vectors";

/**
 * A function that gives, of all coefficients that differ from its argument by the null vectors, those with the least
 * Σ(σβ)². Spark's fallback finds these, so as there, σ weighs the rows by their working weights: `products` is the square
 * matrix of Σ working weight · a · b, whose first column is the constant 1. `varies` tells which columns are not constant.
 */
export function* smallestAmong(
  nullVectors: readonly Float64Array[],
  products: Float64Array,
  varies: readonly boolean[],
): Job<(coefficients: Float64Array) => Float64Array> {
  const width = varies.length;
  const means = Float64Array.from(varies, (_, column) => (column === 0 ? 0 : products[column * width] / products[0]));
  const variances = means.map((mean, column) =>
    varies[column] ? Math.max(0, products[column * (width + 1)] / products[0] - mean ** 2) : 0,
  );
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
