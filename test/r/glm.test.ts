import { glm, lm, tidy } from "@tildeml/tildeml";
import { expectClose } from "../parity/compare";
import { expectRefusal } from "../refusal";
import recorded from "./recorded/glm.json";

test.each(recorded)("$name: every number has R's leading digits", (c) => {
  const model = glm(c.data, c.formula, c.options);
  const table = tidy(model);
  const got = [...table.column("estimate"), ...table.column("stdError"), model.deviance, model.nullDeviance];
  const want = [...c.estimate, ...c.stdError, c.deviance, c.nullDeviance];
  expectClose(
    got.map((value, i) => value / want[i]),
    want.map(() => 1),
    c.tolerance,
  );
  expect([model.converged, model.warnings]).toEqual([true, []]);
});

test("a response too small to be predicted is refused", () => {
  const data = { x: [1, 2, 3], y: [1e-20, 3e-20, 2e-20] };
  expectRefusal(() => glm(data, "y ~ x", { family: "Gamma" }), "INVALID_DATA", /"y" is below 1e-12 .* Rescale it/);
});

const codesOf = (model) => model.warnings.map(({ code }) => code);

test.each([1, 1e7, 1e12])("separation is found in a feature with the unit %d", (unit) => {
  const amount = [0, 0, 0, 0, 0, 0, 1, 2].map((value) => value * unit);
  const data = { amount, y: [1, 0, 1, 1, 0, 0, 0, 0] };
  for (const family of ["binomial", "poisson"])
    expect(codesOf(glm(data, "y ~ amount", { family }))).toEqual(["SEPARATION"]);
});

test("a fit that is exact but for rounding says so, if it estimates its dispersion", () => {
  const x = [0.1, 0.7, 1.3, 2.9, 3.3, 4.1];
  const data = { x, z: [3, 1, 4, 1, 5, 9], line: x.map((value) => 1 + value / 3), flat: x.map(() => 3) };
  expect(codesOf(lm(data, "line ~ x + z"))).toEqual(["PERFECT_FIT"]);
  expect(codesOf(glm(data, "flat ~ x + z", { family: "Gamma" }))).toEqual(["PERFECT_FIT"]);
  expect(codesOf(glm(data, "flat ~ x + z", { family: "poisson" }))).toEqual([]);
  expect(codesOf(lm(data, "I(line + z / 1e12) ~ x"))).toEqual([]);
});
