// The expected values are Spark 4.0.1's, unless a test says otherwise.
import { createDataFrame, datasets, summary } from "@tildeml/tildeml";
import { expectRefusal } from "../../../test/refusal";

const arrays = (df) => df.collect().map(Object.values);
const range = (length) => Array.from({ length }, (_, i) => i);
const df = createDataFrame(
  { a: [1, 2, 3, 4], s: ["c", "a", "b", "a"], x: [30, 10, 20, null], b: [true, false, null, true] },
  { schema: { a: "integer" } },
);
const twenty = createDataFrame(
  { id: range(20), k: range(20).map((i) => (i % 5 ? i % 3 : null)), even: range(20).map((i) => i % 2 === 0) },
  { schema: { k: "integer" } },
);

test.each([
  ["except", [3]],
  ["exceptAll", [1, 2, 3, 3]],
  ["intersect", [1, 2, null]],
  ["intersectAll", [1, 1, 2, null]],
])("%s counts repeats, and takes missing values as equal", (verb, expected) => {
  const first = createDataFrame({ n: [1, 1, 2, 1, null, 2, 3, 3] });
  expect(first[verb]({ other: [1n, 2n, null, null, 1n, 9n] }).column("n")).toEqual(expected);
});

test("unpivot widens its values, keeps missing ones, and by default takes all other columns", () => {
  const long = df.offset(2).unpivot(["s", "b"], null, "k", "v");
  expect(long.dtypes.slice(2).join(" ")).toBe("k,string v,double");
  expect(arrays(long.drop("b")).join(" ")).toBe("b,a,3 b,x,20 a,a,4 a,x,");
  expect(df.offset(2).melt(["s", "b"], "k", "v")).toEqual(long);
  expect(arrays(df.limit(1).unpivot([], ["a + 1", "x as q", "X"], "k", "v")).join(" ")).toBe("(a + 1),2 q,30 X,30");
});

test("rollup and cube add subtotals", () => {
  const ids = (grouped) => grouped.agg("grouping_id() as id").groupBy("id").count().orderBy("id");
  expect(arrays(ids(df.rollup("s", "b"))).join(" ")).toBe("0,4 1,3 3,1");
  expect(arrays(ids(df.cube("s", "b"))).join(" ")).toBe("0,4 1,3 2,3 3,1");
});

test("the grouped shortcuts take every number column, and have Spark's names", () => {
  expect(df.groupBy("s").mean()).toEqual(df.groupBy("s").agg("avg(a)", "avg(x)"));
  expect(df.groupBy("a").sum().columns).toEqual(["a", "sum(a)", "sum(x)"]);
  expect(df.groupBy(2).max("X", "a").columns).toEqual(["s", "max(X)", "max(a)"]);
  expect(df.groupBy("s").pivot("b").min("x").columns).toEqual(["s", "null", "false", "true"]);
  expect(df.select("s").groupBy("s").avg().column("s")).toEqual(["c", "a", "b"]);
});

test("sampleBy picks Spark's rows", () => {
  const fractions = { 0: 0.5, 1: 0.9 };
  const asMap = new Map(Object.entries(fractions).map(([key, fraction]) => [Number(key), fraction]));
  expect(twenty.sampleBy("k", fractions, 7).column("id")).toEqual([1, 4, 6, 13, 16, 19]);
  expect(twenty.sampleBy("K", asMap, 7).column("id")).toEqual([1, 4, 6, 13, 16, 19]);
  expect(twenty.sampleBy("even", { true: 0.5 }, -3).column("id")).toEqual([2, 8, 12]);
  expect(twenty.sampleBy("k", new Map([[null, 1]])).column("id")).toEqual([0, 5, 10, 15]);
  const days = createDataFrame({ day: ["2024-01-05", "2024-01-06"] }, { schema: { day: "date" } });
  expect(days.sampleBy("day", { "2024-01-06": 1 })).toEqual(days.offset(1));
});

test("summary gives Spark's text", () => {
  expect(arrays(summary(df)).map(String)).toEqual([
    ...["count,4,4,3", "mean,2.5,,20.0", "stddev,1.2909944487358056,,10.0", "min,1,a,10.0"],
    ...["25%,1,,10.0", "50%,2,,20.0", "75%,3,,30.0", "max,4,c,30.0"],
  ]);
  const chosen = summary(df, "count_distinct", "MEAN", "33.3%", "100%");
  expect(arrays(chosen).join(" ")).toBe("count_distinct,4,3,3 MEAN,2.5,,20.0 33.3%,2,,10.0 100%,4,,30.0");
  expect(df.select("string(a) as text").summary(["25%", "max"]).column("text")).toEqual(["1.0", "4"]);
  expect([df].map(summary)).toEqual([df.summary()]);
});

test("cov counts missing as 0, and is 0 without two rows", () => {
  expect(datasets.airquality().cov("Ozone", "Solar_R")).toBeCloseTo(741.6304179566569, 9);
  expect([df.limit(1).cov("a", "x"), df.limit(0).cov("a", "x")]).toEqual([0, 0]);
});

test("histogram bins as SparkR does", () => {
  const counts = (x, bins) => createDataFrame({ x }).histogram("x", bins).column("counts");
  expect(counts([...range(101), null])).toEqual([11, 10, 10, 10, 10, 10, 10, 10, 10, 10]);
  expect(
    counts(
      range(101).map((i) => i * i),
      7.9,
    ),
  ).toEqual([38, 16, 12, 10, 9, 8, 8]);
  expect(df.histogram("a * 2", 3).collect()[2]).toEqual({ bins: 2, counts: 1, centroids: 7 });
  // SparkR puts the 1 in a bin -1, and the last of these in a bin 49.
  expect(arrays(createDataFrame({ x: [0, 1, 50_000, 100_000] }).histogram("x", 2))).toEqual([
    [-1, 1, -25_000],
    [0, 2, 25_000],
    [1, 1, 75_000],
  ]);
  expect(counts(range(11), 49).slice(44)).toEqual([1, 0, 0, 0, 0, 1]);
});

test("freqItems finds Spark's values", () => {
  expect(twenty.freqItems(["k", "even"], 0.3).first()).toEqual({
    k_freqItems: [1, 2, 0],
    even_freqItems: [true, false],
  });
  expect(arrays(df.freqItems(["s", "x", "b"], 0.4))).toEqual([[["a"], [null], [true]]]);
  expect(arrays(df.freqItems("a", 1))).toEqual([[[]]]);
});

test.each([
  [[1, 2.7], "2,c,30,true 2,a,10,false 3,b,20, 4,a,,true"],
  [[1, 7, []], "1,c,30,true 2,a,10,false 3,b,20, 4,a,,true"],
  [[1.5, 7], "1,c,30,true 2,a,10,false 3,b,20, 4,a,,true"],
  [
    [
      [1, 2],
      [2, 1],
    ],
    "2,c,30,true 1,a,10,false 3,b,20, 4,a,,true",
  ],
  [[[1, 30], 0], "0,c,0,true 2,a,10,false 3,b,20, 4,a,,true"],
  [[{ a: null, b: "z" }], "1,c,30,true 2,,10,false 3,z,20, 4,,,true"],
  [[{ 1: 5, 10: 6 }, "x"], "1,c,30,true 2,a,6,false 3,b,20, 4,a,,true"],
  [[{ 10: null }, ["X"]], "1,c,30,true 2,a,,false 3,b,20, 4,a,,true"],
  [[new Map([[true, false]])], "1,c,30,false 2,a,10,false 3,b,20, 4,a,,false"],
  [[10, null, ["x", "s"]], "1,c,30,true 2,a,,false 3,b,20, 4,a,,true"],
])("replace with %j", (given, expected) => {
  const replaced = df.replace(...given);
  expect([arrays(replaced).join(" "), replaced.schema]).toEqual([expected, df.schema]);
});

test("withColumns reads old columns as they were, and new ones once they are made", () => {
  expect(df.withColumns({ x: "a + 1", z: "x", A: "0", w: "z * 2" }).first()).toEqual({
    A: 0,
    s: "c",
    x: 2,
    b: true,
    z: 30,
    w: 60,
  });
});

test("the verbs that pick number columns pass over intervals", () => {
  const gaps = df.select("a", "if(a > 1, interval 1 day, null) as gap");
  expect([gaps.summary().columns, gaps.groupBy().sum().columns]).toEqual([["summary", "a"], ["sum(a)"]]);
  expect(gaps.fillna(0).replace(1, 5).column("gap")).toEqual([null, 1, 1, 1]);
});

test("sampleBy warns of a value that no row has", () => {
  expect(df.sampleBy("s", { a: 1, B: 1 }).warnings).toEqual([
    { code: "FRACTION_UNUSED", message: 'sampleBy has a fraction for "B", which no row has in column "s".' },
  ]);
  expect(df.sampleBy("s", { a: 1, b: 0 }).warnings).toEqual([]);
  const days = df.select("date '2024-01-30' as day");
  expect(days.sampleBy("day", { "2023-01-30": 1 }).warnings[0].message).toContain("2023-01-30");
});

test("the small verbs and the other names", () => {
  expect(
    df
      .where("a > 1", (row) => row.b)
      .sort("a")
      .selectExpr("a")
      .toDF("n")
      .collect(),
  ).toEqual([{ n: 4 }]);
  expect([df.take(2), df.tail(1), df.tail(9).length]).toEqual([df.head(2), df.offset(3).collect(), 4]);
  expect([df.isEmpty(), df.offset(9).isEmpty(), df.limit(0).first()]).toEqual([false, true, undefined]);
  expect([df.unionAll(df).count(), df.crossJoin({ n: [1, 2, 3] }).count()]).toEqual([8, 12]);
  expect(df.cache().persist("DISK_ONLY").unpersist().repartition(3).coalesce(1)).toBe(df);
});

test.each([
  [() => df.except({ a: [1] }), "INVALID_DATA", "4 columns and the second has 1"],
  [() => df.unpivot("b", ["a", "s"], "k", "v"), "TYPE_MISMATCH", "s is a string and a is an integer"],
  [() => df.unpivot(df.columns, "k", "v"), "INVALID_OPTION", "at least one column"],
  [() => df.unpivot("s", ["a", "x"]), "INVALID_OPTION", "nameColumn"],
  [() => df.unpivot("s", "a", "s", "v"), "DUPLICATE_COLUMN", '"s"'],
  [() => df.cube(range(40).map(() => "a")), "LIMIT_EXCEEDED", "4,096"],
  [() => df.rollup("s").pivot("b"), "INVALID_OPTION", "pivot follows groupBy"],
  [() => df.groupBy("a").max("s"), "TYPE_MISMATCH", '"s" is a string'],
  [() => df.cov("a", "b"), "TYPE_MISMATCH", '"b" is a boolean'],
  [() => df.sampleBy("a", { 1.5: 1 }), "TYPE_MISMATCH", '"1.5" cannot be a value'],
  [() => df.sampleBy("b", { yes: 1 }), "TYPE_MISMATCH", '"yes" cannot be a value'],
  [() => df.sampleBy("s", new Map([[1, 1]])), "TYPE_MISMATCH", "1 cannot be a value"],
  [() => df.sampleBy("a", { 1: 2 }), "INVALID_OPTION", 'fraction of "1"'],
  [() => df.sampleBy("a", { 1: 1, "1.0": 0 }), "INVALID_OPTION", "twice"],
  [() => df.sampleBy("a", [0.5]), "INVALID_OPTION", "an object or a Map"],
  [() => df.summary("median"), "INVALID_OPTION", '"median"'],
  [() => df.summary("101%"), "INVALID_OPTION", '"101%"'],
  [() => df.histogram("s"), "TYPE_MISMATCH", "needs numbers"],
  [() => df.histogram("a", 1), "INVALID_OPTION", "nbins"],
  [() => df.limit(1).histogram("a"), "INVALID_DATA", "runs from 1 to 1"],
  [() => df.limit(0).histogram("a"), "INVALID_DATA", "has no values"],
  [() => df.replace("10", "0", "x"), "TYPE_MISMATCH", 'a string in column "x", which is a double'],
  [() => df.replace(10, null, ["s"]), "TYPE_MISMATCH", 'a number in column "s"'],
  [() => df.join(df, "one.a = two.a"), "UNKNOWN_COLUMN", "write left.a or right.a"],
  [() => df.join(twenty, { a: "id" }), "INVALID_OPTION", 'Write "a = id"'],
  [() => df.withColumn("gap", "interval 1 day").corr("gap", "x"), "TYPE_MISMATCH", '"gap" is an interval'],
  [() => df.withColumn("gap", "interval 1 day").cov("x", "gap"), "TYPE_MISMATCH", '"gap" is an interval'],
  [() => df.withColumn("all", "array(s)").filter("all = 'a'"), "TYPE_MISMATCH", "array_contains(all, item)"],
  [() => df.select("date_format(current_date, '%Y-%m-%d')"), "INVALID_EXPRESSION", 'write "yyyy-MM-dd"'],
  [() => df.select("to_date(s, '%d %b %Y')"), "INVALID_EXPRESSION", 'write "dd MMM yyyy"'],
  [() => df.agg("mean(x, na.rm = TRUE)"), "UNKNOWN_COLUMN", "leave na.rm out"],
  [() => df.replace(1), "INVALID_OPTION", "give null"],
  [() => df.replace(null, 1), "INVALID_OPTION", "fillna"],
  [() => df.replace(1, "one"), "TYPE_MISMATCH", "a number with a string"],
  [() => df.replace([1, 2], [3]), "INVALID_OPTION", "1 for 2"],
  [() => df.replace({ 10: null }), "INVALID_OPTION", "replace(10, null)"],
  [() => df.replace(1, 1e30), "TYPE_MISMATCH", "cannot hold"],
  [() => df.replace(1, 2, "nope"), "UNKNOWN_COLUMN", '"nope"'],
  [() => df.toDF("a"), "INVALID_OPTION", "1 name for 4 columns"],
  [() => df.withColumns({ n: "1", N: "2" }), "DUPLICATE_COLUMN", "twice"],
  [() => df.select("a").withColumns({ a: "sum(a)" }), "INVALID_EXPRESSION", "keeps every row"],
  [() => df.crossJoin(df, "a"), "INVALID_OPTION", "use join"],
  [() => df.persist("TAPE"), "INVALID_OPTION", "level"],
  [() => df.offset(-1), "INVALID_OPTION", "offset"],
])("refusal %#", (run, code, message) => expectRefusal(run, code, message));
