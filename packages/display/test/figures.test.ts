import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import * as ml from "@tildeml/tildeml";
import { awkwardTable } from "../../../test/display-cases";
import { runScript } from "../../../test/process/run";
import { times } from "../../../test/random";
import { expectRefusal, expectRejection } from "../../../test/refusal";
import { cellOutput } from "../src/drawing";
import { rowsOf, titlesOf } from "./figure-parts";

const { datasets, decisionTree, logit, randomForest, report } = ml;
const [cars, iris] = [datasets.mtcars(), datasets.iris()];
const manual = logit(cars, "am ~ wt");
const forest = randomForest(cars, "mpg ~ wt + hp + factor(cyl)", { seed: 1 });
const flowers = randomForest(iris, "Species ~ .", { seed: 1 });

describe("plots", () => {
  test("coefficients have R's Wald intervals, and say which class is modelled", () => {
    // confint.default(glm(am ~ wt, binomial, mtcars)): -6.839293 to -1.208647; at 90%, -6.386664 to -1.661276
    expect(rowsOf(ml.plotCoefficients(manual))).toEqual([["wt", "-4.02", "-6.84 to -1.21"]]);
    expect(rowsOf(ml.plotCoefficients(manual, { level: 0.9, intercept: true }))[1][2]).toBe("-6.39 to -1.66");
    for (const figure of [ml.plotCoefficients(manual), ml.plotImportance(manual), report(manual)])
      expect(figure.toHtml()).toContain("Log odds of am = “1” against “0”");
    expect(cellOutput(manual)).toContain("Log odds of am = “1” against “0”");
    expect(String(ml.plotCoefficients(logit(cars, "am ~ wt", { regParam: 0.1 })))).toContain("Intervals are missing");
  });

  test("bars are as long as the importances", () => {
    const svg = ml.plotImportance(forest).toSvg();
    const lengths = [...svg.matchAll(/<rect [^>]*width="([\d.]+)"/g)].map(([, width]) => Number(width));
    const expected = ml.summary(forest).featureImportances.toSorted((a, b) => b - a);
    for (const [i, share] of expected.entries()) expect(lengths[i] / lengths[0]).toBeCloseTo(share / expected[0], 3);
  });

  const step = decisionTree({ x: [1, 2, 3, 4], y: ["no", "no", "no", "yes"] }, "y ~ x");
  const held = { x: [1, 1, 4, 4, 4], y: ["no", "yes", "yes", "yes", "maybe"] };

  test("the confusion table and the curves count as by hand", () => {
    expect(rowsOf(ml.plotConfusion(step, held))).toEqual([
      ["no", "1", "0", "0"],
      ["yes", "1", "2", "0"],
      ["maybe", "0", "1", "0"],
    ]);
    expect(rowsOf(ml.plotConfusion(step, held, { top: 1 }))).toEqual([
      ["yes", "2", "1"],
      ["(all others)", "1", "1"],
    ]);
    expect(rowsOf(ml.plotRoc(step, held))).toEqual([["yes", (7 / 12).toFixed(3)]]);
    expect(rowsOf(ml.plotRoc(step, held, { class: "no" }))).toEqual([["no", "0.875"]]);
    expect(rowsOf(ml.plotPrecisionRecall(flowers, iris)).map(([name]) => name)).toEqual(flowers.labels);
  });

  test("partial dependence and SHAP values are those of the class asked for", () => {
    expect(rowsOf(ml.plotPartialDependence(step, held, "x"))).toEqual([
      ["1", "0"],
      ["4", "1"],
    ]);
    expect(rowsOf(ml.plotPartialDependence(step, held, "x", { class: "no", values: [2] }))).toEqual([["2", "1"]]);
    const shap = ml.plotShap(step, held);
    expect(String(shap)).toContain("y = “yes” from 0.25");
    expect(rowsOf(shap)).toEqual([["x", String((2 * 0.25 + 3 * 0.75) / 5)]]);
  });

  test.each([
    [() => ml.plotRoc(forest, cars), "INVALID_MODEL", "use plotPredicted"],
    [() => ml.plotPredicted(manual, cars), "INVALID_MODEL", "use plotConfusion"],
    [() => ml.plotCoefficients(forest), "INVALID_MODEL", "use plotImportance"],
    [() => ml.plotRoc(manual, cars.filter("am = 1")), "INVALID_DATA", 'both rows of the class "1"'],
    [() => ml.plotImportance(forest, cars), "INVALID_OPTION", "{ data }"],
    [() => ml.plotImportance(forest, { repeats: 2 }), "INVALID_OPTION", "only together with data"],
    [() => ml.plotPartialDependence(forest, cars, "wtt"), "UNKNOWN_COLUMN", 'Did you mean "wt"?'],
    [() => ml.plotShap(flowers, iris, { class: "setos" }), "INVALID_OPTION", 'Did you mean "setosa"?'],
    [() => report(forest, cars.drop("wt")), "UNKNOWN_COLUMN", '"wt"'],
    [() => report(forest, cars, { weightCol: "w" }), "UNKNOWN_COLUMN", '"w"'],
    [() => report(cars), "INVALID_MODEL", "not a DataFrame"],
  ])("refuses %s", expectRefusal);
});

describe("report", () => {
  const explained = (columns) => [
    "Permutation importance",
    "SHAP values",
    ...times(columns, () => "Partial dependence"),
  ];

  test("picks the figures that suit the model and the data", () => {
    const tree = "Tree 0 of the forest";
    expect(titlesOf(report(forest))).toEqual(["Feature importance", tree]);
    expect(titlesOf(report(manual))).toEqual(["Coefficients"]);
    expect(titlesOf(report(forest, cars))).toEqual([
      "Predicted against actual",
      "Feature importance",
      ...explained(3),
      tree,
    ]);
    expect(titlesOf(report(logit(cars, "am ~ wt + hp"), cars))).toEqual([
      "Confusion table",
      "ROC curve",
      "Precision and recall",
      "Coefficients",
      ...explained(2),
    ]);
    const unlabelled = report(forest, cars.drop("mpg"));
    expect(titlesOf(unlabelled)).toEqual(["Feature importance", ...explained(3).slice(1), tree]);
    expect(String(unlabelled)).toContain("The table has no mpg");
  });

  test("knows a forest's training table, and measures it out of bag too", () => {
    expect(String(report(flowers, iris))).toContain("out of bag");
    expect(String(report(flowers, iris.limit(100)))).not.toContain("out of bag");
  });

  test("samples a million rows for the slow figures, says so, and stays small", () => {
    const { stdout } = runScript(`
      const [a, b, noise] = [1, 2.1, 3.7].map((step) => new Float64Array(1e6).map((_, i) => Math.sin(i * step)));
      const y = a.map((value, i) => value + b[i] + noise[i]);
      const all = ml.createDataFrame({ a, b, y, up: y.map((value) => Number(value > 0)) });
      const models = [ml.decisionTree(all.limit(2000), "y ~ a + b"), ml.logit(all.limit(2000), "up ~ a + b")];
      console.log(JSON.stringify(models.map((model) => ml.report(model, all).toHtml())));`);
    for (const html of JSON.parse(stdout)) {
      expect(html).toContain("Measured on 1,000,000 rows");
      expect(html).toContain("On a random sample of 2,000 of 1,000,000 rows");
      expect(html.length).toBeLessThan(250_000);
    }
  });

  const holes = { x: [1, 2, null, 4, 5, 6], g: ["a", "b", null, "a", "b", "a"], y: ["n", "n", "y", "y", null, "y"] };
  const points = ml.rFormula("Species ~ .").fit(iris).transform(iris).select("features", "label");
  const dates = {
    d: times(8, (i) => new Date(2020, i % 2)),
    n: times(8, BigInt),
    ok: times(8, (i) => i > 4),
    y: times(8, (i) => i * 1e-9),
  };
  const single = { x: [1, 2, 3], y: ["a", "a", "a"] };
  test.each([
    [
      "kept missing values",
      () => randomForest({ ...holes, x: [1, 2, 3, 4, 5, 6] }, "y ~ .", { handleInvalid: "keep" }),
      holes,
    ],
    ["skipped rows", () => logit(holes, "y ~ .", { handleInvalid: "skip", regParam: 0.1 }), holes],
    ["one class", () => decisionTree(single, "y ~ x"), single],
    ["one row", () => forest, cars.limit(1)],
    ["no features", () => logit(cars, "am ~ 1"), cars],
    ["a perfect separation", () => logit(iris, "Species ~ ."), iris],
    ["dates, longs and tiny numbers", () => randomForest(dates, "y ~ factor(d) + n + ok"), dates],
    ["a vector column", () => ml.randomForestClassifier().fit(points), points],
    [
      "a pipeline",
      () => ml.pipeline(ml.rFormula("Species ~ ."), ml.logisticRegression({ regParam: 0.1 })).fit(iris),
      iris,
    ],
    ["weights", () => decisionTree(cars, "mpg ~ hp", { weightCol: "wt" }), cars],
  ])("draws %s", (_, fit, data) => {
    const model = fit();
    const html = report(model, data).toHtml() + cellOutput(model);
    expect(html).toContain("<svg");
    expect(html).not.toMatch(/undefined|="[^"]*(NaN|Infinity)/);
  });

  test("keeps names and levels as text", () => {
    const table = awkwardTable();
    const model = randomForest(table, "class ~ . - y", { seed: 1 });
    const html = report(model, table, { title: "<script>" }).toHtml() + cellOutput(table) + cellOutput(model);
    expect(html).toContain("&lt;script&gt;alert(&quot;x&quot;)");
    expect(html.replaceAll("\n", "")).not.toMatch(/<script|<img|<!--|[\p{Cc}\p{Cs}\uFFFF\u202E]/u);
  });
});

test("save goes by the extension, and keeps a file that is there", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tildeml-figures-"));
  const [plot, path] = [ml.plotImportance(forest), (name) => join(folder, name)];
  await plot.save(path("a.svg"));
  await plot.save(path("a.HTML"));
  await expectRejection(ml.plotTree(forest).save(path("a.svg")), "FILE_EXISTS", "overwrite");
  expect(readFileSync(path("a.svg"), "utf8")).toBe(plot.toSvg());
  await report(forest).save(path("a.HTML"), { overwrite: true });
  expect(readFileSync(path("a.HTML"), "utf8")).toBe(report(forest).toHtml());
  await expectRejection(plot.save(path("a.png")), "INVALID_OPTION", ".svg or .html");
  await expectRejection(report(forest).save(path("b.svg")), "INVALID_OPTION", "must end in .html");
  expect(readdirSync(folder).sort()).toEqual(["a.HTML", "a.svg"]);
  rmSync(folder, { recursive: true });
});

test("values print in full on their own, and in a line inside another", () => {
  const values = [iris, flowers, ml.summary(flowers), ml.evaluate(flowers, iris), ml.plotTree(flowers)];
  const parts = ["|Sepal_Length|", "Formula: Species ~ .", "Tree 19 (weight 1.0)", "|setosa|", "All rows: "];
  for (const [i, value] of values.entries()) expect(inspect(value)).toContain(parts[i]);
  expect(inspect(values).split("\n")).toHaveLength(values.length + 2);
});

test("the drawing code is read on first use", () => {
  const { stdout } = runScript(`
    const loaded = () => Object.keys(require.cache).filter((file) => require("fs").readFileSync(file, "utf8").includes("@observablehq/plot"));
    const model = ml.decisionTree(ml.datasets.iris(), "Species ~ .");
    require("util").inspect(model);
    const before = loaded().length;
    ml.plotImportance(model);
    console.log(before, loaded().length);`);
  expect(stdout).toBe("0 1");
});

test("the console cuts a wide figure to the terminal, and its text stays whole", () => {
  const rows = times(60, (i) => ({ x: i % 12, y: `a class with a long name ${i % 12}` }));
  const figure = ml.plotConfusion(decisionTree(rows, "y ~ x"), rows);
  const widest = (text) => Math.max(...text.split("\n").map((line) => line.length));
  expect(widest(inspect(figure))).toBeLessThanOrEqual(process.stdout.columns || 80);
  expect(widest(String(figure))).toBeGreaterThan(80);
});
