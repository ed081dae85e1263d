import { createDataFrame, datasets, glm } from "@tildeml/tildeml";
import { expectRefusal } from "../../../test/refusal";

const df = createDataFrame(
  { shop: ["b", "a", "b", null], day: ["2024-01-01", "2024-01-02", "2024-01-01", null], n: [1, 2, 3, 4] },
  { schema: { day: "date", n: "integer" } },
);

test("a key has names and positions, and keeps its types in the result", () => {
  const seen = [];
  const counted = df.gapply(["shop", "day", "n % 2 as odd"], (key, group) => {
    const [shop, , odd] = key;
    seen.push([shop, key[0], key.shop, odd]);
    return { ...key, rows: group.count() };
  });
  expect(seen.join(" ")).toBe("b,b,b,1 a,a,a,0 ,,,0");
  expect(counted).toEqual(df.groupBy("shop", "day", "n % 2 as odd").agg("double(count(*)) as rows"));
});

test("results of every form are stacked by name, and widened", () => {
  const results = [{ p: null, q: null }, df.limit(1).select("n as p", "shop as q"), undefined, { q: ["y"], p: [0.5] }];
  const stacked = df.groupBy("n").gapply(([n]) => results[n - 1]);
  expect(stacked).toEqual(createDataFrame({ p: [null, 1, 0.5], q: [null, "b", "y"] }));
  expect(df.gapply("shop", (_, group) => [{ all: group.column("n") }]).column("all")).toEqual([[1, 3], [2], [4]]);
  expect(df.gapply("shop", (_, group) => (group.count() > 1 ? group : [])).column("n")).toEqual([1, 3]);
});

test("a schema types the result, even an empty one, and names rows that are arrays", () => {
  const schema = { shop: "string", rows: "integer" };
  const counted = df.gapply("shop", ([shop], group) => [[shop, group.count()]], { schema });
  expect(counted).toEqual(df.groupBy("shop").agg("count(*) as rows"));
  expect(df.gapply("shop", ({ shop }, group) => ({ rows: group.count(), shop }), { schema })).toEqual(counted);
  expect(df.limit(0).gapply("shop", () => counted, { schema })).toEqual(counted.limit(0));
  expect(df.dapply(() => null, { schema })).toEqual(counted.limit(0));
});

test("dapply gets the whole frame once", () => {
  expect(
    datasets
      .iris()
      .dapply((frame) => ({ rows: frame.count() }))
      .collect(),
  ).toEqual([{ rows: 150 }]);
  expect(df.limit(0).dapply((frame) => frame)).toEqual(df.limit(0));
});

test("plain values keep the type of the input column of their name, if they fit it", () => {
  const lists = df.select(
    "*",
    "array(n, n) as ns",
    "array(day) as days",
    "array(n / 2) as halves",
    "int(null) as none",
  );
  expect(lists.dapply((frame) => frame.collect())).toEqual(lists);
  expect(lists.gapply("n % 1", (_, group) => group.collect()).dtypes).toEqual(lists.dtypes);
  expect(lists.gapply("n", ([n], group) => (n > 2 ? group : group.collect())).dtypes).toEqual(lists.dtypes);
  const typesOf = (fn) => df.dapply(fn).dtypes.map(([, type]) => type);
  expect(typesOf(() => ({ n: 0.5, day: new Date(1), shop: 1 }))).toEqual(["double", "timestamp", "double"]);
  expect(typesOf(() => ({ n: "1", day: "2024-01-01" }))).toEqual(["string", "string"]);
  expect(typesOf((frame) => frame.select("double(n) as n"))).toEqual(["double"]);
});

test("a row may have a column that is named like a model's property", () => {
  expect(df.dapply(() => ({ modelFamily: "gaussian" })).collect()).toEqual([{ modelFamily: "gaussian" }]);
});

test("a schema may be text", () => {
  expect(df.dapply(() => [[1, [2]]], { schema: "n long, ns array<long>" }).first()).toEqual({ n: 1n, ns: [2n] });
  const schema = "city STRING, `n rows` int, Sepal.Length double, days array<date>";
  expect(df.dapply(() => [["a", 1, 2, []]], { schema }).dtypes.join(" ")).toBe(
    "city,string n rows,integer Sepal.Length,double days,array<date>",
  );
  const withSchema = (text: string) => () => df.dapply(() => null, { schema: text });
  expectRefusal(withSchema("city strng"), "INVALID_EXPRESSION", 'Did you mean "string"?');
  expectRefusal(withSchema("city, n"), "INVALID_EXPRESSION", "Expected a type");
  expectRefusal(withSchema("n int, n int"), "INVALID_OPTION", "twice");
  expectRefusal(withSchema("n decimal(4,1)"), "INVALID_OPTION", "Write double");
});

test("a function that never returns anything gets a warning", () => {
  const codesOf = (frame, fn) => frame.gapply("n", fn).warnings.map(({ code }) => code);
  expect(codesOf(df, () => {})).toEqual(["NOTHING_RETURNED"]);
  expect(codesOf(df, ([n]) => (n === 1 ? null : undefined))).toEqual([]);
  expect(codesOf(df.limit(0), () => {})).toEqual([]);
});

test("many groups of distinct texts", () => {
  const many = createDataFrame({ id: Array.from({ length: 2000 }, (_, i) => `id ${i >> 1}`) });
  expect(many.gapply("id", (_, group) => group.distinct())).toEqual(many.distinct());
});

test.each([
  [({ shop }) => ({ length: shop.length }), "INVALID_DATA", /group where shop is null: .*length/],
  [(_, group) => group.select("nn"), "UNKNOWN_COLUMN", /group where shop is "b": There is no column "nn"/],
  [() => Promise.reject(new Error("late")), "INVALID_OPTION", /shop is "b".*not async/],
  [({ shop }) => ({ [shop]: 1 }), "INVALID_DATA", /shop is "a".*columns "a", but earlier results have "b"/],
  [({ shop }) => ({ v: shop === "b" ? 1 : "1" }), "TYPE_MISMATCH", /shop is "a".*"v" is a string/],
  [() => glm(datasets.mtcars(), "mpg ~ wt"), "INVALID_DATA", /returned a model.*tidy/],
  [() => 3, "INVALID_DATA", /shop is "b".*3 is not a table/],
  [() => ({ nested: { a: 1 } }), "INVALID_DATA", /shop is "b".*"nested"/],
  ["n", "INVALID_OPTION", "fn"],
])("fault %# is reported", (fn, code, message) => expectRefusal(() => df.gapply("shop", fn), code, message));

test("a schema must name the result's columns", () => {
  expectRefusal(() => df.dapply((frame) => frame, { schema: { nn: "double" } }), "UNKNOWN_COLUMN", '"nn"');
});
