// What glm and lm do around their solvers: options, responses, offsets, warnings, and the calls that take a model.
import { inspect } from "node:util";
import { scoringModelFromJson } from "@tildeml/ml";
import * as ml from "@tildeml/tildeml";
import { expectClose, table } from "../parity/compare";
import { expectRefusal } from "../refusal";

const cars = ml.datasets.mtcars();
const titanic = ml.datasets.titanic();
const insurance = table("model-insurance");
const POISSON = { family: "poisson" } as const;
const BINOMIAL = { family: "binomial" } as const;
const WITH_OFFSET = { ...POISSON, offsetCol: "logHolders" };

const estimates = (model): number[] => ml.summary(model).coefficients.values.map(([estimate]) => estimate);
const predictions = (model, data): number[] => ml.predict(model, data).column("prediction") as number[];
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const warning = (model, code: string): string | undefined => model.warnings.find((one) => one.code === code)?.message;

describe("options", () => {
  test.each([
    [{ family: "quasipoisson" }, 'not "quasipoisson". For the same fit and standard errors, set family: "tweedie"'],
    [{ family: "inverse.gaussian" }, "varPower: 3"],
    [{ family: "binomial(link = 'probit')" }, "Give the name alone"],
    [{ family: 1 }, 'family must be one of "gaussian"'],
    [{ family: "gamma", link: "sqrt" }, 'link must be one of "inverse", "identity", "log", not "sqrt"'],
    [{ family: "tweedie", varPower: 1.5, link: "log" }, "set linkPower: 0"],
    [{ family: "poisson", varPower: 1.5 }, 'varPower applies only to family "tweedie"'],
    [{ linkPower: 0 }, 'linkPower applies only to family "tweedie"'],
    [{ family: "tweedie", varPower: 1, variancePower: 1 }, "not both"],
    [{ weights: "wt" }, '"weightCol"'],
    [{ offset: "wt" }, '"offsetCol"'],
    [{ "var.power": 1 }, '"varPower"'],
    [{ maxit: 5 }, '"maxIter"'],
    [{ probabilityCol: "p" }, 'no option "probabilityCol"'],
    [{ elasticNetParam: 1 }, 'no option "elasticNetParam"'],
  ])("glm refuses %j", (options, message) => {
    expectRefusal(() => ml.glm(cars, "carb ~ hp", options as never), "INVALID_OPTION", message);
  });

  test.each([
    [{ epsilon: 2 }, "epsilon applies only to the Huber loss"],
    [{ loss: "huber", epsilon: 1 }, "epsilon must be a number above 1"],
    [{ loss: "huber", solver: "normal" }, 'solver "normal"'],
    [{ linkPredictionCol: "eta" }, "linkPredictionCol"],
  ])("lm refuses %j", (options, message) => {
    expectRefusal(() => ml.lm(cars, "mpg ~ hp", options as never), "INVALID_OPTION", message);
  });

  test.each([
    [POISSON, { varPower: 0, linkPower: 1, weightCol: "", offsetCol: "" }],
    [POISSON, { varPower: 1, linkPower: 0 }],
    [{ family: "tweedie", varPower: 1.5, linkPower: 0 }, { link: "log" }],
  ])("%j is the same fit with %j, which adds nothing", (options, idle) => {
    const model = ml.glm(cars, "carb ~ hp", { ...options, ...idle } as ml.GlmOptions);
    expect(estimates(model)).toEqual(estimates(ml.glm(cars, "carb ~ hp", options as ml.GlmOptions)));
  });

  test("a family and a link may be in any case, and the model names both", () => {
    const model = ml.glm(cars, "mpg ~ wt", { family: "GAMMA", link: "Log" } as never);
    expect([model.family, model.link]).toEqual(["gamma", "log"]);
    expect(ml.glm(cars, "mpg ~ wt", { family: "tweedie", varPower: 1.2 }).link).toBe("mu^-0.2");
  });

  test("tweedie with the power 1 is Poisson with an estimated dispersion", () => {
    const [poisson, quasi] = [POISSON, { family: "tweedie", varPower: 1 } as const].map((options) =>
      ml.summary(ml.glm(cars, "carb ~ hp", options)),
    );
    const scale = Math.sqrt(quasi.dispersion as number);
    expect(poisson.dispersion).toBe(1);
    expectClose(
      quasi.coefficients.values.map(([estimate, error]) => [estimate, error]),
      poisson.coefficients.values.map(([estimate, error]) => [estimate, error * scale]),
      1e-6,
    );
  });

  test("fitIntercept: false is - 1", () => {
    for (const fit of [ml.glm, ml.lm])
      expect(estimates(fit(cars, "mpg ~ wt", { fitIntercept: false }))).toEqual(estimates(fit(cars, "mpg ~ wt - 1")));
  });

  test("SparkR's names are the same functions", () => {
    expect([ml.spark.glm, ml.spark.lm]).toEqual([ml.glm, ml.lm]);
  });
});

describe("the response", () => {
  const x = [1, 2, 3, 4];

  test.each([
    [POISSON, [1, 0, -2, 1], '"y" is -2 in row 3, but family "poisson" needs a number of at least 0'],
    [{ family: "Gamma" }, [1, 0, 2, 1], '"y" is 0 in row 2, but family "gamma" needs a number above 0'],
    [{ family: "tweedie", varPower: 2.5 }, [1, 0, 2, 1], "with the variance power 2.5 needs a number above 0"],
    [BINOMIAL, [0, 1, 0.5, 2], '"y" is 2 in row 4, but family "binomial" needs a number from 0 to 1'],
  ])("%j refuses %j", (options, y, message) => {
    expectRefusal(() => ml.glm({ x, y }, "y ~ x", options as never), "INVALID_DATA", message);
  });

  test("the row is counted in the user's table, whatever was skipped", () => {
    const data = { x: [null, 2, 3, 4], y: [1, 2, -1, 1] };
    expectRefusal(() => ml.glm(data, "y ~ x", { ...POISSON, handleInvalid: "skip" }), "INVALID_DATA", "in row 3");
  });

  test("levels are refused, except two in the binomial family", () => {
    expectRefusal(() => ml.lm(titanic, "Survived ~ Sex"), "TYPE_MISMATCH", 'family: "binomial"');
    expectRefusal(() => ml.glm(titanic, "Class ~ Sex", POISSON), "TYPE_MISMATCH", '"Class" must be a number');
    expectRefusal(() => ml.glm(titanic, "Class ~ Sex", BINOMIAL), "TYPE_MISMATCH", '"Class" has 4 levels');
    expectRefusal(() => ml.glm({ x, y: [..."aaaa"] }, "y ~ x", BINOMIAL), "TYPE_MISMATCH", "has 1 level");
    const stages = ml.pipeline(ml.rFormula("Class ~ Sex"), ml.linearRegression());
    expectRefusal(() => stages.fit(titanic), "TYPE_MISMATCH", "4 levels");
  });

  test("of two levels it models the rarer, says so, and follows relevel", () => {
    const data = { y: [..."aaabb"] };
    const model = ml.glm(data, "y ~ 1", BINOMIAL);
    expect([model.positiveClass, model.warnings]).toEqual(["b", []]);
    expect(inspect(model)).toContain('probability of y = "b" against "a"');
    expectClose(model.predictRow({}).prediction, 2 / 5);
    const other = ml.glm(data, "relevel(y, 'b') ~ 1", BINOMIAL);
    expect(other.positiveClass).toBe("a");
    expectClose(other.predictRow({}).prediction, 3 / 5);
  });

  test("booleans and numbers are not indexed, so the commoner value may be the modelled one", () => {
    for (const y of [
      [true, true, true, false],
      [1, 1, 1, 0],
    ]) {
      const model = ml.glm({ y }, "y ~ 1", BINOMIAL);
      expect(model.positiveClass).toBeNull();
      expectClose(model.predictRow({}).prediction, 0.75);
      expectClose(ml.evaluate(model, { y }).mse, 0.75 * 0.25);
    }
  });

  test("a missing level does not become a third one", () => {
    const data = { x: [...x, 5], y: ["a", "b", null, "a", "b"] };
    const options = { ...BINOMIAL, handleInvalid: "keep" } as const;
    expectRefusal(() => ml.glm(data, "y ~ x", options), "MISSING_VALUE", 'row 3. missingResponse: "skip"');
    expect(ml.summary(ml.glm(data, "y ~ x", { ...options, missingResponse: "skip" })).dfNull).toBe(3);
  });

  test("counts of successes and failures need the binomial family", () => {
    expectRefusal(() => ml.glm(cars, "cbind(gear, carb) ~ wt", POISSON), "TYPE_MISMATCH", 'family: "binomial"');
  });

  test("metrics weigh shares by their trials", () => {
    const counts = { s: [1, 0, 8], f: [9, 0, 22] };
    const { baseline, mse } = ml.evaluate(ml.glm(counts, "cbind(s, f) ~ 1", BINOMIAL), counts);
    expectClose([baseline.prediction, mse], [9 / 40, (10 * (0.1 - 9 / 40) ** 2 + 30 * (8 / 30 - 9 / 40) ** 2) / 40]);
  });

  test("amounts that are no counts get a warning where the family describes counts", () => {
    const data = { x, y: [0, 0.25, 0.5, 1], n: [2.5, 4, 6, 1.5] };
    expect(warning(ml.glm(data, "y ~ x", POISSON), "NOT_COUNTS")).toContain('"y" is 0.25 in row 2');
    expect(warning(ml.glm(data, "y ~ x", BINOMIAL), "NOT_COUNTS")).toContain("weightCol");
    expect(ml.glm(data, "y ~ x", { ...BINOMIAL, weightCol: "n" }).warnings).toEqual([]);
    expect(ml.glm(data, "y ~ x", { family: "tweedie", varPower: 1 }).warnings).toEqual([]);
  });

  test("one whose squares overflow is refused", () => {
    const data = { x, y: [1e200, 2e200, 5e200, 1e200] };
    for (const options of [{}, { regParam: 1 }])
      expectRefusal(() => ml.lm(data, "y ~ x", options), "INVALID_DATA", '"y" is too large');
  });

  test("a column named label does not take the response's place", () => {
    const labelled = cars.withColumn("label", "hp");
    for (const fit of [ml.glm, ml.lm])
      expect(estimates(fit(labelled, "mpg ~ wt"))).toEqual(estimates(fit(cars, "mpg ~ wt")));
  });
});

describe("offsets", () => {
  const model = ml.glm(insurance, "Claims ~ Age", WITH_OFFSET);
  const stages = ml.pipeline(ml.rFormula("Claims ~ Age"), ml.generalizedLinearRegression(WITH_OFFSET)).fit(insurance);

  test("an intercept alone gives the overall rate", () => {
    const rate =
      sum(insurance.column("Claims") as number[]) / sum((insurance.column("logHolders") as number[]).map(Math.exp));
    expectClose(estimates(ml.glm(insurance, "Claims ~ 1", WITH_OFFSET)), [Math.log(rate)]);
  });

  test("the option, the term, halves of each and a pipeline agree, in every way of scoring", () => {
    const halves = insurance.withColumn("half", "logHolders / 2");
    const expected = predictions(model, insurance);
    const [row] = halves.head(1);
    for (const other of [
      ml.glm(insurance, "Claims ~ Age + offset(logHolders)", POISSON),
      ml.glm(halves, "Claims ~ Age + offset(logHolders / 2)", { ...POISSON, offsetCol: "half" }),
      stages,
      stages.estimator.fit(insurance),
    ]) {
      const json = JSON.stringify(other);
      expectClose(ml.summary(other).coefficients?.values, ml.summary(model).coefficients.values);
      expectClose(predictions(other, halves), expected);
      expectClose(predictions(ml.modelFromJson(json), halves), expected);
      for (const scorer of [other, scoringModelFromJson(json)])
        expectClose(scorer.predictRow(row).prediction, expected[0]);
      expectClose(ml.evaluate(other, halves).rmse, ml.evaluate(model, insurance).rmse);
    }
  });

  test("new rows need the column", () => {
    expectRefusal(() => ml.predict(model, insurance.drop("logHolders")), "UNKNOWN_COLUMN", "logHolders");
    expectRefusal(() => ml.glm(insurance, "Claims ~ Age", { offsetCol: "Group" }), "TYPE_MISMATCH", "offsetCol");
    expectRefusal(() => ml.glm(insurance, "Claims ~ Age", { offsetCol: "none" }), "UNKNOWN_COLUMN", "offsetCol");
  });

  test("an offset that is a feature too gets a warning", () => {
    const few = insurance.select("Claims", "logHolders");
    expect(warning(ml.glm(few, "Claims ~ .", WITH_OFFSET), "OFFSET_IS_FEATURE")).toContain('"logHolders"');
    expect(model.warnings).toEqual([]);
  });

  test.each([{}, { regParam: 0.5, elasticNetParam: 0.5 }, { loss: "huber" }])(
    "lm with %j fits what the offset leaves",
    (given) => {
      const options = given as ml.LmOptions;
      const withOffset = ml.lm(cars, "mpg ~ wt + offset(drat)", options);
      const subtracted = ml.lm(cars, "I(mpg - drat) ~ wt", options);
      const drat = cars.column("drat") as number[];
      expectClose(estimates(withOffset), estimates(subtracted), 1e-6);
      expectClose(
        predictions(withOffset, cars),
        predictions(subtracted, cars).map((value, row) => value + drat[row]),
        1e-6,
      );
      expect(ml.summary(withOffset).numFeatures).toBe(1);
    },
  );

  test("SHAP values add up to the linear predictor, and the offset has its part", () => {
    for (const fitted of [model, stages]) {
      const shap = ml.shapValues(fitted, insurance);
      expect(shap.columns.slice(-2)).toEqual(["offset(logHolders)", "baseline"]);
      const totals = shap.collect().map((row) => sum(Object.values(row) as number[]));
      expectClose(totals, predictions(model, insurance).map(Math.log));
      expectClose(sum(shap.column("offset(logHolders)") as number[]), 0);
    }
  });

  test("partial dependence is on the response's scale, and importance counts the offset's column", () => {
    for (const fitted of [model, stages]) {
      const dependence = ml.partialDependence(fitted, insurance, "logHolders", { values: [0, Math.log(2)] });
      const [one, two] = dependence.column("prediction") as number[];
      expectClose(two, 2 * one);
      expect(ml.permutationImportance(fitted, insurance).column("column")).toEqual(["logHolders", "Age"]);
    }
  });
});

describe("warnings name the columns", () => {
  test("of a singular design, whose summary has only estimates", () => {
    const twice = cars.withColumn("twice", "2 * wt");
    for (const fit of [ml.glm, ml.lm])
      expect(warning(fit(twice, "mpg ~ wt + twice + hp"), "COLLINEAR")).toContain('"wt", "twice" are collinear');
    const { coefficients, dfResidual } = ml.summary(ml.glm(twice, "mpg ~ wt + twice + hp"));
    expect([coefficients.colNames, dfResidual]).toEqual([["Estimate"], 29]);
    expect(warning(ml.glm(cars.withColumn("one", "1"), "mpg ~ wt + one"), "CONSTANT_FEATURE")).toContain('"one"');
  });

  test("of separation", () => {
    const data = { x: [1, 2, 3, 4, 5, 6], y: [0, 0, 0, 1, 1, 1] };
    const model = ml.glm(data, "y ~ x", BINOMIAL);
    expect(warning(model, "SEPARATION")).toContain('"x" can predict some rows perfectly');
    expect(model.converged).toBe(false);
    expect(ml.glm(data, "y ~ x", { ...BINOMIAL, regParam: 1 }).warnings).toEqual([]);
  });

  test("or the response, if it alone leaves no optimum", () => {
    const model = ml.glm({ x: [1, 2, 3], y: [0, 0, 0] }, "y ~ x", POISSON);
    expect(model.warnings).toEqual([{ code: "SEPARATION", message: expect.stringContaining('"y" is 0 in every row') }]);
  });

  test("of a fit that does not converge", () => {
    const model = ml.glm(cars, "carb ~ hp + wt", { ...POISSON, maxIter: 1 });
    expect(warning(model, "NOT_CONVERGED")).toMatch(/maxIter \(1\).*"(hp|wt)"/);
    expect([model.converged, model.iterations]).toEqual([false, 1]);
  });
});

describe("summaries", () => {
  test("have exactly SparkR's keys", () => {
    const keys =
      "devianceResid coefficients dispersion nullDeviance deviance dfNull dfResidual aic iter family isLoaded";
    expect(Object.keys(ml.summary(ml.glm(cars, "mpg ~ wt")))).toEqual(keys.split(" "));
    expect(Object.keys(ml.summary(ml.lm(cars, "mpg ~ wt")))).toEqual(["coefficients", "numFeatures"]);
  });

  test("an lm prints as R prints a list", () => {
    const model = ml.lm({ x: [0, 1, 2], y: [1, 3.5, 6] }, "y ~ x");
    const lines = ["$coefficients", "            Estimate", "(Intercept)      1.0", "x                2.5"];
    expect(String(ml.summary(model))).toBe(`${lines.join("\n")}\n\n$numFeatures\n[1] 1\n`);
  });

  test("the residuals' squares add up to the deviance, and are not stored", () => {
    const model = ml.glm(cars, "carb ~ hp", { ...POISSON, weightCol: "gear" });
    const own = ml.summary(model);
    const residuals = own.devianceResid?.column("devianceResiduals") as number[];
    expectClose(sum(residuals.map((value) => value ** 2)), own.deviance);
    expect(JSON.stringify(model)).not.toContain("training");
    const loaded = ml.summary(ml.modelFromJson(JSON.stringify(model)));
    expect({ ...loaded }).toEqual({ ...own, devianceResid: null, isLoaded: true });
  });

  test("the residuals stay those of the fit when the caller's arrays are used again", () => {
    const data = { y: Float64Array.of(1, 2, 6), w: Float64Array.of(4, 4, 4) };
    const model = ml.glm(data, "y ~ 1", { weightCol: "w" });
    data.y.fill(0);
    data.w.fill(1);
    expectClose(ml.summary(model).devianceResid?.column("devianceResiduals"), [-4, -2, 6]);
  });

  test("printing the residuals' quantiles leaves the residuals in order", () => {
    const own = ml.summary(ml.glm({ y: [9, 1, 5, 2, 7, 6] }, "y ~ 1"));
    const frame = own.devianceResid;
    expect(String(own)).toMatch(/Max\s+-4\s+-3\s+0\s+2\s+4\s/);
    expectClose(frame?.column("devianceResiduals"), [4, -4, 0, -3, 2, 1]);
  });

  test("rows of weight 0 do not count", () => {
    const weighted = ml.summary(ml.glm(cars, "mpg ~ wt", { weightCol: "am" }));
    const filtered = ml.summary(ml.glm(cars.filter("am = 1"), "mpg ~ wt"));
    for (const key of ["dispersion", "dfNull", "dfResidual", "aic"]) expectClose(weighted[key], filtered[key]);
  });

  test("without degrees of freedom the errors are NaN, and tidy says why", () => {
    const model = ml.glm({ x: [0, 1], y: [1, 3] }, "y ~ x");
    const { coefficients, dispersion } = ml.summary(model);
    expectClose(coefficients.values, [
      [1, "NaN", "NaN", "NaN"],
      [2, "NaN", "NaN", "NaN"],
    ]);
    expect(dispersion).toBeNaN();
    expect(ml.tidy(model).warnings[0].message).toContain("no more rows than coefficients");
  });

  test("a lasso's print lists the coefficients that it kept", () => {
    const printed = inspect(ml.lm(cars, "mpg ~ .", { regParam: 0.8, elasticNetParam: 1 })).replace(/\s+/g, " ");
    expect(printed).toMatch(/Coefficients: \(Intercept\) \S+, cyl \S+, hp \S+, wt \S+, 7 at 0/);
  });

  test("a console gets the first of many coefficients", () => {
    const levels = Array.from({ length: 240 }, (_, i) => `level ${i % 80}`);
    const result = ml.summary(ml.glm({ levels, y: levels.map((_, i) => i % 7) }, "y ~ levels"));
    expect(inspect(result).split("\n").length).toBeLessThan(45);
    expect(inspect(result)).toContain("Residual deviance");
    expect(String(result).match(/^levels_/gm)).toHaveLength(79);
  });
});

describe("tuning", () => {
  test("leaving one row out gives least squares' own formula", () => {
    const x = [1, 2, 4, 7, 11];
    const y = [2, 3, 9, 12, 30];
    const model = ml.lm({ x, y }, "y ~ x");
    const squares = sum(x.map((value) => (value - 5) ** 2));
    const leverage = (row: number): number => 1 / 5 + (x[row] - 5) ** 2 / squares;
    const errors = predictions(model, { x }).map((value, row) => Math.abs(y[row] - value) / (1 - leverage(row)));
    expectClose(ml.crossValidate({ x, y }, model, { folds: 5, metrics: ["mae"] }).column("mae"), [sum(errors) / 5]);
  });

  test("every fold's fit sees both levels of a binomial response", () => {
    const data = { y: [..."aaaaaabb"] };
    const model = ml.glm(data, "y ~ 1", BINOMIAL);
    for (let seed = 0; seed < 6; seed++)
      expectClose(ml.crossValidate(data, model, { folds: 2, seed }).column("rmse"), [Math.sqrt(3 / 16)]);
  });

  test("a grid may vary varPower, under either name", () => {
    const model = ml.glm(insurance, "Claims ~ Age", {
      family: "tweedie",
      varPower: 1.5,
      linkPower: 0,
      offsetCol: "logHolders",
    });
    const scores = (name: string) =>
      ml.crossValidate(insurance, model, { folds: 3, grid: { [name]: [1, 1.8] } }).column("rmse");
    expect(scores("varPower")).toEqual(scores("variancePower"));
    expect(new Set(scores("varPower")).size).toBe(2);
  });
});

test("the order of levels is an option of the call, or of a pipeline's formula", async () => {
  const order = { stringIndexerOrderType: "alphabetDesc" } as const;
  const stages = ml.pipeline(ml.rFormula("Freq ~ Class", order), ml.linearRegression());
  const { coefficients } = ml.summary(await ml.lmAsync(titanic, "Freq ~ Class", order));
  expect(coefficients.rowNames).toEqual(["(Intercept)", "Class_Crew", "Class_3rd", "Class_2nd"]);
  expect(ml.summary(stages.fit(titanic)).coefficients).toEqual(coefficients);
});

test("a glm refuses more features than Spark's takes, at once", () => {
  const id = Array.from({ length: 4100 }, (_, i) => `id ${i}`);
  expectRefusal(() => ml.glm({ id, y: id.map((_, i) => i) }, "y ~ id"), "LIMIT_EXCEEDED", "4,096");
});
