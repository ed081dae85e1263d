import { applyStep, columnRef, createDataFrame, toTable } from "@tildeml/frame";
import { times } from "../../../test/random";
import { expectRefusal } from "../../../test/refusal";
import { nearly, sevenRows } from "./seven-rows";

const summed = (df, aggregate) => df.agg({ value: aggregate }).column("value")[0];

// Spark 4.0.1's values, and its names where they are not the text itself.
test.each(
  [
    ["max_by(id, g)", 5],
    ["min_by(id, g)", 7],
    ["max_by(x, k between 2 and 3)", null, "max_by(x, between(k, 2, 3))"],
    ["any_value(x + k)", 3.5, "any_value((x + k))"],
    ["sum(1 / (id - 7)) filter (where id < 7)", -2.45, "sum((1 / (id - 7))) FILTER (WHERE (id < 7))"],
    ["count(distinct k) filter (where g = 'a')", 3, "count(DISTINCT k) FILTER (WHERE (g = a))"],
    ["skewness(x)", 0.18652610601836409],
    ["kurtosis(x)", -0.7711926094573989],
    ["mode(k)", 2],
    ["mode(id, true)", 1, "mode() WITHIN GROUP (ORDER BY id DESC)"],
    ["mode() within group (order by id desc)", 7, "mode() WITHIN GROUP (ORDER BY id)"],
    ["try_sum(9223372036854775807L - id)", null, "try_sum((9223372036854775807 - id))"],
    ["try_avg(k)", 3.3333333333333335],
    [
      "sum(cast(id as long) * -1000000000000000L)",
      -28000000000000000n,
      "sum((CAST(id AS BIGINT) * -1000000000000000))",
    ],
    ["bit_and(k - 8)", -8, "bit_and((k - 8))"],
    ["bit_or(k)", 7],
    ["bit_xor(id * -3000000000L)", -11425415168, "bit_xor((id * -3000000000))"],
    ["regr_count(x, k)", 4],
    ["regr_avgx(x, k)", 4],
    ["regr_avgy(x, k)", 4.6875],
    ["regr_sxx(x, k)", 18],
    ["regr_syy(x, k)", 31.921875],
    ["regr_sxy(x, k)", 20.75],
    ["regr_slope(x, k)", 1.1527777777777777],
    ["regr_intercept(x, k)", 0.07638888888888928],
    ["regr_r2(x, k)", 0.7493337684233424],
    ["regr_r2(x, 1)", 1],
    ["regr_r2(1, k)", null],
    ["regr_slope(x, 1)", null],
    ["percentile(x, 1 / 4)", 1.5, "percentile(x, (1 / 4), 1)"],
    ["percentile(x, 0.3, k)", 4],
    [
      "percentile(distinct x, array(0.1, 0.5))",
      [-0.9499999999999998, 2.75],
      "percentile(DISTINCT x, array(0.1, 0.5), 1)",
    ],
    ["percentile_approx(k, array(0, 0.5, 1))", [1, 2, 7], "percentile_approx(k, array(0, 0.5, 1), 10000)"],
    [
      "percentile_approx(cast(k as long) * 1000000000000000L, 0.5)",
      2000000000000000n,
      "percentile_approx((CAST(k AS BIGINT) * 1000000000000000), 0.5, 10000)",
    ],
    ["percentile_cont(0.3) within group (order by x desc)", 4, "percentile_cont(0.3) WITHIN GROUP (ORDER BY x DESC)"],
    ["percentile_disc(0.4) within group (order by x)", 1.5, "percentile_disc(0.4) WITHIN GROUP (ORDER BY x)"],
    ["percentile_disc(0.4) within group (order by id desc)", 5, "percentile_disc(0.4) WITHIN GROUP (ORDER BY id DESC)"],
    ["listagg(k)", "212537", "listagg(k, NULL)"],
    ["string_agg(g, '+')", "a+b+a+a+b+a+a", "string_agg(g, +)"],
    [
      "string_agg(id, ',') within group (order by x desc, id)",
      "7,3,5,1,4,2,6",
      "listagg(id, ,) WITHIN GROUP (ORDER BY x DESC NULLS LAST, id ASC NULLS FIRST)",
    ],
    ["array_agg(distinct k)", [2, 1, 5, 3, 7], "collect_list(DISTINCT k)"],
    ["collect_list(g) filter (where id > 7)", [], "collect_list(g) FILTER (WHERE (id > 7))"],
    ["percentile(x, array(0.5)) filter (where id > 7)", null, "percentile(x, array(0.5), 1) FILTER (WHERE (id > 7))"],
    ["approx_count_distinct(x)", 4],
    ["cast(sum(day - date'2024-01-01') as string)", "INTERVAL '307' DAY"],
    ["cast(max(day - date'2024-01-01') as string)", "INTERVAL '90' DAY"],
    ["cast(avg(make_dt_interval(id * id % 5)) as string)", "INTERVAL '2 03:25:42.857143' DAY TO SECOND"],
    ["cast(median(day - date'2024-01-01') as string)", "INTERVAL '48 00:00:00' DAY TO SECOND"],
    ["product(x)", -444],
  ].map(([text, value, name = text]) => ({ text, value, name })),
)("$text", ({ text, value, name }) => {
  const result = sevenRows.agg(text);
  expect(result.column(result.columns[0])).toEqual([nearly(value)]);
  if (!text.startsWith("cast")) expect(result.columns).toEqual([name]);
});

test("approx_count_distinct gives Spark's estimates, or with another error the exact count", () => {
  const df = createDataFrame({ id: times(6000, (i) => i) }, { schema: { id: "integer" } });
  const values = ["id % 100", "id % 1400", "id % 2000", "cast(id % 2500 as double)", "concat('v', id)"];
  expect(values.map((value) => summed(df, `approx_count_distinct(${value})`))).toEqual([99, 1387, 2023, 2346, 5852]);
  expect(summed(df, "approx_count_distinct(id, 0.01)")).toBe(6000);
});

test("whole numbers add up exactly, even where a running sum passes 2^53", () => {
  const big = Number.MAX_SAFE_INTEGER;
  const df = createDataFrame({ n: [big, big, 1, -big, -big] }, { schema: { n: "integer" } });
  expect(summed(df, "sum(n)")).toBe(1);
  expect(summed(df, "try_sum(abs(n))")).toBe(4n * BigInt(big) + 1n);
  expectRefusal(() => df.agg("sum(abs(n))"), "INVALID_DATA", "past 2^53");
});

test("the DISTINCT of a constant leaves the groups as they were", () => {
  const counts = sevenRows.groupBy("g").agg({ one: "count(distinct 1)", all: "count(*)" });
  expect([counts.column("one"), counts.column("all")]).toEqual([
    [1, 1],
    [5, 2],
  ]);
});

describe("grouping sets", () => {
  const rowsOf = (df) => df.collect().map(Object.values);

  test("an aggregate sees a key that its set leaves out, and grouping tells that from a missing key", () => {
    const df = sevenRows.filter("id in (1, 4, 5)").rollup("k");
    expect(
      rowsOf(df.agg("sum(k)", "k + 1", "grouping(k)", "grouping_id()", "rank() over (order by count(*))")),
    ).toEqual([
      [2, 2, 3, 0, 0, 1],
      [null, 7, null, 1, 1, 4],
      [null, null, null, 0, 0, 1],
      [5, 5, 6, 0, 0, 1],
    ]);
  });

  test("as in Spark, a frame without rows has no total", () => {
    expect(sevenRows.limit(0).cube("g").count().count()).toBe(0);
  });

  test("a total may need a wider type than its parts", () => {
    const df = createDataFrame({ g: [1, 2], n: [2 ** 52, 2 ** 52] }, { schema: { n: "integer" } });
    expect(df.rollup("g").agg({ total: "try_sum(n)" }).column("total")).toEqual([2n ** 52n, 2n ** 53n, 2n ** 52n]);
  });

  test("their number is limited", () => {
    const step = { verb: "aggregate", keys: [columnRef("g")], aggregates: [], groupingSets: times(4097, () => [0]) };
    expectRefusal(() => applyStep(toTable(sevenRows), step), "LIMIT_EXCEEDED", "4,096 sets");
  });

  test.each([
    ["grouping(id)", "one of the keys"],
    ["grouping_id(k, g)", "all the keys in order"],
  ])("%s is refused", (text, cause) =>
    expectRefusal(() => sevenRows.cube("g", "k").agg(text), "INVALID_EXPRESSION", cause),
  );
});

test.each([
  ["grouping(g)", "INVALID_EXPRESSION", "rollup"],
  ["sum(x) ignore nulls", "INVALID_EXPRESSION", "IGNORE NULLS belongs"],
  ["sum(x) within group (order by id)", "INVALID_EXPRESSION", "WITHIN GROUP belongs"],
  ["sum(abs(x) filter (where id > 1))", "INVALID_EXPRESSION", "FILTER belongs"],
  ["sum(x) filter (where sum(x) > 1)", "INVALID_EXPRESSION", "inside another aggregate"],
  ["percentile_cont(0.5)", "INVALID_EXPRESSION", "WITHIN GROUP (ORDER BY x)"],
  ["mode(x) within group (order by x)", "INVALID_EXPRESSION", "no arguments"],
  ["listagg(distinct g) within group (order by id)", "INVALID_EXPRESSION", "only by its first argument"],
  ["listagg(g, g)", "INVALID_EXPRESSION", "the same in every row"],
  ["percentile(x, array(0.5, null))", "INVALID_EXPRESSION", "from 0 to 1"],
  ["percentile(x, 0.5, 3 - id)", "INVALID_DATA", "row 4"],
  ["percentile(x, 0.5, x)", "TYPE_MISMATCH", "whole numbers"],
  ["bit_or(x)", "TYPE_MISMATCH", "whole numbers"],
  ["sum(9223372036854775807L - id)", "INVALID_DATA", "64 bits"],
  ["stddev(interval 1 day)", "TYPE_MISMATCH", "interval"],
])("%s is refused", (text, code, cause) => expectRefusal(() => sevenRows.agg(text), code, cause));
