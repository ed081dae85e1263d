import type { Job } from "@tildeml/compute";
import { type Matrix, totalWidth } from "@tildeml/core";
import { type Encoder, offsetCount } from "@tildeml/formula";
import { margins } from "@tildeml/linear";
import type { Covariance, Regression } from "../contract/capabilities";

/** Each row's prediction on the scale of the link, with its offsets. */
export function* linearPredictorsOf({ coefficients }: Regression, matrix: Matrix): Job<Float64Array> {
  const values = new Float64Array(matrix.rows);
  yield* margins(coefficients, matrix, 1, (batch, from) => values.set(batch, from));
  return values;
}

/** The standard error of each row's linear predictor: the length of root · (1, features). */
export function* linearPredictorErrors(
  { root, dispersion }: Covariance,
  encoder: Encoder,
  all: Matrix,
): Job<Float64Array> {
  // Offsets are known, so they add no error. Each is a block of its own, at the end.
  const blocks = all.blocks.slice(0, all.blocks.length - offsetCount(encoder));
  const rank = root.length / (1 + totalWidth(blocks));
  const errors = new Float64Array(all.rows);
  yield* margins(root, { rows: all.rows, blocks }, rank, (products, from) => {
    for (let row = from, at = 0; at < products.length; row++) {
      let sum = 0;
      for (let k = 0; k < rank; k++, at++) sum += products[at] * products[at];
      errors[row] = Math.sqrt(dispersion * sum);
    }
  });
  return errors;
}
