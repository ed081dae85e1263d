import { glm, tidy } from "@tildeml/tildeml";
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
