import { Printed, viewOf } from "@tildeml/ml";
import * as ml from "@tildeml/tildeml";
import { awkwardTable } from "../../../test/display-cases";
import { expectRefusal } from "../../../test/refusal";
import { cellOutput } from "../src/drawing";
import { rowsOf, titlesOf } from "./figure-parts";

const { glm, lm, plotResiduals, report } = ml;
const cars = ml.datasets.mtcars();
const line = lm(cars, "mpg ~ wt");
const RESIDUALS = "Residuals against predicted";

test("an lm's coefficients have Student's intervals, and an offset is none of them", () => {
  // confint(lm(mpg ~ wt, mtcars)): -6.486308 to -4.202635
  expect(rowsOf(ml.plotCoefficients(line))).toEqual([["wt", "-5.34", "-6.49 to -4.2"]]);
  expect(ml.plotImportance(line).toSvg()).toContain("Absolute t statistic");
  const rates = glm(cars, "carb ~ hp + offset(log(gear))", { family: "poisson" });
  expect(rowsOf(ml.plotCoefficients(rates)).map(([term]) => term)).toEqual(["hp"]);
  expect(ml.plotImportance(rates).toSvg()).toContain("Absolute z statistic");
});

test("the trend of the residuals is their local mean", () => {
  // The fit is y = x, and the residuals are 1, -2 and 1.
  const x = [-1, 0, 1].flatMap((value) => Array(9).fill(value));
  const bent = lm({ x: x.map((value) => value + 5), y: x.map((value) => 3 * value ** 2 + value + 3) }, "y ~ x");
  expect(rowsOf(plotResiduals(bent))).toEqual([
    ["4", "1"],
    ["5", "-2"],
    ["6", "1"],
  ]);
});

test("the report draws the table's residuals, or else those of the training rows", () => {
  expect(String(report(line, cars.limit(20)))).toContain("On 20 rows. The solid line");
  for (const data of [undefined, cars.drop("mpg")]) expect(String(report(line, data))).toContain("On 32 training rows");
  const loaded = ml.modelFromJson(JSON.stringify(line));
  expect(titlesOf(report(loaded))).not.toContain(RESIDUALS);
  expectRefusal(() => plotResiduals(loaded), "INVALID_MODEL", "plotResiduals(model, data)");
});

test("the residuals of a long table make a small picture", () => {
  const x = new Float64Array(50_000).map((_, i) => Math.sin(i));
  const svg = plotResiduals(lm({ x, y: x.map((value, i) => value + Math.sin(3.7 * i)) }, "y ~ x")).toSvg();
  expect(svg).toContain("On 50,000 training rows");
  expect(svg.length).toBeLessThan(250_000);
});

test("a binomial glm of two outcomes has the curves of the same logit", () => {
  const data = cars.withColumn("box", "if(am = 1, 'manual', 'automatic')");
  const binomial = glm(data, "box ~ wt", { family: "binomial" });
  for (const plot of [ml.plotRoc, ml.plotPrecisionRecall])
    expect(String(plot(binomial, data))).toBe(String(plot(ml.logit(data, "box ~ wt"), data)));
  expect(titlesOf(report(binomial, data))).toEqual(expect.arrayContaining(["ROC curve", RESIDUALS]));
  const shares = glm(cars, "cbind(carb, gear) ~ wt", { family: "binomial" });
  expectRefusal(() => ml.plotRoc(shares, cars), "INVALID_MODEL", "use plotPredicted");
});

test("the report measures a binomial glm as one, and advises no other model", () => {
  const page = report(glm(cars, "am ~ wt", { family: "binomial" }), cars);
  expect(String(page)).toMatch(/meanDeviance.*areaUnderROC/s);
  expect(String(page)).not.toMatch(/fit with/);
  expect(titlesOf(page)).not.toContain("Predicted against actual");
});

const exact = { x: [1, 2], y: [3, 5] };
const awkward = awkwardTable();
test.each([
  ["only an offset", () => glm(cars, "carb ~ offset(log(gear)) - 1", { family: "poisson" }), cars],
  ["no degrees of freedom", () => lm(exact, "y ~ x"), exact],
  ["a Huber fit", () => lm(cars, "mpg ~ wt", { loss: "huber" }), cars],
  ["a separation", () => glm(cars, "am ~ gear + wt", { family: "binomial", link: "cloglog" }), cars],
  ["a pipeline", () => ml.pipeline(ml.rFormula("mpg ~ wt"), ml.generalizedLinearRegression()).fit(cars), cars],
  ["awkward names", () => lm(awkward, "y ~ ."), awkward],
])("the report and the notebook cells draw %s", (_, fit, data) => {
  const model = fit();
  const page = report(model, data);
  expect(titlesOf(page)).toContain(RESIDUALS);
  const html =
    page.toHtml() + cellOutput(model) + cellOutput(new Printed(ml.summary(model), viewOf("summary", model).model));
  expect(html).not.toMatch(/undefined|="[^"]*(NaN|Infinity)|<script|<img/);
});
