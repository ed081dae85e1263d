import { inspect } from "node:util";
import * as ml from "@tildeml/tildeml";
import { cellOutput } from "../../../packages/display/src/drawing/pages/cell";
import { expectClose } from "../../parity/compare";
import { DATA } from "../../saving/kinds";
import { expectReadable } from "./common";
import type { Subject } from "./subject";

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;

/** The chance that a positive row outscores another, with a tie as half. That is the area under the ROC curve. */
function rankedArea(scores: number[], isPositive: boolean[]): number {
  const positives = scores.filter((_, row) => isPositive[row]);
  const others = scores.filter((_, row) => !isPositive[row]);
  return mean(positives.flatMap((positive) => others.map((other) => (Math.sign(positive - other) + 1) / 2)));
}

/** Some metrics, worked out from what `predict` gives. */
function expectedMetrics({ model, response, classifies }: Subject): Record<string, number | undefined> {
  const rows = ml.predict(model, DATA).collect();
  if (!classifies) return { mse: mean(rows.map((row) => (row.prediction - row[response]) ** 2)), accuracy: undefined };
  const ownShares = rows.map((row) => row.probability?.[model.labels.indexOf(row[response])]);
  return {
    accuracy: mean(rows.map((row) => Number(row.prediction === row[response]))),
    logLoss: rows[0].probability && mean(ownShares.map((share) => -Math.log(Math.max(share, 1e-15)))),
    areaUnderROC: rankedArea(
      rows.map((row) => (row.probability ?? row.rawPrediction)[1]),
      rows.map((row) => row[response] === model.labels[1]),
    ),
    mse: undefined,
  };
}

function testRefusals(subject: Subject): void {
  const calls = {
    evaluate: (fitted) => ml.evaluate(fitted, DATA),
    outOfBag: (fitted) => ml.outOfBag(fitted, DATA),
    crossValidate: (fitted) => ml.crossValidate(DATA, fitted),
    tune: (fitted) => ml.tune(DATA, fitted.estimator, { grid: [{}], stratify: false }),
    permutationImportance: (fitted) => ml.permutationImportance(fitted, DATA),
  };
  test.each(Object.keys(calls))("%s refuses it by name", (name) => {
    const message = `${name} cannot measure a ${subject.task} model (${subject.model.capabilities.title})`;
    for (const fitted of [subject.model, subject.pipeline])
      subject.expectRefusal(() => calls[name](fitted), "INVALID_MODEL", message);
  });
}

function expectShown(result): void {
  for (const text of [inspect(result), cellOutput(result) ?? String(result)]) expectReadable(text);
}

function testMetrics(subject: Subject): void {
  const { classifies, hasProbabilities } = subject;

  test("evaluate gives the metrics of its predictions", () => {
    const expected = expectedMetrics(subject);
    for (const fitted of [subject.model, subject.pipeline]) {
      const result = ml.evaluate(fitted, DATA, { positiveClass: subject.model.labels[1] });
      expectClose(
        Object.keys(expected).map((name) => result[name]),
        Object.values(expected),
      );
      expect(["logLoss" in result, "logLoss" in result.baseline]).toEqual([hasProbabilities, hasProbabilities]);
      expectShown(result);
    }
  });

  test("what it cannot measure is refused", () => {
    const { model } = subject;
    const metrics = [classifies ? "rmse" : "accuracy", ...(hasProbabilities ? [] : ["logLoss"])];
    for (const name of metrics)
      subject.expectRefusal(
        () => ml.crossValidate(DATA, model, { metrics: [name] }),
        "INVALID_OPTION",
        `no metric "${name}"`,
      );
    if (!hasProbabilities)
      subject.expectRefusal(() => ml.evaluate(model, DATA, { thresholds: 0.3 }), "INVALID_OPTION", "thresholds");
    if (!classifies)
      subject.expectRefusal(() => ml.evaluate(model, DATA, { positiveClass: 1 }), "INVALID_OPTION", "positiveClass");
    if (model.capabilities.outOfBag) expect(ml.outOfBag(model, DATA).rows).toBeGreaterThan(0);
    else subject.expectRefusal(() => ml.outOfBag(model, DATA), "INVALID_MODEL", "outOfBag needs");
  });

  test("crossValidate gives the mean of its folds' evaluations, and tune refits", () => {
    const heldOut = [];
    const frame = ml.createDataFrame({ ...DATA, id: [...DATA.x.keys()] });
    const fit = (train) => {
      const model = subject.fit({}, train);
      const ids = train.column("id");
      heldOut.push(
        ml.evaluate(
          model,
          frame.collect().filter(({ id }) => !ids.includes(id)),
        ),
      );
      return model;
    };
    const options = { folds: 2, stratify: false };
    const result = ml.crossValidate(frame, fit, options);
    expect(result.metrics.includes("logLoss")).toBe(hasProbabilities);
    for (const name of result.metrics) expectClose(result.column(name), [mean(heldOut.map((one) => one[name]))]);
    for (const fitted of [subject.model, subject.pipeline]) {
      const tuning = ml.tune(DATA, fitted, { ...options, grid: [{}] });
      expectClose(tuning.bestScore, result.column(result.metrics[0])[0]);
      expect(tuning.bestModel.transform(DATA).collect()).toEqual(fitted.transform(DATA).collect());
      expectShown(tuning);
    }
    expectShown(ml.crossValidate(DATA, subject.model, { folds: 2 }));
  });

  test("permutationImportance measures each input", () => {
    const found = ml.permutationImportance(subject.model, DATA, { repeats: 2 });
    expect(found.column("column").sort()).toEqual(subject.inputs.sort());
    expect(found.column("importance").every(Number.isFinite)).toBe(true);
  });
}

export function describeMeasuring(subject: Subject): void {
  if (subject.isMeasurable) testMetrics(subject);
  else testRefusals(subject);
}
