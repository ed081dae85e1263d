import { is } from "@tildeml/core";
import { option, values } from "../../../../packages/ml/src/contract/options";
import { stageScoring } from "../../../../packages/ml/src/contract/stage-scoring";
import { indexCell } from "../../../../packages/ml/src/score/cells";

export const OPTIONS = {
  inputCol: option(values.text, { required: true, inSpark: true }),
  outputCol: option(values.text, { required: true, inSpark: true }),
  factor: option(values.double(is.nonNegative), { default: 2, inSpark: true }),
};

export const MULTIPLIER_SCORING = stageScoring({
  kind: "multiplier",
  options: OPTIONS,
  rowStep:
    ({ options }) =>
    (row) => {
      row[options.outputCol] = indexCell(row, options.inputCol) * options.factor;
      return true;
    },
});

export const SCORING = [MULTIPLIER_SCORING];
