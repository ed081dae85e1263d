import { createDataFrame, datasets, rFormula, TildemlError } from "@tildeml/tildeml";
import fc from "fast-check";
import { times } from "../random";
import { expectRefusal } from "../refusal";

const df = createDataFrame({
  y: [1, 2, 3, 4],
  x: [1, 0, 3, 9],
  g: ["b", "a", "b", "c"],
  "unit price": [1, 2, 2, 1],
  größe: [4, 3, 2, 1],
  "a.b": [1, 1, 0, 0],
  day: times(4, (i) => new Date(i)),
});
const names = (formula, data = df, options = {}) => rFormula(formula, options).fit(data).featureNames;
const wide = (count) => Object.fromEntries(times(count, (i) => [`x${i}`, [i, 1]]));
const sum = (count) => times(count, (i) => `x${i}`).join(" + ");

test.each([
  ["y ~ `unit price` + größe", ["unit price", "größe"]],
  ["y ~ a_b + a.b", ["a.b"]],
  ["log(y) ~ . - g - x", ["unit price", "größe", "a.b"]],
  ["y ~ sqrt( x ) + sqrt(x) + I(x^2+`unit price`/2)", ["sqrt(x)", "I(x^2 + `unit price`/2)"]],
  ["y ~ exp(x) + x - exp(x)", ["x"]],
  ["y ~ factor(`unit price`) + as.factor(a.b)", ["factor(`unit price`)_1", "as.factor(a.b)_0"]],
  ["y ~ relevel(g, ref = 'b')", ['relevel(g, ref = "b")_a', 'relevel(g, ref = "b")_c']],
  ['y ~ relevel(factor(a.b), "0")', ['relevel(factor(a.b), "0")_1']],
  ["y ~ poly(x, 2)", ["poly(x, 2)_1", "poly(x, 2)_2"]],
  ["y ~ -1 + g", ["g_b", "g_a", "g_c"]],
  ["y ~ (x + größe)^1000000", ["x", "größe", "x:größe"]],
  ["y ~ 1", []],
])("%s", (formula, expected) => expect(names(formula)).toEqual(expected));

test("booleans interact, and text can be compared", () => {
  const data = { f: [true, false], x: [2, 3], g: ["a", "b"] };
  expect(rFormula('~ f:x + I(g != "a")').fit(data).transform(data).column("features")).toEqual([
    [2, 0],
    [0, 1],
  ]);
});

test("a vector column stays sparse, and interacts", () => {
  const data = createDataFrame({ v: [{ size: 50_000, indices: [7], values: [2] }], x: [3] });
  const encoder = rFormula("~ v:x + x").fit(data);
  expect(encoder.featureNames[7]).toBe("v_7:x");
  expect(String(encoder.transform(data))).toContain("(50001,[7,50000],");
});

test("names and levels that mean something to JavaScript are only text", () => {
  const data = JSON.parse('{"__proto__": ["constructor", "__proto__", "constructor"], "a:b": [1, 2, 3]}');
  expect(names("~ . + __proto__:`a:b`", data)).toEqual([
    "__proto___constructor",
    "a:b",
    "__proto___constructor:a:b",
    "__proto_____proto__:a:b",
  ]);
});

test.each([
  ["y ~ x + * g", 8, "Expected a term"],
  ["y ~ (x + g", 10, "A bracket is still open"],
  ["y ~ x)", 5, "closes nothing"],
  ["y ~ unit price", 9, "backticks"],
  ["y ~ 'x'", 4, "backticks, not in quotes"],
  ["y ~ `x", 4, "never closed"],
  ["y ~ x $ g", 6, 'cannot hold "$"'],
  ["y ~ x > g", 6, "arithmetic goes in I()"],
  ["y ~ 2*x", 4, "Only 0 and 1"],
  ["y ~ x^0.5", 6, "I(x^0.5)"],
  ["y + x ~ g", 2, "The response must be one column"],
  ["y ~ x ~ g", 6, "only one ~"],
  ["y ~ lgo(x)", 4, 'Did you mean "log"?'],
  ["y ~ sqrt(x, 2)", 12, "sqrt takes only (x)"],
  ["y ~ log(poly(x, 2))", 8, "cannot stand inside"],
  ["y ~ poly(x, 21)", 12, "from 1 to 20"],
])("%s is refused with a caret", (formula, at, fault) => {
  expectRefusal(() => names(formula), "INVALID_FORMULA", fault);
  expectRefusal(() => names(formula), "INVALID_FORMULA", `\n  ${formula}\n  ${" ".repeat(at)}^`);
});

test.each([
  ["y ~ log(grösse)", "UNKNOWN_COLUMN", 'Did you mean "größe"?'],
  ["y ~ log(g)", "TYPE_MISMATCH", "g is a string"],
  ["y ~ day", "TYPE_MISMATCH", "is a timestamp"],
  ['y ~ relevel(g, ref = "z")', "UNSEEN_LEVEL", 'no level "z"'],
  ["y ~ poly(a.b, 2)", "INVALID_DATA", "2 distinct values"],
  ["y ~ scale(x * 0)", "INVALID_DATA", "standard deviation of 0"],
])("%s is refused", (formula, code, fault) => expectRefusal(() => names(formula), code, fault));

test("a transform without a value is a missing value", () => {
  const encode = (handleInvalid) => rFormula("y ~ log(x)", { handleInvalid }).fit(df).transform(df);
  expectRefusal(() => encode("error"), "MISSING_VALUE", "log(x) has no value in row 2, where x is 0");
  expect(encode("skip").column("x")).toEqual([1, 3, 9]);
});

test("removing a misspelt name warns", () => {
  expect(rFormula("Survived ~ . - Frek").fit(datasets.titanic()).warnings[0].message).toContain('Did you mean "Freq"?');
});

test("new data may spell names and numbers the other way, but not change kind", () => {
  const encoder = rFormula("~ a.b + code").fit({ "a.b": [1, 2, 3], code: ["1", "2", "x"] });
  expect(encoder.transform({ a_b: [5], code: [2] }).column("features")).toEqual([[5, 0, 1]]);
  expectRefusal(() => encoder.transform({ "a.b": ["5"], code: ["1"] }), "TYPE_MISMATCH", '"a.b" is a string');
});

describe("limits", () => {
  test("20,000 added terms work", () => expect(names(`~ ${sum(20_000)}`, wide(20_000))).toHaveLength(20_000));

  test("all 4,095 crossings of 12 columns work, however they are written", () => {
    for (const formula of ["~ .^12", `~ (${sum(12)})^12`, `~ ${sum(12).replaceAll("+", "*")}`]) {
      expect(names(formula, wide(12))).toHaveLength(4095);
    }
  });

  test.each([
    [`~ (${sum(40)})^40`, "100,000 terms"],
    [`~ ${sum(40).replaceAll("+", "*")}`, "100,000 terms"],
    ["~ .:.:.:.:.", "100,000 terms"],
    [`~ ${sum(100).replaceAll("+", ":")}`, "64 variables"],
    [`~ ${"(".repeat(100_000)}x1`, "100 deep"],
    [`~ I(${"-".repeat(100_000)}x1)`, "1,000 names"],
  ])("refuses case %#", (formula, limit) => expectRefusal(() => names(formula, wide(100)), "LIMIT_EXCEEDED", limit));

  test("what is just within the limits works", () => {
    expect(
      names(`~ ${"(".repeat(100)}x1${")".repeat(100)} + ${"abs(".repeat(100)}x1${")".repeat(100)}`, wide(2)),
    ).toHaveLength(2);
    expect(names(`~ I(${"-".repeat(990)}x1) + I(x1${"^x1".repeat(490)})`, wide(2))).toHaveLength(2);
  });

  test("too many features are refused before they are named", () => {
    const id = times(200, String);
    expectRefusal(() => names("~ a:b:c", { a: id, b: id, c: id }), "LIMIT_EXCEEDED", "8,000,000 features");
  });
});

test("any text gives features or a TildemlError", () => {
  const piece = fc.constantFrom(
    ..."y x g . 0 1 2 ~ + - * : ^ ( ) , = == ! & / ` 'a' log( I( poly( scale( factor( relevel( ref= TRUE %in% ns( bs( cut( c( ifelse( is.na( NA Inf offset( ::".split(
      " ",
    ),
    " ",
  );
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(piece, { maxLength: 9 }).map((pieces) => `y~${pieces.join("")}`),
  );
  fc.assert(
    fc.property(text, (formula) => {
      try {
        return rFormula(formula).fit(df).transform(df).count() === 4;
      } catch (error) {
        return error instanceof TildemlError;
      }
    }),
    { numRuns: 5000 },
  );
});
