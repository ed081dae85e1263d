// Spark's feature transformers, which also make up a fitted formula.
import { MAX_FEATURES, type StoredFeatureStage, whole } from "@tildeml/ml";
import * as z from "zod/mini";
import type { Folder } from "../folder";
import { type SavedStage, writeMetadata } from "../metadata";
import { readData } from "../parquet/read";
import { INT, list, TEXT, writeRows } from "../parquet/write";

interface Mapped {
  readonly input: string;
  readonly output: string;
}

function columnParams(columns: readonly Mapped[]): object {
  if (columns.length === 1) return { inputCol: columns[0].input, outputCol: columns[0].output };
  return { inputCols: columns.map(({ input }) => input), outputCols: columns.map(({ output }) => output) };
}

export async function writeFeatureStage(folder: Folder, stage: StoredFeatureStage): Promise<void> {
  const { uid } = stage;
  if (stage.kind === "stringIndexer") {
    const { columns, handleInvalid } = stage;
    writeMetadata(folder, "feature.StringIndexerModel", uid, { ...columnParams(columns), handleInvalid });
    await writeRows(folder, "data", { labelsArray: list(list(TEXT)) }, [
      { labelsArray: columns.map(({ labels }) => labels) },
    ]);
  } else if (stage.kind === "oneHotEncoder") {
    const { columns, handleInvalid, dropLast } = stage;
    writeMetadata(folder, "feature.OneHotEncoderModel", uid, { ...columnParams(columns), handleInvalid, dropLast });
    await writeRows(folder, "data", { categorySizes: list(INT) }, [
      { categorySizes: columns.map(({ categories }) => categories) },
    ]);
  } else if (stage.kind === "vectorAssembler") {
    const { inputs: inputCols, output: outputCol, handleInvalid } = stage;
    writeMetadata(folder, "feature.VectorAssembler", uid, { inputCols, outputCol, handleInvalid });
  } else
    writeMetadata(folder, "feature.IndexToString", uid, {
      ...columnParams([stage]),
      labels: stage.labels ?? undefined,
    });
}

export const NAMES = z.array(z.string());
export const HANDLE_INVALID = z._default(z.enum(["error", "skip", "keep"]), "error");

export const outputOf = (stage: SavedStage): string =>
  stage.params({ outputCol: z._default(z.string(), `${stage.uid}__output`) }).outputCol;

/** A stage has either one input and output, or lists of both. */
function readColumns(stage: SavedStage, count: number): Mapped[] {
  const { inputCols, outputCols } =
    stage.all.inputCols === undefined
      ? { inputCols: [stage.params({ inputCol: z.string() }).inputCol], outputCols: [outputOf(stage)] }
      : stage.params({ inputCols: NAMES, outputCols: NAMES });
  if (inputCols.length !== count || outputCols.length !== count)
    stage.refuse("the columns do not match the stage's data");
  return inputCols.map((input, i) => ({ input, output: outputCols[i] }));
}

/** `undefined` if the stage is none of them. */
export async function readFeatureStage(stage: SavedStage): Promise<StoredFeatureStage | undefined> {
  const { uid, folder } = stage;
  switch (stage.className) {
    case "feature.StringIndexerModel": {
      // Spark 2 kept one list.
      const data = await readData(folder, { labelsArray: z.optional(z.array(NAMES)), labels: z.optional(NAMES) });
      const lists = data.labelsArray ?? (data.labels ? [data.labels] : []);
      const columns = readColumns(stage, lists.length).map((column, i) => ({ ...column, labels: lists[i] }));
      return { kind: "stringIndexer", uid, columns, ...stage.params({ handleInvalid: HANDLE_INVALID }) };
    }
    case "feature.OneHotEncoderModel": {
      const { categorySizes: sizes } = await readData(folder, { categorySizes: z.array(whole(1, MAX_FEATURES)) });
      const columns = readColumns(stage, sizes.length).map((column, i) => ({ ...column, categories: sizes[i] }));
      const params = {
        handleInvalid: z._default(z.enum(["error", "keep"]), "error"),
        dropLast: z._default(z.boolean(), true),
      };
      return { kind: "oneHotEncoder", uid, columns, ...stage.params(params) };
    }
    case "feature.VectorAssembler": {
      const { inputCols: inputs, handleInvalid } = stage.params({ inputCols: NAMES, handleInvalid: HANDLE_INVALID });
      return { kind: "vectorAssembler", uid, handleInvalid, inputs, output: outputOf(stage) };
    }
    case "feature.IndexToString": {
      const { labels } = stage.params({ labels: z.optional(NAMES) });
      return { kind: "indexToString", uid, ...readColumns(stage, 1)[0], labels: labels?.length ? labels : null };
    }
    default:
      return undefined;
  }
}
