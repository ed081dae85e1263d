import * as z from "zod/mini";
import { columnParams, NAMES, readColumns } from "../../contract/spark-columns";
import type { StageType } from "../../contract/stage-type";
import { INDEX_TO_STRING_SCORING, type IndexToStringData } from "./scoring";
import { IndexToString } from "./stage";

const SPARK_CLASS = "feature.IndexToString";

export type { IndexToStringData };

export const INDEX_TO_STRING: StageType<IndexToStringData> = {
  role: "transformer",
  format: INDEX_TO_STRING_SCORING,
  create: (data) => new IndexToString(data),
  sparkClass: SPARK_CLASS,
  write(data, files) {
    files.metadata(SPARK_CLASS, data.uid, { ...columnParams([data]), labels: data.labels ?? undefined });
  },
  read(stage) {
    const { labels } = stage.params({ labels: z.optional(NAMES) });
    return {
      kind: "indexToString",
      uid: stage.uid,
      ...readColumns(stage, 1)[0],
      labels: labels?.length ? labels : null,
    };
  },
};
