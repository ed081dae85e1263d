import { inspect } from "node:util";
import * as ml from "@tildeml/tildeml";
import { cellOutput } from "../../packages/display/src/drawing";
import { expectClose } from "../parity/compare";
import { times } from "../random";
import { expectRefusal, expectRejection } from "../refusal";

const { crossValidate, crossValidateAsync, datasets, decisionTree, evaluate, logit, tune, tuneAsync } = ml;
const iris = datasets.iris();
const cars = datasets.mtcars();
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;

/** Leaves out each row in turn, without `crossValidate`. */
function leaveOneOut(rows, fit, score) {
  return mean(rows.map((row, i) => score(fit(rows.toSpliced(i, 1)), row)));
}

describe("a class that is rare", () => {
  const rows = times(61, (i) => ({ x: i, y: i === 60 ? "seldom" : i < 30 ? "a" : "b" }));
  const fit = (train) => decisionTree(train, "y ~ x");

  test.each([0, 1, 2, 3])("leaves the default metrics those of three classes, with seed %d", (seed) => {
    for (const stratify of [undefined, false]) {
      for (const what of [fit, fit(rows)]) {
        const result = crossValidate(rows, what, { seed, stratify });
        expect(result.metrics).toEqual(["accuracy", "f1", "logLoss"]);
        expect(result.column("accuracy")[0]).toBeGreaterThan(0.9);
        expect(result.warnings.find(({ code }) => code === "UNSEEN_CLASS").message).toContain('"seldom"');
      }
    }
  });

  test("is measured in the folds that have it", () => {
    const metrics = ["recall", "precision", "positiveF1", "areaUnderROC", "falsePositiveRateByLabel"];
    const result = crossValidate(rows, fit, { metrics, positiveClass: "seldom" });
    // The one fit that is asked about the class has never seen it.
    expectClose(
      metrics.slice(0, 4).map((name) => result.column(name)[0]),
      [0, 0, 0, 0.5],
    );
    expect(result.warnings[0].message).toContain('"areaUnderROC" leaves them out');
    expectRefusal(() => crossValidate(rows, fit, { metrics: ["areaUnderPR"] }), "INVALID_OPTION", "positiveClass");
  });

  test("may have a threshold, a bound, or be the modelled one", () => {
    const two = rows.filter(({ y }) => y !== "b");
    for (const [data, model] of [
      [rows, decisionTree(rows, "y ~ x", { thresholds: [1, 1, 1] })],
      [rows, decisionTree(rows, "y ~ x", { thresholds: { a: 1, b: 1, seldom: 1 } })],
      [rows, logit(rows, "y ~ x", { regParam: 0.01, lowerBoundsOnCoefficients: [[-9], [-9], [-9]] })],
      [rows, decisionTree(rows, "y ~ x", { classWeights: { seldom: 2 } })],
      [two, logit(two, "y ~ x", { regParam: 0.01, positiveClass: "seldom", thresholds: 0.6 })],
    ])
      expect(crossValidate(data, model).column("accuracy")[0]).toBeGreaterThan(0.9);
  });
});

describe("when a fold orders the classes otherwise", () => {
  // Equal counts, so leaving out an "a" makes "b" the first class.
  const rows = times(16, (i) => ({ x: i + ((i * 7) % 5) * 2, y: i < 8 ? "a" : "b" }));
  const score = (what, metric, more = {}, data = rows) =>
    crossValidate(data, what, { folds: data.length, metrics: [metric], ...more }).column(metric)[0];
  const piped = (options) => ml.pipeline(ml.rFormula("y ~ x"), ml.logisticRegression(options));
  const right = (model, row) => Number(model.predictRow(row).prediction === row.y);
  const loss = (model, row) => -Math.log(model.predictRow(row).probability[model.labels.indexOf(row.y)]);

  test.each([0.7, [0.3, 0.7]])("the thresholds %j stay with their classes", (thresholds) => {
    const options = { regParam: 0.3, thresholds };
    const plain = logit(rows, "y ~ x", { regParam: 0.3 });
    const fit = (train, own) => logit(train, "y ~ x", { regParam: 0.3, ...own });
    const expected = leaveOneOut(rows, (train) => fit(train, { thresholds: { a: 0.3, b: 0.7 } }), right);
    expect(leaveOneOut(rows, (train) => fit(train, options), right)).not.toBe(expected);
    const grid = { thresholds: [thresholds] };
    for (const [what, more] of [
      [fit(rows, options)],
      [piped(options)],
      [piped(options).fit(rows)],
      [(train) => fit(train, options)],
      [(train) => piped(options).fit(train), { stratify: false }],
      [plain, { thresholds }],
      [plain, { grid }],
      [fit, { grid }],
      [fit(rows, { thresholds: 0.1 }), { grid: { threshold: [0.7] } }],
      // Here "a" is the second class.
      [fit(rows.slice(1), { thresholds: 0.3 })],
    ])
      expectClose(score(what, "accuracy", more), expected);
  });

  test("a pipeline's class weights, which go by index, stay with their classes", () => {
    const expected = leaveOneOut(rows, (train) => logit(train, "y ~ x", { classWeights: { b: 5 } }), loss);
    expectClose(score(piped({ classWeights: { 1: 5 } }), "logLoss"), expected, 1e-6);
  });

  test("a bound stays on the log odds of the same class", () => {
    const options = { upperBoundsOnCoefficients: [[0.05]], lowerBoundsOnIntercepts: -0.2 };
    const expected = leaveOneOut(rows, (train) => logit(train, "y ~ x", { ...options, positiveClass: "b" }), loss);
    expectClose(score(logit(rows, "y ~ x", options), "logLoss"), expected, 1e-6);
    expectClose(score(piped(options), "logLoss"), expected, 1e-6);
    expect(codes(crossValidate(rows, (train) => logit(train, "y ~ x", options)))).toContain("ORDER_CHANGED");
    const misshapen = { grid: { upperBoundsOnCoefficients: [[[1]], [[1, 2]]] } };
    expectRefusal(() => crossValidate(rows, piped({}), misshapen), "INVALID_OPTION", "1 number");
  });

  test("rows of bounds stay with their classes, and columns with their levels", () => {
    const data = times(18, (i) => ({ g: "ppqqrr"[i % 6], y: "abc"[(i + (i >> 2)) % 3] }));
    const formula = 'y ~ relevel(g, ref = "r")';
    // Equal bounds fix every coefficient, so each fold must give the whole table's model.
    const fixed = [
      [1, 2],
      [-1, 0.5],
      [0, -3],
    ];
    const model = logit(data, formula, {
      ...{ lowerBoundsOnCoefficients: fixed, upperBoundsOnCoefficients: fixed },
      ...{ lowerBoundsOnIntercepts: [0, 1, 2], upperBoundsOnIntercepts: [0, 1, 2] },
    });
    expectClose(score(model, "logLoss", {}, data), evaluate(model, data).logLoss, 1e-9);
    const unanchored = logit(data, "y ~ g", { lowerBoundsOnCoefficients: fixed });
    expect(codes(crossValidate(data, unanchored, { folds: 18 }))).toContain("BOUNDS_NOT_APPLIED");
  });

  test("the positive class stays the same", () => {
    // Every fit gives all rows one probability, so the area is the class's share of the fold: "b" has 1/3 and 2/3.
    const data = { y: [..."aaabbb"] };
    const always = (train) => decisionTree(train, "y ~ 1", { thresholds: { a: 1, b: 0 } });
    const result = crossValidate(data, always, { folds: 2, metrics: ["areaUnderPR", "recall", "precisionByLabel"] });
    expect(result.positiveClass).toBe("b");
    expectClose(result.collect().map(Object.values), [[0.5, Math.sqrt(1 / 18), 1, 0, 0.5, Math.sqrt(1 / 18)]]);
    expect(crossValidate(data, always, { folds: 2, positiveClass: "a" }).column("recall")).toEqual([0]);
  });
});

describe("a cross-validation", () => {
  test("says how many rows it used, and what its fits noticed", () => {
    const rows = cars.collect().map((row, i) => ({ ...row, wt: i < 5 ? null : row.wt, one: 1 }));
    const result = crossValidate(rows, logit(rows, "am ~ wt + one", { handleInvalid: "skip", regParam: 0.1 }));
    expect([result.rows, result.folds, result.positiveClass]).toEqual([27, 5, 1]);
    expect(result).toBeInstanceOf(ml.DataFrame);
    for (const text of [inspect(result).replaceAll("\n", " "), cellOutput(result)])
      for (const part of ["on 27 rows", "5 of 32 rows", "In 5 of 5 fits: A feature that is constant"])
        expect(text).toContain(part);
  });

  test("warns of an option that the function never reads", () => {
    const grid = { maxDepth: [1, 2], maxBins: [8] };
    const ignored = (fit) => crossValidate(iris, fit, { grid, folds: 2 }).warnings.map(({ message }) => message);
    expect(ignored((train) => decisionTree(train, "Species ~ ."))[0]).toContain('"maxDepth", "maxBins"');
    expect(ignored((train, { maxDepth }) => decisionTree(train, "Species ~ .", { maxDepth }))[0]).toContain(
      'reads "maxBins"',
    );
    expect(ignored((train, options = {}) => decisionTree(train, "Species ~ .", options))).toEqual([]);
  });

  test("fits only the folds when it needs nothing of the whole table", () => {
    const fit = jest.fn((train) => logit(train, "am ~ wt", { regParam: 0.1 }));
    expect(crossValidate(cars, fit, { stratify: "am" }).columns).toContain("areaUnderROC");
    expect(fit).toHaveBeenCalledTimes(5);
  });

  test("is short, rounded and narrow in the console", () => {
    const grid = { maxDepth: times(8, (i) => i), minInfoGain: [0, 1 / 3e7], minInstancesPerNode: [1, 2] };
    const tuned = tune(cars, decisionTree(cars, "factor(am) ~ wt"), { grid, folds: 2 });
    for (const text of [inspect(tuned), inspect(tuned.results)]) {
      const lines = text.split("\n");
      expect(lines.length).toBeLessThan(25);
      expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(process.stdout.columns || 80);
      expect(text).toContain("3.333e-8");
      expect(text).not.toMatch(/[1-9]\d{4}/);
    }
    expect(cellOutput(tuned)).toContain("Best of 32 combinations by accuracy");
  });
});

describe("tune", () => {
  // Two splits describe these rows exactly.
  const steps = times(60, (i) => ({ x: i % 3, y: 10 * (i % 3), kind: "abc"[i % 3] }));
  const grid = { maxDepth: [0, 2, 1, 3] };

  test.each([
    ["y ~ x", undefined, 0],
    ["y ~ x", "r2", 1],
    ["kind ~ x", undefined, 1],
    ["kind ~ x", "logLoss", 0],
    ["kind ~ x", "hammingLoss", 0],
  ])("of %s by %s refits the first of the best on all rows", (formula, metricName, best) => {
    const fit = (train, options) => decisionTree(train, formula, { uid: "tree", ...options });
    for (const what of [fit, fit(steps.slice(0, 9), { maxDepth: 0 })]) {
      const { bestOptions, bestModel, bestScore, results } = tune(steps, what, { grid, metricName });
      expect(bestOptions).toEqual({ maxDepth: 2 });
      expectClose(bestScore, best);
      expect(JSON.stringify(bestModel)).toBe(JSON.stringify(fit(steps, bestOptions)));
      expect(results.column("maxDepth")).toEqual(grid.maxDepth);
    }
  });

  test("gives a pipeline's options to its learner, and lists back as lists", () => {
    const stages = ml.pipeline(ml.rFormula("kind ~ x"), ml.randomForestClassifier({ maxDepth: 0, numTrees: 1 }));
    const thresholds = [
      [1, 9, 9],
      [9, 1, 9],
    ];
    const tuned = tune(steps, stages, { grid: { thresholds }, metrics: ["recall"], positiveClass: "b" });
    expect(tuned.bestOptions).toEqual({ thresholds: [9, 1, 9] });
    expect(evaluate(tuned.bestModel, steps, { positiveClass: "b" }).recall).toBe(1);
  });

  test("refuses what it cannot do", () => {
    const model = decisionTree(steps, "y ~ x");
    expectRefusal(() => tune(steps, model), "INVALID_OPTION", "grid must be");
    expectRefusal(() => tune(steps, model, { grid, thresholds: 0.2 }), "INVALID_OPTION", "in the grid");
    expectRefusal(() => tune(steps, model, { grid, metricName: "r2", folds: 60 }), "INVALID_DATA", "no fold");
    expectRefusal(() => tune(steps, async () => model, { grid }), "INVALID_OPTION", "tuneAsync");
  });
});

describe("the async twins", () => {
  const options = { grid: { maxDepth: [1, 3] }, folds: 3 };
  const model = ml.randomForest(iris, "Species ~ .");
  const later = (train, own) => ml.randomForestAsync(train, "Species ~ .", own);

  test("give the same results, also many at once", async () => {
    const expected = crossValidate(iris, model, options).collect();
    const all = await Promise.all(times(6, (i) => crossValidateAsync(iris, i ? later : model, options)));
    for (const result of all) expect(result.collect()).toEqual(expected);
    const onProgress = jest.fn();
    const tuned = await tuneAsync(iris, later, { ...options, onProgress });
    expect(ml.summary(tuned.bestModel).maxDepth).toBe(tune(iris, model, options).bestOptions.maxDepth);
    expect(onProgress).toHaveBeenCalledWith({ stage: "cross-validating", done: 6, total: 6 });
  });

  test("let the event loop turn, and stop at a signal", async () => {
    const controller = new AbortController();
    setImmediate(() => controller.abort());
    const long = { grid: { seed: times(2000, (i) => i) }, signal: controller.signal };
    await expectRejection(crossValidateAsync(iris, model, long), "ABORTED", "signal");
  });

  test("say in which fold a fit failed", async () => {
    const fit = (train) => ml.logitAsync(train, "y ~ nope");
    await expectRejection(
      crossValidateAsync({ y: [0, 1] }, fit, { folds: 2, stratify: false }),
      "UNKNOWN_COLUMN",
      "fold 1",
    );
  });
});

test("a cross-validation comes back from a structured clone", () => {
  const result = crossValidate(cars, decisionTree(cars, "mpg ~ wt"));
  expect(ml.createDataFrame(structuredClone(result)).collect()).toEqual(result.collect());
});

test("the folds' warnings of one code name every column", () => {
  const rows = times(200, (i) => ({ y: i % 2, first: `a${i}`, second: `b${i}` }));
  const model = ml.decisionTree(rows, "y ~ first + second", { handleInvalid: "keep" });
  const warnings = ml.crossValidate(rows, model).warnings.filter(({ code }) => code === "MANY_LEVELS");
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^In 5 of 5 fits: Column "first"/),
    expect.stringMatching(/^In 5 of 5 fits: Column "second"/),
  ]);
});

test("a grid of many options still prints its scores", () => {
  const grid = {
    maxDepth: [1, 2],
    minInstancesPerNode: [1],
    minWeightFractionPerNode: [0],
    minInfoGain: [0],
    maxBins: [32],
  };
  const result = crossValidate(iris, decisionTree(iris, "Species ~ ."), { grid });
  // A stump tells two of three equally common classes apart.
  expect(inspect(result)).toContain("0.6667 ± 0");
});
