import { runSync } from "@tildeml/compute";
import { denseColumn } from "@tildeml/core";
import { fitLinear } from "@tildeml/linear";
import fc from "fast-check";
import { expectClose } from "../../../../test/parity/compare";
import { seeded, times } from "../../../../test/random";
import { DEFAULTS, fit, huberObjective, randomProblem, residuals, total, violation } from "./problems";

const problems = fc.integer().map((seed) => randomProblem(seeded(seed)));
const shared = { intercept: fc.boolean(), standardization: fc.boolean() };
const HUBER = { loss: "huber" };
const KINDS = [{ regParam: 0.3 }, { regParam: 0.1, elasticNetParam: 0.6 }, HUBER];

/** Rows on the plane 3 + 2a - b, each moved by `error`. */
function plane(rows, error) {
  const random = seeded(rows);
  const x = times(rows, () => [random.normal(), 5 * random.next()]);
  return { x, y: x.map(([a, b], i) => 3 + 2 * a - b + error(random, i)) };
}

const noisy = plane(200, (random) => random.normal());

test("squared error meets the conditions for a minimum", () => {
  const settings = fc.record({
    ...shared,
    solver: fc.constantFrom("auto", "normal", "l-bfgs"),
    regParam: fc.constantFrom(0, 1e-6, 1e-3, 0.1, 10),
    elasticNetParam: fc.constantFrom(0, 0.5, 1),
  });
  const property = fc.property(problems, settings, (problem, given) => {
    const result = fit(problem, given);
    expect(result.ending).toBe("converged");
    expect(violation(problem, given, result)).toBeLessThan(1e-7);
  });
  fc.assert(property, { numRuns: 200 });
});

test("Huber's loss meets them too, or at a scale of 0 has no lower point nearby", () => {
  const settings = fc.record({
    ...shared,
    loss: fc.constant("huber"),
    epsilon: fc.constantFrom(1.01, 1.35, 2.5),
    regParam: fc.constantFrom(0, 1e-4, 0.1, 10),
  });
  const property = fc.property(problems, settings, (problem, given) => {
    const result = fit(problem, given);
    expect(result.ending).toBe("converged");
    if (result.scale > 0) return expect(violation(problem, given, result)).toBeLessThan(1e-6);
    const least = huberObjective(problem, given, result) - 1e-7;
    const random = seeded(1);
    for (let trial = 0; trial < 10; trial++) {
      const coefficients = result.coefficients.map((value) => value * (1 + 1e-3 * random.pick(-1, 0, 0, 1)));
      expect(huberObjective(problem, given, { coefficients, scale: random.pick(0, 1e-3) })).toBeGreaterThan(least);
    }
  });
  fc.assert(property, { numRuns: 150 });
});

describe.each(KINDS)("with %j", (settings) => {
  const { coefficients, scale } = fit(noisy, settings);

  test.each([1e-200, 1e-9, 1e12, 1e200])("a response and a penalty %d times as large scale the fit", (factor) => {
    const y = noisy.y.map((value) => value * factor);
    const result = fit({ ...noisy, y }, { ...settings, regParam: (settings.regParam ?? 0) * factor });
    expectClose([...result.coefficients.map((value) => value / factor)], [...coefficients]);
    expectClose(result.scale / (settings.loss ? factor : 1), scale);
  });

  test("a mean of 1e9 moves only the intercept", () => {
    const [intercept, ...slopes] = fit({ ...noisy, y: noisy.y.map((value) => value + 1e9) }, settings).coefficients;
    expectClose([intercept - 1e9, ...slopes], [...coefficients], 1e-7);
  });

  test("rows of weight 0 change nothing, whatever they hold, and nor does the weights' size", () => {
    const w = [0, ...noisy.y.map(() => 1e200)];
    const result = fit({ x: [[1e300, -1e300], ...noisy.x], y: [1e300, ...noisy.y], w }, settings);
    expectClose([...result.coefficients, result.scale, result.observations], [...coefficients, scale, 200]);
    expectClose(result.residualSquares / 1e200, total(residuals(noisy, coefficients).map((r) => r * r)));
  });

  test("a long table gives its optimum, the same on any number of threads", () => {
    const long = plane(60_000, (random) => random.normal() / random.next());
    const result = fit(long, settings, 1);
    expect(violation(long, settings, result)).toBeLessThan(1e-6);
    expect(fit(long, settings, 3).coefficients).toEqual(result.coefficients);
  });
});

describe("under Huber's loss", () => {
  test.each([1e12, 1e300])("outliers of %d pull no harder than those of 100", (size) => {
    const [near, far] = [100, size].map((outlier) =>
      fit({ ...noisy, y: noisy.y.map((value, i) => (i % 10 ? value : outlier)) }, HUBER),
    );
    expectClose([...far.coefficients, far.scale], [...near.coefficients, near.scale], 1e-8);
  });

  test.each([0, 0.25])("a plane is found exactly, with a scale of 0, if a share of %d lies off it", (share) => {
    const problem = plane(300, (random) => (random.chance(share) ? 10 * random.normal() : 0));
    const { coefficients, scale, ending } = fit(problem, HUBER);
    expectClose([...coefficients], [3, 2, -1], 1e-12);
    expect([scale, ending]).toEqual([0, "converged"]);
  });

  test("the scale follows noise that is a millionth of the signal", () => {
    const precise = plane(200, (random) => 1e-6 * random.normal());
    expectClose(1e6 * fit(precise, HUBER).scale, fit(noisy, HUBER).scale, 1e-6);
  });

  test("collinear and constant features are named, and do not count", () => {
    const result = fit({ ...noisy, x: noisy.x.map(([a, b]) => [a, 7, b, -3 * a]) }, HUBER);
    expect(result).toMatchObject({ collinear: [0, 3], constant: [1], activeCoefficients: 3 });
  });

  test("running out of iterations is reported, with the features that still move", () => {
    const result = fit(noisy, { ...HUBER, maxIter: 1 });
    expect(result).toMatchObject({ ending: "maxIter", iterations: 1 });
    expect(result.diverging.toSorted()).toEqual([0, 1]);
  });
});

test("a ridge by the normal equations ignores maxIter and tol, and L-BFGS at maxIter 0 gives the mean", () => {
  expect(violation(noisy, KINDS[0], fit(noisy, { ...KINDS[0], maxIter: 1, tol: 10 }))).toBeLessThan(1e-12);
  const { coefficients } = fit(noisy, { ...KINDS[0], maxIter: 0, solver: "l-bfgs" });
  expectClose([...coefficients], [total(noisy.y) / 200, 0, 0]);
});

test("a strong lasso leaves the intercept, whose residuals are the total sum of squares", () => {
  const result = fit(noisy, { regParam: 100, elasticNetParam: 1 });
  const mean = total(noisy.y) / 200;
  const squares = total(noisy.y.map((value) => (value - mean) ** 2));
  expectClose([result.residualSquares, result.totalSquares, result.linearPredictors[7]], [squares, squares, mean]);
  expect([result.activeCoefficients, ...result.coefficients.slice(1)]).toEqual([1, 0, 0]);
});

test("least squares on 50,000 levels predicts each level's mean", () => {
  const levels = 50_000;
  const random = seeded(2);
  const labels = Float64Array.from({ length: 2 * levels }, random.normal);
  // The last level is the baseline, and has no entry.
  const indices = Int32Array.from({ length: 2 * levels - 2 }, (_, row) => row >> 1);
  const offsets = Int32Array.from({ length: 2 * levels + 1 }, (_, row) => Math.min(row, indices.length));
  const matrix = { rows: 2 * levels, blocks: [{ kind: "sparse", width: levels - 1, offsets, indices, values: null }] };
  const { linearPredictors, ending } = runSync(fitLinear({ matrix, labels, weights: null }, DEFAULTS));
  const errors = linearPredictors.map((value, row) => Math.abs(value - (labels[row] + labels[row ^ 1]) / 2));
  expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-6);
  expect(ending).toBe("converged");
});

test.each([{ solver: "l-bfgs" }, HUBER])("a feature near 1e8 stands in for the intercept, with %j", (settings) => {
  const x = noisy.x.map(([a, b]) => [a, b, 1e8 + Math.sin(100 * a)]);
  const [, a, b, far] = fit({ ...noisy, x }, { ...settings, intercept: false }).coefficients;
  expectClose([1e8 * far, a, b], [...fit(noisy, settings).coefficients], 1e-6);
});

test.each(KINDS)("repeating the rows until they are streamed changes no fit, with %j", (settings) => {
  const rows = 200 * 6500;
  const repeated = (values) => new Float64Array(rows).map((_, row) => values[row % 200]);
  const blocks = [0, 1].map((j) => denseColumn(repeated(noisy.x.map((row) => row[j]))));
  const data = { matrix: { rows, blocks }, labels: repeated(noisy.y), weights: null };
  const { coefficients, scale } = runSync(fitLinear(data, { ...DEFAULTS, ...settings }));
  const want = fit(noisy, settings);
  expectClose([...coefficients, scale], [...want.coefficients, want.scale], 1e-6);
});
