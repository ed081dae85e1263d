import { type Checked, checkOptions, type OptionShape, quote, TildemlError } from "@tildeml/core";
import { parseFormula } from "@tildeml/formula";
import { type CheckedLogitParams, checkLogitParams, LOGIT_PARAMS } from "./logit/options";
import { type AbortOptions, ESTIMATOR_FIT, FORMULA_FIT, RUN, type RunOptions, signalOption } from "./options";
import { type CheckedTreeParams, FOREST_PARAMS, TREE_PARAMS, TYPE, treeSettings } from "./trees/options";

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
  const params = Object.fromEntries(Object.entries(PARAMS[learner]).filter(([name]) => !(name in fixed)));
  const door = formula === null ? ESTIMATOR_FIT : { ...FORMULA_FIT, ...signalOption(caller) };
  const { threads, onProgress, signal, ...options } = checkOptions(
    caller,
    { ...params, ...door, ...RUN } as OptionShape,
    given,
  );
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

/** Checks a spec again, with other values for some of its options. */
export function changeSpec(
  caller: string,
  { learner, formula, options }: Spec,
  changes: object,
): ReturnType<typeof checkSpec> {
  return checkSpec(caller, learner, formula, { ...options, ...changes });
}

/** The start of the uids that Spark gives this kind of model. */
export function uidPrefix({ learner }: Spec, classifies: boolean): string {
  if (learner === "logit") return "logreg";
  return (learner === "randomForest" ? "rf" : "dt") + (classifies ? "c" : "r");
}
