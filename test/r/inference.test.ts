import * as ml from "@tildeml/tildeml";
import { expectClose, table } from "../parity/compare";
import recorded from "./recorded/inference.json";

const cars = ml.datasets.mtcars();
const fits = { glm: ml.glm, lm: ml.lm, logit: ml.logit };
const fit = ({ call, options }, formula: string) => fits[call](cars, formula, { ...options, tol: 1e-10, maxIter: 200 });
const reloaded = (model) => ml.modelFromJson(JSON.stringify(model));

/** P-values are compared by their logarithms, since any two tiny numbers are close. */
function expectColumns(frame: ml.DataFrame, expected: Record<string, (number | null)[]>, tolerance = 1e-6): void {
  const comparable = (name: string, values) => values.map((p) => (name === "pValue" && p !== null ? Math.log(p) : p));
  const names = Object.keys(expected);
  expect(frame.columns.slice(-names.length)).toEqual(names);
  for (const name of names)
    expectClose(comparable(name, frame.column(name)), comparable(name, expected[name]), tolerance);
}

describe.each(recorded.cases)("$call of $formula with $options", (c) => {
  const model = fit(c, c.formula);

  test("tidy and glance are broom's", () => {
    for (const fitted of [model, reloaded(model)]) {
      if (c.tidy) expectColumns(ml.tidy(fitted, { confInt: true, confLevel: 0.9 }), c.tidy);
      expectColumns(ml.glance(fitted), c.glance);
    }
  });

  test("residuals and fitted values are R's, from the training rows and from a table", () => {
    const sources = [[reloaded(model), cars], ...(c.call === "logit" ? [] : [[model, undefined]])];
    for (const [fitted, data] of sources) {
      expectColumns(ml.fitted(fitted, data), { prediction: c.fitted });
      for (const [type, values] of Object.entries(c.residuals))
        expectColumns(ml.residuals(fitted, data, { type }), { [`${type}Residuals`]: values });
    }
  });

  test("anova is R's", () => {
    const small = fit(c, c.small);
    expectColumns(ml.anova(small, model), c.anova[c.defaultTest]);
    for (const [test, expected] of Object.entries(c.anova))
      expectColumns(ml.anova(reloaded(small), reloaded(model), { test }), expected);
  });
});

test.each(recorded.cases.filter((c) => c.predictions))("predictions of $formula with $options have R's errors", (c) => {
  const model = fit(c, c.formula);
  for (const fitted of [model, reloaded(model)]) {
    for (const [kind, expected] of Object.entries(c.predictions)) {
      const asked = kind === "new" ? { interval: "prediction" } : { interval: "confidence", type: kind };
      expectColumns(ml.predict(fitted, recorded.newRows, { ...asked, seFit: true, level: 0.9 }), expected);
    }
  }
});

test("anova takes three fits, the largest first", () => {
  const formulas = ["carb ~ hp + wt + qsec", "carb ~ hp + wt", "carb ~ 1"];
  const result = ml.anova(
    ...formulas.map((one) => fit({ call: "glm", options: { family: "Gamma", link: "log" } }, one)),
  );
  expect(result.column("term")).toEqual(formulas);
  expectColumns(result, recorded.largestFirst);
});

test("a multinomial logit has nnet's intervals, statistics and test", () => {
  const [small, large] = ["tension ~ 1", "tension ~ breaks + wool"].map((one) => ml.logit(table("warpbreaks"), one));
  expectColumns(ml.tidy(large, { confInt: true, exponentiate: true }), recorded.multinomial.tidy, 1e-5);
  expectColumns(ml.glance(large), recorded.multinomial.glance);
  expectColumns(ml.anova(small, large), recorded.multinomial.anova);
});
