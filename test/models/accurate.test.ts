import { inspect } from "node:util";
import * as ml from "@tildeml/tildeml";
import { expectClose } from "../parity/compare";
import { randomTable, seeded, times } from "../random";
import { expectRefusal } from "../refusal";

const { datasets, decisionTree, evaluate, predict, randomForest, summary } = ml;
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const treesOf = (model) => model.toDebugString().replace(/^.*\n/, "");
const accurate = { preset: "accurate" };
const few = { ...accurate, numTrees: 30 };

describe("the preset", () => {
  const table = ml.createDataFrame(randomTable(seeded(5), 500, { holes: 0.1 }));
  const SPARKS = {
    textSplits: "dummies",
    missingSide: "right",
    missingResponse: "auto",
    mergeLeaves: true,
    maxDepth: 5,
    maxBins: 32,
    numTrees: 20,
    minWeightFractionPerNode: 0,
    handleInvalid: "skip",
  };

  test("only changes defaults", () => {
    const formula = "two ~ x + r + a + many";
    expect(treesOf(randomForest(table, formula, { ...accurate, ...SPARKS }))).toBe(
      treesOf(randomForest(table, formula, { handleInvalid: "skip" })),
    );
    expect(summary(randomForest(table, formula, accurate))).toMatchObject({ numTrees: 500, maxDepth: 30 });
  });

  test("in a grid, it moves the options that were left at their defaults", () => {
    const iris = datasets.iris();
    const { bestModel } = ml.tune(iris, randomForest(iris, "Species ~ .", { numTrees: 7 }), {
      grid: { preset: ["accurate"] },
    });
    expect(summary(bestModel)).toMatchObject({ numTrees: 7, maxDepth: 30 });
  });

  test("takes one-level columns, unseen levels and rows without a response", () => {
    const data = { same: times(8, () => "k"), g: [..."ppppqqqq"], y: [..."aaaabbb", null] };
    const model = decisionTree(data, "y ~ .", accurate);
    expect([model.labels, codes(model)]).toEqual([["a", "b"], ["ROWS_SKIPPED"]]);
    // The unseen level goes with the larger side.
    expect(predict(model, { same: ["z", "k"], g: ["new", "q"] }).column("prediction")).toEqual(["a", "b"]);
  });

  test("gives the same on any number of threads", async () => {
    const big = ml.createDataFrame(randomTable(seeded(6), 30_000, { holes: 0.1, levels: 900 }));
    const options = { ...accurate, numTrees: 8 };
    const alone = randomForest(big, "y ~ x + r + a + many", { ...options, threads: 1 });
    const shared = await ml.randomForestAsync(big, "y ~ x + r + a + many", { ...options, threads: 3 });
    expect(treesOf(alone) === treesOf(shared)).toBe(true);
  });
});

describe("sets of levels", () => {
  /** Each level belongs to one class, in no order. */
  function scattered(levels, rowsEach, classes) {
    const random = seeded(levels);
    const classOf = times(levels, (level) => (level < classes ? level : random.int(0, classes - 1)));
    const level = times(levels * rowsEach, (i) => i % levels);
    return { g: level.map((own) => `L${own}`), y: level.map((own) => `c${classOf[own]}`) };
  }

  test.each([
    [12, 5, 2],
    [300, 10, 2],
    [5000, 6, 2],
    [6, 5, 3],
    [20, 20, 3],
    [400, 20, 6],
  ])("%i levels of %i rows in %i classes need only a split between each two", (levels, rowsEach, classes) => {
    const data = scattered(levels, rowsEach, classes);
    const model = decisionTree(data, "y ~ g", { ...accurate, maxDepth: classes - 1 });
    expect(summary(model).features).toEqual(["g"]);
    expect(evaluate(model, data).accuracy).toBe(1);
  });

  test("of two classes, the best set is found however unequal the levels' sizes", () => {
    const level = (g, rows, yes) => times(rows, (i) => ({ g, y: i < yes ? "yes" : "no" }));
    const rows = [...level("large", 1000, 100), ...level("pure", 40, 40), ...level("small", 100, 10)];
    const model = decisionTree(rows, "y ~ g", { ...accurate, maxDepth: 1 });
    const shares = predict(model, { g: ["large", "pure", "small"] }).column("probability");
    expectClose(
      shares.map(([, yes]) => yes),
      [0.1, 1, 0.1],
    );
  });

  test("on a long table, a rare level at either end of the ranks can be split off", () => {
    const effects = times(60_000, (i) => (i % 500 === 0 ? -1000 : i % 500 === 1 ? 1000 : i % 40));
    const table = ml.createDataFrame({ g: effects.map((effect) => `L${effect}`), y: effects });
    for (let seed = 0; seed < 8; seed++) {
      const model = decisionTree(table, "y ~ g", { textSplits: "sets", maxDepth: 2, maxBins: 64, seed });
      expectClose(predict(model, { g: ["L-1000", "L1000"] }).column("prediction"), [-1000, 1000]);
    }
  });

  test("each node picks its own set", () => {
    const rows = [0, 1].flatMap((x) =>
      [..."abcd"].map((g) => ({ x, g, y: 10 * x + Number((x ? "ac" : "ab").includes(g)) })),
    );
    expect(evaluate(decisionTree(rows, "y ~ x + g", { ...accurate, maxDepth: 2 }), rows).rmse).toBe(0);
  });

  test("an identifier is never split on, and levels of pure noise do not flatter the out-of-bag score", () => {
    const random = seeded(8);
    const column = (cell) => times(4000, cell);
    const data = {
      id: column((i) => `id${i}`),
      noise: column((i) => `n${i % 1000}`),
      y: column(() => random.pick("a", "b")),
    };
    const model = randomForest(data, "y ~ .", few);
    expect(summary(model).featureImportances[0]).toBe(0);
    // Guessing scores 0.5, give or take 0.008.
    expect(ml.outOfBag(model, data).accuracy).toBeLessThan(0.54);
  });

  test("an unseen level among many is taken for an average one", () => {
    const level = times(6000, (i) => i % 60);
    const model = decisionTree({ g: level.map((own) => `L${own}`), y: level }, "y ~ g", accurate);
    expect(Math.abs(model.predictRow({ g: "new" }).prediction - 29.5)).toBeLessThanOrEqual(0.5);
  });

  test("SHAP values have a column for each of the user's, and add up", () => {
    const table = ml.createDataFrame(randomTable(seeded(9), 400, { holes: 0.2, levels: 60 }));
    const model = randomForest(table, "y ~ r + a + many", { ...accurate, numTrees: 5 });
    const values = ml.shapValues(model, table.limit(30));
    expect(values.columns).toEqual(["r", "a", "many", "baseline"]);
    expectClose(
      values.collect().map((row) => row.r + row.a + row.many + row.baseline),
      predict(model, table.limit(30)).column("prediction"),
    );
  });
});

describe("a rare class", () => {
  const rows = times(400, (i) => ({ x: i % 2, y: i % 8 === 1 || i % 100 === 0 ? "bad" : "ok" }));

  test("leaves Spark's trees without a split, which the fit says", () => {
    for (const fit of [randomForest, decisionTree])
      expect(fit(rows, "y ~ x").warnings).toEqual([
        { code: "NO_SPLITS", message: expect.stringContaining("mergeLeaves") },
      ]);
  });

  test("keeps its shares if leaves are not merged", () => {
    const model = decisionTree(rows, "y ~ x", { mergeLeaves: false });
    expect([0, 1].map((x) => model.predictRow({ x }).probability[1])).toEqual([4 / 200, 50 / 200]);
    expect(model.warnings).toEqual([]);
  });

  test.each([randomForest, ml.logit])("classWeights in %p multiply the rows' weights", (fit) => {
    const weighted = (bad, ok) => rows.map((row, i) => ({ ...row, own: 1 + (i % 3), w: row.y === "bad" ? bad : ok }));
    const shares = (model) => predict(model, { x: [0, 1] }).column("probability");
    expectClose(
      shares(fit(rows, "y ~ x", { classWeights: "balanced" })),
      shares(fit(weighted(200 / 54, 200 / 346), "y ~ x", { weightCol: "w" })),
    );
    const both = weighted(5, 1).map((row) => ({ ...row, product: row.own * row.w }));
    expectClose(
      shares(fit(both, "y ~ x", { classWeights: { bad: 5 }, weightCol: "own" })),
      shares(fit(both, "y ~ x", { weightCol: "product" })),
    );
  });

  test("outOfBag replays the class weights", () =>
    expect(ml.outOfBag(randomForest(rows, "y ~ x", { classWeights: "balanced" }), rows).rows).toBe(400));

  test.each([
    ["y ~ x", { bda: 2 }, 'Did you mean "bad"?'],
    ["y ~ x", { bad: 0, ok: 0 }, "total weight of 0"],
    ["y ~ x", [1, 2], "keyed by label"],
    ["x ~ y", "balanced", "only to classification"],
  ])("classWeights for %s cannot be %j", (formula, classWeights, message) =>
    expectRefusal(() => randomForest(rows, formula, { classWeights }), "INVALID_OPTION", message),
  );
});

test.each([
  ["mtry", "featureSubsetStrategy"],
  ["ntree", "numTrees"],
  ["n_estimators", "numTrees"],
  ["min.node.size", "minInstancesPerNode"],
  ["random_state", "seed"],
])("%s is pointed to %s", (foreign, own) =>
  expectRefusal(
    () => randomForest(datasets.iris(), "Species ~ .", { [foreign]: 3 }),
    "INVALID_OPTION",
    new RegExp(`"${foreign}". The option for that is "${own}".$`),
  ),
);

describe("the console", () => {
  test("shows a deep forest and its summary in a few lines that fit", () => {
    const model = randomForest(datasets.penguins(), `body_mass_g ~ ${"bill_length_mm + ".repeat(40)} .`, accurate);
    for (const lines of [model, summary(model)].map((value) => inspect(value).split("\n"))) {
      expect(lines.length).toBeLessThan(25);
      expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(process.stdout.columns || 80);
    }
    expect(String(summary(model))).toContain(model.toDebugString());
  });

  test("says how to classify a response of two numbers, unless regression was asked for", () => {
    const printed = (formula, options) => inspect(randomForest(datasets.mtcars(), formula, options));
    expect(printed("am ~ wt")).toContain('type: "classification"');
    expect(printed("am ~ wt", { type: "regression" })).not.toContain("classification");
    expect(printed("gear ~ wt")).not.toContain("classification");
  });
});
