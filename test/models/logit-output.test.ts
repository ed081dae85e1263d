import { inspect } from "node:util";
import * as ml from "@tildeml/tildeml";
import { cellOutput } from "../../packages/display/src/drawing";
import { expectClose } from "../parity/compare";
import { times } from "../random";
import { expectRefusal } from "../refusal";

const { datasets, logit, summary, tidy } = ml;
const cars = datasets.mtcars();
const manual = logit(cars, "am ~ wt");
const tree = ml.decisionTree(cars, "mpg ~ wt");

describe("a feature that is constant but for rounding", () => {
  const rows = (value) => times(37, (i) => ({ y: (i * 7) % 10 < 2 + i / 8 ? 1 : 0, x: i, share: value(i % 2) }));
  const first = (model, data) => model.predictRow(data[0]).probability[1];

  test.each([
    [0.3, 0.1 + 0.2],
    [0.3, 0.3 * (1 + 2e-12)],
    [-1e200, -1e200 * (1 + 2e-15)],
    [1e-200, 1e-200 * (1 + 2e-15)],
  ])("is dropped, as by glm: %p and %p", (...values) => {
    const data = rows((odd) => values[odd]);
    const sparse = data.map(({ y, x, share }) => ({
      label: y,
      features: { size: 2, indices: [0, 1], values: [x, share] },
    }));
    const model = logit(data, "y ~ x + share", { positiveClass: 1 });
    expect(model.warnings).toEqual([{ code: "CONSTANT_FEATURE", message: expect.stringContaining('"share"') }]);
    expectClose(
      [first(model, data), first(ml.logisticRegression().fit(sparse), sparse)],
      [0.32368985417, 0.32368985417],
      1e-6,
    );
    expect(tidy(logit(data, "y ~ x + share", { regParam: 0.1 })).column("estimate")[2]).toBe(0);
  });

  test("is kept where glm keeps it", () => {
    const data = rows((odd) => 0.3 * (1 + odd * 2e-9));
    expectClose(first(logit(data, "y ~ x + share", { positiveClass: 1 }), data), 0.3355676117, 1e-6);
  });
});

test("tidy gives odds ratios, as broom does", () => {
  const odds = tidy(manual, { exponentiate: true });
  expectClose(odds.column("estimate"), [1.694595711e5, 1.788183403e-2], 1e-6);
  expect(odds.drop("estimate").collect()).toEqual(tidy(manual).drop("estimate").collect());
  expectRefusal(() => tidy(tree, { exponentiate: true }), "INVALID_OPTION", "logistic regression");
  expectRefusal(() => tidy(manual, { confidence: true }), "INVALID_OPTION", '"confidence"');
  expectRefusal(() => tidy(manual, true), "INVALID_OPTION", "must be an object");
});

test("calls of one argument work as callbacks", () => {
  const models = [manual, tree];
  expect(models.map(tidy).map(({ columns }) => columns[1])).toEqual(["estimate", "importance"]);
  expect(Array.from(models, tidy)).toHaveLength(2);
  expect(models.map(summary).map(String)).toEqual([String(summary(manual)), String(summary(tree))]);
  const { evaluate } = ml.regressionEvaluator({ labelCol: "mpg" });
  expect([ml.predict(tree, cars)].map(evaluate)).toEqual([ml.evaluate(tree, cars).rmse]);
});

test("an argument too many is refused", async () => {
  const extra = { extra: true };
  const plot = ml.plotTree(tree);
  const calls = [
    () => summary(manual, extra),
    () => ml.regressionEvaluator().evaluate(cars, extra),
    () => ml.partialDependence(manual, cars, "wt", {}, extra),
    () => ml.plotPartialDependence(manual, cars, "wt", {}, extra),
    () => plot.toSvg(extra),
    () => plot.toHtml(extra),
    ...[tidy, ml.plotTree, ml.plotImportance, ml.plotCoefficients].map((call) => () => call(manual, {}, extra)),
    ...[ml.regressionEvaluator, ml.binaryClassificationEvaluator, ml.multiclassClassificationEvaluator].map(
      (call) => () => call({}, extra),
    ),
    ...[
      ...[ml.evaluate, ml.outOfBag, ml.permutationImportance, ml.crossValidate, ml.tune, ml.report],
      ...[ml.plotRoc, ml.plotPrecisionRecall, ml.plotConfusion, ml.plotPredicted, ml.plotShap],
    ].map((call) => () => call(manual, cars, {}, extra)),
  ];
  for (const call of calls) expectRefusal(call, "INVALID_OPTION", "cannot use { extra: true }");
  for (const promise of [plot.save("never.svg", {}, extra), ml.crossValidateAsync(cars, manual, {}, extra)])
    await expect(promise).rejects.toThrow("cannot use { extra: true }");
});

test("tiny and huge numbers keep their exponents", () => {
  // The slope is ln(9 · 65/35) = 2.816 for each unit, and R's glm gives it p = 8.6e-13.
  const table = (unit) => ({ y: [0, 1, 0, 1], x: [0, 0, unit, unit], n: [90, 10, 35, 65] });
  for (const [unit, slope] of [
    [1e-120, /2\.8\d*e\+120/],
    [1e66, /2\.8\d*e-66/],
  ]) {
    const model = logit(table(unit), "y ~ x", { weightCol: "n", positiveClass: 1 });
    const pages = [String(ml.report(model)), ml.report(model).toHtml(), cellOutput(model)];
    for (const text of [...pages, inspect(summary(model)), ml.plotCoefficients(model).toSvg()])
      expect(text).toMatch(slope);
    for (const text of pages) expect(text).toMatch(/8\.5\d*e-13/);
  }
});

test("a wide summary is short in the console, and a small one is SparkR's", () => {
  const rows = times(600, (i) => ({ y: `class ${i % 9}`, g: `${"a very long level ".repeat(5)}${i % 70}` }));
  const wide = summary(logit(rows, "y ~ g", { regParam: 0.1 }));
  const lines = inspect(wide).split("\n");
  expect(lines.length).toBeLessThan(30);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(process.stdout.columns || 80);
  expect(inspect(wide)).toContain("50 more rows");
  expect(String(wide).split("\n").length).toBeGreaterThan(70);
  expect(inspect(summary(manual))).toBe(String(summary(manual)));
});
