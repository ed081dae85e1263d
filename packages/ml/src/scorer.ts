import type { Job } from "@tildeml/compute";
import type { Matrix } from "@tildeml/core";

/** How a learner turns features into scores: Spark's `rawPrediction`, or for regression the prediction itself. */
export interface Scorer {
  /** 0 for regression. */
  readonly classes: number;
  /** Lends `take` the scores of some rows at a time, from row `from` on: one for each class, or else one for each row. */
  score(matrix: Matrix, threads: number | undefined, take: (scores: Float64Array, from: number) => void): Job<void>;
  /** For a regression tree, the variance in each row's leaf. */
  variances?(matrix: Matrix, threads: number | undefined): Job<Float64Array>;
  scoreRow(features: Float64Array, out: Float64Array): void;
  /** Turns the scores of a number of rows into probabilities. */
  toProbabilities(scores: Float64Array, out: Float64Array): void;
}
