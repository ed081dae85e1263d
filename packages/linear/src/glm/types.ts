import type { Matrix } from "@tildeml/core";
import type { Coefficients, StopReason } from "../types";

/** The variance of a response with the mean μ: μ(1 - μ), or μ to a power. 0 is Gaussian, 1 Poisson and 2 Gamma. */
export type Variance = "binomial" | number;

/** A number is the power of the mean that the features add up to, and 0 stands for its logarithm. */
export type Link = "logit" | "probit" | "cloglog" | number;

/** What a regression learns from. Every number is finite, and every label is in its distribution's range. */
export interface RegressionData {
  readonly matrix: Matrix;
  readonly labels: Float64Array;
  readonly weights: Float64Array | null;
}

export interface GlmData extends RegressionData {
  readonly offsets: Float64Array | null;
  /** Each row's count of trials, if the formula gave one. `weights` are already multiplied by it. */
  readonly trials: Float64Array | null;
}

export interface GlmSettings {
  readonly variance: Variance;
  readonly link: Link;
  readonly intercept: boolean;
  readonly regParam: number;
  readonly maxIter: number;
  readonly tol: number;
}

/** Standard errors for a dispersion of 1. */
export interface Uncertainty {
  /** Laid out like the coefficients. NaN where a coefficient is not identified, or is an intercept that was dropped. */
  readonly standardErrors: Float64Array;
  /**
   * Rows as long as the coefficients, of a matrix M such that MᵀM is their covariance. So a linear predictor's standard
   * error is the length of M · (1, features). `null` past `MAX_COEFFICIENTS_FOR_COVARIANCE`.
   */
  readonly covarianceRoot: Float64Array | null;
  /**
   * Beside the root of a singular design: coefficients that give the linear predictor 0 in all rows whose predictions the
   * training rows determine, and about 1 or more in others. The root holds only for the former.
   */
  readonly openDirection: Float64Array | null;
}

export interface GlmFit {
  readonly coefficients: Coefficients;
  readonly ending: StopReason;
  readonly iterations: number;
  /** The rows that have weight. */
  readonly observations: number;
  /** The number of independent columns, the intercept's included. */
  readonly rank: number;
  readonly deviance: number;
  readonly nullDeviance: number;
  /** Σ w (y - μ)² / V(μ) */
  readonly pearson: number;
  /** Whether the residuals are only rounding error. A fit on a cluster does not tell. */
  readonly isExact?: boolean;
  /** Counts the dispersion as a parameter where R does. `null` for a power of the variance other than 0, 1 and 2. */
  readonly aic: number | null;
  /** Of each training row, with its offset. `null` if they would take another pass. */
  readonly linearPredictors: Float64Array | null;
  /** Each feature's weighted mean. */
  readonly featureMeans: Float64Array;
  /** Features that get 0: those that do not vary, or without an intercept those that are always 0. */
  readonly constant: number[];
  /** Features that are linear combinations of each other or of the intercept. Looked for only without a penalty. */
  readonly collinear: number[];
  /** Unless the fit converged, the features whose coefficients were still moving, fastest first. */
  readonly diverging: number[];
  /** `null` if the information matrix is singular at the last step. */
  readonly uncertainty: Uncertainty | null;
}
