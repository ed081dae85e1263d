import * as ml from "@tildeml/tildeml";
import { expectRefusal } from "../refusal";

const { decisionTree, logit, predict } = ml;
const train = { x: [1, 2, 3, 4, 5, 6], g: ["p", "q", "p", "q", "p", "q"], y: ["a", "a", "b", "a", "b", "b"] };
const batch = { id: [1, 2, 3, 4], x: [1, null, 6, 6], g: ["p", "p", "new", "q"] };
const warning = (code, text) => ({ code, message: expect.stringMatching(text) });
const inPipeline = (handleInvalid) =>
  ml.pipeline(ml.rFormula("y ~ x + g", { handleInvalid }), ml.decisionTreeClassifier()).fit(train);
const alone = (handleInvalid) => decisionTree(train, "y ~ x + g", { handleInvalid });

describe.each([alone, inPipeline])("%p", (fit) => {
  test("says which rows skip drops, wherever it drops them", async () => {
    const model = fit("skip");
    const said = [warning("ROWS_SKIPPED", /2 of 4 rows.*"x" \(1 row\), "g" \(1 row\)/)];
    const results = [predict(model, batch), await ml.predictAsync(model, batch), model.transform(batch)];
    for (const result of [...results, ml.shapValues(model, batch)]) expect(result.warnings).toEqual(said);
    expect(results[0].warnings[0].message).toContain("keepRows");
    expect(predict(model, train).warnings).toEqual([]);
  });

  test.each(["skip", "error"])("keepRows gives null for what %s would not score", (handleInvalid) => {
    const scored = predict(fit(handleInvalid), batch, { keepRows: true });
    const [first, last] = predict(fit("skip"), batch).collect();
    const nulls = { prediction: null, probability: null, rawPrediction: null };
    expect(scored.collect()).toMatchObject([first, { id: 2, ...nulls }, { id: 3, g: "new", ...nulls }, last]);
    expect(scored.warnings).toEqual([warning("ROWS_NOT_SCORED", "2 of 4 rows")]);
  });

  test.each(["keep", "impute"])("%s warns of gaps and levels that the fit did not see", (handleInvalid) => {
    const scored = predict(fit(handleInvalid), batch);
    expect(scored.count()).toBe(4);
    expect(scored.warnings).toEqual([warning("NEW_GAPS", '"x" .1 row'), warning("UNSEEN_LEVELS", '"g" .1 row')]);
  });

  test("thresholds act at prediction as at the fit, by label too", () => {
    const model = fit("error");
    expect(predict(model, train, { thresholds: { a: 0, b: 1 } }).column("probability")).toEqual(
      predict(model, train).column("probability"),
    );
    expectRefusal(() => predict(model, train, { thresholds: { a: 1, c: 1 } }), "INVALID_OPTION", '"c"');
  });
});

test("a threshold at prediction picks the class whose probability passes it", () => {
  const cars = ml.datasets.mtcars();
  const model = logit(cars, "am ~ wt");
  for (const threshold of [0.1, 0.9]) {
    const rows = predict(model, cars, { thresholds: threshold }).collect();
    expect(rows.map((row) => row.prediction)).toEqual(rows.map((row) => Number(row.probability[1] > threshold)));
  }
  expectRefusal(
    () => predict(decisionTree(cars, "mpg ~ wt"), cars, { thresholds: 0.5 }),
    "INVALID_OPTION",
    "only to class",
  );
});

test("gaps that training had are no news, in a saved model too", () => {
  const model = decisionTree({ ...train, x: train.x.with(0, null) }, "y ~ x + g", { handleInvalid: "keep" });
  for (const one of [model, ml.modelFromJson(JSON.stringify(model))])
    expect(predict(one, { x: [null, 1], g: ["p", null] }).warnings).toEqual([
      warning("NEW_GAPS", /gaps: "g" \(1 row\)\./),
    ]);
});

test("predictRow warns of a new gap too, and does not take a misspelt name for one", () => {
  const heard = jest.spyOn(process, "emitWarning");
  const model = decisionTree({ area: [1, 2], rooms: [1, null], y: [1, 2] }, "y ~ .", { handleInvalid: "keep" });
  model.predictRow({ area: null, rooms: null });
  expect(heard.mock.calls.map(([message]) => message)).toEqual([expect.stringMatching(/gaps: "area" \(1 row\)\./)]);
  heard.mockRestore();
  expectRefusal(() => model.predictRow({ area: 1, room: 1 }), "UNKNOWN_COLUMN", "rooms");
});

test("a logit under keep says that it has no prediction for a missing number", () => {
  const scored = predict(logit(train, "y ~ x", { handleInvalid: "keep" }), batch);
  expect(scored.column("prediction")[1]).toBeNull();
  expect(scored.warnings).toContainEqual(warning("ROWS_NOT_SCORED", "1 row"));
});

test("no call ignores an argument, and callbacks still work", async () => {
  const model = alone("error");
  const calls = [
    () => decisionTree(train, "y ~ x", {}, { maxDepth: 1 }),
    () => model.estimator.fit(train, { maxDepth: 1 }),
    () => model.transform(train, { predictionCol: "p" }),
    () => model.predictRow({ x: 1, g: "p" }, { thresholds: 0.1 }),
    () => model.toDebugString({ depth: 1 }),
    () => predict(model, train, {}, "more"),
    () => ml.rFormula("y ~ x", {}, train),
    () => ml.randomForestClassifier({}, train),
    () => ml.modelFromJson(JSON.stringify(model), { strict: true }),
  ];
  for (const call of calls) expectRefusal(call, "INVALID_OPTION", "cannot use");
  await expect(ml.readMl("model", { strict: true })).rejects.toThrow("cannot use");
  const rows = ml.createDataFrame(train).collect();
  expect(rows.map(model.predictRow, model).map(({ prediction }) => prediction)).toEqual(train.y);
  expect([JSON.stringify(model)].map(ml.modelFromJson).map(String)).toEqual([String(model)]);
});

test("a refit keeps each threshold with its class, when the other class has become the commoner", () => {
  const model = decisionTree({ x: [1, 1, 1], y: ["a", "a", "b"] }, "y ~ x", { thresholds: 0.9 });
  // b has 3/4, which is short of its 0.9.
  const refitted = model.estimator.fit({ x: [1, 1, 1, 1], y: ["a", "b", "b", "b"] });
  expect(refitted.predictRow({ x: 1 }).prediction).toBe("a");
});

test("a grid cannot change what an estimator's name settles", () => {
  const points = { features: train.x.map((x) => [x]), label: [0, 0, 1, 0, 1, 1] };
  const search = () =>
    ml.crossValidate(points, ml.decisionTreeClassifier(), { folds: 2, grid: { type: ["regression"] } });
  expectRefusal(search, "INVALID_OPTION", 'no option "type"');
});

test("a refit on other classes takes the thresholds by position", () => {
  const model = decisionTree({ x: [1, 1, 1], y: ["a", "a", "b"] }, "y ~ x", { thresholds: 0.1 });
  expect(model.estimator.fit({ x: [1, 1, 1], y: ["u", "u", "v"] }).predictRow({ x: 1 }).prediction).toBe("v");
});

test("one threshold in an evaluation is that of the positive class that it names", () => {
  const data = { x: new Array(20).fill(1), y: [..."aaab".repeat(5)] };
  const model = decisionTree(data, "y ~ x");
  // Every row is "a" with the probability 3/4.
  for (const [thresholds, recall] of [
    [0.7, 1],
    [0.8, 0],
  ]) {
    const options = { positiveClass: "a", thresholds };
    expect(ml.evaluate(model, data, options).recall).toBe(recall);
    expect(ml.crossValidate(data, model, { ...options, metrics: ["recall"] }).column("recall")).toEqual([recall]);
  }
});

test("an evaluation that skip leaves no row for names the column", () =>
  expectRefusal(
    () => ml.evaluate(alone("skip"), { x: [1], g: ["new"], y: ["a"] }),
    "INVALID_DATA",
    'unseen levels, in "g"',
  ));

test("a doubt about a level's spelling is among the warnings of every batch", () => {
  const scored = () => predict(alone("keep"), { x: [1], g: ["p "] });
  for (const { warnings } of [scored(), scored()]) expect(warnings).toContainEqual(warning("LEVEL_RESPELT", '"g"'));
});
