import * as ml from "@tildeml/tildeml";
import { frameHtml } from "../../packages/display/src/drawing/pages/frame";
import { times } from "../random";
import { expectRefusal } from "../refusal";

const columns = {
  y: times(24, (row) => row % 2),
  x: times(24, (row) => row % 5),
  tags: times(24, (row) => (row % 3 ? ["<b>", "a&b"] : [])),
  even: times(24, (row) => [(row % 2) + (row % 3), row]),
  uneven: times(24, (row) => times(row % 3, Number)),
};
const withVectors = ml.createDataFrame(columns);
const df = ml.createDataFrame(columns, { schema: { even: "array<integer>" } });
const probabilities = (scored) => scored.column("probability");

test("a formula's . leaves arrays out, as Spark's does, and warns of those that it does not mention", () => {
  const model = ml.decisionTree(df, "y ~ . - uneven");
  expect(ml.summary(model).features).toEqual(["x"]);
  expect(model.warnings).toEqual([
    { code: "ARRAYS_LEFT_OUT", message: expect.stringContaining('leaves out arrays: "tags", "even".') },
  ]);
  expect(ml.predict(model, df).select(df.columns).collect()).toEqual(df.collect());
});

test("arrays of numbers of one length fit and score as vectors do", () => {
  const fit = (data) => ml.logit(data, "y ~ even + x", { regParam: 0.1 });
  const expected = probabilities(ml.predict(fit(withVectors), withVectors));
  expect(probabilities(ml.predict(fit(df), withVectors))).toEqual(expected);
  expect(probabilities(ml.predict(fit(withVectors), df))).toEqual(expected);
  expect(fit(df).predictRow(df.head(1)[0]).probability[0]).toBeCloseTo(expected[0][0], 12);
  expect(ml.report(fit(df), df).toHtml()).toContain("even_0");
});

test("they also serve as the features of an estimator, and as an evaluator's scores", () => {
  const estimator = ml.logisticRegression({ featuresCol: "even", labelCol: "y", regParam: 0.1 });
  const evaluator = ml.binaryClassificationEvaluator({ labelCol: "y", rawPredictionCol: "even" });
  const results = (data) => {
    const points = data.select("y as label", "even as features");
    const forest = ml.RandomForest.trainClassifier(points, { numClasses: 2, numTrees: 2, seed: 1 });
    return [probabilities(estimator.fit(data).transform(data)), evaluator.evaluate(data), forest.predict(points)];
  };
  expect(results(df)).toEqual(results(withVectors));
});

test.each([
  ["y ~ tags", "TYPE_MISMATCH", /"tags" is an array<string>.*array_contains/],
  ["y ~ factor(tags)", "TYPE_MISMATCH", /"tags" is an array<string>/],
  ["y ~ uneven", "INVALID_DATA", /"uneven", row 2: the array has 1 item, but earlier ones have 0/],
  ["even ~ x", "TYPE_MISMATCH", /one value a row/],
])("%s is refused", (formula, code, message) => expectRefusal(() => ml.decisionTree(df, formula), code, message));

test("a model that knew a list as its JSON text says how to read it so again", () => {
  const model = ml.decisionTree({ ...columns, tags: columns.tags.map((tags) => JSON.stringify(tags)) }, "y ~ tags");
  const advice = /array<string>, but was a string .* schema: \{ "tags": "string" \}/;
  expectRefusal(() => ml.predict(model, df), "TYPE_MISMATCH", advice);
});

test("folds cannot be stratified by arrays", () => {
  const fit = (rows) => ml.decisionTree(rows, "y ~ x");
  expectRefusal(() => ml.crossValidate(df, fit, { stratify: "tags" }), "TYPE_MISMATCH", /one value a row/);
});

test("a notebook's table shows arrays and their type, escaped", () => {
  const html = frameHtml(df.select("tags").limit(2));
  expect(html).toContain("<small>array&lt;string&gt;</small>");
  expect(html).toContain("<td>[]</td></tr><tr><td>[&lt;b&gt;, a&amp;b]</td>");
});
