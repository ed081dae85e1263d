// The output of Spark's writeStream. A batch that failed leaves files behind, whose rows a later batch writes again.
import { join } from "node:path";
import { compareText } from "@tildeml/core";
import { invalidFile } from "../files";
import { entriesOf } from "./folder";
import { logRecords } from "./log-lines";
import { isPartitionName, type Part, type Partition, partitionWithin, type TableFiles, unescaped } from "./part";

export const SINK_LOG = "_spark_metadata";
const LOG_NAME = "the log of Spark's streaming output";

/** The log has the address at which a file was written, and the folder may have been copied since. */
function partAt(root: string, address: string, topNames: ReadonlySet<string>): Part {
  const names = address.split("/").map(unescaped);
  let first = names.length - 1;
  while (first > 0 && !topNames.has(names[first]) && isPartitionName(names[first - 1])) first--;
  const partition = names.slice(first, -1).reduce<Partition>(partitionWithin, new Map());
  return { path: join(root, ...names.slice(first)), partition };
}

/** The files of the last compacted batch, which lists all before it, and of the batches after it. */
async function batchFiles(log: string): Promise<string[]> {
  const names = new Set((await entriesOf(log)).map(({ name }) => name));
  const last = [...names].reduce(
    (most, name) => Math.max(most, Number(/^(\d+)(\.compact)?$/.exec(name)?.[1] ?? -1)),
    -1,
  );
  const files: string[] = [];
  for (let batch = last; batch >= 0; batch--) {
    if (names.has(`${batch}.compact`)) return [join(log, `${batch}.compact`), ...files];
    if (!names.has(String(batch))) throw invalidFile(log, `${LOG_NAME} lacks batch ${batch}.`);
    files.unshift(join(log, String(batch)));
  }
  return files;
}

/** The files of the batches that were completed, in order of name. */
export async function streamingSinkFiles(root: string): Promise<TableFiles> {
  const topNames = new Set((await entriesOf(root)).map(({ name }) => name));
  const parts = new Map<string, Part>();
  for (const file of await batchFiles(join(root, SINK_LOG))) {
    for await (const { path, action } of logRecords(file, LOG_NAME, "v1")) {
      if (typeof path !== "string") throw invalidFile(file, `${LOG_NAME} is damaged.`);
      const part = partAt(root, path, topNames);
      if (action === "delete") parts.delete(part.path);
      else parts.set(part.path, part);
    }
  }
  return { parts: [...parts.values()].sort((a, b) => compareText(a.path, b.path)), columns: new Map() };
}
