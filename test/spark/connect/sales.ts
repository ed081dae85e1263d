// Set and reshaping verbs, windows, arrays and intervals, on a remote frame and on a local one.
import * as ml from "@tildeml/tildeml";
import { seeded, times } from "../../random";
import { expectRejection } from "../../refusal";
import { randomExpression, VALUE_TYPES } from "../sql/expressions";
import { QueryMaker } from "../sql/queries";
import { TABLES } from "../sql/tables";

const sales = () =>
  ml.createDataFrame(
    {
      id: [1, 2, 3, 4, 5, 6, 7],
      shop: ["a", "b", "a", null, "b", "a", "c"],
      n: [3, 1, 3, null, 2, 5, 1],
      x: [1.5, null, 4, 2.25, -1, 8, 0],
      day: ["2024-01-31", "2024-02-01", "2024-02-03", "2024-02-29", null, "2024-03-01", "2024-03-09"],
      tags: ["p,q", "q", "", null, "r,p,q", "p", "q,q"],
      v: [[1, 2], [3, 4], null, [0, 0], [5, 6], [7, 8], [9, 1]],
    },
    { schema: { id: "integer", n: "integer", day: "date" } },
  );

const OTHER = { shop: ["a", null, "z", "b"], n: [3, null, 1, 1] };

const VERBS = [
  ...["except", "exceptAll", "intersect", "intersectAll"].map((verb) =>
    Object.assign((df) => df.select("shop", "n")[verb](OTHER), { toString: () => verb }),
  ),
  (df) => df.select("id").crossJoin(OTHER),
  (df) => df.rollup("shop", "n % 2 as odd").agg("sum(x)", "count(shop)", "grouping(shop)", "grouping_id()"),
  (df) => df.cube("shop", "n").count().orderBy("count(*)"),
  (df) => df.groupBy(2).mean(),
  (df) => df.unpivot(["id", "upper(shop) as s"], ["n", "x", "n + 1"], "name", "value"),
  (df) => df.select("id", "shop", "tags").melt("id", "name", "value"),
  (df) => df.sampleBy("shop", { a: 0.6, b: 0.9 }, 3),
  (df) => df.sampleBy("day", new Map([[null, 1]]), 3),
  (df) => df.summary(),
  (df) => df.summary("count_distinct", "approx_count_distinct", "10%"),
  (df) => df.selectExpr("n + 1 as m").union(df.select("id")).select("hash(m)"),
  (df) => df.histogram("x * 2", 4),
  (df) => df.histogram("pow(10, id)", 49),
  (df) => df.replace([1, 3], [3.5, null]).replace({ a: "z" }, "shop"),
  (df) =>
    df
      .withColumns({ n: "id", twice: "n * 2", more: "twice + 1" })
      .drop("v")
      .toDF([..."abcdefgh"]),
  (df) => df.freqItems(["shop", "n"], 0.4).select("sort_array(shop_freqItems) as a", "array_max(n_freqItems) as b"),
  (df) => df.select("id", "posexplode(split(tags, ','))", "explode_outer(v) as item"),
  (df) => df.select("stack(2, 'id', id, 'n', n) as (name, value)"),
  (df) => df.withColumn("tag", "explode(split(tags, ','))").groupBy("tag").agg("sort_array(collect_list(id)) as ids"),
  (df) => df.groupBy("shop").agg("sum(x) as total", "rank() over (order by sum(x)) as place"),
  (df) => df.withColumn("age", "day - date '2024-01-01'").groupBy("age").agg("max(day + age)", "string(max(age))"),
];

const SORTED = [
  (df) => df.drop("x").select("posexplode(v)").withColumn("k", "explode(array(1, 2))").orderBy("x", "pos", "k"),
  (df) => df.orderBy("3 desc", 1).offset(2),
  (df) => df.select("shop").withColumn("u", "upper(shop)").where("n > 1").sort("x desc").limit(3).orderBy("id"),
  (df) => df.withColumn("x", "-x").withColumnRenamed("x", "y").select("n").distinct().where("n = 5").orderBy("x"),
  (df) => df.groupBy("shop as s").agg("count(*) as rows").filter("count(*) < 3").orderBy("count(1) desc", "shop"),
];

const SELECTED = [
  ["rank() over (partition by shop order by n desc)", "count(*) over ()", "ntile(3) over (order by id)"],
  ["avg(x) over (order by id rows between 2 preceding and 1 following)", "corr(x, id) over (partition by shop)"],
  ["sum(n) over (order by x range between 2.5 preceding and current row)", "x / sum(x) over (order by id)"],
  ["count(id) over (order by day desc range between current row and interval 2 days following)"],
  ["sum(id) over (order by id rows between 1 following and unbounded following)", "lead(x, 2, 0) over (order by id)"],
  ["lag(x) ignore nulls over (order by id)", "last(n) ignore nulls over (order by id)"],
  ["nth_value(x, 2) ignore nulls over (order by id)"],
  ["v[1]", "size(v)", "split(tags, ',')[0]", "try_element_at(split(tags, ','), n)", "array_repeat(shop, n)"],
  ["transform(array(n, id), (a, i) -> a * i + x)", "filter(split(tags, ','), t -> t != shop)"],
  ["aggregate(v, 0d, (sum, item) -> sum + item)", "array(n, id)", "cast(array(n) as array<string>)"],
  ["day + interval 1 month", "day - date '2024-01-01'", "interval '1 02' day to hour * n", "interval 14 months"],
  ["timestampdiff(hour, day, timestamp '2024-04-01')", "timestampadd(day, n, day)", "datediff(week, day, day)"],
  [
    "hash(n)",
    "xxhash64(array(n + 1, id), 1.50)",
    "hash(1L, float(x))",
    "hash(n * 3000000000L)",
    "format_string('%x', -n)",
  ],
  ["n << 31", "-n >>> 1", "1L << 40", "bigint(n) << 40", "floor(x, 1)", "extract(second from day)"],
  ["1.50 || shop", "string(cast(x as decimal(6,3)))", "length(0.0001)", "format_string('%.2f', 2.5)", "0.1 + 0.2"],
  ["transform(array(x), a -> sqrt(a) > 1)", "transform(array(day), d -> d + n)", "transform(array(n), a -> hash(a))"],
  ["aggregate(array(n, id), 0, (sum, a) -> sum + a)", "array_sort(array(id, 3, 5), (a, b) -> b - a)"],
  ["uniform(1.0, 2.00, 3)", "uniform(0d, 1d, 3)"],
  ["array_join(array('a', null), '-', shop)", "size(array_compact(cast(array('NaN', '1') as array<double>)))"],
  ["n & 6", "n | id", "n ^ 1", "~n", "n << 2", "n >> 1", "n >>> 1"],
  ["tags like any ('p%', '%r')", "tags not ilike all ('P%', '%Q')", "(shop, n) in (('a', 3), ('b', 1))"],
  [
    "trim(both 'p' from tags)",
    "trim(leading 'p' from tags)",
    "overlay(tags placing '_' from 2)",
    "position('q' in tags)",
  ],
];

const AGGREGATED = [
  ["count(*) filter (where n > 1)", "avg(1 / x) filter (where x != 0)", "count(distinct n) filter (where id > 2)"],
  [
    "max_by(shop, x) filter (where n < 5)",
    "percentile(x, 0.3) filter (where id > 1)",
    "corr(x, n) filter (where id > 1)",
  ],
  ["first(x) filter (where id > 1) ignore nulls", "percentile_cont(0.25) within group (order by x)"],
  ["percentile(x, array(0.25, 0.5))", "mode(shop)"],
];

export function salesTests(upload, expectAsLocal) {
  const named = (changes) => changes.map((change) => [String(change).replace(/\s+/g, " "), change]);
  const listed = (lists) => lists.map((exprs) => [exprs[0], exprs]);

  test.each(named(VERBS))("%s", (_, change) => expectAsLocal(sales(), change, { ordered: false }));
  test.each(named(SORTED))("%s", (_, change) => expectAsLocal(sales(), change));
  test.each(listed(SELECTED))("%s and others", (_, exprs) =>
    expectAsLocal(sales(), (df) => df.select(exprs).orderBy("id")),
  );
  test.each(listed(AGGREGATED))("%s and others", (_, exprs) => expectAsLocal(sales(), (df) => df.agg(exprs)));

  test.each([1, 2, 3, 4])("random expressions and windows, seed %d", (seed) => {
    const random = seeded(seed);
    const [{ columns, query }] = TABLES;
    const exprs = [
      ...times(12, () => randomExpression(random, random.pick(...VALUE_TYPES), columns, random.int(1, 3))),
      ...times(3, () => new QueryMaker(random).window(random.pick("int", "double", "text"), columns)),
    ];
    const aliased = exprs.map((expr, i) => `${expr} as c${i}`);
    return expectAsLocal(ml.sql(query), (df) => df.select(aliased).orderBy("id"));
  });

  test("the calls that give values, and caching", async () => {
    const [local, remote] = [sales(), await upload(sales())];
    const ask = (df) => [df.first(), df.take(2), df.tail(2), df.isEmpty(), df.limit(0).isEmpty(), df.dtypes];
    expect(await remote.cache()).toBe(remote);
    expect(await Promise.all(ask(remote))).toEqual(ask(local));
    expect(await remote.cov("x", "n")).toBeCloseTo(local.cov("x", "n"), 12);
    expect(await (await (await remote.unpersist()).persist("DISK_ONLY")).count()).toBe(7);
    await remote.unpersist();
  });

  test("what has no translation is refused by name", async () => {
    const remote = await upload(sales());
    await expectRejection(remote.agg("first(x) filter (where n > 1)").count(), "INVALID_OPTION", "FILTER after first");
    await expectRejection(remote.agg("mode() within group (order by n)").count(), "INVALID_OPTION", "WITHIN GROUP");
    await expectRejection(remote.select("array(day - day)").count(), "INVALID_OPTION", "An array of intervals");
    const gaps = (unit) => remote.select(`interval 1 ${unit} as gap`);
    await expectRejection(gaps("day").union(gaps("hour")).count(), "TYPE_MISMATCH", "interval hour");
  });
}
