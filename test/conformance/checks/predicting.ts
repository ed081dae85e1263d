import * as ml from "@tildeml/tildeml";
import { modelFromJson as loadInBrowser } from "../../../packages/tildeml/src/score";
import { expectClose } from "../../parity/compare";
import { expectRefusal } from "../../refusal";
import { DATA } from "../../saving/kinds";
import { addedColumns, changedRow, expectRowAgrees, outcomeOf, rowsOf } from "./common";
import type { Subject } from "./subject";

const indexOfMax = (values: number[]): number => values.indexOf(Math.max(...values));

export function describePredicting(subject: Subject): void {
  const { classifies, hasProbabilities, family, task } = subject;
  const added = (options?: object) => addedColumns(ml.predict(subject.model, DATA, options), DATA);

  test("predict adds the columns of its task, which agree with each other", async () => {
    const { model } = subject;
    const { prediction, rawPrediction, probability, ...others } = added();
    expect(others).toEqual({});
    expect([rawPrediction !== undefined, probability !== undefined]).toEqual([classifies, hasProbabilities]);
    if (classifies) expect(prediction).toEqual(rawPrediction.map((scores) => model.labels[indexOfMax(scores)]));
    else expect(prediction.every(task === "clustering" ? Number.isInteger : Number.isFinite)).toBe(true);
    for (const shares of probability ?? [])
      expectClose(
        shares.reduce((sum, share) => sum + share),
        1,
      );
    expect(addedColumns(await ml.predictAsync(model, DATA, { threads: 3 }), DATA)).toEqual(added({ threads: 1 }));
    expect(ml.predict(model, ml.createDataFrame(DATA).limit(0)).count()).toBe(0);
  });

  test("predict needs only the features", () => {
    const features = Object.fromEntries(subject.inputs.map((name) => [name, DATA[name]]));
    for (const fitted of [subject.model, subject.pipeline])
      expect(fitted.transform(features).column("prediction")).toEqual(fitted.transform(DATA).column("prediction"));
  });

  test("predict, predictRow and browser scoring agree", () => {
    for (const fitted of [subject.model, subject.pipeline]) {
      const inBrowser = loadInBrowser(JSON.stringify(fitted));
      const expected = ml
        .predict(fitted, DATA)
        .collect()
        .map((row) => [row.prediction, row.probability ?? null]);
      expect(inBrowser.labels).toEqual(subject.model.labels);
      for (const scorer of [fitted, inBrowser]) {
        const answers = rowsOf(DATA).map((row) => scorer.predictRow(row));
        expectClose(
          answers.map(({ prediction, probability }) => [prediction, probability]),
          expected,
          1e-12,
        );
      }
    }
  });

  const oddRows = () =>
    [...subject.inputs, subject.response].filter(Boolean).flatMap((name) => {
      const values = typeof DATA[name][0] === "string" ? [null, "unseen"] : [null, Infinity];
      return values.map((value) => changedRow(DATA, { [name]: value }));
    });

  test.each(["error", "skip", "keep", "impute"])(
    'under "%s" they agree on missing and unseen values',
    (handleInvalid) => {
      for (const fitted of [subject.fit({ handleInvalid }), subject.stages({ handleInvalid }).fit(DATA)]) {
        const scorers = [fitted, loadInBrowser(JSON.stringify(fitted))];
        for (const odd of oddRows()) expectRowAgrees(fitted, scorers, odd);
      }
    },
  );

  test("missing values and unseen levels are refused, or with keepRows get null", () => {
    const expected = added().prediction.with(1, null);
    for (const name of subject.inputs) {
      const faults = [{ value: null, code: "MISSING_VALUE" }];
      if (typeof DATA[name][0] === "string") faults.push({ value: "unseen", code: "UNSEEN_LEVEL" });
      for (const { value, code } of faults) {
        const data = { ...DATA, [name]: DATA[name].with(1, value) };
        expectRefusal(() => ml.predict(subject.model, data), code, name);
        expect(ml.predict(subject.model, data, { keepRows: true }).column("prediction")).toEqual(expected);
      }
    }
  });

  test("each option of predict takes effect, or is refused", () => {
    const { labels } = subject.model;
    const usual = added();
    const last = labels.length - 1;
    const tried = [
      { options: { predictionCol: "p" }, applies: true, column: "p", cells: () => usual.prediction },
      { options: { rawPredictionCol: "p" }, applies: classifies, column: "p", cells: () => usual.rawPrediction },
      { options: { probabilityCol: "p" }, applies: hasProbabilities, column: "p", cells: () => usual.probability },
      { options: { predictedLabelCol: "p" }, applies: classifies, column: "p", cells: () => usual.prediction },
      {
        options: { probabilityColumns: true },
        applies: hasProbabilities,
        column: `probability_${labels[0]}`,
        cells: () => usual.probability.map(([first]) => first),
      },
      {
        options: { thresholds: labels.map((_, i) => (i === last ? 1e-300 : 1)) },
        applies: hasProbabilities,
        column: "prediction",
        cells: () => usual.probability.map((shares, row) => (shares[last] > 0 ? labels[last] : usual.prediction[row])),
      },
    ];
    for (const { options, applies, column, cells } of tried) {
      if (applies) expect(added(options)[column]).toEqual(cells());
      else subject.expectRefusal(() => added(options), "INVALID_OPTION", Object.keys(options)[0]);
    }
    const variances = outcomeOf(() => added({ varianceCol: "p" }).p.map((variance) => variance >= 0));
    const givesVariance = task === "regression" && family.givesVariance;
    expect(variances).toEqual(givesVariance ? usual.prediction.map(() => true) : { refused: "INVALID_OPTION" });
  });
}
