// A stage that learns: it subtracts the training rows' mean.

import { type Job, PAUSE } from "@tildeml/compute";
import type { Table } from "@tildeml/frame";
import * as z from "zod/mini";
import { indexColumn } from "../../../../packages/ml/src/contract/feature-stage";
import type { GivenOptions } from "../../../../packages/ml/src/contract/options";
import {
  DefinedStage,
  type StageDefinition,
  stageEstimator,
} from "../../../../packages/ml/src/contract/stage-definition";
import type { StageData } from "../../../../packages/ml/src/contract/stage-scoring";
import { checkNamesFree } from "../../../../packages/ml/src/predictions";
import type { Transformed } from "../../../../packages/ml/src/stage";
import { CENTERER_SCORING, type OPTIONS } from "./scoring";

class CentererModel extends DefinedStage<StageData<typeof OPTIONS, { mean: number }>> {
  readonly inputs = [this.stored.options.inputCol];

  *apply(table: Table): Job<Transformed> {
    yield PAUSE;
    const { options, mean } = this.stored;
    checkNamesFree(table.names, [{ option: "outputCol", name: options.outputCol }]);
    const values = indexColumn(table, options.inputCol).values.map((value) => value - mean + options.target);
    return { table: table.with(options.outputCol, { type: "double", values }), kept: null };
  }
}

export const CENTERER: StageDefinition<typeof OPTIONS, { mean: number }> = {
  role: "definition",
  name: "centerer",
  scoring: CENTERER_SCORING,
  sparkClass: "toys.CentererModel",
  uidPrefix: "centerer",
  create: (definition, data) => new CentererModel(definition, data),
  learning: {
    sparkClass: "toys.Centerer",
    *fit(table, { inputCol }) {
      yield PAUSE;
      const known = indexColumn(table, inputCol).values.filter((value) => !Number.isNaN(value));
      return { mean: known.reduce((sum, value) => sum + value, 0) / known.length };
    },
    write: ({ mean }, files) => files.data({ mean: "double" }, [{ mean }]),
    read: (stage) => stage.dataRow({ mean: z.number() }),
  },
};

export const centerer = (...given: [options?: GivenOptions<typeof OPTIONS>]) =>
  stageEstimator<CentererModel>(CENTERER, given);
