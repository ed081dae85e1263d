import { col, createDataFrame, expr, windowOrderBy, windowPartitionBy } from "@tildeml/frame";
import { times } from "../../../test/random";
import { expectRefusal } from "../../../test/refusal";
import { sevenRows } from "./seven-rows";

const valuesOf = (df, window) => df.withColumn("w", window).column("w");

describe("Spark 4.0.1's answers", () => {
  test.each([
    ["rank() over (partition by g order by k)", [2, 1, 2, 1, 2, 4, 5]],
    ["dense_rank() over (order by g desc, k desc)", [5, 2, 5, 6, 1, 4, 3]],
    ["percent_rank() over (partition by g order by k nulls last)", [0, 0, 0, 1, 1, 0.5, 0.75]],
    ["cume_dist() over (partition by g order by k)", [0.6, 0.5, 0.6, 0.2, 1, 0.8, 1]],
    ["ntile(3) over (order by id)", [1, 1, 1, 2, 2, 3, 3]],
    ["ntile(9) over (partition by g order by id desc)", [5, 2, 4, 3, 1, 2, 1]],
    ["lag(x) over (partition by g order by id)", [null, null, 1.5, 4, null, -2, null]],
    ["lag(k, 2, 1.7) over (order by id)", [1, 1, 2, 1, 2, null, 5]],
    ["lead(g, 1, id) over (order by id)", ["b", "a", "a", "b", "a", "a", "7"]],
    ["lag(x, -1, 0) ignore nulls over (order by id)", [4, 4, -2, 4, 9.25, 9.25, 0]],
    ["lead(x, 0) ignore nulls over (order by id)", [1.5, null, 4, -2, 4, null, 9.25]],
    ["nth_value(x, 2) ignore nulls over (order by id)", [null, null, 4, 4, 4, 4, 4]],
    [
      "nth_value(g, 2) over (order by id rows between 1 preceding and 1 following)",
      ["b", "b", "a", "a", "b", "a", "a"],
    ],
    ["last(x, true) over (order by id)", [1.5, 1.5, 4, -2, 4, 4, 9.25]],
    [
      "first_value(x) ignore nulls over (order by id rows between current row and unbounded following)",
      [1.5, 4, 4, -2, 4, 9.25, 9.25],
    ],
    ["sum(id) over (partition by g order by k)", [8, 2, 8, 4, 7, 14, 21]],
    ["sum(id) over (partition by g)", [21, 7, 21, 21, 7, 21, 21]],
    ["count(*) over (order by id rows between 1 following and current row)", [0, 0, 0, 0, 0, 0, 0]],
    ["sum(id) over (order by k desc range between 1 preceding and 2 following)", [12, 6, 12, 4, 11, 12, 12]],
    ["count(*) over (order by k range 1.9 preceding)", [3, 1, 3, 1, 1, 3, 1]],
    ["count(*) over (order by k nulls last range between 1 following and unbounded following)", [4, 6, 4, 1, 2, 3, 1]],
    ["count(*) over (order by k + 9007199254740993L range between current row and 1 following)", [3, 3, 3, 1, 1, 1, 1]],
    ["sum(id) over (order by x range between 2.5 preceding and 0.5 preceding)", [null, 8, 1, null, 1, 8, null]],
    ["sum(id) over (order by day range 7 preceding)", [1, 2, 4, 4, 5, 8, 11]],
    [
      "sum(id) over (order by day range between interval 1 month preceding and interval 1 month following)",
      [13, 19, 19, 4, 13, 23, 19],
    ],
    ["count(*) over (order by at range interval 1 month preceding)", [1, 2, 3, 2, 2, 1, 3]],
    [
      "count(*) over (order by at desc range between current row and interval 12 hours following)",
      [1, 2, 1, 2, 1, 1, 2],
    ],
    ["sum(id) over (order by day - date'2024-01-01' range interval 6 days preceding)", [1, 2, 4, 4, 5, 8, 10]],
    [
      "collect_list(x) over (partition by g order by id rows 1 preceding)",
      [[1.5], [], [1.5, 4], [4, -2], [4], [-2], [9.25]],
    ],
    ["size(collect_set(k) over (order by id rows 2 preceding))", [1, 2, 2, 2, 2, 2, 3]],
    ["listagg(g, '-') over (order by id rows 2 preceding)", ["a", "a-b", "a-b-a", "b-a-a", "a-a-b", "a-b-a", "b-a-a"]],
    ["median(x) over (partition by g)", [2.75, 4, 2.75, 2.75, 4, 2.75, 2.75]],
    ["case when id > 5 then sum(id) over () else -row_number() over (order by id) end", [-1, -2, -3, -4, -5, 28, 28]],
    ["first(monotonically_increasing_id()) over (partition by g order by id desc)", [6, 4, 6, 6, 4, 6, 6]],
    ["sum(id) over (order by monotonically_increasing_id() desc range 1 preceding)", [3, 5, 7, 9, 11, 13, 7]],
    ["lag(lag(id) over (order by id)) over (order by id)", [null, null, 1, 2, 3, 4, 5]],
  ])("%s", (text, values) => {
    expect(valuesOf(sevenRows, text)).toEqual(values);
    expect(valuesOf(sevenRows.limit(0), text)).toEqual([]);
  });

  test.each([
    [
      "rank() over (partition by g order by k)",
      "RANK() OVER (PARTITION BY g ORDER BY k ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)",
    ],
    [
      "cume_dist() over (partition by g order by k)",
      "cume_dist() OVER (PARTITION BY g ORDER BY k ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)",
    ],
    [
      "ntile(3) over (order by id)",
      "ntile(3) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)",
    ],
    [
      "lag(x) over (partition by g order by id)",
      "lag(x, 1, NULL) OVER (PARTITION BY g ORDER BY id ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING)",
    ],
    [
      "lag(x, -1, 0) ignore nulls over (order by id)",
      "lag(x, -1, 0) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN 1 FOLLOWING AND 1 FOLLOWING)",
    ],
    [
      "nth_value(x, 2) ignore nulls over (order by id)",
      "nth_value(x, 2) ignore nulls OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)",
    ],
    [
      "first_value(x) ignore nulls over (order by id rows between current row and unbounded following)",
      "first(x) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING)",
    ],
    [
      "sum(id) over (partition by g order by k)",
      "sum(id) OVER (PARTITION BY g ORDER BY k ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)",
    ],
    [
      "sum(id) over (partition by g)",
      "sum(id) OVER (PARTITION BY g ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)",
    ],
    [
      "sum(id) over (order by k desc range between 1 preceding and 2 following)",
      "sum(id) OVER (ORDER BY k DESC NULLS LAST RANGE BETWEEN 1 PRECEDING AND 2 FOLLOWING)",
    ],
    [
      "count(*) over (order by k range 1.9 preceding)",
      "count(1) OVER (ORDER BY k ASC NULLS FIRST RANGE BETWEEN (- 1.9) FOLLOWING AND CURRENT ROW)",
    ],
    [
      "sum(id) over (order by day range between interval 1 month preceding and interval 1 month following)",
      "sum(id) OVER (ORDER BY day ASC NULLS FIRST RANGE BETWEEN INTERVAL '1' MONTH PRECEDING AND INTERVAL '1' MONTH FOLLOWING)",
    ],
  ])("the name of %s", (text, name) => expect(sevenRows.select(text).columns).toEqual([name]));

  test("peers stay in the order that the window before left, and coarser partitions go first", () => {
    const df = createDataFrame({ g: ["a", "b", "a", "a"], k: [2, 1, 2, 0], x: [3, 2, 1, 0] });
    const windows = ["partition by g order by x, k", "partition by g order by 1", "order by g, 1"];
    const result = df.select(windows.map((window, i) => `row_number() over (${window}) as w${i}`));
    expect(result.columns.map((name) => result.column(name))).toEqual([
      [3, 1, 2, 1],
      [3, 1, 2, 1],
      [1, 4, 2, 3],
    ]);
  });
});

test("a window in agg is over the groups", () => {
  const result = sevenRows
    .groupBy("g")
    .agg({ share: "sum(id) / sum(sum(id)) over ()", next: "lead(g) over (order by count(*))" });
  expect(result.collect()).toEqual([
    { g: "a", share: 0.75, next: null },
    { g: "b", share: 0.25, next: "a" },
  ]);
});

test.each([1e300, Infinity])("%d leaves no trace once it has left a frame", (huge) => {
  const df = createDataFrame({ i: times(300, (i) => i), x: times(300, (i) => (i === 60 ? huge : 0.5)) });
  for (const rows of [3, 100]) {
    const after = (name) =>
      new Set(valuesOf(df, `${name}(x) over (order by i rows ${rows - 1} preceding)`).slice(60 + rows));
    expect(["sum", "stddev", "max"].map(after)).toEqual([new Set([rows / 2]), new Set([0]), new Set([0.5])]);
  }
});

test("a running sum adds from the first row on", () => {
  const x = times(200, (i) => 1 / (i + 3));
  let total = 0;
  const totals = x.map((value) => {
    total += value;
    return total;
  });
  expect(valuesOf(createDataFrame({ x }), "sum(x) over (order by x desc)")).toEqual(totals);
});

test("frames of 50,000 rows are no trouble, unless the result must hold them all", () => {
  const df = createDataFrame({ i: times(60_000, (i) => i) });
  const over = (call) => valuesOf(df, `${call} over (order by i rows 49999 preceding)`).at(-1);
  expect(["min(i)", "percentile(i, 0.5)", "mode(i)", "collect_set(i < 0)"].map(over)).toEqual([
    10_000,
    34_999.5,
    10_000,
    [false],
  ]);
  expectRefusal(() => over("collect_list(i)"), "LIMIT_EXCEEDED", "items in all");
  expectRefusal(() => over("listagg(i)"), "LIMIT_EXCEEDED", "characters in all");
});

test("distinct values are counted without holding each row's set", () => {
  const df = createDataFrame({ i: times(30_000, (i) => i) });
  expect(valuesOf(df, "size(collect_set(i) over (order by i))")).toEqual(times(30_000, (i) => i + 1));
});

test("a row draws the same random number inside a window as outside", () => {
  const drawn = valuesOf(sevenRows, "rand(1)");
  expect(valuesOf(sevenRows, "lag(rand(1)) over (order by id desc)")).toEqual([...drawn.slice(1), null]);
});

test("windows and aggregates that differ only in the sign of an infinity are told apart", () => {
  const counts = { all: "count_if(id < 1e999)", none: "count_if(id < -1e999)" };
  expect(sevenRows.agg(counts).collect()).toEqual([{ all: 7, none: 0 }]);
  const sizes = sevenRows.select(
    "count(*) over (partition by least(id, 1e999)) as apart",
    "count(*) over (partition by least(id, -1e999)) as together",
  );
  expect(sizes.collect()[0]).toEqual({ apart: 1, together: 7 });
});

test("an error names the row by its place in the frame, not in the window", () => {
  expectRefusal(() => valuesOf(sevenRows, "sum(1 / (id - 2)) over (order by id desc)"), "INVALID_DATA", "row 2,");
});

test.each([
  ["rank() over ()", "needs an ORDER BY"],
  ["rnak() over (order by id)", 'Did you mean "rank"?'],
  ["abs(x) over ()", "OVER follows an aggregate"],
  ["lag(x) over (order by id rows 1 preceding)", "takes no frame"],
  ["lag(x, id) over (order by id)", "the same in every row"],
  ["lag(x, int(rand(1) * 3)) over (order by id)", "the same in every row"],
  ["ntile(0) over (order by id)", "above 0"],
  ["rank() ignore nulls over (order by id)", "IGNORE NULLS belongs"],
  ["count(distinct x) over ()", "collect_set"],
  ["sum(x) filter (where id > 1) over ()", "CASE WHEN"],
  ["median(x) over (order by id)", "percentile(x, 0.5)"],
  ["sum(x) over (range unbounded preceding)", "RANGE needs an ORDER BY"],
  ["sum(x) over (order by id, k range 1 preceding)", "just one key"],
  ["sum(x) over (order by id rows 1.5 preceding)", "whole rows"],
  ["sum(x) over (order by id rows between 1 preceding and 2 preceding)", "starts after it ends"],
  ["sum(x) over (order by id desc range between 2 following and 1 following)", "starts after it ends"],
  ["sum(x) over (order by id rows unbounded following)", "cannot start at"],
  ["sum(x) over (order by id rows k preceding)", "the same in every row"],
])("%s is refused", (text, cause) => expectRefusal(() => sevenRows.select(text), "INVALID_EXPRESSION", cause));

test.each([
  ["g range 1", "count ROWS"],
  ["at range 1", "Give an interval"],
  ["day range interval 36 hours", "whole days"],
  ["id range interval 1 day", "Give a number"],
])("ORDER BY %s PRECEDING is refused", (text, advice) =>
  expectRefusal(() => sevenRows.select(`sum(x) over (order by ${text} preceding)`), "TYPE_MISMATCH", advice),
);

test("a window is refused in conditions, keys and aggregates", () => {
  const rank = "rank() over (order by id)";
  for (const verb of [
    () => sevenRows.filter(`${rank} < 3`),
    () => sevenRows.orderBy(rank),
    () => sevenRows.groupBy(rank).count(),
    () => sevenRows.agg(`sum(${rank})`),
    () => sevenRows.join({ place: [1] }, `place = ${rank}`),
  ]) {
    expectRefusal(verb, "INVALID_EXPRESSION", "Compute it first with withColumn");
  }
});

describe("a window that is built in code", () => {
  test.each([
    [windowPartitionBy("G").orderBy("k desc", col("id").desc()), "partition by g order by k desc, id desc"],
    [
      windowOrderBy(["id"]).partitionBy("id % 2").rowsBetween(-Infinity, -1),
      "partition by id % 2 order by id rows between unbounded preceding and 1 preceding",
    ],
    [windowOrderBy("x").rangeBetween(-2.5, Infinity), "order by x range between 2.5 preceding and unbounded following"],
    [windowOrderBy("at").rangeBetween(expr("interval -12 hours"), 0), "order by at range interval 12 hours preceding"],
    [windowPartitionBy(), ""],
  ])("%# means the same as its text", (window, text) => {
    expect(valuesOf(sevenRows, expr("sum(id)").over(window))).toEqual(valuesOf(sevenRows, `sum(id) over (${text})`));
  });

  test("has the name that Spark gives it", () => {
    expect(sevenRows.select(expr("sum(k)").over(windowOrderBy("id").rowsBetween(-2, 1))).columns).toEqual([
      "sum(k) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN -2 FOLLOWING AND 1 FOLLOWING)",
    ]);
  });

  test("checks its arguments", () => {
    expectRefusal(() => expr("rank()").over("id"), "INVALID_OPTION", "windowPartitionBy");
    expectRefusal(() => windowOrderBy("id").rowsBetween(-0.5, 0), "INVALID_OPTION", "whole number");
    expectRefusal(() => windowOrderBy("id").rangeBetween(0), "INVALID_OPTION", "end");
  });
});
