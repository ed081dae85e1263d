import { Workspace } from "@tildeml/compute";
import {
  createDataFrame,
  datasets,
  decisionTree,
  decisionTreeAsync,
  predict,
  predictAsync,
  randomForest,
  randomForestAsync,
  summary,
} from "@tildeml/tildeml";
import { randomTable, seeded, sparseVectors, times } from "../random";
import { expectRefusal, expectRejection } from "../refusal";

const titanic = datasets.titanic();
const treesOf = (model) => model.toDebugString().replace(/^.*\n/, "");
const codes = (model) => model.warnings.map(({ code }) => code);
const x = [1, 2, 3, 4];

describe("the response", () => {
  test.each([
    ["y ~ x", ["a", "a", "b", "b"], {}],
    ["y ~ x", [true, true, false, false], {}],
    ["y ~ x", [5, 5, 0.25, 0.25], { type: "classification" }],
    ["factor(y) ~ x", [2n ** 60n, 2n ** 60n, 1n, 1n], {}],
    ["factor(y) ~ x", [1, 1, 9, 9].map((day) => new Date(2024, 0, day)), {}],
  ])("%s on %p classifies, and predicts the original values", (formula, y, options) => {
    const model = decisionTree({ x, y }, formula, options);
    expect(predict(model, { x }).column("prediction")).toEqual(y);
    expect(model.predictRow({ x: 4 }).prediction).toEqual(y[3]);
    expect(model.labels).toHaveLength(2);
  });

  test("numbers regress, on the scale of the transform", () => {
    const model = decisionTree({ x, y: [1, 10, 100, 1000] }, "log10(y) ~ .");
    expect(summary(model).features).toEqual(["x"]);
    expect(predict(model, { x }).collect()).toEqual(x.map((value) => ({ x: value, prediction: value - 1 })));
    expect(model.predictRow({ x: 2 })).toEqual({ prediction: 1, probability: null });
  });

  test("one class is always predicted", () => {
    const model = randomForest({ x, y: ["a", "a", "a", "a"] }, "y ~ x");
    expect(model.predictRow({ x: 9 })).toEqual({ prediction: "a", probability: [1] });
    expect(codes(model)).toContain("ONE_CLASS");
  });

  test("y ~ 1 predicts the mean", () =>
    expect(predict(decisionTree({ y: x }, "y ~ 1"), { z: [0] }).column("prediction")).toEqual([2.5]));
});

test("a two-row table fits for every seed, even when a tree draws no row", () => {
  const data = { x: [1, 2], g: ["p", "q"], y: ["a", "b"] };
  const models = times(150, (seed) => randomForest(data, "y ~ .", { seed, numTrees: 1 + (seed % 2) }));
  for (const model of models) {
    for (const [a, b] of predict(model, data).column("probability")) expect(a + b).toBe(1);
  }
  expect(models.some((model) => codes(model).includes("EMPTY_TREES"))).toBe(true);
});

test.each([
  [{ x: [], y: [] }, {}, "INVALID_DATA", "no rows"],
  [{ x: [1, Infinity], y: [1, 2] }, {}, "INVALID_DATA", '"x" is Infinity in row 2'],
  [{ x: [1, 2], y: [1, -Infinity] }, {}, "INVALID_DATA", '"y" is -Infinity in row 2'],
  [{ x: [[1, NaN]], y: [1] }, {}, "INVALID_DATA", '"x_1" is NaN in row 1'],
  [{ x: [1, 2], y: [1, 1e200] }, {}, "INVALID_DATA", "Rescale"],
  [{ x: ["a", "a"], y: [1, 2] }, {}, "INVALID_DATA", "only one level"],
  [{ x: [null, null], y: [1, 2] }, {}, "MISSING_VALUE", '"x" is missing in row 1'],
  [{ x: [null, null], y: [1, 2] }, { handleInvalid: "skip" }, "MISSING_VALUE", '"x" has no value at all'],
  [{ x: [1, null], y: [1, 2] }, {}, "MISSING_VALUE", /row 2.*"skip".*"impute".*fillna/],
  [{ x: [1, 2], y: [1, null] }, { handleInvalid: "keep" }, "MISSING_VALUE", '"y" is missing in row 2'],
  [{ x, y: x, w: [1, -1, 1, 1] }, { weightCol: "w" }, "INVALID_DATA", 'weightCol "w" is -1 in row 2'],
  [{ x, y: x, w: [1, 1, null, 1] }, { weightCol: "w" }, "INVALID_DATA", 'weightCol "w" is missing in row 3'],
  [{ x, y: x, w: [0, 0, 0, 0] }, { weightCol: "w" }, "INVALID_DATA", "0 in every row"],
  [{ x, y: x }, { num_trees: 5 }, "INVALID_OPTION", 'Did you mean "numTrees"?'],
  [{ x, y: x }, { featureSubsetStrategy: 1 }, "INVALID_OPTION", /"1".*"1.0"/],
  [{ x, y: x }, { impurity: "gini" }, "INVALID_OPTION", '"variance" for regression'],
  [{ x, y: x }, { thresholds: [1, 1] }, "INVALID_OPTION", "only to classification"],
  [{ x, y: x }, { signal: new AbortController().signal }, "INVALID_OPTION", "randomForestAsync"],
])("refuses %p with %p", (data, options, code, message) =>
  expectRefusal(() => randomForest(data, "y ~ x", options), code, message),
);

test("a job that cannot fit is refused before it starts", () => {
  const many = new Float64Array(100_000).map((_, i) => i);
  expectRefusal(
    () => randomForest({ x: many, y: many }, "y ~ x", { numTrees: 100_000 }),
    "OUT_OF_MEMORY",
    /\d GB.*Lower numTrees/,
  );
});

test("a response among the features, or levels to regress on, get a warning", () => {
  expect(codes(decisionTree(titanic, "Freq ~ Freq + Age"))).toEqual(["RESPONSE_IS_FEATURE"]);
  expect(codes(decisionTree(titanic, "Class ~ Freq", { type: "regression" }))).toEqual(["REGRESSION_ON_LEVELS"]);
});

test("warnings count skipped rows and name a column of identifiers", () => {
  const data = { id: times(20, (i) => `id${i}`), x: times(20, (i) => (i < 3 ? null : i)), y: times(20, (i) => i) };
  const { warnings } = decisionTree(data, "y ~ .", { handleInvalid: "skip" });
  expect(warnings).toEqual([
    { code: "MANY_LEVELS", message: expect.stringContaining('"id" has 20 levels in 20 rows') },
    { code: "ROWS_SKIPPED", message: expect.stringContaining("3 of 20 rows") },
  ]);
});

describe("predict", () => {
  const fitted = (options) => decisionTree(titanic, "Survived ~ Freq + Age", options);

  test("adds its columns, and refuses to replace one", () => {
    const once = predict(fitted(), titanic);
    expect(once.columns.slice(5)).toEqual(["rawPrediction", "probability", "prediction"]);
    expectRefusal(() => predict(fitted(), once), "DUPLICATE_COLUMN", "rawPredictionCol");
    expect(
      predict(fitted({ predictionCol: "again" }), once, { rawPredictionCol: "", probabilityCol: "" }).columns.at(-1),
    ).toBe("again");
  });

  test("takes a table without rows", () => expect(predict(fitted(), titanic.limit(0)).count()).toBe(0));

  test("predictRow follows handleInvalid", () => {
    const row = { Freq: 3, Age: "Elder", unrelated: {} };
    expectRefusal(() => fitted().predictRow(row), "UNSEEN_LEVEL", '"Elder"');
    expectRefusal(() => fitted().predictRow({ freq: 3, Age: "Adult" }), "UNKNOWN_COLUMN", 'Did you mean "freq"?');
    expectRefusal(() => fitted().predictRow({ Freq: "3", Age: "Adult" }), "TYPE_MISMATCH", '"Freq" is a string');
    expect(fitted({ handleInvalid: "skip" }).predictRow(row)).toEqual({ prediction: null, probability: null });
    const keeping = fitted({ handleInvalid: "keep" });
    expect(keeping.labels).toEqual(["No", "Yes", "__unknown"]);
    expect(keeping.predictRow({ Freq: null, Age: null })).toEqual(keeping.predictRow({ Freq: Infinity, Age: "Elder" }));
  });

  test("thresholds pick the largest probability / threshold, however they are given", () => {
    for (const thresholds of [0.3, [0.7, 0.3], { Yes: 0.3, No: 0.7 }]) {
      const rows = predict(fitted({ thresholds }), titanic).collect();
      expect(rows.map((row) => row.prediction)).toEqual(rows.map((row) => (row.probability[1] > 0.3 ? "Yes" : "No")));
    }
    for (const thresholds of [[0, 0], [1, 1, 1], { Yes: 1 }, { Yes: 1, Nope: 1 }, [-1, 1], 2]) {
      expectRefusal(() => fitted({ thresholds }), "INVALID_OPTION", "thresholds");
    }
  });
});

test("sparse and dense vectors give the same trees", () => {
  const random = seeded(3);
  const { y, four, w } = randomTable(random, 600);
  const sparse = createDataFrame({ v: sparseVectors(random, 600, 80, 0.04), y, four, w });
  const dense = createDataFrame(sparse.collect());
  for (const [formula, options] of [["y ~ v"], ["four ~ v"], ["four ~ v", { weightCol: "w", impurity: "entropy" }]]) {
    const [a, b] = [sparse, dense].map((data) => randomForest(data, formula, { ...options, maxDepth: 10 }));
    expect(treesOf(a)).toBe(treesOf(b));
    expect(predict(a, sparse).column("prediction")).toEqual(predict(a, dense).column("prediction"));
  }
});

describe("how rows reach a node", () => {
  const random = seeded(4);
  const rows = 30_000;
  const wide = Object.fromEntries(times(40, (j) => [`u${j}`, times(rows, random.normal)]));
  const lone = sparseVectors(random, rows, 40, 0.02).map(({ size, indices, values }) => {
    return { size, indices: indices.slice(0, 1), values: values.slice(0, 1) };
  });
  const table = createDataFrame({ ...randomTable(random, rows), ...wide, lone });
  const fits = [
    ["y", {}],
    ["y", { weightCol: "w", featureSubsetStrategy: "all" }],
    ["four", {}],
    ["four", { weightCol: "w" }],
  ];
  const grow = (data, formula, options) =>
    treesOf(randomForest(data, formula, { numTrees: 4, maxDepth: 9, ...options }));

  test.each(fits)("vectors with one value at most give the trees of dense ones: %s %p", (response, options) => {
    const sparse = table.limit(3000);
    const dense = createDataFrame(sparse.collect());
    for (const others of [["x"], Object.keys(wide)]) {
      const formula = `${response} ~ lone + ${others.join(" + ")}`;
      expect(grow(sparse, formula, options) === grow(dense, formula, options)).toBe(true);
    }
  });

  test.each(fits)("a want of room for gathered rows changes no tree: %s %p", (response, options) => {
    const formulas = ["x + r + a + many + many:z", Object.keys(wide).join(" + ")].map(
      (terms) => `${response} ~ ${terms}`,
    );
    const roomy = formulas.map((formula) => grow(table, formula, options));
    const cramped = jest.spyOn(Workspace.prototype, "addressesLeft", "get").mockReturnValue(200_000);
    try {
      expect(formulas.map((formula, i) => grow(table, formula, options) === roomy[i])).toEqual([true, true]);
      expect(cramped).toHaveBeenCalled();
    } finally {
      cramped.mockRestore();
    }
  });
});

describe("threads", () => {
  const big = createDataFrame(randomTable(seeded(1), 90_000));
  const formulas = ["two ~ x + r + k + z + flag + a + b + many", "y ~ x + r + k + z + many + a:x"];

  test.each(formulas)("change nothing in %s", async (formula) => {
    const options = { numTrees: 12, maxDepth: 9, weightCol: formula.startsWith("y") ? "w" : undefined };
    const alone = randomForest(big, formula, { ...options, threads: 1 });
    const others = [
      randomForest(big, formula, { ...options, threads: 5 }),
      await randomForestAsync(big, formula, { ...options, threads: 3 }),
    ];
    for (const model of others) expect(treesOf(model) === treesOf(alone)).toBe(true);
    const predictions = predict(alone, big, { threads: 1 }).column("prediction");
    expect((await predictAsync(alone, big, { threads: 4 })).column("prediction")).toEqual(predictions);
    expect(big.collect().map((row) => alone.predictRow(row).prediction)).toEqual(predictions);
  });

  test("many async fits at once, and a synchronous one among them, each get their own answer", async () => {
    const options = (seed) => ({ seed, numTrees: 6 });
    const running = Promise.all(times(7, (seed) => randomForestAsync(big, formulas[0], options(seed))));
    const expected = times(7, (seed) => treesOf(randomForest(big, formulas[0], options(seed))));
    expect((await running).map(treesOf)).toEqual(expected);
  });

  test("progress rises to its total in every stage", () => {
    const seen = new Map();
    randomForest(big, formulas[0], {
      onProgress({ stage, done, total }) {
        expect(done / total).toBeGreaterThanOrEqual(seen.get(stage) ?? 0);
        seen.set(stage, done / total);
      },
    });
    expect(Object.fromEntries(seen)).toEqual({ thresholds: 1, binning: 1, bagging: 1, "growing trees": 1 });
  });

  test("a timer can stop an async fit, and the next fit is unharmed", async () => {
    const before = treesOf(randomForest(big, formulas[0]));
    const stop = new AbortController();
    const onProgress = ({ stage }) => stage === "growing trees" && setTimeout(() => stop.abort());
    await expectRejection(
      randomForestAsync(big, formulas[1], { numTrees: 200, maxDepth: 20, signal: stop.signal, onProgress }),
      "ABORTED",
      "stopped",
    );
    await expectRejection(decisionTreeAsync(titanic, "Survived ~ .", { signal: stop.signal }), "ABORTED", "stopped");
    expect(treesOf(randomForest(big, formulas[0]))).toBe(before);
  });

  test("what onProgress throws reaches the caller", () => {
    const onProgress = () => {
      throw new RangeError("mine");
    };
    expect(() => randomForest(big, formulas[0], { onProgress })).toThrow("mine");
  });
});
