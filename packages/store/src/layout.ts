// Which of Spark's layouts holds which kind of stage.
import type { Stored, StoredStage } from "@tildeml/ml";
import type { Folder } from "./folder";
import { SavedStage, type Saving } from "./metadata";
import { withFeatureNames } from "./stages/feature-names";
import { readFeatureStage, writeFeatureStage } from "./stages/features";
import { readLearner, writeEstimator, writeLearner } from "./stages/learners";
import { MLLIB_FOREST, readMllibForest, writeMllibForest } from "./stages/mllib";
import { fromParams, LEARNER_KINDS } from "./stages/params";
import { readFormula, readFormulaModel } from "./stages/read-formula";
import { joinStages, readWrapper, writeFormulaPipeline, writeSparkR } from "./stages/sparkr";
import { readStageList, writeStageList } from "./stages/stage-list";
import { writeFormula, writeFormulaModel } from "./stages/write-formula";

const MAX_DEPTH = 10;

async function writeStage(folder: Folder, stage: StoredStage, saving: Saving): Promise<void> {
  switch (stage.kind) {
    case "trees":
    case "logit":
      return (stage.spec.formula === null ? writeLearner : writeFormulaPipeline)(folder, stage, saving);
    case "estimator":
      return writeEstimator(folder, stage, saving);
    case "rFormula":
      return writeFormula(folder, stage, saving);
    case "rFormulaModel":
      return writeFormulaModel(folder, stage, saving);
    case "pipeline":
    case "pipelineModel": {
      const stages = stage.stages.map((inner) => ({
        uid: "uid" in inner ? inner.uid : inner.options.uid,
        write: (own: Folder) => writeStage(own, inner, saving),
      }));
      return writeStageList(folder, stage.kind === "pipeline" ? "Pipeline" : "PipelineModel", stage.uid, stages);
    }
    default:
      return writeFeatureStage(folder, stage);
  }
}

export function writeLayout(root: Folder, stored: Stored, saving: Saving): Promise<void> {
  if (stored.kind === "mllibForest") return writeMllibForest(root, stored.model.forest, saving);
  const fromFormula = (stored.kind === "trees" || stored.kind === "logit") && stored.spec.formula !== null;
  return fromFormula ? writeSparkR(root, stored, saving) : writeStage(root, stored, saving);
}

async function readStages(pipeline: SavedStage, depth: number): Promise<StoredStage[]> {
  if (depth > MAX_DEPTH) pipeline.refuse(`pipelines nest more than ${MAX_DEPTH} deep`);
  const stages: StoredStage[] = [];
  for (const saved of readStageList(pipeline)) {
    const stage = await readStage(saved, depth + 1);
    // A fitted pipeline within an unfitted one stays whole, since it is not fitted again.
    const nested = stage.kind === "pipelineModel" && pipeline.className.endsWith("Model");
    stages.push(...(nested ? stage.stages : [stage]));
  }
  return stages;
}

async function readStage(stage: SavedStage, depth: number): Promise<StoredStage> {
  const { uid } = stage;
  // PySpark writes a pipeline itself if it has stages in Python. It is those that the refusal should name.
  const className = stage.className.replace("pyspark.ml.pipeline.", "");
  if (className === "Pipeline") return { kind: "pipeline", uid, stages: await readStages(stage, depth) };
  if (className === "PipelineModel")
    return { kind: "pipelineModel", uid, stages: withFeatureNames(await readStages(stage, depth)) };
  if (className === "feature.RFormula") return readFormula(stage);
  if (className === "feature.RFormulaModel") return readFormulaModel(stage);
  const kind = LEARNER_KINDS.find(({ model, estimator }) => className === model || className === estimator);
  if (!kind) return (await readFeatureStage(stage)) ?? stage.unsupported();
  return className === kind.model
    ? readLearner(stage, kind)
    : { kind: "estimator", uid, spec: fromParams(stage, kind) };
}

/** Reads Spark's own files, and nothing else. */
export async function readLayout(root: Folder): Promise<Stored> {
  if (root.has("rMetadata")) {
    const features = readWrapper(root);
    return joinStages(await readStages(new SavedStage(root.at("pipeline")), 0), features);
  }
  const stage = new SavedStage(root);
  return stage.className === MLLIB_FOREST ? readMllibForest(stage) : readStage(stage, 0);
}
