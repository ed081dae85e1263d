// From stored data to stages. Whichever format it came from, this is where its parts must agree with each other.
import { checkArgument, ownArguments, plural, quote, type Warning } from "@tildeml/core";
import { levelCount } from "@tildeml/formula";
import { treeCount } from "@tildeml/trees";
import { resolveThresholds } from "../classes";
import { ModelEstimator } from "../estimator";
import { LogisticRegressionModel } from "../logit/model";
import { MllibForestModel } from "../mllib";
import { UID } from "../options";
import { checkOutputs } from "../outputs";
import { type AnyModel, Pipeline, PipelineModel, type PipelineStage } from "../pipeline";
import { RFormulaModel, rFormula } from "../r-formula";
import { checkSpec, type LogitSpec, type Spec, type TreeSpec } from "../spec";
import { Transformer } from "../stage";
import { IndexToString } from "../stages/index-to-string";
import { OneHotEncoderModel } from "../stages/one-hot-encoder";
import { StringIndexerModel } from "../stages/string-indexer";
import { VectorAssembler } from "../stages/vector-assembler";
import { type TreeModel, treeModel } from "../trees/model";
import { MODEL_FORMAT, openDocument, readDocument } from "./document";
import { checkEncoder } from "./encoder";
import type { Stored, StoredLogit, StoredModel, StoredPipeline, StoredSpec, StoredStage, StoredTrees } from "./stored";
import { damaged, parseJson, within } from "./values";

/**
 * All that can be saved: a model, a pipeline, any stage of one, or an MLlib forest.
 *
 * @example
 * const saved: Savable = pipeline(rFormula("y ~ ."), logisticRegression());
 */
export type Savable = PipelineStage | MllibForestModel;

export function reviveSpec({ learner, formula, options }: StoredSpec): Spec {
  return checkSpec(learner, learner, formula, options).spec;
}

const frozen = (warnings: readonly Warning[]): readonly Warning[] =>
  Object.freeze(warnings.map((one) => Object.freeze(one)));

function checkModel({ encoder, thresholds }: StoredModel, spec: Spec, classes: number): void {
  const { response, variables, handleInvalid } = encoder;
  if (!response) throw damaged("the model has no response");
  if (spec.formula === null && (variables.length !== 1 || variables[0].kind !== "vector"))
    throw damaged("a model without a formula must read one vector");
  if (classes > 0 && response.kind === "factor") {
    if (classes < response.levels.length || classes > levelCount(response, handleInvalid))
      throw damaged(
        `the model has ${plural(classes, "class", "classes")}, but ${plural(response.levels.length, "label")}`,
      );
  }
  if (thresholds && (thresholds.length !== classes || !thresholds.every((one) => one >= 0 && one < Infinity)))
    throw damaged("the thresholds are not one number of at least 0 for each class");
  resolveThresholds(spec.learner, thresholds ?? undefined, encoder, classes);
  checkOutputs(spec.learner, spec.learner, classes, spec.options);
}

function reviveTrees(stored: StoredTrees): TreeModel {
  const { uid, encoder, thresholds, warnings, forest, looksLikeClasses } = stored;
  const spec = reviveSpec(stored.spec);
  const features = checkEncoder(encoder);
  if (spec.learner === "logit" || (spec.learner === "decisionTree" && treeCount(forest) > 1))
    throw damaged(`a ${spec.learner} cannot have ${plural(treeCount(forest), "tree")}`);
  if (spec.options.type !== (forest.classes > 0 ? "classification" : "regression"))
    throw damaged(`the trees are not of the type ${quote(spec.options.type)}`);
  if (features !== forest.features) throw unequalFeatures(features, forest.features);
  checkModel(stored, spec, forest.classes);
  return treeModel({
    spec: spec as TreeSpec,
    uid,
    encoder,
    thresholds,
    warnings: frozen(warnings),
    forest,
    ...(looksLikeClasses && { looksLikeClasses }),
  });
}

const unequalFeatures = (given: number, taken: number): Error =>
  damaged(`the formula gives ${plural(given, "feature")}, but the model takes ${taken}`);

function reviveLogit(stored: StoredLogit): LogisticRegressionModel {
  const { kind: _, ...data } = stored;
  const { classes, multinomial, coefficients, statistics } = data;
  const spec = reviveSpec(data.spec);
  const width = checkEncoder(data.encoder) + 1;
  if (spec.learner !== "logit") throw damaged(`a ${spec.learner} cannot have coefficients`);
  if (!multinomial && classes > 2) throw damaged(`a binomial model cannot have ${classes} classes`);
  const outputs = multinomial ? classes : 1;
  if (coefficients.length !== outputs * width) throw unequalFeatures(width - 1, coefficients.length / outputs - 1);
  if (statistics.standardErrors && statistics.standardErrors.length !== (multinomial ? classes - 1 : 1) * width)
    throw damaged("the standard errors do not match the coefficients");
  if (statistics.featureMeans && statistics.featureMeans.length !== width - 1)
    throw damaged("the means do not match the features");
  checkModel(stored, spec, classes);
  return new LogisticRegressionModel({ ...data, spec: spec as LogitSpec, warnings: frozen(data.warnings) });
}

function revivePipeline({ kind, uid, stages: stored }: StoredPipeline): Pipeline | PipelineModel {
  const stages = stored.map(reviveStage);
  for (const [i, learner] of stored.entries()) {
    const formula = stored[i - 1];
    if (formula?.kind !== "rFormulaModel" || (learner.kind !== "trees" && learner.kind !== "logit")) continue;
    const given = checkEncoder(formula.encoder);
    const taken = checkEncoder(learner.encoder);
    if (formula.options.featuresCol === learner.spec.options.featuresCol && given !== taken)
      throw unequalFeatures(given, taken);
  }
  if (kind === "pipeline") return new Pipeline(uid, stages);
  if (stages.every((stage) => stage instanceof Transformer)) return new PipelineModel(uid, stages);
  throw damaged("a fitted pipeline has a stage that is not fitted");
}

function reviveStage(stored: StoredStage): PipelineStage {
  checkArgument(stored.kind, "uid", UID, "uid" in stored ? stored.uid : stored.options.uid);
  switch (stored.kind) {
    case "trees":
      return reviveTrees(stored);
    case "logit":
      return reviveLogit(stored);
    case "estimator":
      return new ModelEstimator(stored.spec.learner, reviveSpec(stored.spec), {}, stored.uid);
    case "rFormula":
      return rFormula(stored.formula, stored.options);
    case "rFormulaModel":
      checkEncoder(stored.encoder);
      return new RFormulaModel(stored.encoder, stored.options, frozen(stored.warnings));
    case "stringIndexer":
      if (stored.columns.some(({ labels }) => new Set(labels).size < labels.length))
        throw damaged("an indexer has a label twice");
      return new StringIndexerModel(stored);
    case "oneHotEncoder":
      return new OneHotEncoderModel(stored);
    case "vectorAssembler":
      return new VectorAssembler(stored);
    case "indexToString":
      return new IndexToString(stored);
    default:
      return revivePipeline(stored);
  }
}

export function revive(stored: Stored): Savable {
  if (stored.kind !== "mllibForest") return reviveStage(stored);
  if (stored.model.spec.formula !== null) throw damaged("an MLlib forest cannot have a formula");
  return new MllibForestModel(reviveTrees(stored.model), stored.sized);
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
  return within("modelFromJson", () =>
    revive(readDocument(openDocument(typeof json === "string" ? parseJson(json) : json, MODEL_FORMAT))),
  );
}
