// What orderBy and filter can use besides a frame's columns. The expected rows are Spark 4.0.1's.
import { col, createDataFrame, lit } from "@tildeml/tildeml";
import { expectRefusal } from "../../../test/refusal";

const df = createDataFrame({ a: [1, 2, 3, 4], s: ["c", "a", "b", "a"], x: [30, 10, 20, null] });
const counts = df.groupBy("s").agg("count(*) as n", "avg(x) as x");
const named = (cases) => cases.map(([run, ...rest]) => [String(run).replace(/\s+/g, " "), run, ...rest]);

test.each(
  named([
    [() => df.orderBy(2), "2431"],
    [() => df.orderBy("2 desc"), "1324"],
    [() => df.orderBy(lit(2), "1 desc"), "4231"],
    [() => df.orderBy("2.0 desc", "1 + 1 desc", "'s' desc", "null", "3000000000", "2L desc"), "1234"],
    [() => df.groupBy(2).count(), "cab"],
    [() => df.groupBy(lit(1)).count(), "1"],
    [() => df.select("a").orderBy("X"), "4231"],
    [() => df.drop("x").filter(col("x").gt(10)), "13"],
    [() => df.withColumnRenamed("x", "y").orderBy("x"), "4231"],
    [() => df.withColumn("x", "-x").drop("x").orderBy("x"), "4132"],
    [() => df.drop("x").withColumn("X", "-a").orderBy("x"), "4321"],
    [() => df.select("a", "s").select("a").filter("a > 1").orderBy("s").filter("x > 10"), "3"],
    [() => df.select("a").limit(3).offset(1).orderBy("x desc"), "32"],
    [() => df.select("s").distinct().orderBy("x"), "abc"],
    [() => df.select("a").dropna().fillna(0).replace(1, 2).toDF("q").orderBy("x"), "4232"],
    [
      () =>
        df
          .select("a")
          .withColumn("b", (row) => row.a)
          .filter((row) => row.b > 1)
          .orderBy("x"),
      "423",
    ],
    [() => df.select("explode(array(a, 1))").orderBy("x"), "41213111"],
    [() => df.select("a").withColumn("s", "explode(array(a, 1))").select("s").filter("x > 10"), "1131"],
    [() => counts.orderBy("COUNT(1) desc"), "acb"],
    [() => counts.filter("n > 0").orderBy("mean(X) / count(*)"), "abc"],
    [() => counts.filter("count(*) > 1"), "a"],
    [() => counts.select("n").orderBy("s"), "211"],
    [() => df.groupBy("a % 2 as k").count().orderBy("a % 2"), "01"],
    [() => df.groupBy("s as k").count().orderBy("s"), "abc"],
    [() => df.groupBy("-a as a").count().orderBy("-a desc"), "-4-3-2-1"],
  ]),
)("%s", (_, run, expected) => {
  const result = run();
  expect(result.column(result.columns[0]).join("")).toBe(expected);
});

test.each(
  named([
    [() => df.orderBy(0), "INVALID_OPTION", "from 1 to 3"],
    [() => df.orderBy("a", "-1"), "INVALID_OPTION", "name desc"],
    [() => df.select("a").orderBy("2"), "INVALID_OPTION", "from 1 to 1"],
    [() => df.orderBy(1.5), "INVALID_OPTION", "1.5"],
    [() => df.groupBy("2").count(), "INVALID_OPTION", "the number itself"],
    [() => df.drop("x").withColumn("z", "x"), "UNKNOWN_COLUMN", '"x"'],
    [() => df.select("a").orderBy("x + nothing"), "UNKNOWN_COLUMN", /"nothing"(?!.*"x")/],
    [
      () =>
        df
          .select("a")
          .union({ a: [1] })
          .orderBy("x"),
      "UNKNOWN_COLUMN",
      '"x"',
    ],
    [
      () =>
        df
          .select("a")
          .join({ a: [1] }, "a")
          .orderBy("x"),
      "UNKNOWN_COLUMN",
      '"x"',
    ],
    [() => df.select("a").localCheckpoint().orderBy("x"), "UNKNOWN_COLUMN", '"x"'],
    [() => df.limit(1).select("max(a)").orderBy("x"), "UNKNOWN_COLUMN", '"x"'],
    [() => counts.orderBy("a"), "UNKNOWN_COLUMN", '"a"'],
    [() => counts.orderBy("sum(a)"), "INVALID_EXPRESSION", "Add it to agg"],
  ]),
)("%s is refused", (_, run, code, message) => expectRefusal(run, code, message));

test("removed columns do not show, and do not count in equality", () => {
  const picked = df.select("s").orderBy("x");
  const plain = createDataFrame({ s: ["a", "a", "b", "c"] });
  expect([picked, String(picked), picked.select("*").columns]).toEqual([plain, String(plain), ["s"]]);
  expect(structuredClone(picked)).toEqual(structuredClone(plain));
});

test("a removed column whose name reads as SQL on the shown ones does not take its place", () => {
  const data = {
    a: [1, 2, 3],
    b: [3, 3, 0],
    "a-b": [3, 2, 1],
    true: [false, true, false],
    "a b": [2, 1, 3],
    2020: [2, 3, 1],
  };
  const shown = createDataFrame({ ...data, current_date: [0, 0, 0] }).select("a", "b");
  const results = [
    shown.orderBy("a-b"),
    shown.filter("true"),
    shown.filter("year(current_date) > 2000"),
    shown.orderBy(col("a-b")),
    shown.orderBy("a b"),
    shown.orderBy("2020"),
  ];
  expect(results.map((result) => result.column("a").join(""))).toEqual(["123", "123", "123", "321", "213", "312"]);
});

test("a loop keeps only the latest 16 of its removed columns", () => {
  let looped = df;
  for (let i = 0; i < 40; i++) looped = looped.withColumn(`t${i}`, "-a").drop(`t${i}`);
  expect(looped.orderBy("t24").column("a")).toEqual([4, 3, 2, 1]);
  expectRefusal(() => looped.orderBy("t23"), "UNKNOWN_COLUMN", '"t23"');
});
