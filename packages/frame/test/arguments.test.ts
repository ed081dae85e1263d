import { expectRefusal } from "../../../test/refusal";
import { col, createDataFrame, expr, lit, when } from "../src";

const people = createDataFrame({
  sex: ["m", "m", "f", "f"],
  age: [20, 70, null, 65],
  "is old": [false, true, null, true],
});

test("filter applies all its conditions, of any kind", () => {
  for (const conditions of [
    ["sex = 'm'", "age > 60"],
    ["is old", "age > 0", "age < 99", col("sex").eq("m"), undefined],
    [(row) => row.sex === "m", "age > 60"],
    ["sex = 'm'", (row) => row.age > 60],
  ]) {
    expect(people.filter(...conditions).column("age")).toEqual([70]);
  }
  expectRefusal(() => people.filter("age > 60", 5), "INVALID_OPTION", "not 5");
});

const groups = people.groupBy("sex");
const cases = when(col("is old"), 1);
test.each([
  [people, "withColumn", ["a", "age"]],
  [people, "withColumn", ["a", () => 1]],
  [people, "withColumnRenamed", ["age", "a"]],
  [people, "limit", [1]],
  [people, "join", [people, "sex", "left"]],
  [people, "union", [people]],
  [people, "unionByName", [people, {}]],
  [people, "dropna", [{}]],
  [people, "fillna", [0, "age"]],
  [people, "crosstab", ["sex", "age"]],
  [people, "corr", ["age", "age", "pearson"]],
  [people, "approxQuantile", ["age", [0.5], 0]],
  [people, "sample", [{ fraction: 0.5 }]],
  [people, "randomSplit", [[1, 1], 1, {}]],
  [people, "count", []],
  [people, "collect", []],
  [people, "head", [1]],
  [people, "column", ["age"]],
  [groups, "count", []],
  [groups, "pivot", ["age", [20]]],
  [col("age"), "plus", [1]],
  [col("age"), "and", [true]],
  [col("age"), "between", [1, 2]],
  [col("age"), "isNull", []],
  [col("age"), "desc", ["first"]],
  [col("age"), "cast", ["int"]],
  [cases, "otherwise", [0]],
  [{ col }, "col", ["age"]],
  [{ lit }, "lit", [1]],
  [{ expr }, "expr", ["age"]],
  [{ when }, "when", [col("age"), 1]],
  [{ createDataFrame }, "createDataFrame", [[], {}]],
])("case %#: an extra argument is refused, but not undefined", (owner, method, given) => {
  expect(owner[method](...given, undefined)).toBeDefined();
  expectRefusal(() => owner[method](...given, "more"), "INVALID_OPTION", new RegExp(`^${method} takes .*"more"`));
});

test("functions and methods serve as callbacks", () => {
  expect(people.select(["age", "sex"].map(col)).columns).toEqual(["age", "sex"]);
  expect(Array.from([1, 2], lit).map(String)).toEqual(["1", "2"]);
  expect([[{ x: 1 }], [{ x: 2 }]].map(createDataFrame).map((df) => df.column("x"))).toEqual([[1], [2]]);
  expect(["age > 60", "age < 60"].map(people.filter, people).map((df) => df.count())).toEqual([2, 1]);
  expect(["sex"].map(people.column, people)).toEqual([["m", "m", "f", "f"]]);
  expect(Array.from(["sex"], people.column, people)).toEqual([["m", "m", "f", "f"]]);
  expectRefusal(() => people.limit(1, 2), "INVALID_OPTION", "cannot use 2");
});

test.each([
  ["meen(age)", 'no function "meen". Did you mean "mean"?'],
  ["round(meen(age))", 'no function "meen"'],
  [{ age: "summ" }, 'Did you mean "sum"?'],
  ["xyzzy(age)", "The aggregates are"],
])("agg(%j) is refused for its real cause", (aggregate, cause) =>
  expectRefusal(() => groups.agg(aggregate), "INVALID_EXPRESSION", cause),
);

test.each([
  ["1 + (sum(age) over w)", "Write the window out"],
  ["row_number()", "needs a window"],
  ["age in (select 1)", "Queries"],
  ["sex %in% c('m')", "round brackets"],
  ["sex in ['m']", "round brackets"],
  ["sex === 'm'", "Compare with ="],
  ["age ** 2", "pow"],
  ["age not null", "IS NOT NULL"],
  ["is.na(age)", "IS NULL"],
])("%s is refused for its real cause", (text, cause) =>
  expectRefusal(() => people.withColumn("a", text), "INVALID_EXPRESSION", cause),
);

test("a word in the wrong place is not only called an unknown column", () => {
  expectRefusal(() => people.filter("sex = m"), "UNKNOWN_COLUMN", "write 'm'");
  expectRefusal(() => people.orderBy("age", "desc"), "UNKNOWN_COLUMN", '"name desc"');
  expectRefusal(() => people.join(people, "left"), "UNKNOWN_COLUMN", "comes third");
});
