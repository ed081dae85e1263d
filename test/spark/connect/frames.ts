import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as ml from "@tildeml/tildeml";
import { readCases } from "../../parity/cases";
import { expectClose, expectFrame, runSteps, table } from "../../parity/compare";
import { expectRefusal, expectRejection } from "../../refusal";
import { AGGREGATED, AWKWARD, TYPED, VALID } from "../expression-cases";
import { salesTests } from "./sales";

const plain = (cell) => (typeof cell === "bigint" ? `${cell}n` : cell instanceof Date ? cell.toISOString() : cell);

/** The same names, types and values. */
export async function expectSameFrame(remote, local, { ordered = true, tolerance = 1e-13 } = {}) {
  const key = (row) => JSON.stringify(row.map((cell) => (typeof cell === "number" ? cell.toPrecision(8) : cell)));
  const byColumn = (df) => {
    const rows = df.collect().map((row) => df.columns.map((name) => plain(row[name])));
    if (!ordered) rows.sort((a, b) => (key(a) < key(b) ? -1 : 1));
    return df.schema.map(({ name, type }, j) => [name, type, ...rows.map((row) => row[j])]);
  };
  expectClose(byColumn(await remote.toLocal()), byColumn(local), tolerance);
}

export function frameTests(context) {
  const upload = (data, options) => context.session.createDataFrame(data, options);
  const path = (name) => join(context.server.folder, name);
  async function expectAsLocal(data, change, options) {
    await expectSameFrame(change(await upload(data)), change(ml.createDataFrame(data)), options);
  }
  const awkward = () => runSteps({ data: AWKWARD, steps: [TYPED] });

  test.each(readCases("frame"))("the recorded case $name", async (c) => {
    expectFrame(await runSteps(c, await upload(table(c.data))).toLocal(), c);
  });

  test.each(VALID.map((exprs) => [exprs[0], exprs]))("%s and others are as locally", (_, exprs) =>
    expectAsLocal(awkward(), (df) => df.select(exprs)),
  );

  test.each(AGGREGATED.map((exprs) => [exprs[0], exprs]))("%s and others are as locally", (_, exprs) =>
    expectAsLocal(awkward(), (df) => df.agg(exprs)),
  );

  const OTHER = { k: [7, 0, null, 3, 7], label: ["seven", "zero", "none", null, "again"], s: [1, 2, 3, 4, 5] };
  test.each(
    [
      (df) => df.drop("m", "big").describe(),
      (df) => df.crosstab("b", "y"),
      (df) => df.fillna(2.5).fillna({ b: true, s: 5, d: "2020-02-02" }),
      (df) => df.withColumn("X", "y").drop("S", "nope").withColumnRenamed("I", "k"),
      (df) => df.groupBy("c").pivot("d").agg("count(*)", "max(big) as top"),
      (df) => df.groupBy("c").pivot("j", [5, 2, 99]).agg("avg(x)"),
      (df) => df.groupBy("i % 2 as odd", "year(d)").agg("sum(y)", "i % 2 + count(*)"),
      (df) => df.select("n as label", "d").unionByName(OTHER, { allowMissingColumns: true }),
      (df) => df.select("s", "i as k").join(OTHER, "k", "full"),
      (df) => df.select("i", "j").join(df.select("i", "j"), "left.i > right.j", "left"),
      (df) => df.select("i").join(OTHER, null, "cross"),
      (df) => df.select("b", "c").dropDuplicates("b"),
      (df) => df.sample({ fraction: 1.5, seed: -7, withReplacement: true }),
      (df) => df.limit(0),
    ].map((change) => [String(change).replace(/\s+/g, " "), change]),
  )("%s", (_, change) => expectAsLocal(awkward(), change, { ordered: false }));

  describe("on sales", () => salesTests(upload, expectAsLocal));

  test("corr, approxQuantile, head, column and show", async () => {
    const [local, remote] = [ml.datasets.mtcars(), await upload(ml.datasets.mtcars())];
    expect(await remote.corr("mpg", "wt")).toBeCloseTo(local.corr("mpg", "wt"), 12);
    expect(await remote.approxQuantile("hp", [0, 0.3, 1], 0)).toEqual(local.approxQuantile("hp", [0, 0.3, 1], 0));
    expect([await remote.head(2), await remote.column("cyl")]).toEqual([local.head(2), local.column("cyl")]);
    expect([await remote.schema, await remote.count()]).toEqual([local.schema, 32]);
    const log = jest.spyOn(console, "log").mockImplementation(() => {});
    await remote.show(3);
    local.show(3);
    const [first, second] = log.mock.calls;
    log.mockRestore();
    expect(first).toEqual(second);
  });

  test("NaN is missing, and whole numbers go past 32 bits", async () => {
    const data = ml.createDataFrame({ x: [-1, Infinity, 4], n: [2e9, 2e9, 1] }, { schema: { n: "integer" } });
    const exprs = ["sqrt(x) > 0", "x - x is null", "coalesce(x * 0, 5)", "int(n) + int(n)", "2000000000 * 2"];
    await expectAsLocal(data, (df) => df.select(exprs));
    await expectAsLocal(data, (df) => df.agg("avg(sqrt(-x))", "count(asin(x))", "corr(n, 1)"));
    const made = context.session.sql(
      "select double('NaN') as x, 1.50 as d, float(0.5) as f, named_struct('a', 1) as s",
    );
    expect(await made.filter("x is null").withColumn("e", "d / 7").collect()).toEqual([
      { x: null, d: 1.5, f: 0.5, "s.a": 1, e: 1.5 / 7 },
    ]);
  });

  test("the server's INT and BIGINT keep their widths", async () => {
    const made = context.session.sql("select 1 as narrow, 1L as wide").withColumn("next", "wide + 1");
    const shifted = made.select("narrow << 33 as a", "wide << 33 as b", "next << 33 as c");
    expect(await shifted.collect()).toEqual([{ a: 2, b: 2 ** 33, c: 2 ** 34 }]);
  });

  test("any name or value stays data", async () => {
    const names = ["a.b", "`", "x` + `y", "a", "A", "*", "", "__proto__", "it's; --", "é 😀"];
    const data = Object.fromEntries(names.map((name, i) => [name, [`${name}'`, `\\${i}`, null]]));
    const all = names.filter((name) => name !== "*").map((name) => ml.col(name));
    await expectAsLocal(data, (df) => df.filter(ml.col("it's; --").eq("it's; --'")).dropDuplicates().select(all));
    await expectAsLocal(data, (df) => df.groupBy(ml.col("a.b")).pivot(ml.col("`")).count(), { ordered: false });
    await expectAsLocal(data, (df) => df.join(df, ["a.b", "`"]).fillna("' or 1=1"), { ordered: false });
    await (await upload({ text: ["' or 1=1 --", "b"] })).createOrReplaceTempView("my `view`.x");
    const found = context.session.sql("select * from `my ``view``.x` where text = :wanted", { wanted: "' or 1=1 --" });
    expect(await found.collect()).toEqual([{ text: "' or 1=1 --" }]);
    expect(await context.session.sql("select ? + ? as n", [1, 2.5]).collect()).toEqual([{ n: 3.5 }]);
  });

  test("an upload keeps its types and its order, in any number of partitions and pieces", async () => {
    const vectors = { dense: [[1, 2], null], sparse: [{ size: 3, indices: [1], values: [5] }, null] };
    await expectAsLocal(vectors, (df) => df);
    await expectAsLocal(ml.createDataFrame(vectors).limit(0), (df) => df);
    const x = Float64Array.from({ length: 270_000 }, (_, i) => i);
    const remote = await upload({ x, y: x, z: x, w: x });
    expect((await remote.column("w")).every((value, i) => value === i)).toBe(true);
    const parts = await upload({ x: [1, 2, 3, 4, 5, 6, 7] }, { numPartitions: 3 });
    expect(await parts.select("spark_partition_id() as p").column("p")).toEqual([0, 0, 1, 1, 2, 2, 2]);
  });

  test("files and tables are written and read on the server", async () => {
    const local = awkward().drop("m", "e");
    const remote = await upload(local);
    const { read } = context.session;
    await remote.write.parquet(path("p"));
    await expectSameFrame(read.parquet(path("p")), local);
    await expectSameFrame(read.parquet(path("p")), await ml.readParquet(path("p")));
    await expectRejection(remote.write.parquet(path("p")), "FILE_EXISTS", "overwrite: true");
    await remote.write.parquet(path("p"), { append: true });
    expect(await read.parquet(path("p")).count()).toBe(16);
    await remote.write.parquet(path("p"), { overwrite: true, partitionBy: "b" });
    expect(readdirSync(path("p"))).toContain("b=true");

    const texts = { n: [1.5, null], s: [' say "a", b ', "x"] };
    for (const format of ["csv", "json"]) {
      await (await upload(texts)).write[format](path(format));
      await expectSameFrame(read[format](path(format)), ml.createDataFrame(texts));
    }
    writeFileSync(path("zip.csv"), "zip,n,day\n007,1,2024-01-31\n010,NA,\n");
    const options = { schema: { zip: "string" } };
    await expectSameFrame(read.csv(path("zip.csv"), options), await ml.readCsv(path("zip.csv"), options));
    writeFileSync(path("ragged.csv"), "a,b\n1,2\n1,2,3\n");
    await expectRejection(read.csv(path("ragged.csv")).collect(), "INVALID_FILE", "1,2,3");
    await expectRejection(read.json(path("nope")).count(), "FILE_ACCESS", "nope");

    await remote.write.table("kept", { overwrite: true });
    expect(await context.session.table("kept").count()).toBe(8);
    await context.session.sql("drop table kept").collect();
    expect(existsSync(path("spark-warehouse/kept"))).toBe(false);
  });

  test("collect stops at its limit, which can be raised", async () => {
    const many = context.session.sql("select id from range(1000001)");
    await expectRejection(many.collect(), "LIMIT_EXCEEDED", /more than 1,000,000 rows.*maxRows/);
    expect((await many.toLocal({ maxRows: 1_000_001 })).count()).toBe(1_000_001);
    await expectRejection(many.limit(3).collect({ maxRows: 2 }), "LIMIT_EXCEEDED", "more than 2 rows");
  });

  test("faults have the local codes, and Spark's cause comes first", async () => {
    const df = await upload({ x: [1, 0], s: ["1", "a"] });
    await expectRejection(df.select("xx").count(), "UNKNOWN_COLUMN", 'Did you mean "x"?');
    await expectRejection(df.select("x", "x").count(), "DUPLICATE_COLUMN", '"x"');
    await expectRejection(df.select("1 / x").collect(), "INVALID_DATA", /^\[DIVIDE_BY_ZERO/);
    await expectRejection(df.select("int(s)").collect(), "INVALID_DATA", /^\[CAST_INVALID_INPUT.*'a'/);
    await expectRejection(df.filter("x").count(), "TYPE_MISMATCH", "boolean");
    await expectRejection(df.select("nope(x)").count(), "INVALID_EXPRESSION", "nope");
    await expectRejection(context.session.table("nope").count(), "SPARK_ERROR", /^\[TABLE_OR_VIEW_NOT_FOUND/);
    expectRefusal(() => ml.createDataFrame({ x: [1] }).join(df, "x"), "INVALID_DATA", "toLocal");
  });

  test("a chain of 120 verbs", () =>
    expectAsLocal({ x: [1, 2] }, (df) =>
      Array.from({ length: 60 }).reduce((last) => last.withColumn("x", "x + 1").filter("x > 0"), df),
    ));
}
