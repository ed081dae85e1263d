// Tables as they come: with columns that fit no type, and in small files that a reader types by themselves.
import { readFileSync } from "node:fs";
import * as ml from "@tildeml/tildeml";
import { fileOf } from "../../packages/io/test/files";
import { expectRefusal, expectRejection } from "../refusal";

const range = (length, make) => Array.from({ length }, (_, i) => make(i));

describe("a column that fits no type", () => {
  const method = () => 1;
  const rows = range(20, (i) => ({
    y: i < 10 ? "no" : "yes",
    x: i,
    address: i === 3 ? null : { floor: i },
    ticket: i % 2 ? i : `PC ${i}`,
    tags: range(i % 3, String),
  }));
  const columns = Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));
  const model = ml.decisionTree(rows, "y ~ x");

  test.each([[rows], [columns]])("stops no call that leaves it out, and comes back as it was", async (data) => {
    expect((await ml.decisionTreeAsync(data, "y ~ . - address - ticket - tags")).toDebugString()).toContain("<= 9.5");
    expect(ml.evaluate(model, data).accuracy).toBe(1);
    expect(ml.crossValidate(data, model, { seed: 1 }).column("accuracy")[0]).toBeGreaterThan(0.8);
    expect(ml.shapValues(model, data).count()).toBe(20);
    expect(ml.report(model, data).toHtml()).toContain("<svg");
    expect(ml.predict(model, data).drop("rawPrediction", "probability").collect()).toEqual(
      rows.map((row) => ({ ...row, prediction: row.y })),
    );
  });

  test("passes through the verbs that do not read it", () => {
    const scored = ml.predict(model, rows);
    expect(scored.filter("x > 0").orderBy("x desc").limit(2).column("ticket")).toEqual([19, "PC 18"]);
    expect(scored.dropna().fillna("none").count()).toBe(19);
    expect(scored.union(scored).column("ticket")).toEqual([...columns.ticket, ...columns.ticket]);
    expect(scored.randomSplit([1], 1)[0].describe().columns).toEqual(["summary", "y", "x", "prediction"]);
    expect(ml.createDataFrame(structuredClone(scored)).column("ticket")).toEqual(columns.ticket);
    expect(ml.createDataFrame(scored, { schema: { ticket: "string" } }).column("ticket")[1]).toBe("1");
    expect(String(scored)).toContain("{ floor: 0 }");
  });

  test("is refused by name where it is read", () => {
    expectRefusal(() => ml.logit(rows, "y ~ ."), "INVALID_DATA", /"address", row 1.*"y ~ \. - address"/);
    expectRefusal(() => ml.predict(model, rows).filter("ticket = '1'"), "INVALID_DATA", '"ticket", row 2');
    expectRefusal(() => ml.predict(model, { x: [1, "b"] }), "INVALID_DATA", '"x", row 2');
  });

  test("is written as JSON or text, unless that would lose it", async () => {
    const path = fileOf("");
    const pair = [{ a: { n: 1 } }, { a: 2 }, { a: "b" }];
    await ml.writeJson(pair, path, { overwrite: true });
    expect(JSON.parse(readFileSync(path, "utf8"))).toEqual(pair);
    await ml.writeCsv(pair, path, { overwrite: true });
    expect(readFileSync(path, "utf8")).toBe('a\n"{""n"":1}"\n2\nb\n');
    await expectRejection(ml.writeCsv([{ method }], path, { overwrite: true }), "INVALID_DATA", "holds a function");
  });
});

describe("a level that a reader respells", () => {
  let heard: string[];
  beforeEach(() => {
    heard = [];
    jest.spyOn(process, "emitWarning").mockImplementation((message, { code }) => {
      if (code === "LEVEL_RESPELT") heard.push(String(message));
    });
  });
  afterEach(() => jest.restoreAllMocks());

  /** A tree that predicts each level's position. */
  const treeOf = (levels, formula = "y ~ v") =>
    ml.decisionTree(
      range(6 * levels.length, (i) => ({ y: i % levels.length, v: levels[i % levels.length] })),
      formula,
      { handleInvalid: "keep" },
    );
  const batchOf = (cells, options) =>
    ml.readCsv(fileOf(`id\tv\n${cells.map((cell, i) => `${i}\t${cell}\n`).join("")}`), options);
  const scores = (model, batch) => ml.predict(model, batch).column("prediction");

  test.each([
    [["True", "False"]],
    [["TRUE", "true", "T", "F"]],
    [["WAHR", "FALSCH"]],
    [["3.10", "3.1", "3.9"]],
    [["1e3", "1000", "+5", "5", "1.0"]],
    [["1,200.5", "1 300"]],
    [["31/01/2024", "2024-01-31"]],
    [["2024-01-31 09:30", "2024-01-31T09:30:00Z"]],
    [["1", "None", "2", "?"]],
  ])("%j are matched as written", async (levels) => {
    const batch = await batchOf(levels);
    expect(batch.schema[1].type).not.toBe("string");
    const model = treeOf([...levels, "other"]);
    expect(scores(model, batch)).toEqual([...levels.keys()]);
    expect(scores(model, batch.filter("id > 0").orderBy("id desc"))).toEqual([...levels.keys()].slice(1).reverse());
    expect(heard).toEqual([]);
  });

  test("so are those of JSON, and the classes of a response", async () => {
    const batch = await ml.readJson(fileOf('[{"x": 0, "v": 3.10}, {"x": 1, "v": 3.1}]'));
    const levels = ["3.10", "3.1", "dev"];
    expect(scores(treeOf(levels), batch)).toEqual([0, 1]);
    const classifier = ml.decisionTree({ v: levels, x: [0, 1, 2] }, "v ~ x");
    expect(ml.evaluate(classifier, batch).accuracy).toBe(1);
  });

  test("so are those of an evaluator's labels", async () => {
    const classifier = ml.decisionTree({ v: ["True", "False", "Unknown"], id: [0, 1, 2] }, "v ~ id");
    const scored = ml.predict(classifier, await batchOf(["True", "True"]));
    const { evaluate } = ml.multiclassClassificationEvaluator({ labelCol: "v", metricName: "accuracy" });
    expect(evaluate(scored)).toBe(0.5);
    const respelt = ml.predict(classifier, await batchOf(["TRUE", "TRUE"]));
    expectRefusal(() => evaluate(respelt), "TYPE_MISMATCH", "a boolean");
  });

  test("hundreds of levels keep their spelling, however often they repeat", async () => {
    const levels = range(900, (i) => (i % 2 ? `${i >> 1}.10` : `${i >> 1}.1`));
    const batch = await batchOf(range(20_000, (i) => levels[i % levels.length]));
    const encoder = ml.rFormula("~ v").fit({ v: [...levels, "other"] });
    const features = (data) =>
      encoder
        .transform(data)
        .column("features")
        .map((vector) => vector.indexOf(1));
    expect(features(batch.limit(levels.length))).toEqual(features({ v: levels }));
  });

  test("the spelling outlasts any number of sorts", async () => {
    let batch = await batchOf(["3.10", "3.9"]);
    for (let i = 0; i < 20_000; i++) batch = batch.orderBy(i % 2 ? "v" : "v desc");
    expect(scores(treeOf(["3.10", "3.9", "3.1", "dev"]), batch)).toEqual([0, 1]);
  });

  test("text is converted where the fit saw booleans or numbers", () => {
    expect(scores(treeOf([true, false]), { v: ["False", "TRUE"] })).toEqual([1, 0]);
    expect(scores(treeOf([4, 6, 8], "y ~ factor(v)"), { v: ["8", "4.0"] })).toEqual([2, 0]);
    expectRefusal(
      () => scores(treeOf([true, false]), { v: ["True", "Unknown"] }),
      "TYPE_MISMATCH",
      'Row 2 has "Unknown"',
    );
  });

  test("a boolean without a file finds its level", () => {
    expect(scores(treeOf(["True", "False", "Unknown"]), { v: [false, true] })).toEqual([1, 0]);
  });

  test.each([
    [["NA", "ZA", "BW"], () => batchOf(["NA", "ZA"]), 'nullValue: ""'],
    [["a ", "b", "c"], () => batchOf(["a ", "b"]), "trim: false"],
    [["3.1", "3.9", "dev"], () => batchOf(["3.10"]), 'taken for the level "3.1"'],
    [["3.1", "3.10", "dev"], () => ({ v: [3.1] }), 'any of the levels "3.1", "3.10"'],
    [["1,200", "many", "few"], () => ({ v: [1200] }), 'schema: { "v": "string" }'],
  ])("%j in doubt gives a warning with the remedy", async (levels, batch, remedy) => {
    scores(treeOf(levels), await batch());
    expect(heard).toEqual([expect.stringMatching(/^Column "v"/)]);
    expect(heard[0]).toContain(remedy);
  });

  test("a fit says when the reader made one level of two", async () => {
    ml.decisionTree(await batchOf(["3.1", "3.10", "3.9"]), "id ~ factor(v)");
    expect(heard).toEqual([expect.stringMatching(/^Column "v" has "3.1" and "3.10"/)]);
  });

  test("the remedies work", async () => {
    expect(scores(treeOf(["NA", "ZA", "BW"]), await batchOf(["NA", "ZA"], { nullValue: "" }))).toEqual([0, 1]);
    expect(scores(treeOf(["a ", "b", "c"]), await batchOf(["a ", "b"], { trim: false }))).toEqual([0, 1]);
  });
});

describe("a small batch", () => {
  const train = ml.createDataFrame({ y: ["a", "b"], weight: [1.5, 2.5] });

  test("takes the training schema, though it lacks the response", async () => {
    const { schema } = train;
    const parquet = fileOf("");
    await ml.writeParquet(ml.createDataFrame({ weight: ["2"] }), parquet, { overwrite: true });
    for (const batch of [
      await ml.readCsv(fileOf("weight\n2\n"), { schema }),
      await ml.readJson(fileOf('[{"weight": "2"}]'), { schema }),
      await ml.readParquet(parquet, { schema }),
      ml.createDataFrame([{ weight: "2" }], { schema }),
    ]) {
      expect(batch).toEqual(ml.createDataFrame({ weight: [2] }));
      expect(batch.warnings).toEqual([]);
    }
  });

  test("a schema that was written by hand is not passed over", async () => {
    const read = (schema) => ml.readCsv(fileOf("id,weight\n1,2\n"), { schema });
    const id = { name: "id", type: "string" };
    await expectRejection(read({ id: "string", y: "string" }), "UNKNOWN_COLUMN", '"y"');
    await expectRejection(read([id, { name: "wieght", type: "double" }]), "UNKNOWN_COLUMN", 'mean "weight"');
    await expectRejection(read(train.select("y").schema), "UNKNOWN_COLUMN", '"y"');
    expect((await read(JSON.parse(JSON.stringify(train.schema)))).warnings[0].code).toBe("SCHEMA_UNUSED");
  });

  test.each([[0], ["none"], [true], [new Date(0)]])("a column without values takes the fill %p", async (fill) => {
    for (const df of [ml.createDataFrame([{ id: 1, v: null }]), await ml.readCsv(fileOf("id,v\n1,\n"))]) {
      expect([df.fillna({ v: fill }).column("v"), df.fillna(fill, "v").column("v")]).toEqual([[fill], [fill]]);
    }
    expect(
      ml
        .createDataFrame([{ v: null }])
        .fillna(fill)
        .column("v"),
    ).toEqual([fill]);
  });

  test("as in Spark, a lone number passes over a file's blank column", async () => {
    const df = await ml.readCsv(fileOf("id,v\n1,\n"));
    expect(df.fillna(0).column("v")).toEqual([null]);
    expect(df.fillna(0).fillna("none").column("v")).toEqual(["none"]);
  });

  test("as in Spark, numbers that are all missing cast their fill", () => {
    const df = ml.createDataFrame({ v: [null, 1] }).filter("v IS NULL");
    expect([df.fillna({ v: "5" }).column("v"), df.fillna({ v: true }).column("v")]).toEqual([[5], [1]]);
    expect(df.withColumn("v", ml.lit(null)).fillna({ v: "none" }).column("v")).toEqual(["none"]);
  });

  test("a stated type decides which fill such a column takes", () => {
    const df = ml.createDataFrame([{ y: null, weight: null }], { schema: train.schema });
    expect(df.fillna(0).fillna("none").collect()).toEqual([{ y: "none", weight: 0 }]);
  });

  test("an empty array gives no predictions", () => {
    const scored = ml.predict(ml.decisionTree(train, "y ~ log(weight)"), []);
    expect([scored.count(), scored.columns.at(-1)]).toEqual([0, "prediction"]);
  });
});

test("readers and writers refuse extra arguments, serve as callbacks, and keep the caller's line", async () => {
  const path = fileOf("x\n1\n");
  await expectRejection(ml.readCsv(path, {}, "utf8"), "INVALID_OPTION", "readCsv takes at most 2");
  await expectRejection(ml.writeCsv([{ x: 1 }], path, {}, true), "INVALID_OPTION", "writeCsv takes at most 3");
  expect((await Promise.all([path].map(ml.readCsv))).map(ml.toArrow)[0].numRows).toBe(1);
  const error = await ml.readCsv(`${path}.absent`).catch((thrown) => thrown);
  expect(error.stack).toContain("real-tables.test.ts");
});

test("the sample tables have R's gaps and means", () => {
  const penguins = ml.datasets.penguins().profile();
  expect(penguins.column("missing")).toEqual([0, 0, 2, 2, 2, 2, 11, 0]);
  expect(penguins.column("commonest").slice(0, 2)).toEqual(["Adelie", "Biscoe"]);
  const [ozone, sun] = ml.datasets.airquality().profile("Ozone", "Solar_R").collect();
  expect(ozone).toMatchObject({ missing: 37, distinct: 67, min: 1, max: 168, mean: expect.closeTo(42.129310345, 8) });
  expect(sun).toMatchObject({ missing: 7, mean: expect.closeTo(185.931506849, 8) });
});
