import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { applyStep, col, createDataFrame, type DataFrame, lit, toTable } from "../src";

const df = createDataFrame(
  [
    [1, [3, null, 1, 3], ["b", "a"], [[1, 3], []], 1],
    [2, [], [null], [null], -1],
    [3, null, null, null, 2],
    [4, [2], [], [[2]], null],
    [5, [5, 4], ["c"], [], -2],
  ],
  { schema: { id: "integer", a: "array<integer>", tags: "array<string>", m: "array<array<integer>>", i: "integer" } },
);

const valuesOf = (frame: DataFrame, text: string): unknown[] => frame.select(`${text} as z`).column("z");

// Each line has what was selected from the frame above, and the columns that Spark 4.0.1 gave.
const lines = readFileSync(join(__dirname, "array-answers.jsonl"), "utf8").trim().split("\n");

test.each(lines.map((line): [string[], object] => JSON.parse(line)))("Spark's answer to %j", (selected, columns) => {
  const result = df.select(...selected);
  expect(result.columns.map((name) => [name, result.column(name)])).toEqual(Object.entries(columns));
  const empty = df.limit(0).select(...selected);
  expect(empty.schema).toEqual(result.schema);
});

describe("generators", () => {
  test("withColumn adds the items, or puts them in place of their array", () => {
    const two = df.select("id", "tags").limit(2);
    expect(two.withColumn("tags", "explode(tags)").collect()).toEqual([
      { id: 1, tags: "b" },
      { id: 1, tags: "a" },
      { id: 2, tags: null },
    ]);
    expect(two.withColumn("tag", "explode(tags)").columns).toEqual(["id", "tags", "tag"]);
  });

  test("one in agg runs on each group's result", () => {
    const grouped = df.groupBy("id % 2 as odd").agg("explode(array(min(id), max(id))) as end", "count(*) as n");
    expect(grouped.collect().map(Object.values)).toEqual([
      [1, 1, 3],
      [1, 5, 3],
      [0, 2, 2],
      [0, 4, 2],
    ]);
  });

  test("one may explode a window's result, but not a pivot's", () => {
    const running = df.limit(3).select("explode(collect_list(id) over (order by id))");
    expect(running.column("col")).toEqual([1, 1, 2, 1, 2, 3]);
    expect(() => df.groupBy("id").pivot("i").agg("explode(first(a))")).toThrow("Pivot first");
  });

  test("other columns are passed on unread", () => {
    const table = toTable({ tags: [["a", "b"], []], note: [{ x: 1 }, "text"] });
    const result = applyStep(table, { verb: "withColumn", name: "tag", expr: col("tags").call("explode").tree });
    expect(result.anyColumn("note")).toMatchObject({ cells: [{ x: 1 }, { x: 1 }] });
  });

  test("a long array beside its own items is not copied for each", () => {
    const long = createDataFrame({ n: [100_000] }).select("sequence(1, n) as xs");
    expect(long.withColumn("x", "explode(xs)").agg("sum(x) as total").column("total")).toEqual([5_000_050_000]);
  });
});

describe("vectors", () => {
  const vectors = createDataFrame({ v: [[0.25, 0.75], null], at: [0, 1] });

  test.each([
    ["v[1]", [0.75, null]],
    ["v[at]", [0.25, null]],
    ["size(v)", [2, null]],
    ["array_max(v)", [0.75, null]],
    ["v = array(0.25, 0.75)", [true, null]],
    ["aggregate(v, 0, (total, x) -> total + x)", [1, null]],
    ["concat(v, array(at))", [[0.25, 0.75, 0], null]],
  ])("%s takes one", (text, expected) => {
    expect(valuesOf(vectors, text)).toEqual(expected);
  });

  test("an entry of a sparse one is read without its zeros", () => {
    const wide = createDataFrame([{ v: { size: 2_000_000_000, indices: [7], values: [3] } }]);
    expect(wide.select(col("v").getItem(7), "element_at(v, -1)", "size(v)").collect()).toEqual([
      { "v[7]": 3, "element_at(v, -1)": 0, "size(v)": 2_000_000_000 },
    ]);
  });

  test("they become arrays and back", () => {
    const both = vectors.select("vector_to_array(v) as a").withColumn("v", "array_to_vector(a)");
    expect(both.schema).toEqual([
      { name: "a", type: "vector", elementType: "double" },
      { name: "v", type: "vector" },
    ]);
    expect(both.column("v")).toEqual([[0.25, 0.75], null]);
  });
});

test("a lambda reads its row's whole array without a copy for each item", () => {
  const long = createDataFrame({ n: [50_000] }).select("sequence(1, n) as xs");
  expect(valuesOf(long, "array_distinct(transform(xs, (x, i) -> x - get(xs, i - 1)))")).toEqual([[null, 1]]);
});

describe("what ignores a lambda's parameters", () => {
  test("is computed once for each row", () => {
    const long = createDataFrame({ n: [20_000, 3] }).select("sequence(1, n) as xs");
    const last = (body: string): unknown[] => valuesOf(long, `element_at(transform(xs, (x, i) -> ${body}), -1)`);
    expect(last("x - size(filter(xs, x -> x > 2))")).toEqual([2, 2]);
    expect(last("reverse(xs)[i] + x")).toEqual([20_001, 4]);
    expect(last("if(xs is null, 0, x)")).toEqual([20_000, 3]);
  });

  test("is computed only for rows that reach it", () => {
    const expected = [[1, 0, 0, 1], [], null, [0], [5, 5]];
    expect(valuesOf(df, "transform(a, x -> if(x > 2, element_at(a, -2), 0))")).toEqual(expected);
  });

  test("still draws for each item", () => {
    const texts = ["rand(1) + id", "uuid()", "shuffle(sequence(id, 50))"];
    const counts = texts.map((text) => valuesOf(df.limit(1), `size(array_distinct(transform(a, x -> ${text})))`));
    expect(counts).toEqual([[4], [4], [4]]);
  });
});

test("a lambda on a constant array is not repeated for each row", () => {
  const many = createDataFrame({ id: new Float64Array(30_000).fill(3) });
  expect(new Set(valuesOf(many, "transform(sequence(1, 10000), x -> x * 2)[id]"))).toEqual(new Set([8]));
});

test("a failing item deep within exists is reported", () => {
  const nested = `${"exists(array(id), x -> ".repeat(40)}1 / (x - 1) > 0${")".repeat(40)}`;
  expect(() => df.select(nested)).toThrow("in row 1, where x is 1");
});

test("array_sort by a lambda is stable, and shuffle keeps the items", () => {
  const lists = fc.array(fc.array(fc.nat(50), { maxLength: 40 }), { minLength: 1 });
  const property = fc.property(lists, (xs) => {
    const frame = createDataFrame({ xs }, { schema: { xs: "array<integer>" } });
    const byRemainder = xs.map((list) => list.toSorted((a, b) => (a % 5) - (b % 5)));
    expect(valuesOf(frame, "array_sort(xs, (a, b) -> a % 5 - b % 5)")).toEqual(byRemainder);
    expect(valuesOf(frame, "sort_array(shuffle(xs))")).toEqual(xs.map((list) => list.toSorted((a, b) => a - b)));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("lit makes an array of a JS array", () => {
  const [row] = df.select(lit([["a", null], []])).head(1);
  expect(row).toEqual({ "array(array(a, NULL), array())": [["a", null], []] });
});

test.each([
  ["a[1]", "INVALID_DATA", "in row 2, where a is []: the array has 0 items"],
  ["transform(a, x -> 1 / (x - 2))", "INVALID_DATA", "in row 4, where x is 2"],
  ["cast(tags as array<int>)", "INVALID_DATA", "in row 1"],
  ["array_to_vector(a)", "INVALID_DATA", "row 2"],
  ["a * a", "TYPE_MISMATCH", "a is an array<integer>"],
  ["size(explode(m))", "INVALID_EXPRESSION", "stands alone in select"],
  ["posexplode(a) as x", "INVALID_EXPRESSION", "AS (pos, col)"],
  ["id as (x, y)", "INVALID_EXPRESSION", "takes one name"],
  ["stack(id, a)", "INVALID_EXPRESSION", "a number of rows"],
  ["stack(2, id, 'a')", "TYPE_MISMATCH", "id is an integer"],
  ["aggregate(a, 0, (t, x) -> t + rand(1))", "INVALID_EXPRESSION", "Draw them with transform"],
  ["arrays_zip(a, a)", "INVALID_EXPRESSION", "struct"],
  ["array_repeat(id, 2000000000)", "LIMIT_EXCEEDED", "200,000,000 items"],
  ["array_insert(a, 2000000000, 1)", "LIMIT_EXCEEDED", "200,000,000 items"],
  [`${"array(".repeat(33)}1${")".repeat(33)}`, "LIMIT_EXCEEDED", "32 deep"],
])("%s is refused", (text, code, words) => {
  expect(() => df.select(text)).toThrow(expect.objectContaining({ code, message: expect.stringContaining(words) }));
});
