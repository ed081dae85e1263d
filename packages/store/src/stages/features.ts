// Feature stages, and whatever else knows its own layout.
import { STAGE_TYPES, type StoredOther, stageTypeOf } from "@tildeml/ml";
import type { StageReader } from "../stage-reader";
import type { StageWriter } from "../stage-writer";

export async function writeOwnLayout(files: StageWriter, stage: StoredOther): Promise<void> {
  await stageTypeOf(stage.kind).write(stage, files);
}

/** `undefined` if the stage is none of them. Only the root folder may hold a model of MLlib's. */
export async function readOwnLayout(stage: StageReader): Promise<StoredOther | undefined> {
  const type = STAGE_TYPES.find(({ sparkClass }) => sparkClass === stage.className);
  if (type?.role === "mllib" && stage.folder.path !== "") return undefined;
  return (await type?.read(stage)) as StoredOther | undefined;
}
