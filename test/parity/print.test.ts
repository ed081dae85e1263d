import { inspect } from "node:util";
import { datasets, modelFromJson, spark, summary } from "@tildeml/tildeml";
import { formatMatrix } from "../../packages/ml/src/r-matrix";
import { readCases, sparkRPrint } from "./cases";
import { expectClose, fitCase } from "./compare";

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

describe("the summary of a glm", () => {
  const fitted = (name) => fitCase(readCases("glms").find((one) => one.name === name));
  const theirs = (name) => sparkRPrint(`glms/${name}:`, "sparkr-print-glm.txt");
  /** Leaves out Spark's approximate quantiles, and the p-values whose digits it loses, with the room that they take. */
  const comparable = (text) =>
    text
      .replace(/( +Min .*\n).*/, "$1")
      .replace(/\d\.\d{4}e(\+00|-1[3-9]|-[2-9]\d|-\d{3})$/gm, "tiny")
      .replace(/ +(tiny|Pr\(>\|t\|\)|\d\.\d{4}e-\d\d)$/gm, " $1");

  test.each(["gaussian", "poisson-offset", "binomial-probit-mostly-ones", "gamma", "tweedie-default-link"])(
    "%s prints as in SparkR",
    (name) => {
      const result = summary(fitted(name));
      expect(comparable(String(result))).toBe(comparable(theirs(name)));
      expect(inspect(result)).toBe(String(result));
    },
  );

  test("its quantiles are printed alike where Spark's are exact", () => {
    for (const name of ["gamma", "singular-constant"]) {
      const quantiles = (text) => text.split("Coefficients:")[0];
      expect(quantiles(String(summary(fitted(name))))).toBe(quantiles(theirs(name)));
    }
  });

  test("a singular design prints its estimates alone", () => {
    const coefficients = (text) => text.split("\n\n")[1];
    expect(coefficients(String(summary(fitted("singular-constant"))))).toBe(coefficients(theirs("singular-constant")));
  });

  test("a loaded model has no residuals to print", () => {
    const options = { family: "poisson", offsetCol: "logHolders" };
    const model = fitCase({ fn: "glm", data: "model-insurance", formula: "Claims ~ Age", options });
    const loaded = String(summary(modelFromJson(JSON.stringify(model))));
    expect(comparable(loaded)).toBe(comparable(sparkRPrint("reopened/model-glm", "sparkr-print-glm.txt")));
  });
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
