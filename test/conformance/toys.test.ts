// Families and stages unlike any that ship. Each is a folder in toys/ and a line in a list, and passes the same suite.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FAMILIES, STAGE_TYPES } from "@tildeml/ml";
import * as ml from "@tildeml/tildeml";
import { expectRefusal } from "../refusal";
import { DATA, usePaths } from "../saving/kinds";
import { loadFixture } from "./fixture";
import { checkHasSample } from "./samples";
import { describeConformance } from "./suite";
import { centerer } from "./toys/centerer";
import { exponential } from "./toys/exponential";
import { nearestMean, nearestMeanClassifier } from "./toys/nearest-mean";

jest.mock("../../packages/ml/src/families/list", () => ({
  ...jest.requireActual("../../packages/ml/src/families/list"),
  ...require("./toys/exponential"),
  ...require("./toys/nearest-mean"),
  ...require("./toys/quantile-clusters"),
}));

jest.mock("../../packages/ml/src/stages/list", () => ({
  ...jest.requireActual("../../packages/ml/src/stages/list"),
  ...require("./toys/centerer"),
  ...require("./toys/multiplier"),
}));

// The build writes this list from the two above.
jest.mock("../../packages/ml/generated/scoring", () => ({
  SCORING: [
    ...jest.requireActual("../../packages/ml/generated/scoring").SCORING,
    ...["exponential", "nearest-mean", "quantile-clusters", "centerer", "multiplier"].flatMap(
      (folder) => require(`./toys/${folder}/scoring`).SCORING,
    ),
  ],
}));

const families = FAMILIES.filter(({ spark }) => spark.classes[0].model.startsWith("toys."));
const stageTypes = STAGE_TYPES.filter(({ sparkClass }) => sparkClass.startsWith("toys."));
const newPath = usePaths();

describeConformance(join(__dirname, "toys/fixtures"), families, stageTypes);

test("the lists hold the toys", () => {
  expect(families.map(({ name }) => name)).toEqual(["exponential", "nearestMean", "quantileClusters"]);
  expect(stageTypes.map(({ format }) => format.kind)).toEqual(["centererModel", "centerer", "multiplier"]);
});

test("without a fixture or a sample, the suite says what to add", () => {
  expect(() => loadFixture(join(__dirname, "fixtures"), "nearestMean")).toThrow(
    `Add ${join("test/conformance/fixtures/nearestMean.ts")}`,
  );
  expect(() => checkHasSample("nearestMean")).toThrow("nearestMean has no stored sample");
});

test("a stage learns from the training rows alone, and again when its pipeline is refitted", () => {
  const stages = ml.pipeline(centerer({ inputCol: "x" }), ml.rFormula("two ~ centred"), nearestMeanClassifier());
  const refitted = stages.fit(DATA).estimator.fit({ x: [10, 30], two: ["no", "yes"] });
  expect(refitted.transform({ x: [21] }).collect()[0]).toMatchObject({ centred: 1, prediction: 1 });
  expect(ml.tune(DATA, stages, { grid: { shrinkage: [1e6, 0] }, metricName: "areaUnderROC" }).results.count()).toBe(2);
});

test("an evaluator takes raw scores, and says why there is no logLoss", () => {
  const model = nearestMean(DATA, "two ~ x");
  const scored = ml.predict(model, DATA);
  expect(ml.binaryClassificationEvaluator({ labelCol: "two" }).evaluate(scored)).toBeCloseTo(
    ml.evaluate(model, DATA).areaUnderROC,
    12,
  );
  const logLoss = ml.multiclassClassificationEvaluator({ labelCol: "two", metricName: "logLoss" });
  expectRefusal(() => logLoss.evaluate(scored), "UNKNOWN_COLUMN", /Not every classifier gives probabilities\.$/);
});

describe("a survival formula", () => {
  test.each([
    ["Surv(x, absent) ~ z", "UNKNOWN_COLUMN", "absent"],
    ["Surv(x, three) ~ z", "INVALID_DATA", 'The status "three" is 5 in row 1'],
    ["Surv(x, two) ~ z", "TYPE_MISMATCH", 'The status "two"'],
    ["Surv(two, index) ~ z", "TYPE_MISMATCH", 'the time "two"'],
  ])("%s is refused", (formula, code, message) => expectRefusal(() => exponential(DATA, formula), code, message));

  test("warns if the status is a feature", () => {
    expect(exponential(DATA, "Surv(x, index) ~ z + index").warnings).toMatchObject([{ code: "RESPONSE_IS_FEATURE" }]);
  });

  test("is put together from a folder that has the status apart, as SparkR saves it", async () => {
    const path = newPath();
    await ml.writeMl(exponential(DATA, "Surv(x, index) ~ z"), path);
    rmSync(join(path, "tildeml.json"));
    const stages = join(path, "pipeline/stages");
    const file = join(stages, readdirSync(stages).sort()[0], "metadata/part-00000");
    const metadata = JSON.parse(readFileSync(file, "utf8"));
    metadata.paramMap.formula = "x ~ z";
    writeFileSync(file, JSON.stringify(metadata));
    expect((await ml.readMl(path)).estimator.fit(DATA).data.spec.formula).toBe("Surv(x, index) ~ z");
  });
});
