import { deflateSync, inflateSync } from "node:zlib";
import * as ml from "@tildeml/tildeml";
import fc from "fast-check";
import { expectRefusal } from "../refusal";
import { DATA, kindNamed, outputsOf } from "./kinds";

const texts = new Map();
function documentOf(name) {
  if (!texts.has(name)) texts.set(name, JSON.stringify(kindNamed(name).make()));
  return JSON.parse(texts.get(name));
}
const expectRefused = (json, message) => expectRefusal(() => ml.modelFromJson(json), "INVALID_MODEL", message);
const pack = (values) => deflateSync(values).toString("base64");

/** Changes one of a forest's packed arrays in place. */
const packed = (name, Type, change) => (content) => {
  const values = new Type(new Uint8Array(inflateSync(Buffer.from(content.forest[name], "base64"))).buffer);
  change(values);
  content.forest[name] = pack(values);
};
const set = (path, value) => (content) => {
  const keys = path.split(".");
  keys.slice(0, -1).reduce((inner, key) => inner[key], content)[keys.at(-1)] = value;
};

function tooDeep({ forest }) {
  const nodes = 63;
  const feature = new Int32Array(nodes).fill(-1, 31);
  const zeros = (length) => pack(new Float64Array(length));
  for (const name of ["threshold", "rawCount", "impurity", "gain", "prediction"]) forest[name] = zeros(nodes);
  Object.assign(forest, { nodes, trees: 1, feature: pack(feature), arity: pack(new Int32Array(nodes)) });
  Object.assign(forest, { categoryStarts: zeros(32), categories: zeros(0), stats: zeros(2 * nodes) });
}

test("what is not a whole document of a known version", () => {
  const document = documentOf("ml-logit");
  expectRefused(JSON.stringify(document).slice(0, -9), "cut short");
  for (const other of ["null", "[]", {}, undefined, { ...document, format: "other" }])
    expectRefused(other, "tildeml-model");
  expectRefused({ ...document, version: 3, content: {} }, "Upgrade tildeml");
  expectRefused({ ...document, version: "1" }, "version is missing or not valid");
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
      ["kind is missing or not valid", set("kind", "svm")],
      ["uid must be", set("uid", "../up")],
      ["maxDepth must be", set("spec.options.maxDepth", 31)],
      ["spec.options", set("spec.options.unheardOf", 1)],
      ["a decisionTree cannot have 3 trees", set("spec", { learner: "decisionTree", formula: "two ~ x", options: {} })],
      ["not of the type", set("spec.options", { type: "regression" })],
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
      ["does not come to one value", set("encoder.variables.0.expr", [])],
      ["expr.1", set("encoder.variables.0.expr", [{ column: "x" }, { call: "constructor" }])],
      ["nests more than", set("encoder.variables.0.expr", [{ column: "x" }, ...Array(3000).fill({ call: "abs" })])],
      ["does not hold its", set("forest.nodes", 1e6)],
      ["stats does not hold its", set("forest.stats", "AAAA")],
      ["there should be 4 trees", set("forest.trees", 4)],
      ["splits on feature 99", packed("feature", Int32Array, (values) => values.set([99]))],
      ["is cut short", packed("feature", Int32Array, (values) => values.fill(0, -1))],
      ["deeper than 30", tooDeep],
      ["has no threshold", packed("threshold", Float64Array, (values) => values.fill(NaN))],
      ["predicts class 2", packed("prediction", Float64Array, (values) => values.fill(2))],
      ["has 2000000000 categories", packed("arity", Int32Array, (values) => values.set([2e9]))],
      ["category 7", packed("categories", Int32Array, (values) => values.fill(7))],
      ["list of categories", packed("categoryStarts", Int32Array, (values) => values.set([0, 999]))],
    ],
    "logit-multinomial": [
      ["a binomial model cannot have 3 classes", set("multinomial", false)],
      ["but the model takes", set("coefficients", { length: 3, packed: pack(new Float64Array(3)) })],
      ["standard errors", set("statistics.standardErrors", { length: 1, packed: pack(new Float64Array(1)) })],
      ["means", set("statistics.featureMeans", { length: 1, packed: pack(new Float64Array(1)) })],
    ],
    transforms: [["unequal length", set("encoder.variables.1.alpha", [])]],
    "pipeline-model": [
      ["but the model takes", (content) => content.stages[0].encoder.terms.pop()],
      ["stages.2.kind", (content) => content.stages.push({ ...content, stages: [] })],
    ],
  }),
)("%s", (name, damages) => {
  test.each(damages)("%s", (message, damage) => {
    const document = documentOf(name);
    damage(document.content);
    expectRefused(document, message);
  });
});

const pathsIn = (value, path) =>
  typeof value === "object" && value !== null
    ? Object.keys(value).flatMap((key) => [[...path, key].join("."), ...pathsIn(value[key], [...path, key])])
    : [];

test.each(["forest-classifier", "transforms", "pipeline-model", "mllib-classifier"])(
  "%s with any one field changed is refused clearly, or works",
  (name) => {
    const paths = pathsIn(documentOf(name).content, []);
    const values = fc.constantFrom(undefined, null, -1, 0, 1, 2, 1.5, 1e12, "", "x", "size", "vector", true, [], {});
    fc.assert(
      fc.property(fc.constantFrom(...paths), values, (path, value) => {
        const document = documentOf(name);
        set(path, value)(document.content);
        try {
          const model = ml.modelFromJson(JSON.stringify(document));
          outputsOf(model, kindNamed(name));
          if (model.predictRow) String([ml.summary(model), model.predictRow(ml.createDataFrame(DATA).head(1)[0])]);
        } catch (error) {
          expect(error).toBeInstanceOf(ml.TildemlError);
        }
      }),
      { numRuns: 150 },
    );
  },
);
