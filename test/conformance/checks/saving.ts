import { absentOutputs, callOptions, namesWhere } from "@tildeml/ml";
import * as ml from "@tildeml/tildeml";
import { modelFromJson as loadInBrowser } from "../../../packages/tildeml/src/score";
import { expectRefusal } from "../../refusal";
import { DATA, outputsOf } from "../../saving/kinds";
import { pick, viaFolder, viaJson } from "./common";
import type { Subject } from "./subject";

const outputs = (saved) => outputsOf(saved, { data: DATA });

/** The spec of a model or an estimator, or of a pipeline's last stage. */
const specOf = (saved) => (saved.stages?.at(-1) ?? saved).stored.spec;

/** `given` names the options that were set. Spark's files must keep those that Spark has. */
async function expectSurvives(subject: Subject, saved, given: readonly string[]): Promise<void> {
  const { withSidecar, sparkOnly } = await viaFolder(saved);
  const expected = outputs(saved);
  for (const copy of [viaJson(saved), withSidecar]) {
    expect(copy.stored).toEqual(saved.stored);
    expect(String(copy)).toBe(String(saved));
    expect(outputs(copy)).toEqual(expected);
  }
  const { formula, options } = specOf(saved);
  const table = callOptions(subject.family, formula !== null);
  const isBeyondSpark = (name: string): boolean =>
    table[name] && (table[name].settings.asInSpark !== undefined || name === "preset");
  if (!sparkOnly && given.some(isBeyondSpark)) return;
  const inSpark = namesWhere(table, (settings) => settings.inSpark).filter((name) => given.includes(name));
  expect(pick(specOf(sparkOnly).options, inSpark)).toEqual(pick(options, inSpark));
  expect(specOf(sparkOnly).formula).toBe(formula);
  expect(outputs(sparkOnly).prediction).toEqual(expected.prediction);
}

export function testOptionsSurvive(subject: Subject): void {
  const given = Object.keys(subject.options);
  test("the model survives JSON and Spark's files", () => expectSurvives(subject, subject.model, given));
  test("so does a fitted pipeline", () => expectSurvives(subject, subject.pipeline, given));
  test("and one yet to be fitted", () => expectSurvives(subject, subject.stages(), given));
}

/** A value for each of the options that all families share, as far as this case takes it. */
function sharedOptions({ family, task, model, classifies }: Subject, hasFormula: boolean): Record<string, unknown> {
  const all = {
    uid: "mine",
    weightCol: "w",
    rawPredictionCol: "raw",
    probabilityCol: "shares",
    varianceCol: "variance",
    predictedLabelCol: "answer",
    thresholds: classifies ? model.labels.map((_, i) => 1 / (i + 2)) : undefined,
    handleInvalid: "skip",
    missingResponse: "skip",
    featuresCol: "inputs",
    labelCol: "target",
  };
  const absent = absentOutputs(family, task);
  return pick(
    all,
    Object.keys(all).filter((name) => name in callOptions(family, hasFormula) && !absent.has(name)),
  );
}

export function describeSaving(subject: Subject): void {
  testOptionsSurvive(subject);

  test("the options that all families share survive too", async () => {
    const ofFormula = sharedOptions(subject, true);
    await expectSurvives(subject, subject.fit(ofFormula), Object.keys(ofFormula));
    const ofEstimator = sharedOptions(subject, false);
    const stages = subject.stages({ featuresCol: "inputs", labelCol: "target" }, ofEstimator);
    for (const saved of [stages, stages.fit(DATA)])
      await expectSurvives(subject, saved, [...Object.keys(ofEstimator), "censorCol"]);
  });

  test("a loaded model can be fitted again", async () => {
    const { sparkOnly } = await viaFolder(subject.model);
    for (const copy of [viaJson(subject.model), sparkOnly])
      expect(outputs(copy.estimator)).toEqual(outputs(subject.model));
    expect(outputs(viaJson(subject.model.estimator))).toEqual(outputs(subject.model));
  });

  test("a document that lacks a field, or a feature, is refused in Node and in a browser", () => {
    const document = JSON.parse(JSON.stringify(subject.model));
    const { content } = document;
    const fewerTerms = { ...content.encoder, terms: content.encoder.terms.slice(1) };
    const damages = [...Object.keys(content).map((name) => ({ [name]: undefined })), { encoder: fewerTerms }];
    for (const load of [ml.modelFromJson, loadInBrowser])
      for (const damage of damages)
        expectRefusal(
          () => load({ ...document, content: { ...content, ...damage } }),
          "INVALID_MODEL",
          "modelFromJson",
        );
  });
}
