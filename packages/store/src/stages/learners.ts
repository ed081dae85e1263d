// Spark ML's learners, fitted and not, which read one vector column. Each family describes its own files.
import { isRecord, quote } from "@tildeml/core";
import { withOffsetColumn } from "@tildeml/formula";
import {
  absentOutputs,
  callOptions,
  estimatorTask,
  FAMILIES,
  type Family,
  familyNamed,
  fromParams,
  type OptionTable,
  optionsBeyondSpark,
  type SparkClass,
  SparkDouble,
  type Spec,
  type StoredEstimator,
  type StoredModel,
  type StoredSpec,
  sparkClassOf,
  type Task,
  toParams,
  vectorEncoder,
  without,
} from "@tildeml/ml";
import * as z from "zod/mini";
import type { StageReader } from "../stage-reader";
import type { StageWriter } from "../stage-writer";

export interface Learner {
  readonly family: Family;
  readonly sparkClass: SparkClass;
}

export function findLearner(test: (sparkClass: SparkClass) => boolean): Learner | undefined {
  const learners = FAMILIES.flatMap((family) => family.spark.classes.map((sparkClass) => ({ family, sparkClass })));
  return learners.find(({ sparkClass }) => test(sparkClass));
}

export function learnerOfModel(model: StoredModel): Learner & { classes: number } {
  const family = familyNamed(model.spec.learner);
  const { task, classes } = family.scoring.scorer(model);
  return { family, sparkClass: sparkClassOf(family, task), classes };
}

/** The options that Spark's class for this task may have. */
function tableOf(family: Family, task: Task): OptionTable {
  return without(callOptions(family, false), [...absentOutputs(family, task).keys()]);
}

/** An estimator's thresholds as Spark's list, or `undefined` if their keys are not the classes 0, 1 and so on. */
function thresholdList(given: unknown): readonly number[] | null | undefined {
  if (given === undefined) return null;
  if (isRecord(given))
    return Object.keys(given).every((key, i) => key === String(i)) ? (Object.values(given) as number[]) : undefined;
  const list = [given as number | number[]].flat();
  return list.length === 1 ? [1 - list[0], list[0]] : list;
}

function paramsOf(family: Family, task: Task, spec: StoredSpec, thresholds: readonly number[] | null): object {
  const options = { ...spec.options, ...family.spark.settleOptions?.(spec as Spec, task) };
  const hasThresholds = task === "classification" && thresholds !== null && thresholds.length > 1;
  return {
    ...toParams(tableOf(family, task), options),
    thresholds: hasThresholds ? thresholds.map((threshold) => new SparkDouble(threshold)) : undefined,
  };
}

/** `columns` are options that take the place of the model's own. */
export function writeLearner(files: StageWriter, model: StoredModel, columns: object = {}): Promise<void> {
  const { family, sparkClass } = learnerOfModel(model);
  const spec = { ...model.spec, options: { ...model.spec.options, ...columns } };
  return family.spark.write(model, files, sparkClass, paramsOf(family, sparkClass.task, spec, model.thresholds));
}

export function writeEstimator(files: StageWriter, { uid, spec }: StoredEstimator): void {
  const family = familyNamed(spec.learner);
  const task = estimatorTask({ family, spec: spec as Spec });
  const thresholds = thresholdList(spec.options.thresholds);
  // `sparkVersion` does not count, since the Spark that loads the estimator fits it in its own way.
  const unsupported = optionsBeyondSpark(without(callOptions(family, false), ["sparkVersion"]), spec.options);
  if (spec.formula !== null) files.notForSpark(uid, "it has no estimator that holds its own formula");
  else if (thresholds === undefined) files.notForSpark(uid, "its thresholds are keyed by label");
  else if (unsupported.length > 0) files.notForSpark(uid, `it cannot follow ${unsupported.join(", ")}`);
  else files.metadata(sparkClassOf(family, task).estimator, uid, paramsOf(family, task, spec, thresholds));
}

/** The spec of a stage that Spark saved, with its options yet to be checked. */
export function readSpec(stage: StageReader, { family, sparkClass: { task } }: Learner): StoredSpec {
  const table = tableOf(family, task);
  const { thresholds } = stage.params({ thresholds: z.optional(z.array(z.number())) });
  const options = {
    featuresCol: "features",
    ...("labelCol" in table && { labelCol: "label" }),
    ...fromParams(table, stage),
    ...(task === "classification" && thresholds && { thresholds }),
    ...family.spark.impliedOptions?.(stage, task),
  };
  return { learner: family.name, formula: null, options };
}

export async function readLearner(stage: StageReader, learner: Learner): Promise<StoredModel> {
  const { family, sparkClass } = learner;
  const spec = readSpec(stage, learner);
  const text = (byDefault: string): z.ZodMiniType<string> => z._default(z.string(), byDefault);
  const { featuresCol, labelCol, leafCol } = stage.params({
    featuresCol: text("features"),
    labelCol: text("label"),
    leafCol: text(""),
  });
  const saved = await family.spark.read(stage, sparkClass.task, spec.options);
  const options: StoredSpec["options"] = { ...spec.options, ...saved.options };
  const message = `${stage.uid} will not add its leafCol, ${quote(leafCol)}.`;
  const encoder = vectorEncoder(featuresCol, family.response === "none" ? undefined : labelCol, saved.features);
  return {
    kind: family.scoring.kind,
    uid: stage.uid,
    spec: { ...spec, options },
    encoder: typeof options.offsetCol === "string" ? withOffsetColumn(encoder, options.offsetCol) : encoder,
    thresholds: Array.isArray(options.thresholds) ? options.thresholds : (thresholdList(options.thresholds) ?? null),
    warnings: leafCol ? [{ code: "PARAM_IGNORED", message }] : [],
    ...saved.parts,
  };
}
