// Tables long enough for several waves, pages and row groups. Parquet is read back by hyparquet, not by our reader.
import { readFileSync } from "node:fs";
import { DataFrame, Table } from "@tildeml/frame";
import { writeCsv, writeJson, writeParquet } from "@tildeml/io";
import fc from "fast-check";
import { decompress } from "fzstd";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { expectRejection } from "../../../test/refusal";
import { freshPath } from "./files";

let mockThreads: number | undefined;
const mockChosen: number[] = [];
jest.mock("@tildeml/compute", () => {
  const compute = jest.requireActual("@tildeml/compute");
  const threadsFor = (operations) => {
    mockChosen.push(compute.threadsFor(operations, mockThreads));
    return mockThreads ?? mockChosen.at(-1);
  };
  return { ...compute, threadsFor };
});
afterEach(() => {
  mockThreads = undefined;
});

const numbers = (type, rows, make) => ({ type, values: new Float64Array(rows).map((_, row) => make(row)) });
const texts = (dictionary, rows, make) => ({
  type: "string",
  dictionary,
  codes: new Int32Array(rows).map((_, row) => make(row)),
});
const frameOf = (rows, columns) => new DataFrame(Table.of(Object.keys(columns), Object.values(columns), rows));

async function bytesOf(write, df, options = {}, name = "data") {
  const path = freshPath(name);
  await write(df, path, options);
  return readFileSync(path);
}

const parquetOf = async (df, options = {}, name = "data") =>
  new Uint8Array(await bytesOf(writeParquet, df, options, name)).buffer;
const chunksOf = (file) =>
  parquetMetadata(file).row_groups.map(({ columns }) => columns.map((chunk) => chunk.meta_data));
const firstDifference = (rows, isSame) => rows.findIndex((row, i) => !isSame(row, i));

const ROWS = 300_000;
const CITIES = ["São Paulo", "a, b", "", "Oslo"];
const measure = (row) => (row % 11 === 0 ? NaN : Math.sin(row));
const cityCode = (row) => (row % 1000 < 500 ? 3 : (row % 5) - 1);
const LONG = frameOf(ROWS, {
  x: numbers("double", ROWS, measure),
  n: numbers("integer", ROWS, (row) => row % 1000),
  city: texts(CITIES, ROWS, cityCode),
  ok: numbers("boolean", ROWS, (row) => Number(row % 3 === 0)),
});
const isRowOfLong = ({ x, n, city, ok }, row) =>
  Object.is(x ?? NaN, measure(row)) &&
  n === row % 1000 &&
  city === (CITIES[cityCode(row)] ?? null) &&
  ok === (row % 3 === 0);

test.each([writeCsv, writeJson, writeParquet])("%p writes the same bytes on any number of threads", async (write) => {
  const files = [];
  for (mockThreads of [0, 1, 3]) files.push(await bytesOf(write, LONG));
  expect(files.map((file) => file.equals(files[0]))).toEqual([true, true, true]);
});

test.each([writeCsv, writeParquet])("%p uses workers only for a long table", async (write) => {
  await bytesOf(write, LONG.limit(10_000));
  expect(mockChosen.at(-1)).toBe(0);
  await bytesOf(write, LONG);
  expect(mockChosen.at(-1)).toBeGreaterThan(0);
});

test("a write that fails midway leaves nothing in the zstd file that waits for its turn", async () => {
  const note = texts(["a", "b", "\ud800"], ROWS, (row) => (row === ROWS - 1 ? 2 : Number(row === 1000)));
  const x = numbers("double", ROWS, measure);
  const faulty = frameOf(ROWS, { x, y: x, z: x, w: x, note });
  let next: Promise<Buffer> | undefined;
  // The second write starts when the first is in its first wave, and so has the compressor.
  Object.defineProperty(note.dictionary, 1, {
    get: () => {
      next ??= bytesOf(writeCsv, LONG, {}, "next.csv.zst");
      return "b";
    },
  });
  await expectRejection(bytesOf(writeCsv, faulty, {}, "faulty.csv.zst"), "INVALID_DATA", /half/);
  expect(Buffer.from(decompress(await next)).equals(await bytesOf(writeCsv, LONG))).toBe(true);
});

test("a long JSON list has every row, in order", async () => {
  const rows = JSON.parse((await bytesOf(writeJson, LONG)).toString());
  expect([rows.length, firstDifference(rows, isRowOfLong)]).toEqual([ROWS, -1]);
});

test("a long Parquet file has row groups, dictionaries where values repeat, and statistics", async () => {
  const file = await parquetOf(LONG);
  const rows = await parquetReadObjects({ file });
  expect([rows.length, firstDifference(rows, isRowOfLong)]).toEqual([ROWS, -1]);
  const [first, second] = chunksOf(file);
  expect([first[0].num_values, second[0].num_values]).toEqual([2n ** 18n, BigInt(ROWS) - 2n ** 18n]);
  expect(first.map(({ encodings }) => encodings.includes("RLE_DICTIONARY"))).toEqual([false, true, true, false]);
  const present = Array.from({ length: 2 ** 18 }, (_, row) => measure(row)).filter((x) => !Number.isNaN(x));
  expect(first.map(({ statistics }) => [statistics.min_value, statistics.max_value])).toEqual([
    [present.reduce((a, b) => Math.min(a, b)), present.reduce((a, b) => Math.max(a, b))],
    [0, 999],
    ["", "a, b"],
    [false, true],
  ]);
  expect(first[0].statistics.null_count).toBe(BigInt(2 ** 18 - present.length));
});

test("Parquet keeps -0 in a dictionary, and gives no bounds where there is a NaN or no value", async () => {
  const zero = (row) => (row % 2 ? -0 : 0);
  const block = { kind: "dense", width: 1, values: numbers("double", 100, (row) => row || NaN).values };
  const file = await parquetOf(
    frameOf(100, {
      zero: numbers("double", 100, zero),
      none: numbers("double", 100, () => NaN),
      long: texts(["é".repeat(100), "z"], 100, (row) => row % 2),
      v: { type: "vector", block, missing: new Uint8Array(100) },
    }),
  );
  const rows = await parquetReadObjects({ file });
  expect(firstDifference(rows, (row, i) => Object.is(row.zero, zero(i)))).toBe(-1);
  const bounds = chunksOf(file)[0].map(({ statistics }) => [statistics.min_value, statistics.max_value]);
  expect(bounds[0]).toEqual([-0, 0]);
  expect(bounds[2][0] === "z" && bounds[2][1] > "é".repeat(100)).toBe(true);
  expect([bounds[1], bounds.at(-1)].flat()).toEqual([undefined, undefined, undefined, undefined]);
});

test("vectors keep their rows across Parquet's pages", async () => {
  const rows = 30_000;
  const offsets = new Int32Array(rows + 1);
  for (let row = 0; row < rows; row++) offsets[row + 1] = offsets[row] + (row % 4);
  const indices = Int32Array.from(Array.from({ length: rows }, (_, row) => [0, 1, 2].slice(0, row % 4)).flat());
  const block = { kind: "sparse", width: 3, offsets, indices, values: Float64Array.from(indices, (_, at) => at) };
  const missing = new Uint8Array(rows).map((_, row) => Number(row % 7 === 0));
  const read = await parquetReadObjects({
    file: await parquetOf(frameOf(rows, { v: { type: "vector", block, missing } })),
  });
  const expected = (row) => {
    const values = [...block.values.subarray(offsets[row], offsets[row + 1])];
    return values.length === 3 ? [1, null, null, values] : [0, 3, values.map((_, i) => i), values];
  };
  const isSame = ({ v }, row) =>
    missing[row] ? !v : JSON.stringify([v.type, v.size, v.indices, v.values]) === JSON.stringify(expected(row));
  expect([read.length, firstDifference(read, isSame)]).toEqual([rows, -1]);
});

test("Snappy gives back any text, and shortens what repeats", async () => {
  const stretch = fc.tuple(fc.string({ maxLength: 90, size: "max" }), fc.constantFrom(1, 2, 3, 70, 2000));
  const text = fc.array(stretch).map((parts) => parts.map(([part, count]) => part.repeat(count)).join(""));
  const dictionary = [...new Set(fc.sample(text, 60))];
  const file = await parquetOf(
    frameOf(dictionary.length, { text: texts(dictionary, dictionary.length, (row) => row) }),
  );
  expect(firstDifference(await parquetReadObjects({ file }), (row, i) => row.text === dictionary[i])).toBe(-1);
  expect(file.byteLength).toBeLessThan(dictionary.join("").length / 5);
});

test("texts that are too long to keep between waves are still written in every row", async () => {
  const dictionary = Array.from({ length: 9 }, (_, i) => String(i).repeat(2 ** 22));
  const df = frameOf(11, { text: texts(dictionary, 11, (row) => row % 9) });
  const lines = (await bytesOf(writeCsv, df, { header: false })).toString("latin1").split("\n").slice(0, -1);
  expect([lines.length, firstDifference(lines, (line, row) => line === dictionary[row % 9])]).toEqual([11, -1]);
});

test("a table of more columns than a wave has tasks is whole", async () => {
  const columns = Array.from({ length: 700 }, (_, j) => [`x${j}`, numbers("double", 2, (row) => j + row)]);
  const df = frameOf(2, Object.fromEntries(columns));
  expect(await parquetReadObjects({ file: await parquetOf(df) })).toEqual(df.collect());
});

test.each([
  ["a.parquet", {}, "SNAPPY"],
  ["a.parquet.zst", {}, "ZSTD"],
  ["a.parquet.gzip", {}, "GZIP"],
  ["a.parquet.gz", { compression: "none" }, "UNCOMPRESSED"],
])("%s with %j has the codec %s", async (name, options, codec) => {
  expect(chunksOf(await parquetOf(LONG.limit(2), options, name))[0][0].codec).toBe(codec);
});
