// Times one task of one library: measure.mjs LIBRARY TASK ROWS_OR_FILE REPEATS. Every result is fully materialised.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PEERS, tables } from "./data.mjs";
import { measured } from "./timing.mjs";

const peer = createRequire(join(PEERS, "package.json"));
const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([k, v]) => [k, change(v, k)]));

const QUERY = `SELECT region, sum(x * z) AS x, avg(y) AS y
  FROM sales s, customers c, cities t
  WHERE s.customer = c.customer AND s.city = t.city AND y < 80 AND z > 0.25
  GROUP BY region`;

const LIBRARIES = {
  async tildeml() {
    const { col, createDataFrame, readCsv, sql } = await import("../../dist/index.mjs");
    // Rows are gathered when a column is first read. A cast to its own type reads it and does nothing else.
    const gathered = (df) => df.select(df.schema.map(({ name, type }) => col(name).cast(type)));
    return {
      table: createDataFrame,
      column: (df, name) => df.column(name),
      filter: (df) => gathered(df.filter("x > 0.5 AND y < 80")),
      group: (df) => gathered(df.groupBy("city").agg("sum(x) as x", "avg(y) as y")),
      join: (df, other) => gathered(df.join(other, "customer")),
      sort: (df) => gathered(df.orderBy("x")),
      rank: (df) => gathered(df.withColumn("place", "rank() OVER (PARTITION BY city ORDER BY x)")),
      query: (sales, customers, cities) => gathered(sql(QUERY, { sales, customers, cities })),
      readCsv,
    };
  },
  async arquero() {
    const { op, table } = await import(pathToFileURL(peer.resolve("arquero")));
    return {
      table,
      column: (df, name) => df.array(name),
      filter: (df) => df.filter((d) => d.x > 0.5 && d.y < 80).reify(),
      group: (df) => df.groupby("city").rollup({ x: op.sum("x"), y: op.mean("y") }),
      join: (df, other) => df.join(other, "customer"),
      sort: (df) => df.orderby("x").reify(),
    };
  },
  "danfojs-node"() {
    const { DataFrame, merge, readCSV } = peer("danfojs-node");
    return {
      table: (columns) => new DataFrame(mapValues(columns, (values) => Array.from(values))),
      column: (df, name) => df.getColumnData[df.columns.indexOf(name)],
      filter: (df) => df.query(df.x.gt(0.5).and(df.y.lt(80))),
      group: (df) => df.groupby(["city"]).agg({ x: "sum", y: "mean" }).rename({ x_sum: "x", y_mean: "y" }),
      join: (left, right) => merge({ left, right, on: ["customer"], how: "inner" }),
      sort: (df) => df.sortValues("x"),
      readCsv: readCSV,
    };
  },
  "nodejs-polars"() {
    const { col, DataFrame } = peer("nodejs-polars");
    return {
      table: DataFrame,
      column: (df, name) => df.getColumn(name).toArray(),
      filter: (df) => df.filter(col("x").gt(0.5).and(col("y").lt(80))),
      group: (df) => df.groupBy("city").agg(col("x").sum(), col("y").mean()),
      join: (df, other) => df.join(other, { on: "customer" }),
      sort: (df) => df.sort("x"),
      rank: (df) => df.withColumns(col("x").rank("min").over("city").alias("place")),
      query: (sales, customers, cities) =>
        sales
          .lazy()
          .join(customers.lazy(), { on: "customer" })
          .join(cities.lazy(), { on: "city" })
          .filter(col("y").lt(80).and(col("z").gt(0.25)))
          .groupBy("region")
          .agg(col("x").mul(col("z")).sum(), col("y").mean())
          .collectSync(),
    };
  },
};

const [name, task, input, repeats] = process.argv.slice(2);
const library = await LIBRARIES[name]();
const args = task === "readCsv" ? [input] : Object.values(tables(Number(input))).map((data) => library.table(data));

/** A checksum: the row count, and a sum of products that changes if values are wrong or paired in the wrong rows. */
function digest(result) {
  const x = library.column(result, "x");
  const other = library.column(result, { join: "z", rank: "place" }[task] ?? "y");
  let sum = 0;
  for (let row = 0; row < x.length; row++) sum += x[row] * other[row] * (task === "sort" ? row : 1);
  return [x.length, sum];
}

console.log(JSON.stringify(await measured(() => library[task](...args), digest, Number(repeats))));
