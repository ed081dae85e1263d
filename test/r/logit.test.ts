import { twoSidedP } from "@tildeml/linear";
import { logit, tidy } from "@tildeml/tildeml";
import { formatMatrix } from "../../packages/ml/src/r-matrix";
import { expectClose, table } from "../parity/compare";
import recorded from "./recorded/logit.json";

const fitted = ({ data, formula, weighted }) =>
  logit(table(data), formula, { weightCol: weighted ? "Freq" : undefined });

test.each(recorded.binomial)("$formula equals glm", (c) => {
  const model = fitted(c);
  const rows = tidy(model).collect();
  expectClose(
    rows.map((row) => [row.estimate, row.stdError, row.statistic, row.pValue]),
    c.table,
    1e-7,
  );
  expectClose([model.deviance, model.nullDeviance, model.aic], [c.deviance, c.nullDeviance, c.aic]);
  expect([model.converged, model.warnings, tidy(model).warnings]).toEqual([true, [], []]);
});

test.each(recorded.multinomial)("$formula equals nnet::multinom", (c) => {
  const model = fitted(c);
  const result = tidy(model);
  expect([...new Set(result.column("class"))]).toEqual(c.classes);
  expectClose([result.column("estimate"), result.column("stdError")], [c.estimate, c.stdError], 1e-6);
  expectClose([model.deviance, model.aic], [c.deviance, c.aic]);
});

test.each(recorded.prints)("matrix %# prints as in R", ({ rows, columns, values, text }) => {
  expect(formatMatrix(rows, columns, values)).toBe(text);
});

test.each(recorded.tails)("the p-value of z = %d is R's", (z, p) => expect(twoSidedP(z) / p).toBeCloseTo(1, 12));
