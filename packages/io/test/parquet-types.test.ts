import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createDataFrame, toTable } from "@tildeml/frame";
import { readArrow, readParquet, writeParquet } from "@tildeml/io";
import { tableFromIPC } from "@uwdata/flechette";
import * as apache from "../../../test/node_modules/apache-arrow";
import { expectRejection } from "../../../test/refusal";
import { fileOf, freshPath, typesOf } from "./files";

const fixture = (name) => join(__dirname, "fixtures/parquet", name);
const read = (name, options) => readParquet(fixture(`${name}.parquet`), options);
const arrowBytes = (name) => readFileSync(fixture(`${name}.arrow`));
const warningsOf = (df) => df.warnings.map(({ code, message }) => `${code} ${/Column "(.*?)"/.exec(message)[1]}`);
const rowNamesOf = (df) => df.columns.filter((name) => toTable(df).isRowNames(name));

describe.each([
  ["Parquet", read],
  ["an Arrow file", (name, options) => readArrow(fixture(`${name}.arrow`), options)],
  ["apache-arrow", (name, options) => createDataFrame(apache.tableFromIPC(arrowBytes(name)), options)],
  ["flechette", (name, options) => createDataFrame(tableFromIPC(arrowBytes(name), { useDecimalInt: true }), options)],
])("from %s", (_, open) => {
  test("times of day are text, unless the schema asks for their count", async () => {
    const df = await open("kinds");
    expect(df.column("opens")).toEqual(["09:30:00", "23:59:59.25"]);
    expect(df.column("nanos")).toEqual(["00:00:00.000000001", null]);
    expect(df.column("inner.opens")).toEqual([null, "09:30:00"]);
    expect((await open("kinds", { schema: { opens: "integer" } })).column("opens")).toEqual([34_200_000, 86_399_250]);
  });

  test("dates, times and decimals inside lists and maps are spelt out", async () => {
    const df = await open("kinds");
    const visit = '{"day":"2024-01-31","at":"9999-12-31T23:59:59.999999Z","opens":"09:30:00"}';
    expect(df.column("visits")).toEqual([`[${visit}]`, "[]"]);
    expect(df.column("stock")).toEqual(['{"2024-02-01":1.50}', null]);
  });

  test("far times stay in their year, and infinite ones are missing", async () => {
    const df = await open("kinds");
    const last = new Date("9999-12-31T23:59:59.999Z");
    expect([df.column("until"), df.column("inner.at")]).toEqual([
      [last, null],
      [null, last],
    ]);
    expect([df.column("far"), df.column("never")]).toEqual([
      [null, new Date(0)],
      [null, null],
    ]);
  });

  test("half floats, wide decimals and durations are numbers", async () => {
    const df = await open("kinds");
    expect([df.column("half"), df.column("wide"), df.column("wait")]).toEqual([
      [-1.5, 2 ** -24],
      [0.1, 1e45],
      [90_000n, null],
    ]);
  });

  test("pandas' index is row names, unless it has a name", async () => {
    const filtered = await open("pandas-filtered");
    expect(rowNamesOf(filtered)).toEqual(["__index_level_0__"]);
    const ranged = await open("pandas-range");
    expect([ranged.column("id"), rowNamesOf(ranged)]).toEqual([[10n, 12n, 14n, 16n], []]);
  });
});

test("what was left out, and what a duration counts, are told", async () => {
  const expected = ["DURATION_AS_COUNT wait", "TIME_OUT_OF_RANGE far", "TIME_OUT_OF_RANGE never"];
  for (const df of [await read("kinds"), await readArrow(fixture("kinds.arrow"))]) {
    expect(warningsOf(df)).toEqual(expected);
    expect(df.warnings[0].message).toMatch(/count of milliseconds/);
  }
  const fast = await read("fastparquet-duration");
  expect([fast.column("wait"), warningsOf(fast)]).toEqual([[30n * 3_600_000_000n], [expected[0]]]);
  expect((await read("spark-variant")).warnings[0].message).toMatch(/"wait".*count of microseconds/);
});

test("pandas' periods are counts, with a warning", async () => {
  for (const df of [await read("pandas-period"), await readArrow(fixture("pandas-period.arrow"))]) {
    expect([df.column("month"), warningsOf(df)]).toEqual([[600n, 601n], ["DURATION_AS_COUNT month"]]);
  }
});

test("row names outlast verbs and a round trip", async () => {
  const df = (await read("fastparquet-filtered")).filter("x > 1");
  const path = freshPath();
  await writeParquet(df.union(df), path);
  const back = await readParquet(path);
  expect([back.column("index"), rowNamesOf(back)]).toEqual([[1n, 3n, 1n, 3n], ["index"]]);
  const named = await read("pandas-named");
  expect([named.column("id"), rowNamesOf(named)]).toEqual([[0n, 1n, 3n], []]);
});

test("UUIDs and intervals are text, and duckdb's infinity is missing", async () => {
  expect((await read("uuid")).column("id")).toEqual(["00012340-0000-0000-0000-000000000000"]);
  expect((await read("duckdb-kinds")).collect()).toEqual([{ span: "P14M3DT1.5S", until: null }]);
});

test("a variant is JSON text, also where parts of it are stored as columns", async () => {
  const spark = await read("spark-variant");
  expect(spark.column("v")).toEqual(['{"a":{"big":"9007199254740993"},"b":[1.50,"é",null,1e+300]}', "false", null]);
  const duckdb = (await read("duckdb-variant")).column("v").map(JSON.parse);
  expect(duckdb).toEqual([{ a: 1, b: [true, null, "x"] }, { a: "one", c: { d: 0.5 } }, { b: [] }, 7, null]);
});

test.each(["utc", "new-york"])("Spark's old calendar in %s gives the dates that Spark was given", async (zone) => {
  const days = "0001-01-03 1000-02-28 1500-03-01 1582-10-03 1582-10-16 1850-06-01 1899-12-30 2024-01-31".split(" ");
  expect((await read(`spark-legacy-${zone}`)).collect()).toEqual(
    days.map((day) => ({
      day: new Date(day),
      at: new Date(`${day}T12:00:00.5Z`),
      days: [new Date(day)],
      local: new Date(day),
    })),
  );
});

test("Spark's dense and sparse vectors share a column", async () => {
  expect((await read("spark-vectors")).column("v")).toEqual([[1, 0, 2], null, [0, 5, 0], [0, 0, 0]]);
});

test("Spark's vectors as text are lists if they are dense", async () => {
  const sparse = { size: 3, indices: [1], values: [5] };
  const empty = { size: 3, indices: [], values: [] };
  const df = await read("spark-vectors", { schema: { v: "string" } });
  expect(df.column("v")).toEqual(["[1,0,2]", null, JSON.stringify(sparse), JSON.stringify(empty)]);
});

test("text that is not UTF-8 is read with a warning", async () => {
  const path = freshPath();
  await writeParquet({ s: ["caf#", "caf%", "tea"] }, path, { compression: "none" });
  const bytes = Buffer.from(
    readFileSync(path, "latin1").replaceAll("caf#", "caf\xe9").replaceAll("caf%", "caf\xe8"),
    "latin1",
  );
  const df = await readParquet(fileOf(bytes));
  expect([df.distinct().column("s"), warningsOf(df)]).toEqual([["caf\ufffd", "tea"], ["BROKEN_TEXT s"]]);
});

describe("parts", () => {
  async function folderOf(...parts) {
    const folder = freshPath();
    mkdirSync(folder, { recursive: true });
    for (const [i, part] of parts.entries()) {
      if (typeof part === "string") copyFileSync(fixture(`${part}.parquet`), join(folder, `${i}.parquet`));
      else await writeParquet(part, join(folder, `${i}.parquet`));
    }
    return folder;
  }

  test("without a value in a column fit any type", async () => {
    const df = await readParquet(await folderOf("null-type", { note: [NaN] }, { note: ["x"], "inner.a": [1] }));
    expect(df.collect()).toEqual([null, null, "x"].map((note) => ({ note, "inner.a": note && 1 })));
  });

  test("may hold dates and timestamps, integers and longs, and vectors of different sizes", async () => {
    const first = createDataFrame({ at: ["2024-01-31"], n: [1], v: [[1]] }, { schema: { at: "date", n: "integer" } });
    const at = new Date("2024-02-01T09:30Z");
    const folder = await folderOf(first, { at: [at], n: [2n ** 60n], v: [[1, 2]] });
    const df = await readParquet(folder);
    expect(typesOf(df)).toEqual(["timestamp", "long", "string"]);
    expect([df.column("at"), df.column("n")]).toEqual([
      [new Date("2024-01-31"), at],
      [1n, 2n ** 60n],
    ]);
    await expectRejection(readParquet(folder, { schema: { n: "double" } }), "INVALID_DATA", /"n", row 2.*double/);
  });

  test("may not count a duration in different units", async () => {
    const reading = readParquet(await folderOf("kinds", "fastparquet-duration"), { columns: ["wait"] });
    await expectRejection(reading, "INVALID_FILE", /"wait" counts microseconds, but in .* milliseconds/);
  });
});
