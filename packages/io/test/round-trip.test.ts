import { createDataFrame, DataFrame, toTable } from "@tildeml/frame";
import * as io from "@tildeml/io";
import fc from "fast-check";
import papa from "papaparse";
import { contentOf, fileOf, freshPath } from "./files";

const AWKWARD = [
  "",
  " ",
  " a ",
  "NA",
  "null",
  "007",
  "1,5",
  "a;b",
  "=1+1",
  "'=1",
  "-",
  "-5",
  "@x",
  '"',
  "a\nb",
  "a\r\nb",
  "\r",
  "\t",
  "\ufeffx",
  "x\u00a0",
  "#",
  "sep=;",
  "true",
  "2024-01-31",
  "\\",
  "__proto__",
  "a.b",
  "2024",
  "\x1a",
  "{",
  "é😀",
];
const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: "binary", maxLength: 4 }),
  fc.string({ maxLength: 4 }),
);
const double = fc.double({ noNaN: true });
const [min, max] = [new Date("0001-01-01"), new Date("9999-12-31")];
const CELLS = {
  double,
  integer: fc.oneof(fc.integer(), fc.maxSafeInteger()),
  long: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  string: text,
  boolean: fc.boolean(),
  date: fc.integer({ min: -700_000, max: 2_900_000 }).map((days) => new Date(days * 86_400_000)),
  timestamp: fc.date({ min, max, noInvalidDate: true }),
  vector: fc.oneof(
    fc.tuple(fc.double(), double, double),
    double.map((x) => ({ size: 3, indices: [1], values: [x] })),
  ),
};

const arraysOf = (cell) => fc.array(fc.option(cell, { freq: 4 }), { maxLength: 3 });
const { vector: _, ...ITEMS } = CELLS;
for (const [type, cell] of Object.entries(ITEMS)) CELLS[`array<${type}>`] = arraysOf(cell);
CELLS["array<array<string>>"] = arraysOf(arraysOf(text));
CELLS["array<array<array<long>>>"] = arraysOf(arraysOf(arraysOf(CELLS.long)));

// No header can be blank or a `sep=` line, and hyparquet drops a byte-order mark that starts a name.
const field = fc.record({
  name: text.filter((name) => !/^($|sep=|\ufeff)/.test(name)),
  type: fc.constantFrom(...Object.keys(CELLS), "string"),
});
const frames = fc
  .uniqueArray(field, { selector: ({ name }) => name, minLength: 1, maxLength: 4 })
  .chain((schema) =>
    fc
      .array(fc.tuple(...schema.map(({ type }) => fc.option(CELLS[type], { freq: 3 }))), { maxLength: 6 })
      .map((rows) => createDataFrame(rows, { schema })),
  );

const expectSame = (back) =>
  fc.assert(
    fc.asyncProperty(frames, async (df) => expect(contentOf(await back(df))).toEqual(contentOf(df))),
    { numRuns: 100 },
  );

test.each([
  ["a.csv", io.writeCsv, io.readCsv, {}],
  ["a.tsv.gz", io.writeCsv, io.readCsv, {}],
  ["semicolons.csv", io.writeCsv, io.readCsv, { sep: ";", dec: ",", nullValue: "?" }],
  ["a.json", io.writeJson, io.readJson, {}],
  ["a.jsonl", io.writeJson, io.readJson, {}],
])("%s reads back as the same frame, given the schema", (name, write, read, options) =>
  expectSame(async (df) => {
    const path = freshPath(name);
    await write(df, path, options);
    return read(path, { ...options, schema: df.schema });
  }),
);

test.each(["snappy", "gzip", "zstd", "none"])("Parquet with %s reads back as the same frame", (compression) =>
  expectSame(async (df) => {
    const path = freshPath();
    await io.writeParquet(df, path, { compression });
    return io.readParquet(path);
  }),
);

test("Arrow gives back the same frame, as a table and as bytes", async () => {
  await expectSame((df) => createDataFrame(io.toArrow(df), { schema: df.schema }));
  await expectSame((df) =>
    createDataFrame(new DataFrame(io.tableFromIpc(io.tableToIpc(toTable(df)))), { schema: df.schema }),
  );
});

test("LIBSVM reads back as the same frame, given the number of features", () => {
  const entry = double.map((x) => x + 0);
  const rows = fc.array(fc.record({ label: double, features: fc.tuple(entry, fc.constant(0), entry, fc.constant(0)) }));
  return fc.assert(
    fc.asyncProperty(rows, async (points) => {
      const [df, path] = [createDataFrame(points, { schema: { label: "double", features: "vector" } }), freshPath()];
      await io.writeLibsvm(df, path);
      expect(contentOf(await io.readLibsvm(path, { numFeatures: 4 }))).toEqual(contentOf(df));
    }),
  );
});

test.each([
  ["a.csv", io.writeCsv, io.readCsv],
  ["a.json", io.writeJson, io.readJson],
])("%s needs no schema for everyday types and awkward text", async (name, write, read) => {
  const each = (cell) => AWKWARD.map((_, i) => (i === 3 ? null : cell(i)));
  const columns = {
    text: AWKWARD,
    whole: each(Number),
    x: each(Number),
    zip: each((i) => `00${i}`),
    ok: each((i) => i > 2),
    at: each((i) => new Date(i)),
  };
  const [df, path] = [createDataFrame(columns, { schema: { whole: "integer" } }), freshPath(name)];
  await write(df, path);
  expect(contentOf(await read(path))).toEqual(contentOf(df));
});

test("records are split as papaparse splits them", () => {
  const cell = fc.string({ unit: fc.constantFrom("a", ",", '"', "\n", " ", "é"), minLength: 1 });
  return fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1 }), async (rows) => {
      const written = papa.unparse(rows, { newline: "\n" });
      const df = await io.readCsv(fileOf(written), { header: false, sep: ",", inferSchema: false });
      expect(df.collect().map(Object.values)).toEqual(papa.parse(written, { delimiter: ",", newline: "\n" }).data);
    }),
  );
});

test("any bytes give a frame or a TildemlError", () => {
  const pieces = [...'{}[]",;:\\\n\r\t 01a#é\0', "null", '"a":', "NaN", "1:2"];
  const content = fc.oneof(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 20 }), fc.uint8Array());
  return fc.assert(
    fc.asyncProperty(content, async (bytes) => {
      for (const read of [io.readCsv, io.readJson, io.readLibsvm, io.readParquet]) {
        expect(
          await read(fileOf(bytes)).then(
            () => "TildemlError",
            ({ name, stack }) => (name === "TildemlError" ? name : stack),
          ),
        ).toBe("TildemlError");
      }
    }),
  );
});

test.each([
  ["a.csv", io.writeCsv, io.readCsv],
  ["a.csv.gz", io.writeCsv, io.readCsv],
  ["a.json", io.writeJson, io.readJson],
])("%s of several chunks is cut nowhere inside a record or a character", async (name, write, read) => {
  const note = Array.from({ length: 30_000 }, (_, i) => `😀é"\n,${"€".repeat(i % 40)}${i}`);
  const [df, path] = [createDataFrame({ note, x: note.map((_, i) => i / 7) }), freshPath(name)];
  await write(df, path);
  expect(JSON.stringify(await read(path)) === JSON.stringify(df)).toBe(true);
});
