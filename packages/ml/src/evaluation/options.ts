import { is } from "@tildeml/core";
import type { Label } from "../classes";
import { RUN, type RunOptions, THRESHOLDS, type Thresholds } from "../options";
import type { AnyMetricName } from "./evaluation";

/** What every call that compares predictions with the truth takes. */
export interface MeasureOptions extends RunOptions {
  /** Weights for the metrics. As in Spark, those of the fit are not used unless named here. Trials always count. */
  weightCol?: string;
}

/** Options of {@link evaluate} and {@link outOfBag}. */
export interface EvaluateOptions extends MeasureOptions {
  /**
   * The class that `precision`, `recall`, `positiveF1` and the areas are about. Default: of two classes, the second of
   * `model.labels`, which for a logit is its own `positiveClass`.
   */
  positiveClass?: Label;
  /** Decides among the classes by these, in place of the model's own. One number is the positive class's. */
  thresholds?: Thresholds;
}

/** The check of an option that names a class. */
export const CLASS_LABEL = is.custom<Label>("a class", (label) => !Array.isArray(label));

/** Which metrics there are depends on the model, so `measure` checks the name. */
export const METRIC_NAME = is.custom<AnyMetricName>("a metric's name", (name) => typeof name === "string");

export const MEASURE = { weightCol: is.optional(is.text), ...RUN };
export const EVALUATE = { positiveClass: is.optional(CLASS_LABEL), thresholds: THRESHOLDS, ...MEASURE };
