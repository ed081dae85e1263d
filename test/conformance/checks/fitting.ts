import * as ml from "@tildeml/tildeml";
import { checkFitsOnCluster } from "../../../packages/connect/src/ml/refusals";
import { addPredictions } from "../../../packages/connect/src/ml/score";
import { expectClose } from "../../parity/compare";
import { expectRefusal, expectRejection } from "../../refusal";
import { DATA } from "../../saving/kinds";
import { outcomeOf } from "./common";
import type { Subject } from "./subject";

const predictions = (fitted, data: object = DATA) => fitted.transform(data).column("prediction");

function sparse(vector: number[]): object {
  const indices = [...vector.keys()].filter((i) => vector[i] !== 0);
  return { size: vector.length, indices, values: indices.map((i) => vector[i]) };
}

export function describeFitting(subject: Subject): void {
  const { family, fixture, formula, options } = subject;

  test("sync, async and any number of threads give one model, and leave their inputs alone", async () => {
    const data = structuredClone(DATA);
    const given = { ...structuredClone(options), uid: "same" };
    const expected = JSON.stringify(fixture.fit(data, formula, given));
    expect(JSON.stringify(await fixture.fitAsync(data, formula, given))).toBe(expected);
    for (const threads of [1, 3]) expect(JSON.stringify(subject.fit({ uid: "same", threads }))).toBe(expected);
    expect(predictions(await subject.stages().fitAsync(data))).toEqual(predictions(subject.pipeline, data));
    expect(data).toEqual(DATA);
    expect(given).toEqual({ ...options, uid: "same" });
  });

  test("an estimator behind rFormula predicts as the formula's model does", () => {
    const { model, pipeline } = subject;
    const named = predictions(pipeline).map((value) => (subject.classifies ? model.labels[value] : value));
    expectClose(named, predictions(model));
  });

  test("dense and sparse vectors give the same model and predictions", () => {
    const encoded = ml.rFormula(subject.plainFormula).fit(DATA).transform(DATA);
    const dense = Object.fromEntries(encoded.columns.map((name) => [name, encoded.column(name)]));
    const tables = [dense, { ...dense, features: dense.features.map(sparse) }];
    const models = tables.map((table) => subject.estimator().fit(table));
    const expected = predictions(models[0], dense);
    for (const model of models) {
      for (const table of tables) expectClose(predictions(model, table), expected, 1e-6);
      expectClose(model.predictRow({ features: tables[1].features[0] }).prediction, expected[0], 1e-6);
    }
  });

  test("estimator fits the same model again", () => {
    for (const fitted of [subject.model, subject.pipeline])
      expect(predictions(fitted.estimator.fit(DATA))).toEqual(predictions(fitted));
  });

  test("an empty table, an absent column and a missing value are refused", () => {
    const empty = ml.createDataFrame(DATA).limit(0);
    expectRefusal(() => subject.fit({}, empty), "INVALID_DATA", "no rows");
    expectRefusal(() => subject.stages().fit(empty), "INVALID_DATA", "no rows");
    for (const name of [...subject.inputs, subject.response].filter(Boolean)) {
      const { [name]: cells, ...others } = DATA;
      expectRefusal(() => subject.fit({}, others), "UNKNOWN_COLUMN", name);
      expectRefusal(() => subject.fit({}, { ...DATA, [name]: cells.with(2, null) }), "MISSING_VALUE", name);
    }
  });

  test('"skip" fits the complete rows, and says so', () => {
    const [name] = subject.inputs;
    const skipping = subject.fit({ handleInvalid: "skip" }, { ...DATA, [name]: DATA[name].with(0, null) });
    const others = Object.fromEntries(Object.entries(DATA).map(([column, cells]) => [column, cells.slice(1)]));
    expect(skipping.warnings.map(({ code }) => code)).toContain("ROWS_SKIPPED");
    expectClose(predictions(skipping), predictions(subject.fit({}, others)), 1e-6);
  });

  test("one row gives a model or a refusal", () => {
    const row = ml.createDataFrame(DATA).limit(1);
    const outcome = outcomeOf(() => predictions(subject.fit({ handleInvalid: "keep" }, row), row));
    if (!outcome.refused) expect(outcome).toEqual([expect.anything()]);
  });

  test("the left side must be what the family needs", () => {
    const withoutLeft = () => fixture.fit(DATA, formula.replace(/^.*~/, "~"), options);
    if (family.response === "none") expect(predictions(withoutLeft())).toEqual(predictions(subject.model));
    else
      expectRefusal(withoutLeft, "INVALID_FORMULA", family.response === "survival" ? "Surv(time, status)" : "response");
  });

  test("weights and thresholds take effect, or are refused", () => {
    const document = (more: object) => ({ ...subject.fit({ ...more, uid: "same" }).toJSON().content, spec: null });
    const tried = [
      { name: "weightCol", value: "w", applies: family.takesWeights },
      {
        name: "classWeights",
        value: { [DATA[subject.response]?.[0]]: 5 },
        applies: family.takesWeights && subject.classifies,
      },
      { name: "thresholds", value: subject.model.labels.map((_, i) => i + 1), applies: subject.hasProbabilities },
    ];
    for (const { name, value, applies } of tried) {
      if (applies) expect(document({ [name]: value })).not.toEqual(document({}));
      else subject.expectRefusal(() => subject.fit({ [name]: value }), "INVALID_OPTION", name);
    }
  });

  test("a cluster takes it, or refuses it by name before any work", async () => {
    const estimator = subject.estimator({ uid: "mine" });
    if (family.fitOnCluster) checkFitsOnCluster(estimator);
    else expectRefusal(() => checkFitsOnCluster(estimator), "INVALID_MODEL", '"mine" does not run on a cluster');
    if (!family.scoreOnCluster)
      await expectRejection(addPredictions(null, subject.model, null, {}), "INVALID_MODEL", String(subject.model));
  });
}
