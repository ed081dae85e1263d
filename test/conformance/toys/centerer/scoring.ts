import { is } from "@tildeml/core";
import { option, values } from "../../../../packages/ml/src/contract/options";
import { stageScoring } from "../../../../packages/ml/src/contract/stage-scoring";
import { DOUBLE } from "../../../../packages/ml/src/json/values";
import { indexCell } from "../../../../packages/ml/src/score/cells";

export const OPTIONS = {
  inputCol: option(values.text, { required: true, inSpark: true }),
  outputCol: option(values.text, { default: "centred", inSpark: true }),
  /** Where the mean goes. */
  target: option(values.double(is.nonNegative), { default: 0, asInSpark: 0 }),
};

export const CENTERER_SCORING = stageScoring<typeof OPTIONS, { mean: number }>({
  kind: "centererModel",
  options: OPTIONS,
  fields: () => ({ mean: DOUBLE }),
  rowStep:
    ({ options, mean }) =>
    (row) => {
      row[options.outputCol] = indexCell(row, options.inputCol) - mean + options.target;
      return true;
    },
});

export const SCORING = [CENTERER_SCORING];
