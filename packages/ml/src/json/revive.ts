// From stored data to the classes that users get.
import { checkArgument, ownArguments, type Warning } from "@tildeml/core";
import { type ParsedFormula, parseFormula } from "@tildeml/formula";
import type { Family, Spec } from "../contract/family";
import type { ArrayCodecs, StoredFormat } from "../contract/scoring";
import type { StageType } from "../contract/stage-type";
import { ModelEstimator } from "../estimator";
import type { MllibForestModel } from "../families/list";
import type { Model } from "../model";
import { UID } from "../options";
import { checkOutputs } from "../output-options";
import { type AnyModel, Pipeline, PipelineModel, type PipelineStage } from "../pipeline";
import { RFormulaModel, rFormula } from "../r-formula";
import { FAMILIES, familyNamed, STAGE_TYPES, stageTypeOf } from "../registry";
import { checkResponse, checkSpec } from "../spec";
import { Transformer } from "../stage";
import { checkModel, checkPipeline } from "./checks";
import { contentOf } from "./document";
import { checkEncoder } from "./encoder";
import { contentSchema, ESTIMATOR_FORMAT, FORMULA_FORMAT, modelFormat } from "./schema";
import {
  hasKind,
  isStoredModel,
  isStoredPipeline,
  type Stored,
  type StoredEstimator,
  type StoredModel,
  type StoredPipeline,
  type StoredSpec,
  uidOf,
} from "./stored";
import { damaged, parseStored, within } from "./values";
import { specSchema } from "./write";
import { ZLIB_CODECS } from "./zlib";

/**
 * All that can be saved: a model, a pipeline, any stage of one, or an MLlib forest.
 *
 * @example
 * const saved: Savable = pipeline(rFormula("y ~ ."), logisticRegression());
 */
export type Savable = PipelineStage | MllibForestModel;

function formatsOf(role: StageType["role"]): StoredFormat[] {
  return STAGE_TYPES.filter((type) => type.role === role).map(({ format }) => format);
}

/** Checks a document's content against the schema of every family and stage. */
export function readContent(content: unknown, codecs: ArrayCodecs = ZLIB_CODECS): Stored {
  // Families may share one stored kind, as a forest and a lone tree do.
  const models = [...new Set(FAMILIES.map(({ scoring }) => scoring))].map(modelFormat);
  const formats = {
    transformers: [...models, ...formatsOf("transformer")],
    estimators: [ESTIMATOR_FORMAT, FORMULA_FORMAT, ...formatsOf("estimator")],
    standalone: formatsOf("mllib"),
  };
  return parseStored(contentSchema(formats, { ...codecs, spec: specSchema(FAMILIES) }), content);
}

function reviveSpec(family: Family, { formula, options }: StoredSpec): Spec {
  return checkSpec(family.name, family, formula, options).spec;
}

function parsedFormula(family: Family, { formula }: Spec): ParsedFormula | null {
  return formula === null ? null : checkResponse(family, parseFormula(formula));
}

function frozen(warnings: readonly Warning[]): readonly Warning[] {
  return Object.freeze(warnings.map((one) => Object.freeze(one)));
}

function reviveModel(stored: StoredModel): Model {
  const { kind, ...data } = stored;
  const family = familyNamed(stored.spec.learner);
  const spec = reviveSpec(family, stored.spec);
  if (kind !== family.scoring.kind) throw damaged(`a ${family.name} cannot be stored as ${kind}`);
  // Scoring needs no formula, but a damaged one is better refused now than at a refit.
  parsedFormula(family, spec);
  const { task } = checkModel(stored, family.scoring);
  checkOutputs(family.name, family, task, spec.options);
  return family.model(family, { ...data, spec, warnings: frozen(data.warnings) });
}

function reviveEstimator(stored: StoredEstimator): PipelineStage {
  const family = familyNamed(stored.spec.learner);
  const spec = reviveSpec(family, stored.spec);
  const formula = parsedFormula(family, spec);
  return new ModelEstimator({ caller: family.name, family, spec, formula }, {}, stored.uid);
}

function revivePipeline(stored: StoredPipeline): Pipeline | PipelineModel {
  const stages = stored.stages.map(revive) as PipelineStage[];
  checkPipeline(stored);
  if (stored.kind === "pipeline") return new Pipeline(stored.uid, stages);
  if (stages.every((stage) => stage instanceof Transformer)) return new PipelineModel(stored.uid, stages);
  throw damaged("a fitted pipeline has a stage that is not fitted");
}

export function revive(stored: Stored): Savable {
  checkArgument(stored.kind, "uid", UID, uidOf(stored));
  if (isStoredModel(stored)) return reviveModel(stored);
  if (isStoredPipeline(stored)) return revivePipeline(stored);
  if (hasKind(stored, "estimator")) return reviveEstimator(stored);
  if (hasKind(stored, "rFormula")) return rFormula(stored.formula, stored.options);
  if (hasKind(stored, "rFormulaModel")) {
    checkEncoder(stored.encoder);
    return new RFormulaModel(stored.encoder, stored.options, frozen(stored.warnings));
  }
  const type = stageTypeOf(stored.kind);
  type.format.check?.(stored);
  return type.create(stored, reviveModel) as Savable;
}

/**
 * The way back from `JSON.stringify(model)`. It takes the text, or the document already parsed. For what is neither a
 * model nor a fitted pipeline, name the type: `modelFromJson<Pipeline>(text)`.
 *
 * @example
 * const copy = modelFromJson(JSON.stringify(model));
 */
export function modelFromJson(json: string | object): AnyModel;
export function modelFromJson<Loaded extends Savable>(json: string | object): Loaded;
export function modelFromJson(...given: [json: string | object]): Savable {
  const [json] = ownArguments("modelFromJson", given, 1);
  return within("modelFromJson", () => revive(readContent(contentOf(json))));
}
