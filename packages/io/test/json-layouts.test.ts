import { toTable } from "@tildeml/frame";
import { readJson } from "@tildeml/io";
import { expectRejection } from "../../../test/refusal";
import { fileOf } from "./files";

const read = (content, options) => readJson(fileOf(content), options);
const codesOf = (df) => df.warnings.map(({ code }) => code);
const ROWS = [
  { x: 2.5, y: "b" },
  { x: null, y: "c" },
];
const RECORDS = JSON.stringify(ROWS);
const FIELDS = '[{"name":"index","type":"integer"},{"name":"x","type":"number"},{"name":"y","type":"string"}]';

// The table, its row names' column and their values. pandas' frames have lost their first row.
const LAYOUTS = [
  ["pandas: a plain index", '{"x":{"0":2.5,"1":null},"y":{"0":"b","1":"c"}}'],
  ["pandas: columns", '{"x":{"1":2.5,"2":null},"y":{"1":"b","2":"c"}}', "_c0", ["1", "2"]],
  ["pandas: index", '{"1":{"x":2.5,"y":"b"},"2":{"x":null,"y":"c"}}', "_c0", ["1", "2"]],
  ["pandas: split", '{"columns":["x","y"],"index":[1,2],"data":[[2.5,"b"],[null,"c"]]}', "_c0", ["1", "2"]],
  ["pandas: split without an index", '{"columns":["x","y"],"data":[[2.5,"b"],[null,"c"]]}'],
  [
    "pandas: table",
    `{"schema":{"fields":${FIELDS},"primaryKey":["index"],"pandas_version":"1.4.0"},
      "data":[{"index":1,"x":2.5,"y":"b"},{"index":2,"x":null,"y":"c"}]}`,
    "index",
    ["1", "2"],
  ],
  [
    "pandas: an index of two levels",
    `{"x":{"('a', 1)":2.5,"('a', 2)":null},"y":{"('a', 1)":"b","('a', 2)":"c"}}`,
    "_c0",
    ["('a', 1)", "('a', 2)"],
  ],
  ["columns whose labels differ", '{"x":{"7":2.5},"y":{"8":"c","7":"b"}}', "_c0", ["7", "8"]],
  ["jsonlite: rows", '[{"x":2.5,"y":"b","_row":"2"},{"y":"c","_row":"3"}]', "_row", ["2", "3"]],
  ["jsonlite: columns", '{"x":[2.5,"NA"],"y":["b","c"],"_row":["u","v"]}', "_row", ["u", "v"]],
  ["rows under two keys", `{"data":{"items":${RECORDS}}}`],
  ["columns under a key", '{"hourly":{"x":[2.5,null],"y":["b","c"]}}'],
  ["described columns", '{"r":{"fields":[{"name":"x"},{"name":"y"}],"rows":[[2.5,"b"],[null,"c"]]}}'],
];

test.each(LAYOUTS.map(([name, ...rest]) => [name, rest]))("%s gives the table", async (_, [text, name, labels]) => {
  const df = await read(text);
  expect([df.select("x", "y").collect(), df.columns.length, df.warnings]).toEqual([ROWS, name ? 3 : 2, []]);
  if (name) expect([df.column(name), toTable(df).isRowNames(name)]).toEqual([labels, true]);
  expect((await read(text, { columns: ["y", "x"], limit: 1 })).collect()).toEqual([ROWS[0]]);
  expect((await read(text, { limit: 0 })).count()).toBe(0);
});

test("rows that are lists get Spark's names, or those of a header", async () => {
  expect((await read('[[2.5,"b"],[null,"c"]]')).head(1)).toEqual([{ _c0: 2.5, _c1: "b" }]);
  const text = '[["x","y"],[2.5,"b"],[null,"c"]]';
  expect((await read(text)).warnings[0].message).toMatch(/header: true/);
  expect((await read(text, { header: true })).collect()).toEqual(ROWS);
  expect((await read(`{"range":"A1:B3","values":${text}}`, { header: true })).collect()).toEqual(ROWS);
  await expectRejection(read(RECORDS, { header: true }), "INVALID_FILE", /not lists/);
});

test("with labels of text, the orientation is a guess that orient settles", async () => {
  for (const text of [
    '{"x":{"u":2.5,"v":null},"y":{"u":"b","v":"c"}}',
    '{"u":{"x":2.5,"y":"b"},"v":{"x":null,"y":"c"}}',
  ]) {
    const df = await read(text);
    expect([df.drop("_c0").collect(), codesOf(df)]).toEqual([ROWS, ["LAYOUT_GUESSED"]]);
  }
  const numbers = '{"p":{"u":1,"v":2},"q":{"u":3,"v":4}}';
  expect((await read(numbers)).column("p")).toEqual([1, 2]);
  const byRow = await read(numbers, { orient: "index" });
  expect([byRow.column("u"), byRow.warnings]).toEqual([[1, 3], []]);
  await expectRejection(read(RECORDS, { orient: "index" }), "INVALID_FILE", /one object/);
});

test("of several tables the largest is read, with a warning, and recordPath picks one", async () => {
  const text = `{"meta":{"links":[{"x":1}]},"result":{"page":1,"items":${RECORDS}}}`;
  const df = await read(text);
  expect(df.collect()).toEqual(ROWS);
  expect(df.warnings[0].message).toMatch(/from "result.items", which leaves out "meta", "result.page"/);
  const links = await read(text, { recordPath: "meta.links" });
  expect([links.collect(), links.warnings]).toEqual([[{ x: 1 }], []]);
  await expectRejection(read(text, { recordPath: "result.item" }), "INVALID_OPTION", /Did you mean "items"/);
  expect((await read(`{"r":[{"s":${RECORDS}}]}`, { recordPath: "r.0.s" })).collect()).toEqual(ROWS);
});

test("GeoJSON has a row for each feature", async () => {
  const feature = (x) => ({ type: "Feature", properties: { x }, geometry: { type: "Point", coordinates: [x, 0] } });
  const df = await read(JSON.stringify({ type: "FeatureCollection", features: [feature(1), feature(2)] }));
  expect(df.column("properties.x")).toEqual([1, 2]);
  expect(df.column("geometry.coordinates")[1]).toEqual([2, 0]);
});

test.each([
  '{"0":1.5,"1":2.5}',
  '{"x":{"u":1,"v":2}}',
  '{"x":[1,2],"y":[1]}',
  '{"count":0,"data":[]}',
  `[{"data":${RECORDS}}]`,
  `{"results":[{"series":${RECORDS}}]}`,
])("%s is not silently one row", async (text) => {
  const df = await read(text);
  expect([df.count(), codesOf(df)]).toEqual([1, ["LAYOUT_GUESSED"]]);
  expect((await read(text, { lines: true })).warnings).toEqual([]);
});

test("a plain object is one row", async () => {
  const df = await read('{"x":1,"p":{"y":2}}');
  expect([df.collect(), df.warnings]).toEqual([[{ x: 1, "p.y": 2 }], []]);
});

test("a Series of pandas may be a row, so it gets a warning, and orient reads it", async () => {
  const text = '{"Oslo":1.5,"Lima":null,"Pune":3.0}';
  expect((await read(text)).warnings[0].message).toMatch(/Series.*orient: "index"/);
  const df = await read(text, { orient: "index" });
  expect([df.column("_c0"), df.column("_c1"), df.warnings]).toEqual([["Oslo", "Lima", "Pune"], [1.5, null, 3], []]);
  expect((await read(text, { orient: "index", limit: 1 })).collect()).toEqual([{ _c0: "Oslo", _c1: 1.5 }]);
  for (const row of [`${text}\n`, '{"x": 1, "y": 2}', '{"x":1,"y":"b"}'])
    expect((await read(row)).warnings).toEqual([]);
});

test("the rows under a key such as data are taken before a larger table beside them", async () => {
  const df = await read(`{"data":[{"id":7}],"includes":{"users":${RECORDS}}}`);
  expect([df.collect(), codesOf(df)]).toEqual([[{ id: 7 }], ["KEYS_SKIPPED"]]);
});

test("numbers under _row are data, since jsonlite's row names are text", async () => {
  const df = await read('[{"_row":1},{"_row":2}]');
  expect([df.column("_row"), toTable(df).isRowNames("_row")]).toEqual([[1, 2], false]);
});

test.each(['\x1e{"x":1}\n\x1e{"x":2}\n', '{"x":1}\r\n{"x":2}\r\n\x1a'])("%j has two rows", async (text) => {
  expect((await read(text)).column("x")).toEqual([1, 2]);
});
