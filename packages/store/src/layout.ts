// Which of Spark's layouts holds which kind of stage.
import { hasKind, isStoredModel, isStoredPipeline, type Stored, uidOf } from "@tildeml/ml";
import type { Folder } from "./folder";
import { StageReader } from "./stage-reader";
import type { StageWriter } from "./stage-writer";
import { withFeatureNames } from "./stages/feature-names";
import { readOwnLayout, writeOwnLayout } from "./stages/features";
import { findLearner, readLearner, readSpec, writeEstimator, writeLearner } from "./stages/learners";
import { readFormula, readFormulaModel } from "./stages/read-formula";
import { joinOffsets, joinStages, writeFormulaPipeline } from "./stages/sparkr";
import { readStageList, writeStageList } from "./stages/stage-list";
import { checkWrapper, withWrapper, writeSparkR } from "./stages/wrapper";
import { writeFormula, writeFormulaModel } from "./stages/write-formula";

const MAX_DEPTH = 10;

async function writeStage(files: StageWriter, stage: Stored): Promise<void> {
  if (isStoredModel(stage))
    return stage.spec.formula === null ? writeLearner(files, stage) : writeFormulaPipeline(files, stage);
  if (hasKind(stage, "estimator")) return writeEstimator(files, stage);
  if (hasKind(stage, "rFormula")) return writeFormula(files, stage);
  if (hasKind(stage, "rFormulaModel")) return writeFormulaModel(files, stage);
  if (!isStoredPipeline(stage)) return writeOwnLayout(files, stage);
  const stages = stage.stages.map((inner) => ({
    uid: uidOf(inner) as string,
    write: (stageFiles: StageWriter) => writeStage(stageFiles, inner),
  }));
  return writeStageList(files, stage.kind === "pipeline" ? "Pipeline" : "PipelineModel", stage.uid, stages);
}

export function writeLayout(root: StageWriter, stored: Stored): Promise<void> {
  return isStoredModel(stored) && stored.spec.formula !== null ? writeSparkR(root, stored) : writeStage(root, stored);
}

async function readStages(pipeline: StageReader, depth: number): Promise<Stored[]> {
  if (depth > MAX_DEPTH) pipeline.refuse(`pipelines nest more than ${MAX_DEPTH} deep`);
  const stages: Stored[] = [];
  for (const saved of readStageList(pipeline)) {
    const stage = await readStage(saved, depth + 1);
    // A fitted pipeline within an unfitted one stays whole, since it is not fitted again.
    const isNested = hasKind(stage, "pipelineModel") && pipeline.className.endsWith("Model");
    stages.push(...(isNested ? stage.stages : [stage]));
  }
  return stages;
}

async function readStage(stage: StageReader, depth: number): Promise<Stored> {
  const { uid } = stage;
  // PySpark writes a pipeline itself if it has stages in Python. Read it anyway, so that the error names them.
  const className = stage.className.replace("pyspark.ml.pipeline.", "");
  if (className === "Pipeline") return { kind: "pipeline", uid, stages: await readStages(stage, depth) };
  if (className === "PipelineModel")
    return { kind: "pipelineModel", uid, stages: withFeatureNames(joinOffsets(await readStages(stage, depth))) };
  if (className === "feature.RFormula") return readFormula(stage);
  if (className === "feature.RFormulaModel") return readFormulaModel(stage);
  const learner = findLearner(({ model, estimator }) => className === model || className === estimator);
  if (!learner) return (await readOwnLayout(stage)) ?? stage.unsupported();
  if (className === learner.sparkClass.model) return readLearner(stage, learner);
  return { kind: "estimator", uid, spec: readSpec(stage, learner) };
}

/** Reads Spark's own files, and nothing else. */
export async function readLayout(root: Folder): Promise<Stored> {
  if (!root.has("rMetadata")) return readStage(new StageReader(root), 0);
  checkWrapper(root);
  return withWrapper(root, joinStages(await readStages(new StageReader(root.at("pipeline")), 0)));
}
