import { quote, TildemlError } from "@tildeml/core";
import * as z from "zod/mini";
import type { Scoring, StageScoring } from "../../contract/scoring";
import { MAX_FEATURES, whole } from "../../json/values";
import { addCell, indexCell } from "../../score/cells";

export interface OneHotEncoderData {
  readonly kind: "oneHotEncoder";
  readonly uid: string;
  /** `keep` adds a last category, for every value that is none of the others. */
  readonly handleInvalid: "error" | "keep";
  readonly dropLast: boolean;
  readonly columns: readonly { readonly input: string; readonly output: string; readonly categories: number }[];
}

type OneHotColumn = OneHotEncoderData["columns"][number];

export function dummyCount({ handleInvalid, dropLast }: OneHotEncoderData, { categories }: OneHotColumn): number {
  return categories + Number(handleInvalid === "keep") - Number(dropLast);
}

/** The place of a value's dummy. That of the dropped category is past the end. */
export function dummyIndex(
  { handleInvalid }: OneHotEncoderData,
  { input, categories }: OneHotColumn,
  value: number,
  row: number,
): number {
  if (value >= 0 && value < categories) return Math.trunc(value);
  if (handleInvalid === "keep") return categories;
  const isMissing = Number.isNaN(value);
  const fault = `Column ${quote(input)} is ${isMissing ? "missing" : value} in row ${row + 1}`;
  const code = isMissing ? "MISSING_VALUE" : "UNSEEN_LEVEL";
  throw new TildemlError(code, `${fault}, but its categories are 0 to ${categories - 1}.`);
}

export const ONE_HOT_ENCODER_SCORING: StageScoring<OneHotEncoderData> = {
  role: "stage",
  kind: "oneHotEncoder",
  fields: () => ({
    uid: z.string(),
    handleInvalid: z.enum(["error", "keep"]),
    dropLast: z.boolean(),
    columns: z.array(z.object({ input: z.string(), output: z.string(), categories: whole(1, MAX_FEATURES) })),
  }),
  rowStep: (data) => (row) => {
    for (const column of data.columns) {
      const size = dummyCount(data, column);
      const index = dummyIndex(data, column, indexCell(row, column.input), 0);
      const indices = index < size ? [index] : [];
      addCell(row, column.output, { size, indices, values: indices.map(() => 1) });
    }
    return true;
  },
};

export const SCORING: readonly Scoring[] = [ONE_HOT_ENCODER_SCORING];
