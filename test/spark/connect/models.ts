import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "@tildeml/connect";
import * as ml from "@tildeml/tildeml";
import { expectClose, expectSameTrees } from "../../parity/compare";
import { randomTable, seeded, sparseVectors, times } from "../../random";
import { expectRejection } from "../../refusal";
import { SPARK_VERSION } from "../pyspark.mjs";
import { expectSameFrame } from "./frames";

const FITS = { ...ml };
const random = seeded(9);
const ROWS = 300;
const clean = ml.createDataFrame({
  ...randomTable(random, ROWS, { levels: 45 }),
  v: sparseVectors(random, ROWS, 6, 0.4),
  "day.of`week": times(ROWS, () => new Date(random.int(0, 3) * 86_400_000)),
});
const holed = ml.createDataFrame(randomTable(random, ROWS, { holes: 0.15, levels: 6 }));
const fresh = ml.createDataFrame(randomTable(random, 60, { holes: 0.2, levels: 12 }));

/** Every node agrees: its split, its sums, its impurity and its gain. */
export function expectSameForest(remote, local) {
  expectSameTrees(...[remote, local].map((model) => model.toDebugString().replace(/^.*\n/, "")));
  for (const name of ["stats", "impurity", "gain", "prediction"]) {
    expectClose([...remote.data.forest[name]], [...local.data.forest[name]]);
  }
  expectClose(ml.summary(remote).featureImportances, ml.summary(local).featureImportances);
  expect([remote.labels, ml.summary(remote).features]).toEqual([local.labels, ml.summary(local).features]);
  expect(remote.warnings).toEqual(local.warnings);
}

export async function errorOf(call) {
  try {
    await call();
  } catch (error) {
    return [error.code, error.message.replace(/ in row \d+/, " in a row").replace("Async", "")];
  }
  throw new Error("Nothing was thrown.");
}

export function modelTests(context) {
  const upload = (data, options) => context.session.createDataFrame(data, options);
  const few = { numTrees: 4, maxDepth: 4 };
  const TRANSFORMS = "log(z + 1) + scale(x) + poly(r, 3) + factor(k) + I(x^2 > r) + relevel(a, ref = 'q')";

  test.each(
    [
      ["randomForest", clean, "four ~ . - y - two - count - w", { numTrees: 12, seed: -5 }],
      ["randomForest", clean, `two ~ ${TRANSFORMS}`, { ...few, impurity: "entropy", weightCol: "n" }],
      ["randomForest", clean, "y ~ x * a + many:r + v:b + factor(`day.of\\`week`)", few],
      ["randomForest", clean, "y ~ x + many - 1", { ...few, bootstrap: false, subsamplingRate: 0.6, weightCol: "n" }],
      ["randomForest", clean, "flag ~ x + a", { numTrees: 120, maxDepth: 2, seed: 2n ** 62n }],
      ["randomForest", holed, "two ~ r + a + many", { ...few, handleInvalid: "skip" }],
      ["decisionTree", holed, "a ~ x + many:b", { handleInvalid: "keep" }],
      ["decisionTree", clean, "count ~ x + r + a", { type: "classification", minInstancesPerNode: 5 }],
      ["decisionTree", clean, "log(count + 1) ~ x + a", { weightCol: "n", varianceCol: "variance" }],
      ["decisionTree", clean, "two ~ 1", {}],
      ["decisionTree", holed, "a ~ r + log(z) + many", { handleInvalid: "impute", missingResponse: "skip" }],
    ].map(([fit, data, formula, options]) => ({ fit, data, formula, options })),
  )("$fit of $formula is the local one, and scores alike", async ({ fit, data, formula, options }) => {
    const remote = await upload(data);
    const [model, local] = [await FITS[`${fit}Async`](remote, formula, options), FITS[fit](data, formula, options)];
    expectSameForest(model, local);
    await expectSameFrame(await ml.predictAsync(local, remote), ml.predict(model, data), { tolerance: 1e-12 });
  });

  test("through a scratchPath every number is Spark's, and only our folder is deleted", async () => {
    const scratchPath = join(context.server.folder, "scratch [1]");
    mkdirSync(scratchPath);
    writeFileSync(join(scratchPath, "mine.txt"), "");
    const session = await connect(context.server.url, { scratchPath });
    try {
      const remote = await session.createDataFrame(clean);
      for (const [fit, formula, options] of [
        ["randomForest", "four ~ x + many + r", { numTrees: 110, maxDepth: 2, weightCol: "n" }],
        ["decisionTree", "y ~ x + a", {}],
      ]) {
        const [model, local] = [
          await FITS[`${fit}Async`](remote, formula, options),
          FITS[fit](clean, formula, options),
        ];
        expectSameForest(model, local);
        expect(model.data.forest.rawCount).toEqual(local.data.forest.rawCount);
      }
    } finally {
      await session.close();
    }
    expect(readdirSync(scratchPath)).toEqual(["mine.txt"]);
  });

  test("on several partitions, a forest comes home the same with and without storage", async () => {
    const session = await connect(context.server.url, { scratchPath: context.server.folder });
    const fit = async (own) =>
      ml.randomForestAsync(await own.createDataFrame(clean, { numPartitions: 3 }), "y ~ x + a", few);
    const saved = await fit(session).finally(() => session.close());
    expectSameForest(await fit(context.session), saved);
    expect(saved.data.forest.stats).not.toEqual(ml.randomForest(clean, "y ~ x + a", few).data.forest.stats);
  });

  const onSpark40 = SPARK_VERSION.startsWith("4.0.") ? test : test.skip;
  onSpark40("a classifier that could not come home is refused before it is fitted", async () => {
    const df = context.session.sql("select id as x, id % 2 = 0 as y from range(200001)");
    await expectRejection(ml.randomForestAsync(df, "y ~ x", { numTrees: 51 }), "LIMIT_EXCEEDED", "scratchPath");
  });

  test("a model from the cluster saves, loads and scores without it", async () => {
    const session = await connect(context.server.url);
    const remote = await session.createDataFrame(ml.datasets.iris());
    const model = await ml.randomForestAsync(remote, "Species ~ .", { ...few, weightCol: "Sepal_Width" });
    await session.close();
    await ml.writeMl(model, join(context.server.folder, "model"));
    const loaded = await ml.readMl(join(context.server.folder, "model"));
    expect(loaded.toDebugString()).toBe(model.toDebugString());
    expect(loaded.predictRow(ml.datasets.iris().head(1)[0]).prediction).toBe("setosa");
  });

  const bounds = { lowerBoundsOnCoefficients: [[-Infinity, 0.5]], upperBoundsOnIntercepts: [-1] };
  test.each([
    [`two ~ ${TRANSFORMS}`, { weightCol: "w", positiveClass: "yes", thresholds: 0.3 }],
    ["four ~ x + many + v + a:r", { regParam: 0.05, elasticNetParam: 0.5, probabilityColumns: true }],
    ["two ~ x + r", bounds],
    ["flag ~ a + x - 1", { regParam: 0.1, standardization: false, predictedLabelCol: "guess" }],
    ["two ~ 1", {}],
  ])("logit of %s agrees with the local one, and scores alike", async (formula, given) => {
    const [remote, options] = [await upload(clean), { tol: 1e-10, maxIter: 300, ...given }];
    const [model, local] = [await ml.logitAsync(remote, formula, options), ml.logit(clean, formula, options)];
    const [got, { values, ...names }] = [model, local].map((one) => ml.summary(one).coefficients);
    expect(got).toMatchObject(names);
    expectClose(got.values, values, 1e-3);
    expect(model.converged).toBe(true);
    await expectSameFrame(await ml.predictAsync(model, remote), ml.predict(model, clean), { tolerance: 1e-12 });
  });

  test("logit says when Spark stopped at maxIter", async () => {
    const model = await ml.logitAsync(await upload(clean), "two ~ x * r", { maxIter: 2 });
    expect([model.converged, model.warnings.map(({ code }) => code)]).toEqual([false, ["NOT_CONVERGED"]]);
  });

  test.each(["skip", "keep"])("handleInvalid %s means the same in scoring", async (handleInvalid) => {
    const [remote, known] = [await upload(fresh), holed.dropna()];
    const formula = "two ~ sqrt(r + 9) + many + a:x + factor(k)";
    for (const fit of [ml.randomForest, ml.logit]) {
      const model = fit(known, formula, {
        handleInvalid,
        ...(fit === ml.logit && { regParam: 0.1, probabilityColumns: true }),
      });
      await expectSameFrame(await ml.predictAsync(model, remote), ml.predict(model, fresh), { tolerance: 1e-12 });
    }
  });

  test.each([
    ["two ~ a", { a: ["p", 'it is "new"'.replaceAll('"', "'")] }],
    ["two ~ a", { a: ["p", null] }],
    ["two ~ factor(k)", { k: [1, 99] }],
    ["two ~ log(z + 1)", { z: [1, -3.5] }],
    ["two ~ v", { v: [[1, 2]] }],
    ["two ~ x", { x: ["text"] }],
    ["two ~ x", { x: [1], prediction: [1] }],
    ["two ~ flag", { flagg: [true] }],
  ])("scoring %s on %j is refused as locally", async (formula, data) => {
    const model = ml.decisionTree(clean, formula);
    const remotely = async () => (await ml.predictAsync(model, await upload(data))).count();
    expect(await errorOf(remotely)).toEqual(await errorOf(() => ml.predict(model, data)));
  });

  test("a row that a join drops is not refused", async () => {
    const joined = (await upload({ a: ["p", "new"], id: [1, 2] })).join({ id: [1] }, "id");
    expect(await (await ml.predictAsync(ml.decisionTree(clean, "two ~ a"), joined)).count()).toBe(1);
  });

  const SMALL = { y: ["a", "b", "a"], x: [1, null, 3], big: [1, Infinity, 2], w: [1, -2, 1], none: [null, null, null] };
  test.each([
    ["y ~ x", {}],
    ["x ~ y", { handleInvalid: "keep" }],
    ["y ~ big", {}],
    ["y ~ log(w)", {}],
    ["w ~ y", { weightCol: "w" }],
    ["w ~ y", { weightCol: "y" }],
    ["w ~ none", { handleInvalid: "skip" }],
    ["y ~ nope", {}],
  ])("fitting %s with %j is refused as locally", async (formula, options) => {
    const remotely = async () => ml.decisionTreeAsync(await upload(SMALL), formula, options);
    expect(await errorOf(remotely)).toEqual(await errorOf(() => ml.decisionTree(SMALL, formula, options)));
  });

  test.each([
    [{ handleInvalid: "keep" }, "MISSING_VALUE", '"impute"'],
    [{ preset: "accurate" }, "INVALID_OPTION", 'textSplits: "sets"'],
    [{ classWeights: "balanced" }, "INVALID_OPTION", "classWeights"],
    [{ sparkVersion: 3 }, "INVALID_OPTION", "sparkVersion: 3"],
  ])("what Spark's learner cannot do is refused: %j", async (options, code, message) =>
    expectRejection(ml.randomForestAsync(await upload(SMALL), "y ~ x", options), code, message),
  );

  test.each([
    [{ ...few, preset: "accurate", maxBins: 6 }, { thresholds: 0.3 }],
    [{ ...few, handleInvalid: "skip" }, { keepRows: true }],
  ])("a local model with %j scores alike with %j", async (options, scoring) => {
    const model = ml.randomForest(holed, "two ~ r + a + many", options);
    const scored = await ml.predictAsync(model, await upload(fresh), scoring);
    await expectSameFrame(scored, ml.predict(model, fresh, scoring), { tolerance: 1e-12 });
  });

  test("a pipeline is fitted and applied on the cluster", async () => {
    const remote = await upload(clean);
    const stages = ml.pipeline(ml.rFormula("four ~ x + many + a:r"), ml.randomForestClassifier(few));
    const [fitted, local] = [await stages.fitAsync(remote), stages.fit(clean)];
    expectSameForest(fitted.stages[1], local.stages[1]);
    await expectSameFrame(await ml.predictAsync(fitted, remote), ml.predict(local, clean), { tolerance: 1e-12 });
    await expectRejection(stages.fitAsync(remote.limit(0)), "INVALID_DATA", "no rows");
  });

  test("a forest of some 40,000 nodes scores on the cluster", async () => {
    const data = ml.createDataFrame(randomTable(seeded(3), 2000));
    const model = ml.randomForest(data, "y ~ x + r + z + a", { maxDepth: 14, numTrees: 50 });
    expect(model.data.forest.feature.length).toBeGreaterThan(30_000);
    await expectSameFrame(await ml.predictAsync(model, await upload(data)), ml.predict(model, data));
  });
}
