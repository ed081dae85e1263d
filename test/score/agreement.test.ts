import { readFileSync } from "node:fs";
import { createContext, runInContext } from "node:vm";
import * as ml from "@tildeml/tildeml";
import { expectRefusal } from "../refusal";
import { DATA } from "../saving/kinds";
import { ALL_ANSWERS, CASES, CASES_JSON, caseNamed, expectAnswers, SCORE_SCRIPT, scoreCases, UNFITTED } from "./cases";

const score = require(SCORE_SCRIPT);

function deepFreeze(value) {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

/** Overwrites everything within an object, so that whoever kept a part of it goes wrong. */
function wipe(object) {
  for (const [key, value] of Object.entries(object)) {
    if (typeof value === "object" && value !== null) wipe(value);
    object[key] = null;
  }
}

describe.each(CASES)("$name", ({ text, rows, answers }) => {
  test("predicts each row as Node does the table", () => {
    expectAnswers(rows.map(score.modelFromJson(text).predictRow), answers);
  });

  test("neither changes nor keeps what it is given or gives", () => {
    const frozenRows = deepFreeze(JSON.parse(JSON.stringify(rows)));
    expectAnswers(frozenRows.map(score.modelFromJson(deepFreeze(JSON.parse(text))).predictRow), answers);

    const document = JSON.parse(text);
    const model = score.modelFromJson(document);
    const labels = [...model.labels];
    wipe(document);
    wipe(rows.map(model.predictRow));
    expectAnswers(rows.map(model.predictRow), answers);
    expect(model.labels).toEqual(labels);
  });
});

test("the cases hold both versions, every stored kind and dropped rows", () => {
  const documents = CASES.map(({ text }) => JSON.parse(text));
  expect(new Set(documents.map(({ version }) => version))).toEqual(new Set([1, 2]));
  expect(documents.map(({ content }) => content.kind)).toEqual(
    expect.arrayContaining(["trees", "logit", "pipelineModel", "mllibForest"]),
  );
  expect(caseNamed("pipeline-model").answers[1]).toEqual({ prediction: null, probability: null });
});

test.each(UNFITTED)("$name is refused, since it predicts nothing", ({ text }) => {
  expectRefusal(() => score.modelFromJson(text), "INVALID_MODEL", "takes a fitted model, or a fitted pipeline");
});

test("a fitted pipeline without a model is refused", () => {
  const text = JSON.stringify(ml.pipeline(ml.rFormula("y ~ x")).fit(DATA));
  expectRefusal(() => score.modelFromJson(text), "INVALID_MODEL", "the pipeline has no model");
});

test("labels are the model's, and a pipeline's name its indexes", () => {
  const labelsOf = (name) => score.modelFromJson(caseNamed(name).text).labels;
  for (const name of ["forest-classifier", "tree-classifier-keep", "boolean-response", "ml-logit"])
    expect(labelsOf(name)).toEqual(ml.modelFromJson(caseNamed(name).text).labels);
  expect(labelsOf("forest-regressor")).toEqual([]);
  expect(labelsOf("mllib-classifier")).toEqual([0, 1]);
  expect(labelsOf("version-1/feature-stages.json")).toEqual(["no", "yes"]);

  const iris = ml.datasets.iris();
  const fitted = ml.pipeline(ml.rFormula("Species ~ ."), ml.decisionTreeClassifier({ maxDepth: 10 })).fit(iris);
  const model = score.modelFromJson(JSON.stringify(fitted));
  const names = iris.collect().map(({ Species, ...row }) => model.labels[model.predictRow(row).prediction]);
  expect(names).toEqual(iris.column("Species"));
});

test("a pipeline's labels come from a stage before its model, and there is one for each class", () => {
  const data = { x: [1, 2, 3, 4], first: ["p", "p", "q", "q"], second: ["u", "v", "u", "v"], three: [0, 1, 2, 2] };
  const labelsOf = (...stages) => score.modelFromJson(JSON.stringify(ml.pipeline(...stages).fit(data))).labels;
  const later = ml.rFormula("second ~ x", { featuresCol: "more" });
  expect(labelsOf(ml.rFormula("first ~ x"), ml.decisionTreeClassifier(), later)).toEqual(["p", "q"]);

  const ofThree = ml.pipeline(ml.rFormula("three ~ x"), ml.decisionTreeClassifier()).fit(data).stages[1];
  expect(labelsOf(ml.rFormula("first ~ x"), ofThree)).toEqual(["p", "q", 2]);
});

test.each(["pipeline-model", "version-2/feature-stages.json"])("%s refuses a row that transform refuses", (name) => {
  const { text, rows } = caseNamed(name);
  const inNode = ml.modelFromJson(text);
  const { x, ...withoutX } = rows[0];
  const faults = [
    ["UNKNOWN_COLUMN", '"x"', withoutX],
    ["DUPLICATE_COLUMN", '"label"', { ...rows[0], label: 1 }],
    ["DUPLICATE_COLUMN", '"features"', { ...rows[0], features: [1] }],
    ["DUPLICATE_COLUMN", '"prediction"', { ...rows[0], prediction: null }],
  ];
  for (const [code, words, row] of faults) {
    expectRefusal(() => inNode.transform([row]), code, words);
    expectRefusal(() => inNode.predictRow(row), code, words);
    expectRefusal(() => score.modelFromJson(text).predictRow(row), code, words);
  }
});

test("a pipeline takes a response that already has the label's name", () => {
  const stages = [ml.rFormula("y ~ x", { labelCol: "y" }), ml.decisionTreeRegressor({ labelCol: "y" })];
  const fitted = ml.pipeline(...stages).fit(DATA);
  const row = { x: 3, y: 1 };
  const [{ prediction }] = fitted.transform([row]).collect();
  expect(score.modelFromJson(JSON.stringify(fitted)).predictRow(row)).toEqual({ prediction, probability: null });
});

test("an error from either entry is a TildemlError of both, and nothing else is", () => {
  class OwnError extends ml.TildemlError {}
  expect(score.TildemlError).not.toBe(ml.TildemlError);
  expect(new score.TildemlError("ABORTED", "")).toBeInstanceOf(ml.TildemlError);
  expect(new OwnError("ABORTED", "")).toBeInstanceOf(score.TildemlError);
  expect(new OwnError("ABORTED", "")).toBeInstanceOf(OwnError);
  expect(new ml.TildemlError("ABORTED", "")).not.toBeInstanceOf(OwnError);
  for (const other of [new Error(), { name: "TildemlError" }, "text", null, undefined])
    expect(other).not.toBeInstanceOf(score.TildemlError);
});

test("it runs with only the language and atob, and no code generation, as in an edge worker", () => {
  const context = createContext({ atob, exports: {} }, { codeGeneration: { strings: false, wasm: false } });
  expect(() => runInContext('eval("1")', context)).toThrow("disallowed");
  runInContext(readFileSync(SCORE_SCRIPT, "utf8"), context);
  const answers = runInContext(`(${scoreCases})`, context)(context.exports, CASES_JSON);
  expectAnswers(JSON.parse(answers), ALL_ANSWERS);
});
