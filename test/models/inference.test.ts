import * as ml from "@tildeml/tildeml";
import { expectClose } from "../parity/compare";
import { expectRefusal, expectRejection } from "../refusal";

const { anova, fitted, glance, glm, lm, logit, predict, residuals, tidy } = ml;
const cars = ml.datasets.mtcars();
const line = lm(cars, "mpg ~ wt");
const plane = lm(cars, "mpg ~ wt + hp");
const counts = glm(cars, "carb ~ hp", { family: "poisson" });
const manual = logit(cars, "am ~ wt");
const ridge = lm(cars, "mpg ~ wt + hp", { regParam: 0.5 });
const tree = ml.decisionTree(cars, "mpg ~ wt");
const piped = ml.pipeline(ml.rFormula("mpg ~ wt"), ml.linearRegression()).fit(cars);
const reloaded = (model) => ml.modelFromJson(JSON.stringify(model));
const codesOf = (frame: ml.DataFrame): string[] => frame.warnings.map(({ code }) => code);
const squares = (frame: ml.DataFrame): number => frame.column(frame.columns[0]).reduce((sum, r) => sum + r * r, 0);

describe("residuals and fitted", () => {
  // The complete rows have the fit y = 0.5 + 1.5x.
  const holes = { x: [0, null, 0, 2, 2, 1], y: [0, 9, 1, 3, 4, null] };
  const skipping = lm(holes, "y ~ x", { handleInvalid: "skip" });

  test("keepRows lines the rows up with a table in which some were skipped", () => {
    for (const data of [undefined, holes]) {
      const dropped = residuals(skipping, data);
      expectClose(dropped.column("devianceResiduals"), [-0.5, 0.5, -0.5, 0.5]);
      expect(dropped.warnings).toEqual([{ code: "ROWS_SKIPPED", message: expect.stringMatching(/2 of 6.*keepRows/) }]);
      const all = residuals(skipping, data, { keepRows: true });
      expectClose(all.column("devianceResiduals"), [-0.5, null, 0.5, -0.5, 0.5, null]);
      expect(codesOf(all)).toEqual(["ROWS_NOT_SCORED"]);
    }
    expectClose(fitted(skipping, { keepRows: true }).column("prediction"), [0.5, null, 0.5, 3.5, 3.5, null]);
    expectClose(fitted(skipping, holes, { keepRows: true }).column("prediction"), [0.5, null, 0.5, 3.5, 3.5, 2]);
  });

  test("a pipeline's rows are lined up from the table", () => {
    const stages = ml.pipeline(ml.rFormula("y ~ x", { handleInvalid: "skip" }), ml.linearRegression());
    const model = stages.fit({ x: holes.x.slice(0, 5), y: holes.y.slice(0, 5) });
    const all = residuals(model, holes, { keepRows: true, type: "response" });
    expectClose(all.column("responseResiduals"), [-0.5, null, 0.5, -0.5, 0.5, null]);
    expectRefusal(() => residuals(model, { keepRows: true }), "INVALID_OPTION", "needs the table");
  });

  test("options are told from a table that has a column of their name", () => {
    const model = lm({ type: [0, 1, 2], y: [1, 3, 5] }, "y ~ type");
    expectClose(fitted(model, { type: [10] }).column("prediction"), [21]);
    expect(residuals(model, { type: "working" }).columns).toEqual(["workingResiduals"]);
    expect([line, plane].map(residuals).map((frame) => frame.count())).toEqual([32, 32]);
  });

  test("the squares of a logit's add up to its deviance, with class weights and either positive class", () => {
    for (const options of [{ classWeights: "balanced", weightCol: "gear" }, { positiveClass: 0 }] as const) {
      const model = logit(cars, "am ~ wt", options);
      expectClose(squares(residuals(model, cars)), model.deviance);
    }
  });

  test("the weights are needed only where they count", () => {
    const model = lm(cars, "mpg ~ wt", { weightCol: "gear" });
    expect(residuals(model, cars.drop("gear"), { type: "response" }).count()).toBe(32);
    expectRefusal(() => residuals(model, cars.drop("gear")), "UNKNOWN_COLUMN", "weightCol");
    expect(residuals(model, cars.limit(0)).count()).toBe(0);
  });
});

describe("predict", () => {
  test("a pipeline has its learner's errors and intervals", () => {
    const options = { seFit: true, interval: "prediction" } as const;
    const cells = (model) => predict(model, cars, options).select("prediction", "seFit", "lower", "upper").collect();
    expectClose(cells(reloaded(piped)).map(Object.values), cells(line).map(Object.values));
  });

  test("linkPredictionCol adds the linear predictor, when given to the fit or to predict", () => {
    const model = glm(cars, "carb ~ hp", { family: "poisson", linkPredictionCol: "eta" });
    const expected = predict(counts, cars).column("prediction").map(Math.log);
    expectClose(reloaded(model).transform(cars).column("eta"), expected);
    expectClose(predict(counts, cars, { linkPredictionCol: "eta" }).column("eta"), expected);
    const next = ml.pipeline(model, ml.rFormula("mpg ~ eta"), ml.linearRegression({ predictionCol: "next" })).fit(cars);
    expectClose(next.predictRow({ hp: 110 }).prediction, lm(cars, "mpg ~ hp").predictRow({ hp: 110 }).prediction);
  });

  test("an interval whose link passes 0 ends where the mean does", () => {
    const data = { x: [1, 2, 3, 4], y: [1, 9, 2, 8] };
    const [inverse] = predict(glm(data, "y ~ x", { family: "Gamma" }), data, { interval: "confidence" }).collect();
    expect([inverse.lower > 0, inverse.lower < inverse.prediction, inverse.upper]).toEqual([true, true, Infinity]);
    const root = glm(data, "y ~ x", { family: "poisson", link: "sqrt" });
    expect(predict(root, { x: [0] }, { interval: "confidence", level: 0.999 }).column("lower")).toEqual([0]);
  });

  test("a singular design has errors for the rows that it determines, and says which it does not", () => {
    // Each cell's mean is that of two rows, whose variance is 2.
    const cells = { a: [..."ppppqq"], b: [..."uuvvuu"], y: [0, 2, 5, 7, 1, 3] };
    const crossed = predict(lm(cells, "y ~ a * b"), { a: [..."ppqq"], b: [..."uvuv"] }, { seFit: true });
    expectClose(crossed.column("seFit"), [1, 1, 1, null]);
    expect(crossed.warnings).toEqual([{ code: "NOT_ESTIMABLE", message: expect.stringContaining("in 1 row") }]);

    const data = cars.withColumn("grams", "453592.37 * wt + 1e9").withColumn("year", ml.lit(1974));
    const model = reloaded(lm(data, "mpg ~ wt + grams + year"));
    const rows = { wt: [2, 2, 2], grams: [1000907184.74, 1001e6, 1000907184.74], year: [1974, 1974, 1975] };
    const [{ upper }] = predict(line, { wt: [2] }, { interval: "confidence" }).collect();
    expectClose(predict(model, rows, { interval: "confidence" }).column("upper"), [upper, null, null]);
  });

  test("rows without a prediction have no interval", () => {
    const result = predict(line, { wt: [null, 3] }, { keepRows: true, seFit: true, interval: "confidence" });
    expect(result.head(1)).toEqual([{ wt: null, prediction: null, seFit: null, lower: null, upper: null }]);
  });

  test("the columns can be renamed, and a weighted fit says what its prediction intervals assume", () => {
    const weighted = lm(cars, "mpg ~ wt", { weightCol: "gear" });
    const result = predict(
      weighted,
      { wt: [3], lower: [1] },
      { interval: "prediction", lowerCol: "lwr", upperCol: "" },
    );
    expect([result.columns, codesOf(result)]).toEqual([["wt", "lower", "prediction", "lwr"], ["UNIT_WEIGHT"]]);
  });
});

describe("anova", () => {
  const data = cars.withColumn("total", "wt + qsec");

  test("it finds that fits are nested though their columns differ", () => {
    expect(anova(lm(data, "mpg ~ total"), lm(data, "mpg ~ wt + qsec")).column("df")).toEqual([null, 1]);
    expect(anova(lm(data, "mpg ~ offset(qsec)"), lm(data, "mpg ~ qsec")).column("df")).toEqual([null, 1]);
    const same = anova(lm(data, "mpg ~ total + wt"), lm(data, "mpg ~ wt + qsec"));
    expect([same.column("df"), same.column("pValue")]).toEqual([
      [null, 0],
      [null, null],
    ]);
  });

  test("the order of the rows does not matter", () => {
    const sorted = anova(line, lm(cars.orderBy("hp"), "mpg ~ wt + hp"));
    expectClose(sorted.column("statistic"), anova(line, plane).column("statistic"));
  });

  test("it warns of a fit without an optimum, and of an F test that is none", () => {
    const separated = logit(cars, "am ~ wt + gear");
    expect(codesOf(anova(manual, separated, { test: "F" }))).toEqual(["NOT_CONVERGED", "FIXED_DISPERSION"]);
  });
});

test("a logit that was saved without its number of rows has the statistics that need none", () => {
  const document = JSON.parse(JSON.stringify(manual));
  delete document.content.statistics.observations;
  const old = ml.modelFromJson(JSON.stringify(document));
  expect(glance(old).collect()).toEqual([
    { ...glance(manual).head(1)[0], dfNull: null, bic: null, dfResidual: null, nobs: null },
  ]);
  expectRefusal(() => anova(logit(cars, "am ~ 1"), old), "INVALID_MODEL", /model 2.*earlier release/);
});

test("a penalised lm has an R squared, but no test", () => {
  const [row] = glance(ridge).collect();
  expectClose(row.rSquared, ml.evaluate(ridge, cars).r2);
  expect([row.statistic, row.pValue, row.aic]).toEqual([null, null, null]);
});

test("a cluster refuses errors, intervals and the link's scale by name", async () => {
  const remote = Object.create(Object.getPrototypeOf(ml.DataFrame).prototype);
  for (const options of [{ seFit: true }, { interval: "confidence" }, { type: "link" }] as const)
    await expectRejection(ml.predictAsync(line, remote, options), "INVALID_OPTION", `${Object.keys(options)} `);
});

const againstLine =
  (formula: string, options = {}) =>
  () =>
    anova(line, lm(cars, formula, options));

test.each([
  [() => tidy(tree, { confInt: true }), "INVALID_OPTION", "confInt applies only"],
  [() => tidy(line, { confLevel: 0.9 }), "INVALID_OPTION", "together with confInt"],
  [() => tidy(line, { confInt: true, confLevel: 95 }), "INVALID_OPTION", "between 0 and 1"],
  [() => glance(tree), "INVALID_MODEL", /glance.*Decision tree/],
  [() => residuals(tree, cars), "INVALID_MODEL", /residuals.*Decision tree/],
  [() => fitted(logit(cars, "gear ~ wt"), cars), "INVALID_MODEL", /fitted.*Multinomial/],
  [() => residuals(manual), "INVALID_MODEL", "residuals(model, data)"],
  [() => fitted(reloaded(line)), "INVALID_MODEL", "fitted(model, data)"],
  [() => residuals(line, { type: "partial" }), "INVALID_OPTION", "type must be one of"],
  [() => residuals(line, "pearson"), "INVALID_OPTION", "must be an object"],
  [() => residuals(line, cars.drop("mpg")), "UNKNOWN_COLUMN", '"mpg"'],
  [() => residuals(line, { wt: [1], mpg: [null] }), "MISSING_VALUE", '"mpg"'],
  [() => residuals(counts, { hp: [1, 2], carb: [1, -1] }), "INVALID_DATA", "is -1 in row 2"],
  [() => predict(tree, cars, { seFit: true }), "INVALID_OPTION", /seFit.*Decision tree/],
  [() => predict(manual, cars, { type: "link" }), "INVALID_OPTION", 'family: "binomial"'],
  [() => predict(ridge, cars, { interval: "confidence" }), "INVALID_OPTION", /interval needs.*penalised/],
  [() => predict(counts, cars, { interval: "prediction" }), "INVALID_OPTION", "Gaussian"],
  [() => predict(line, cars, { level: 0.9 }), "INVALID_OPTION", "together with interval"],
  [() => predict(line, { wt: [1], seFit: [1] }, { seFit: true }), "DUPLICATE_COLUMN", "seFitCol"],
  [() => anova(line), "INVALID_MODEL", "two or more"],
  [() => anova([line, plane]), "INVALID_MODEL", "one by one"],
  [() => anova(line, tree), "INVALID_MODEL", /anova.*Decision tree/],
  [() => anova(line, plane, { test: "Rao" }), "INVALID_OPTION", "test must be"],
  [() => anova(line, ridge), "INVALID_MODEL", /model 2.*penalised/],
  [againstLine("mpg ~ wt + hp", { loss: "huber" }), "INVALID_MODEL", "Huber"],
  [againstLine("log(mpg) ~ wt + hp"), "INVALID_MODEL", "different responses"],
  [againstLine("mpg ~ wt + hp", { weightCol: "gear" }), "INVALID_MODEL", "different weights"],
  [againstLine("mpg ~ hp"), "INVALID_MODEL", "as many coefficients"],
  [againstLine("mpg ~ hp + qsec"), "INVALID_MODEL", "higher"],
  [againstLine("mpg ~ log(wt) + hp"), "INVALID_MODEL", "cannot give the fit of model 1"],
  [() => anova(line, lm(cars.limit(30), "mpg ~ wt + hp")), "INVALID_MODEL", "32 and 30"],
  [
    () => anova(logit(cars.limit(30), "am ~ 1"), logit(cars.orderBy("wt").limit(30), "am ~ hp")),
    "INVALID_MODEL",
    "different rows",
  ],
  [() => anova(line, glm(cars, "mpg ~ wt + hp", { family: "Gamma" })), "INVALID_MODEL", "different families"],
  [() => anova(logit(cars, "am ~ drat"), logit(cars, "am ~ wt + hp")), "INVALID_MODEL", 'model 2 lacks "drat"'],
])("mistake %# is refused clearly", (call, code, message) => expectRefusal(call, code, message));

test("anova has no test, as in R, where the same terms hide other values and the larger fit is worse", () => {
  const table = ml.datasets.mtcars();
  const result = ml.anova(ml.lm(table, "mpg ~ wt"), ml.lm(table.withColumn("wt", "qsec"), "mpg ~ wt + drat"));
  expect(result.collect()[1]).toMatchObject({ df: 1, statistic: null, pValue: null });
  expect(result.warnings.map(({ code }) => code)).toEqual(["NOT_NESTED"]);
});
