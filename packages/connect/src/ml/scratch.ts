import { randomUUID } from "node:crypto";
import { messageOf, quote, TildemlError, type Warning } from "@tildeml/core";
import { collectRows } from "@tildeml/frame";
import type { Model, Trees } from "@tildeml/ml";
import { fromFiles } from "@tildeml/store";
import type { Forest } from "@tildeml/trees";
import { fn, named, project, ref } from "../plan/build";
import { fetchTable } from "../plan/transfer";
import { command, type Run } from "../wire/client";
import { fetch, withCleanup } from "./operators";

/** The object through which Spark's own clients delete a model's folder. */
const HELPER = "______ML_CONNECT_HELPER______";

async function readBack(run: Run, folder: string, name: string): Promise<Forest> {
  const paths = [folder.replace(/[\\*?[\]{}]/g, "\\$&")];
  const source = { read: { data_source: { format: "binaryFile", paths, options: { recursiveFileLookup: "true" } } } };
  const listed = await fetchTable(run, project(source, [ref("path"), named("bytes", fn("base64", ref("content")))]));
  const files = collectRows(listed).map(({ path, bytes }): [string, Uint8Array] => [
    path.slice(path.lastIndexOf(name) + name.length + 1),
    Buffer.from(bytes, "base64"),
  ]);
  try {
    const { trees } = ((await fromFiles(new Map(files), folder)) as Model).capabilities;
    return (trees as Trees).forest;
  } catch (cause) {
    const advice = "The scratchPath must be on storage that the driver and all executors share.";
    throw new TildemlError("FILE_ACCESS", `${messageOf(cause)} ${advice}`, { cause });
  }
}

/** Has Spark save the model in a new folder under `scratchPath`, reads that, and deletes it and nothing else. */
export async function fetchViaScratchPath(run: Run, model: string, scratchPath: string): Promise<[Forest, Warning[]]> {
  const name = `tildeml-${randomUUID()}`;
  const folder = `${scratchPath.replace(/\/$/, "")}/${name}`;
  const warnings: Warning[] = [];
  const forest = await withCleanup(
    async () => {
      await command(run, { ml_command: { write: { obj_ref: { id: model }, path: folder } } });
      return readBack(run, folder, name);
    },
    () =>
      fetch({ client: run.client }, HELPER, ["handleOverwrite"], folder, true).catch((error) => {
        const message = `The scratch folder ${folder} could not be deleted: ${quote(messageOf(error))}`;
        warnings.push({ code: "SCRATCH_LEFT", message });
      }),
  );
  return [forest, warnings];
}
