// Spark ML's learners, fitted and not, which read one vector column.
import { quote } from "@tildeml/core";
import { optionsBeyondSpark, type StoredEstimator, type StoredModel, vectorEncoder } from "@tildeml/ml";
import * as z from "zod/mini";
import type { Folder } from "../folder";
import { type SavedStage, type Saving, writeMetadata, writeNotForSpark } from "../metadata";
import { readLogit, writeLogit } from "./logit";
import { fromParams, kindOf, type LearnerKind, thresholdList, toParams } from "./params";
import { readForest, shapeOf, writeTrees } from "./trees";

/** `columns` are params that take the place of the model's own. */
export function writeLearner(folder: Folder, model: StoredModel, saving: Saving, columns: object = {}): Promise<void> {
  const params = { ...toParams(model.spec, model.thresholds), ...columns };
  return model.kind === "logit" ? writeLogit(folder, model, params) : writeTrees(folder, model, params, saving);
}

export function writeEstimator(folder: Folder, { uid, spec }: StoredEstimator, saving: Saving): void {
  const thresholds = thresholdList(spec.options.thresholds);
  // Whichever Spark fits the estimator does so under its own version.
  const beyond = optionsBeyondSpark({ options: { ...spec.options, sparkVersion: undefined } });
  if (spec.formula !== null) writeNotForSpark(folder, uid, "it has no estimator that holds its own formula", saving);
  else if (thresholds === undefined) writeNotForSpark(folder, uid, "its thresholds are keyed by label", saving);
  else if (beyond.length > 0) writeNotForSpark(folder, uid, `it cannot follow ${beyond.join(", ")}`, saving);
  else writeMetadata(folder, kindOf(spec).estimator, uid, toParams(spec, thresholds));
}

export async function readLearner(stage: SavedStage, kind: LearnerKind): Promise<StoredModel> {
  const spec = fromParams(stage, kind);
  const text = (byDefault: string): z.ZodMiniType<string> => z._default(z.string(), byDefault);
  const { featuresCol, labelCol, leafCol } = stage.params({
    featuresCol: text("features"),
    labelCol: text("label"),
    leafCol: text(""),
  });
  const message = `${stage.uid} will not add its leafCol, ${quote(leafCol)}.`;
  const shared = { uid: stage.uid, warnings: leafCol ? [{ code: "PARAM_IGNORED", message }] : [] };
  if (kind.learner !== "logit") {
    const forest = await readForest(stage.folder, shapeOf(stage, kind), kind.learner === "randomForest");
    const thresholds = (spec.options.thresholds as number[] | undefined) ?? null;
    return {
      kind: "trees",
      ...shared,
      spec,
      thresholds,
      encoder: vectorEncoder(featuresCol, labelCol, forest.features),
      forest,
    };
  }
  const { features, ...parts } = await readLogit(stage);
  // Spark's lone `threshold` has no effect on a multinomial model.
  const given = parts.multinomial || parts.classes === 1 ? stage.all.thresholds : spec.options.thresholds;
  return {
    kind: "logit",
    ...shared,
    ...parts,
    encoder: vectorEncoder(featuresCol, labelCol, features),
    spec: { ...spec, options: { ...spec.options, thresholds: given } },
    thresholds: Array.isArray(given) ? given : (thresholdList(given) ?? null),
  };
}
