import * as ml from "@tildeml/tildeml";
import fc from "fast-check";
import { expectClose } from "../parity/compare";
import { randomTable, seeded, sparseVectors, times } from "../random";
import { expectRefusal } from "../refusal";

const { datasets, decisionTree, logit, predict, randomForest } = ml;
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const treesOf = (model) => model.toDebugString().replace(/^.*\n/, "");
const keep = { handleInvalid: "keep" };
const impute = { handleInvalid: "impute" };

describe("trees under keep", () => {
  test("split missing from present, even where all present values are one", () => {
    const model = decisionTree({ x: [7, 7, null, NaN], y: [1, 1, 5, 5] }, "y ~ x", keep);
    expect(treesOf(model)).toContain("If (feature 0 <= Infinity)");
    const scored = predict(model, { x: [null, -3, 1e300, Infinity] });
    expect([scored.column("prediction"), scored.warnings]).toEqual([[5, 1, 1, 1], []]);
  });

  test("below the root too, no number goes with the missing ones for being large", () => {
    const data = { g: [0, 0, 0, 0, 1, 1, 1, 1], x: [1, 2, null, null, 1, 2, 8, null], y: [0, 0, 5, 5, 90, 90, 90, 90] };
    for (const missingSide of ["right", "best"]) {
      const model = decisionTree(data, "y ~ g + x", { ...keep, missingSide });
      expect(predict(model, { g: [0, 0], x: [8, null] }).column("prediction")).toEqual([0, 5]);
    }
  });

  test("a gap is no zero to the thresholds", () => {
    const model = decisionTree({ x: [-1, 3, null, null], y: [0, 9, 9, 9] }, "y ~ x", keep);
    expect(treesOf(model)).toContain("If (feature 0 <= 1.0)");
  });

  test("on a long table, a few zeros among many gaps still get a threshold", () => {
    const x = times(60_000, (i) => (i % 20 ? null : Number(i % 200 > 0)));
    const table = ml.createDataFrame({ x, y: x.map((value) => (value === 0 ? 100 : 0)) });
    for (let seed = 0; seed < 8; seed++)
      expect(predict(decisionTree(table, "y ~ x", { ...keep, seed }), { x: [0, 1] }).column("prediction")).toEqual([
        100, 0,
      ]);
  });

  const squares = (ys) => ys.reduce((sum, y) => sum + y * y, 0) - ys.reduce((a, b) => a + b, 0) ** 2 / (ys.length || 1);
  const row = fc.record({
    x: fc.option(fc.integer({ min: -4, max: 4 }), { freq: 3 }),
    y: fc.integer({ min: 0, max: 9 }),
  });

  test.each([
    ["right", [false]],
    ["best", [false, true]],
  ])("with missingSide %s, a split is the best of all that are allowed", (missingSide, sides) =>
    fc.assert(
      fc.property(fc.array(row, { minLength: 1, maxLength: 40 }), (some) => {
        const rows = [{ x: 0, y: 3 }, ...some];
        const candidates = times(10, (i) => i - 5).flatMap((threshold) =>
          sides.map((missingLeft) => {
            const isLeft = ({ x }) => (x === null ? missingLeft : x <= threshold);
            const [left, right] = [true, false].map((side) => rows.filter((one) => isLeft(one) === side));
            return squares(left.map(({ y }) => y)) + squares(right.map(({ y }) => y));
          }),
        );
        const model = decisionTree(rows, "y ~ x", { ...keep, missingSide, maxDepth: 1 });
        expect(ml.evaluate(model, rows).mse * rows.length).toBeCloseTo(Math.min(...candidates), 8);
      }),
    ),
  );

  test("a node that saw no gap sends one to its larger side", () => {
    const data = { g: [0, 0, 0, 0, 1, 1], x: [1, 1, 1, 2, null, 1], y: [0, 0, 0, 4, 90, 90] };
    const model = decisionTree(data, "y ~ g + x", { ...keep, missingSide: "best" });
    expect(model.predictRow({ g: 0, x: null }).prediction).toBe(0);
  });

  const random = seeded(21);
  const rows = 3000;
  const gappy = (values) => values.map((value) => (random.chance(0.2) ? null : value));
  const table = randomTable(random, rows, { holes: 0.2 });
  const messy = ml.createDataFrame({ ...table, x: gappy(table.x), v: gappy(sparseVectors(random, rows, 30, 0.02)) });

  test.each([
    ["y ~ x + r + z + a", {}],
    ["four ~ x + r + many", { weightCol: "w", maxBins: 600 }],
    ["two ~ x + many:r + poly(x, 2)", { impurity: "entropy", textSplits: "dummies" }],
    ["y ~ v + x", { weightCol: "n" }],
  ])("training, tables and single rows send every row the same way: %s %j", (formula, options) => {
    const model = randomForest(messy, formula, { preset: "accurate", numTrees: 6, ...options });
    expect(model.toDebugString()).toContain("or missing");
    // This is refused unless the rows that each tree drew add up to the sums of its leaves.
    expect(ml.outOfBag(model, messy).rows).toBeGreaterThan(0.9 * rows);
    const one = messy.collect().map((own) => model.predictRow(own).prediction);
    expect(predict(model, messy).column("prediction")).toEqual(one);
  });

  test("a pipeline's trees learn from the gaps that its formula keeps, but a bare NaN is refused as in Spark", () => {
    const data = { x: [1, 2, null, null], y: [0, 0, 6, 6] };
    const fitted = ml.pipeline(ml.rFormula("y ~ x", keep), ml.decisionTreeRegressor()).fit(data);
    expect(predict(fitted, data).column("prediction")).toEqual(data.y);
    const points = { features: [[1], [NaN]], label: [0, 1] };
    expectRefusal(() => ml.decisionTreeRegressor().fit(points), "INVALID_DATA", "NaN in row 2");
  });

  test("an infinite number is still refused, and logit is pointed to impute", () => {
    expectRefusal(
      () => decisionTree({ x: [null, Infinity], y: [1, 2] }, "y ~ x", keep),
      "INVALID_DATA",
      "Infinity in row 2",
    );
    expectRefusal(() => logit({ x: [1, null], y: [0, 1] }, "y ~ x", keep), "MISSING_VALUE", /row 2.*"impute"/);
  });
});

describe("impute", () => {
  const air = datasets.airquality().withColumn("hot", "Temp > 80");
  // R: median(airquality$Ozone, na.rm = TRUE), and the same of Solar.R.
  const filled = air.withColumn("Ozone", "coalesce(double(Ozone), 31.5)").fillna({ Solar_R: 205 });

  test.each([
    [randomForest, "Temp ~ Ozone + Solar_R + Wind"],
    [decisionTree, "hot ~ log(Ozone) * Solar_R + I(Ozone^2)"],
    [logit, "hot ~ poly(Ozone, 2) + scale(Solar_R)"],
  ])("%p of %s is the fit on columns filled with R's medians", (fit, formula) => {
    const model = fit(air, formula, impute);
    const expected = predict(fit(filled, formula, keep), filled);
    const column = formula.startsWith("hot") ? "probability" : "prediction";
    expectClose(predict(model, air).column(column), expected.column(column));
    expectClose(
      air.collect().map((row) => model.predictRow(row)[column]),
      expected.column(column),
    );
  });

  const featuresOf = (formula, data, newData = data) =>
    ml.rFormula(formula, impute).fit(data).transform(newData).column("features");

  test("the fill is the median of any values", () =>
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 60 }), (x) => {
        const sorted = x.toSorted((a, b) => a - b);
        const median = (sorted[(x.length - 1) >> 1] + sorted[x.length >> 1]) / 2;
        expect(featuresOf("~ x", { x: [null, ...x] })[0]).toEqual([median]);
      }),
    ));

  test("booleans and large whole numbers are filled within a transform", () => {
    const data = { y: [1, 2, 3, 4], b: [true, true, false, null], n: [2n ** 32n, 2n ** 32n, null, 1n] };
    const formula = ml.rFormula("y ~ I(!b) + I(b == TRUE) + I(b + b) + I(n * n)", impute).fit(data);
    expect(formula.transform(data).column("features")).toEqual([
      [0, 1, 2, 2 ** 64],
      [0, 1, 2, 2 ** 64],
      [1, 0, 0, 2 ** 64],
      [0, 1, 2, 1],
    ]);
  });

  test("a boolean gets its commoner value, a transform its own median, and a factor a level", () => {
    expect(featuresOf("~ b", { b: [true, true, false, null] })[3]).toEqual([1]);
    expect(featuresOf("~ log10(x)", { x: [10, 100, 1e6, 0] })[3]).toEqual([2]);
    expect(featuresOf("~ factor(k)", { k: [1, 1, 2, null] })[3]).toEqual([0, 0]);
  });

  test("each fold learns its own fills", () => {
    const fills = new Set();
    const fit = (train) => {
      const fitted = ml.pipeline(ml.rFormula("Temp ~ Ozone", impute), ml.decisionTreeRegressor()).fit(train);
      const [[fill]] = fitted.transform({ Ozone: [null] }).column("features");
      expect(fill).toBe(train.agg("median(Ozone) as m").column("m")[0]);
      fills.add(fill);
      return fitted;
    };
    const byFunction = ml.crossValidate(air, fit).column("rmse");
    expect(fills.size).toBeGreaterThan(1);
    expectClose(ml.crossValidate(air, decisionTree(air, "Temp ~ Ozone", impute)).column("rmse"), byFunction);
  });

  test("the response is never filled in", () => {
    expectRefusal(() => randomForest(air, "Ozone ~ Wind", impute), "MISSING_VALUE", 'missingResponse: "skip"');
    const model = randomForest(air, "Ozone ~ Solar_R + Wind", { ...impute, missingResponse: "skip" });
    expect(model.warnings).toEqual([{ code: "ROWS_SKIPPED", message: expect.stringContaining("37 of 153 rows") }]);
    expect(treesOf(model)).toBe(
      treesOf(randomForest(air.dropna({ cols: ["Ozone"] }), "Ozone ~ Solar_R + Wind", impute)),
    );
  });

  test("a missing class is Spark's class of its own, with a warning, unless it is skipped", () => {
    const data = { x: [1, 2, 3, 4], y: ["a", "a", "b", null] };
    const kept = decisionTree(data, "y ~ x", impute);
    expect([kept.labels, codes(kept)]).toEqual([["a", "b", "__unknown"], ["MISSING_RESPONSE"]]);
    expect(decisionTree(data, "y ~ x", { ...impute, missingResponse: "skip" }).labels).toEqual(["a", "b"]);
  });

  test.each([keep, impute])("with %j a column without any value is left out, and need not come again", (options) => {
    const data = ml.createDataFrame(
      { x: [1, 2], n: [null, null], t: [null, null], y: [3, 4] },
      { schema: { t: "string" } },
    );
    const model = decisionTree(data, "y ~ . + x:t", options);
    expect(model.warnings).toEqual([{ code: "EMPTY_COLUMNS", message: expect.stringContaining('"n", "t"') }]);
    expect(predict(model, { x: [2], n: ["now text"] }).column("prediction")).toEqual([4]);
  });
});

describe("when skip leaves no row, the message names the cause", () => {
  const skip = { handleInvalid: "skip" };
  test.each([randomForest, logit])("%p: an empty column, not the complete response", (fit) => {
    const data = { y: ["a", "b"], g: ["p", "q"], height: [null, null] };
    expectRefusal(() => fit(data, "y ~ .", skip), "MISSING_VALUE", '"height" has no value at all');
  });

  test("gaps that together cover every row", () => {
    const data = { y: [1, 2, 3], a: ["p", "q", null], b: [null, null, "u"] };
    expectRefusal(() => decisionTree(data, "y ~ .", skip), "MISSING_VALUE", '"b" (2 rows), "a" (1 row)');
  });
});

describe("text that is not meant as levels", () => {
  const fitOn = (text, formula = "y ~ t") =>
    codes(decisionTree({ t: times(200, (i) => text(i % 40)), y: times(200, (i) => i % 40) }, formula));

  test.each([
    [(i) => (i * 1.25).toFixed(2), "NUMBERS_AS_TEXT"],
    [(i) => `$${i},000`, "NUMBERS_AS_TEXT"],
    [(i) => (i === 3 ? "n/a" : String(i)), "NUMBERS_AS_TEXT"],
    [(i) => new Date(i * 86_400_000).toISOString(), "DATES_AS_TEXT"],
  ])("gets a warning (%#)", (text, code) => expect(fitOn(text)).toContain(code));

  test("so does a response, but not a few codes or levels that the formula asks for", () => {
    expect(fitOn(String, "t ~ y")).toContain("NUMBERS_AS_TEXT");
    expect(fitOn(String, "y ~ factor(t)")).toEqual([]);
    expect(fitOn((i) => String(i % 10))).toEqual([]);
  });
});

describe("the response", () => {
  test("a row without one is dropped whatever else it misses, and later rows are still checked", () => {
    const skip = { missingResponse: "skip" };
    const data = { y: [null, 1, 2, 6], g: ["only here", "a", "a", "b"], x: [null, 1, 1, 1] };
    const model = decisionTree(data, "y ~ g + x", skip);
    expect(codes(model)).toEqual(["ROWS_SKIPPED"]);
    expect(predict(model, { g: ["a", "b"], x: [1, 1] }).column("prediction")).toEqual([1.5, 6]);
    expect(() => decisionTree({ ...data, x: [null, 1, null, 1] }, "y ~ g + x", skip)).toThrow("missing in row 3");
  });

  test("a formula names it when it has an unseen level", () => {
    const formula = ml.rFormula("y ~ x", keep).fit({ y: ["a", "b"], x: [1, 2] });
    expect(formula.transform({ y: ["c"], x: [1] }).warnings).toEqual([
      { code: "UNSEEN_LEVELS", message: expect.stringContaining('"y" (1 row)') },
    ]);
  });
});

test("a logit that a few rows without a level separate says that they are the cause", () => {
  const data = { g: [..."ppppqqqq", null], y: [0, 1, 0, 0, 1, 0, 1, 0, 1] };
  expect(logit(data, "y ~ g", impute).warnings).toContainEqual({
    code: "SEPARATION",
    message: expect.stringContaining('rows that miss "g"'),
  });
});

test("the dot says which dates it leaves out, unless the formula speaks of them", () => {
  const data = { x: [1, 2], day: [new Date(0), new Date(1e9)], y: [1, 2] };
  expect(decisionTree(data, "y ~ .").warnings).toEqual([
    { code: "DATES_LEFT_OUT", message: expect.stringContaining('"day"') },
  ]);
  for (const terms of ["x", ". - day", ". + factor(day)"])
    expect(codes(decisionTree(data, `y ~ ${terms}`))).toEqual([]);
});

test("outOfBag counts the skipped rows of a training table whose names are spelt with dots", () => {
  const air = datasets.airquality();
  const model = randomForest(air, "Temp ~ Solar_R + Wind", { handleInvalid: "skip", numTrees: 50 });
  // R: sum(!is.na(airquality$Solar.R))
  expect(ml.outOfBag(model, air.withColumnRenamed("Solar_R", "Solar.R")).rows).toBe(146);
});
