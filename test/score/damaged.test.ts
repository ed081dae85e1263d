import { deflateSync, inflateSync } from "node:zlib";
import * as ml from "@tildeml/tildeml";
import fc from "fast-check";
import { inflate } from "../../packages/ml/src/score/inflate";
import { expectRefusal } from "../refusal";
import { caseNamed, SCORE_SCRIPT } from "./cases";

const { modelFromJson, TildemlError } = require(SCORE_SCRIPT);

const FEATURE_STAGES = "version-2/feature-stages.json";
const documentOf = (name) => JSON.parse(caseNamed(name).text);
const expectRefused = (json, message) => expectRefusal(() => modelFromJson(json), "INVALID_MODEL", message);
const pack = (values, options?) => deflateSync(values, options).toString("base64");

const set = (path, value) => (content) => {
  const keys = path.split(".");
  keys.slice(0, -1).reduce((inner, key) => inner[key], content)[keys.at(-1)] = value;
};
const packed = (name, Type, change) => (content) => {
  const values = new Type(new Uint8Array(inflateSync(Buffer.from(content.forest[name], "base64"))).buffer);
  change(values);
  content.forest[name] = pack(values);
};
const hugeVector = (name) => ({ kind: "vector", name, expr: [{ column: "v" }], size: 2 ** 24 });

function manyHugeStages({ stages }) {
  const [formula] = stages;
  formula.encoder.inputs.push({ name: "v", type: "vector" });
  formula.encoder.variables.push(hugeVector("v"));
  stages.unshift(...Array(100).fill(formula));
}

test("what is not a whole document of a known version", () => {
  const document = documentOf("ml-logit");
  expectRefused(JSON.stringify(document).slice(0, -9), "cut short");
  expectRefused("<!doctype html>", "is not JSON");
  for (const other of ["null", "[]", {}, undefined, Promise.resolve(), { ...document, format: "other" }])
    expectRefused(other, "tildeml-model");
  expectRefused({ ...document, version: 3, content: {} }, "Upgrade tildeml");
  expectRefused({ ...document, version: "1" }, "version is missing or not valid");
  expectRefused({ ...document, content: null }, "content is missing or not valid");
});

describe.each(
  Object.entries({
    "forest-accurate": [
      ["cannot have the side 1", packed("missingLeft", Uint8Array, (sides) => sides.fill(1))],
      ["missingLeft does not hold", set("forest.missingLeft", "")],
      ["a rank for each level", set("encoder.terms.3.ranks", [0])],
      ["indexes levels that it does not have", set("encoder.terms.0.indexed", true)],
    ],
    "forest-classifier": [
      ['not the kind "svm"', set("kind", "svm")],
      ["a decisionTree cannot have 3 trees", set("spec.learner", "decisionTree")],
      ["a logit cannot have 3 trees", set("spec.learner", "logit")],
      ["a constructor cannot have 3 trees", set("spec.learner", "constructor")],
      ["not of the type", set("spec.options", { type: "regression" })],
      ["spec.options.predictionCol", set("spec.options.predictionCol", 1)],
      ["thresholds are not", set("thresholds", [1])],
      ["no response", set("encoder.response", null)],
      ["2 classes, but 1 label", set("encoder.response.levels", ["no"])],
      ["one twice", set("encoder.response.levels", ["no", "no"])],
      ['"no"', set("encoder.response.type", "date")],
      ["term 0 has a variable that is out of range", set("encoder.terms.0.variables", [99])],
      ["drops a level", set("encoder.terms.0.dropLast", true)],
      ["the formula gives 0 features", set("encoder.terms", [])],
      ["which is no input", set("encoder.inputs", [])],
      ["is a number, but reads a string", set("encoder.variables.0.expr", [{ column: "size" }])],
      ["lacks an argument", set("encoder.variables.0.expr", [{ call: "ln" }])],
      ["expr.1", set("encoder.variables.0.expr", [{ column: "x" }, { call: "constructor" }])],
      ["nests more than", set("encoder.variables.0.expr", [{ column: "x" }, ...Array(3000).fill({ call: "abs" })])],
      ["more than 16,777,216 features", ({ encoder }) => encoder.variables.push(hugeVector("a"), hugeVector("b"))],
      ["does not hold its 33554433 numbers", set("forest.nodes", 2 ** 25)],
      ["forest.nodes is missing or not valid", set("forest.nodes", 2 ** 40)],
      ["stats does not hold its", set("forest.classes", 2 ** 20)],
      ["stats does not hold its", set("forest.stats", "AAAA")],
      ["gain does not hold its", set("forest.gain", "not base64!")],
      ["gain does not hold its", set("forest.gain", pack(new Uint8Array(2 ** 26)))],
      ["there should be 4 trees", set("forest.trees", 4)],
      ["splits on feature 99", packed("feature", Int32Array, (values) => values.set([99]))],
      ["is cut short", packed("feature", Int32Array, (values) => values.fill(0, -1))],
      ["has no threshold", packed("threshold", Float64Array, (values) => values.fill(NaN))],
      ["predicts class 2", packed("prediction", Float64Array, (values) => values.fill(2))],
      ["has 2000000000 categories", packed("arity", Int32Array, (values) => values.set([2e9]))],
      ["category 7", packed("categories", Int32Array, (values) => values.fill(7))],
      ["list of categories", packed("categoryStarts", Int32Array, (values) => values.set([0, 999]))],
    ],
    "logit-multinomial": [
      ["a randomForest cannot have coefficients", set("spec.learner", "randomForest")],
      ["a binomial model cannot have 3 classes", set("multinomial", false)],
      ["but the model takes", set("coefficients", { length: 3, packed: pack(new Float64Array(3)) })],
      ["does not hold its 268435456 numbers", set("coefficients.length", 2 ** 28)],
      ["standard errors", set("statistics.standardErrors", { length: 1, packed: pack(new Float64Array(1)) })],
    ],
    transforms: [["unequal length", set("encoder.variables.1.alpha", [])]],
    "pipeline-model": [
      ["but the model takes", (content) => content.stages[0].encoder.terms.pop()],
      ["stages.2.kind", (content) => content.stages.push({ ...content, stages: [] })],
      ["a logit cannot have 3 trees", set("stages.1.spec.learner", "logit")],
      ["features in all", manyHugeStages],
    ],
    "mllib-classifier": [["cannot have a formula", set("model.spec.formula", "y ~ x")]],
    [FEATURE_STAGES]: [["a label twice", set("stages.0.columns.0.labels", ["no", "no"])]],
  }),
)("%s", (name, damages) => {
  test.each(damages)("%s", (message, damage) => {
    const document = documentOf(name);
    damage(document.content);
    expectRefused(document, message);
  });
});

test("stages that would assemble a huge vector are refused at the first row", () => {
  const document = documentOf(FEATURE_STAGES);
  set("stages.2.columns.0.categories", 2 ** 24)(document.content);
  set("stages.3.inputs", Array(1000).fill("dummies"))(document.content);
  const [row] = caseNamed(FEATURE_STAGES).rows;
  expectRefusal(() => modelFromJson(document).predictRow(row), "LIMIT_EXCEEDED", "16,777,216 features");
});

test("many stages that each assemble a large vector are refused at the first row", () => {
  const document = documentOf(FEATURE_STAGES);
  const { stages } = document.content;
  stages[2].columns[0].categories = 2 ** 24 - 9;
  stages.splice(3, 0, ...Array.from({ length: 6 }, (_, i) => ({ ...stages[3], output: `copy ${i}` })));
  const [row] = caseNamed(FEATURE_STAGES).rows;
  expectRefusal(() => modelFromJson(document).predictRow(row), "LIMIT_EXCEEDED", "67,108,864 features in all");
});

test("Node opens a pipeline of many huge stages, as it always has, but sets no memory aside for their rows", () => {
  const document = documentOf("pipeline-model");
  manyHugeStages(document.content);
  const loaded = ml.modelFromJson(document);
  expectRefusal(() => loaded.predictRow({}), "INVALID_MODEL", "features in all");
});

test("a file that was read as bytes is refused with the remedy", () => {
  const bytes = new TextEncoder().encode(caseNamed("ml-logit").text);
  for (const load of [modelFromJson, ml.modelFromJson]) {
    expectRefusal(() => load(bytes), "INVALID_MODEL", "as UTF-8 text");
    expectRefusal(() => load(new ArrayBuffer(8)), "INVALID_MODEL", "as UTF-8 text");
  }
});

describe("a packed array", () => {
  const { rows, answers } = caseNamed("logit-multinomial");
  const bytes = Buffer.from(documentOf("logit-multinomial").content.coefficients.packed, "base64");
  function withCoefficients(changed) {
    const document = documentOf("logit-multinomial");
    document.content.coefficients.packed = changed.toString("base64");
    return document;
  }

  test("cut short anywhere is refused", () => {
    for (let length = 0; length < bytes.length; length++)
      expectRefused(withCoefficients(bytes.subarray(0, length)), "does not hold its");
  });

  test("with any one bit flipped is refused, unless that bit is only padding", () => {
    for (let bit = 0; bit < 8 * bytes.length; bit++) {
      const flipped = Buffer.from(bytes);
      flipped[bit >> 3] ^= 1 << (bit & 7);
      const model = orRefusal(() => modelFromJson(withCoefficients(flipped)));
      if (model) expect(model.predictRow(rows[0]).probability[0]).toBeCloseTo(answers[0].probability[0], 12);
    }
  });

  test("of any length and compression inflates to what zlib was given", () => {
    const length = fc.oneof(fc.nat(300_000), fc.integer({ min: 65_510, max: 65_540 }));
    const spread = fc.constantFrom(1, 3, 40, 256);
    fc.assert(
      fc.property(length, spread, fc.constantFrom(0, 1, 9), (size, values, level) => {
        const original = Buffer.alloc(size);
        for (let at = 0, state = size; at < size; at++) {
          state = (state * 48271) % 2147483647;
          original[at] = 255 - (state % values);
        }
        const text = pack(original, { level });
        expect(original.equals(inflate(text, size))).toBe(true);
        expect(() => inflate(text, size + 1)).toThrow();
        expect(() => inflate(text, size - 1)).toThrow();
      }),
      { numRuns: 20 },
    );
  });
});

/** What `call` gives, or nothing if it throws, which must then be a TildemlError. */
function orRefusal(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof TildemlError) return undefined;
    throw error;
  }
}

const pathsIn = (value, path) =>
  typeof value === "object" && value !== null
    ? Object.keys(value).flatMap((key) => [[...path, key].join("."), ...pathsIn(value[key], [...path, key])])
    : [];

const ODD_VALUES = [undefined, null, -1, 0, 1, 2, 1.5, 1e12, true, [], {}];
const ODD_TEXTS = ["", "x", "size", "vector", "date", "long", "keep", "impute", "__proto__"];

test.each([
  "forest-classifier",
  "forest-accurate",
  "transforms",
  "imputed-transforms",
  "pipeline-model",
  "mllib-classifier",
  FEATURE_STAGES,
])("%s with any one field changed is refused clearly, or works", (name) => {
  const paths = pathsIn(documentOf(name).content, []);
  const rows = caseNamed(name).rows.slice(0, 5);
  fc.assert(
    fc.property(fc.constantFrom(...paths), fc.constantFrom(...ODD_VALUES, ...ODD_TEXTS), (path, value) => {
      const document = documentOf(name);
      set(path, value)(document.content);
      const model = orRefusal(() => modelFromJson(document));
      for (const row of model ? rows : []) {
        const answer = orRefusal(() => model.predictRow(row));
        if (answer?.probability) expect(answer.probability).toHaveLength(model.labels.length);
      }
    }),
    { numRuns: 150 },
  );
});
