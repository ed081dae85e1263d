// A weighted least-squares problem that is known only by its sums of products, as when its rows are on a cluster.
import { type Job, PAUSE } from "@tildeml/compute";
import { Cholesky } from "./cholesky";
import type { Coefficients } from "./types";
import { addScaled, dot } from "./vectors";

/** A combination of columns with a smaller share of variance than this is zero but for the rounding of long sums. */
const NO_VARIANCE = 1e-12;

/** The columns are a constant 1, and then each feature less its shift. They are laid out like the coefficients. */
export interface Sums {
  /** The square matrix of Σ weight · a · b. */
  readonly products: Float64Array;
  /** For each feature. They keep digits when a feature is far from 0, and must be 0 without an intercept. */
  readonly shifts: Float64Array;
  /** The columns that may have a coefficient. */
  readonly chosen: readonly number[];
}

export class NormalEquations {
  private constructor(
    private readonly sums: Sums,
    /** What gives each chosen column the length 1. */
    private readonly scales: Float64Array,
    private readonly factor: Cholesky,
  ) {}

  /** `penalties` are added to the diagonal. */
  static *of(sums: Sums, penalties?: Float64Array): Job<NormalEquations> {
    const { products, shifts, chosen } = sums;
    const width = shifts.length + 1;
    const scales = Float64Array.from(
      chosen,
      (j) => 1 / Math.sqrt(products[j * (width + 1)] + (penalties?.[j] ?? 0) || 1),
    );
    const scaled = new Float64Array(chosen.length ** 2);
    for (const [a, i] of chosen.entries()) {
      for (const [b, j] of chosen.entries())
        scaled[a * chosen.length + b] = products[i * width + j] * scales[a] * scales[b];
      scaled[a * (chosen.length + 1)] += (penalties?.[i] ?? 0) * scales[a] ** 2;
    }
    return new NormalEquations(sums, scales, yield* Cholesky.of(scaled, [...chosen.keys()], 0, NO_VARIANCE));
  }

  get rank(): number {
    return this.sums.chosen.length - this.factor.aliased.length;
  }

  /** From weights of the scaled and shifted columns to coefficients of the features as they are. */
  private toCoefficients(weights: Float64Array): Coefficients {
    const { shifts, chosen } = this.sums;
    const coefficients = new Float64Array(shifts.length + 1);
    for (const [at, j] of chosen.entries()) coefficients[j] = weights[at] * this.scales[at];
    coefficients[0] -= dot(shifts, coefficients.subarray(1));
    return coefficients;
  }

  /** The coefficients for each column's Σ weight · column · response, and the sum of squares that they explain. */
  solve(right: Float64Array): { coefficients: Coefficients; explained: number } {
    const scaled = Float64Array.from(this.sums.chosen, (j, at) => right[j] * this.scales[at]);
    const solution = this.factor.solve(scaled.slice());
    return { coefficients: this.toCoefficients(solution), explained: dot(scaled, solution) };
  }

  /** Changes of the coefficients that change no prediction. A coefficient that has no part in one is exactly 0 there. */
  nullVectors(): Coefficients[] {
    return this.factor.aliased.map((position) => {
      const weights = this.factor.nullVector(position).map((value) => (Math.abs(value) > 1e-6 ? value : 0));
      const vector = this.toCoefficients(weights);
      if (Math.abs(vector[0]) < 1e-6 * this.scales[0]) vector[0] = 0;
      return vector;
    });
  }

  /** Each coefficient's column of a matrix M such that MᵀM is their covariance, for a dispersion of 1. */
  *covarianceColumns(): Job<Float64Array[]> {
    const { shifts, chosen } = this.sums;
    const columns = Array.from({ length: shifts.length + 1 }, () => new Float64Array(chosen.length));
    for (const [at, j] of chosen.entries()) {
      if (at % 32 === 31) yield PAUSE;
      const unit = new Float64Array(chosen.length);
      unit[at] = this.scales[at];
      addScaled(columns[j], 1, this.factor.forward(unit));
      if (j > 0) addScaled(columns[0], -shifts[j - 1], unit);
    }
    return columns;
  }
}
