import { type Checked, checkOptions, isRecord, type OptionShape, quote, TildemlError } from "@tildeml/core";
import { parseFormula } from "@tildeml/formula";
import { type CheckedLogitParams, checkLogitParams, LOGIT_PARAMS } from "./logit/options";
import { type AbortOptions, ESTIMATOR_FIT, FORMULA_FIT, RUN, type RunOptions, signalOption } from "./options";
import {
  type CheckedTreeParams,
  FOREST_PARAMS,
  TREE_FORMULA_PARAMS,
  TREE_PARAMS,
  TYPE,
  treeSettings,
} from "./trees/options";
import { ACCURATE_DEFAULTS } from "./trees/presets";

export type Learner = "randomForest" | "decisionTree" | "logit";

interface SpecOf<Name extends Learner, Params> {
  readonly learner: Name;
  /** `null` for a Spark ML estimator, which reads `featuresCol` and `labelCol` instead. */
  readonly formula: string | null;
  readonly options: Params & Partial<Checked<typeof FORMULA_FIT & typeof ESTIMATOR_FIT>>;
}

export type TreeSpec = SpecOf<"randomForest" | "decisionTree", CheckedTreeParams>;
export type LogitSpec = SpecOf<"logit", CheckedLogitParams>;

/** A fit as plain data: what SparkR's, sparklyr's and MLlib's calls all come down to. */
export type Spec = TreeSpec | LogitSpec;

const PARAMS: Record<Learner, OptionShape> = {
  randomForest: { type: TYPE, ...FOREST_PARAMS },
  decisionTree: { type: TYPE, ...TREE_PARAMS },
  logit: LOGIT_PARAMS,
};

function optionShape(caller: string, learner: Learner, formula: string | null): OptionShape {
  if (formula === null) return { ...PARAMS[learner], ...ESTIMATOR_FIT, ...RUN };
  const ofText = learner === "logit" ? {} : TREE_FORMULA_PARAMS;
  return { ...PARAMS[learner], ...ofText, ...FORMULA_FIT, ...signalOption(caller), ...RUN };
}

/** The given options, with the preset's defaults for those of `shape` that are not given. */
function withPreset(learner: Learner, shape: OptionShape, given: unknown): unknown {
  if (!isRecord(given) || given.preset !== "accurate") return given;
  const defaults = Object.entries(ACCURATE_DEFAULTS[learner] ?? {}).filter(([name]) => name in shape);
  return { ...given, ...Object.fromEntries(defaults.map(([name, value]) => [name, given[name] ?? value])) };
}

/**
 * Checks all that can be checked without data, and parts what is fitted from how it is run. `fixed` holds options that
 * the caller's name settles, which users then cannot give.
 */
export function checkSpec(
  caller: string,
  learner: Learner,
  formula: string | null,
  given: unknown,
  fixed: object = {},
): { spec: Spec; run: RunOptions & AbortOptions } {
  const shape = optionShape(caller, learner, formula);
  for (const name of Object.keys(fixed)) delete shape[name];
  const { threads, onProgress, signal, ...options } = checkOptions(caller, shape, withPreset(learner, shape, given));
  // The copy keeps a model apart from the caller's lists of thresholds and bounds.
  const spec = { learner, formula, options: { ...structuredClone(options), ...fixed } } as Spec;
  if (formula !== null && !parseFormula(formula).response) {
    throw new TildemlError(
      "INVALID_FORMULA",
      `A model needs a response before the ~, as in ${quote(`y ${formula.trim()}`)}.`,
    );
  }
  if (spec.learner === "logit") checkLogitParams(caller, spec.options);
  else if (spec.options.type !== "auto") treeSettings(caller, spec, spec.options.type === "classification");
  return { spec, run: { threads, onProgress, signal } as RunOptions & AbortOptions };
}

/**
 * Checks a spec again, with other values for some of its options. A spec holds every default written out, so when the
 * preset changes, the options that are at the old one's defaults move to the new one's.
 */
export function changeSpec(
  caller: string,
  { learner, formula, options }: Spec,
  changes: Readonly<Record<string, unknown>>,
): ReturnType<typeof checkSpec> {
  const kept: Record<string, unknown> = { ...options };
  if (changes.preset !== undefined && changes.preset !== kept.preset && learner !== "logit") {
    const { options: defaults } = checkSpec(caller, learner, formula, { preset: kept.preset }).spec;
    for (const [name, value] of Object.entries(defaults)) if (kept[name] === value) delete kept[name];
  }
  // An estimator's name settles its type, and its classes have no labels.
  const settled = learner === "logit" ? "positiveClass" : "type";
  const fixed = formula === null ? { [settled]: options[settled as keyof typeof options] } : {};
  if (formula === null) delete kept[settled];
  return checkSpec(caller, learner, formula, { ...kept, ...changes }, fixed);
}

/** The start of the uids that Spark gives this kind of model. */
export function uidPrefix({ learner }: Spec, classifies: boolean): string {
  if (learner === "logit") return "logreg";
  return (learner === "randomForest" ? "rf" : "dt") + (classifies ? "c" : "r");
}

/** For each option that Spark 4's learners lack, the value at which ours do as they do. */
const AS_IN_SPARK = {
  textSplits: "dummies",
  missingSide: "right",
  mergeLeaves: true,
  sparkVersion: 4,
  classWeights: undefined,
};

/** The options that would make Spark's fit differ from ours, each as it is written. */
export function optionsBeyondSpark({ options }: { readonly options: Readonly<Record<string, unknown>> }): string[] {
  const differing = Object.entries(AS_IN_SPARK).filter(([name, value]) => (options[name] ?? value) !== value);
  return differing.map(([name]) => `${name}: ${quote(options[name])}`);
}
