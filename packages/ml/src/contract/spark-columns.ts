// The params by which Spark's feature stages name their columns.
import * as z from "zod/mini";
import { HANDLE } from "../json/encoder";
import type { SparkReader } from "./spark-files";

export interface ColumnPair {
  readonly input: string;
  readonly output: string;
}

export const NAMES = z.array(z.string());
export const HANDLE_INVALID_PARAM = z._default(HANDLE, "error");

export function columnParams(columns: readonly ColumnPair[]): object {
  if (columns.length === 1) return { inputCol: columns[0].input, outputCol: columns[0].output };
  return { inputCols: columns.map(({ input }) => input), outputCols: columns.map(({ output }) => output) };
}

export function readOutputCol(stage: SparkReader): string {
  return stage.params({ outputCol: z._default(z.string(), `${stage.uid}__output`) }).outputCol;
}

/** A stage has either one input and output, or lists of both. */
export function readColumns(stage: SparkReader, count: number): ColumnPair[] {
  const { inputCols, outputCols } =
    stage.all.inputCols === undefined
      ? { inputCols: [stage.params({ inputCol: z.string() }).inputCol], outputCols: [readOutputCol(stage)] }
      : stage.params({ inputCols: NAMES, outputCols: NAMES });
  if (inputCols.length !== count || outputCols.length !== count)
    stage.refuse("the columns do not match the stage's data");
  return inputCols.map((input, i) => ({ input, output: outputCols[i] }));
}
