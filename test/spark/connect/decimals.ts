import * as ml from "@tildeml/tildeml";
import { expectSameFrame } from "./frames";

const DATA = {
  id: [1, 2, 3, 4, 5],
  sales: [50, 10, -30, null, 100],
  big: [50, 3e9, 7, null, 12],
  rating: [6.1, 7.25, 0.15, null, 9.9],
  g: ["a", "a", "b", "b", "b"],
};

const list = (text) => text.trim().split(/\s*\n\s*| ; /);

const OF_ROWS = list(`
  sales * 1.1 ; ceil(sales * 1.1) ; round(sales * 1.15) ; cast(sales * 1.15 as int) ; r + 0.1 = 6.2 ; r / 3 ; r / sales ; r / big
  r / 3Y ; r / (1 + 2) ; pmod(-r, 0.7) ; r div 0.1 ; try_divide(r, id - 1) ; ceil(r / 7, 2) ; ceil(r) / 7 ; (ceil(r) + 1) / 7
  r * 3d ; r + null ; coalesce(r, big) / 7 ; coalesce(r, 0) / 7 ; if(id > 2, 1.0, 0.25) * 3 ; array(r, 1.25) ; concat(r * 1.10, '%')
  transform(array(r, 1.25), x -> x / 3) ; aggregate(array(r, 1.25), 0.0, (total, x) -> total + x / 3) ; hash(r * 1.1) ; 1.0 / 3
  1.23456789012345678901 * 3 ; cast(array(rating) as array<decimal(3,1)>) ; cast(r * 1.001 as timestamp) ; floor(rating, 1) / 3
  sum(r * 0.1) over (order by id) ; avg(r) over (partition by g) ; lag(r, 1, 0.25) over (order by id) * 3 ; round(r, 1 + 1)
`);
const OF_GROUPS = list(`
  sum(r) ; avg(r) ; avg(ceil(r)) ; sum(ceil(r)) / 7 ; avg(if(id > 3, 1.0, 0.0)) ; round(sum(sales) * 100.0 / (count(*) + 4), 9)
  sum(distinct r * 3) ; min(r) / 3 ; percentile_approx(r, 0.5) / 3 ; sum(r) filter (where id > 1) / 3
`);
const withTexts = (exprs) => exprs.flatMap((expr, i) => [`${expr} as v${i}`, `string(${expr}) as t${i}`]);

export function decimalTests(context) {
  test.each(
    [
      (df) => df.select(withTexts(OF_ROWS)),
      (df) => df.groupBy("g").agg(withTexts(OF_GROUPS)),
      (df) => df.groupBy("id % 2 * 1.1 as k").agg("id % 2 * 1.1 / 7 + count(*) as v"),
      (df) => df.groupBy("id % 2").pivot("g").agg("sum(r)").select("a / 3"),
      (df) => df.select("sales as r").union(df.select("r")).select("r / 7"),
      (df) => df.select("r").union(df.select("rating")).select("r / 7"),
      (df) => df.select("r").fillna(0.25).replace(6.1, 1.1).select("r / 7"),
      (df) => df.select("r").fillna(-999).replace(75, 100).select("r / 7"),
      (df) => df.select("explode(array(r, 1.25)) as x").select("x / 7"),
      (df) => df.select("posexplode(array(r, 1.25)) as (i, x)").select("x / 7"),
      (df) => df.select("r").summary("mean", "min", "50%"),
    ].map((change) => [String(change).replace(/\s+/g, " "), change]),
  )("%s is as locally", async (_, change) => {
    const typed = (df) => df.withColumn("r", "cast(rating as decimal(3,1))");
    const remote = change(typed(await context.session.createDataFrame(DATA)));
    await expectSameFrame(remote, change(typed(ml.createDataFrame(DATA))), { ordered: false, tolerance: 0 });
  });
}
