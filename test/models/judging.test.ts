import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { setRichDisplay } from "@tildeml/core";
import * as ml from "@tildeml/tildeml";
import { cellOutput } from "../../packages/display/src/drawing";
import { expectClose } from "../parity/compare";
import { times } from "../random";
import { expectRefusal } from "../refusal";

const { datasets, decisionTree, evaluate, logit, outOfBag, partialDependence, permutationImportance, randomForest } =
  ml;
const cars = datasets.mtcars();
const iris = datasets.iris();
const widest = (text) => Math.max(...text.split("\n").map((line) => line.length));

// The tree predicts a, b and c for x = 1, 2 and 3.
const three = { x: [..."111111222233333"].map(Number), y: [..."aaaabcabbcbccca"], w: times(15, (i) => 1 + (i % 3)) };
const tree = decisionTree(three, "y ~ x");

// The stump gives "yes" the probabilities 1/5 and 2/3.
const stump = decisionTree({ x: [..."00000111"].map(Number), y: "no no no no yes no yes yes".split(" ") }, "y ~ x");
const held = { x: [0, 0, 0, 0, 1, 1, 1], y: "no no yes yes no yes yes".split(" ") };

describe("each class", () => {
  test("has scikit-learn's precision, recall, F1 and support", () => {
    const { byClass } = evaluate(tree, three, { weightCol: "w" });
    expect(byClass.columns).toEqual(["class", "precision", "recall", "f1", "support"]);
    expect(byClass.column("class")).toEqual(["a", "c", "b"]);
    expectClose(byClass.drop("class").collect().map(Object.values), [
      [0.5833333333333334, 0.6363636363636364, 0.6086956521739131, 11],
      [0.5454545454545454, 0.6, 0.5714285714285714, 10],
      [0.7142857142857143, 0.5555555555555556, 0.625, 9],
    ]);
  });

  test("can be the positive one, which of two is the second by default", () => {
    const read = (result) => [result.precision, result.recall, result.positiveF1, result.areaUnderPR];
    const yes = evaluate(stump, held);
    const no = evaluate(stump, held, { positiveClass: "no" });
    expect([yes.positiveClass, no.positiveClass]).toEqual(["yes", "no"]);
    expectClose(read(yes), [2 / 3, 1 / 2, 4 / 7, 1 / 3 + (2 / 3 + 4 / 7) / 4]);
    expectClose(read(no), [1 / 2, 2 / 3, 4 / 7, 1 / 3 + (1 / 2 + 3 / 7) / 6]);
    expect(no.f1).toBe(yes.f1);
    expect(evaluate(logit(cars, "am ~ wt", { positiveClass: 0 }), cars).positiveClass).toBe(0);
    expect(evaluate(decisionTree(held, "y ~ x", { handleInvalid: "keep" }), held).positiveClass).toBe("no");
  });

  test("of three is positive only if named", () => {
    const plain = evaluate(tree, three);
    expect([plain.positiveClass, plain.recall, plain.areaUnderROC]).toEqual([undefined, undefined, undefined]);
    const named = evaluate(tree, three, { positiveClass: "c" });
    expectClose([named.recall, named.areaUnderROC], [0.6, 0.72]);
    expectRefusal(() => evaluate(tree, three, { positiveClass: "d" }), "INVALID_OPTION", "no class");
    expectRefusal(
      () => permutationImportance(tree, three, { metricName: "recall" }),
      "INVALID_OPTION",
      "positiveClass",
    );
  });

  test("can be what a shuffle is measured by", () => {
    const by = (metricName) => permutationImportance(tree, three, { metricName, positiveClass: "b" }).collect();
    expect(by("recallByLabel")).toEqual(by("recall"));
    expect(by("fMeasureByLabel")).toEqual(by("positiveF1"));
    // A shuffle predicts "b" for 4 rows of 15 at random, which is then the expected recall.
    const options = { metricName: "recall", positiveClass: "b", repeats: 400 };
    expect(permutationImportance(tree, three, options).column("importance")[0]).toBeCloseTo(1 / 2 - 4 / 15, 1);
  });
});

test("the baseline is the best single answer", () => {
  const { prediction, accuracy, logLoss } = evaluate(tree, three).baseline;
  expect(prediction).toBe("a");
  expectClose([accuracy, logLoss], [6 / 15, 1.0851886129676502]);
  expectClose(evaluate(tree, three, { weightCol: "w" }).baseline.accuracy, 11 / 30);
  const { baseline } = evaluate(decisionTree({ y: [0, 1] }, "y ~ 1"), { y: [1, 2, 6] });
  expectClose(Object.values(baseline), [3, Math.sqrt(14 / 3), 14 / 3, 2, 0]);
});

test("thresholds are tried without a new fit", () => {
  expect(evaluate(stump, held, { thresholds: 0.1 }).recall).toBe(1);
  expect(evaluate(stump, held, { thresholds: { no: 0.1, yes: 0.9 } }).recall).toBe(0);
  const thresholds = { setosa: 1, versicolor: 9, virginica: 1 };
  const forest = randomForest(iris, "Species ~ .");
  const refitted = randomForest(iris, "Species ~ .", { thresholds });
  expect(String(outOfBag(forest, iris, { thresholds }))).toBe(String(outOfBag(refitted, iris)));
  expect(outOfBag(forest, iris, { thresholds }).accuracy).toBeLessThan(outOfBag(forest, iris).accuracy);
  expect(String(ml.plotConfusion(stump, held, { thresholds: 0.1 }))).toMatch(/\|no +\|0 +\|3 +\|/);
  expect(String(ml.report(stump, held, { thresholds: 0.1 }))).toMatch(/\|recall +\|1 /);
  expectRefusal(() => ml.report(stump, undefined, { thresholds: 0.1 }), "INVALID_OPTION", "together with data");
});

describe("an evaluation", () => {
  const holes = { ...held, x: [null, null, 0, 0, 1, 1, 1] };
  const skipping = randomForest(holes, "y ~ x", { handleInvalid: "skip" });

  test("says how many rows it used, wherever it is shown", () => {
    const result = evaluate(skipping, holes);
    expect([result.rows, result.warnings.map(({ code }) => code)]).toEqual([5, ["ROWS_SKIPPED"]]);
    expect(outOfBag(skipping, holes).warnings[0].message).toContain("2 of 7 rows");
    let shown = "";
    setRichDisplay((subject) => {
      shown = cellOutput(subject);
      return false;
    });
    const texts = [inspect(result), String(result), shown, ml.report(skipping, holes).toHtml()];
    setRichDisplay(undefined);
    for (const text of texts)
      for (const part of ["on 5 rows", "2 of 7 rows", "support", "baseline", "positive class is", "weighted by"])
        expect(text.replaceAll("\n", " ")).toContain(part);
  });

  test("warns of gaps and levels that the fit did not see, and skips a missing response if the fit does", () => {
    const codes = ({ warnings }) => warnings.map(({ code }) => code);
    const train = { ...held, g: [..."pqpqpqp"] };
    const rows = { ...holes, g: [..."pqpqpqr"] };
    const piped = ml.pipeline(ml.rFormula("y ~ .", { handleInvalid: "impute" }), ml.decisionTreeClassifier());
    for (const model of [decisionTree(train, "y ~ .", { preset: "accurate" }), piped.fit(train)]) {
      expect(codes(evaluate(model, rows))).toEqual(["NEW_GAPS", "UNSEEN_LEVELS"]);
      expect(codes(permutationImportance(model, rows))).toEqual(["NEW_GAPS", "UNSEEN_LEVELS"]);
    }
    const unanswered = { ...held, y: held.y.with(0, null) };
    expect(evaluate(decisionTree(unanswered, "y ~ x", { missingResponse: "skip" }), unanswered).rows).toBe(6);
  });

  test("lists only Spark's metrics among its keys, and has everything in JSON", () => {
    const result = evaluate(stump, held);
    expect(Object.keys(result).filter((name) => typeof result[name] !== "number")).toEqual(["confusion"]);
    expect(JSON.parse(JSON.stringify(result))).toMatchObject({
      recall: 0.5,
      positiveClass: "yes",
      rows: 7,
      byClass: [{ support: 3 }, { support: 4 }],
      baseline: { prediction: "yes" },
    });
  });

  test("is short, rounded and narrow in the console", () => {
    const many = { x: times(400, (i) => i % 43), y: times(400, (i) => `${"a long name ".repeat(9)}${i % 40}`) };
    for (const result of [evaluate(decisionTree(many, "y ~ x"), many), evaluate(tree, three)]) {
      const text = inspect(result);
      expect(text.split("\n").length).toBeLessThan(35);
      expect(widest(text)).toBeLessThanOrEqual(process.stdout.columns || 80);
      expect(text).not.toMatch(/[1-9]\d{4}/);
    }
  });
});

test("a call that needs classes names the option that makes a 0/1 response classes", () => {
  const regression = randomForest(cars, "am ~ wt");
  const hint = 'type: "classification"';
  for (const plot of [ml.plotRoc, ml.plotPrecisionRecall, ml.plotConfusion])
    expectRefusal(() => plot(regression, cars), "INVALID_MODEL", hint);
  for (const call of [
    () => evaluate(regression, cars, { positiveClass: 1 }),
    () => evaluate(regression, cars, { thresholds: 0.3 }),
    () => permutationImportance(regression, cars, { metricName: "accuracy" }),
    () => ml.crossValidate(cars, regression, { metrics: ["areaUnderROC"] }),
  ])
    expectRefusal(call, "INVALID_OPTION", hint);
  const evaluator = ml.binaryClassificationEvaluator({ labelCol: "am" });
  expectRefusal(() => evaluator.evaluate(ml.predict(regression, cars)), "UNKNOWN_COLUMN", hint);
  expect(String(ml.report(regression, cars))).toContain(hint);
  expectRefusal(() => ml.plotRoc(randomForest(cars, "mpg ~ wt"), cars), "INVALID_MODEL", /^[^:]*plotPredicted\.$/);
});

describe("made-up rows", () => {
  const rows = times(40, (i) => ({ y: i % 3 ? "a" : "b", start: 10 * i, end: 10 * i + 1 + (i % 7) }));
  const piped = (formula) => ml.pipeline(ml.rFormula(formula), ml.decisionTreeClassifier());

  test.each(["log(end - start)", "sqrt(end - start)", "factor(end - start)", "poly(log(end - start), 2)"])(
    "of %s stop no explanation, and are warned of",
    (term) => {
      const formula = `y ~ ${term}`;
      const behind = ml.pipeline(
        ml.rFormula(formula),
        ml.rFormula("~ start", { featuresCol: "other" }),
        ml.decisionTreeClassifier(),
      );
      const skipping = decisionTree(rows, formula, { handleInvalid: "skip" });
      for (const model of [logit(rows, formula), skipping, piped(formula).fit(rows), behind.fit(rows)]) {
        for (const table of [permutationImportance(model, rows), partialDependence(model, rows, "end")])
          expect(table.warnings.map(({ code }) => code)).toEqual(["MADE_UP_ROWS_SKIPPED"]);
        expect(String(ml.report(model, rows))).toContain("cannot score");
      }
    },
  );

  test("are left out of both scores, so that a model which ignores a column loses nothing", () => {
    const constant = decisionTree(rows, "y ~ log(end - start)", { maxDepth: 0 });
    expect(permutationImportance(constant, rows).column("importance")).toEqual([0, 0]);
  });

  test("are left out of a mean, but a value that suits no row is refused", () => {
    const model = logit(rows, "y ~ log(end - start)");
    const [first, second] = [0, 10].map((start) => model.predictRow({ start, end: 15 }).probability[1]);
    const found = partialDependence(model, rows, "end", { values: [15] });
    expectClose(found.column("probability_b"), [(first + second) / 2]);
    expectRefusal(() => partialDependence(model, rows, "end", { values: [-1] }), "MISSING_VALUE", "end is -1");
  });
});

test("partial dependence tries levels as the file wrote them", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tildeml-judging-"));
  writeFileSync(join(folder, "batch.csv"), "release\n3.10\n3.1\n");
  const batch = await ml.readCsv(join(folder, "batch.csv"));
  rmSync(folder, { recursive: true });
  const train = { release: ["3.1", "3.10", "dev"], y: [1, 2, 1] };
  for (const formula of ["y ~ release", 'y ~ I(release == "3.10")']) {
    expect(partialDependence(decisionTree(train, formula), batch, "release").collect()).toEqual([
      { release: "3.1", prediction: 1 },
      { release: "3.10", prediction: 2 },
    ]);
  }
});

test("partial dependence says how many rows it leaves out", () => {
  const model = ml.decisionTree({ y: [0, 0, 1, 1], x: [1, 2, 3, 4] }, "y ~ x", { handleInvalid: "skip" });
  const { warnings } = ml.partialDependence(model, { x: [1, null, 4] }, "x");
  expect(warnings).toEqual([{ code: "ROWS_SKIPPED", message: expect.stringContaining("1 of 3 rows") }]);
});

test("deep equality tells figures apart", () => {
  expect(ml.plotTree(tree)).not.toEqual(ml.plotTree(stump));
  expect(ml.plotTree(tree)).toEqual(ml.plotTree(tree));
});
