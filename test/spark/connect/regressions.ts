// The local fits, which other tests hold to Spark's and R's answers, are the measure of those on a cluster.
import * as ml from "@tildeml/tildeml";
import { expectClose } from "../../parity/compare";
import { DATA, expectAlike, REGRESSIONS, savedSummary } from "../../saving/regressions";
import { expectSameFrame } from "./frames";
import { errorOf } from "./models";

const FITS = { ...ml };
const column = (cell) => DATA.x.map((_, i) => cell(i));
const MORE = {
  ...DATA,
  label: DATA.z,
  one: column(() => 3),
  some: column((i) => (i % 5 ? 1 + (i % 3) : 0)),
  small: column((i) => (i % 4 ? DATA.x[i] : i / 500)),
  large: column((i) => 30 * DATA.count[i] + i),
  epoch: column((i) => 1.7e9 + 60 * DATA.x[i]),
  huge: column((i) => 1e9 * DATA.x[i]),
  never: column(() => 0),
  above: column((i) => DATA.x[i] > 6),
  rare: column((i) => (DATA.size[i] === "S" ? 0 : DATA.count[i])),
};
const POISSON = { family: "poisson" };
const BINOMIAL = { family: "binomial" };
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** Spark's last step has the weights from before it, so standard errors agree only to the tolerance of the fit. */
function expectSameFit(model, local, tolerance = 1e-5) {
  const [{ iter, ...got }, { iter: _, ...want }] = [model, local].map(savedSummary);
  expectAlike(got, want, tolerance);
  expectClose(...[model, local].map((one) => ml.tidy(one).column("stdError")), tolerance);
  expectClose(...[model, local].map((one) => [...one.data.statistics.featureMeans]));
  const warnings = local.warnings.map(({ code, message }) => ({
    code,
    message: message.replace(/ in row \d+/, " in a row"),
  }));
  expect([model.converged, model.warnings]).toEqual([local.converged, warnings]);
}

export function regressionTests(context) {
  const upload = (data, options) => context.session.createDataFrame(data, options);

  test.each(REGRESSIONS)("$name is the local one, and scores alike", async (c) => {
    const local = c.make();
    const { formula, options } = c;
    const model = await FITS[`${c.fn}Async`](await upload(DATA), formula, options);
    expectAlike(
      JSON.parse(JSON.stringify(model)).content.encoder,
      JSON.parse(JSON.stringify(local)).content.encoder,
      1e-14,
    );
    if (c.fn.endsWith("lm")) expectSameFit(model, local, c.fn === "lm" ? 1e-3 : undefined);
    const scored = await ml.predictAsync(model, await upload(c.newData));
    await expectSameFrame(scored, ml.predict(model, c.newData), { tolerance: 1e-12 });
  });

  test.each([
    ["a column named label", "y ~ x", {}],
    ["rows without weight", "x ~ z + size", { family: "Gamma", weightCol: "some" }],
    ["a singular design", "count ~ size * two + x", POISSON],
    ["a singular design and uneven working weights", "large ~ x + z + I(x + 5 * z) + size * two", POISSON],
    ["a constant feature", "count ~ x + one", POISSON],
    ["a constant in place of the intercept", "count ~ x + one - 1", POISSON],
    ["a tweedie response near 0", "small ~ z", { family: "tweedie", varPower: 1.5, linkPower: 0 }],
    ["a ridge", "large ~ x + size + offset(log(w))", { ...POISSON, regParam: 0.5 }],
    ["a feature far from 0", "count ~ epoch + z", POISSON],
    ["weighted trials", "cbind(large, misses) ~ x", { ...BINOMIAL, weightCol: "some" }],
    ["single trials with weights that are not whole", "cbind(index, 1 - index) ~ z", { ...BINOMIAL, weightCol: "w" }],
    ["a ridge on a constant response", "one ~ x + z - 1", { regParam: 0.5 }],
    ["coefficients far below tol", "count ~ huge", { family: "poisson", link: "sqrt" }],
    ["shares that are no whole counts", "I(x / 13) ~ z", { ...BINOMIAL, weightCol: "some" }],
    ["no features", "count ~ offset(log(x))", POISSON],
    ["a vector and many levels", "y ~ v + factor(count):two", {}],
  ])("glm with %s is the local one", async (_, formula, options) => {
    const remote = await upload(MORE, { numPartitions: 2 });
    expectSameFit(await ml.glmAsync(remote, formula, options), ml.glm(MORE, formula, options));
  });

  test("a tweedie deviance keeps its digits where the means are near the response", async () => {
    const data = { ...MORE, level: column((i) => 1e6 + DATA.x[i] + (i % 3)) };
    const options = { family: "tweedie", varPower: 1.01, linkPower: 0 };
    const model = await ml.glmAsync(await upload(data), "level ~ x", options);
    expectClose(model.deviance / ml.glm(data, "level ~ x", options).deviance, 1, 1e-7);
  });

  test("glm takes as many steps as locally, and its intervals are the local ones", async () => {
    const [model, local] = [
      await ml.glmAsync(await upload(MORE), "count ~ x + size", POISSON),
      ml.glm(MORE, "count ~ x + size", POISSON),
    ];
    expect(ml.summary(model)).toMatchObject({ iter: local.iterations, isLoaded: false, devianceResid: null });
    const [got, want] = [model, local].map((one) => ml.predict(one, MORE, { interval: "confidence" }).collect());
    expectAlike(got, want, 1e-6);
  });

  test("where Spark's steps run away, glm finds the optimum", async () => {
    const [data, options] = [ml.datasets.titanic(), { ...BINOMIAL, weightCol: "Freq" }];
    const formula = "Survived ~ Class + Sex + Age";
    expectSameFit(await ml.glmAsync(await upload(data), formula, options), ml.glm(data, formula, options));
  });

  test.each([
    ["above ~ x", BINOMIAL, "SEPARATION", '"x"'],
    ["rare ~ x + size", POISSON, "SEPARATION", "size_"],
    ["never ~ x", POISSON, "SEPARATION", "0 in every row"],
    ["count ~ x", { ...POISSON, maxIter: 1 }, "NOT_CONVERGED", '"x"'],
  ])("glm of %s with %j warns", async (formula, options, code, name) => {
    const model = await ml.glmAsync(await upload(MORE), formula, options);
    expect(codesOf(model)).toEqual(codesOf(ml.glm(MORE, formula, options)));
    expect([model.converged, model.warnings]).toEqual([false, [{ code, message: expect.stringContaining(name) }]]);
  });

  test("lm keeps the digits of Longley's table", async () => {
    const data = ml.datasets.longley();
    expectSameFit(await ml.lmAsync(await upload(data), "Employed ~ ."), ml.lm(data, "Employed ~ ."), 1e-8);
  });

  test("a penalised lm says that Spark drops a constant that stands in for the intercept", async () => {
    const model = await ml.lmAsync(await upload(MORE), "y ~ x + one - 1", { regParam: 0.1, solver: "l-bfgs" });
    expect(model.warnings).toEqual([{ code: "CONSTANT_FEATURE", message: expect.stringContaining('"one"') }]);
  });

  test.each([
    ml.generalizedLinearRegression({ ...POISSON, offsetCol: "w", weightCol: "some", linkPredictionCol: "eta" }),
    ml.linearRegression({ regParam: 0.1, fitIntercept: false }),
  ])("estimator %# is fitted and applied in a pipeline", async (learner) => {
    const { label, ...data } = MORE;
    const [remote, stages] = [await upload(data), ml.pipeline(ml.rFormula("count ~ x + size"), learner)];
    const [fitted, local] = [await stages.fitAsync(remote), stages.fit(data)];
    expectSameFit(fitted.stages[1], local.stages[1]);
    await expectSameFrame(await ml.predictAsync(fitted, remote), ml.predict(fitted, data), { tolerance: 1e-12 });
  });

  test("knots of a long column are exactly the local ones", async () => {
    const df = context.session.sql("select sin(id) * (id % 7) as x, id % 3 as y from range(0, 100003, 1, 3)");
    const formula = ml.rFormula("y ~ bs(x, df = 9) + cut(x, 4)");
    expect((await formula.fitAsync(df)).encoder.variables).toEqual(formula.fit(await df.toLocal()).encoder.variables);
  });

  const SMALL = {
    y: [1, 0, 3],
    x: [1, 2, 4],
    gap: [1, null, 2],
    neg: [1, -2, 1],
    zero: [0, 0, 0],
    text: ["a", "b", "c"],
  };
  test.each([
    ["neg ~ x", POISSON],
    ["y ~ x", { family: "Gamma" }],
    ["y ~ x", BINOMIAL],
    ["text ~ x", {}],
    ["cbind(y, neg) ~ x", BINOMIAL],
    ["cbind(zero, zero) ~ x", BINOMIAL],
    ["y ~ x + offset(gap)", { handleInvalid: "keep" }],
    ["y ~ x", { offsetCol: "text" }],
    ["y ~ x", { offsetCol: "nope" }],
  ])("glm of %s with %j is refused as locally", async (formula, options) => {
    const remotely = async () => ml.glmAsync(await upload(SMALL), formula, options);
    expect(await errorOf(remotely)).toEqual(await errorOf(() => ml.glm(SMALL, formula, options)));
  });

  test("a missing offset is refused in scoring, or gives no prediction, as locally", async () => {
    const data = { ...SMALL, neg: SMALL.gap };
    const [strict, lenient] = ["error", "impute"].map((handleInvalid) =>
      ml.glm(SMALL, "y ~ x + offset(neg)", { ...POISSON, handleInvalid }),
    );
    const remotely = async () => (await ml.predictAsync(strict, await upload(data))).count();
    expect(await errorOf(remotely)).toEqual(await errorOf(() => ml.predict(strict, data)));
    await expectSameFrame(await ml.predictAsync(lenient, await upload(data)), ml.predict(lenient, data), {
      tolerance: 1e-12,
    });
  });
}
