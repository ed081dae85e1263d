// A model holds its offsets as its last features. The learners take their sum instead.
import type { Matrix } from "@tildeml/core";
import { type Encoder, offsetCount } from "@tildeml/formula";
import type { Coefficients } from "@tildeml/linear";
import { weightedMean } from "../../evaluation/metrics";
import type { TrainingSet } from "../../training-set";

export interface Offsets {
  /** Each row's total, or `null` if there is no offset. */
  readonly sums: Float64Array | null;
  /** Each offset's weighted mean. */
  readonly means: readonly number[];
}

/** `left` + `sign` · `right`, in a new array. */
export function added(left: Float64Array, right: Float64Array, sign = 1): Float64Array {
  const sums = new Float64Array(left.length);
  for (let row = 0; row < sums.length; row++) sums[row] = left[row] + sign * right[row];
  return sums;
}

/** The features that have a coefficient to learn, and the offsets. A lone offset is not copied. */
export function splitOffsets(encoder: Encoder, { matrix, weights }: TrainingSet): { matrix: Matrix; offsets: Offsets } {
  const first = matrix.blocks.length - offsetCount(encoder);
  const columns = matrix.blocks.slice(first).map(({ values }) => values as Float64Array);
  return {
    matrix: { rows: matrix.rows, blocks: matrix.blocks.slice(0, first) },
    offsets: {
      sums: columns.length === 0 ? null : columns.reduce((sums, column) => added(sums, column)),
      means: columns.map((column) => weightedMean(column, weights, (value) => value)),
    },
  };
}

export function withUnitCoefficients(estimated: Coefficients, { means }: Offsets): Coefficients {
  const coefficients = new Float64Array(estimated.length + means.length).fill(1);
  coefficients.set(estimated);
  return coefficients;
}
