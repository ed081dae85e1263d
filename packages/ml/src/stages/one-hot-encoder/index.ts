import * as z from "zod/mini";
import { columnParams, readColumns } from "../../contract/spark-columns";
import type { StageType } from "../../contract/stage-type";
import { MAX_FEATURES, whole } from "../../json/values";
import { ONE_HOT_ENCODER_SCORING, type OneHotEncoderData } from "./scoring";
import { OneHotEncoderModel } from "./stage";

const SPARK_CLASS = "feature.OneHotEncoderModel";

export type { OneHotEncoderData };

export const ONE_HOT_ENCODER: StageType<OneHotEncoderData> = {
  role: "transformer",
  format: ONE_HOT_ENCODER_SCORING,
  create: (data) => new OneHotEncoderModel(data),
  sparkClass: SPARK_CLASS,
  write({ uid, columns, handleInvalid, dropLast }, files) {
    files.metadata(SPARK_CLASS, uid, { ...columnParams(columns), handleInvalid, dropLast });
    const categorySizes = columns.map(({ categories }) => categories);
    return files.data({ categorySizes: { list: "integer" } }, [{ categorySizes }]);
  },
  async read(stage) {
    const { categorySizes: sizes } = await stage.dataRow({ categorySizes: z.array(whole(1, MAX_FEATURES)) });
    const columns = readColumns(stage, sizes.length).map((column, i) => ({ ...column, categories: sizes[i] }));
    const params = stage.params({
      handleInvalid: z._default(z.enum(["error", "keep"]), "error"),
      dropLast: z._default(z.boolean(), true),
    });
    return { kind: "oneHotEncoder", uid: stage.uid, columns, ...params };
  },
};
