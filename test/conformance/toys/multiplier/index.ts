// A stage that has options but learns nothing.
import { PAUSE } from "@tildeml/compute";
import { indexColumn } from "../../../../packages/ml/src/contract/feature-stage";
import {
  DefinedStage,
  type StageDefinition,
  stageTransformer,
} from "../../../../packages/ml/src/contract/stage-definition";
import { checkNamesFree } from "../../../../packages/ml/src/predictions";
import { MULTIPLIER_SCORING } from "./scoring";

class Multiplier extends DefinedStage {
  readonly inputs = [this.stored.options.inputCol];

  *apply(table) {
    yield PAUSE;
    const { inputCol, outputCol, factor } = this.stored.options;
    checkNamesFree(table.names, [{ option: "outputCol", name: outputCol }]);
    const values = indexColumn(table, inputCol).values.map((value) => value * factor);
    return { table: table.with(outputCol, { type: "double", values }), kept: null };
  }
}

export const MULTIPLIER: StageDefinition = {
  role: "definition",
  name: "multiplier",
  scoring: MULTIPLIER_SCORING,
  sparkClass: "toys.Multiplier",
  uidPrefix: "multiplier",
  create: (definition, data) => new Multiplier(definition, data),
};

export const multiplier = (...given) => stageTransformer(MULTIPLIER, given);
