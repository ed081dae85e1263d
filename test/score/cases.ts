// Every fitted kind and stored sample, with rows and what Node's calls on a whole table give for them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as ml from "@tildeml/tildeml";
import { expectClose } from "../parity/compare";
import { ROOT } from "../python";
import { KINDS } from "../saving/kinds";

export const SCORE_MODULE = join(ROOT, "dist", "score.mjs");
export const SCORE_SCRIPT = join(ROOT, "dist", "score.cjs");

const SAMPLES = join(ROOT, "test", "saving", "samples");

const fromKinds = KINDS.map(({ name, make, data, newData = data }) => ({
  name,
  text: JSON.stringify(make()),
  newData,
}));

const fromSamples = readdirSync(SAMPLES).flatMap((set) =>
  readdirSync(join(SAMPLES, set))
    .filter((file) => file.endsWith(".json"))
    .map((file) => {
      const { document, newData } = JSON.parse(readFileSync(join(SAMPLES, set, file), "utf8"));
      return { name: `${set}/${file}`, text: JSON.stringify(document), newData };
    }),
);

function tableAnswers(model, rows) {
  if (!model.transform) {
    const predictions = model.predict(ml.createDataFrame(rows));
    return predictions.map((prediction) => ({ prediction, probability: null }));
  }
  const learner = model.stages?.findLast((stage) => stage.predictRow) ?? model;
  const {
    predictionCol = "prediction",
    probabilityCol = "probability",
    predictedLabelCol,
  } = learner.stored.spec.options;
  const scored = model.transform(rows.map((row, position) => ({ ...row, position }))).collect();
  return rows.map((_, position) => {
    const row = scored.find((one) => one.position === position);
    return {
      prediction: row?.[predictedLabelCol ?? predictionCol] ?? null,
      probability: row?.[probabilityCol] ?? null,
    };
  });
}

const all = [...fromKinds, ...fromSamples].map((one) => ({ ...one, model: ml.modelFromJson(one.text) }));
const predicts = ({ model }) => Boolean(model.predictRow ?? model.predict);

/** Estimators, and formulas without a model. */
export const UNFITTED = all.filter((one) => !predicts(one));

export const CASES = all.filter(predicts).map(({ name, text, newData, model }) => {
  const rows = ml.createDataFrame(newData).collect();
  return { name, text, rows, answers: tableAnswers(model, rows) };
});

export const caseNamed = (name) => CASES.find((one) => one.name === name);

/** Engines differ in the last digit of `Math.exp` and the like. */
export function expectAnswers(got, want) {
  const asLists = (answers) => answers.map(({ prediction, probability }) => [prediction, probability]);
  expectClose(asLists(got), asLists(want), 1e-12);
}

/** The cases as JSON, and a function to run on that in another realm. */
export const CASES_JSON = JSON.stringify(CASES.map(({ text, rows }) => ({ text, rows })));
export function scoreCases({ modelFromJson }, json) {
  const answers = JSON.parse(json).flatMap(({ text, rows }) => rows.map(modelFromJson(text).predictRow));
  return JSON.stringify(answers);
}

export const ALL_ANSWERS = CASES.flatMap(({ answers }) => answers);
