import { expectClose } from "../../../../test/parity/compare";
import { fit, huberObjective } from "./problems";
import recorded from "./recorded/spark.json";

const { tables, cases, padded } = recorded;

const fitted = cases.filter((c) => !c.refused);

test.each(fitted.filter((c) => !c.settings.loss))("$table with $settings is Spark's fit", (c) => {
  const { coefficients, scale, ending } = fit(tables[c.table], c.settings);
  expectClose([...coefficients, scale], [...c.coefficients, c.scale], 1e-6);
  expect(ending).toBe("converged");
});

// Spark's search for Huber's minimum ends a little short of it, whatever its tolerance.
test.each(fitted.filter((c) => c.settings.loss))("$table with $settings is near Spark's fit, and no worse", (c) => {
  const table = tables[c.table];
  const ours = fit(table, c.settings);
  expectClose([...ours.coefficients, ours.scale], [...c.coefficients, c.scale], 5e-5);
  expect(huberObjective(table, c.settings, ours)).toBeLessThanOrEqual(huberObjective(table, c.settings, c));
  expect(ours.ending).toBe("converged");
});

test.each(cases.filter((c) => c.refused))("$table with $settings is refused, as in Spark", (c) => {
  expect(() => fit(tables[c.table], c.settings)).toThrow("The response is 4 in every row");
});

test.each(Object.entries(padded.byWidth))("the auto solver has Spark's divisor at %s features", (width, want) => {
  const zeros = new Array(Number(width) - 4).fill(0);
  const x = tables.plain.x.map((row) => [...row, ...zeros]);
  const { coefficients } = fit({ ...tables.plain, x, sparse: zeros.length }, padded.settings);
  expectClose([...coefficients], [...want, ...zeros], 1e-6);
});
