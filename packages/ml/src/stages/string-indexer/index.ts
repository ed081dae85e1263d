import * as z from "zod/mini";
import { columnParams, HANDLE_INVALID_PARAM, NAMES, readColumns } from "../../contract/spark-columns";
import type { StageType } from "../../contract/stage-type";
import { STRING_INDEXER_SCORING, type StringIndexerData } from "./scoring";
import { StringIndexerModel } from "./stage";

const SPARK_CLASS = "feature.StringIndexerModel";

export type { StringIndexerData };

export const STRING_INDEXER: StageType<StringIndexerData> = {
  role: "transformer",
  format: STRING_INDEXER_SCORING,
  create: (data) => new StringIndexerModel(data),
  sparkClass: SPARK_CLASS,
  write({ uid, columns, handleInvalid }, files) {
    files.metadata(SPARK_CLASS, uid, { ...columnParams(columns), handleInvalid });
    return files.data({ labelsArray: { list: { list: "string" } } }, [
      { labelsArray: columns.map(({ labels }) => labels) },
    ]);
  },
  async read(stage) {
    // Spark 2 kept one list.
    const data = await stage.dataRow({ labelsArray: z.optional(z.array(NAMES)), labels: z.optional(NAMES) });
    const lists = data.labelsArray ?? (data.labels ? [data.labels] : []);
    const columns = readColumns(stage, lists.length).map((column, i) => ({ ...column, labels: lists[i] }));
    return { kind: "stringIndexer", uid: stage.uid, columns, ...stage.params({ handleInvalid: HANDLE_INVALID_PARAM }) };
  },
};
