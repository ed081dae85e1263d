// The options that all families share.
import type { Progress } from "@tildeml/compute";
import { is, isRecord } from "@tildeml/core";
import * as z from "zod/mini";
import type { Family } from "./contract/family";
import {
  type CheckedOptions,
  type GivenOptions,
  type OptionTable,
  option,
  type ValueType,
  values,
} from "./contract/options";
import { BY_LABEL } from "./json/option-values";
import { DOUBLE } from "./json/values";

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

const isNonNegative = (value: unknown): boolean => Number.isFinite(value) && (value as number) >= 0;

const THRESHOLD_VALUES: ValueType<Thresholds> = {
  check: is.custom("a number from 0 to 1, or numbers of at least 0 in a list or keyed by label", (value) =>
    typeof value === "object"
      ? Object.values(value as object).every(isNonNegative)
      : isNonNegative(value) && (value as number) <= 1,
  ),
  stored: z.union([DOUBLE, z.array(DOUBLE), BY_LABEL]),
};

const CLASS_WEIGHT_VALUES: ValueType<ClassWeights> = {
  check: is.custom(
    '"balanced", or numbers of at least 0 keyed by label',
    (value) => value === "balanced" || (isRecord(value) && Object.values(value).every(isNonNegative)),
  ),
  stored: z.union([z.string(), BY_LABEL]),
};

export const THRESHOLDS = is.optional(THRESHOLD_VALUES.check);
export const UID = is.optional(values.uid.check);

/** The name of a column. Spark saves its default too, which a spec leaves unsaid. */
export function columnName(sparkDefault: string): ValueType<string> {
  return { ...values.text, fromSpark: ({ all }, name) => (all[name] === sparkDefault ? undefined : all[name]) };
}

export const OUTPUT_OPTIONS = {
  /** Default: `"prediction"`. */
  predictionCol: option(columnName("prediction"), { inSpark: true }),
  /** Classifiers only. Default: `"probability"`. */
  probabilityCol: option(columnName("probability"), { inSpark: true }),
  /** Classifiers only. Default: `"rawPrediction"`. */
  rawPredictionCol: option(columnName("rawPrediction"), { inSpark: true }),
  /** For a regression tree: adds the variance within each row's leaf. */
  varianceCol: option(values.text, { inSpark: true }),
};

export const LABEL_OUTPUT_OPTIONS = {
  /** Adds the predicted class under this name, and makes `prediction` its index in `model.labels`. */
  predictedLabelCol: option(values.text),
  /** Adds a column `probability_<label>` for each class. */
  probabilityColumns: option(values.boolean),
};

const FIT_OPTIONS = {
  /** A column of weights, each at least 0. */
  weightCol: option(columnName(""), { inSpark: true, shown: true }),
  /** Classifiers only. Default: the most probable class wins. */
  thresholds: option(THRESHOLD_VALUES, { shown: true }),
  /** Classifiers only. Default: every class counts alike. */
  classWeights: option(CLASS_WEIGHT_VALUES, { asInSpark: null, shown: true }),
  /** The name that the model prints and is saved under. Default: a random one. */
  uid: option(values.uid),
};

const FORMULA_OPTIONS = {
  /** What to do with missing values and unseen levels, at the fit and at prediction. Default: `"error"`. */
  handleInvalid: option(values.handleInvalid, { default: "error", shown: true }),
  /**
   * `"skip"` leaves out training rows without a response, and no class `__unknown` is added. Default: `"auto"`, which
   * leaves them to `handleInvalid`.
   */
  missingResponse: option(values.oneOf("auto", "skip"), { default: "auto" }),
};

const ESTIMATOR_OPTIONS = {
  /** A vector column. Default: `"features"`. */
  featuresCol: option(values.text, { default: "features", inSpark: true }),
  /** A number column; a classifier's holds 0, 1, 2 and so on. Default: `"label"`. */
  labelCol: option(values.text, { default: "label", inSpark: true }),
};

const SURVIVAL_ESTIMATOR_OPTIONS = {
  /** A number column that is 1 for an event, and 0 for a censored time. Default: `"censor"`. */
  censorCol: option(values.text, { default: "censor", inSpark: true }),
};

/** The names of the columns that a model adds. An empty name leaves a column out. */
export interface OutputOptions extends GivenOptions<typeof OUTPUT_OPTIONS> {}

/** sparklyr's columns, for classifiers. */
export interface LabelOutputOptions extends GivenOptions<typeof LABEL_OUTPUT_OPTIONS> {}

/** What every fit takes. */
export interface FitOptions extends RunOptions, OutputOptions, GivenOptions<typeof FIT_OPTIONS> {}

/** What every fit from a formula takes. */
export interface FormulaFitOptions extends FitOptions, LabelOutputOptions, GivenOptions<typeof FORMULA_OPTIONS> {}

/** What every Spark ML estimator takes. */
export interface EstimatorOptions extends FitOptions, GivenOptions<typeof ESTIMATOR_OPTIONS> {}

/** What any spec may hold. */
export type CommonOptions = Partial<
  CheckedOptions<
    typeof OUTPUT_OPTIONS &
      typeof LABEL_OUTPUT_OPTIONS &
      typeof FIT_OPTIONS &
      typeof FORMULA_OPTIONS &
      typeof ESTIMATOR_OPTIONS &
      typeof SURVIVAL_ESTIMATOR_OPTIONS
  >
>;

export function without(table: OptionTable, names: readonly string[]): OptionTable {
  return Object.fromEntries(Object.entries(table).filter(([name]) => !names.includes(name)));
}

/** The shared options that a family could only ignore. */
function inapplicableOptions({ response, takesWeights, givesProbabilities, givesVariance, spark }: Family): string[] {
  const classifies = spark.classes.some(({ task }) => task === "classification");
  return [
    ...(classifies ? [] : ["classWeights", "probabilityCol", "rawPredictionCol", ...Object.keys(LABEL_OUTPUT_OPTIONS)]),
    ...(classifies || givesVariance ? [] : ["varianceCol"]),
    ...(response === "none" ? ["labelCol", "missingResponse"] : []),
    ...(response === "survival" ? [] : ["censorCol"]),
    ...(takesWeights ? [] : ["weightCol", "classWeights"]),
    ...(givesProbabilities ? [] : ["thresholds"]),
  ];
}

/** Every option of a family's call with a formula, or else of its estimators. */
export function callOptions(family: Family, hasFormula: boolean): OptionTable {
  const own = hasFormula ? { ...family.options, ...family.formulaOptions } : family.options;
  const ofCall = hasFormula
    ? { ...LABEL_OUTPUT_OPTIONS, ...FORMULA_OPTIONS }
    : { ...ESTIMATOR_OPTIONS, ...SURVIVAL_ESTIMATOR_OPTIONS };
  return { ...own, ...without({ ...OUTPUT_OPTIONS, ...FIT_OPTIONS, ...ofCall }, inapplicableOptions(family)) };
}

/** The options of both kinds of call. */
export function allOptions(family: Family): OptionTable {
  return { ...callOptions(family, true), ...callOptions(family, false) };
}

/** An estimator's options, without those that a formula takes the place of. */
export function optionsBehindFormula(family: Family, options: object): Record<string, unknown> {
  const table = callOptions(family, true);
  return Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(table, name)));
}
