import type { RegressionData } from "../glm/types";
import { clamp } from "../vectors";
import type { LinearSettings } from "./types";

/** The solver sees (y - centre) / unit, so that its tolerances suit a response of any size and offset. */
export interface Response {
  readonly centre: number;
  /** 0 if every response equals the centre. */
  readonly unit: number;
  readonly mean: number;
  /** The weighted standard deviation, with the total weight as its divisor. */
  readonly deviation: number;
}

/** A median is taken from about this many rows, since it need only be typical. */
const MEDIAN_SAMPLE = 1000;
/** An outlier further out than this many units is moved in, which changes no Huber fit and keeps sums finite. */
const FURTHEST = 1e100;

/** A median of `valueOf` over the rows that have weight, leaving out NaN. 0 if nothing is left. */
function roughMedian({ labels, weights }: RegressionData, valueAt: (label: number) => number): number {
  const counts = (row: number): boolean => weights?.[row] !== 0 && !Number.isNaN(valueAt(labels[row]));
  const step = Math.ceil(labels.length / MEDIAN_SAMPLE);
  const sample: number[] = [];
  for (let row = 0; row < labels.length; row += counts(row) ? step : 1) {
    if (counts(row)) sample.push(valueAt(labels[row]));
  }
  return Float64Array.from(sample).sort()[sample.length >> 1] ?? 0;
}

/** Sums are taken around a typical value and in units of the widest distance from it, to keep their digits. */
function moments({ labels, weights }: RegressionData, typical: number): Pick<Response, "mean" | "deviation"> {
  let widest = 0;
  for (let row = 0; row < labels.length; row++) {
    if (!weights || weights[row] > 0) widest = Math.max(widest, Math.abs(labels[row] - typical));
  }
  if (widest === 0) return { mean: typical, deviation: 0 };
  let total = 0;
  let sum = 0;
  for (let row = 0; row < labels.length; row++) {
    const weight = weights ? weights[row] : 1;
    total += weight;
    if (weight > 0) sum += weight * ((labels[row] - typical) / widest);
  }
  const shift = sum / total;
  let squares = 0;
  for (let row = 0; row < labels.length; row++) {
    const weight = weights ? weights[row] : 1;
    if (weight > 0) squares += weight * ((labels[row] - typical) / widest - shift) ** 2;
  }
  return { mean: typical + shift * widest, deviation: Math.sqrt(squares / total) * widest };
}

/** Squared error is measured by the mean and the deviation, and the Huber loss by medians, which outliers leave alone. */
export function measureResponse(data: RegressionData, { loss, intercept }: LinearSettings): Response {
  const median = roughMedian(data, (label) => label);
  const { mean, deviation } = moments(data, median);
  if (loss === "huber") {
    const centre = intercept ? median : 0;
    return { mean, deviation, centre, unit: roughMedian(data, (label) => Math.abs(label - centre) || NaN) };
  }
  const centre = intercept ? mean : 0;
  return { mean, deviation, centre, unit: Math.hypot(deviation, mean - centre) };
}

/** The labels as the solver sees them. Rows without weight get 0. */
export function scaledLabels({ labels, weights }: RegressionData, { centre, unit }: Response): Float64Array {
  const scaled = new Float64Array(labels.length);
  for (let row = 0; row < labels.length && unit > 0; row++) {
    if (!weights || weights[row] > 0) scaled[row] = clamp((labels[row] - centre) / unit, -FURTHEST, FURTHEST);
  }
  return scaled;
}
