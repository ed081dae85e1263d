import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createDataFrame, toTable } from "@tildeml/frame";
import * as io from "@tildeml/io";
import * as flechette from "@uwdata/flechette";
import { parquetMetadata } from "hyparquet";
import { parquetWriteBuffer } from "hyparquet-writer";
import * as apache from "../../../test/node_modules/apache-arrow";
import { expectRejection } from "../../../test/refusal";
import { damagedCopies, expectReadOrRefused } from "./damage";
import { contentOf, fileOf, freshPath, treeOf } from "./files";

const bytesOf = (name) => readFileSync(join(__dirname, "fixtures/parquet", name));
const typed = (df, name = "x") => [toTable(df).typeNameOf(name), df.column(name)];
const frameOf = (type, x) => createDataFrame({ x }, { schema: { x: type } });
const readCells = (cells, schema?) =>
  io.readJson({ text: cells.map((cell) => `{"x":${cell}}\n`).join("") }, { schema, lines: true });

async function written(write, df, name = "data", options = {}) {
  const path = freshPath(name);
  await write(df, path, options);
  return readFileSync(path);
}

const [DAY, LAST, EARLY] = ["2024-01-31", "9999-12-31T23:59:59.999Z", "1969-12-31T23:59:59.999Z"].map(
  (text) => new Date(text),
);
const TEXTS = ["array<string>", [["a", null, "é"], null, [], ["a"]]];
/** What make-lists.py gave pyarrow. */
// biome-ignore format: a table
const LISTS = {
  texts: TEXTS,
  large: TEXTS,
  coded: TEXTS,
  pairs: ["array<string>", [["a", "b"], null, [null, "c"], ["d", "e"]]],
  ints: ["array<integer>", [[1, 2], [3, 4], [5], null]],
  longs: ["array<long>", [[2n ** 60n], [1n], [-1n], [0n]]],
  unsigned: ["string", ['["18446744073709551615"]', "[]", null, "[1]"]],
  even: ["vector", [[1, 2], null, [3, NaN], [5, 6]]],
  gapped: ["vector", [[1, NaN], [2, 3], [4, 5], [6, 7]]],
  flags: ["array<boolean>", [[true, null], [], null, [false]]],
  days: ["array<date>", [[DAY], [null], [], null]],
  times: ["array<timestamp>", [[LAST], null, [null, EARLY], []]],
  prices: ["array<double>", [[1.5], [], null, [null, -0.25]]],
  nested: ["array<array<integer>>", [[[1], null, []], [], null, [[null, 2]]]],
  nothing: ["array<double>", [[], [null], null, []]],
  bytes: ["string", ['["a"]', "[[255]]", "[]", null]],
  objects: ["string", ['[{"a":1}]', "[]", null, "[null]"]],
  "inner.at": ["array<timestamp>", [[EARLY], null, null, [LAST]]],
};

const DECODING = { useBigInt: true, useDecimalInt: true };

describe.each([
  ["Parquet", (options) => io.readParquet({ bytes: bytesOf("lists.parquet") }, options)],
  ["an Arrow file", (options) => io.readArrow({ bytes: bytesOf("lists.arrow") }, options)],
  ["apache-arrow", async (options) => createDataFrame(apache.tableFromIPC(bytesOf("lists.arrow")), options)],
  ["flechette", async (options) => createDataFrame(flechette.tableFromIPC(bytesOf("lists.arrow"), DECODING), options)],
])("pyarrow's lists, from %s", (_, open) => {
  test("are vectors, arrays or JSON text", async () => {
    const df = await open();
    expect(Object.fromEntries(df.columns.map((name) => [name, typed(df, name)]))).toEqual(LISTS);
    expect(df.select("cast(times as string) t").column("t")[2]).toBe("[null, 1969-12-31 23:59:59.999001]");
  });

  // biome-ignore format: a table
  test.each([
    ["texts", "string", ['["a",null,"é"]', null, "[]", '["a"]']],
    ["ints", "string", ["[1,2]", "[3,4]", "[5]", null]],
    ["ints", "array<long>", [[1n, 2n], [3n, 4n], [5n], null]],
    ["even", "array<double>", [[1, 2], null, [3, null], [5, 6]]],
    ["gapped", "array<double>", [[1, null], [2, 3], [4, 5], [6, 7]]],
    ["prices", "array<string>", [["1.50"], [], null, [null, "-0.25"]]],
    ["unsigned", "array<string>", [["18446744073709551615"], [], null, ["1"]]],
    ["nothing", "array<date>", [[], [null], null, []]],
  ])("%s can be read as %s", async (name, type, cells) => {
    expect(typed(await open({ schema: { [name]: type } }), name)).toEqual([type, cells]);
  });

  test.each([
    ["ints", "vector", 3],
    ["ints", "array<boolean>", 1],
    ["ints", "array<array<double>>", 1],
    ["prices", "array<integer>", 1],
    ["texts", "array<double>", 1],
    ["objects", "array<double>", 1],
  ])("%s cannot be read as %s", async (name, type, row) => {
    await expect(open({ schema: { [name]: type } })).rejects.toThrow(`"${name}", row ${row}:`);
  });
});

test("a limit, or a slice of an Arrow table, cuts the lists with the rows", async () => {
  const columns = ["texts", "pairs", "times", "nested", "inner.at"];
  const cellsOf = (df) => columns.map((name) => df.column(name));
  const rows = (from, to) => columns.map((name) => LISTS[name][1].slice(from, to));
  for (const limit of [0, 1, 2]) {
    expect(cellsOf(await io.readParquet({ bytes: bytesOf("lists.parquet") }, { limit }))).toEqual(rows(0, limit));
    expect(cellsOf(await io.readArrow({ bytes: bytesOf("lists.arrow") }, { limit }))).toEqual(rows(0, limit));
  }
  expect(cellsOf(createDataFrame(apache.tableFromIPC(bytesOf("lists.arrow")).slice(2, 4)))).toEqual(rows(2, 4));
});

const THERE_AND_BACK = [
  ["Parquet", async (df) => io.readParquet({ bytes: await written(io.writeParquet, df) })],
  ["Arrow's bytes", (df) => io.readArrow({ bytes: io.toArrow(df, { format: "ipc" }) })],
  ["an Arrow table", (df) => createDataFrame(io.toArrow(df))],
  ["apache-arrow", (df) => createDataFrame(apache.tableFromIPC(io.toArrow(df, { format: "ipc" })))],
];

describe.each(THERE_AND_BACK)("through %s", (_, back) => {
  // biome-ignore format: a table
  test.each([
    ["array<double>", [[1, 2], [3, 4]]],
    ["array<integer>", [[2 ** 40], [1]]],
    ["array<long>", [[1n], [2n]]],
    ["array<vector>", [[[1, 2], null], []]],
    ["array<timestamp>", [[], null]],
    ["array<array<string>>", [[], []]],
    ["array<boolean>", []],
  ])("an %s keeps its type", async (type, cells) => {
    expect(typed(await back(frameOf(type, cells)))).toEqual([type, cells]);
  });
});

test("long columns keep their arrays over pages, row groups and waves", async () => {
  const cell = (row) =>
    row % 7 === 0 ? null : Array.from({ length: row % 3 }, (_, i) => (i ? null : [`t${row % 5}`]));
  const few = frameOf(
    "array<array<string>>",
    Array.from({ length: 105 }, (_, row) => cell(row)),
  );
  const df = createDataFrame({ id: new Float64Array(2600) })
    .crossJoin(few)
    .select("x");
  const { offsets, missing, items } = toTable(df).column("x");
  const asJson = await io.readJson({ bytes: await written(io.writeJson, df) });
  const parquet = await written(io.writeParquet, df);
  expect(parquetMetadata(new Uint8Array(parquet).buffer).row_groups.length).toBeGreaterThan(1);
  for (const read of [asJson, await io.readParquet({ bytes: parquet })]) {
    const column = toTable(read).column("x");
    const pairs = [
      [column.offsets, offsets],
      [column.missing, missing],
      [column.items.offsets, items.offsets],
    ];
    expect(pairs.map(([a, b]) => Buffer.from(a.buffer).equals(Buffer.from(b.buffer)))).toEqual([true, true, true]);
    expect(read.column("x").slice(-105)).toEqual(few.column("x"));
  }
});

describe.each([
  ["Parquet", io.readParquet, (x, type) => written(io.writeParquet, frameOf(type, x))],
  ["Arrow", io.readArrow, (x, type) => io.toArrow(frameOf(type, x), { format: "ipc" })],
])("parts of %s", (format, read, ours) => {
  const foreign = (lists) => {
    if (format === "Arrow") {
      const table = flechette.tableFromArrays({ x: lists }, { types: { x: flechette.list(flechette.int32()) } });
      return flechette.tableToIPC(table, { format: "stream" });
    }
    const schema = [
      { name: "root", num_children: 1 },
      { name: "x", repetition_type: "OPTIONAL", converted_type: "LIST", num_children: 1 },
      { name: "list", repetition_type: "REPEATED", num_children: 1 },
      { name: "element", repetition_type: "REQUIRED", type: "INT32" },
    ];
    return Buffer.from(parquetWriteBuffer({ columnData: [{ name: "x", data: lists }], schema }));
  };
  const joined = async (a, b) => typed(await read(treeOf({ "k=1/a": await a, "k=2/a": await b })));

  // biome-ignore format: a table
  test("give vectors only if all lists are equally long", async () => {
    expect(await joined(foreign([[1, 2]]), foreign([[3, 4]]))).toEqual(["vector", [[1, 2], [3, 4]]]);
    expect(await joined(foreign([[1, 2]]), foreign([[3]]))).toEqual(["array<integer>", [[1, 2], [3]]]);
    expect(await joined(foreign([[1]]), foreign([[3], []]))).toEqual(["array<integer>", [[1], [3], []]]);
  });

  // biome-ignore format: a table
  test("may differ in their items' width, or have none", async () => {
    expect(await joined(foreign([[1]]), ours([[0.5]], "array<double>"))).toEqual(["array<double>", [[1], [0.5]]]);
    expect(await joined(ours([[null]], "array<double>"), ours([["a"]], "array<string>"))).toEqual(["array<string>", [[null], ["a"]]]);
  });
});

describe("JSON", () => {
  // biome-ignore format: a table
  test.each([
    [['["a",null,"", "NA"]', "null", "[ ]"], "array<string>", [["a", null, "", "NA"], null, []]],
    [['["1","2"]'], "array<string>", [["1", "2"]]],
    [["[1,2]", "[3,4]"], "vector", [[1, 2], [3, 4]]],
    [['[1,"NaN"]'], "vector", [[1, NaN]]],
    [["[10000000000000000]", "[0.5]"], "vector", [[1e16], [0.5]]],
    [["[1,null]", '{"size":2,"indices":[],"values":[]}'], "vector", [[1, NaN], [0, 0]]],
    [["[1,2]", "[3]"], "array<integer>", [[1, 2], [3]]],
    [["[1,null]", "[2,3.0]"], "vector", [[1, NaN], [2, 3]]],
    [["[1,null]", "[3.0]"], "array<double>", [[1, null], [3]]],
    [["[100000000000000000]"], "vector", [[1e17]]],
    [['[1,"-Infinity",NaN]', "[]"], "array<double>", [[1, -Infinity, null], []]],
    [["[9007199254740993]", "[]"], "array<long>", [[9007199254740993n], []]],
    [["[true]", "[false,null]"], "array<boolean>", [[true], [false, null]]],
    [['["2024-01-31"]'], "array<date>", [[DAY]]],
    [['["2024-01-31","9999-12-31T23:59:59.999Z"]'], "array<timestamp>", [[DAY, LAST]]],
    [['["2024-01-31",""]', '["01/02/2024"]'], "array<string>", [["2024-01-31", ""], ["01/02/2024"]]],
    [["[null]", "[[],[1]]"], "array<array<integer>>", [[null], [[], [1]]]],
  ])("%j is a %s", async (cells, type, expected) => {
    const df = await readCells(cells);
    expect([typed(df), df.warnings]).toEqual([[type, expected], []]);
  });

  test.each([
    [['[1,"a"]']],
    [["[1,true]"]],
    [["[1]", "[[1]]"]],
    [["[[1]]", "[1]"]],
    [['[{"a":1}]']],
    [["[99999999999999999999]", "[]"]],
    [["[".repeat(40) + "]".repeat(40)]],
  ])("%j stays text", async (cells) => {
    expect(typed(await readCells(cells))).toEqual(["string", cells]);
  });

  test("a schema sets the items' type, or keeps the text as it is written", async () => {
    const read = async (type, ...cells) => (await readCells(cells, { x: type })).column("x");
    expect(await read("string", '["a", "b"]')).toEqual(['["a", "b"]']);
    expect(await read("array<string>", '[1.50,"2024-01-31",{"a":1}]')).toEqual([["1.50", "2024-01-31", '{"a":1}']]);
    expect(await read("array<double>", '{"size":2,"indices":[1],"values":[5]}')).toEqual([[0, 5]]);
    await expectRejection(read("array<integer>", "[1]", "[2,2.5]"), "INVALID_FILE", /line 2: .*2\.5.*array<integer>/);
  });
});

test("writeJson and writeCsv spell arrays as JSON, whatever the decimal mark", async () => {
  const schema = { s: "array<string>", n: "array<double>", d: "array<date>" };
  const df = createDataFrame([{ s: ['a"b', null], n: [1.5, 2, Infinity], d: [DAY] }], { schema });
  const line = '{"s":["a\\"b",null],"n":[1.5,2.0,"Infinity"],"d":["2024-01-31"]}\n';
  expect(String(await written(io.writeJson, df, "a.jsonl"))).toBe(line);
  const row = '"[""a\\""b"",null]";"[1.5,2.0,""Infinity""]";"[""2024-01-31""]"\n';
  const csv = await written(io.writeCsv, df, "a.csv", { sep: ";", dec: "," });
  expect(String(csv)).toBe(`s;n;d\n${row}`);
  expect(contentOf(await io.readCsv({ bytes: csv }, { schema }))).toEqual(contentOf(df));
});

test.each(["[1", "1]", "[1]x", "[1,]", "1"])("the cell %s of a CSV file is no array<double>", (cell) => {
  const reading = io.readCsv({ text: `id,x\n1,[2]\n2,"${cell}"\n3,]\n` }, { schema: { x: "array<double>" } });
  return expectRejection(reading, "INVALID_FILE", /line 3: .* does not fit the type array<double>/);
});

test("an item that a file cannot hold is refused with its row", async () => {
  const broken = frameOf("array<array<string>>", [[["a", "b"]], [], [[], ["\ud83d"]]]);
  await expectRejection(written(io.writeParquet, broken), "INVALID_DATA", /"x", row 3 has half of a character/);
});

test("writeLibsvm takes arrays of numbers of one length", async () => {
  const points = (features) => createDataFrame({ label: [1, 0], features }, { schema: { features: "array<integer>" } });
  expect(
    String(
      await written(
        io.writeLibsvm,
        points([
          [0, 2],
          [3, 0],
        ]),
      ),
    ),
  ).toBe("1.0 2:2.0\n0.0 1:3.0\n");
  await expectRejection(written(io.writeLibsvm, points([[0, 2], [3]])), "INVALID_DATA", /row 2: the array has 1 item/);
  await expectRejection(
    written(
      io.writeLibsvm,
      points([
        [0, 2],
        [3, null],
      ]),
    ),
    "MISSING_VALUE",
    /row 2/,
  );
});

describe("damage", () => {
  test("levels that add to an empty list are refused", async () => {
    const bytes = await written(io.writeParquet, frameOf("array<double>", [[1, 2]]), "a", { compression: "none" });
    // The definition levels are a run of two 3s. As 1s they say twice that the list is empty.
    bytes[bytes.indexOf(Buffer.of(2, 0, 0, 0, 4, 3)) + 5] = 1;
    await expectRejection(io.readParquet({ bytes }), "INVALID_FILE", /"x" has levels that add to a list/);
  });

  test.each([[9], [-1]])("an offset of %d is refused", async (offset) => {
    const bytes = Buffer.from(io.toArrow(frameOf("array<double>", [[1, 2, 3], [4]]), { format: "ipc" }));
    bytes.writeInt32LE(offset, bytes.lastIndexOf(Buffer.from(Int32Array.of(0, 3, 4).buffer)) + 4);
    await expectRejection(io.readArrow(fileOf(bytes)), "INVALID_FILE", /buffers do not fit its rows/);
  });

  test.each([
    ["lists.parquet", io.readParquet],
    ["lists.arrow", io.readArrow],
  ])("%s is read or refused", (name, read) => expectReadOrRefused(read, damagedCopies(bytesOf(name)), 40));
});
