import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import * as ml from "@tildeml/tildeml";
import { expectClose, expectSameTrees } from "../parity/compare";
import { expectRefusal } from "../refusal";
import { DATA, KINDS, outputsOf, POINTS, usePaths } from "./kinds";

const newPath = usePaths();

/** A glm's summary starts with its training rows' residuals, which are never stored. */
const printedSummary = (model) => String(ml.summary(model)).replace(/^.*Deviance Residuals.*?\n\n/s, "");

function expectSame(copy, original, kind) {
  expect(copy.constructor).toBe(original.constructor);
  expect(String(copy)).toBe(String(original));
  expect(outputsOf(copy, kind)).toEqual(outputsOf(original, kind));
  if (original.totalNumNodes) return expect(copy.toDebugString()).toBe(original.toDebugString());
  expect(copy.stored).toEqual(original.stored);
  if (!original.predictRow) return;
  expect(printedSummary(copy)).toBe(printedSummary(original));
  expect(ml.tidy(copy).collect()).toEqual(ml.tidy(original).collect());
  expect([copy.labels, copy.warnings]).toEqual([original.labels, original.warnings]);
  expect(outputsOf(copy.estimator, kind)).toEqual(outputsOf(original, kind));
}

describe.each(KINDS)("$name", (kind) => {
  const original = kind.make();

  test("comes back from JSON", () => expectSame(ml.modelFromJson(JSON.stringify(original)), original, kind));

  test("comes back from a folder, and from Spark's files alone if Spark can run it", async () => {
    const path = newPath();
    const { warnings } = await ml.writeMl(original, path);
    expect(warnings.some(({ code }) => code === "NOT_FOR_SPARK")).toBe(kind.refused);
    expectSame(await ml.readMl(path), original, kind);

    rmSync(join(path, "tildeml.json"));
    if (kind.refused) return expect(ml.readMl(path)).rejects.toThrow("tildeml.json");
    const expected = outputsOf(original, kind);
    if (kind.name === "boolean-response") expected.prediction = expected.prediction.map(String);
    const bare = await ml.readMl(path);
    expect(outputsOf(bare, kind)).toEqual(expected);
    expect(outputsOf(ml.modelFromJson(JSON.stringify(bare)), kind)).toEqual(expected);
  });
});

const copies = async (model) => {
  const path = newPath();
  await ml.writeMl(model, path);
  return [await ml.readMl(path), ml.modelFromJson(JSON.parse(JSON.stringify(model)))];
};

test.each([
  ["longs", [2n ** 60n + 1n, -5n]],
  ["dates", [new Date(0), new Date("2024-02-29T01:02:03.004Z")]],
  ["numbers as text", ["1.0", "2.0"]],
  ["awkward text", ["__proto__", '\uFEFF"seed":1}\n\uD800']],
])("labels that are %s keep their type", async (_, [a, b]) => {
  const model = ml.logit({ x: [1, 2, 3, 4, 5], y: [a, b, a, b, b] }, "factor(y) ~ x", { positiveClass: b });
  for (const copy of await copies(model)) {
    expect(copy.labels).toEqual([a, b]);
    expect(copy.estimator.fit({ x: [1, 2, 3], y: [b, a, b] }).positiveClass).toEqual(b);
  }
});

test("NaN, infinities, -0 and the smallest double stay exact", async () => {
  const odd = [NaN, Infinity, -Infinity, -0, 0, 5e-324];
  const tree = ml.decisionTree(DATA, "y ~ x");
  tree.data.forest.impurity.set(odd);
  for (const copy of await copies(tree)) expect([...copy.data.forest.impurity.subarray(0, 6)]).toEqual(odd);
  const bounds = [[-0, -Infinity]];
  for (const copy of await copies(ml.logisticRegression({ lowerBoundsOnCoefficients: bounds })))
    expect(copy.spec.options.lowerBoundsOnCoefficients).toEqual(bounds);
});

test("a forest of many row groups comes back whole", async () => {
  const wave = (step) => Float64Array.from({ length: 3000 }, (_, i) => Math.sin(i * i * step));
  const model = ml.randomForest({ a: wave(1), b: wave(2.1), y: wave(7.3) }, "y ~ .", { maxDepth: 30, numTrees: 40 });
  expect(model.data.forest.feature.length).toBeGreaterThan(16_384);
  for (const copy of await copies(model)) expect(copy.toDebugString()).toBe(model.toDebugString());
});

test("ten stages, and a model from a formula among them", async () => {
  const formulas = Array.from({ length: 9 }, (_, i) => ml.rFormula("~ x", { featuresCol: `f${i}` }));
  const fitted = ml.pipeline(...formulas, ml.decisionTree(DATA, "two ~ x")).fit(DATA);
  const path = newPath();
  await ml.writeMl(fitted, path);
  expectSame(await ml.readMl(path), fitted, { data: DATA });
  rmSync(join(path, "tildeml.json"));
  expect((await ml.readMl(path)).transform(DATA).column("prediction")).toEqual(
    fitted.transform(DATA).column("prediction"),
  );
});

test("MLlib's files do not tell the size of a vector, so any that is long enough will do", async () => {
  const model = ml.RandomForest.trainRegressor({ ...POINTS, features: POINTS.features.map((point) => [...point, 0]) });
  const path = newPath();
  await ml.writeMl(model, path);
  rmSync(join(path, "tildeml.json"));
  const loaded = await ml.readMl(path);
  expect(loaded.predict({ size: 50_000, indices: [1], values: [4] })).toBe(model.predict([0, 4, 0, 0]));
  expectRefusal(() => loaded.predict([1]), "TYPE_MISMATCH", "size 1");
});

describe("what pyspark 3.5 saved", () => {
  const folder = join(__dirname, "../parity/recorded/spark-3.5");
  const { pipeline, mllib } = JSON.parse(readFileSync(join(folder, "answers.json"), "utf8"));

  test("a pipeline of feature stages", async () => {
    const loaded = await ml.readMl(join(folder, "pipeline"));
    for (const model of [loaded, ...(await copies(loaded))]) {
      const out = ml.predict(
        model,
        pipeline.rows.map(({ y: _, ...row }) => row),
      );
      expect(out.column("answer")).toEqual(pipeline.answer);
      expectClose(out.column("probability"), pipeline.probability);
      expectClose(model.predictRow(pipeline.rows.at(-1)).probability, pipeline.probability.at(-1));
      expect(ml.summary(model).features).toEqual(["dummies_r", "dummies_b", "dummies_g", "s", "x"]);
    }
  });

  test("refitted, with its 64-bit seed and under its own version, it grows Spark's trees again", async () => {
    const loaded = await ml.readMl(join(folder, "pipeline"));
    for (const model of [loaded, ...(await copies(loaded))]) {
      const refitted = model.estimator.fit(pipeline.rows.slice(0, -1));
      expectSameTrees(...[refitted, loaded].map(({ stages }) => stages[4].toDebugString().replace(/^.*\n/, "")));
    }
  });

  test("an MLlib forest", async () => {
    const loaded = await ml.readMl(join(folder, "mllib"));
    expect(loaded.predict({ features: mllib.points })).toEqual(mllib.prediction);
    expectSameTrees(loaded.toDebugString(), mllib.text);
  });
});
