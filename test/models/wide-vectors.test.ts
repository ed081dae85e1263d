import * as ml from "@tildeml/tildeml";
import { expectRefusal } from "../refusal";

const points = [0, 1].map((label) => ({ label, features: { size: 2_000_000_000, indices: [label], values: [1] } }));

test.each([
  ["an estimator", () => ml.randomForestClassifier().fit(points)],
  ["MLlib", () => ml.RandomForest.trainClassifier(points, { numClasses: 2, numTrees: 1 })],
  ["an evaluator", () => ml.binaryClassificationEvaluator({ rawPredictionCol: "features" }).evaluate(points)],
])("%s refuses vectors of two billion features", (_, call) => expectRefusal(call, "LIMIT_EXCEEDED", /2,000,000,000/));
