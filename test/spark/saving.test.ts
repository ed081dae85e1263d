import * as ml from "@tildeml/tildeml";
import { compare, expectClose, expectSameTrees } from "../parity/compare";
import { DATA, KINDS, NEW_DATA, NEW_POINTS, outputsOf, POINTS, usePaths } from "../saving/kinds";
import { expectAlike, DATA as REGRESSION_DATA, REGRESSIONS, savedSummary } from "../saving/regressions";
import { answered, useOracle } from "./oracle";

// Spark runs a job or two for every stage that it saves or loads.
jest.setTimeout(300_000);
const ask = useOracle();
const newPath = usePaths();

/** SparkR names columns without dots. */
const forSpark = (columns) =>
  Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name.replaceAll(".", "_"), cells]));

function expectOutputs(ours, theirs) {
  expect(theirs.refusal).toBeUndefined();
  expect(Object.keys(ours).length).toBeGreaterThan(0);
  for (const [name, cells] of Object.entries(ours)) {
    // Spark gives every class as text, and has a name for the class that `keep` adds.
    const spelt = cells.map((cell, row) =>
      typeof cell === "boolean" ? String(cell) : (cell ?? (theirs[name][row] && "__unknown")),
    );
    expectClose(spelt, theirs[name], 1e-9);
  }
}

describe("Spark opens what is saved here", () => {
  test.each(KINDS)("$name", async (kind) => {
    const [model, path] = [kind.make(), newPath()];
    await ml.writeMl(model, path);
    const { loader, data, newData = data } = kind;
    const answer = await ask("loaded", { loader, path, data: forSpark(data), newData: forSpark(newData) });
    if (kind.refused) return expect(answer.refusal).toContain("SparkCannotRunThisStage");
    expectOutputs(outputsOf(model, kind), answer);
    if (loader === "mllib") expectSameTrees(model.toDebugString(), answer.trees);
    if (loader !== "read.ml") return;
    if (answer.summary) return expectAlike(savedSummary(model), answer.summary);
    const { coefficients, features, featureImportances } = ml.summary(model);
    if (coefficients) expect(answer).toMatchObject(coefficients);
    else expectClose([features, featureImportances], [answer.features, answer.featureImportances]);
  });
});

describe("what SparkR saves opens here", () => {
  const trees = (type, more = {}) => ({ type, seed: 1, maxDepth: 3, ...more });
  test.each([
    ["randomForest", "three ~ x + colour:size + flag + v", trees("classification", { numTrees: 3 })],
    ["randomForest", "y ~ colour + size + x:z - 1", trees("regression", { numTrees: 3 })],
    ["decisionTree", "two ~ z + colour", trees("classification", { handleInvalid: "keep" }), NEW_DATA],
    ["decisionTree", "two ~ x + flag", trees("regression")],
    ["logit", "two ~ x + size", { regParam: 0.1, thresholds: 0.3, lowerBoundsOnCoefficients: [[0, -Infinity, 0]] }],
    ["logit", "three ~ x + z + size", { regParam: 0.05, elasticNetParam: 1, weightCol: "w" }],
  ])("%s, %s", async (...[fn, formula, options, newData]) => {
    const bounds = options.lowerBoundsOnCoefficients?.map((row) =>
      row.map((bound) => (bound > -Infinity ? bound : String(bound))),
    );
    const c = {
      fn,
      formula,
      options: { ...options, ...(bounds && { lowerBoundsOnCoefficients: bounds }) },
      data: DATA,
      newData,
      path: newPath(),
    };
    const recorded = await answered(ask, "saved", c);
    expect(recorded.refused && recorded.name).toBeUndefined();
    await compare("saved", recorded);
    const loaded = await ml.readMl(c.path);
    expectClose(
      ml.predict(loaded.estimator.fit(DATA), DATA).column("prediction"),
      ml.predict(loaded, DATA).column("prediction"),
    );
  });
});

describe("regressions and computed terms", () => {
  const tables = ({ data, newData }) => ({ data: forSpark(data), newData: forSpark(newData) });

  test.each(REGRESSIONS)("Spark scores and summarises $name", async (c) => {
    const [model, path] = [c.make(), newPath()];
    await ml.writeMl(model, path);
    const answer = await ask("loaded", { loader: "read.ml", path, ...tables(c) });
    expectOutputs(outputsOf(model, c), answer);
    // To Spark, the offset of an lm is one more feature.
    if (answer.summary && !/^lm .*offset/.test(c.name)) expectAlike(savedSummary(model), answer.summary);
  });

  test("PySpark opens the pipeline of a model with an offset, and what SparkR saves again opens here", async () => {
    const c = REGRESSIONS.find(({ name }) => name.includes("offset(w)"));
    const [model, path, copy] = [c.make(), newPath(), newPath()];
    await ml.writeMl(model, path);
    expectOutputs(
      outputsOf(model, c),
      await ask("loaded", { loader: "PipelineModel", path: `${path}/pipeline`, ...tables(c) }),
    );
    expect(await ask("saved_again", { path, copy })).toEqual({});
    const loaded = await ml.readMl(copy);
    expectAlike(outputsOf(loaded, c), outputsOf(model, c));
    expectAlike(savedSummary(loaded), savedSummary(model));
  });

  test("Spark runs a transform that nests as deeply as we allow", async () => {
    const [model, path] = [ml.lm(DATA, `y ~ I(x${" + z".repeat(99)})`), newPath()];
    expect((await ml.writeMl(model, path)).warnings).toEqual([]);
    expectOutputs(outputsOf(model, { data: DATA }), await ask("loaded", { loader: "read.ml", path, data: DATA }));
  });

  test.each([
    ["glm", "x ~ z + size", { family: "gaussian", link: "inverse", stringIndexerOrderType: "alphabetAsc" }],
    ["glm", "two ~ x + v", { family: "binomial", link: "probit", regParam: 0.01 }],
    ["glm", "count ~ x + misses - 1", { family: "poisson", link: "identity" }],
    ["glm", "x ~ z", { family: "tweedie", varPower: 2, offsetCol: "w", linkPower: 0.5 }],
    ["lm", "y ~ x + size", { regParam: 0.3, elasticNetParam: 1, epsilon: 2, weightCol: "w" }],
  ])("what SparkR's %s saves of %s opens here", async (fn, formula, options) => {
    const c = { fn, formula, options, data: forSpark(REGRESSION_DATA), path: newPath() };
    const { summary, prediction } = await ask("saved", c);
    const loaded = await ml.readMl(c.path);
    expectAlike(savedSummary(loaded), summary);
    expectClose(ml.predict(loaded, c.data).column("prediction"), prediction);
    expectClose(ml.predict(loaded.estimator.fit(c.data), c.data).column("prediction"), prediction, 1e-4);
  });
});

describe("what PySpark saves opens here, and goes back", () => {
  const indexed = (handleInvalid, encoder, other) => [
    ["stringIndexer", { inputCols: ["colour", "size"], outputCols: ["c", "s"], handleInvalid }],
    ["oneHotEncoder", { inputCols: ["c", "index"], outputCols: ["cs", "is"], ...encoder }],
    ["vectorAssembler", { inputCols: ["cs", "s", "z", "flag", other, "is"], outputCol: "features", handleInvalid }],
  ];
  const withFormula = [
    ["rFormula", { formula: "two ~ x + colour + flag + v" }],
    ["randomForestClassifier", { numTrees: 3 }],
  ];
  test.each([
    { name: "a formula and a forest", loader: "PipelineModel", stages: withFormula },
    { name: "the same, unfitted", loader: "Pipeline", stages: withFormula, unfitted: true },
    {
      ...{
        name: "feature stages that keep",
        loader: "PipelineModel",
        newData: { ...NEW_DATA, index: DATA.index.with(0, 7) },
      },
      stages: [
        ["stringIndexer", { inputCol: "three", outputCol: "label" }],
        ...indexed("keep", { handleInvalid: "keep", dropLast: false }, "x"),
        ["decisionTreeClassifier", { thresholds: [0.2, 0.3, 0.5] }],
        ["indexToString", { inputCol: "prediction", outputCol: "answer", labels: ["a", "b", "c"] }],
        ["indexToString", { inputCol: "label", outputCol: "original" }],
      ],
    },
    {
      name: "feature stages that skip",
      loader: "PipelineModel",
      newData: NEW_DATA,
      stages: [...indexed("skip", {}, "v"), ["decisionTreeRegressor", { labelCol: "y" }]],
    },
    {
      name: "a bare forest",
      loader: "RandomForestRegressionModel",
      data: POINTS,
      stages: [["randomForestRegressor", { numTrees: 2 }]],
    },
    {
      name: "a bare logit",
      loader: "LogisticRegressionModel",
      data: POINTS,
      stages: [["logisticRegression", { threshold: 0.8, regParam: 0.1 }]],
    },
    {
      name: "a bare glm with an offset",
      loader: "GeneralizedLinearRegressionModel",
      data: { ...POINTS, exposure: DATA.z },
      stages: [
        [
          "generalizedLinearRegression",
          { family: "Poisson", offsetCol: "exposure", linkPredictionCol: "eta", variancePower: 1.5 },
        ],
      ],
    },
    {
      name: "a glm, unfitted",
      loader: "GeneralizedLinearRegression",
      data: POINTS,
      unfitted: true,
      stages: [["generalizedLinearRegression", { regParam: 0.2, fitIntercept: false }]],
    },
    {
      name: "a formula and an lm",
      loader: "PipelineModel",
      stages: [
        ["rFormula", { formula: "y ~ x + colour" }],
        ["linearRegression", { regParam: 0.1 }],
      ],
    },
  ])("$name", async (given) => {
    const c = { data: DATA, ...given, path: newPath() };
    const { count, ...theirs } = await ask("saved_stages", c);
    expect(theirs.refusal).toBeUndefined();
    const loaded = await ml.readMl(c.path);
    const ours = outputsOf(loaded, c);
    expect(Object.keys(ours).sort()).toEqual(Object.keys(theirs).sort());
    expectOutputs(ours, theirs);

    if (loaded.estimator && !/logit|bare glm/.test(given.name)) expectOutputs(outputsOf(loaded.estimator, c), theirs);

    const path = newPath();
    await ml.writeMl(loaded, path);
    expect(await ask("loaded", { ...c, path })).toEqual({ count, ...theirs });
  });

  test("a stage that we lack is refused by name", async () => {
    const c = {
      data: POINTS,
      path: newPath(),
      stages: [
        ["normalizer", { inputCol: "features", outputCol: "unit" }],
        ["decisionTreeRegressor", {}],
      ],
    };
    await ask("saved_stages", c);
    await expect(ml.readMl(c.path)).rejects.toThrow('no stage "feature.Normalizer"');
  });
});

test.each([
  ["trainClassifier", { numClasses: 2 }],
  ["trainRegressor", {}],
])("what MLlib's %s saves opens here", async (fn, own) => {
  const options = { ...own, numTrees: 5, seed: 1, categoricalFeaturesInfo: { 0: 4 } };
  const c = { fn, options, data: POINTS, newData: NEW_POINTS, path: newPath() };
  const answer = await ask("saved_mllib", c);
  const loaded = await ml.readMl(c.path);
  expectOutputs(outputsOf(loaded, c), answer);
  expectSameTrees(loaded.toDebugString(), answer.trees);
});
