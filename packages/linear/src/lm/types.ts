import type { Coefficients, ElasticNetSettings, StopReason } from "../types";

/** With `regParam` 0 and `squaredError`, this is least squares. */
export interface LinearSettings extends ElasticNetSettings {
  /** Under the Huber loss, `elasticNetParam` is 0. */
  readonly loss: "squaredError" | "huber";
  /** Where the Huber loss turns from a square into a straight line, in units of the scale. Above 1. */
  readonly epsilon: number;
  /** Chooses only the divisor of the variances in the penalty, as Spark's solvers differ in it. */
  readonly solver: "auto" | "normal" | "l-bfgs";
}

export interface LinearFit {
  readonly coefficients: Coefficients;
  /** The Huber loss's scale, which is near 0 if most rows are fitted exactly. 1 under squared error, as in Spark. */
  readonly scale: number;
  readonly ending: Exclude<StopReason, "separated">;
  readonly iterations: number;
  /** The rows that have weight. */
  readonly observations: number;
  /** The independent coefficients, the intercept included, less those that the L1 penalty took out. */
  readonly activeCoefficients: number;
  /** Σ w (y - prediction)² */
  readonly residualSquares: number;
  /** The same for the response's mean, or without an intercept for 0, as in R. */
  readonly totalSquares: number;
  /** Of each training row. */
  readonly linearPredictors: Float64Array;
  /** Each feature's weighted mean. */
  readonly featureMeans: Float64Array;
  /** Features that get 0 because they do not vary. */
  readonly constant: number[];
  /** Features that are linear combinations of each other or of the intercept. Looked for only without a penalty. */
  readonly collinear: number[];
  /** Unless the fit converged, the features whose coefficients were still moving, fastest first. */
  readonly diverging: number[];
}
