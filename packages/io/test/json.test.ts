import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readJson } from "@tildeml/io";
import fc from "fast-check";
import { expectRejection } from "../../../test/refusal";
import { fileOf, typesOf } from "./files";

const read = (content, options) => readJson(fileOf(content), options);
const ROWS = [
  { a: 1, b: "x" },
  { a: 2, b: null },
];

test.each([
  ["a list", JSON.stringify(ROWS, null, 2)],
  ["lines", '{"a":1,"b":"x"}\r\n\r\n{"a":2}'],
  ["printed objects", ROWS.map((row) => JSON.stringify(row, null, 2)).join("\n")],
  ["columns", '{"a":[1,2],"b":["x",null]}'],
  ["a wrapper", JSON.stringify({ count: 2, data: ROWS })],
  ["UTF-16", Buffer.from(`\ufeff${JSON.stringify(ROWS)}`, "utf16le")],
])("%s gives the rows", async (_, content) => {
  const df = await read(content);
  expect([df.collect(), typesOf(df)]).toEqual([ROWS, ["integer", "string"]]);
});

test("values keep their spelling, and keys their order", async () => {
  const df = await read(
    '[{"z":1.0,"2024":9007199254740993,"__proto__":"007","d":"2024-01-31","t":true,"n":NaN},{"n":"NA"},{"n":2}]',
  );
  expect(df.columns).toEqual(["z", "2024", "__proto__", "d", "t", "n"]);
  expect(typesOf(df)).toEqual(["double", "string", "string", "date", "boolean", "integer"]);
  expect(df.column("2024")[0]).toBe("9007199254740993");
});

test("objects are spread, lists of numbers and Spark's vectors are vectors, and other lists are text", async () => {
  const first = '{"p":{"x":1,"q":{"y":2}},"v":[1,2],"s":{"type":0,"size":2,"indices":[1],"values":[3.0]},"tags":["a"]}';
  const df = await read(`${first}\n{"p":null,"s":{"type":1,"values":[4.0,5.0]}}`);
  expect(df.collect()).toEqual([
    { "p.x": 1, "p.q.y": 2, v: [1, 2], s: [0, 3], tags: ["a"] },
    { "p.x": null, "p.q.y": null, v: null, s: [4, 5], tags: null },
  ]);
  expect((await read('{"v":[1,2]}', { lines: true })).collect()).toEqual([{ v: [1, 2] }]);
});

test("a word or quotes among numbers give text and a warning", async () => {
  expect((await read('{"a":1}\n{"a":"x"}\n{"a":2}')).warnings[0].message).toMatch(/line 2: "x" in column "a"/);
  const quoted = '[{"a":"1"}]';
  expect((await read(quoted)).warnings[0].code).toBe("STRAY_TEXT");
  expect((await read(quoted, { schema: { a: "double" } })).column("a")).toEqual([1]);
});

test.each([
  ['{"a":1}\n{"a":2\n{"a":3}\n', /line 2: this is not valid JSON/],
  ['[\n{"a":1,\n"b":2,}]', /line 3: this is not valid JSON/],
  ['[{"a":1},', /not closed/],
  ['[{"a":1}] x', /follows the end/],
  ["[1,2]", /must be a JSON object/],
  ['[{"a":1,"a":2}]', /"a" comes twice/],
  [`${'{"a":'.repeat(70)}1${"}".repeat(70)}`, /nest more than 64/],
  [`{"a":${"[".repeat(100_000)}`, /nest more than 1,000/],
  ["[[1,2],[3]]", /1 value, but the table has 2 columns/],
  ['{"a":1}\n{"a":"x', /line 2: .*cut short/],
  ["", /empty/],
])("bad input %# is refused", (content, message) => expectRejection(read(content), "INVALID_FILE", message));

test("a value is accepted just when JSON.parse accepts it", async () => {
  const pieces = [...'{}[]",:-+.e01 \\u\n', "true", "null", '"a"', '"a":', "\\n", "\\u00e9", "1.5", "[1]"];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => `{"v":[${parts.join("")}]}`);
  for (const text of fc.sample(texts, { seed: 1, numRuns: 400 })) {
    const parses = (async () => JSON.parse(text))().then(Boolean, () => false);
    const reads = read(text, { lines: true }).then(Boolean, (error) => error.code !== "INVALID_FILE");
    expect([text, await reads]).toEqual([text, await parses]);
  }
});

test("rows that straddle the reader's chunks are read once, and lines are counted through them", async () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => ({ i, text: `é"${i}`, inner: { half: i + 0.5 } }));
  const text = rows.map((row) => `${JSON.stringify(row)}\r\n`).join("");
  const df = await read(text);
  expect(df.column("text")).toEqual(rows.map((row) => row.text));
  expect(df.column("inner.half")).toEqual(rows.map((row) => row.inner.half));
  await expectRejection(read(`${text}{"i":01}`), "INVALID_FILE", /line 30,001/);
});

describe("the last row of a long column of whole numbers", () => {
  const start = '{"a":1,"b":2,"c":3,"d":4}\n{"a":null,"b":2}\n'.repeat(17_000);

  test.each([
    ["-0", "integer", 1, 0],
    ["NaN", "integer", 1, null],
    ["1e-7", "double", 1, 1e-7],
    ["0.30000000000000004", "double", 1, 0.1 + 0.2],
    ['"NA"', "integer", 1, null],
    ['"x"', "string", "1", "x"],
    ["9007199254740993", "string", "1", "9007199254740993"],
  ])("decides its type if it is %s", async (cell, type, one, value) => {
    const df = await read(`${start}{"a":${cell}}`);
    expect([typesOf(df)[0], df.column("a").slice(-3)]).toEqual([type, [one, null, value]]);
    expect(df.column("c").slice(-3)).toEqual([3, null, null]);
  });
});

describe("columns and limit", () => {
  const text = '{"a":1,"p":{"x":"u","y":2}}\n{"a":2}\n{"a":3,"late":true}\nnot JSON';

  test("pick a part, and what follows the limit is not read", async () => {
    expect((await read(text, { columns: ["p.y", "a"], limit: 2 })).collect()).toEqual([
      { "p.y": 2, a: 1 },
      { "p.y": null, a: 2 },
    ]);
    const none = await read(text, { limit: 0 });
    expect([none.count(), none.columns]).toEqual([0, ["a", "p.x", "p.y"]]);
  });

  test("a column may first come after the limit", async () => {
    expect((await read(text, { columns: ["late"], limit: 1 })).collect()).toEqual([{ late: null }]);
  });

  test("an unknown name is refused", () =>
    expectRejection(read('{"size":1}\n{"size":2}', { columns: ["sise"] }), "UNKNOWN_COLUMN", /"size"/));
});

describe("objects keyed by id", () => {
  const lines = (count, row) => Array.from({ length: count }, (_, i) => `${row(i)}\n`).join("");
  const carts = lines(3000, (i) => `{"cart":{"sku${i}":1},"y":${i}}`);

  test("stay as JSON text, with a warning", async () => {
    const df = await read(carts);
    expect([df.count(), df.head(1)]).toEqual([3000, [{ cart: '{"sku0":1}', y: 0 }]]);
    expect(df.warnings.map(({ code }) => code)).toEqual(["KEYS_AS_TEXT"]);
    expect((await read(carts, { schema: { cart: "string" } })).warnings).toEqual([]);
    expect((await read(carts, { columns: ["cart"] })).column("cart")).toEqual(df.column("cart"));
  });

  test("give the keys that are asked for", async () => {
    expect((await read(carts, { columns: ["cart.sku1"] })).column("cart.sku1").slice(0, 3)).toEqual([null, 1, null]);
  });

  test("are told from wide objects that repeat their keys", async () => {
    const wide = JSON.stringify({ x: Object.fromEntries(Array.from({ length: 1500 }, (_, j) => [`k${j}`, j])) });
    expect((await read(lines(30, () => wide))).columns).toHaveLength(1500);
  });

  test("are refused as rows", () =>
    expectRejection(read(lines(8000, (i) => `{"sku${i}":1}`)), "LIMIT_EXCEEDED", /at least 1% full/));
});

test("in a folder, a part of one object is a row unless lines is false", async () => {
  const folder = dirname(fileOf('{"data":[{"x":1},{"x":2}]}', "1.json"));
  writeFileSync(join(folder, "2.json"), '{"x":[3,4],"y":[5,6]}');
  expect((await readJson(folder)).warnings[0].message).toMatch(/lines: false/);
  expect((await readJson(folder, { lines: false })).column("x")).toEqual([1, 2, 3, 4]);
});

test("an early -0 keeps its sign when a late decimal makes a long column double", async () => {
  const df = await read(`{"x":-0}\n${'{"x":1}\n'.repeat(200_000)}{"x":0.5}\n`);
  expect(df.column("x")[0]).toBe(-0);
});
