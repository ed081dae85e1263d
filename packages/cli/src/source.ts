// Picks the reader for a file or a folder of parts.
import { existsSync } from "node:fs";
import { open, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { constants, gunzipSync } from "node:zlib";
import { checkPath, fileAccess, listParts } from "@tildeml/io";
import { type DataFrame, datasets, readCsv, readJson, readLibsvm, readParquet } from "@tildeml/tildeml";
import { UsageError } from "./arguments";

const READERS = { readCsv, readJson, readLibsvm, readParquet };
type Reader = keyof typeof READERS;

export interface Source {
  readonly df: DataFrame;
  /** What the screen calls the table. */
  readonly name: string;
  /** The call that read it. The sample table has none. */
  readonly call?: { readonly reader: Reader; readonly path: string; readonly options: object };
}

export const SAMPLE_FORMULA = "species ~ .";
const SNIFFED_BYTES = 65_536;

const EXTENSIONS: readonly [RegExp, Reader][] = [
  [/\.(csv|tsv|tab)$/i, "readCsv"],
  [/\.(json|jsonl|ndjson)$/i, "readJson"],
  [/\.(parquet|pq)$/i, "readParquet"],
  [/\.(libsvm|svm)$/i, "readLibsvm"],
];

async function startOf(path: string): Promise<string> {
  // Reading from a pipe would take its first rows away.
  if (!(await stat(path)).isFile()) return "";
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(SNIFFED_BYTES)).finally(() => file.close());
  const bytes = buffer.subarray(0, bytesRead);
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  return (isGzip ? gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }) : bytes).toString("utf8");
}

/** By the name's ending, or else by how the contents start. */
async function readerFor(path: string): Promise<Reader> {
  const name = path.replace(/\.gz$/i, "");
  const known = EXTENSIONS.find(([ending]) => ending.test(name));
  if (known) return known[1];
  const start = await startOf(path).catch((cause) => Promise.reject(fileAccess("read", path, cause)));
  if (start.startsWith("PAR1")) return "readParquet";
  if (/^\s*(\{|\[\s*[{[])/.test(start)) return "readJson";
  return /^[-+]?[\d.]+[ \t]+\d+:[-+\d.e]+(\s|$)/im.test(start) ? "readLibsvm" : "readCsv";
}

export async function readSource(path: string | undefined, header: boolean): Promise<Source> {
  if (path === undefined) return { df: datasets.penguins(), name: "the sample table of penguins" };
  const target = checkPath("tildeml", path);
  const [first] = await listParts(target);
  const reader = first ? await readerFor(first.path) : "readCsv";
  if (!header && reader !== "readCsv") throw new UsageError("--no-header applies only to a CSV or TSV file.");
  // Spark puts a _SUCCESS file in its folders, and escapes quotes with a backslash.
  const isSparkCsv = reader === "readCsv" && existsSync(join(target, "_SUCCESS"));
  const options = { ...(!header && { header }), ...(isSparkCsv && { escape: "\\" }) };
  return { df: await READERS[reader](path, options), name: basename(path), call: { reader, path, options } };
}
