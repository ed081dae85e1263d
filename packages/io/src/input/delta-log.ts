// The actions of a Delta table's log, from its last checkpoint on, as Delta's PROTOCOL.md describes them.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { formatCount, messageOf } from "@tildeml/core";
import { invalidFile } from "../files";
import { parquetReader } from "../parquet/library";
import { checkedPages, chunkRange } from "../parquet/pages";
import { entriesOf } from "./folder";
import { logRecords } from "./log-lines";

/** One line of a commit, or one row of a checkpoint, such as `{ add: { path: "a.parquet" } }`. */
export type Action = Record<string, unknown>;

const COMMIT = /^(\d{20})\.json$/;
/** Whole, in numbered parts, or named by an id. */
const CHECKPOINT = /^(\d{20})\.checkpoint(?:\.\d{10}\.(\d{10})|\.([\da-f-]{36}))?\.(?:parquet|json)$/;
/** A checkpoint also has `remove`, but only for files that it does not add. */
const CHECKPOINT_COLUMNS = ["protocol", "metaData", "add"];

/** The last checkpoint of which no part is missing, as one is while it is being written. */
function lastCheckpoint(names: readonly string[]): { version: number; files: string[] } {
  const groups = new Map<string, string[]>();
  let last = { version: -1, files: [] as string[] };
  for (const name of names) {
    const [, version, parts = "1", id = ""] = CHECKPOINT.exec(name) ?? [];
    if (version === undefined) continue;
    const key = [version, parts, id].join();
    const files = [...(groups.get(key) ?? []), name];
    groups.set(key, files);
    if (files.length === Number(parts)) last = { version: Number(version), files };
  }
  return last;
}

/** The files to replay, in order. */
async function logFiles(log: string): Promise<string[]> {
  const names = (await entriesOf(log)).map(({ name }) => name);
  const { version: start, files } = lastCheckpoint(names);
  const commits = names.filter((name) => Number(COMMIT.exec(name)?.[1]) > start);
  const gap = commits.findIndex((name, i) => Number.parseInt(name, 10) !== start + 1 + i);
  if (gap >= 0 || files.length + commits.length === 0) {
    const version = formatCount(start + 1 + Math.max(gap, 0));
    throw invalidFile(log, `the Delta log lacks version ${version}. Copy the table again, with all of this folder.`);
  }
  return [...files, ...commits].map((name) => join(log, name));
}

/** Read with the library, which keeps the actions nested. readParquet would also make a circle of imports. */
async function checkpointActions(path: string): Promise<Action[]> {
  const { hyparquet, compressors } = await parquetReader();
  const bytes = new Uint8Array(await readFile(path));
  try {
    const metadata = hyparquet.parquetMetadata(bytes.buffer);
    const columns = new Set<string>();
    for (const { meta_data: column } of metadata.row_groups.flatMap((group) => group.columns)) {
      if (!column || !CHECKPOINT_COLUMNS.includes(column.path_in_schema[0])) continue;
      await checkedPages(metadata.schema, column, bytes.subarray(...chunkRange(column)));
      columns.add(column.path_in_schema[0]);
    }
    return await hyparquet.parquetReadObjects({ file: bytes.buffer, metadata, compressors, columns: [...columns] });
  } catch (cause) {
    throw invalidFile(path, `this checkpoint of the Delta log is damaged (${messageOf(cause)}).`);
  }
}

export async function* deltaActions(log: string): AsyncGenerator<Action> {
  for (const path of await logFiles(log)) {
    yield* path.endsWith(".json") ? logRecords(path, "the Delta log") : await checkpointActions(path);
  }
}
