// The one path from a call to a learner: plan the fit, gather the rows, run the learner, and build the model.
import type { Job } from "@tildeml/compute";
import { emitWarnings, formatCount, plural, quote, TildemlError, type Warning, withArticle } from "@tildeml/core";
import {
  columnFinder,
  type Encoder,
  type EncoderOptions,
  type FittedEncoder,
  fitEncoder,
  keepsLevels,
  LocalData,
  type ParsedFormula,
  splitSurvival,
  type TrainingData,
  termWidth,
  withOffsetColumn,
  withoutResponse,
} from "@tildeml/formula";
import { checkFeaturesFit, isNumeric, type NumberColumn, type Table, withArraysAsVectors } from "@tildeml/frame";
import { withClassWeights } from "./class-weights";
import { classNames, resolveThresholds } from "./classes";
import { type Family, type FitPlan, type FitResult, type Spec, sparkClassOf } from "./contract/family";
import type { Task } from "./contract/scoring";
import { featuresOf } from "./features";
import { MAX_FEATURES } from "./json/values";
import type { Model } from "./model";
import { checkClassOption, checkOutputs, classifiesByType } from "./output-options";
import { newUid } from "./stage";
import { checkHasRows, readEvents, trainingSet } from "./training-set";
import { countClasses, vectorEncoder } from "./vector-input";

const MAX_NUMBERED_CLASSES = 10_000;

/** A checked call, before it has seen any data. */
export interface FitRequest {
  /** The public call, for messages. */
  readonly caller: string;
  readonly family: Family;
  readonly spec: Spec;
  /** The spec's formula, parsed. */
  readonly formula: ParsedFormula | null;
}

type Findings = Pick<FitPlan, "encoder" | "task" | "classes" | "eventCol" | "labelLevels" | "warnings">;

function completePlan({ caller, family, spec }: FitRequest, findings: Findings): FitPlan {
  const { encoder, task, classes } = findings;
  const warnings = [...findings.warnings];
  const features = encoder.terms.reduce((sum, term) => sum + termWidth(encoder, term), 0);
  checkFeaturesFit(features, family.featureBytes);
  checkOutputs(caller, family, task, spec.options);
  if (classes === 1) {
    const message = `The response has only one class, ${quote(classNames(encoder, 1)[0])}, so the model always predicts it.`;
    warnings.push({ code: "ONE_CLASS", message });
  }
  checkClassOption(caller, family, task, "thresholds", spec.options.thresholds);
  checkClassOption(caller, family, task, "classWeights", spec.options.classWeights);
  const thresholds = resolveThresholds(caller, spec.options.thresholds, encoder, classes);
  const plan = { ...findings, caller, spec, thresholds, warnings };
  family.checkPlan?.(plan);
  return plan;
}

function indexedResponses(task: Task | "auto"): EncoderOptions["indexResponse"] {
  if (task === "auto") return "boolean";
  return task === "classification" ? "all" : "text";
}

function splitLeftSide({ response }: Family, formula: ParsedFormula): { formula: ParsedFormula; eventCol?: string } {
  if (response === "survival") return splitSurvival(formula);
  return { formula: response === "none" ? withoutResponse(formula) : formula };
}

/** Adds the offset that an option names, if one does. */
function withOffsetOption({ family, spec }: FitRequest, fitted: FittedEncoder, table: Table): FittedEncoder {
  const offsetCol = family.offsetCol?.(spec.options);
  if (!offsetCol) return fitted;
  const encoder = withOffsetColumn(fitted.encoder, offsetCol, table);
  const isFeature = columnFinder(featuresOf(spec, fitted.encoder).names)(offsetCol) !== undefined;
  const message = `The offset column ${quote(offsetCol)} is also a feature, whose coefficient then undoes it. If that is not meant, remove it from the formula with -.`;
  return { encoder, warnings: [...fitted.warnings, ...(isFeature ? [{ code: "OFFSET_IS_FEATURE", message }] : [])] };
}

/** Fits a request's formula, and so learns its features and classes. */
export function* planFormulaFit(request: FitRequest, data: TrainingData): Job<FitPlan> {
  const { caller, family, spec } = request;
  const { handleInvalid = "error", missingResponse } = spec.options;
  const task = family.task(spec.options);
  const { formula, eventCol } = splitLeftSide(family, request.formula as ParsedFormula);
  const fitted = yield* fitEncoder(formula, data, {
    handleInvalid,
    levelOrder: family.levelOrder?.(spec.options) ?? "frequencyDesc",
    indexResponse: indexedResponses(task),
    indexesText: family.indexesText?.(spec.options),
    skipsMissingResponse: missingResponse === "skip",
    takesOffsets: family.takesOffsets,
    codesBooleansAsR: family.codesBooleansAsR,
    takesTrials: family.takesTrials,
  });
  const { encoder, warnings } = withOffsetOption(request, fitted, data.table);
  const { response } = encoder;
  if (task === "survival" && response?.kind === "factor")
    throw new TildemlError("TYPE_MISMATCH", `${caller}: the time ${quote(response.name)} must be a number.`);
  warnings.push(...responseWarnings(family, encoder, task, eventCol));
  if (task === "regression" || response?.kind !== "factor") {
    return completePlan(request, {
      encoder,
      task: task === "auto" ? "regression" : task,
      classes: 0,
      eventCol,
      warnings,
    });
  }

  const mayBeUnknown = keepsLevels(handleInvalid) && !encoder.skipsMissingResponse;
  const missing = mayBeUnknown ? (yield* data.countMissing([response.expr])).missing[0] : 0;
  if (missing > 0) {
    const fault = `The response ${quote(response.name)} is missing in ${plural(missing, "row")}`;
    const message = `${fault}, which as in Spark become a class of their own. missingResponse: "skip" leaves them out.`;
    warnings.push({ code: "MISSING_RESPONSE", message });
  }
  // Most learners have no optimum for a class without rows, so they get the one that `keep` adds only if it has some.
  const classes = response.levels.length + Number(family.keepsEmptyClass ? mayBeUnknown : missing > 0);
  const ordered = family.orderClasses?.(caller, spec.options, encoder, classes) ?? encoder;
  return completePlan(request, { encoder: ordered, task: "classification", classes, warnings });
}

/** Spark allows these without a word, and they are seldom meant. */
function responseWarnings(
  family: Family,
  { response, variables }: Encoder,
  task: Task | "auto",
  eventCol: string | undefined,
): Warning[] {
  const name = quote(response?.name);
  const warnings: Warning[] = [];
  if (variables.some((variable) => variable.name === response?.name)) {
    const message = `The response ${name} is also a feature. Unlike R, Spark keeps it there.`;
    warnings.push({ code: "RESPONSE_IS_FEATURE", message });
  }
  if (eventCol !== undefined && columnFinder(variables.map((variable) => variable.name))(eventCol) !== undefined)
    warnings.push({ code: "RESPONSE_IS_FEATURE", message: `The status ${quote(eventCol)} is also a feature.` });
  if (task === "regression" && response?.kind === "factor" && !family.checksResponseLevels) {
    const advice = classifiesByType(family) ? " To classify, leave type out." : "";
    const message = `The response ${name} has levels, so this regression predicts their indexes, as in Spark.${advice}`;
    warnings.push({ code: "REGRESSION_ON_LEVELS", message });
  }
  return warnings;
}

/** The task of a Spark ML estimator, whose label has no type to go by. */
export function estimatorTask({ family, spec }: Pick<FitRequest, "family" | "spec">): Task {
  const task = family.task(spec.options);
  return task === "auto" ? "classification" : task;
}

/** No saved model may have more features, and a list with an entry for each could fill the heap. */
export function checkVectorSize(caller: string, name: string, size: number, featureBytes?: number): void {
  if (size > MAX_FEATURES) {
    const fault = `${caller}: the vectors of ${quote(name)} have ${formatCount(size)} features`;
    throw new TildemlError("LIMIT_EXCEEDED", `${fault}, past the limit of ${formatCount(MAX_FEATURES)}.`);
  }
  checkFeaturesFit(size, featureBytes);
}

export function planVectorFit(request: FitRequest, table: Table): FitPlan {
  const { caller, family, spec } = request;
  const { featuresCol = "features", labelCol, censorCol } = spec.options;
  const features = withArraysAsVectors(featuresCol, table.column(featuresCol));
  const label = labelCol === undefined ? null : { name: labelCol, column: table.column(labelCol) };
  const refuse = (option: string, name: string, wanted: string): TildemlError => {
    const fault = `${caller}: ${option} ${quote(name)} must be ${wanted}, not ${withArticle(table.typeOf(name))}`;
    return new TildemlError("TYPE_MISMATCH", `${fault}. Put an rFormula before it in a pipeline.`);
  };
  if (features.type !== "vector") throw refuse("featuresCol", featuresCol, "a vector");
  if (label && !isNumeric(label.column.type)) throw refuse("labelCol", label.name, "a number");
  checkVectorSize(caller, featuresCol, features.block.width, family.featureBytes);
  const plain = vectorEncoder(featuresCol, labelCol, features.block.width, features.features);
  const { encoder, warnings } = withOffsetOption(request, { encoder: plain, warnings: [] }, table);
  const task = estimatorTask(request);
  const maxClasses = family.maxNumberedClasses ?? MAX_NUMBERED_CLASSES;
  const classes = label && task === "classification" ? countClasses(label.name, label.column, maxClasses) : 0;
  const labelLevels = (label?.column as NumberColumn | undefined)?.levels;
  return completePlan(request, { encoder, task, classes, eventCol: censorCol, labelLevels, warnings });
}

export function* planLocalFit(request: FitRequest, table: Table): Job<FitPlan> {
  return request.formula ? yield* planFormulaFit(request, new LocalData(table)) : planVectorFit(request, table);
}

/** Behind every call that fits a local table. */
export function* fitModel(request: FitRequest, table: Table, threads: number | undefined): Job<Model> {
  const { caller, family, spec } = request;
  checkHasRows(table.rows);
  const plan = yield* planLocalFit(request, table);
  const rows = yield* trainingSet(plan.encoder, table, spec.options.weightCol, family.takesGaps?.(plan));
  const events = plan.eventCol === undefined ? undefined : readEvents(table, plan.eventCol, rows.kept);
  const set = withClassWeights(caller, spec.options.classWeights, { ...rows, events }, plan);
  return buildModel(family, plan, set.warnings, yield* family.fit(plan, set, threads));
}

/** The model of a learner's result, wherever the learner ran. Emits all that the fit noticed. */
export function buildModel(family: Family, plan: FitPlan, rowWarnings: readonly Warning[], result: FitResult): Model {
  const { spec, thresholds } = plan;
  return family.model(family, {
    spec: { ...spec, options: { ...spec.options, ...result.options } },
    uid: spec.options.uid ?? newUid(sparkClassOf(family, plan.task).uidPrefix),
    encoder: result.encoder ?? plan.encoder,
    thresholds,
    warnings: emitWarnings([...plan.warnings, ...rowWarnings, ...(result.warnings ?? [])]),
    ...result.parts,
  });
}
