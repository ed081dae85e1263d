// What a model keeps of its training rows, in memory only, for its residuals.
import { type Job, runSync } from "@tildeml/compute";
import type { Matrix } from "@tildeml/core";
import { isBorrowed } from "@tildeml/frame";
import { linearPredictorsOf } from "@tildeml/linear";
import type { FittedRows } from "../../contract/capabilities";
import type { TrainingSet } from "../../training-set";

/** These are copied, since they may be the caller's own arrays. */
function responses({ labels, weights, kept, tableRows }: TrainingSet): Omit<FittedRows, "linearPredictors"> {
  return { labels: labels.slice(), weights: weights?.slice() ?? null, kept, tableRows };
}

export function fittedRows(set: TrainingSet, linearPredictors: Float64Array): FittedRows {
  return { ...responses(set), linearPredictors };
}

/** Holds the features until the linear predictors are first read, unless the caller may change them before that. */
export function* lazyRows(set: TrainingSet, coefficients: Float64Array): Job<FittedRows> {
  if (set.matrix.blocks.some(({ values }) => values && isBorrowed(values)))
    return fittedRows(set, yield* linearPredictorsOf(coefficients, set.matrix));
  return withLazyPredictors(responses(set), coefficients, set.matrix);
}

function withLazyPredictors(
  rows: Omit<FittedRows, "linearPredictors">,
  coefficients: Float64Array,
  source: Matrix | Float64Array,
): FittedRows {
  let known = source;
  return {
    ...rows,
    get linearPredictors(): Float64Array {
      if ("blocks" in known) known = runSync(linearPredictorsOf(coefficients, known), {});
      return known;
    },
  };
}
