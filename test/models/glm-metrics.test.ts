// The metrics that only a glm has.
import { inspect } from "node:util";
import * as ml from "@tildeml/tildeml";
import { expectClose } from "../parity/compare";
import { expectRefusal } from "../refusal";

const cars = ml.datasets.mtcars();
const counts = ml.glm(cars, "carb ~ hp", { family: "poisson" });
const manual = ml.glm(cars, "am ~ wt", { family: "binomial" });

test("on the training rows, the mean deviance and its baseline are R's deviances for each row", () => {
  // glm(am ~ wt, binomial, mtcars): deviance 19.17608, null deviance 43.22973
  const { meanDeviance, baseline } = ml.evaluate(manual, cars);
  expectClose([meanDeviance, baseline.meanDeviance], [19.17608 / 32, 43.22973 / 32], 1e-6);
});

test("weights and trials count in the mean deviance", () => {
  const data = cars.withColumn("weight", "cyl * (carb + gear)");
  const model = ml.glm(data, "cbind(carb, gear) ~ wt", { family: "binomial", weightCol: "cyl" });
  const total = (data.column("weight") as number[]).reduce((sum, weight) => sum + weight);
  const result = ml.evaluate(model, data, { weightCol: "cyl" });
  expectClose(result.meanDeviance, (model.deviance as number) / total);
  expect(result.areaUnderROC).toBeUndefined();
});

test("a response outside the family's range has no deviance, and the print says so", () => {
  const model = ml.glm(cars, "mpg ~ wt", { family: "tweedie", varPower: 3, linkPower: 0 });
  const result = ml.evaluate(model, { wt: [2, 3], mpg: [0, 20] });
  expect(result.meanDeviance).toBeNaN();
  expect(String(result)).toContain("outside the range");
});

test("the area under the ROC curve is the share of pairs that are in order", () => {
  // Lighter cars are manual, and of these six pairs one is the other way round.
  const result = ml.evaluate(manual, { wt: [1, 2, 3, 4, 5], am: [1, 0, 1, 0, 0] });
  expectClose(result.areaUnderROC, 5 / 6);
  for (const text of [inspect(result), String(result), JSON.stringify(result)])
    expect(text).toMatch(/areaUnderROC.*meanDeviance|meanDeviance.*areaUnderROC/s);
});

test("the keys stay those of every regression, and an lm has neither metric", () => {
  const plain = ml.evaluate(ml.lm(cars, "am ~ wt"), cars);
  expect(Object.keys(ml.evaluate(manual, cars))).toEqual(Object.keys(plain));
  expect(JSON.stringify(plain)).not.toMatch(/meanDeviance|areaUnderROC/);
});

test("folds give the area and the deviance of the same logit", () => {
  const options = { folds: 3, stratify: "vs", seed: 1 };
  const own = ml.glm(cars, "vs ~ wt", { family: "binomial" });
  const [scores] = ml.crossValidate(cars, own, { ...options, metrics: ["areaUnderROC", "meanDeviance"] }).collect();
  const [expected] = ml.crossValidate(cars, ml.logit(cars, "vs ~ wt"), options).collect();
  expectClose([scores.areaUnderROC, scores.meanDeviance], [expected.areaUnderROC, 2 * expected.logLoss], 1e-5);
});

test("a fold of one outcome has no area", () => {
  const data = { y: [0, 0, 0, 0, 1, 1] };
  const model = ml.glm(data, "y ~ 1", { family: "binomial" });
  const result = ml.crossValidate(data, model, { folds: 3, stratify: "y", metrics: ["areaUnderROC"] });
  expect(result.column("areaUnderROC")).toEqual([0.5]);
});

test("a lower deviance is better, but only within one family", () => {
  const metricName = "meanDeviance";
  expect(ml.permutationImportance(counts, cars, { metricName }).column("importance")[0]).toBeGreaterThan(0);
  const grid = { family: ["poisson", "gamma"] };
  expectRefusal(
    () => ml.tune(cars, counts, { metricName, grid }),
    "INVALID_OPTION",
    "cannot compare the values of family",
  );
});
