// Small regression problems as plain rows, and Spark's objective for them, written out without the solver's code.
import { runSync } from "@tildeml/compute";
import { denseColumn } from "@tildeml/core";
import { fitLinear } from "@tildeml/linear";
import { times } from "../../../../test/random";

export const DEFAULTS = {
  loss: "squaredError",
  epsilon: 1.35,
  solver: "auto",
  intercept: true,
  regParam: 0,
  elasticNetParam: 0,
  standardization: true,
  maxIter: 100,
  tol: 1e-6,
};

export const total = (values) => values.reduce((a, b) => a + b, 0);

function sparseBlock(rows, width) {
  const entries = rows.map((row) => times(width, (j) => j).filter((j) => row[j] !== 0));
  const offsets = new Int32Array(rows.length + 1);
  for (const [i, row] of entries.entries()) offsets[i + 1] = offsets[i] + row.length;
  const values = Float64Array.from(entries.flatMap((row, i) => row.map((j) => rows[i][j])));
  return { kind: "sparse", width, offsets, indices: Int32Array.from(entries.flat()), values };
}

/** The last `sparse` features are stored as a sparse block. */
export function fit({ x, y, w, sparse = 0 }, settings, threads?) {
  const dense = x[0].length - sparse;
  const blocks = times(dense, (j) => denseColumn(Float64Array.from(x, (row) => row[j])));
  const rest = x.map((row) => row.slice(dense));
  const matrix = { rows: y.length, blocks: sparse ? [...blocks, sparseBlock(rest, sparse)] : blocks };
  const data = { matrix, labels: Float64Array.from(y), weights: w ? Float64Array.from(w) : null };
  return runSync(fitLinear(data, { ...DEFAULTS, ...settings }, threads));
}

/** Correlated features of mixed sizes, dummies, heavy tails, and at times weights, repeats or more features than rows. */
export function randomProblem(random, rows = random.pick(5, 12, 40, 200)) {
  const sizes = times(random.int(1, 9), () => random.pick(1, 1, 0.01, 300));
  const sparse = random.pick(0, 0, 2, 12);
  const repeats = random.chance(0.2);
  const x = times(rows, () => {
    const common = random.normal();
    const level = random.int(0, sparse);
    const numbers = sizes.map((size, j) => size * (random.normal() + common + (j % 3)));
    return [...numbers, ...(repeats ? [2 * numbers[0], 7] : []), ...times(sparse, (j) => Number(j === level))];
  });
  const truth = x[0].map((_, j) => (random.chance(0.7) ? random.normal() / (sizes[j] ?? sizes[0] + 1) : 0));
  const noise = random.pick(0.01, 1, 1, 5);
  const y = x.map((row) => {
    const error = noise * random.normal() * (random.chance(0.1) ? 30 : 1);
    return 3 + total(row.map((value, j) => value * truth[j])) + error;
  });
  const w = random.chance(0.4) ? y.map((_, i) => (i > 2 && random.chance(0.15) ? 0 : 0.1 + 5 * random.next())) : null;
  return { x, y, w, sparse };
}

/** Each row's share of the weight, and the standard deviations of the features and the response. */
export function spreads({ x, y, w }, { solver, loss }) {
  const weight = w ? total(w) : y.length;
  const shares = y.map((_, i) => (w ? w[i] : 1) / weight);
  const isUnbiased = solver === "l-bfgs" || loss === "huber" || (solver === "auto" && x[0].length > 4096);
  const divisor = isUnbiased ? 1 - total(shares.map((share) => share ** 2)) : 1;
  const deviation = (values) => {
    const shifted = values.map((value) => value - values[0]);
    const mean = total(shifted.map((value, i) => shares[i] * value));
    return Math.sqrt(total(shifted.map((value, i) => shares[i] * (value - mean) ** 2)) / divisor);
  };
  return { shares, ofFeatures: x[0].map((_, j) => deviation(x.map((row) => row[j]))), ofResponse: deviation(y) };
}

export const residuals = ({ x, y }, [intercept, ...slopes]) =>
  x.map((row, i) => y[i] - intercept - total(row.map((value, j) => value * slopes[j])));

/** The largest failure of the conditions for a minimum, in standard units. Under Huber's loss the scale must not be 0. */
export function violation(problem, given, { coefficients, scale }) {
  const settings = { ...DEFAULTS, ...given };
  const { loss, epsilon, regParam, elasticNetParam, standardization, intercept } = settings;
  const { shares, ofFeatures, ofResponse } = spreads(problem, settings);
  const isHuber = loss === "huber";
  const pulls = residuals(problem, coefficients).map((r) =>
    isHuber ? Math.max(-epsilon, Math.min(epsilon, r / scale)) : r,
  );
  const meanPull = (factor) => total(pulls.map((pull, i) => shares[i] * pull * factor(i)));
  const failures = ofFeatures.map((deviation, j) => {
    const slope = coefficients[j + 1];
    if (deviation === 0) return slope;
    const size = standardization ? deviation : 1;
    const l1 = regParam * elasticNetParam * size;
    const l2 = (regParam * (1 - elasticNetParam) * size ** 2) / (isHuber ? 1 : ofResponse);
    const pull = meanPull((i) => problem.x[i][j]) - l2 * slope;
    return (slope === 0 ? Math.max(0, Math.abs(pull) - l1) : pull - l1 * Math.sign(slope)) / deviation;
  });
  failures.push(intercept ? meanPull(() => 1) : coefficients[0]);
  if (isHuber) failures.push(meanPull((i) => pulls[i]) - 1);
  return failures.reduce((worst, failure) => Math.max(worst, Math.abs(failure)), 0) / (isHuber ? 1 : ofResponse);
}

export function huberObjective(problem, given, { coefficients, scale }) {
  const settings = { ...DEFAULTS, ...given };
  const { epsilon, regParam, standardization } = settings;
  const { shares, ofFeatures } = spreads(problem, settings);
  const losses = residuals(problem, coefficients).map((r) =>
    Math.abs(r) < epsilon * scale ? r ** 2 / scale : 2 * epsilon * Math.abs(r) - epsilon ** 2 * scale,
  );
  const sizes = ofFeatures.map((deviation, j) => (coefficients[j + 1] * (standardization ? deviation : 1)) ** 2);
  return (scale + total(losses.map((loss, i) => shares[i] * loss)) + regParam * total(sizes)) / 2;
}
