// A pipeline's list of stages, each in a folder of its own.
import { quote } from "@tildeml/core";
import { MAX_STAGES } from "@tildeml/ml";
import * as z from "zod/mini";
import type { Folder } from "../folder";
import { SavedStage, writeMetadata } from "../metadata";

/** A stage that is yet to be given its folder. */
export interface PendingStage {
  readonly uid: string;
  write(folder: Folder): unknown;
}

function stageFolder(folder: Folder, uids: readonly string[], index: number): Folder {
  return folder.at(`stages/${String(index).padStart(String(uids.length).length, "0")}_${uids[index]}`);
}

export async function writeStageList(
  folder: Folder,
  className: "Pipeline" | "PipelineModel",
  uid: string,
  stages: readonly PendingStage[],
): Promise<void> {
  // A JVM in the C locale cannot open a name that is not ASCII, and Windows drops a last dot.
  const stageUids = stages.map((stage) => stage.uid.replace(/[^\w.-]|\.$/g, "_"));
  writeMetadata(folder, className, uid, { stageUids });
  for (const [i, stage] of stages.entries()) await stage.write(stageFolder(folder, stageUids, i));
}

export function readStageList(pipeline: SavedStage): SavedStage[] {
  const { stageUids } = pipeline.params({ stageUids: z.array(z.string()).check(z.maxLength(MAX_STAGES)) });
  const outside = stageUids.find((uid) => /[/\\]/.test(uid));
  if (outside !== undefined) pipeline.refuse(`the stage id ${quote(outside)} points outside the stage's folder`);
  return stageUids.map((_, i) => new SavedStage(stageFolder(pipeline.folder, stageUids, i)));
}
