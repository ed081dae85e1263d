// Tables long enough to be streamed in several waves, to start from a sample, and to find QR slow.
import { runSync, withWorkspace } from "@tildeml/compute";
import { denseColumn } from "@tildeml/core";
import { fitGlm, fitLogistic, linearPredictorsOf, meanOf, meanSlope, unitDeviance, varianceOf } from "@tildeml/linear";
import { seeded, times } from "../../../../test/random";
import { KERNELS } from "../../generated/kernels";
import { loadDesign } from "../../src/load-design";
import { Objective } from "../../src/objective";
import { Problem } from "../../src/problem";
import { dot, sum } from "../../src/vectors";

const ROWS = 210_011;
const LEVELS = 24;
const random = seeded(1);
const column = (value) => Float64Array.from({ length: ROWS }, (_, row) => value(row));
const numbers = [column(random.normal), column(() => 2000 + 10 * random.normal()), column((row) => row / ROWS)];
const levels = Int32Array.from(column(() => random.int(0, LEVELS - 1)));
const weights = column(() => random.pick(0, 0.5, 1, 3));
const offsets = column(() => random.next() / 4);
const signal = column((row) => 0.3 * numbers[0][row] + numbers[2][row] + levels[row] / LEVELS - 1);
const counts = column((row) => Math.floor(-Math.log(random.next()) * Math.exp(signal[row] + 1)));
const events = column((row) => Number(random.normal() < signal[row]));

function dummies(width) {
  const starts = new Int32Array(ROWS + 1);
  for (let row = 0; row < ROWS; row++) starts[row + 1] = starts[row] + Number(levels[row] < width);
  return { kind: "sparse", width, offsets: starts, indices: levels.filter((level) => level < width), values: null };
}

const matrixOf = (columns, width = LEVELS - 1) => ({
  rows: ROWS,
  blocks: [...columns.map(denseColumn), dummies(width)],
});

function fit(data, settings, threads?) {
  const all = { matrix: matrixOf(numbers), weights, offsets, trials: null, ...data };
  const defaults = { intercept: true, regParam: 0, maxIter: 25, tol: 1e-6 };
  return runSync(fitGlm(all, { ...defaults, ...settings }, threads));
}

const largestGap = (a, b) => a.reduce((max, value, i) => Math.max(max, Math.abs(value - b[i])), 0);

describe.each([
  ["Poisson", counts, { variance: 1, link: 0 }],
  ["Poisson without an intercept", counts, { variance: 1, link: 0, intercept: false }],
  ["logit with a ridge", events, { variance: "binomial", link: "logit", regParam: 0.1 }],
  ["probit", events, { variance: "binomial", link: "probit" }],
  ["least squares", counts, { variance: 0, link: 1 }],
])("%s", (_, labels, settings) => {
  const fitted = fit({ labels }, settings, 1);

  test("solves the score equations, summed row by row", () => {
    const { coefficients } = fitted;
    const score = new Float64Array(coefficients.length + 1);
    let workingWeight = 0;
    let deviance = 0;
    let pearson = 0;
    for (let row = 0; row < ROWS; row++) {
      let eta = coefficients[0] + (coefficients[4 + levels[row]] ?? 0) + offsets[row];
      for (let j = 0; j < 3; j++) eta += coefficients[1 + j] * numbers[j][row];
      const mu = meanOf(settings.link, eta);
      const slope = meanSlope(settings.link, eta);
      const precision = weights[row] / varianceOf(settings.variance, mu);
      const pull = precision * slope * (labels[row] - mu);
      for (let j = 0; j < 3; j++) score[1 + j] += pull * numbers[j][row];
      score[4 + levels[row]] += pull;
      if (settings.intercept !== false) score[0] += pull;
      workingWeight += precision * slope * slope;
      deviance += weights[row] * unitDeviance(settings.variance, labels[row], mu);
      pearson += precision * (labels[row] - mu) ** 2;
    }
    const penalty = coefficients.map((value, j) => (j > 0 ? (settings.regParam ?? 0) * value : 0));
    expect(
      largestGap(
        penalty,
        score.map((total) => total / workingWeight),
      ),
    ).toBeLessThan(1e-6);
    expect(fitted.deviance / deviance).toBeCloseTo(1, 11);
    expect(fitted.pearson / pearson).toBeCloseTo(1, 6);
    expect(fitted.featureMeans[1] / (dot(weights, numbers[1]) / sum(weights))).toBeCloseTo(1, 12);
    expect(fitted.ending).toBe("converged");
  });

  test("is the same on three threads, and has the errors that Spark's own steps give", () => {
    const { coefficients, deviance, uncertainty } = fit({ labels }, settings, 3);
    expect([coefficients, deviance, uncertainty]).toEqual([fitted.coefficients, fitted.deviance, fitted.uncertainty]);
    const stepwise = fit({ labels }, { ...settings, maxIter: 24 });
    const errors = stepwise.uncertainty.standardErrors.subarray(1);
    expect(fitted.aic / stepwise.aic).toBeCloseTo(1, 7);
    expect(largestGap(errors, uncertainty.standardErrors.subarray(1))).toBeLessThan(1e-7);
  });
});

test("a dependence is found and changes no prediction", () => {
  const poisson = { variance: 1, link: 0 };
  const singular = fit({ labels: counts, matrix: matrixOf(numbers, LEVELS) }, poisson);
  expect([singular.rank, singular.collinear]).toEqual([3 + LEVELS, times(LEVELS, (j) => 3 + j)]);
  const predictions = ({ coefficients }, width) => runSync(linearPredictorsOf(coefficients, matrixOf(numbers, width)));
  const regular = fit({ labels: counts }, poisson);
  expect(largestGap(predictions(singular, LEVELS), predictions(regular, LEVELS - 1))).toBeLessThan(1e-7);
});

test("a dependence is found among too many columns for QR, though equal weights bias the sums' rounding", () => {
  const width = 700;
  const sparse = (count) => ({
    kind: "sparse",
    width: count,
    offsets: Int32Array.from({ length: ROWS + 1 }, (_, row) => row),
    indices: Int32Array.from({ length: ROWS }, (_, row) => row % count),
    values: null,
  });
  // Every level of the short column is the sum of half the long one's, and either column adds up to the intercept.
  const matrix = { rows: ROWS, blocks: [sparse(2), sparse(width)] };
  const { rank, ending } = fit({ labels: counts, matrix, weights: column(() => 0.1) }, { variance: 1, link: 0 });
  expect([rank, ending]).toEqual([width, "converged"]);
});

test("a column that is only nearly dependent keeps its coefficient", () => {
  const near = numbers[0].map((value, row) => value + 1e-8 * numbers[2][row]);
  const gaussian = { variance: 0, link: 1 };
  const nearly = fit({ labels: counts, matrix: matrixOf([numbers[0], numbers[1], near]) }, gaussian);
  expect(nearly.collinear).toEqual([]);
  expect((1e-8 * nearly.coefficients[3]) / fit({ labels: counts }, gaussian).coefficients[3]).toBeCloseTo(1, 6);
});

test("a feature that varies, or is huge, only outside the sample keeps its coefficient", () => {
  const row = weights.indexOf(1, 70);
  for (const rest of [column(() => 0), numbers[0]]) {
    const lone = rest.with(row, 1e200);
    const { coefficients, constant, featureMeans } = fit(
      { labels: counts, matrix: matrixOf([lone]) },
      { variance: 0, link: 1 },
    );
    expect(constant).toEqual([]);
    const others = coefficients[0] + (coefficients[2 + levels[row]] ?? 0) + offsets[row];
    expect(others + coefficients[1] * 1e200).toBeCloseTo(counts[row], 9);
    expect((featureMeans[0] * weights.reduce((a, b) => a + b)) / 1e200).toBeCloseTo(1, 12);
  }
});

test("a level without events is separation, though the sample cannot tell", () => {
  const labels = counts.map((count, row) => (levels[row] === 5 ? 0 : count));
  const { ending, diverging } = fit({ labels }, { variance: 1, link: 0 });
  expect([ending, diverging]).toEqual(["separated", [8]]);
});

test("separation is found in a feature with a large unit", () => {
  const amounts = column((row) => (levels[row] === 5 ? 1e9 : 0));
  const labels = counts.map((count, row) => (levels[row] === 5 ? 0 : count));
  const matrix = { rows: ROWS, blocks: [denseColumn(amounts)] };
  const { ending, diverging } = fit({ labels, matrix }, { variance: 1, link: 0 });
  expect([ending, diverging]).toEqual(["separated", [0]]);
});

test.each([1, 3, 15])("logit's sums over every %dth tile are the same whether tiles are kept or streamed", (step) => {
  const sumsWith = (keptStep) =>
    runSync(
      withWorkspace(KERNELS, { what: "", advice: "", threads: 2, bytes: 0 }, function* (workspace) {
        const design = yield* loadDesign(workspace, { matrix: matrixOf(numbers), labels: events, weights }, keptStep);
        const settings = { intercept: true, regParam: 0, elasticNetParam: 0, standardization: true, bounds: null };
        const problem = new Problem(design, settings, 1);
        const objective = new Objective(workspace, problem, { kind: "log" });
        const at = Float64Array.from({ length: problem.size }, (_, j) => Math.sin(j) / 4);
        const { loss, gradient } = yield* objective.evaluate(at, step);
        return [loss, ...gradient, ...(yield* objective.hessian(step)), ...(yield* objective.hessianTimes(at, step))];
      }),
    );
  expect(largestGap(sumsWith(5), sumsWith(1))).toBeLessThan(1e-12);
});

test("logit takes few steps to glm's optimum, though its sample would miss a rare flag", () => {
  const flag = column((row) => Number(row >= 70 && row < 120));
  const data = { matrix: { rows: ROWS, blocks: [numbers[0], flag].map(denseColumn) }, labels: events, weights };
  const plain = { intercept: true, regParam: 0, elasticNetParam: 0, standardization: true, bounds: null };
  const logit = runSync(fitLogistic({ ...data, classes: 2 }, { ...plain, multinomial: false, maxIter: 8, tol: 1e-6 }));
  const { coefficients } = fit({ ...data, offsets: null }, { variance: "binomial", link: "logit" });
  expect(logit.ending).toBe("converged");
  expect(largestGap(logit.coefficients, coefficients)).toBeLessThan(1e-6);
});
