// Spark's metrics on plain arrays. `weights` is `null` when every row counts once.

export const MULTICLASS_METRICS = [
  "f1",
  "accuracy",
  "weightedPrecision",
  "weightedRecall",
  "weightedTruePositiveRate",
  "weightedFalsePositiveRate",
  "weightedFMeasure",
  "hammingLoss",
] as const;
export const BY_LABEL_METRICS = [
  "truePositiveRateByLabel",
  "falsePositiveRateByLabel",
  "precisionByLabel",
  "recallByLabel",
  "fMeasureByLabel",
] as const;
export const BINARY_METRICS = ["areaUnderROC", "areaUnderPR"] as const;
export const REGRESSION_METRICS = ["rmse", "mse", "r2", "mae", "var"] as const;

type Metrics<Names extends readonly string[]> = Record<Names[number], number>;

export function isLargerBetter(metric: string): boolean {
  return !/^(rmse|mse|mae|meanDeviance|logLoss|hammingLoss)$|alsePositiveRate/.test(metric);
}

/** The weight of each class among the labels, among the predictions, and where both agree. */
export class Tally {
  private readonly actual: Float64Array;
  private readonly predicted: Float64Array;
  private readonly correct: Float64Array;
  private total = 0;

  constructor(labels: Int32Array, predictions: Int32Array, classes: number, weights: Float64Array | null) {
    this.actual = new Float64Array(classes);
    this.predicted = new Float64Array(classes);
    this.correct = new Float64Array(classes);
    for (let row = 0; row < labels.length; row++) {
      const weight = weights ? weights[row] : 1;
      this.actual[labels[row]] += weight;
      this.predicted[predictions[row]] += weight;
      if (labels[row] === predictions[row]) this.correct[labels[row]] += weight;
      this.total += weight;
    }
  }

  ofClass(c: number, beta: number): Metrics<typeof BY_LABEL_METRICS> {
    const actual = this.actual[c];
    const predicted = this.predicted[c];
    const correct = this.correct[c];
    const precision = predicted > 0 ? correct / predicted : 0;
    const recall = actual > 0 ? correct / actual : 0;
    return {
      truePositiveRateByLabel: recall,
      falsePositiveRateByLabel: (predicted - correct) / (this.total - actual),
      precisionByLabel: precision,
      recallByLabel: recall,
      fMeasureByLabel:
        precision + recall > 0 ? ((1 + beta ** 2) * precision * recall) / (beta ** 2 * precision + recall) : 0,
    };
  }

  overall(beta: number): Metrics<typeof MULTICLASS_METRICS> {
    const weighted = (metric: (typeof BY_LABEL_METRICS)[number], ownBeta: number = beta): number =>
      this.actual.reduce(
        (sum, weight, c) => (weight > 0 ? sum + (this.ofClass(c, ownBeta)[metric] * weight) / this.total : sum),
        0,
      );
    const correct = this.correct.reduce((a, b) => a + b, 0);
    return {
      f1: weighted("fMeasureByLabel", 1),
      accuracy: correct / this.total,
      weightedPrecision: weighted("precisionByLabel"),
      weightedRecall: weighted("recallByLabel"),
      weightedTruePositiveRate: weighted("recallByLabel"),
      weightedFalsePositiveRate: weighted("falsePositiveRateByLabel"),
      weightedFMeasure: weighted("fMeasureByLabel"),
      hammingLoss: Math.max(0, this.total - correct) / this.total,
    };
  }
}

/** The mean of -ln p, where p is the probability given to each row's own class, kept `eps` away from 0 and 1. */
export function logLoss(own: Float64Array, weights: Float64Array | null, eps = 1e-15): number {
  return weightedMean(own, weights, (p) => (p > 1 - eps ? -Math.log1p(-eps) : -Math.log(Math.max(p, eps))));
}

export function weightedMean(
  values: Float64Array,
  weights: Float64Array | null,
  term: (value: number, row: number) => number,
): number {
  let sum = 0;
  let total = 0;
  for (let row = 0; row < values.length; row++) {
    const weight = weights ? weights[row] : 1;
    if (weight > 0) sum += weight * term(values[row], row);
    total += weight;
  }
  return sum / total;
}

export function regressionMetrics(
  labels: Float64Array,
  predictions: Float64Array,
  weights: Float64Array | null,
  throughOrigin = false,
): Metrics<typeof REGRESSION_METRICS> {
  const mean = weightedMean(labels, weights, (label) => label);
  const mse = weightedMean(labels, weights, (label, row) => (label - predictions[row]) ** 2);
  return {
    rmse: Math.sqrt(mse),
    mse,
    r2: 1 - mse / weightedMean(labels, weights, (label) => (label - (throughOrigin ? 0 : mean)) ** 2),
    mae: weightedMean(labels, weights, (label, row) => Math.abs(label - predictions[row])),
    var: weightedMean(predictions, weights, (prediction) => (prediction - mean) ** 2),
  };
}

/** Rates at each distinct score, from the highest down, when rows with at least that score count as positive. */
export interface Curve {
  readonly falsePositiveRate: Float64Array;
  readonly recall: Float64Array;
  readonly precision: Float64Array;
}

/** With `numBins`, runs of scores are merged as Spark merges them once there are twice as many as that. */
export function curveOf(scores: Float64Array, positive: Uint8Array, weights: Float64Array | null, numBins = 0): Curve {
  const sorted = scores.map((score) => score + 0).sort();
  const distinct = sorted.filter((score, i) => i === 0 || score !== sorted[i - 1]);
  const run = numBins > 0 ? Math.max(1, Math.floor(distinct.length / numBins)) : 1;
  const hits = new Float64Array(Math.ceil(distinct.length / run));
  const misses = new Float64Array(hits.length);
  for (let row = 0; row < scores.length; row++) {
    let low = 0;
    for (let high = distinct.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (distinct[middle] < scores[row]) low = middle + 1;
      else high = middle;
    }
    (positive[row] ? hits : misses)[Math.floor((distinct.length - 1 - low) / run)] += weights ? weights[row] : 1;
  }
  for (let i = 1; i < hits.length; i++) {
    hits[i] += hits[i - 1];
    misses[i] += misses[i - 1];
  }
  const shares = (running: Float64Array): Float64Array =>
    running.map((count) => count / (running[running.length - 1] || 1));
  const precision = hits.map((count, i) => (count + misses[i] > 0 ? count / (count + misses[i]) : 1));
  return { falsePositiveRate: shares(misses), recall: shares(hits), precision };
}

/** Trapezoids: ROC runs from (0, 0) to (1, 1), and precision-recall starts at the first precision. */
export function areasUnder({ falsePositiveRate, recall, precision }: Curve): Metrics<typeof BINARY_METRICS> {
  const area = (x: Float64Array, y: Float64Array, firstY: number): number =>
    x.reduce((sum, at, i) => sum + ((at - (x[i - 1] ?? 0)) * (y[i] + (y[i - 1] ?? firstY))) / 2, 0);
  const last = recall.length - 1;
  const closing = ((1 - falsePositiveRate[last]) * (1 + recall[last])) / 2;
  return {
    areaUnderROC: area(falsePositiveRate, recall, 0) + closing,
    areaUnderPR: area(recall, precision, precision[0]),
  };
}
