// A model from a formula, as SparkR keeps it: the formula, the learner, and a stage that gives the classes their names.
import {
  describeFeatures,
  type Encoder,
  parseFormula,
  splitSurvival,
  survivalFormula,
  termWidth,
  UNKNOWN_LEVEL,
} from "@tildeml/formula";
import {
  damaged,
  familyNamed,
  hasKind,
  type IndexToStringData,
  isStoredModel,
  NAMES,
  newUid,
  optionsBehindFormula,
  parseStored,
  type Stored,
  type StoredModel,
} from "@tildeml/ml";
import * as z from "zod/mini";
import type { Folder } from "../folder";
import { SPARK_ML, sparkJson } from "../metadata";
import type { StageWriter } from "../stage-writer";
import { writeOwnLayout } from "./features";
import { findLearner, learnerOfModel, writeLearner } from "./learners";
import { type PendingStage, writeStageList } from "./stage-list";
import { writeFormulaModel } from "./write-formula";

/** SparkR's wrappers drop the column of this name. */
const INDEX_COLUMN = "pred_label_idx";

function classLabels(model: StoredModel): string[] {
  const { response } = model.encoder;
  return Array.from({ length: learnerOfModel(model).classes }, (_, i) =>
    response?.kind === "factor" ? (response.levels[i] ?? UNKNOWN_LEVEL) : `${i}.0`,
  );
}

/** Spark's survival learner takes the status column as a param, where our formula has `Surv(time, status)`. */
function censorColOf({ spec, encoder }: StoredModel): string | undefined {
  if (familyNamed(spec.learner).response !== "survival") return undefined;
  return splitSurvival(parseFormula(encoder.formula)).eventCol;
}

export function writeFormulaPipeline(files: StageWriter, model: StoredModel): Promise<void> {
  const { encoder, spec } = model;
  const { predictionCol = "prediction", predictedLabelCol } = spec.options as Record<string, string | undefined>;
  const taken = [...encoder.inputs.map(({ name }) => name), ...Object.values(spec.options)].map((name) =>
    String(name).toLowerCase(),
  );
  const freeName = (name: string): string => (taken.includes(name) ? newUid(name) : name);
  const featuresCol = freeName("features");
  const labelCol = freeName("label");
  const forceIndexLabel = encoder.response?.kind === "factor" && encoder.response.type !== "string";
  const options = {
    uid: `${model.uid.slice(0, 190)}_formula`,
    featuresCol,
    labelCol,
    forceIndexLabel,
    handleInvalid: encoder.handleInvalid,
    stringIndexerOrderType: "frequencyDesc",
  } as const;

  const output = learnerOfModel(model).classes > 0 && (predictedLabelCol || predictionCol);
  const input = !output || (predictedLabelCol && predictionCol) ? predictionCol : INDEX_COLUMN;
  const stages: PendingStage[] = [
    {
      uid: options.uid,
      write: (stageFiles) => writeFormulaModel(stageFiles, { kind: "rFormulaModel", encoder, options }, true),
    },
    {
      uid: model.uid,
      write: (stageFiles) =>
        writeLearner(stageFiles, model, { featuresCol, labelCol, predictionCol: input, censorCol: censorColOf(model) }),
    },
  ];
  if (output) {
    const labelStage = {
      kind: "indexToString",
      uid: newUid("idxToStr"),
      input,
      output,
      labels: classLabels(model),
    } as const;
    stages.push({ uid: labelStage.uid, write: (stageFiles) => writeOwnLayout(stageFiles, labelStage) });
  }
  return writeStageList(files, "PipelineModel", newUid("pipeline"), stages);
}

export function writeSparkR(files: StageWriter, model: StoredModel): Promise<void> {
  const { encoder } = model;
  const { family, sparkClass } = learnerOfModel(model);
  const line = {
    class: SPARK_ML + sparkClass.wrapper,
    features: describeFeatures(encoder).names,
    ...family.spark.wrapperFields(encoder, classLabels(model)),
  };
  files.folder.addJson("rMetadata", sparkJson(line));
  return writeFormulaPipeline(files.at("pipeline"), model);
}

/** Refuses SparkR's other kinds of model by name, and gives the names of the features. */
export function readWrapper(folder: Folder): string[] {
  return folder.json("rMetadata", (line) => {
    const { class: name } = parseStored(z.object({ class: z.string() }), line);
    if (!findLearner(({ wrapper }) => SPARK_ML + wrapper === name))
      throw damaged(`tildeml has no model ${JSON.stringify(name.slice(0, 200))}`);
    return parseStored(z.object({ features: NAMES }), line).features;
  });
}

/** Only SparkR's list of features records the names of a vector's slots. */
function withVectorNames(encoder: Encoder, features: readonly string[]): Encoder {
  const variables = [...encoder.variables];
  let at = 0;
  for (const term of encoder.terms) {
    const [i] = term.variables;
    const variable = variables[i];
    const width = termWidth(encoder, term);
    const termFeatures = features.slice(at, at + width);
    at += width;
    if (term.variables.length > 1 || variable.kind !== "vector" || termFeatures.length < width) continue;
    const names = termFeatures.map((name) => name.slice(variable.name.length + 1));
    variables[i] = { ...variable, features: { names, arities: names.map(() => 0) } };
  }
  return { ...encoder, variables };
}

/** SparkR's stages as one model. */
export function joinStages(stages: readonly Stored[], features: readonly string[]): StoredModel {
  const [formula, learner, last, ...others] = stages;
  if (!hasKind(formula, "rFormulaModel") || !isStoredModel(learner) || others.length > 0)
    throw damaged("SparkR's pipeline must be a formula and then a learner");
  const family = familyNamed(learner.spec.learner);
  const { featuresCol, predictionCol = "prediction" } = learner.spec.options;
  const labelStage = last as IndexToStringData | undefined;
  if (featuresCol !== formula.options.featuresCol) throw damaged("the learner does not read the formula's features");
  const saved = formula.encoder.formula;
  const text =
    family.response === "survival" ? survivalFormula(saved, String(learner.spec.options.censorCol ?? "censor")) : saved;
  const encoder = withVectorNames({ ...formula.encoder, formula: text }, features);
  const model = { ...learner, encoder };
  let columns: object = { predictionCol };
  if (labelStage) {
    if (
      labelStage.kind !== "indexToString" ||
      labelStage.input !== predictionCol ||
      JSON.stringify(labelStage.labels) !== JSON.stringify(classLabels(model))
    )
      throw damaged("the last stage does not name the formula's classes");
    if (predictionCol === INDEX_COLUMN) columns = { predictionCol: labelStage.output };
    else columns = { predictionCol, predictedLabelCol: labelStage.output };
  }
  const options = {
    ...optionsBehindFormula(family, learner.spec.options),
    ...columns,
    handleInvalid: encoder.handleInvalid,
    ...family.spark.formulaOptions?.(encoder),
  };
  return { ...model, spec: { ...learner.spec, formula: encoder.formula, options } };
}
