import { createDataFrame } from "@tildeml/frame";
import { expectRefusal } from "../../../test/refusal";
import { functionNames } from "../src/expression/evaluate";
import { R_SPELLINGS, UNSUPPORTED } from "../src/expression/unknown-function";

const df = createDataFrame(
  { id: [0, 1, 2, 3, 4, 5], x: [1, null, 3, 4, null, 6] },
  { schema: { id: "integer", x: "integer" } },
);
const values = (expression: string, frame = df) => frame.select(`${expression} as out`).column("out");

// The answers of Spark 4.0.1, on one partition.
test.each([
  ["round(randn(7), 4)", [-1.7738, -0.3254, 1.1638, 0.7055, 0.0474, 0.9286]],
  ["round(rand(3) + rand(3), 4)", [0.5148, 1.3398, 1.8833, 1.4597, 0.2298, 0.4147]],
  ["round(if(id % 2 = 0, randn(1), rand(1)), 4)", [1.6846, 0.6364, 1.2276, 0.5994, 0.7361, 0.1348]],
  ["round(coalesce(x, rand(2)), 4)", [1, 0.5311, 3, 4, 0.2861, 6]],
  ["round(x + rand(1), 4)", [1.6364, null, 3.5994, 4.1348, null, 6.0768]],
  ["round(rand(1) * x, 4)", [0.6364, null, 0.4045, 0.3074, null, 4.3006]],
  ["round(rand(1) / x, 4)", [0.6364, null, 0.1998, 0.0337, null, 0.0128]],
  ["round(x / rand(1), 4)", [1.5714, null, 22.2481, 52.0551, null, 8.3709]],
  ["concat(randstr(1, 1), x, randstr(2, 2))", ["f1sW", null, "x3MR", "V4m7", null, "A6di"]],
  ["shiftleft(x, int(rand(1) * 9))", [32, null, 96, 8, null, 6]],
  ["if(id > 3, monotonically_increasing_id(), -1)", [-1, -1, -1, -1, 0, 1]],
  ["hash(id, x)", [-1834803471, -559580957, 1092624418, -1530663635, -397064898, -1788189758]],
  ["hash(array(x, id))", [292098604, -559580957, 601153347, 424200294, -397064898, 430333248]],
  ["hash(id + 1L)", [-1712319331, -797927272, 519220707, 1344313940, 1607884268, -1767354555]],
  ["decode(x, 1, 'one', null, 'none', id, 'same', 'other')", ["one", "none", "other", "other", "none", "other"]],
])("%s over several rows", (expression, expected) => {
  expect(values(expression)).toEqual(expected);
});

test("a stream starts at the first row that passed a filter", () => {
  const later = df.filter("id > 2");
  expect(values("uniform(0, 100, 4)", later)).toEqual([95, 6, 14]);
  expect(values("randstr(3, 9)", later)).toEqual(["gNZ", "kq3", "YQh"]);
  expect(values("monotonically_increasing_id()", later)).toEqual([0, 1, 2]);
});

test("a count hashes as a BIGINT, and so does a column in which any row needs one", () => {
  const oneAsBigint = -1712319331;
  expect(df.limit(1).agg("hash(count(*)) as out").column("out")).toEqual([oneAsBigint]);
  const wide = createDataFrame({ n: [1, 2 ** 31] }, { schema: { n: "integer" } });
  expect(values("if(n = 1, hash(n), null)", wide)).toEqual([oneAsBigint, null]);
});

test("each row has a UUID of its own", () => {
  const ids = values("uuid()");
  expect(new Set(ids).size).toBe(6);
  expect(ids[0]).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
});

test("raise_error fails only where a row reaches it, and leaves the type to the other branch", () => {
  expect(df.select("if(id < 9, id, raise_error('no')) as out").schema).toEqual([{ name: "out", type: "integer" }]);
  expectRefusal(() => values("if(id < 4, id, raise_error('too late'))"), "INVALID_DATA", "too late");
});

test.each([
  ["assert_true(id < 3, 'too late')", "INVALID_DATA", "in row 4, where id is 3: too late"],
  ["unhex('ff')", "INVALID_EXPRESSION", "binary columns are not supported"],
  ["upper(unbase64('YQ=='))", "INVALID_EXPRESSION", "straight into a cast to string"],
  ["hex(encode('a', 'utf-32'))", "INVALID_DATA", '"utf-32" is not supported'],
  ["md5(id)", "TYPE_MISMATCH", "needs a string"],
  ["format_string('%tY', id)", "INVALID_DATA", '"%t" is not supported'],
  ["format_string('%d', id / 2)", "INVALID_DATA", '"%d" cannot show a double'],
  ["format_string('%99999d', id)", "INVALID_DATA", "more than 10,000 characters"],
  ["format_string(repeat('%1$S', 10000), repeat('é', 1000000))", "INVALID_DATA", "at most 10,000,000"],
  ["format_number(id, '0.0E0')", "INVALID_DATA", '"0.0E0" is not supported'],
  ["levenshtein(space(20000), space(20000))", "INVALID_DATA", "at most 100,000,000"],
  ["uniform(0, id)", "INVALID_EXPRESSION", "constant numbers"],
  ["map_keys(x)", "INVALID_EXPRESSION", '"map_keys" is not supported. There are no map columns.'],
  ["toDegrees(x)", "INVALID_EXPRESSION", "Write degrees(x)."],
  ["constructor(x)", "INVALID_EXPRESSION", "The functions are"],
])("%s is refused", (expression, code, message) => expectRefusal(() => values(expression), code, message));

test("a vector has no hash, but has JSON", () => {
  const vectors = createDataFrame({ v: [[1, 0.5], null] });
  expectRefusal(() => values("hash(v)", vectors), "TYPE_MISMATCH", "how it is stored");
  expect(values("to_json(v)", vectors)).toEqual(["[1.0,0.5]", null]);
});

test("JSON that nests too deep is malformed", () => {
  expect(values("json_array_length(repeat('[', 100000) || repeat(']', 100000))")[0]).toBeNull();
});

test("a long path is not copied for each item", () => {
  const json = "'[' || repeat('[1],', 20000) || '1]'";
  expect(values(`get_json_object(${json}, '$[*]' || repeat('[0]', 100000))`)[0]).toBeNull();
});

test("the names that are stated to differ from Spark's stay", () => {
  expect(df.select("negative(x)", "date '2024-01-31' + 1").columns).toEqual(["(- x)", "(DATE '2024-01-31' + 1)"]);
});

test("no function that we have is listed as lacking or as spelt otherwise", () => {
  const listed = [...Object.keys(R_SPELLINGS), ...UNSUPPORTED.flatMap(([names]) => names.split(/\s+/))];
  expect(functionNames().filter((name) => listed.includes(name))).toEqual([]);
});
