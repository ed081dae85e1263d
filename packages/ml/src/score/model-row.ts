// A model's answer for one plain object. Node's `predictRow` and the browser's are both this.
import { rowEncoder } from "@tildeml/formula";
import type { Cell, Row } from "@tildeml/frame";
import { chooseClass, classNames, labelValues } from "../classes";
import type { KnownLevels, RowScorer, RowStep } from "../contract/scoring";
import type { StoredModel } from "../json/stored";
import { addCell } from "./cells";
import { listOutputs, type Output } from "./outputs";

/**
 * What `predictRow` gives. Both are `null` for a row that `handleInvalid: "skip"` would drop.
 *
 * @example
 * const { prediction, probability } = model.predictRow({ Freq: 35, Age: "Child" });
 */
export interface RowPrediction {
  /** The class, as the response column held it, or a regression's value. */
  prediction: Row[string];
  /** In the order of `model.labels`; `null` for regression. */
  probability: number[] | null;
}

export type RowPredictor = (row: Row) => RowPrediction;

type ModelParts = Pick<StoredModel, "spec" | "encoder" | "thresholds">;

/** The scores of one row at a time, in arrays that the next row overwrites. */
class RowScores {
  readonly scores: Float64Array;
  private readonly probabilities: Float64Array;
  private readonly labels: readonly Cell[];
  /** The class, or -1 if there is none. */
  chosen = -1;

  constructor(
    private readonly model: ModelParts,
    private readonly scorer: RowScorer,
  ) {
    this.scores = new Float64Array(scorer.classes || 1);
    this.probabilities = new Float64Array(scorer.classes);
    this.labels = labelValues(model.encoder, scorer.classes);
  }

  compute(features: Float64Array): void {
    const { scorer, scores, probabilities } = this;
    const { thresholds } = this.model;
    scorer.scoreRow(features, scores);
    if (scorer.classes === 0) return;
    scorer.toProbabilities?.(scores, probabilities);
    this.chosen = chooseClass(thresholds ? probabilities : scores, 0, scorer.classes, thresholds);
  }

  prediction(): Cell {
    if (this.scorer.classes === 0) return Number.isNaN(this.scores[0]) ? null : this.scores[0];
    const label = this.chosen < 0 ? null : this.labels[this.chosen];
    return label instanceof Date ? new Date(label) : label;
  }

  probability(): number[] | null {
    if (this.chosen < 0 || !this.scorer.toProbabilities) return null;
    const list: number[] = [];
    for (let c = 0; c < this.probabilities.length; c++) list.push(this.probabilities[c]);
    return list;
  }
}

export function modelPredictor(model: ModelParts, scorer: RowScorer): RowPredictor {
  const encodeRow = rowEncoder(model.encoder);
  const result = new RowScores(model, scorer);
  return (row) => {
    const features = encodeRow(row);
    if (!features) return { prediction: null, probability: null };
    result.compute(features);
    return { prediction: result.prediction(), probability: result.probability() };
  };
}

/** The model as a stage of a pipeline. */
export function modelStep(model: ModelParts, scorer: RowScorer, levels: KnownLevels): RowStep {
  const encodeRow = rowEncoder(model.encoder);
  const result = new RowScores(model, scorer);
  const outputs = listOutputs(model, scorer);
  for (const { name, content } of outputs)
    if (content === "index") levels.set(name, classNames(model.encoder, scorer.classes));

  const cellOf = (content: Output["content"], features: Float64Array): unknown => {
    if (content === "value" || content === "cluster" || content === "label") return result.prediction();
    if (content === "variance") return scorer.varianceOfRow?.(features);
    if (content === "link") return scorer.linkOfRow?.(features);
    if (result.chosen < 0) return null;
    if (content === "index") return result.chosen;
    if (content === "rawPrediction") return result.scores;
    return content === "probability" ? result.probability() : result.probability()?.[content];
  };
  return (row) => {
    const features = encodeRow(row);
    if (!features) return false;
    result.compute(features);
    for (const { name, content } of outputs) addCell(row, name, cellOf(content, features));
    return true;
  };
}
