import type { Job } from "@tildeml/compute";
import { distinctCodes } from "@tildeml/formula";
import { rowsWhere, type Table } from "@tildeml/frame";
import { responseOf } from "../evaluation/labeled-predictions";
import type { ModelView } from "../view";

/** A code for each row's class, or `null` for a regression on numbers. */
export function* strataOf({ model, preprocessing }: ModelView, data: Table): Job<Int32Array | null> {
  // A binomial glm needs both of its levels in every fold's fit.
  const needsLevels = model.modelFamily.checksResponseLevels && model.data.encoder.response?.kind === "factor";
  if (model.scorer.classes === 0 && !needsLevels) return null;
  const { table, kept } = yield* preprocessing.apply(data, {});
  const { codes } = distinctCodes(responseOf(model, table));
  if (!kept) return codes;
  const strata = new Int32Array(data.rows).fill(-1);
  for (const [i, row] of kept.entries()) strata[row] = codes[i];
  return strata;
}

/** Each row's fold. Rows are dealt out one stratum after another, so folds get equal parts of each, give or take one. */
export function assignFolds(order: Int32Array, strata: Int32Array | null, folds: number): Int32Array {
  const dealt = strata ? order.toSorted((a, b) => strata[a] - strata[b]) : order;
  const foldOf = new Int32Array(order.length);
  for (let i = 0; i < dealt.length; i++) foldOf[dealt[i]] = i % folds;
  return foldOf;
}

export function splitAt(table: Table, foldOf: Int32Array, fold: number): { training: Table; test: Table } {
  const heldOut = Uint8Array.from(foldOf, (own) => Number(own === fold));
  return { training: table.take(rowsWhere(heldOut, 0)), test: table.take(rowsWhere(heldOut, 1)) };
}
