// Arrays from a reader serve as the JSON text that earlier versions gave, which `schema: { tags: "string" }` still gives.
import * as ml from "@tildeml/tildeml";
import * as flechette from "@uwdata/flechette";
import { freshPath } from "../../packages/io/test/files";
import { times } from "../random";
import { expectRefusal } from "../refusal";

const TAGS = ['["a", "b"]', '["c"]', "[]"];
const SIZES = [null, "[1.0, 2]", "[3]", "[3]"];
const lines = times(24, (id) => `{"id":${id},"y":${(id * id) % 7},"tags":${TAGS[id % 3]},"sizes":${SIZES[id % 4]}}`);
const read = (schema?) => ml.readJson({ text: lines.join("\n") }, { schema });
const texts = (df) => df.collect().map((row) => Object.values(row).map(String));
let lists: ml.DataFrame;
let asText: ml.DataFrame;

beforeAll(async () => {
  lists = await read();
  asText = await read({ tags: "string", sizes: "string" });
});

const other = ml.createDataFrame({ tags: ['["c"]', "none"] });

test.each<[string, (df: ml.DataFrame) => ml.DataFrame]>([
  ["picked rows", (df) => df.filter("id > 4").orderBy("y", "id").limit(9)],
  ["functions", (df) => df.select("get_json_object(tags, '$[0]')", "length(sizes)", "md5(tags)", "concat(tags, '!')")],
  ["conditions", (df) => df.select("tags LIKE '%a%'", "tags = '[]'", "sizes IN ('[3]', 'x')", "nvl(sizes, '-')")],
  ["a join", (df) => df.join(other, "tags", "outer")],
  ["a union with text", (df) => df.select("tags").union(other)],
  ["a union with itself", (df) => df.union(df).select("upper(tags)")],
  ["groups", (df) => df.groupBy("tags").count().orderBy("length(tags)")],
  ["fillna", (df) => df.fillna({ sizes: "none" })],
  ["a function of rows", (df) => df.withColumn("n", (row) => JSON.parse(row.tags).length)],
  ["collected rows", (df) => ml.createDataFrame(df.collect()).select("length(sizes)")],
])("they are their text in %s", (_, change) => expect(texts(change(lists))).toEqual(texts(change(asText))));

test("what Spark defines for arrays keeps that meaning", () => {
  const row = lists.select("size(tags)", "concat(tags, tags)", "string(tags)", "concat_ws('-', tags, 'z')").first();
  expect(Object.values(row)).toEqual([2, ["a", "b", "a", "b"], "[a, b]", "a-b-z"]);
  expect(lists.fillna("none").column("sizes")[0]).toBeNull();
  expect(ml.summary(ml.decisionTree(lists, "y ~ .")).features).toEqual(["id"]);
});

test.each(["tags = 'a'", "tags IN ('a', 'b')"])("%s, which no list could meet, is refused as in Spark", (condition) => {
  expect(() => lists.filter(condition)).toThrow("array_contains(tags, item)");
});

test("cells are plain arrays, whose text follows a change", () => {
  const [tags] = lists.column("tags");
  expect([tags, String(tags)]).toStrictEqual([["a", "b"], TAGS[0]]);
  tags.pop();
  expect(String(tags)).toBe('["a"]');
});

test("computed arrays, and those of a schema, are no text", async () => {
  const computed = ["reverse(tags)", "slice(tags, 1, 1)", "cast(sizes as array<int>)", "transform(tags, t -> 'x')"];
  for (const expr of computed) expectRefusal(() => lists.select(`length(${expr})`), "TYPE_MISMATCH", /array/);
  const declared = await read({ tags: "array<string>" });
  expectRefusal(() => declared.select("length(tags)"), "TYPE_MISMATCH", /array/);
});

test.each(["y ~ id * tags", "y ~ I(tags == '[]')"])("%s fits and scores as on the text", (formula) => {
  const [ofLists, ofText] = [lists, asText].map((df) => ml.glm(df, formula));
  const expected = ml.predict(ofText, asText).column("prediction");
  expect(ml.predict(ofLists, asText).column("prediction")).toEqual(expected);
  expect(ml.predict(ofText, lists).column("prediction")).toEqual(expected);
  expect(ml.predict(ofText, lists.collect()).column("prediction")).toEqual(expected);
  expect(ofText.predictRow(lists.first()).prediction).toBeCloseTo(expected[0], 12);
  expect(ml.partialDependence(ofText, lists, "tags")).toEqual(ml.partialDependence(ofText, asText, "tags"));
});

test("lists of text still serve as text after Parquet and Arrow, in compact JSON", async () => {
  const path = freshPath("tags.parquet");
  await ml.writeParquet(lists, path);
  for (const back of [
    await ml.readParquet(path),
    await ml.readArrow({ bytes: ml.toArrow(lists, { format: "ipc" }) }),
  ]) {
    expect(back.limit(3).select("upper(tags) t").column("t")).toEqual(['["A","B"]', '["C"]', "[]"]);
  }
});

test("Arrow's equally long lists of decimals are arrays, whose text has all their digits", () => {
  const types = { x: flechette.list(flechette.decimal(10, 2)) };
  const [cell] = ml.createDataFrame(flechette.tableFromArrays({ x: [[1.5, 2]] }, { types })).column("x");
  expect([cell, String(cell)]).toEqual([[1.5, 2], "[1.50,2.00]"]);
});
