import type { Matrix } from "@tildeml/core";

/** What a logistic regression learns from. Every number is finite. */
export interface LogitData {
  readonly matrix: Matrix;
  /** Class indexes. */
  readonly labels: Float64Array;
  readonly classes: number;
  readonly weights: Float64Array | null;
}

/**
 * Coefficients, output after output: one output if the model is binomial, else one for each class. Each output has its
 * intercept first, even if that is held at 0, and then a number for each feature.
 */
export type Coefficients = Float64Array;

/** What every fit by Newton's method takes. */
export interface ElasticNetSettings {
  readonly intercept: boolean;
  readonly regParam: number;
  readonly elasticNetParam: number;
  readonly standardization: boolean;
  readonly maxIter: number;
  readonly tol: number;
}

export interface LogitSettings extends ElasticNetSettings {
  readonly multinomial: boolean;
  /** Both or neither; infinite where there is no bound. */
  readonly bounds: { readonly lower: Coefficients; readonly upper: Coefficients } | null;
}

/**
 * Why the solver stopped: at the optimum, on separable classes (no optimum), out of iterations, or without progress.
 */
export type StopReason = "converged" | "separated" | "maxIter" | "stalled";

export interface LogitFit {
  readonly coefficients: Coefficients;
  readonly ending: StopReason;
  readonly iterations: number;
  readonly deviance: number;
  readonly nullDeviance: number;
  /** The number of free parameters, for the AIC. */
  readonly degreesOfFreedom: number;
  /** Each feature's weighted mean. */
  readonly featureMeans: Float64Array;
  /** Features that do not vary, and so get 0. */
  readonly constant: number[];
  /** Features that are linear combinations of each other or of the intercept. Looked for only without a penalty. */
  readonly collinear: number[];
  /** Under separation, the features whose coefficients were still growing, fastest first. */
  readonly diverging: number[];
  /**
   * Laid out like the coefficients; for a multinomial model, those of each later class's difference from the first.
   * NaN where a coefficient is not identified, and `null` if the fit allows none.
   */
  readonly standardErrors: Float64Array | null;
}
