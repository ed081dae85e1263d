import type { Seed } from "@tildeml/core";
import type { TableLike } from "@tildeml/frame";
import type {
  Label,
  MeasureOptions,
  PartialDependenceOptions,
  PermutationOptions,
  ResidualsOptions,
  ShapOptions,
  Thresholds,
} from "@tildeml/ml";

/** How a slow figure samples a large table. The figure says when it did. */
export interface SamplingOptions {
  /** The maximum number of rows to use. Default: 2,000; for SHAP values 500, or fewer for a very large forest. */
  maxRows?: number;
  /** Default: 0. */
  seed?: Seed;
}

/** Options of {@link plotTree}. */
export interface PlotTreeOptions {
  /** Which of a forest's trees, counted from 0 as in `toDebugString`. Default: 0. */
  tree?: number;
  /** How many splits deep to draw, up to 30. Default: 4. */
  depth?: number;
}

/** Options of {@link plotImportance}. All but `top` need `data`. */
export interface PlotImportanceOptions extends PermutationOptions, SamplingOptions {
  /** How many of the most important to draw, up to 500. Default: 20. */
  top?: number;
  /** A table with the response, on which to measure permutation importance. */
  data?: TableLike;
}

/** Options of {@link plotCoefficients}. */
export interface PlotCoefficientsOptions {
  /** How many to draw, up to 500: those furthest from 0 in standard errors, or without them the largest. Default: 30. */
  top?: number;
  /** The confidence level of the intervals. Default: 0.95. */
  level?: number;
  /** Whether to draw the intercept. Default: only if there is nothing else. */
  intercept?: boolean;
}

/** Options of {@link plotResiduals}. */
export interface PlotResidualsOptions {
  /** As in `residuals`. Default: `"pearson"`, as in R's plot. */
  type?: ResidualsOptions["type"];
}

/** Options of {@link plotRoc} and {@link plotPrecisionRecall}. */
export interface PlotCurveOptions extends MeasureOptions {
  /** The class to set against the rest. Default: the second of two; of more, each of the 8 most common. */
  class?: Label;
}

/** Options of {@link plotConfusion}. */
export interface PlotConfusionOptions extends MeasureOptions {
  /** How many of the most common classes get a row and a column of their own, up to 50. Default: 15. */
  top?: number;
  /** Decides among the classes by these, in place of the model's own. */
  thresholds?: Thresholds;
}

/** Options of {@link plotPartialDependence}. */
export interface PlotPartialDependenceOptions extends PartialDependenceOptions, SamplingOptions {
  /** The class whose probability to draw. Default: the second of two; of more, each of the first 8. */
  class?: Label;
  /** How many of a text column's most common values to try, up to 500. Default: 20. */
  top?: number;
}

/** Options of {@link plotShap}. */
export interface PlotShapOptions extends ShapOptions, SamplingOptions {
  /** How many of the features with the largest mean effect to draw, up to 200. Default: 15. */
  top?: number;
}

/** Options of {@link report}. */
export interface ReportOptions extends MeasureOptions, SamplingOptions {
  /** Default: the kind of model. */
  title?: string;
  /** The class that precision, recall, curves and explanations are about. Default: as in each plot. */
  class?: Label;
  /** Decides among the classes by these, in place of the model's own. */
  thresholds?: Thresholds;
}
