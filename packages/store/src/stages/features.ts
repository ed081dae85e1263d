// Stages whose type reads and writes its own files: the feature stages and MLlib's models.
import { STAGE_TYPES, type StoredOther, stageTypeOf } from "@tildeml/ml";
import type { StageReader } from "../stage-reader";
import type { StageWriter } from "../stage-writer";

export async function writeOwnLayout(files: StageWriter, stage: StoredOther): Promise<void> {
  await stageTypeOf(stage.kind).write(stage, files);
}

/** `undefined` if no such type has the stage's class. An MLlib model is accepted only outside a pipeline. */
export async function readOwnLayout(stage: StageReader): Promise<StoredOther | undefined> {
  const type = STAGE_TYPES.find(({ sparkClass }) => sparkClass === stage.className);
  if (type?.role === "mllib" && stage.folder.path !== "") return undefined;
  return (await type?.read(stage)) as StoredOther | undefined;
}
