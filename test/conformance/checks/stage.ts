import { inspect } from "node:util";
import { namesWhere, type StageType } from "@tildeml/ml";
import * as ml from "@tildeml/tildeml";
import { modelFromJson as loadInBrowser } from "../../../packages/tildeml/src/score";
import { expectClose } from "../../parity/compare";
import { expectRefusal } from "../../refusal";
import type { StageCase, StageFixture } from "../fixture";
import {
  addedColumns,
  changedRow,
  expectNonsenseRefused,
  expectReadable,
  expectRowAgrees,
  outcomeOf,
  pick,
  rowsOf,
  untriedOptions,
  viaFolder,
  viaJson,
} from "./common";

function outputs(stage, data): object {
  if (!stage.fit && !stage.transform) return { prediction: stage.predict(data) };
  return addedColumns((stage.fit?.(data) ?? stage).transform(data), data);
}

function expectOutputs(stage, { data, expected }: StageCase): void {
  expectClose(Object.entries(outputs(stage, data)), Object.entries(expected));
}

/** A cell as a table gives it back: a vector as a plain list, and a missing number as `null`. */
function asInTable(cell: unknown): unknown {
  return cell === null ? null : ml.createDataFrame([{ cell }]).collect()[0].cell;
}

function testOptions({ options: table }: StageType, { call, optionSets = [] }: StageFixture): void {
  test("the fixture tries every option", () => expect(untriedOptions(table, optionSets)).toEqual([]));

  test("every option refuses nonsense by its name, and a required one must be given", () => {
    expectNonsenseRefused(table, (options) => call({ ...optionSets[0], ...options }));
    for (const name of namesWhere(table, ({ required }) => required))
      expectRefusal(() => call({ ...optionSets[0], [name]: undefined }), "INVALID_OPTION", name);
  });

  test.each(optionSets)("%j survives JSON and Spark's files", async (options) => {
    const stage = call({ ...options, uid: "mine" });
    const { withSidecar, sparkOnly } = await viaFolder(stage);
    for (const copy of [viaJson(stage), withSidecar]) expect(copy.stored).toEqual(stage.stored);
    expect(stage.stored).toMatchObject({ uid: "mine", options });
    const isBeyondSpark = namesWhere(table, ({ asInSpark }) => asInSpark !== undefined).some((name) => name in options);
    if (!sparkOnly && isBeyondSpark) return;
    const inSpark = namesWhere(table, (settings) => settings.inSpark);
    expect(pick(sparkOnly.stored.options, inSpark)).toEqual(pick(stage.stored.options, inSpark));
  });
}

function testInPipelines(given: StageCase): void {
  const { make, data, expected, oddValues } = given;
  const fitted = () => ml.pipeline(make()).fit(data);
  const tried = () => [...rowsOf(data), ...oddValues].map((changes) => changedRow(data, changes));

  test("one row gets what a table of it gets, be its values valid, missing or unseen", () => {
    const stages = fitted();
    const step = stages.rowStep(new Map());
    const names = Object.keys(expected);
    expect(oddValues.length).toBeGreaterThan(0);
    for (const { row, table } of tried()) {
      const ofTable = outcomeOf(() =>
        stages
          .transform(table)
          .collect()
          .map((out) => names.map((name) => out[name])),
      );
      const ofRow = outcomeOf(() => (step(row) ? [names.map((name) => asInTable(row[name]))] : []));
      expect(ofRow).toEqual(ofTable);
    }
  });

  test("before a model, predictRow and browser scoring agree with transform", () => {
    const training = { ...data, target: rowsOf(data).map((_, row) => row) };
    const formula = ml.rFormula(`target ~ ${Object.keys(expected).join(" + ")}`, {
      handleInvalid: "keep",
      featuresCol: "all",
    });
    const model = ml.pipeline(make(), formula, ml.decisionTreeRegressor({ featuresCol: "all" })).fit(training);
    const scorers = [model, loadInBrowser(JSON.stringify(model))];
    for (const one of tried()) expectRowAgrees(model, scorers, one);
  });

  test("it takes a table without rows, and replaces no column", () => {
    const [name] = Object.keys(expected);
    expect(fitted().transform(ml.createDataFrame(data).limit(0)).columns).toEqual([
      ...Object.keys(data),
      ...Object.keys(expected),
    ]);
    expectRefusal(() => fitted().transform({ ...data, [name]: expected[name] }), "DUPLICATE_COLUMN", name);
  });
}

function testFitting(given: StageCase): void {
  const { make, data } = given;

  test("it fits alike without blocking, and refuses an empty table", async () => {
    expectOutputs(await make().fitAsync(data), given);
    expectRefusal(() => make().fit(ml.createDataFrame(data).limit(0)), "INVALID_DATA", "no rows");
  });

  test("a fitted pipeline, also a loaded one, fits the stage again on other rows", async () => {
    const estimator = make();
    const fitted = ml.pipeline(estimator).fit(data);
    const { sparkOnly } = await viaFolder(fitted);
    for (const copy of [fitted, viaJson(fitted), sparkOnly])
      expect(copy.estimator.stages[0].stored).toEqual(estimator.stored);
  });
}

function testMllib({ make, data, expected }: StageCase): void {
  test("a browser scores it alike", () => {
    const inBrowser = loadInBrowser(JSON.stringify(make()));
    expectClose(
      rowsOf(data).map((row) => inBrowser.predictRow(row).prediction),
      expected.prediction,
    );
  });

  test("no pipeline takes it", () => expectRefusal(() => ml.pipeline(make()), "INVALID_OPTION", "is not a stage"));
}

export function describeStage(type: StageType, fixture: StageFixture): void {
  test("the fixture has cases of this kind", () => {
    expect([...new Set(fixture.cases.map(({ make }) => make().stored.kind))]).toEqual([type.format.kind]);
  });
  if (type.options) testOptions(type, fixture);

  describe.each(fixture.cases)("case %#", (given) => {
    test("gives the known answer, leaves its input alone, and prints", () => {
      const data = structuredClone(given.data);
      expectOutputs(given.make(), { ...given, data });
      expect(data).toEqual(given.data);
      expectReadable(inspect(given.make()));
    });

    test("survives JSON and Spark's files", async () => {
      const stage = given.make();
      const { withSidecar, sparkOnly } = await viaFolder(stage);
      expect(viaJson(stage).stored).toEqual(stage.stored);
      // MLlib's files have no place for the counts of rows at a tree's nodes.
      if (type.role !== "mllib") expect(withSidecar.stored).toEqual(stage.stored);
      for (const copy of [viaJson(stage), withSidecar, sparkOnly]) expectOutputs(copy, given);
    });

    test("a document that lacks a field is refused", () => {
      const document = JSON.parse(JSON.stringify(given.make()));
      for (const name of Object.keys(document.content)) {
        const content = { ...document.content, [name]: undefined };
        expectRefusal(() => ml.modelFromJson({ ...document, content }), "INVALID_MODEL", name);
      }
    });

    if (type.role === "mllib") testMllib(given);
    else testInPipelines(given);
    if (type.role === "estimator") testFitting(given);
  });
}
