import { existsSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { createDataFrame, DataFrame, Table, timeFromMicros } from "@tildeml/frame";
import { readCsv, readJson, writeCsv, writeJson, writeLibsvm, writeParquet } from "@tildeml/io";
import fc from "fast-check";
import { decompress } from "fzstd";
import { expectRejection } from "../../../test/refusal";
import { contentOf, freshPath } from "./files";

async function textOf(write, data, options = {}, name = "data") {
  const path = freshPath(name);
  await write(data, path, options);
  return readFileSync(path, "utf8");
}

const frameOf = (type, values) =>
  new DataFrame(Table.of(["x"], [{ type, values: Float64Array.from(values) }], values.length));
const cellsOf = async (data) => (await textOf(writeCsv, data, { header: false })).split("\n").slice(0, -1);

/** JavaScript's shortest digits, always with a point, and with Java's spelling of an exponent. */
function expectedText(value) {
  const [digits, exponent] = (Object.is(value, -0) ? "-0" : String(value)).split("e");
  return (/[.I]/.test(digits) ? digits : `${digits}.0`) + (exponent ? `E${Number(exponent)}` : "");
}

async function expectShortest(values) {
  const cells = await cellsOf(frameOf("double", values));
  expect(values.filter((value, row) => cells[row] !== expectedText(value))).toEqual([]);
}

describe("doubles", () => {
  test("have an exponent only below 10^-6 and from 10^21 on", async () => {
    const values = [12345678, 0.0001, 1e-6, 9.9e-7, 1e20, 1e21, -0, 0.1 + 0.2, -Infinity, 5e-324];
    expect((await cellsOf({ x: values })).join(" ")).toBe(
      "12345678.0 0.0001 0.000001 9.9E-7 100000000000000000000.0 1.0E21 -0.0 0.30000000000000004 -Infinity 5.0E-324",
    );
  });

  test("are written alike in JSON, in vectors and in LIBSVM", async () => {
    const points = [{ label: 12345678, features: [0.0001, 0, 2e10] }];
    expect(await textOf(writeJson, points, { lines: true })).toBe(
      '{"label":12345678.0,"features":[0.0001,0.0,20000000000.0]}\n',
    );
    expect(await textOf(writeLibsvm, points)).toBe("12345678.0 1:0.0001 3:20000000000.0\n");
  });

  test("have JavaScript's digits around every power of two and of ten", () => {
    const twos = Array.from({ length: 2098 }, (_, i) => 2 ** (i - 1074));
    const tens = Array.from({ length: 632 }, (_, i) => Number(`1e${i - 323}`));
    const bits = new BigInt64Array(Float64Array.from([...twos, ...tens]).buffer);
    const near = [-1n, 0n, 1n].flatMap((step) => [...new Float64Array(bits.map((word) => word + step).buffer)]);
    return expectShortest([...near, Number.MAX_VALUE, ...Array.from({ length: 300 }, (_, i) => i * 5e-324)]);
  });

  test("have JavaScript's digits for any bits, and for short decimals", () => {
    const decimal = fc
      .tuple(fc.oneof(fc.integer(), fc.maxSafeInteger(), fc.nat(999)), fc.integer({ min: -25, max: 25 }))
      .map(([digits, power]) => Number(`${digits}e${power}`));
    return expectShortest(fc.sample(fc.oneof(fc.double({ noNaN: true }), decimal), 20_000));
  });

  test.each([
    ["a.csv", writeCsv, readCsv],
    ["a.json", writeJson, readJson],
  ])("that are whole come back from %s as doubles", async (name, write, read) => {
    const df = createDataFrame({ small: [12345678, -0], large: [1e20, 2 ** 63], far: [1e21, 1e-7] });
    const path = freshPath(name);
    await write(df, path);
    expect(contentOf(await read(path))).toEqual(contentOf(df));
  });
});

test("whole numbers keep every digit", async () => {
  const longs = [-(2n ** 63n), 2n ** 63n - 1n, ...Array.from({ length: 19 }, (_, i) => 10n ** BigInt(i) - 1n)];
  expect(await cellsOf({ x: longs })).toEqual(longs.map(String));
  const integers = [0, -0, 7, -100_000_000, Number.MAX_SAFE_INTEGER];
  expect(await cellsOf(frameOf("integer", integers))).toEqual(integers.map(String));
});

test("dates and timestamps are in ISO 8601, over all that a Date can hold", async () => {
  const near = fc.date({ min: new Date("1890-01-01"), max: new Date("2410-01-01"), noInvalidDate: true });
  const edges = ["0000-01-01", "-000001-12-31", "9999-12-31", "+010000-01-01", "2000-02-29", "1900-03-01"];
  const dates = [
    ...fc.sample(fc.oneof(near, fc.date({ noInvalidDate: true })), 4000),
    ...edges.map((day) => new Date(day)),
  ];
  // JavaScript pads a year with a sign to six digits, and Spark to four.
  const texts = dates.map((date) => date.toISOString().replace(/^([+-])0{0,2}/, "$1"));
  expect(await cellsOf(frameOf("timestamp", dates))).toEqual(texts.map((text) => text.replace(/\.?0*Z/, "Z")));
  expect(await cellsOf(frameOf("date", dates))).toEqual(texts.map((text) => text.split("T")[0]));
  expect(await cellsOf(frameOf("timestamp", [-0.001, 1.25]))).toEqual([
    "1969-12-31T23:59:59.999999Z",
    "1970-01-01T00:00:00.00125Z",
  ]);
});

test("the marks for no end, the last microsecond of 9999 and the last day of Parquet, stay what they are", async () => {
  const last = timeFromMicros(253_402_300_799_999_999n);
  expect(await cellsOf(frameOf("timestamp", [last]))).toEqual(["9999-12-31T23:59:59.999999Z"]);
  expect(await cellsOf(frameOf("date", [(2 ** 31 - 1) * 86_400_000]))).toEqual(["+5881580-07-11"]);
});

test.each([
  [{ dec: "," }, '"-1,5",-2,2024-01-31\n'],
  [{ sep: "-" }, '"-1.5"-"-2"-"2024-01-31"\n'],
  [{ sep: "." }, '"-1.5".-2.2024-01-31\n'],
])("with %j, a number or a date is quoted if it holds the separator", async (options, expected) => {
  const df = createDataFrame([[-1.5, -2, new Date("2024-01-31")]], {
    schema: [
      { name: "x", type: "double" },
      { name: "n", type: "integer" },
      { name: "day", type: "date" },
    ],
  });
  expect(await textOf(writeCsv, df, { header: false, ...options })).toBe(expected);
});

test.each([{ sep: '"' }, { sep: " ", nullValue: "no value" }])("%j is refused, since it would break rows", (options) =>
  expectRejection(writeCsv({ x: [1] }, freshPath(), options), "INVALID_OPTION", /writeCsv: sep/),
);

test("between spaces, a missing value is NA, as R's write.table has it", async () => {
  const table = { x: [null, 1.5], note: ["a b", null], ok: [true, false] };
  expect(await textOf(writeCsv, table, { sep: " " })).toBe('x note ok\nNA "a b" true\n1.5 NA false\n');
});

test("JSON stays valid with infinities, missing values, sparse vectors and no rows", async () => {
  const rows = [
    { x: Infinity, v: { size: 2, indices: [1], values: [NaN] } },
    { x: NaN, v: null },
  ];
  const df = createDataFrame(rows, { schema: { v: "vector" } });
  expect(JSON.parse(await textOf(writeJson, df))).toEqual([
    { x: "Infinity", v: { size: 2, indices: [1], values: ["NaN"] } },
    { x: null, v: null },
  ]);
  expect(JSON.parse(await textOf(writeJson, df.limit(0)))).toEqual([]);
  expect(await cellsOf(df)).toEqual(['Infinity,"{""size"":2,""indices"":[1],""values"":[""NaN""]}"', "NA,NA"]);
});

describe("what a file cannot hold is refused", () => {
  const cut = "😀".slice(0, 1);

  test.each([writeCsv, writeParquet])("half a character, by %p", async (write) => {
    const path = freshPath();
    await expectRejection(write({ note: ["😀", cut] }, path), "INVALID_DATA", /"note", row 2 has half of a character/);
    await expectRejection(write({ [cut]: [1] }, path), "INVALID_DATA", /Rename the column/);
    expect(existsSync(path)).toBe(false);
    await write(createDataFrame({ note: ["😀", cut] }).limit(1), path);
  });

  test("but JSON keeps half a character", async () => {
    expect(JSON.parse(await textOf(writeJson, { [cut]: [cut] }))).toEqual([{ [cut]: cut }]);
  });

  test.each([
    [writeCsv, "timestamp", 1e16],
    [writeJson, "date", -Infinity],
    [writeParquet, "timestamp", 2 ** 63 / 1000],
    [writeParquet, "date", 2 ** 31 * 86_400_000],
    [writeParquet, "integer", 2 ** 63],
  ])("by %p, the %s %d", (write, type, value) =>
    expectRejection(write(frameOf(type, [0, value]), freshPath()), "INVALID_DATA", /"x", row 2: .* out of range/),
  );
});

describe("the file's name", () => {
  const POINTS = [{ label: 1, features: [2] }];

  test.each([
    [writeCsv, "a.tsv", 'label\tfeatures\n1.0\t"[2.0]"\n'],
    [writeJson, "a.jsonl", '{"label":1.0,"features":[2.0]}\n'],
    [writeLibsvm, "a.txt", "1.0 1:2.0\n"],
  ])("makes %p compress %s", async (write, name, expected) => {
    const packings = Object.entries({ gz: gunzipSync, zst: decompress, ZSTD: decompress });
    const written = packings.map(async ([ending, unpack]) => {
      const path = freshPath(`${name}.${ending}`);
      await write(POINTS, path);
      return Buffer.from(unpack(readFileSync(path))).toString();
    });
    expect(await Promise.all(written)).toEqual([expected, expected, expected]);
  });

  test.each(["a.xls", "000001.SZ", "example.com.br"])("may be %s", async (name) => {
    expect(await textOf(writeCsv, { a: ["x"] }, {}, name)).toBe("a\nx\n");
  });

  test("may end in .zst after a write with zstd has failed", async () => {
    const path = freshPath("a.csv.zst");
    await expectRejection(writeCsv({ a: ["\ud800"] }, path), "INVALID_DATA", /half/);
    await writeCsv({ b: ["x"] }, path);
    expect(Buffer.from(decompress(readFileSync(path))).toString()).toBe("b\nx\n");
  });

  test.each([
    [writeCsv, "a.csv.zip", /writeCsv does not write ".zip" files.*\.gz/],
    [writeCsv, "a.XLSX", /bom: true/],
    [writeCsv, "a.tar.gz", /".tar.gz"/],
    [writeCsv, "a.parquet", /writeParquet/],
    [writeJson, "a.json.bz2", /".bz2"/],
    [writeJson, "a.json.br", /".br"/],
    [writeLibsvm, "a.xz", /".xz"/],
    [writeParquet, "a.parquet.zip", /compressed inside/],
    [writeParquet, "a.feather", /toArrow/],
    [writeParquet, "a.rds", /\.parquet/],
  ])("is refused by %p if it is %s", async (write, name, message) => {
    const path = freshPath(name);
    await expectRejection(write(POINTS, path), "INVALID_OPTION", message);
    expect(existsSync(path)).toBe(false);
  });
});
