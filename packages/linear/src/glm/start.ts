// Where the iterations start: a least-squares fit to the link of a mean that is guessed from each label.
import type { Design } from "../design";
import { normalTail } from "../normal";
import { dot, sum } from "../vectors";
import { meanSlope, varianceOf } from "./distribution";
import { leastSquares, type Target } from "./passes";
import type { Link, Variance } from "./types";

/** The link function, from a mean to a linear predictor. */
export function linkOf(link: Link, mu: number): number {
  if (link === 1) return mu;
  if (link === 0) return Math.log(mu);
  if (typeof link === "number") return mu ** link;
  if (link === "logit") return Math.log(mu / (1 - mu));
  if (link === "cloglog") return Math.log(-Math.log1p(-mu));
  return probit(mu);
}

/** Newton's method on the logarithm of the tail, which is concave, so that it closes in from one side. */
function probit(mu: number): number {
  const tail = Math.min(mu, 1 - mu);
  let z = Math.sqrt(-2 * Math.log(2 * tail));
  for (let change = Infinity; Math.abs(change) > 1e-8 && z < Infinity; z += change) {
    const now = normalTail(z);
    change = (Math.log(now / tail) * now) / meanSlope("probit", z);
  }
  return mu < 0.5 ? -z : z;
}

function guessMean(variance: Variance, y: number, weight: number): number {
  if (variance === "binomial") return (weight * y + 0.5) / (weight + 1);
  if (variance === 1) return Math.max(y, 0.1);
  return variance !== 0 && y === 0 ? 0.1 : y;
}

/** Spark's start, weighted by the rows' own weights. It is `usable` if the link takes every guess. */
export function plainStart({ labels, weights, offsets, variance, link }: Target): { target: Target; usable: boolean } {
  const linked = new Float64Array(labels.length);
  let usable = true;
  for (let row = 0; row < labels.length; row++) {
    const weight = weights ? weights[row] : 1;
    const eta = linkOf(link, guessMean(variance, labels[row], weight));
    if (Number.isFinite(eta)) linked[row] = eta;
    else usable &&= weight === 0;
  }
  return { target: leastSquares({ labels: linked, weights, offsets }), usable };
}

/** R's start, a whole step from the guesses with their working weights. Rows that the link cannot take are left out. */
export function reweightedStart({ labels, weights, offsets, variance, link }: Target): Target {
  const working = new Float64Array(labels.length);
  const workingWeights = new Float64Array(labels.length);
  for (let row = 0; row < labels.length; row++) {
    const weight = weights ? weights[row] : 1;
    const mu = variance === 1 ? labels[row] + 0.1 : guessMean(variance, labels[row], weight);
    const eta = linkOf(link, mu);
    const slope = meanSlope(link, eta);
    const response = eta + (labels[row] - mu) / slope;
    const workingWeight = ((weight * slope) / varianceOf(variance, mu)) * slope;
    if (!Number.isFinite(response + workingWeight)) continue;
    working[row] = response;
    workingWeights[row] = workingWeight;
  }
  return leastSquares({ labels: working, weights: workingWeights, offsets });
}

export function interceptOnly({ columns }: Design, intercept: number): Float64Array {
  const coefficients = new Float64Array(columns);
  coefficients[0] = intercept;
  return coefficients;
}

export function weightedMean(values: Float64Array, weights: Float64Array | null): number {
  return weights ? dot(values, weights) / sum(weights) : sum(values) / values.length;
}

/** The weighted mean and standard deviation of the labels less the offsets. */
export function labelMoments({ labels, weights, offsets }: Target): { mean: number; deviation: number } {
  let total = 0;
  let mean = 0;
  let squares = 0;
  for (let row = 0; row < labels.length; row++) {
    const weight = weights ? weights[row] : 1;
    if (weight === 0) continue;
    const difference = labels[row] - (offsets ? offsets[row] : 0) - mean;
    total += weight;
    mean += (weight / total) * difference;
    squares += weight * (1 - weight / total) * difference * difference;
  }
  return { mean, deviation: Math.sqrt(squares / total) };
}
