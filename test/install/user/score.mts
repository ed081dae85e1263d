import { type Label, modelFromJson, type RowPrediction, type ScoringModel, TildemlError } from "tildeml/score";

export function classOf(text: string): Label | undefined {
  try {
    const model: ScoringModel = modelFromJson(text);
    const { prediction }: RowPrediction = model.predictRow({ x: 1 });
    // @ts-expect-error It only predicts.
    model.transform([]);
    return model.labels[prediction];
  } catch (error) {
    return error instanceof TildemlError ? error.code : undefined;
  }
}
