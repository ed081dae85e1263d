import { inspect } from "node:util";
import { datasets, spark, summary } from "@tildeml/tildeml";
import { formatMatrix } from "../../packages/ml/src/r-matrix";
import { sparkRPrint } from "./cases";
import { expectClose } from "./compare";

const df = datasets.titanic();
const withoutUid = (text) => text.replace(/uid=([a-z]+)_[0-9a-f]{12}/, "uid=$1");

function logged(print) {
  const log = jest.spyOn(console, "log").mockImplementation(() => {});
  print();
  const text = log.mock.calls.join("\n");
  log.mockRestore();
  return text;
}

test.each([
  ["summary(spark.randomForest", () => spark.randomForest(df, "Survived ~ Freq + Age", { numTrees: 3, seed: 1 })],
  ["summary(spark.decisionTree", () => spark.decisionTree(df, "Freq ~ Class + Age", { maxDepth: 2 })],
])("%s prints as in SparkR", (command, train) => {
  const result = summary(train());
  expect(withoutUid(String(result))).toBe(withoutUid(sparkRPrint(command)));
  expect(inspect(result)).toBe(String(result));
});

test.each(["Survived", "Class"])("the logit of %s prints as in SparkR", (response) => {
  const result = summary(spark.logit(df, `${response} ~ .`, { regParam: 0.5 }));
  const { rowNames, colNames, values } = result.coefficients;
  const printOf = (numbers) => `$coefficients\n${formatMatrix(rowNames, colNames, numbers)}\n`;
  const theirs = sparkRPrint(`summary(spark.logit(df, ${response}`);
  // SparkR's solver stopped at its tolerance, so its last digits are not the optimum's.
  const theirValues = theirs
    .trim()
    .split("\n")
    .slice(2)
    .map((line) => line.split(/ +/).slice(1).map(Number));
  expectClose(values, theirValues, 1e-6);
  expect(printOf(theirValues)).toBe(theirs);
  expect([String(result), inspect(result)]).toEqual([printOf(values), printOf(values)]);
});

test("a summary has exactly SparkR's keys", () => {
  const keys = ["formula", "numFeatures", "features", "featureImportances", "maxDepth"];
  expect(Object.keys(summary(spark.decisionTree(df, "Survived ~ .")))).toEqual(keys);
  expect(Object.keys(summary(spark.randomForest(df, "Survived ~ .")))).toEqual([...keys, "numTrees", "treeWeights"]);
});

test("show and printSchema print as in SparkR", () => {
  expect(logged(() => df.show(3))).toBe(sparkRPrint("showDF(df, 3)"));
  expect(logged(() => df.printSchema())).toBe(sparkRPrint("printSchema"));
});
