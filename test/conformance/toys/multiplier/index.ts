// A stage that has options but learns nothing.

import { type Job, PAUSE } from "@tildeml/compute";
import type { Table } from "@tildeml/frame";
import { indexColumn } from "../../../../packages/ml/src/contract/feature-stage";
import type { GivenOptions } from "../../../../packages/ml/src/contract/options";
import {
  DefinedStage,
  type StageDefinition,
  stageTransformer,
} from "../../../../packages/ml/src/contract/stage-definition";
import type { StageData } from "../../../../packages/ml/src/contract/stage-scoring";
import { checkNamesFree } from "../../../../packages/ml/src/predictions";
import type { Transformed } from "../../../../packages/ml/src/stage";
import { MULTIPLIER_SCORING, type OPTIONS } from "./scoring";

class Multiplier extends DefinedStage<StageData<typeof OPTIONS>> {
  readonly inputs = [this.stored.options.inputCol];

  *apply(table: Table): Job<Transformed> {
    yield PAUSE;
    const { inputCol, outputCol, factor } = this.stored.options;
    checkNamesFree(table.names, [{ option: "outputCol", name: outputCol }]);
    const values = indexColumn(table, inputCol).values.map((value) => value * factor);
    return { table: table.with(outputCol, { type: "double", values }), kept: null };
  }
}

export const MULTIPLIER: StageDefinition<typeof OPTIONS> = {
  role: "definition",
  name: "multiplier",
  scoring: MULTIPLIER_SCORING,
  sparkClass: "toys.Multiplier",
  uidPrefix: "multiplier",
  create: (definition, data) => new Multiplier(definition, data),
};

export const multiplier = (...given: [options?: GivenOptions<typeof OPTIONS>]) =>
  stageTransformer<Multiplier>(MULTIPLIER, given);
