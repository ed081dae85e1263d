import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createDataFrame, DataFrame, toTable } from "@tildeml/frame";
import * as arrow from "@uwdata/flechette";
import { expectRejection } from "../../../test/refusal";
import { readArrow, tableFromIpc, toArrow } from "../src";
import { damagedCopies, expectReadOrRefused } from "./damage";
import { contentOf, fileOf, freshPath, typesOf } from "./files";

const fixture = (name) => join(__dirname, "fixtures", "arrow", name);
const columnsOf = (df) => Object.fromEntries(df.columns.map((name) => [name, df.column(name)]));
const streamOf = (data, schema) => toArrow(createDataFrame(data, { schema }), { format: "ipc" });

/** What make.py gave to pyarrow. */
const WRITTEN = {
  x: [1.5, null, -0.25],
  small: [-1, 2, null],
  big: [2n ** 62n + 1n, null, -3n],
  flag: [true, null, false],
  day: [new Date("2024-01-31"), null, new Date("1969-12-31")],
  moment: [new Date("2024-01-31T09:30:15.250Z"), null, new Date("1960-01-01")],
  text: ["São Paulo, a text too long for a view", null, ""],
  level: ["b", "a", null],
  price: [1.25, null, -3.5],
  point: [[1, 2], null, [3, 4]],
  tags: [["a", "b"], [], null],
  "address.city": ["Oslo", null, null],
  "address.zip": [150n, null, 7n],
};
const FILES = ["uncompressed.feather", "lz4.feather", "zstd.feather", "stream.arrows", "legacy.arrows", "polars.arrow"];

describe.each(FILES)("%s", (name) => {
  test("has what was written", async () => {
    const df = await readArrow(fixture(name));
    expect(columnsOf(df)).toEqual(WRITTEN);
    expect(typesOf(df).join()).toBe(
      "double,integer,long,boolean,date,timestamp,string,string,double,vector,vector,string,long",
    );
  });

  test.each([0, 1, 2, 9])("takes columns and a limit of %i", async (limit) => {
    const columns = ["address.zip", "level", "text", "point", "x"];
    const df = await readArrow(fixture(name), { columns, limit });
    expect(Object.entries(columnsOf(df))).toEqual(columns.map((column) => [column, WRITTEN[column].slice(0, limit)]));
  });

  test("is read or refused when damaged", () =>
    expectReadOrRefused(readArrow, damagedCopies(readFileSync(fixture(name))), 30));
});

test("the types that are read directly are those of an Arrow table in memory", async () => {
  const { int16, uint32, int64, float32, dateMillisecond, timestamp, TimeUnit } = arrow;
  const units = Object.values(TimeUnit).map((unit) => timestamp(unit));
  const types = [int16(), uint32(), int64(), float32(), dateMillisecond(), ...units];
  const columns = types.map((type, j) => [
    `c${j}`,
    arrow.columnFromArray([0, null, type.bitWidth === 16 ? -5 : 86_400_000], type),
  ]);
  const bytes = arrow.tableToIPC(arrow.tableFromColumns(columns), { format: "file" });
  expect(contentOf(await readArrow(fileOf(bytes)))).toEqual(contentOf(new DataFrame(tableFromIpc(bytes))));
});

test("a stream may extend and replace a dictionary", async () => {
  expect((await readArrow(fixture("dictionaries.arrows"))).column("level").join("")).toBe("abcaza");
});

test("LZ4 blocks may refer to earlier ones", async () => {
  const expected = Array.from({ length: 30_000 }, (_, i) => i % 100);
  expect((await readArrow(fixture("long.feather"))).column("n")).toEqual(expected);
});

test("pandas' index is read as row names", async () => {
  const df = await readArrow(fixture("pandas-index.feather"));
  expect(columnsOf(df)).toEqual({ x: [1.5, 2.5, 3.5], __index_level_0__: [7n, 3n, 5n] });
  expect(toTable(df).column("__index_level_0__").rowNames).toBe(true);
});

test("compression is known from a message's metadata, as Arrow 0.17 wrote it", async () => {
  expect((await readArrow(fixture("early-lz4.arrows"))).column("n")).toEqual([0n, 1n, 2n, 3n, 4n]);
});

test("rare types are read, and bytes that are not text must be left out", async () => {
  const expected = {
    half: [0.5, null],
    huge: ["18446744073709551615", "1"],
    hundreds: [1200, null],
    narrow: [-18.625, null],
    narrows: [[1.25], []],
    medium: [null, -18.625],
    nothing: [null, null],
    runs: ["r", "r"],
    pair: [
      [1, 2],
      [3, 4],
    ],
    viewed: [["a"], null],
    map: ['{"k":1}', null],
    either: ["a", "d"],
    coded: [2.5, 2.5],
    last: ["y", "z"],
  };
  expect(columnsOf(await readArrow(fixture("rare.arrows"), { columns: Object.keys(expected) }))).toEqual(expected);
  await expectRejection(readArrow(fixture("rare.arrows")), "INVALID_FILE", '"bytes" holds bytes that are not text');
});

test("a schema changes types, or is refused", async () => {
  const read = (schema) => readArrow(fixture("lz4.feather"), { schema, columns: Object.keys(schema) });
  const df = await read({ price: "string", small: "double", "address.zip": "integer" });
  expect(df.head(1)).toEqual([{ price: "1.25", small: -1, "address.zip": 150 }]);
  await expectRejection(read({ text: "double" }), "INVALID_FILE", '"text"');
  await expectRejection(read({ txet: "double" }), "UNKNOWN_COLUMN", '"text"');
});

test("a folder's parts may differ in the width of numbers and in their columns, but not otherwise", async () => {
  const folder = freshPath();
  for (const year of [2023, 2024]) mkdirSync(join(folder, `year=${year}`), { recursive: true });
  writeFileSync(
    join(folder, "year=2023", "a.arrow"),
    streamOf({ n: [1, null], s: [null, null] }, { n: "integer", s: "double" }),
  );
  writeFileSync(join(folder, "year=2024", "a.arrow"), streamOf({ s: ["a"], n: [2n], z: [true] }));
  const expected = { n: [1n, null, 2n], s: [null, null, "a"], z: [null, null, true], year: [2023, 2023, 2024] };
  expect(columnsOf(await readArrow(folder))).toEqual(expected);
  expect(columnsOf(await readArrow(folder, { columns: ["z", "year"], limit: 1 }))).toEqual({ z: [null], year: [2023] });
  writeFileSync(join(folder, "year=2024", "b.arrow"), streamOf({ n: ["many"] }));
  await expectRejection(
    readArrow(folder),
    "INVALID_FILE",
    /b\.arrow: column "n" is a string, but in .* an integer.* schema option/,
  );
  expect((await readArrow(folder, { schema: { n: "string" } })).column("n")).toEqual(["1", null, "2", "many"]);
});

function folderOf(...tables) {
  const folder = freshPath();
  mkdirSync(folder, { recursive: true });
  for (const [i, table] of tables.entries()) writeFileSync(join(folder, `${i}.arrow`), arrow.tableToIPC(table, {}));
  return folder;
}

test("pandas' index is row names, although only some parts have it", async () => {
  const folder = folderOf(toArrow({ x: [1] }), toArrow({ x: [2], __index_level_0__: [7n] }));
  expect(toTable(await readArrow(folder)).isRowNames("__index_level_0__")).toBe(true);
});

test("parts may not count a duration in different units", async () => {
  const waits = (unit) => arrow.tableFromArrays({ wait: [1n] }, { types: { wait: arrow.duration(unit) } });
  const folder = folderOf(waits(arrow.TimeUnit.SECOND), waits(arrow.TimeUnit.MILLISECOND));
  await expectRejection(readArrow(folder), "INVALID_FILE", /"wait" counts milliseconds, but in .* seconds/);
});

test.each([false, true])("flechette's 32-bit decimals are scaled, with useDecimalInt %s", (useDecimalInt) => {
  const table = arrow.tableFromIPC(readFileSync(fixture("narrow.arrows")), { useDecimalInt });
  const expected = { narrow: [-18.625, null], narrows: [[1.25], []], coded: [-18.625, -18.625] };
  expect(columnsOf(createDataFrame(table))).toEqual(expected);
});

test("a list of decimals is a vector if the schema says so, and bytes in a list are numbers", async () => {
  const schema = { narrows: "vector" };
  const df = await readArrow(fixture("rare.arrows"), { columns: ["narrows"], limit: 1, schema });
  expect(df.column("narrows")).toEqual([[1.25]]);
  const blobs = arrow.tableFromArrays({ b: [[Uint8Array.of(255)]] }, { types: { b: arrow.list(arrow.binary()) } });
  const decoded = arrow.tableFromIPC(Buffer.from(arrow.tableToIPC(blobs, {})));
  expect(createDataFrame(decoded).column("b")).toEqual(["[[255]]"]);
});

function withUnpackedLength(length) {
  const bytes = readFileSync(fixture("long.feather"));
  bytes.writeBigInt64LE(length, bytes.indexOf("04224d18", 0, "hex") - 8);
  return bytes;
}

const stream = Buffer.from(streamOf({ s: ["héllo"] }));

test.each([
  ["Feather of version 1", readFileSync(fixture("version1.feather")), /version 1.*read_feather/],
  ["CSV", "x,y\n1,2\n", "readCsv"],
  ["an empty file", "", "empty"],
  ["a cut file", readFileSync(fixture("lz4.feather")).subarray(0, 4000), "cut short"],
  ["a cut stream", stream.subarray(0, -12), "cut short"],
  ["two streams", Buffer.concat([stream, stream]), "more follows the end"],
  ["text that is not UTF-8", stream.map((byte) => (byte === 0xa9 ? 0x41 : byte)), "not UTF-8"],
  ["a buffer of the wrong length", withUnpackedLength(240_008n), "wrong length"],
  ["a buffer that claims 16 GB", withUnpackedLength(2n ** 34n), "expands to more than"],
])("%s is refused", (_, content, message) => expectRejection(readArrow(fileOf(content)), "INVALID_FILE", message));
