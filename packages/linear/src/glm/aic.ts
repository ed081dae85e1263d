// Akaike's criterion. Twice the log likelihood is the saturated model's less the deviance, which the fit has summed.
import { logGamma } from "../distributions";
import { meanOf, unitDeviance, withinRange } from "./distribution";
import type { GlmData, GlmFit, GlmSettings } from "./types";

type Fitted = Pick<GlmFit, "deviance" | "observations" | "rank">;

const SMALL_COUNTS = 1024;
let smallLogFactorials: Float64Array | undefined;

function logFactorial(count: number): number {
  smallLogFactorials ??= Float64Array.from({ length: SMALL_COUNTS }, (_, k) => (k < 2 ? 0 : logGamma(k + 1)));
  return count < SMALL_COUNTS ? smallLogFactorials[count] : logGamma(count + 1);
}

/** k · ln(p), which is 0 at k = 0. */
const timesLog = (count: number, p: number): number => (count === 0 ? 0 : count * Math.log(p));

/** Σ term(row, weight) over the rows that have weight. */
function sumRows({ labels, weights }: GlmData, term: (row: number, weight: number) => number): number {
  let total = 0;
  for (let row = 0; row < labels.length; row++) {
    const weight = weights ? weights[row] : 1;
    if (weight > 0) total += term(row, weight);
  }
  return total;
}

/** A count that is not whole is rounded down, as in Spark. */
function poissonLogLikelihood(data: GlmData, meanAt: (row: number) => number, deviance: number): number {
  const saturated = (count: number): number => timesLog(count, count) - count - logFactorial(count);
  const ofSmallCounts = Float64Array.from({ length: Math.min(SMALL_COUNTS, data.labels.length) }, (_, k) =>
    saturated(k),
  );
  const rest = sumRows(data, (row, weight) => {
    const y = data.labels[row];
    const count = Math.floor(y);
    const own = count < ofSmallCounts.length ? ofSmallCounts[count] : saturated(count);
    if (count === y) return weight * own;
    const mu = meanAt(row);
    return weight * (own + (unitDeviance(1, y, mu) - unitDeviance(1, count, mu)) / 2);
  });
  return rest - deviance / 2;
}

/** The weights count the trials, unless the formula did. Counts are rounded. */
function binomialLogLikelihood(data: GlmData, meanAt: (row: number) => number, deviance: number): number {
  const trials = data.trials?.some((count) => count > 1) ? data.trials : null;
  const rest = sumRows(data, (row, weight) => {
    const y = data.labels[row];
    const given = trials ? trials[row] : weight;
    const all = Math.round(given);
    if (all === given && (y === 0 || y === 1)) return 0;
    const successes = Math.round(given * y);
    const mu = meanAt(row);
    const ways = logFactorial(all) - logFactorial(successes) - logFactorial(all - successes);
    const own = ways + timesLog(successes, mu) + timesLog(all - successes, 1 - mu);
    return (weight / given) * own + (weight * unitDeviance("binomial", y, mu)) / 2;
  });
  return rest - deviance / 2;
}

/** The log likelihood with the shape W / D, from the `total` W of the weights, and Σ w ln y. */
export function gammaLikelihood(deviance: number, total: number, logLabels: number): number {
  const shape = total / deviance;
  // For a large shape the three terms cancel, and Stirling's series is what is left.
  const perWeight =
    shape > 1e4
      ? Math.log(shape / (2 * Math.PI)) / 2 - 1 / (12 * shape)
      : shape * Math.log(shape) - shape - logGamma(shape);
  return total * (perWeight - 0.5) - logLabels;
}

function gammaLogLikelihood(data: GlmData, deviance: number): number {
  const total = sumRows(data, (_, weight) => weight);
  const logLabels = sumRows(data, (row, weight) => weight * Math.log(data.labels[row]));
  return gammaLikelihood(deviance, total, logLabels);
}

/** The log likelihood, given Σ ln w. */
export function gaussianLikelihood(deviance: number, observations: number, logWeights: number): number {
  return (logWeights - observations * (Math.log((2 * Math.PI * deviance) / observations) + 1)) / 2;
}

function gaussianLogLikelihood(data: GlmData, { deviance, observations }: Fitted): number {
  const ofWeights = data.weights ? sumRows(data, (_, weight) => Math.log(weight)) : 0;
  return gaussianLikelihood(deviance, observations, ofWeights);
}

/** Only counts that are not whole, or not all of one kind, need the rows' linear `predictors`. */
export function aicOf(
  data: GlmData,
  { variance, link }: GlmSettings,
  fitted: Fitted,
  predictors: () => Float64Array,
): number | null {
  const { deviance, rank } = fitted;
  if (variance === 0) return 2 * (rank + 1 - gaussianLogLikelihood(data, fitted));
  const meanAt = (row: number): number => withinRange(variance, meanOf(link, predictors()[row]));
  if (variance === "binomial") return 2 * (rank - binomialLogLikelihood(data, meanAt, deviance));
  if (variance === 1) return 2 * (rank - poissonLogLikelihood(data, meanAt, deviance));
  return variance === 2 ? 2 * (rank + 1 - gammaLogLikelihood(data, deviance)) : null;
}
