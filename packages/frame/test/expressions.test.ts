import { TildemlError } from "@tildeml/core";
import { col, createDataFrame, expr, lit, when } from "@tildeml/frame";
import fc from "fast-check";
import { expectRefusal } from "../../../test/refusal";
import { FUNCTIONS } from "../src/functions";

const df = createDataFrame(
  {
    x: [6, 0, null, -2.5],
    i: [1, 2, 3, null],
    s: ["12", "oops", null, ""],
    b: [true, false, null, true],
    d: ["2024-01-31", null, "1969-12-31", "2024-02-29"],
    big: [2n ** 63n - 1n, 0n, null, -5n],
    v: [[1, 2], null, [0, 0], [1, 2]],
  },
  { schema: { i: "integer", d: "date" } },
);
const values = (expression, frame = df) => frame.withColumn("out", expression).column("out");
const range = (count) => Array.from({ length: count }, (_, i) => i);

test.each([
  [col("x").plus(1).times(col("i")), "(x + 1) * i"],
  [col("x").minus(0.5).divide(2).mod(2), "(x - 0.5) / 2 % 2"],
  [col("x").gt(0).and(col("b").not()).or(col("s").isNull()), "x > 0 and not b or s is null"],
  [col("x").neq(0).eqNullSafe(col("i").leq(2)), "(x != 0) <=> (i <= 2)"],
  [col("i").between(2, 3), "i >= 2 and i <= 3"],
  [col("i").isin([1, 3], null), "i in (1, 3, null)"],
  [col("s").like("o%").or(col("s").rlike("^1")), "s like 'o%' or s rlike '^1'"],
  [col("s").tryCast("int").plus(col("x").cast("integer")), "try_cast(s as int) + cast(x as int)"],
  [
    when(col("b"), "yes").when(col("x").eq(0), "zero").otherwise(null),
    "case when b then 'yes' when x = 0 then 'zero' else null end",
  ],
  [col("d").lt(new Date("2024-02-01")), "d < timestamp '2024-02-01'"],
  [
    expr("x * 2")
      .call("round", -1)
      .geq(lit(2n ** 60n)),
    "round(x * 2, -1) >= 1152921504606846976",
  ],
])("%s is the tree of its SQL", (built, text) => {
  expect(df.select(built).collect()).toEqual(df.select(text).collect());
});

test("logic has three values", () => {
  const pairs = createDataFrame([true, null, false].flatMap((p) => [true, null, false].map((q) => ({ p, q }))));
  expect(values("p and q", pairs)).toEqual([true, null, false, null, null, false, false, false, false]);
  expect(values("p or q", pairs)).toEqual([true, true, true, true, null, null, true, null, false]);
  expect(values("i not in (1, null)")).toEqual([false, null, null, null]);
});

test("rounding goes by the decimals as written", () => {
  const halves = createDataFrame({ x: [2.675, 1.005, -0.125, 1e300, 0.285] });
  expect(values("round(x, 2)", halves)).toEqual([2.68, 1.01, -0.13, 1e300, 0.29]);
  expect(values("bround(x, 2)", halves)).toEqual([2.68, 1, -0.12, 1e300, 0.28]);
});

test.each([
  ["i / x", "INVALID_DATA", "Cannot compute (i / x) in row 2, where i is 2 and x is 0: division by zero"],
  ["cast(s as int)", "INVALID_DATA", 'row 2, where s is "oops": it is not a whole number. try_cast'],
  ["case when i > 1 then 1 / x end", "INVALID_DATA", "in row 2, where x is 0"],
  ["big + 1", "INVALID_DATA", "row 1, where big is 9223372036854775807n"],
  ["i * 9007199254740991", "INVALID_DATA", "row 2, where i is 2: the result is past 2^53"],
  ["b + 1", "TYPE_MISMATCH", "needs numbers, but b is a boolean"],
  ["d + d", "TYPE_MISMATCH", "add an interval"],
  ["x and b", "TYPE_MISMATCH", "must be true or false, but x is a double"],
  ["bigg", "UNKNOWN_COLUMN", 'Did you mean "big"?'],
  ["sqr(x)", "INVALID_EXPRESSION", 'Did you mean "sqrt"?'],
  ["round()", "INVALID_EXPRESSION", "round takes 1 to 2 arguments"],
  ["avg(x)", "INVALID_EXPRESSION", "belongs in agg"],
  ["x > 1 && b", "INVALID_EXPRESSION", "Write AND.\n  x > 1 && b\n         ^"],
  ["s = 'open", "INVALID_EXPRESSION", "never closed"],
  ["repeat(s, 1e9)", "INVALID_DATA", "at most 10,000,000 characters"],
])("%s is refused", (text, code, message) => expectRefusal(() => values(text), code, message));

test("only the rows that reach an expression can fail in it", () => {
  expect(values("if(x = 0, -1, 6 / x)")).toEqual([1, -1, null, -2.4]);
  expect(values("x = 0 or 6 / x > 0")).toEqual([true, true, null, false]);
  expect(values("coalesce(x, cast(s as double))")).toEqual([6, 0, null, -2.5]);
  expect(values("case when i > 9 then 1 / 0 else 1 end")).toEqual([1, 1, 1, 1]);
  expect(values("int(s)", df.filter("s rlike '^[0-9]+$'"))).toEqual([12]);
});

test("BIGINT gives numbers while they are exact, and LONG always bigints", () => {
  expect(values("cast(x as bigint)")).toEqual([6, 0, null, -2]);
  expect(values("cast(x as long)")).toEqual([6n, 0n, null, -2n]);
  expect(values("cast('9007199254740993' as bigint)")[0]).toBe(9007199254740993n);
});

test("a column without values stands for any type", () => {
  const blank = createDataFrame({ a: [null, null] });
  expect(values("coalesce(a, 'none')", blank)).toEqual(["none", "none"]);
  expect(values("a = 'x' or year(a) > 1 or a", blank)).toEqual([null, null]);
});

test("any name can be a column's", () => {
  const names = ["case", "end", "date", "Sepal.Length", "a b", "a-b", "__proto__", "größe", "2nd", "x`y"];
  const odd = createDataFrame(Object.fromEntries(names.map((name, i) => [name, [i + 1]])));
  expect(odd.select(names).columns).toEqual(names);
  const sum = "case + end + date + Sepal.Length + `a b` + `a-b` + __proto__ + GRÖßE + 2nd + `x``y`";
  expect(values(sum, odd)).toEqual([55]);
  expect(values("case when case = 1 then end end", odd)).toEqual([2]);
  expect(odd.orderBy("a b desc").count()).toBe(1);
});

test("JavaScript's own operators are refused", () => {
  expectRefusal(() => df.filter(col("x") > 1), "INVALID_EXPRESSION", ".gt()");
  expectRefusal(() => col("x").eq(undefined), "INVALID_EXPRESSION", "not undefined");
});

describe("size", () => {
  const numbers = createDataFrame({ n: range(200) });
  const evens = range(20_000).map((i) => i * 2);

  test("long lists, chains and cases work", () => {
    const chained = evens.map((n) => col("n").eq(n)).reduce((all, one) => all.or(one));
    for (const condition of [`n in (${evens})`, evens.map((n) => `n = ${n}`).join(" or "), chained]) {
      expect(numbers.filter(condition).column("n")).toEqual(evens.slice(0, 100));
    }
    expect(numbers.filter(col("n").isin(range(200_000))).count()).toBe(200);
    const cases = range(5000).map((n) => `when ${4999 - n} then 'v${4999 - n}'`);
    expect(values(`case n ${cases.join(" ")} end`, numbers)).toEqual(range(200).map((n) => `v${n}`));
  });

  test("the deepest expressions work, and deeper ones are refused", () => {
    const nested = (depth) => `${"coalesce(".repeat(depth)}n${")".repeat(depth)}`;
    expect(values(nested(100), numbers)[7]).toBe(7);
    expect(numbers.agg(`max(n)${" + 1".repeat(495)} as m`).column("m")).toEqual([694]);
    const doubled = range(60).reduce((sum) => sum.plus(sum), col("n"));
    for (const deep of [nested(101), `n${" + 1".repeat(50_000)}`, `${"not ".repeat(50_000)}true`, doubled]) {
      expectRefusal(() => numbers.select(deep), "LIMIT_EXCEEDED", "at most");
    }
  });

  test("LIKE does not backtrack without end", () => {
    expect(values(`repeat('a', 5000) like '${"%a".repeat(40)}b'`)[0]).toBe(false);
  });
});

describe("any text gives a result or a TildemlError", () => {
  const atoms = [
    ...df.columns,
    ..."0 -1 2 1.5 1e308 9223372036854775807 null true '' 'a' '%' 'yyyy' '2024-01-31'".split(" "),
  ];
  const operators = "+ - * / % div = != < >= <=> || and or like rlike".split(" ");
  const words =
    "( ) , . :: ' ` not is in between case when then else end as cast distinct date int desc nulls from".split(" ");
  const functions = [...FUNCTIONS.keys(), ..."if coalesce nullif pmod sum min first corr percentile count".split(" ")];
  const types = ["int", "long", "float", "string", "boolean", "date", "timestamp", "decimal(4,1)"];
  const { formed } = fc.letrec((tie) => ({
    formed: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...atoms),
      fc.tuple(tie("formed"), fc.constantFrom(...operators), tie("formed")).map((parts) => `(${parts.join(" ")})`),
      fc
        .tuple(fc.constantFrom(...functions), fc.array(tie("formed"), { maxLength: 3 }))
        .map(([f, args]) => `${f}(${args})`),
      fc.tuple(tie("formed"), fc.constantFrom(...types)).map(([inner, type]) => `try_cast(${inner} as ${type})`),
    ),
  }));
  const soup = fc.array(fc.constantFrom(...atoms, ...operators, ...words)).map((parts) => parts.join(" "));

  test.each([
    ["characters", fc.string({ unit: "binary" }), 500],
    ["tokens", soup, 2000],
    ["calls", formed, 6000],
  ])("%s", (_, texts, numRuns) => {
    const property = fc.property(texts, (text) => {
      try {
        const result = df.select(text);
        expect([1, 4]).toContain(result.collect().length);
        String(result);
      } catch (error) {
        if (!(error instanceof TildemlError)) throw error;
      }
    });
    fc.assert(property, { numRuns });
  });
});
