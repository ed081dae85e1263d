// Finds the files that make up the latest version of a Delta table.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { compareText, isRecord, listOf, quote, quoteList, type TildemlError } from "@tildeml/core";
import { invalidFile } from "../files";
import { deltaActions } from "./delta-log";
import { deltaColumns } from "./delta-schema";
import { type TableFiles, unescaped } from "./part";

export const DELTA_LOG = "_delta_log";

type Fields = Record<string, unknown>;

interface Snapshot {
  readonly protocol: Fields;
  readonly metaData: Fields;
  /** The `add` action of each file that has not been removed. */
  readonly files: readonly Fields[];
}

const MAX_READER_VERSION = 3;
/** Deletion vectors and column mapping are refused only where they are in use. */
const KNOWN_FEATURES = ["columnMapping", "deletionVectors", "timestampNtz", "vacuumProtocolCheck", "variantType"];

const fieldsOf = (value: unknown): Fields => (isRecord(value) ? value : {});
const damage = (root: string, fault: string): TildemlError => invalidFile(root, `the Delta log is damaged: ${fault}.`);

/** One commit may remove a file and add it again with another deletion vector, in either order. */
function fileKey(root: string, { path, deletionVector }: Fields): string {
  if (typeof path !== "string") throw damage(root, "a file has no path");
  const { pathOrInlineDv = "", offset } = fieldsOf(deletionVector);
  return [unescaped(path), pathOrInlineDv, offset].join("\0");
}

async function replay(root: string): Promise<Snapshot> {
  const files = new Map<string, Fields>();
  let protocol: Fields | undefined;
  let metaData: Fields | undefined;
  for await (const action of deltaActions(join(root, DELTA_LOG))) {
    if (isRecord(action.protocol)) protocol = action.protocol;
    if (isRecord(action.metaData)) metaData = action.metaData;
    if (isRecord(action.remove)) files.delete(fileKey(root, action.remove));
    if (!isRecord(action.add)) continue;
    const { path, partitionValues, modificationTime, deletionVector } = action.add;
    files.set(fileKey(root, action.add), { path, partitionValues, modificationTime, deletionVector });
  }
  if (!protocol || !metaData) throw damage(root, `it has no ${protocol ? "metaData" : "protocol"} action`);
  return { protocol, metaData, files: [...files.values()] };
}

/** What the table uses that would make its files alone give wrong rows or names. */
function unreadFeature({ protocol, metaData, files }: Snapshot): string | undefined {
  const version = protocol.minReaderVersion;
  if (!(Number(version) <= MAX_READER_VERSION)) return `reader version ${quote(version)}`;
  const unknown = listOf(protocol.readerFeatures).filter((name) => !KNOWN_FEATURES.includes(String(name)));
  if (unknown.length > 0) return `the reader feature ${quoteList(unknown)}`;
  const mapping = fieldsOf(metaData.configuration)["delta.columnMapping.mode"] ?? "none";
  if (mapping !== "none") return "column mapping";
  return files.some(({ deletionVector }) => deletionVector) ? "deletion vectors" : undefined;
}

/** The log gives a file as a URL, mostly one relative to the table. */
function pathOf(root: string, address: string): string {
  if (/^[a-z][a-z\d]+:\/\//i.test(address) && !address.startsWith("file:")) {
    throw invalidFile(root, `this Delta table has a file that is not local, ${quote(address)}.`);
  }
  const path = address.startsWith("file:/") ? fileURLToPath(address) : resolve(root, unescaped(address));
  if (existsSync(path)) return path;
  throw invalidFile(root, `the Delta log lists ${JSON.stringify(path)}, which is missing.`);
}

/** The table's files, in the order in which they were written. */
export async function deltaFiles(root: string): Promise<TableFiles> {
  const snapshot = await replay(root);
  const feature = unreadFeature(snapshot);
  if (feature) {
    const convert = `spark.read.format("delta").load(${JSON.stringify(root)}).write.parquet("out")`;
    throw invalidFile(
      root,
      `this Delta table uses ${feature}, which tildeml does not read. Convert it in PySpark: ${convert}`,
    );
  }
  const names = listOf(snapshot.metaData.partitionColumns).map(String);
  const columns = deltaColumns(snapshot.metaData.schemaString);
  const files = [...snapshot.files].sort(
    (a, b) => Number(a.modificationTime) - Number(b.modificationTime) || compareText(String(a.path), String(b.path)),
  );
  const parts = files.map((file) => {
    const values = fieldsOf(file.partitionValues);
    // An empty value stands for null, whatever the type.
    const partition = new Map(names.map((name) => [name, String(values[name] ?? "") || null]));
    return { path: pathOf(root, String(file.path)), partition };
  });
  return { parts, columns };
}
