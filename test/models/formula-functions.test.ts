// ns, bs, cut, ifelse, is.na, %in% and nesting. test/r holds their values to R's.
import {
  createDataFrame,
  datasets,
  decisionTree,
  lm,
  logit,
  modelFromJson,
  partialDependence,
  plotTree,
  predict,
  rFormula,
} from "@tildeml/tildeml";
import { expectClose } from "../parity/compare";
import { times } from "../random";
import { expectRefusal } from "../refusal";

const cars = datasets.mtcars();
const gappy = createDataFrame({ x: [1, null, 3, 4, 12], g: ["a", "b", null, "a", "c"], v: times(5, (i) => [i]) });
const fit = (right, handleInvalid = "error", data = gappy) => rFormula(`~ ${right}`, { handleInvalid }).fit(data);
const features = (right, handleInvalid?, rows = gappy) => fit(right, handleInvalid).transform(rows).column("features");
const copyOf = (model) => modelFromJson(JSON.stringify(model));

test.each([
  ["splines::ns( hp,df=2 )", ["splines::ns(hp, df = 2)_1", "splines::ns(hp, df = 2)_2"]],
  ["cut(hp, c(0,100,Inf))", ["cut(hp, c(0, 100, Inf))_(100,Inf]"]],
  ['relevel(cut(am, 2), ref = "(0.5,1]")', ['relevel(cut(am, 2), ref = "(0.5,1]")_(-0.001,0.5]']],
  ["I(cyl%in%4 : 6)", ["I(cyl %in% 4:6)"]],
  ["factor(am)/wt", ["factor(am)_0", "factor(am)_0:wt", "factor(am)_1:wt"]],
  ["wt %in% I(am > 0)", ["wt:factor(I(am > 0))_false", "wt:factor(I(am > 0))_true"]],
  ["wt:I(am > 0) + am:hp", ["wt:I(am > 0)", "am:hp"]],
  ["am/hp", ["am", "am:hp"]],
  ["wt + ns(hp, 3) - ns(hp,3)", ["wt"]],
])("%s names its features", (right, names) => expect(fit(right, "error", cars).featureNames).toEqual(names));

describe("missing values", () => {
  test.each(["error", "skip", "keep", "impute"])("is.na and %%in%% see them under %s", (handleInvalid) => {
    const right = "is.na(x) + ifelse(is.na(x), -1, x) + I(x %in% c(3.5, 4)) + I(g %in% c('c', NA))";
    const out = fit(right, handleInvalid).transform(gappy);
    expect(out.column("features")).toEqual([
      [0, 1, 0, 0],
      [1, -1, 0, 0],
      [0, 3, 0, 1],
      [0, 4, 1, 0],
      [0, 12, 0, 1],
    ]);
    expect(out.warnings).toEqual([]);
  });

  test("a missing test gives a missing result, and impute fills the column first", () => {
    const right = "ifelse(x > 3, 1, 0)";
    expectRefusal(() => features(right), "MISSING_VALUE", "has no value in row 2, where x is null");
    expect(features(right, "skip").flat()).toEqual([0, 0, 1, 1]);
    expect(features(right, "keep").flat()).toEqual([0, NaN, 0, 1, 1]);
    expect(features(right, "impute").flat()).toEqual([0, 1, 0, 1, 1]);
  });

  test.each(["cut(x, c(0, 3, 20))", "ifelse(x > 3, 'a', 'b')"])("impute leaves the level of %s unknown", (right) => {
    expect(features(right, "impute")[1]).toEqual([0, 0]);
  });

  test("impute fills a spline's column, but its knots come from the real values", () => {
    const data = { x: [0, 1, 2, 3, 4, 5, 6, ...times(7, () => null)] };
    const given = fit("ns(x, knots = c(2, 4))", "skip", data).transform({ x: [3, 5] });
    const learnt = fit("ns(x, 3)", "impute", data).transform({ x: [null, 5] });
    expectClose(learnt.column("features"), given.column("features"), 1e-14);
  });

  test("a value outside the breaks is missing, and one in an empty interval is unseen", () => {
    const right = "cut(hp, c(0, 10, 100, 400))";
    const encode = (hp, handleInvalid = "error") => fit(right, handleInvalid, cars).transform({ hp });
    expectRefusal(
      () => encode([50, 401]),
      "MISSING_VALUE",
      "row 2, where hp is 401. cut gives none outside its breaks",
    );
    expectRefusal(() => encode([5]), "UNSEEN_LEVEL", '"(0,10]"');
    expect(encode([5, 50, 401], "skip").column("hp")).toEqual([50]);
  });
});

test("breaks and summaries are learnt once", () => {
  const rows = { x: [2, 3, 7, null] };
  expect(features("cut(x, 2)", "skip", rows).flat()).toEqual([0, 0, 1]);
  expect(features("ifelse(is.na(x), mean(x, na.rm = TRUE), x)", "error", rows).flat()).toEqual([2, 3, 7, 5]);
});

test("the classes of a cut response are in order", () => {
  expect(logit(cars, "cut(mpg, c(0, 15, 25, 40)) ~ wt", { regParam: 0.1 }).labels).toEqual([
    "(0,15]",
    "(15,25]",
    "(25,40]",
  ]);
});

test("a column comes before a constant of the same name", () => {
  const data = { T: [5], NA: [7], x: [1] };
  expect(fit("ifelse(x > 0, NA, 0) + I(T + F)", "error", data).transform(data).column("features")).toEqual([[7, 5]]);
});

test("NULL is a column if there is one", () => {
  const data = { x: [8], NULL: [2] };
  expectClose(fit("log(x, NULL)", "error", data).transform(data).column("features"), [[3]], 1e-15);
});

test.each(["error", "impute"])(
  "a boolean that a term is nested in has a slope for each value, under %s",
  (handleInvalid) => {
    const data = { flag: [true, true, false], x: [1, 2, 3] };
    const encoder = fit("flag/x", handleInvalid, data);
    const [, , row] = encoder.transform(data).column("features");
    expect(row[encoder.featureNames.indexOf("factor(flag)_false:x")]).toBe(3);
  },
);

test("rFormula says where an offset goes", () => {
  expectRefusal(
    () => fit("g + offset(x)"),
    "INVALID_FORMULA",
    "generalizedLinearRegression the column as its offsetCol",
  );
});

test.each(["x", "g"])("the missing response %s is refused with advice that helps", (response) => {
  const advice = 'It is the response: fit with missingResponse: "skip"';
  expectRefusal(() => decisionTree(gappy, `${response} ~ v`), "MISSING_VALUE", advice);
});

test.each([
  ["bs(hp, 2)", "gives 3 features in place of 2"],
  ["ns(hp, df = 5, knots = 100)", "its knots decide"],
  ["ns(gear, 4)", "moved inside"],
  ["bs(hp, knots = c(52, 100))", "gives 4 features, since knots at an end of its range add nothing"],
  ["ns(am, 2)", "gives 1 feature, since knots at an end"],
])("%s warns", (right, message) => {
  expect(fit(right, "error", cars).warnings).toEqual([
    { code: "SPLINE_ADJUSTED", message: expect.stringContaining(message) },
  ]);
});

test("partial dependence on a splined column keeps the fit's knots", () => {
  const model = logit(cars, "am ~ ns(wt, 3)", { regParam: 0.01 });
  const values = [1, 3, 6];
  const want = predict(model, { wt: values }).column("probability");
  const dependence = partialDependence(model, cars, "wt", { values });
  expectClose(
    dependence.column(dependence.columns[2]),
    want.map((both) => both[1]),
    1e-12,
  );
});

test("a tree's picture tells a spline's features apart", () => {
  expect(plotTree(decisionTree(cars, "mpg ~ ns(wt, 2)", { maxDepth: 1 })).toSvg()).toMatch(/ns\(wt, 2\)_[12]/);
});

test.each([
  ["ns(x, 3, degree = 2)", "INVALID_FORMULA", "and not degree"],
  ["bs(x, d = 4)", "INVALID_FORMULA", "and not d."],
  ["ns(x, df = 2, df = 3)", "INVALID_FORMULA", "given df twice"],
  ["ns(x, 2.5)", "INVALID_FORMULA", "The df of ns must be a whole number from 1 to 500"],
  ["bs(x, degree = 0)", "INVALID_FORMULA", "from 1 to 10"],
  ["ns(x, knots = mine)", "INVALID_FORMULA", "cannot be computed from mine"],
  ["ns(x, knots = c(2, 13))", "INVALID_DATA", "The knot 13 is not between the boundary knots, 1 and 12"],
  ["ns(x, Boundary.knots = c(0, Inf))", "INVALID_FORMULA", "two different finite numbers"],
  ["ns(x, 2, Boundary.knots = c(20, 30))", "INVALID_DATA", "too few values"],
  ["ns(x * 0)", "INVALID_DATA", "two distinct values"],
  ["ns(exp(x * 100))", "INVALID_DATA", "to Infinity"],
  ["ns(g)", "TYPE_MISMATCH", "g is a string"],
  ["log(ns(x, 2))", "INVALID_FORMULA", "cannot stand inside"],
  ["factor(ns(x, 2))", "INVALID_FORMULA", "cannot stand inside"],
  ["mgcv::s(x)", "INVALID_FORMULA", 'no function "mgcv::s"'],
  ["cut(x)", "INVALID_FORMULA", "cut needs breaks"],
  ["cut(x, 1)", "INVALID_FORMULA", "at least 2"],
  ["cut(x, c(0, 5, 5))", "INVALID_FORMULA", "5 comes twice"],
  ["cut(x, c(0, 'a'))", "INVALID_FORMULA", "must be in numbers"],
  ["cut(x, 2, labels = 'a')", "INVALID_FORMULA", "2 intervals, but 1 label"],
  ["cut(x, 2, ordered_result = TRUE)", "INVALID_FORMULA", "and not ordered_result"],
  ["cut(x, 2, right = 'no')", "INVALID_FORMULA", "TRUE or FALSE"],
  ["cut(x, seq(0, 9, -1))", "INVALID_FORMULA", "never reaches its end"],
  ["cut(x, quantile(x, c(0, 50)))", "INVALID_FORMULA", "from 0 to 1"],
  ["cut(x, 1:2 + 1:3)", "INVALID_FORMULA", "different lengths"],
  ["cut(x, 1001)", "LIMIT_EXCEEDED", "1,000 intervals"],
  ["I(x %in% 1:1e9)", "LIMIT_EXCEEDED", "10,000 values"],
  [`${"ifelse(".repeat(50)}x${", 1, 0)".repeat(50)}`, "LIMIT_EXCEEDED", "15,000 steps"],
  ["ifelse(x > 1, 2)", "INVALID_FORMULA", "a test and two results"],
  ["ifelse(x > 1, 'a', 0)", "TYPE_MISMATCH", "both be text or both be numbers"],
  ["ifelse(g, 1, 0)", "TYPE_MISMATCH", "g is a string"],
  ["I(x == NA)", "INVALID_FORMULA", "use is.na(x)"],
  ["is.na(v)", "TYPE_MISMATCH", "v is a vector"],
  ["I(g %in% 1:2)", "TYPE_MISMATCH", "with quotes"],
  ["x %in% c(1, 2)", "INVALID_FORMULA", "write I(x %in% c(1, 2))"],
  ["I(x %% 2)", "INVALID_FORMULA", "no operator %%"],
  ["I(x:2)", "INVALID_FORMULA", "To multiply, write *"],
  ["max(x, 0)", "INVALID_FORMULA", "use ifelse"],
  ["1/x", "INVALID_FORMULA", "write I(1/x)"],
  ["x + T", "UNKNOWN_COLUMN", '"T"'],
])("refuses case %#", (right, code, fault) => expectRefusal(() => fit(right, "skip"), code, fault));

test("what is just within the limits is fitted, stored and replayed", () => {
  const data = { x: times(2000, (i) => i) };
  const ladder = `${times(99, (i) => `ifelse(x < ${i}, ${i}, `).join("")}0${")".repeat(99)}`;
  const right = `cut(x, 1000, labels = FALSE) + I(x %in% 1:10000) + ${ladder} + bs(x, 500, intercept = TRUE)`;
  const [row] = copyOf(fit(right, "impute", data))
    .transform({ x: [7] })
    .column("features");
  expect(row.slice(0, 3)).toEqual([4, 1, 8]);
  expect(row.slice(3).reduce((sum, value) => sum + value)).toBeCloseTo(1, 12);
});

test.each([
  ["knots", [300, 100]],
  ["boundary", [335, 52]],
  ["degree", 2],
])("a stored spline with the %s %j is refused", (field, value) => {
  const document = JSON.parse(JSON.stringify(fit("ns(hp, 3)", "error", cars)));
  document.content.encoder.variables[0][field] = value;
  expectRefusal(() => modelFromJson(document), "INVALID_MODEL", "has knots or a degree that do not fit");
});

test.each([
  ["pmin(x, 2)", "Write ifelse"],
  ["sin(x)", '"ifelse", "offset". For any other, compute a column first'],
  ["df$x", "without its table"],
])("R's %s is met with what to write", (right, advice) => expectRefusal(() => fit(right), "INVALID_FORMULA", advice));

test.each([
  ["I(hp > 0):wt", "error"],
  ["I(hp < 0):wt", "error"],
  ["I(hp > 0) / wt", "skip"],
])("%s keeps its slope under %s, though the boolean has only one value", (right, handleInvalid) => {
  const model = lm(cars, `mpg ~ ${right}`, { handleInvalid });
  // R's prediction from lm(mpg ~ wt, mtcars).
  for (const own of [model, copyOf(model)])
    expect(own.predictRow({ hp: 100, wt: 3 }).prediction).toBeCloseTo(21.25171, 5);
});
