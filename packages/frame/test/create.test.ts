import fc from "fast-check";
import { expectRefusal } from "../../../test/refusal";
import { createDataFrame } from "../src";

const types = (df) => df.schema.map(({ type }) => type);

test("rows and columns give the same frame, with null, undefined and NaN missing", () => {
  const when = new Date("2024-01-31T09:30:00.250Z");
  const byRow = createDataFrame([
    { n: 1.5, s: "", b: false, l: 2n ** 60n, t: when, v: [1, 0] },
    { s: undefined, n: NaN },
  ]);
  const byColumn = createDataFrame({
    n: Float32Array.of(1.5, NaN),
    s: ["", null],
    b: [false, NaN],
    l: [2n ** 60n, null],
    t: [when, null],
    v: [{ size: 2, indices: [0], values: [1] }, null],
  });
  for (const df of [byRow, byColumn]) {
    expect(types(df)).toEqual(["double", "string", "boolean", "long", "timestamp", "vector"]);
    expect(df.collect()).toEqual([
      { n: 1.5, s: "", b: false, l: 2n ** 60n, t: when, v: [1, 0] },
      { n: null, s: null, b: null, l: null, t: null, v: null },
    ]);
  }
});

test("any name and any text survive", () => {
  const name = fc.oneof(
    fc.constantFrom("__proto__", "constructor", "a:b", "", "length", "then"),
    fc.string({ unit: "grapheme" }),
  );
  fc.assert(
    fc.property(fc.uniqueArray(name, { minLength: 1 }), fc.array(fc.option(name), { minLength: 1 }), (names, cells) => {
      const rows = cells.map((cell) => Object.fromEntries(names.map((key) => [key, cell])));
      const df = createDataFrame(rows);
      expect(df.collect().map(Object.entries)).toEqual(rows.map(Object.entries));
      expect(Object.getPrototypeOf(df.head(1)[0])).toBe(Object.prototype);
      for (const key of names) expect(df.column(key)).toEqual(cells);
    }),
  );
});

test("a frame does not change with its source or its results", () => {
  const [x, v] = [Float64Array.of(1), [[2]]];
  const df = createDataFrame({ x, v });
  x[0] = 9;
  v[0][0] = 9;
  df.collect()[0].v[0] = 9;
  df.columns.pop();
  expect(df.collect()).toEqual([{ x: 1, v: [2] }]);
});

test("copy: false takes a Float64Array over", () => {
  const x = Float64Array.of(1);
  const df = createDataFrame({ x }, { copy: false });
  x[0] = 9;
  expect(df.column("x")).toEqual([9]);
});

test("a schema sets types, and names the columns of array rows and of no rows", () => {
  const schema = [
    { name: "id", type: "integer" },
    { name: "zip", type: "string" },
    { name: "day", type: "date" },
  ];
  expect(createDataFrame([["7", 501, "2024-02-29"]], { schema }).collect()).toEqual([
    { id: 7, zip: "501", day: new Date("2024-02-29") },
  ]);
  expect(createDataFrame([], { schema }).schema).toEqual(schema);
});

test.each([
  [{ a: [1, "x"] }, undefined, 'Column "a", row 2: "x" is a string, but earlier rows hold a double'],
  [{ a: [1], b: [1, 2] }, undefined, '"b" has 2 values, but "a" has 1'],
  [{ a: 1 }, undefined, 'Column "a" must be an array'],
  [{ a: [{}] }, undefined, "is not a number"],
  [{ a: [[1], [1, 2]] }, { a: "vector" }, "has 2 entries, but earlier vectors have 1"],
  [{ a: [{ size: 2, indices: [2], values: [1] }] }, undefined, "rising indices from 0 to 1"],
  [{ a: [new Date(NaN)] }, undefined, "does not fit the type timestamp"],
  [{ a: [2n ** 63n] }, undefined, "does not fit the type long"],
  [{ a: [1.5] }, { a: "integer" }, "does not fit the type integer"],
  [{ a: ["2023-02-29"] }, { a: "date" }, "does not fit the type date"],
  [[1], undefined, "Row 1 must be an object"],
  [[[1, 2]], undefined, "need a schema"],
  [Promise.resolve(), undefined, "await"],
  ["data.csv", undefined, "is not a table"],
])("refuses %p", (data, schema, message) =>
  expectRefusal(() => createDataFrame(data, { schema }), "INVALID_DATA", message),
);

test("an unknown column suggests the nearest", () => {
  expectRefusal(() => createDataFrame({ Age: [1] }).column("age"), "UNKNOWN_COLUMN", 'Did you mean "Age"?');
});

test("the grid cuts long cells, escapes control characters and lines up wide ones", () => {
  expect(
    String(createDataFrame({ t: ["abcdefghijklmnopqrstuvwxyz", "a\n\x1b", "年齢", null] }))
      .split("\n")
      .slice(3, 7),
  ).toEqual(["|abcdefghijklmnopq...|", "|             a\\n\\x1b|", "|                年齢|", "|                NULL|"]);
});
