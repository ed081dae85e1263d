import { PAUSE } from "@tildeml/compute";
import { rowReader } from "../row-reader";
import type { Scorer } from "./capabilities";
import type { RowScorer } from "./scoring";

const ROWS_PER_BATCH = 4096;

/** Scores a table one row at a time, for a family that has no faster way. */
export function rowByRow(scorer: RowScorer, features: number): Scorer {
  const width = scorer.classes || 1;
  return {
    ...scorer,
    *score(matrix, _threads, take) {
      const read = rowReader(matrix, features);
      for (let from = 0; from < matrix.rows; from += ROWS_PER_BATCH) {
        yield PAUSE;
        const rows = Math.min(ROWS_PER_BATCH, matrix.rows - from);
        const scores = new Float64Array(rows * width);
        for (let i = 0; i < rows; i++) scorer.scoreRow(read(from + i), scores.subarray(i * width, (i + 1) * width));
        take(scores, from);
      }
    },
  };
}
