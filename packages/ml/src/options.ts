import type { Progress } from "@tildeml/compute";
import { is, isRecord } from "@tildeml/core";
import type { HandleInvalid } from "@tildeml/formula";

/** How a call runs. None of this changes its result. */
export interface RunOptions {
  /** How many threads may work at once, from 1 to 256. Default: one for each core. */
  threads?: number;
  /** Called as the work goes on, in place of the progress bar that a terminal shows. */
  onProgress?: (progress: Progress) => void;
}

/** What the `…Async` calls take besides. */
export interface AbortOptions {
  /** Stops the call, which then rejects with the code `ABORTED`. */
  signal?: AbortSignal;
}

/** The names of the columns that a model adds. An empty name leaves a column out. */
export interface OutputOptions {
  /** Default: `"prediction"`. */
  predictionCol?: string;
  /** Classifiers only. Default: `"probability"`. */
  probabilityCol?: string;
  /** Classifiers only. Default: `"rawPrediction"`. */
  rawPredictionCol?: string;
  /** For a regression tree: adds the variance within each row's leaf. */
  varianceCol?: string;
}

/** sparklyr's columns, for classifiers. */
export interface LabelOutputOptions {
  /** Adds the predicted class under this name, and makes `prediction` its index in `model.labels`. */
  predictedLabelCol?: string;
  /** Adds a column `probability_<label>` for each class. */
  probabilityColumns?: boolean;
}

/**
 * A classifier predicts the class with the largest probability / threshold. Give a list in the order of
 * `model.labels`, an object keyed by label, or for two classes one number t, which means `[1 - t, t]`.
 *
 * @example
 * randomForest(df, "Survived ~ .", { thresholds: { No: 0.7, Yes: 0.3 } });
 */
export type Thresholds = number | readonly number[] | Readonly<Record<string, number>>;

/**
 * What each row's weight is multiplied by, keyed by its label; a class that is not named gets 1. `"balanced"` gives
 * every class the same total weight. An estimator's labels are the classes' numbers, also behind `rFormula`.
 *
 * @example
 * randomForest(df, "fraud ~ .", { classWeights: { yes: 10 } });
 */
export type ClassWeights = "balanced" | Readonly<Record<string, number>>;

/** What every fit takes. */
export interface FitOptions extends RunOptions, OutputOptions {
  /** A column of weights, each at least 0. */
  weightCol?: string;
  thresholds?: Thresholds;
  /** Classifiers only. Default: every class counts alike. */
  classWeights?: ClassWeights;
  /** The name that the model prints and is saved under. Default: a random one. */
  uid?: string;
}

/** What every fit from a formula takes. */
export interface FormulaFitOptions extends FitOptions, LabelOutputOptions {
  /** What to do with missing values and unseen levels, at the fit and at prediction. Default: `"error"`. */
  handleInvalid?: HandleInvalid;
  /**
   * `"skip"` leaves out training rows without a response, and no class `__unknown` is added. Default: `"auto"`, which
   * leaves them to `handleInvalid`.
   */
  missingResponse?: "auto" | "skip";
}

/** What every Spark ML estimator takes. */
export interface EstimatorOptions extends FitOptions {
  /** A vector column. Default: `"features"`. */
  featuresCol?: string;
  /** A number column; a classifier's holds 0, 1, 2 and so on. Default: `"label"`. */
  labelCol?: string;
}

export const RUN = {
  threads: is.optional(is.integer(1, 256)),
  onProgress: is.optional(is.callback<(progress: Progress) => void>()),
};

/** The `signal` option, which only a call that leaves the event loop free could ever see fire. */
export function signalOption(caller: string): { signal: ReturnType<typeof is.custom<AbortSignal | undefined>> } {
  if (!caller.endsWith("Async"))
    return { signal: is.custom(`left out, or given to ${caller}Async`, (value) => !value) };
  const isSignal = (value: unknown): boolean => typeof (value as AbortSignal).addEventListener === "function";
  return { signal: is.custom("an AbortSignal", (value) => value === undefined || isSignal(value)) };
}

export const HANDLE_INVALID = is.or(is.oneOf("error", "skip", "keep", "impute"), "error");

export const OUTPUTS = {
  predictionCol: is.optional(is.text),
  probabilityCol: is.optional(is.text),
  rawPredictionCol: is.optional(is.text),
  varianceCol: is.optional(is.text),
};

export const LABEL_OUTPUTS = { predictedLabelCol: is.optional(is.text), probabilityColumns: is.optional(is.boolean) };

/** A uid becomes part of a folder's name when the model is saved. */
export const UID = is.optional(
  is.custom<string>(
    "up to 200 letters, digits, _ . and -",
    (uid) => typeof uid === "string" && /^[\p{L}\p{N}_.-]{1,200}$/u.test(uid),
  ),
);

const isNonNegative = (value: unknown): boolean => Number.isFinite(value) && (value as number) >= 0;

export const THRESHOLDS = is.optional(
  is.custom<Thresholds>("a number from 0 to 1, or numbers of at least 0 in a list or keyed by label", (value) =>
    typeof value === "object"
      ? Object.values(value as object).every(isNonNegative)
      : isNonNegative(value) && (value as number) <= 1,
  ),
);

const CLASS_WEIGHTS = is.optional(
  is.custom<ClassWeights>(
    '"balanced", or numbers of at least 0 keyed by label',
    (value) => value === "balanced" || (isRecord(value) && Object.values(value).every(isNonNegative)),
  ),
);

const FIT = {
  ...OUTPUTS,
  weightCol: is.optional(is.text),
  thresholds: THRESHOLDS,
  classWeights: CLASS_WEIGHTS,
  uid: UID,
};

export const FORMULA_FIT = {
  ...FIT,
  ...LABEL_OUTPUTS,
  handleInvalid: HANDLE_INVALID,
  missingResponse: is.or(is.oneOf("auto", "skip"), "auto"),
};
export const ESTIMATOR_FIT = { ...FIT, featuresCol: is.or(is.text, "features"), labelCol: is.or(is.text, "label") };
