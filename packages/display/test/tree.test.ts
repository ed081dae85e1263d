import * as ml from "@tildeml/tildeml";
import { ROOT } from "../../../test/python";
import { seeded, times } from "../../../test/random";
import { expectRefusal } from "../../../test/refusal";

const { datasets, decisionTree, plotTree } = ml;

/** The boxes of a drawn tree, from its text: each one's depth, condition and the rest. */
const boxesOf = (plot) =>
  [...String(plot).matchAll(/^( *)(.+): (.+ · .+)$/gm)].map(([, indent, condition, rest]) => ({
    depth: indent.length / 2,
    condition,
    rest,
  }));
const firstSplit = (...fit) =>
  boxesOf(plotTree(decisionTree(...fit), { depth: 1 }))
    .slice(1)
    .map(({ condition }) => condition);

const grid = ["a", "a", "a", "b", "b", "c"].flatMap((g) =>
  ["u", "v"].flatMap((h) => [-3, -1, 1, 3].map((x) => ({ g, h, x, z: x + 4, ok: x > 0, n: g === "a" ? 4 : 6 }))),
);
const labelled = (rule) => grid.map((row) => ({ ...row, y: rule(row) ? "yes" : "no" }));

test.each([
  ["x", (r) => r.x > 2, ["x ≤ 2", "x > 2"]],
  ["g", (r) => r.g === "b", ["g is b", "g is not b"]],
  ["h", (r) => r.h === "u", ["h is u", "h is v"]],
  ["ok", (r) => r.ok, ["ok is false", "ok is true"]],
  ["I(x > 2)", (r) => r.x > 2, ["I(x > 2) is false", "I(x > 2) is true"]],
  ["factor(n)", (r) => r.n === 4, ["n is 4", "n is 6"]],
  ["sqrt(z)", (r) => r.z > 1, ["sqrt(z) ≤ 1.36603", "sqrt(z) > 1.36603"]],
  ["x:z", (r) => r.x > 2, ["x × z ≤ 13", "x × z > 13"]],
  ["g:h", (r) => r.g === "b" && r.h === "v", ["g is b and h is v", "g is not b or h is u"]],
  ["g:x", (r) => r.g === "b" && r.x > 2, ["g is b and x > 2", "g is not b or x ≤ 2"]],
  ["x:g", (r) => r.g === "c" && r.x < -2, ["g is c and x ≤ -2", "g is not c or x > -2"]],
])("a split of y ~ %s reads in the formula's terms", (terms, rule, expected) => {
  expect(firstSplit(labelled(rule), `y ~ ${terms}`).sort()).toEqual(expected.sort());
});

test("the rows that meet the conditions on the way to a box are the ones that it counts", () => {
  const random = seeded(3).next;
  const pick = (levels) => levels[Math.floor(random() * levels.length)];
  const rows = times(300, () => ({
    g: pick("abc"),
    h: pick("uv"),
    x: pick([-4, -2, 1, 3, 7]),
    z: pick([1, 2, 5]),
    y: random(),
  }));
  const holds = (row, clause) => {
    const [, name, test, value] = /^(.+?) (is not|is|≤|>) (.+)$/.exec(clause);
    if (test.startsWith("is")) return (row[name] === value) === (test === "is");
    return name.split(" × ").reduce((product, part) => product * row[part], 1) <= Number(value) === (test === "≤");
  };
  const boxes = boxesOf(plotTree(decisionTree(rows, "y ~ g * h * x * z", { maxDepth: 7 }), { depth: 7 }));
  expect(boxes.length).toBeGreaterThan(30);
  const reached = [rows];
  for (const { depth, condition, rest } of boxes.slice(1)) {
    reached[depth] = reached[depth - 1].filter((row) =>
      condition.split(" or ").some((all) => all.split(" and ").every((clause) => holds(row, clause))),
    );
    expect(Number(/(\d+) rows?/.exec(rest)[1])).toBe(reached[depth].length);
  }
});

test("pipelines keep the user's names, and MLlib's categories are sets", () => {
  const fitted = ml.pipeline(ml.rFormula("y ~ h"), ml.decisionTreeClassifier()).fit(labelled((row) => row.h === "u"));
  expect(String(plotTree(fitted))).toContain("h is u: yes (100%) · 24 rows");
  const points = times(40, (i) => ({ label: i % 2, features: [i % 4] }));
  const forest = ml.RandomForest.trainClassifier(points, { numTrees: 1, categoricalFeaturesInfo: { 0: 4 } });
  expect(String(plotTree(forest))).toContain("feature 0 is in {0, 2}: 0 (100%)");
});

test.each([
  [[1, 2, null, null], "keep", "right", ["x is present", "x is missing"]],
  [[1, 1, 3, null], "keep", "right", ["x ≤ 2", "x > 2, or missing"]],
  [[null, 1, 3, 3], "keep", "best", ["x ≤ 2, or missing", "x > 2"]],
  [[1, 1, 3, 3, 3, null], "impute", "right", ["x ≤ 2", "x > 2, or missing"]],
  [[true, false, null, null], "keep", "right", ["x is present", "x is missing"]],
])("a split of %j under %s says where gaps go", (x, handleInvalid, missingSide, expected) =>
  expect(firstSplit({ x, y: x.map((_, i) => Number(i > 1)) }, "y ~ x", { handleInvalid, missingSide })).toEqual(
    expected,
  ),
);

test.each([4, 40])("a split on sets of %i levels names the levels that reach each side", (count) => {
  const rows = times(100 * count, (i) => ({ g: `L${i % count}`, y: ((i % count) * 7) % count }));
  const model = decisionTree(rows, "y ~ g", { preset: "accurate", maxDepth: 2 });
  const boxes = boxesOf(plotTree(model)).slice(1);
  expect(boxes).toHaveLength(6);
  for (const { condition, rest } of boxes) {
    expect(condition).toMatch(/^g is L/);
    expect(100 * condition.match(/L\d+/g).length).toBe(Number(/([\d,]+) rows/.exec(rest)[1].replace(",", "")));
  }
});

test("a plot of SHAP values names the levels that push most", () => {
  const rows = times(60, (i) => ({ town: ["Oslo", "Lima", "Pune"][i % 3], y: [9, 0, 1][i % 3] }));
  const svg = ml.plotShap(decisionTree(rows, "y ~ town", { preset: "accurate" }), rows).toSvg();
  expect(svg).toContain("town: up most for Oslo; down most for Lima, Pune.");
});

test("close thresholds get the digits that tell them apart, and class thresholds decide a leaf", () => {
  const close = decisionTree({ x: [1, 1 + 2e-8, 1 + 4e-8], y: [0, 5, 20] }, "y ~ x");
  expect(String(plotTree(close))).toMatch(/x ≤ 1\.00000003:[\s\S]*x ≤ 1\.00000001:/);
  const wary = decisionTree({ x: [1, 1, 1, 1], y: ["no", "no", "no", "yes"] }, "y ~ x", { thresholds: 0.1 });
  expect(String(plotTree(wary))).toContain("All rows: yes (25%) · 4 rows");
});

test("a tree 30 deep is cut to a depth or to its largest splits, and says so", () => {
  const random = seeded(4).next;
  const column = () => times(6000, () => random());
  const model = decisionTree({ a: column(), b: column(), y: column() }, "y ~ .", { maxDepth: 30, maxBins: 256 });
  expect(String(plotTree(model))).toContain("Drawn to depth 4 of 30.");
  const whole = plotTree(model, { depth: 30 });
  expect(String(whole)).toContain("The 127 splits with the most rows");
  expect(whole.toSvg().length).toBeLessThan(250_000);
  const splits = (Number(/numNodes=(\d+)/.exec(String(model))[1]) - 1) / 2;
  expect(String(plotTree(model, { depth: 0 })).replaceAll(",", "")).toContain(`${splits} more splits`);
});

test("long names are cut, but never the words that tell the two sides apart", () => {
  const long = (text) => text.repeat(300);
  const rows = labelled((row) => row.g === "b").map(({ g, y }) => ({ [long("W")]: long(g), y }));
  const shown = plotTree(decisionTree(rows, "y ~ ."))
    .toSvg()
    .replace(/<title>.*?<\/title>/g, "")
    .replace(/(<[^>]+>)+/g, " ");
  expect(shown).toMatch(/W is not b/);
  expect(shown).toMatch(/W is b/);
});

test("a forest from MLlib's folders has splits to draw, but no counts", async () => {
  const saved = await ml.readMl(`${ROOT}/test/saving/samples/version-1/mllib-classifier`);
  expect(String(plotTree(saved))).toMatch(/\n {2}feature \d.*: predicts \d/);
  expectRefusal(() => ml.plotImportance(saved), "INVALID_MODEL", "MLlib does not save that");
});

test("refuses a tree that is not there", () => {
  const cars = datasets.mtcars();
  expectRefusal(
    () => plotTree(ml.randomForest(cars, "mpg ~ .", { numTrees: 3 }), { tree: 3 }),
    "INVALID_OPTION",
    "from 0 to 2",
  );
  expectRefusal(() => plotTree(ml.logit(cars, "am ~ wt")), "INVALID_MODEL", "use plotCoefficients");
});
