import { inspect, isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { type CreateDataFrameOptions, createDataFrame, DataFrame, formatSchema, toTable } from "../src";

const tagged = createDataFrame({ id: [1, 2, 3, 4], tags: [["a", "b"], [], null, ["b", null]] });

test.each([
  ["string", [["a"], null, ["b"]]],
  ["boolean", [[true, null]]],
  ["timestamp", [[new Date(5)], []]],
  ["long", [[2n ** 60n]]],
  ["double", [[1], [2, null]]],
  ["array<double>", [[[1, 2]], [[3, 4]]]],
])("lists of %s become arrays, and come back as they were", (elementType, x) => {
  const df = createDataFrame({ x });
  expect(df.schema).toEqual([{ name: "x", type: "vector", elementType }]);
  expect(df.column("x")).toEqual(x);
  expect(createDataFrame(structuredClone(df)).schema).toEqual(df.schema);
  const saved = JSON.parse(JSON.stringify({ rows: df, schema: df.schema }));
  expect(createDataFrame(saved.rows, { schema: saved.schema }).column("x")).toEqual(x);
});

test("numbers of one length stay a vector, unless the schema says otherwise", () => {
  const x = [[1, null], null];
  expect(createDataFrame({ x }).schema).toEqual([{ name: "x", type: "vector" }]);
  const typed = createDataFrame(createDataFrame({ x }), { schema: { x: "array<integer>" } });
  expect(typed.schema[0].elementType).toBe("integer");
  expect(typed.column("x")).toEqual(x);
});

const circular: unknown[] = [];
circular.push(circular, circular);

test.each<[unknown[], CreateDataFrameOptions["schema"], string]>([
  [
    [
      ["a", "b"],
      ["c", 1],
    ],
    undefined,
    "row 2: 1 is a double, but earlier items are a string",
  ],
  [[["a"], "b"], undefined, 'row 2: "b" is a string, but earlier rows hold a list'],
  [[[[1, 2]], [[1.5]]], { x: "array<array<integer>>" }, "row 2: 1.5 does not fit the type integer"],
  [["a"], { x: "array<string>" }, 'row 1: "a" is not an array'],
  [[["a"]], { x: "array<text>" }, "schema must be"],
  [[["a"]], { x: "vector" }, "is not a vector"],
  [[circular], undefined, "row 1: arrays nest at most 32 deep"],
])("a bad list is refused with its place: %#", (x, schema, words) => {
  expect(() => createDataFrame({ x }, { schema })).toThrow(words);
});

test("lists that are only passed on come back unchanged", () => {
  const given = {
    bytes: [Buffer.from("a"), Buffer.from("bc")],
    gaps: [["a", undefined], [Number.NaN]],
    mixed: [[1, 2n], []],
    plain: [["a", null], []],
  };
  const passed = new DataFrame(toTable(given));
  for (const [name, cells] of Object.entries(given)) expect(passed.column(name)).toStrictEqual(cells);
});

test("a function of a row may give arrays", () => {
  const loud = tagged.withColumn("loud", (row) => row.tags?.map((tag: string | null) => tag?.toUpperCase()));
  expect(loud.column<string[]>("loud")).toEqual([["A", "B"], [], null, ["B", null]]);
});

test("deep equality sees items, their microseconds and where each array ends", () => {
  const frame = (...x: unknown[]): DataFrame => createDataFrame({ x });
  const times = (time: string): DataFrame => frame(1).select(`array(timestamp '2024-01-01 00:00:00.${time}') as t`);
  expect(isDeepStrictEqual(frame(["a"], ["b"]), frame(["a"], ["b"]))).toBe(true);
  expect(isDeepStrictEqual(frame(["a"], ["b"]), frame(["a", "b"], []))).toBe(false);
  expect(isDeepStrictEqual(times("000001"), times("000002"))).toBe(false);
});

test("show and printSchema have Spark's text", () => {
  const nested = createDataFrame({ b: [[["x", null]]] });
  expect(String(nested).split("\n")[3]).toBe("|[[x, NULL]]|");
  expect(formatSchema(nested.schema).split("\n")).toEqual([
    "root",
    " |-- b: array (nullable = true)",
    " |    |-- element: array (containsNull = true)",
    " |    |    |-- element: string (containsNull = true)",
  ]);
});

test("console.log and profile spell the type, and a long array is cut between items", () => {
  expect(inspect(tagged.select("sequence(1000, 9000) as xs"))).toMatch(/array<integer>[\s\S]*\[1000, [\d, ]+, …\]/);
  expect(tagged.profile("tags").head()).toMatchObject([{ type: "array<string>", missing: 1, distinct: 3 }]);
});

test("describe and fillna pass over arrays, and dropna looks at whole ones", () => {
  expect(tagged.describe().columns).toEqual(["summary", "id"]);
  expect(tagged.fillna("none").column("tags")).toEqual(tagged.column("tags"));
  expect(tagged.dropna().column("id")).toEqual([1, 2, 4]);
});

test("a union widens the items, and arrays without a type fit any", () => {
  const one = tagged.limit(1);
  const unite = (...texts: string[]): unknown[] =>
    texts
      .map((text) => one.select(`${text} as x`))
      .reduce((first, second) => first.union(second))
      .column("x");
  expect(unite("array()", "array(NULL)", "NULL", "tags")).toEqual([[], [null], null, ["a", "b"]]);
  expect(unite("array(array())", "array(array(1))", "array(array(0.5))")).toEqual([[[]], [[1]], [[0.5]]]);
  expect(unite("array_to_vector(array(1, 2))", "array(3)")).toEqual([[1, 2], [3]]);
  expect(() => unite("tags", "id")).toThrow("an array<string> on the left, but meets a double");
});

test("arrays sort item by item, and equal ones group and join", () => {
  const list = fc.array(fc.option(fc.constantFrom("a", "b")), { maxLength: 3 });
  // These texts sort as the arrays do: a missing array first, then a prefix, then a missing item.
  const keyOf = (x: (string | null)[] | null): string => (x ? `+${x.map((item) => item ?? "0").join("")}` : "");
  const property = fc.property(fc.array(fc.option(list), { maxLength: 40, size: "max" }), (x) => {
    const df = createDataFrame({ x }, { schema: { x: "array<string>" } });
    const keys = x.map(keyOf);
    const pairs = keys.flatMap((key) => keys.filter((other) => key !== "" && other === key));
    expect(df.orderBy("x").column<string[]>("x").map(keyOf)).toEqual(keys.toSorted());
    expect(df.distinct().column<string[]>("x").map(keyOf)).toEqual([...new Set(keys)]);
    expect(df.join(df, "x").count()).toBe(pairs.length);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
