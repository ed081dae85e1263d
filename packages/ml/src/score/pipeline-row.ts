// A fitted pipeline's answer for one plain object.
import { checkRow, columnFinder, type Encoder, indexedLevels, rowEncoder, type Variable } from "@tildeml/formula";
import { columnsRead, type Row } from "@tildeml/frame";
import { type Label, labelsOf } from "../classes";
import type { KnownLevels, RowScorer, RowStep } from "../contract/scoring";
import { hasKind, type StoredFormulaModel, type StoredModel, type StoredPipeline } from "../json/stored";
import { addCell } from "./cells";
import type { RowPredictor } from "./model-row";
import type { Output } from "./outputs";

/** What the indexes of a formula's label stand for, if it is indexed. */
export function labelLevels({ response, handleInvalid }: Encoder): readonly string[] | undefined {
  return response?.kind === "factor" ? indexedLevels(response.levels, handleInvalid) : undefined;
}

/** Adds the label to a row that has the response. As in Spark, `handleInvalid` applies to it only if it has levels. */
function labelStep(encoder: Encoder, response: Variable, labelCol: string): RowStep {
  const isFactor = response.kind === "factor";
  const encodeLabel = rowEncoder({
    ...encoder,
    handleInvalid: isFactor ? encoder.handleInvalid : "keep",
    variables: [response],
    terms: [{ variables: [0], dropLast: false, indexed: isFactor }],
    response: null,
    gaps: [0],
  });
  const names = columnsRead(response.expr);
  // As in Spark, a numeric response that already has the label's name is the label.
  const isLabel = !isFactor && response.name === labelCol;
  return (row) => {
    const find = columnFinder(Object.keys(row));
    if (names.some((name) => find(name) === undefined)) return true;
    const label = encodeLabel(row);
    if (label && !isLabel) addCell(row, labelCol, label[0]);
    return label !== null;
  };
}

/** A fitted formula as a stage of a pipeline. */
export function formulaStep({ encoder, options }: StoredFormulaModel, levels: KnownLevels): RowStep {
  const encodeRow = rowEncoder(encoder);
  const addLabel = encoder.response && labelStep(encoder, encoder.response, options.labelCol);
  const known = labelLevels(encoder);
  if (known) levels.set(options.labelCol, known);
  return (row) => {
    const features = encodeRow(row);
    if (!features || addLabel?.(row) === false) return false;
    addCell(row, options.featuresCol, features);
    return true;
  };
}

/** A pipeline's last model, with what the stages before it tell. */
export interface LastModel {
  readonly model: StoredModel;
  readonly scorer: RowScorer;
  readonly position: number;
  /** What the indexes in its label column stand for, if a stage made them. */
  readonly labelLevels: readonly string[] | undefined;
}

/** A pipeline's learner knows its classes only by number. The earlier stage that made its label knows their names. */
export function pipelineLabels(
  { stages }: StoredPipeline,
  { model, scorer, position, labelLevels }: LastModel,
): Label[] {
  const formula = stages
    .slice(0, position)
    .filter((stage) => hasKind(stage, "rFormulaModel"))
    .findLast(({ encoder, options }) => encoder.response && options.labelCol === model.spec.options.labelCol);
  // A formula also knows the type of its response.
  const names = formula ? labelsOf(formula.encoder, scorer.classes) : labelLevels;
  return labelsOf(model.encoder, scorer.classes).map((own, index) => names?.[index] ?? own);
}

export function chainSteps(steps: readonly RowStep[]): RowStep {
  return (row) => steps.every((step) => step(row));
}

/** Runs all the stages as one step, and answers from the `outputs` of the last model among them. */
export function pipelinePredictor(stages: RowStep, outputs: readonly Output[]): RowPredictor {
  const cellOf = (row: Row, option: string): Row[string] => {
    const output = outputs.find((one) => one.option === option);
    return output ? row[output.name] : null;
  };
  return (given) => {
    checkRow(given);
    // The steps add their columns to a copy. It has no prototype, so that any text can name a column.
    const row: Row = Object.assign(Object.create(null), given);
    if (!stages(row)) return { prediction: null, probability: null };
    return { prediction: cellOf(row, "predictionCol"), probability: cellOf(row, "probabilityCol") };
  };
}
