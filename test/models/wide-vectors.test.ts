import v8 from "node:v8";
import * as ml from "@tildeml/tildeml";
import { expectRefusal } from "../refusal";

const points = [0, 1].map((label) => ({ label, features: { size: 2_000_000_000, indices: [label], values: [1] } }));

test.each([
  ["an estimator", () => ml.randomForestClassifier().fit(points)],
  ["MLlib", () => ml.RandomForest.trainClassifier(points, { numClasses: 2, numTrees: 1 })],
  ["an evaluator", () => ml.binaryClassificationEvaluator({ rawPredictionCol: "features" }).evaluate(points)],
])("%s refuses vectors of two billion features", (_, call) => expectRefusal(call, "LIMIT_EXCEEDED", /2,000,000,000/));

test("a small heap refuses a tree of a million features, but not a logistic regression", () => {
  const spy = jest.spyOn(v8, "getHeapStatistics");
  spy.mockReturnValue({ ...v8.getHeapStatistics(), heap_size_limit: 304 * 2 ** 20 });
  const hashed = points.map((point) => ({ ...point, features: { ...point.features, size: 2 ** 20 } }));
  try {
    expectRefusal(() => ml.decisionTreeClassifier().fit(hashed), "LIMIT_EXCEEDED", /heap is too small/);
    const model = ml.logisticRegression({ maxIter: 2 }).fit(hashed);
    expect(model.transform(hashed).column("prediction")).toEqual([0, 1]);
  } finally {
    spy.mockRestore();
  }
});
