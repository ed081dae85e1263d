import { describeFeatures } from "@tildeml/formula";
import type { FitPlan, TrainingSet } from "@tildeml/ml";
import { rowReader } from "../../../packages/ml/src/row-reader";

/** The training rows as plain lists. */
export function featureRows({ encoder }: FitPlan, { matrix }: TrainingSet): number[][] {
  const read = rowReader(matrix, describeFeatures(encoder).names.length);
  return Array.from({ length: matrix.rows }, (_, row) => [...read(row)]);
}
