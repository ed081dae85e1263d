// A model from a formula, as SparkR keeps it: the formula, the learner, and a stage that gives the classes their names.
import { quote, type Warning } from "@tildeml/core";
import {
  columnFinder,
  type LevelOrder,
  parseFormula,
  splitSurvival,
  survivalFormula,
  UNKNOWN_LEVEL,
} from "@tildeml/formula";
import {
  damaged,
  familyNamed,
  hasKind,
  type IndexToStringData,
  isStoredModel,
  newUid,
  optionsBehindFormula,
  type Stored,
  type StoredModel,
} from "@tildeml/ml";
import type { StageWriter } from "../stage-writer";
import { writeOwnLayout } from "./features";
import { learnerOfModel, writeLearner } from "./learners";
import { offsetColOf, offsetColumnOf, withSavedOffset } from "./offset-column";
import type { SavedFormula } from "./read-formula";
import { type PendingStage, writeStageList } from "./stage-list";
import { writeFormulaModel } from "./write-formula";

/** SparkR's wrappers drop the column of this name. */
const INDEX_COLUMN = "pred_label_idx";

export function classLabels(model: StoredModel): string[] {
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
    stringIndexerOrderType: (spec.options.stringIndexerOrderType ?? "frequencyDesc") as LevelOrder,
  } as const;

  const output = learnerOfModel(model).classes > 0 && (predictedLabelCol || predictionCol);
  const input = !output || (predictedLabelCol && predictionCol) ? predictionCol : INDEX_COLUMN;
  const offset = offsetColumnOf(model);
  const columns = {
    featuresCol,
    labelCol,
    predictionCol: input,
    censorCol: censorColOf(model),
    offsetCol: offset?.name,
  };
  const stages: PendingStage[] = [
    {
      uid: options.uid,
      write: (stageFiles) =>
        writeFormulaModel(stageFiles, { kind: "rFormulaModel", encoder, options }, { forScoring: true, offset }),
    },
    {
      uid: model.uid,
      write: (stageFiles) => writeLearner(stageFiles, model, columns),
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

/** If a table has a column `label`, some of SparkR's calls fit that, whatever the formula's response is. */
function wrongLabelWarnings({ options, encoder: { response } }: SavedFormula, learner: StoredModel): Warning[] {
  const { labelCol } = learner.spec.options;
  if (!response || typeof labelCol !== "string" || columnFinder([options.labelCol, response.name])(labelCol)) return [];
  const message = `Spark fitted this model to the column ${quote(labelCol)}, and not to the response ${quote(response.name)}. Fit it again here, or in Spark without that column.`;
  return [{ code: "WRONG_RESPONSE", message }];
}

/** SparkR's stages as one model. */
export function joinStages(stages: readonly Stored[]): StoredModel {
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
  const { offset } = formula as SavedFormula;
  const { encoder, offsetCol } = withSavedOffset({ ...formula.encoder, formula: text }, offset, offsetColOf(learner));
  const model = { ...learner, encoder, warnings: [...learner.warnings, ...wrongLabelWarnings(formula, learner)] };
  const { stringIndexerOrderType } = formula.options;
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
    ...optionsBehindFormula(family, { ...learner.spec.options, stringIndexerOrderType, offsetCol }),
    ...columns,
    handleInvalid: encoder.handleInvalid,
    ...family.spark.formulaOptions?.(encoder),
  };
  return { ...model, spec: { ...learner.spec, formula: encoder.formula, options } };
}

/** A formula that computes an offset for the learner after it means nothing alone, so the two become one model. */
export function joinOffsets(stages: readonly Stored[]): Stored[] {
  const hasOffset = (stage: Stored | undefined): boolean => (stage as SavedFormula | undefined)?.offset !== undefined;
  return stages.flatMap((stage, i) => {
    if (hasOffset(stages[i - 1])) return [];
    return hasOffset(stage) ? [joinStages(stages.slice(i, i + 2))] : [stage];
  });
}
