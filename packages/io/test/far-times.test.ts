import { createDataFrame, DataFrame, Table } from "@tildeml/frame";
import { readArrow, readCsv, readJson, readParquet, toArrow, writeCsv, writeJson, writeParquet } from "@tildeml/io";
import { serialText } from "../src/excel/times";
import { fileOf, freshPath } from "./files";

const TIMES = [
  "9999-12-31 23:59:59.999999",
  "0001-01-01 00:00:00",
  "0001-12-31 23:59:59.999999",
  "2999-12-31 23:59:59.999999",
  "1969-12-31 23:59:59.999999",
  "+10000-01-01 00:00:00",
  "-0001-03-01 12:00:00",
];
const YEARS = [9999, 1, 1, 2999, 1969, 10_000, -1];
const cast = () => createDataFrame({ t: TIMES }).withColumn("t", "cast(t as timestamp)");

async function through(write, read) {
  const path = freshPath();
  await write(cast(), path);
  return read(path);
}

test.each([
  ["a cast", cast],
  ["a schema", () => createDataFrame({ t: TIMES }, { schema: { t: "timestamp" } })],
  ["readCsv", () => readCsv(fileOf(`t\n${TIMES.join("\n")}`))],
  ["readJson", () => readJson(fileOf(JSON.stringify({ t: TIMES })))],
  ["CSV and back", () => through(writeCsv, readCsv)],
  ["JSON and back", () => through(writeJson, readJson)],
  ["an Arrow table", () => createDataFrame(toArrow(cast()))],
  ["an Arrow file", () => readArrow({ bytes: toArrow(cast(), { format: "ipc" }) })],
  ["Parquet and back", () => through(writeParquet, readParquet)],
])("far times keep their year and their last microsecond in %s", async (_, make) => {
  const df = await make();
  expect(df.column("t").map((time) => time.getUTCFullYear())).toEqual(YEARS);
  expect(df.withColumn("y", "year(t)").column("y")).toEqual(YEARS);
  expect(df.withColumn("s", "cast(t as string)").column("s")).toEqual(TIMES);
});

test("a long CSV file keeps a far time among near ones", async () => {
  const df = await readCsv(fileOf(`t\n${"2024-01-31 09:30:00\n".repeat(20_000)}${TIMES[0]}\n`));
  expect(df.column("t").at(-1).toISOString()).toBe("9999-12-31T23:59:59.999Z");
});

test("the end of 9999 stays in its second and its day", () => {
  const parts = ["unix_timestamp(t) as s", "cast(to_date(t) as string) as d", "date_format(t, 'ss.SSSSSS') as f"];
  expect(
    cast()
      .select(...parts)
      .head(1),
  ).toEqual([{ s: 253_402_300_799, d: "9999-12-31", f: "59.999999" }]);
});

test("PostgreSQL's infinity among dates is told", async () => {
  expect((await readCsv(fileOf("until\n2024-01-31\ninfinity\n"))).warnings[0].message).toMatch(/"infinity".*nullValue/);
});

test("an Arrow time that no Date holds is missing, with a warning", async () => {
  const df = new DataFrame(Table.of(["t"], [{ type: "timestamp", values: Float64Array.of(9e15, 0) }], 2));
  const read = await readArrow({ bytes: toArrow(df, { format: "ipc" }) });
  expect([read.column("t"), read.warnings[0].code]).toEqual([[null, new Date(0)], "TIME_OUT_OF_RANGE"]);
  expect(createDataFrame(toArrow(df)).column("t")).toEqual([null, new Date(0)]);
});

test("a workbook's last microsecond of 9999, which openpyxl stores as the next day, stays in 9999", () => {
  expect(serialText(2_958_466, "timestamp", false)).toBe("9999-12-31 23:59:59.999");
});

test("a time that no Date holds is still printed", () => {
  // Java's LocalDate.ofEpochDay(Integer.MAX_VALUE) is +5881580-07-11.
  const values = Float64Array.of((2 ** 31 - 1) * 86_400_000, -Infinity);
  const df = new DataFrame(Table.of(["d"], [{ type: "date", values }], 2));
  expect(df.toString()).toMatch(/\+5881580-07-11.*-infinity/s);
});
