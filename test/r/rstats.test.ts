import { glm, modelFromJson, predict, summary } from "@tildeml/tildeml";
import { columnsOf, readCases } from "../parity/cases";
import { expectClose } from "../parity/compare";

describe.each(readCases("rstats"))("$formula", ({ data, formula, options, newRows, expect: want }) => {
  test("has R's fit, and its predictions for a table and for one stored row at a time", () => {
    const model = glm(columnsOf(data), formula, { tol: 1e-10, ...options });
    const { deviance, dfResidual, aic } = summary(model);
    const scored = predict(model, newRows);
    expectClose([deviance, dfResidual, aic], [want.deviance, want.dfResidual, want.aic], 1e-8);
    expectClose(scored.column("prediction"), want.prediction, 1e-6);
    const stored = modelFromJson(JSON.stringify(model));
    const oneByOne = scored.collect().map((row) => stored.predictRow(row).prediction);
    expectClose(oneByOne, want.prediction, 1e-6);
  });
});
