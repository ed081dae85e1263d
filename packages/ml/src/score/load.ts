// `tildeml/score`: loads a document with only the `scoring.ts` of each family and stage.
import { ownArguments, quote } from "@tildeml/core";
import type { Row } from "@tildeml/frame";
import * as z from "zod/mini";
import { SCORING } from "../../generated/scoring";
import { type Label, labelsOf } from "../classes";
import type {
  Codecs,
  KnownLevels,
  MllibScoring,
  ModelScoring,
  RowScorer,
  Scoring,
  StageScoring,
} from "../contract/scoring";
import { checkModel, checkPipeline, checkTotalFeatures } from "../json/checks";
import { contentOf } from "../json/document";
import { forestCodec } from "../json/forest";
import { type Compression, doublesCodec } from "../json/packing";
import { contentSchema, modelFormat } from "../json/schema";
import { hasKind, isStoredModel, type Stored, type StoredModel, type StoredPipeline } from "../json/stored";
import { damaged, parseStored, within } from "../json/values";
import { inflate } from "./inflate";
import { modelPredictor, modelStep, type RowPrediction, type RowPredictor } from "./model-row";
import { listOutputs } from "./outputs";
import { chainSteps, formulaStep, type LastModel, pipelineLabels, pipelinePredictor } from "./pipeline-row";

/**
 * A model or a fitted pipeline that can only predict.
 *
 * @example
 * const model: ScoringModel = modelFromJson(text);
 */
export interface ScoringModel {
  /**
   * The classes, in the order of `probability`. Empty unless it classifies. A classifier that was fitted without a
   * formula of its own, as behind `rFormula` in a pipeline, predicts a class's index in this list.
   */
  readonly labels: readonly Label[];
  /**
   * Predicts one plain object, just as `predictRow` does in Node.
   *
   * @example
   * const { prediction, probability } = model.predictRow({ Freq: 35, Age: "Child" });
   */
  predictRow(row: Row): RowPrediction;
}

interface Loaded {
  readonly labels: readonly Label[];
  readonly predictor: RowPredictor;
}

function codecs(): Codecs {
  // Nothing is ever written here.
  const compression = { inflate } as Compression;
  const name = z.optional(z.string());
  // Of the options, a prediction depends only on those that name columns.
  const options = z.looseObject({
    featuresCol: name,
    labelCol: name,
    predictionCol: name,
    probabilityCol: name,
    rawPredictionCol: name,
    varianceCol: name,
    predictedLabelCol: name,
    probabilityColumns: z.optional(z.boolean()),
  });
  return {
    doubles: doublesCodec(compression),
    forest: forestCodec(compression),
    spec: z.object({ learner: z.string(), formula: z.nullable(z.string()), options }),
  };
}

function readFitted(content: unknown): Stored {
  const { kind } = parseStored(z.object({ kind: z.string() }), content);
  if (kind !== "pipelineModel" && !SCORING.some((one) => one.kind === kind && one.role !== "stage"))
    throw damaged(`tildeml/score takes a fitted model, or a fitted pipeline that has one, not the kind ${quote(kind)}`);
  const formats = {
    transformers: [
      ...SCORING.filter((one) => one.role === "model").map(modelFormat),
      ...SCORING.filter((one) => one.role === "stage"),
    ],
    estimators: [],
    standalone: SCORING.filter((one) => one.role === "mllib"),
  };
  return parseStored(contentSchema(formats, codecs()), content);
}

function scoringOf<Found extends Scoring>({ kind }: Stored): Found {
  return SCORING.find((one) => one.kind === kind) as Found;
}

function checkedScorer(model: StoredModel): RowScorer {
  return checkModel(model, scoringOf<ModelScoring>(model));
}

function loadModel(model: StoredModel): Loaded {
  const scorer = checkedScorer(model);
  return { labels: labelsOf(model.encoder, scorer.classes), predictor: modelPredictor(model, scorer) };
}

function loadPipeline(pipeline: StoredPipeline): Loaded {
  checkTotalFeatures(pipeline);
  checkPipeline(pipeline);
  const levels: KnownLevels = new Map();
  let last: LastModel | undefined;
  const steps = pipeline.stages.map((stage, position) => {
    if (isStoredModel(stage)) {
      const labelLevels = levels.get(stage.spec.options.labelCol as string);
      last = { model: stage, scorer: checkedScorer(stage), position, labelLevels };
      return modelStep(stage, last.scorer, levels);
    }
    if (hasKind(stage, "rFormulaModel")) return formulaStep(stage, levels);
    const scoring = scoringOf<StageScoring>(stage);
    scoring.check?.(stage);
    return scoring.rowStep(stage, levels);
  });
  if (!last) throw damaged("the pipeline has no model, so it predicts nothing");
  return {
    labels: pipelineLabels(pipeline, last),
    predictor: pipelinePredictor(chainSteps(steps), listOutputs(last.model, last.scorer)),
  };
}

function loadMllib(stored: Stored): Loaded {
  const scoring = scoringOf<MllibScoring>(stored);
  scoring.check?.(stored);
  const predict = scoring.predictor(stored);
  return {
    labels: Array.from({ length: scoring.classes(stored) }, (_, index) => index),
    predictor: (row) => ({ prediction: predict(row), probability: null }),
  };
}

function load(stored: Stored): Loaded {
  if (isStoredModel(stored)) return loadModel(stored);
  return hasKind(stored, "pipelineModel") ? loadPipeline(stored) : loadMllib(stored);
}

/**
 * Loads what `JSON.stringify(model)` wrote, as text or already parsed, in a browser or anywhere else. A document that is
 * damaged, or from a newer format, is refused.
 *
 * @example
 * const model = modelFromJson(await (await fetch("model.json")).text());
 * model.predictRow({ Freq: 35, Age: "Child" }).prediction; // "No"
 */
export function scoringModelFromJson(json: string | object): ScoringModel;
export function scoringModelFromJson(...given: [json: string | object]): ScoringModel {
  const [json] = ownArguments("modelFromJson", given, 1);
  const { labels, predictor } = within("modelFromJson", () => load(readFitted(contentOf(json))));
  return Object.freeze({
    labels: Object.freeze(labels),
    predictRow: (...call: [row: Row]) => predictor(ownArguments("predictRow", call, 1)[0]),
  });
}
