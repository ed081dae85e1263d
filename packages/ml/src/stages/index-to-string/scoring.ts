import { plural, quote, TildemlError } from "@tildeml/core";
import * as z from "zod/mini";
import type { Scoring, StageScoring } from "../../contract/scoring";
import { addCell, indexCell } from "../../score/cells";

export interface IndexToStringData {
  readonly kind: "indexToString";
  readonly uid: string;
  readonly input: string;
  readonly output: string;
  /** `null` for those of the indexer that made the input. */
  readonly labels: readonly string[] | null;
}

/** The place of a value among `count` labels, or -1 if it is missing. */
export function labelIndex({ input, uid }: IndexToStringData, value: number, count: number, row: number): number {
  if (Number.isNaN(value)) return -1;
  if (value > -1 && value < count) return Math.trunc(value);
  const fault = `Column ${quote(input)} is ${value} in row ${row + 1}`;
  throw new TildemlError("UNSEEN_LEVEL", `${fault}, but ${uid} has ${plural(count, "label")}.`);
}

export const INDEX_TO_STRING_SCORING: StageScoring<IndexToStringData> = {
  role: "stage",
  kind: "indexToString",
  fields: () => ({ uid: z.string(), input: z.string(), output: z.string(), labels: z.nullable(z.array(z.string())) }),
  rowStep(data, levels) {
    const labels = data.labels ?? levels.get(data.input) ?? [];
    return (row) => {
      const index = labelIndex(data, indexCell(row, data.input), labels.length, 0);
      addCell(row, data.output, labels[index] ?? null);
      return true;
    };
  },
};

export const SCORING: readonly Scoring[] = [INDEX_TO_STRING_SCORING];
