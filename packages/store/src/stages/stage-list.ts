// A pipeline's list of stages, each in a folder of its own.
import { quote } from "@tildeml/core";
import { MAX_STAGES } from "@tildeml/ml";
import * as z from "zod/mini";
import { StageReader } from "../stage-reader";
import type { StageWriter } from "../stage-writer";

/** A stage that is yet to be given its folder. */
export interface PendingStage {
  readonly uid: string;
  write(files: StageWriter): unknown;
}

function stageFolder(uids: readonly string[], index: number): string {
  return `stages/${String(index).padStart(String(uids.length).length, "0")}_${uids[index]}`;
}

export async function writeStageList(
  files: StageWriter,
  className: "Pipeline" | "PipelineModel",
  uid: string,
  stages: readonly PendingStage[],
): Promise<void> {
  // A JVM in the C locale cannot open a name that is not ASCII, and Windows drops a last dot.
  const stageUids = stages.map((stage) => stage.uid.replace(/[^\w.-]|\.$/g, "_"));
  files.metadata(className, uid, { stageUids });
  for (const [i, stage] of stages.entries()) await stage.write(files.at(stageFolder(stageUids, i)));
}

export function readStageList(pipeline: StageReader): StageReader[] {
  const { stageUids } = pipeline.params({ stageUids: z.array(z.string()).check(z.maxLength(MAX_STAGES)) });
  const outside = stageUids.find((uid) => /[/\\]/.test(uid));
  if (outside !== undefined) pipeline.refuse(`the stage id ${quote(outside)} points outside the stage's folder`);
  return stageUids.map((_, i) => new StageReader(pipeline.folder.at(stageFolder(stageUids, i))));
}
