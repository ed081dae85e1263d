import type { Job } from "@tildeml/compute";
import { type Matrix, totalWidth } from "@tildeml/core";
import { type Encoder, offsetCount } from "@tildeml/formula";
import { linearPredictorsOf, margins } from "@tildeml/linear";
import type { Covariance } from "../contract/capabilities";

/** A row that `openDirection` moves by less than this is moved only by rounding. */
const NOT_MOVED = 1e-4;

/**
 * The standard error of each row's linear predictor, which is the length of root · (1, features). It is NaN in the rows
 * that a singular design leaves `undetermined`.
 */
export function* linearPredictorErrors(
  { root, openDirection, dispersion }: Covariance,
  encoder: Encoder,
  { rows, blocks }: Matrix,
): Job<{ errors: Float64Array; undetermined: number }> {
  // Offsets are known, so they add no error. Each is a block of its own, at the end.
  const matrix = { rows, blocks: blocks.slice(0, blocks.length - offsetCount(encoder)) };
  const rank = root.length / (1 + totalWidth(matrix.blocks));
  const errors = new Float64Array(rows);
  yield* margins(root, matrix, rank, (products, from) => {
    for (let row = from, at = 0; at < products.length; row++) {
      let sum = 0;
      for (let k = 0; k < rank; k++, at++) sum += products[at] * products[at];
      errors[row] = Math.sqrt(dispersion * sum);
    }
  });
  const moves = openDirection ? yield* linearPredictorsOf(openDirection, matrix) : [];
  let undetermined = 0;
  for (let row = 0; row < moves.length; row++) {
    if (!(Math.abs(moves[row]) > NOT_MOVED)) continue;
    errors[row] = NaN;
    undetermined++;
  }
  return { errors, undetermined };
}
