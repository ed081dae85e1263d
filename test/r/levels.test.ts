import { rFormula } from "@tildeml/tildeml";
import recorded from "./recorded/levels.json";

const { data } = recorded;

/** The dummies' levels, and which of them each row has. Under "keep", the level without a dummy is the missing one. */
function levelsOf(term) {
  const encoder = rFormula(`~ ${term}`, { handleInvalid: "keep" }).fit(data);
  const levels = encoder.featureNames.map((name) => name.slice(name.lastIndexOf(")_") + 2));
  const rows = encoder.transform(data).column("features");
  return { levels, values: rows.map((dummies) => levels[dummies.indexOf(1)] ?? null) };
}

test.each(recorded.levels)("$term gives each row R's level", ({ term, values, order }) => {
  const found = levelsOf(term);
  expect(found.values).toEqual(values);
  // R's baseline is the first level, and ours the last.
  if (order) expect(found.levels).toEqual([...order.slice(1), order[0]]);
});

test.each(recorded.terms)("~ $right has R's terms", ({ right, labels, intercept }) => {
  const fitted = rFormula(`~ ${right}`).fit({ a: [1], b: [1], c: [1], d: [1] });
  const sorted = (names) => names.map((name) => name.split(":").sort().join(":")).sort();
  expect(sorted(fitted.featureNames)).toEqual(sorted(labels));
  expect(fitted.encoder.intercept).toBe(intercept);
});
