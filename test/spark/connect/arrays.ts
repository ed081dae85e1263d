import { join } from "node:path";
import * as ml from "@tildeml/tildeml";
import { times } from "../../random";

const DAY = new Date("2024-01-31");
const AT = new Date("2024-01-31T09:30:00.25Z");
// biome-ignore format: a table
const ARRAYS = {
  texts: ["array<string>", [['a"é', null], [], null]],
  whole: ["array<integer>", [[1, 2], [3, 4], null]],
  wide: ["array<integer>", [[2 ** 40], [], null]],
  longs: ["array<long>", [[2n ** 60n, null], [], [1n]]],
  doubles: ["array<double>", [[0.5, 1], [2, 3], [4, 5]]],
  flags: ["array<boolean>", [[true, null], null, [false]]],
  days: ["array<date>", [[DAY], [null], []]],
  times: ["array<timestamp>", [[AT, null], [], null]],
  nested: ["array<array<string>>", [[["a"], null, []], [], [[null]]]],
  empty: ["array<string>", [[], [], null]],
};
const each = (place) => Object.fromEntries(Object.entries(ARRAYS).map(([name, parts]) => [name, parts[place]]));
const contentOf = (df) => [df.schema, df.collect()];

export function arrayTests(context) {
  const df = ml.createDataFrame(each(1), { schema: each(0) });
  const path = (name) => join(context.server.folder, `arrays-${name}`);
  const upload = (data) => context.session.createDataFrame(data);
  const expectSame = async (remote, local) => expect(contentOf(await remote.toLocal())).toEqual(contentOf(local));

  test("arrays go to the server and come home", async () => {
    const remote = await upload(df);
    expect(await remote.schema).toEqual(df.schema);
    await expectSame(remote, df);
    const change = (frame) => frame.filter("size(texts) > 0").select("nested", "whole", "size(days) as n");
    await expectSame(change(remote), change(df));
  });

  test("Spark reads our Parquet, JSON and CSV as arrays", async () => {
    const { read } = context.session;
    await ml.writeParquet(df, path("ours.parquet"));
    await ml.writeJson(df, path("ours.jsonl"));
    await ml.writeCsv(df, path("ours.csv"));
    await expectSame(read.parquet(path("ours.parquet")), df);
    await expectSame(read.json(path("ours.jsonl"), { schema: df.schema }).select(df.columns), df);
    await expectSame(read.csv(path("ours.csv"), { schema: df.schema }), df);
    const asText = await read.parquet(path("ours.parquet"), { schema: { texts: "string" } }).toLocal();
    expect(asText.column("texts")).toEqual(['["a\\"é",null]', "[]", null]);
  });

  test("we read Spark's Parquet, in the old layout too, and its JSON", async () => {
    const remote = await upload(df);
    const legacy = (isOn) => context.session.sql(`set spark.sql.parquet.writeLegacyFormat = ${isOn}`).collect();
    await remote.write.parquet(path("new"));
    await remote.write.json(path("json"));
    await legacy(true);
    await remote.write.parquet(path("old"));
    // Only lists that cannot hold a null have two levels.
    await context.session.sql("select array('a', 'b') t, array(array(1), array()) n").write.parquet(path("two"));
    await legacy(false);
    for (const name of ["new", "old"]) expect(contentOf(await ml.readParquet(path(name)))).toEqual(contentOf(df));
    expect(contentOf(await ml.readJson(path("json"), { schema: df.schema }))).toEqual(contentOf(df));
    expect((await ml.readParquet(path("two"))).collect()).toEqual([{ t: ["a", "b"], n: [[1], []] }]);
  });

  test("lists come home as readParquet gives them", async () => {
    const lists = `array(id, 1) even, sequence(0L, id) uneven, array(id, null) gapped, array(string(id)) texts,
      array(array(id)) nested, array(named_struct('a', id)) objects`;
    await context.session.sql(`select ${lists} from range(0, 3, 1, 1)`).write.parquet(path("lists"));
    await expectSame(context.session.read.parquet(path("lists")), await ml.readParquet(path("lists")));
  });

  test("lists come home with their JSON text, and those of decimals as arrays", async () => {
    const [row] = await context.session
      .sql("select array('a') texts, sequence(1, id) ids, array(1.50) decimals from range(1, 3)")
      .collect();
    expect(row).toEqual({ texts: ["a"], ids: [1], decimals: [1.5] });
    expect(Object.values(row).map(String)).toEqual(['["a"]', "[1]", "[1.50]"]);
  });

  test("a model on the server takes arrays of numbers for vectors, and passes others on", async () => {
    const columns = { y: times(12, (i) => i % 2), v: times(12, (i) => [i % 3, i]), tags: times(12, (i) => [`t${i}`]) };
    const local = ml.createDataFrame(columns, { schema: { v: "array<integer>" } });
    const remote = await upload(local);
    const options = { regParam: 0.1 };
    const expected = ml.predict(ml.logit(local, "y ~ v", options), local).drop("rawPrediction", "probability");
    const scored = await ml.predictAsync(await ml.logitAsync(remote, "y ~ v", options), remote);
    await expectSame(scored.drop("rawPrediction", "probability"), expected);
    const estimator = ml.logisticRegression({ featuresCol: "v", labelCol: "y", ...options });
    const predictions = (model) => model.transform(local).column("prediction");
    expect(predictions(await estimator.fitAsync(remote))).toEqual(predictions(estimator.fit(local)));
  });
}
