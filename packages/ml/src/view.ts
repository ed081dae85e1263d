import { offsetVariables, withOffsetColumn } from "@tildeml/formula";
import { columnsRead } from "@tildeml/frame";
import type { Model } from "./model";
import { optionsBehindFormula } from "./options";
import { learnerOf, PipelineModel } from "./pipeline";
import { RFormulaModel } from "./r-formula";

/** A model in terms of the user's own columns, as far as that goes. */
export interface ModelView {
  readonly model: Model;
  /** The stages that a table goes through before it reaches `model`. */
  readonly preprocessing: PipelineModel;
}

function feedsLabel({ encoder, options }: RFormulaModel, { modelFamily, data }: Model): boolean {
  if (modelFamily.response === "none") return encoder.response === null;
  // A pipeline's formula cannot name the events of a survival model.
  return (
    modelFamily.response === "required" && encoder.response !== null && options.labelCol === data.spec.options.labelCol
  );
}

/** A pipeline's learner, joined with the formula that feeds it, if one does, into the model that SparkR would have. */
export function viewOf(caller: string, given: unknown): ModelView {
  const learner = learnerOf(caller, given);
  const before = given instanceof PipelineModel ? given.stages.slice(0, given.stages.lastIndexOf(learner)) : [];
  const formula = before.at(-1);
  const { spec } = learner.data;
  const feeds =
    formula instanceof RFormulaModel &&
    formula.options.featuresCol === spec.options.featuresCol &&
    feedsLabel(formula, learner);
  if (!feeds) return { model: learner, preprocessing: new PipelineModel(learner.uid, before) };
  return { model: withFormula(learner, formula), preprocessing: new PipelineModel(learner.uid, before.slice(0, -1)) };
}

/** A Spark ML model and the formula that it was fitted behind, as one model. */
export function withFormula(learner: Model, formula: RFormulaModel): Model {
  const { spec } = learner.data;
  const offsetColumns = offsetVariables(learner.data.encoder).flatMap(({ expr }) => columnsRead(expr));
  const encoder = offsetColumns.reduce((soFar, name) => withOffsetColumn(soFar, name), formula.encoder);
  const options = optionsBehindFormula(learner.modelFamily, {
    ...spec.options,
    handleInvalid: encoder.handleInvalid,
    stringIndexerOrderType: formula.options.stringIndexerOrderType,
  });
  return learner.withData({
    spec: { ...spec, formula: encoder.formula, options },
    encoder,
    warnings: [...formula.warnings, ...learner.warnings],
  });
}
