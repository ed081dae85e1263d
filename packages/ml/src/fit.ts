import type { Job } from "@tildeml/compute";
import { emitWarnings, plural, quote, TildemlError, type Warning } from "@tildeml/core";
import { type Encoder, fitEncoder, keepsLevels, LocalData, parseFormula, type TrainingData } from "@tildeml/formula";
import { isNumeric, type Table } from "@tildeml/frame";
import { withClassWeights } from "./class-weights";
import { classNames, resolveThresholds } from "./classes";
import { fitLogit } from "./logit/fit";
import { withPositiveClass } from "./logit/settings";
import type { Model, ModelData } from "./model";
import { checkOutputs } from "./outputs";
import { type Spec, uidPrefix } from "./spec";
import { newUid } from "./stage";
import { checkHasRows, trainingSet } from "./training-set";
import { fitTrees, learnsFromGaps } from "./trees/fit";
import { countClasses, vectorEncoder } from "./vector-input";

/** What is settled before a learner runs, wherever it then runs. */
export interface FitPlan<Own extends Spec = Spec> {
  readonly caller: string;
  readonly spec: Own;
  readonly encoder: Encoder;
  /** 0 for regression. */
  readonly classes: number;
  readonly thresholds: readonly number[] | null;
  readonly warnings: readonly Warning[];
}

const INDEXED_RESPONSES = { auto: "boolean", classification: "all", regression: "text" } as const;

const typeOf = (spec: Spec): keyof typeof INDEXED_RESPONSES =>
  spec.learner === "logit" ? "classification" : spec.options.type;

function plan(caller: string, spec: Spec, encoder: Encoder, classes: number, warnings: Warning[]): FitPlan {
  checkOutputs(caller, spec.learner, classes, spec.options);
  if (classes === 1) {
    const message = `The response has only one class, ${quote(classNames(encoder, 1)[0])}, so the model always predicts it.`;
    warnings.push({ code: "ONE_CLASS", message });
  }
  const thresholds = resolveThresholds(caller, spec.options.thresholds, encoder, classes);
  return { caller, spec, encoder, classes, thresholds, warnings };
}

/** Fits a spec's formula, and so learns its features and classes. */
export function* planFormulaFit(caller: string, spec: Spec, data: TrainingData): Job<FitPlan> {
  const { handleInvalid = "error" } = spec.options;
  const options = {
    handleInvalid,
    levelOrder: "frequencyDesc",
    indexResponse: INDEXED_RESPONSES[typeOf(spec)],
    indexesText: spec.learner !== "logit" && spec.options.textSplits === "sets",
    skipsMissingResponse: spec.options.missingResponse === "skip",
  } as const;
  const { encoder, warnings } = yield* fitEncoder(parseFormula(spec.formula as string), data, options);
  const { response } = encoder;
  warnings.push(...doubtsAboutResponse(encoder, typeOf(spec) === "regression"));
  if (typeOf(spec) === "regression" || response?.kind !== "factor") return plan(caller, spec, encoder, 0, warnings);
  const mayBeUnknown = keepsLevels(handleInvalid) && !encoder.skipsMissingResponse;
  const unanswered = mayBeUnknown ? (yield* data.countMissing([response.expr])).missing[0] : 0;
  if (unanswered > 0) {
    const fault = `The response ${quote(response.name)} is missing in ${plural(unanswered, "row")}`;
    const message = `${fault}, which as in Spark become a class of their own. missingResponse: "skip" leaves them out.`;
    warnings.push({ code: "MISSING_RESPONSE", message });
  }
  if (spec.learner !== "logit")
    return plan(caller, spec, encoder, response.levels.length + Number(mayBeUnknown), warnings);
  // A class without rows has no optimum, so a logit gets the class that `keep` adds only if a response is missing.
  const classes = response.levels.length + Number(unanswered > 0);
  return plan(caller, spec, withPositiveClass(caller, spec.options, encoder, classes), classes, warnings);
}

/** Spark allows both of these without a word, and they are seldom meant. */
function doubtsAboutResponse({ response, variables }: Encoder, regresses: boolean): Warning[] {
  const name = quote(response?.name);
  const doubts: Warning[] = [];
  if (variables.some((variable) => variable.name === response?.name)) {
    doubts.push({
      code: "RESPONSE_IS_FEATURE",
      message: `The response ${name} is also a feature. Unlike R, Spark keeps it there.`,
    });
  }
  if (regresses && response?.kind === "factor") {
    const message = `The response ${name} has levels, so this regression predicts their indexes, as in Spark. To classify, leave type out.`;
    doubts.push({ code: "REGRESSION_ON_LEVELS", message });
  }
  return doubts;
}

export function planVectorFit(caller: string, spec: Spec, table: Table): FitPlan {
  const { featuresCol = "features", labelCol = "label" } = spec.options;
  const features = table.column(featuresCol);
  const label = table.column(labelCol);
  const refuse = (option: string, name: string, wanted: string): TildemlError => {
    const fault = `${caller}: ${option} ${quote(name)} must be ${wanted}, not a ${table.typeOf(name)}`;
    return new TildemlError("TYPE_MISMATCH", `${fault}. Put an rFormula before it in a pipeline.`);
  };
  if (features.type !== "vector") throw refuse("featuresCol", featuresCol, "a vector");
  if (!isNumeric(label.type)) throw refuse("labelCol", labelCol, "a number");
  const encoder = vectorEncoder(featuresCol, labelCol, features.block.width, features.features);
  // Spark's trees take more classes than 100 only from an indexed label.
  const classes =
    typeOf(spec) === "regression" ? 0 : countClasses(labelCol, label, spec.learner === "logit" ? 10_000 : 100);
  return plan(caller, spec, encoder, classes, []);
}

/** The one path to the learners, behind every call that fits a local table. */
export function* fitModel(caller: string, spec: Spec, table: Table, threads: number | undefined): Job<Model> {
  checkHasRows(table.rows);
  const planned =
    spec.formula === null
      ? planVectorFit(caller, spec, table)
      : yield* planFormulaFit(caller, spec, new LocalData(table));
  const { weightCol, classWeights } = spec.options;
  const takesGaps = spec.learner !== "logit" && learnsFromGaps(spec, planned.encoder);
  const unweighted = yield* trainingSet(planned.encoder, table, weightCol, takesGaps);
  const set = withClassWeights(caller, classWeights, unweighted, planned);
  const ready = { ...planned, warnings: [...planned.warnings, ...set.warnings] };
  return yield* spec.learner === "logit"
    ? fitLogit({ ...ready, spec }, set, threads)
    : fitTrees({ ...ready, spec }, set, threads);
}

/** The parts that every model has, once its learner has run and added its own warnings. */
export function modelData<Own extends Spec>(
  plan: FitPlan<Own>,
  noticed: readonly Warning[],
): ModelData & { spec: Own } {
  const { spec, encoder, classes, thresholds, warnings } = plan;
  const uid = spec.options.uid ?? newUid(uidPrefix(spec, classes > 0));
  return { spec, uid, encoder, thresholds, warnings: emitWarnings([...warnings, ...noticed]) };
}
