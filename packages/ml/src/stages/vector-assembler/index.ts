import { HANDLE_INVALID_PARAM, NAMES, readOutputCol } from "../../contract/spark-columns";
import type { StageType } from "../../contract/stage-type";
import { VECTOR_ASSEMBLER_SCORING, type VectorAssemblerData } from "./scoring";
import { VectorAssembler } from "./stage";

const SPARK_CLASS = "feature.VectorAssembler";

export type { VectorAssemblerData };

export const VECTOR_ASSEMBLER: StageType<VectorAssemblerData> = {
  role: "transformer",
  format: VECTOR_ASSEMBLER_SCORING,
  create: (data) => new VectorAssembler(data),
  sparkClass: SPARK_CLASS,
  write({ uid, inputs, output, handleInvalid }, files) {
    files.metadata(SPARK_CLASS, uid, { inputCols: inputs, outputCol: output, handleInvalid });
  },
  read(stage) {
    const { inputCols, handleInvalid } = stage.params({ inputCols: NAMES, handleInvalid: HANDLE_INVALID_PARAM });
    return { kind: "vectorAssembler", uid: stage.uid, handleInvalid, inputs: inputCols, output: readOutputCol(stage) };
  },
};
