import { join } from "node:path";
import { toTable } from "@tildeml/frame";
import { createDataFrame, readParquet, rFormula, writeParquet } from "@tildeml/tildeml";
import { freshPath, typesOf } from "../../packages/io/test/files";
import { useOracle } from "./oracle";

const ask = useOracle();
const CODECS = ["snappy", "gzip", "zstd", "none"];

const ROWS = [
  {
    k: 1,
    x: -0.1,
    big: 2 ** 40,
    id: 2n ** 62n + 1n,
    s: "é😀",
    ok: true,
    day: "1969-12-31",
    at: "2024-01-31 09:30:00.123456",
    dense: [1, 2],
    sparse: { size: 50000, indices: [7], values: [0.5] },
  },
  { k: 2, s: "", dense: [0, -3] },
  { k: 3 },
];
const ours = createDataFrame(ROWS, { schema: { k: "integer", big: "integer", day: "date", at: "timestamp" } });

test.each(CODECS)("Spark reads what we write with %s, and we read its copy", async (compression) => {
  const [path, copy] = [freshPath(), freshPath()];
  await writeParquet(ours, path, { compression });
  expect(await ask("read_parquet", { path, copy, compression })).toEqual({
    types: ["int", "double", "bigint", "bigint", "string", "boolean", "date", "timestamp", "vector", "vector"],
    rows: [
      [
        "1",
        "-0.1",
        "1099511627776",
        "4611686018427387905",
        "é😀",
        "true",
        "1969-12-31",
        "2024-01-31 09:30:00.123456",
        "[1.0,2.0]",
        "(50000,[7],[0.5])",
      ],
      ["2", null, null, null, "", null, null, null, "[0.0,-3.0]", null],
      ["3", ...Array(9).fill(null)],
    ],
  });
  const back = await readParquet(copy);
  expect([back.schema, back.collect()]).toEqual([ours.schema, ours.collect()]);
  expect(toTable(back).column("at")).toEqual(toTable(ours).column("at"));
});

test("Spark reads a long file of ours, and filters it by its statistics", async () => {
  const n = Array.from({ length: 300_000 }, (_, i) => i);
  const path = freshPath();
  const columns = Object.fromEntries([..."abcdef"].map((name) => [name, n.map((i) => (i % 7 ? i / 2 : null))]));
  await writeParquet({ n, s: n.map((i) => `level ${i % 100}`), ...columns }, path);
  const { rows } = await ask("read_parquet", { path, where: "n in (0, 299999) and s like 'level%'" });
  expect(rows.map((row) => row.slice(0, 3))).toEqual([
    ["0.0", "level 0", null],
    ["299999.0", "level 99", null],
  ]);
});

const TYPES = `select 1Y b, 2S h, 0.5F f, 12.34BD d9, cast(-1234567890.125 as decimal(18,3)) d18, cast(-0.1 as decimal(38,18)) d38,
  cast(7 as decimal(10,0)) whole, 99999999999999999999BD huge, timestamp'1960-01-01 00:00:00.5' at, timestamp_ntz'2024-01-31 09:30:00' local,
  array(1, 2) list, array('a', null) words, map('k', 1) m, named_struct('x', 1, 'y', named_struct('z', 'deep')) p, cast('bytes' as binary) raw`;

test.each([
  {},
  { "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS" },
  { "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MILLIS", "spark.sql.parquet.writeLegacyFormat": "true" },
])("we read Spark's types with %j", async (conf) => {
  const path = freshPath();
  expect(await ask("write_parquet", { path, sql: TYPES, conf })).toEqual({});
  expect((await readParquet(path)).collect()).toEqual([
    {
      b: 1,
      h: 2,
      f: 0.5,
      d9: 12.34,
      d18: -1234567890.125,
      d38: -0.1,
      whole: 7,
      huge: "99999999999999999999",
      at: new Date("1960-01-01T00:00:00.5Z"),
      local: new Date("2024-01-31T09:30Z"),
      list: [1, 2],
      words: ["a", null],
      m: '{"k":1}',
      "p.x": 1,
      "p.y.z": "deep",
      raw: "bytes",
    },
  ]);
});

test("we read a partitioned folder of many parts", async () => {
  const path = freshPath();
  const sql =
    "select id, concat('s', id % 50) s, 2023 + id % 2 year, if(id % 3 = 0, null, 'a/b=c') city from range(0, 60000, 1, 3)";
  expect(await ask("write_parquet", { path, sql, partitionBy: ["year", "city"], compression: "zstd" })).toEqual({});
  const df = await readParquet(path);
  expect(typesOf(df)).toEqual(["long", "string", "integer", "string"]);
  const expected = Array.from(
    { length: 60_000 },
    (_, i) => `${i},s${i % 50},${2023 + (i % 2)},${i % 3 ? "a/b=c" : ""}`,
  );
  expect(
    df
      .collect()
      .map((row) => Object.values(row).join())
      .sort(),
  ).toEqual(expected.sort());
  expect((await readParquet(join(path, "year=2024"))).count()).toBe(30_000);
});

test("a formula's feature names and levels travel both ways", async () => {
  const data = { y: ["a", "b", "a"], x: [1, 2, 3], s: ["p", "q", "p"] };
  const encoded = rFormula("y ~ .").fit(data).transform(data);
  const [fromSpark, fromUs] = [freshPath(), freshPath()];
  expect(await ask("write_parquet", { path: fromSpark, data, formula: "y ~ ." })).toEqual({});
  const [theirs, mine] = [toTable(await readParquet(fromSpark)), toTable(encoded)];
  expect(theirs.column("features").features).toEqual(mine.column("features").features);
  expect(theirs.column("label")).toEqual(mine.column("label"));
  await writeParquet(encoded, fromUs);
  expect((await ask("read_parquet", { path: fromUs })).featureNames).toEqual(["x", "s_p"]);
});
