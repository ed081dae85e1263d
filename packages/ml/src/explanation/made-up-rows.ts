// Shuffling a column, or fixing its value, makes rows that no table had. A transform may have no value for them.
import type { Warning } from "@tildeml/core";
import type { Encoder } from "@tildeml/formula";
import { Model } from "../model";
import { PipelineModel } from "../pipeline";
import { RFormulaModel } from "../r-formula";
import type { Transformer } from "../stage";
import type { ModelView } from "../view";

/** "error" and "skip" give the same features, so one can stand in for the other. */
function skipping(encoder: Encoder): Encoder {
  return encoder.handleInvalid === "error" ? { ...encoder, handleInvalid: "skip" } : encoder;
}

function skippingModel(model: Model): Model {
  return model.withData({ encoder: skipping(model.data.encoder) });
}

function skippingStage(stage: Transformer): Transformer {
  if (stage instanceof RFormulaModel) return new RFormulaModel(skipping(stage.encoder), stage.options, stage.warnings);
  return stage instanceof Model ? skippingModel(stage) : stage;
}

/** The same model, dropping the rows that it would refuse. */
export function skippingInvalid({ model, preprocessing }: ModelView): ModelView {
  return {
    model: skippingModel(model),
    preprocessing: new PipelineModel(preprocessing.uid, preprocessing.stages.map(skippingStage)),
  };
}

/** `change` says what was done to the rows, such as `Shuffling "x"`. */
export function unscorableRowsWarning(change: string): Warning {
  const message = `${change} makes some rows that the model cannot score, as when a transform has no value for them. Those rows are left out.`;
  return { code: "MADE_UP_ROWS_SKIPPED", message };
}
