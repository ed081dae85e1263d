// Picks the reader for a file, a folder of parts or a glob.
import { existsSync } from "node:fs";
import { open, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { TildemlError } from "@tildeml/core";
import { checkPath, fileAccess, listParts, openBytes, unpackedName, withSource } from "@tildeml/io";
import {
  type DataFrame,
  datasets,
  readArrow,
  readCsv,
  readExcel,
  readJson,
  readLibsvm,
  readParquet,
} from "@tildeml/tildeml";
import { type Arguments, checkReaderFlags } from "./arguments";
import { noteOnOptions } from "./reader-options";

const READERS = { readArrow, readCsv, readExcel, readJson, readLibsvm, readParquet };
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
  [/\.(arrows?|feather|ipc)$/i, "readArrow"],
  [/\.xls[xm]$/i, "readExcel"],
];

const STARTS: readonly [RegExp, Reader][] = [
  [/^PAR1/, "readParquet"],
  [/^(ARROW1\0|\xff{4})/, "readArrow"],
  // A zip archive, with a member that only a workbook has.
  [/^PK.*\0(xl\/|\[Content_Types\]\.xml)/s, "readExcel"],
];

async function startOf(path: string): Promise<Buffer> {
  // Reading from a pipe would take its first rows away.
  if (!(await stat(path)).isFile()) return Buffer.alloc(0);
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(SNIFFED_BYTES)).finally(() => file.close());
  return buffer.subarray(0, bytesRead);
}

/** The start of the file's text, unpacked if need be. */
function textStartOf(path: string): Promise<string> {
  return withSource("tildeml", path, async (source) => {
    const reader = await openBytes(source);
    const bytes = Buffer.alloc(SNIFFED_BYTES);
    return bytes.toString("utf8", 0, await reader.read(bytes).finally(() => reader.close()));
  });
}

/** By the name's ending, or else by how the contents start. */
async function readerFor(path: string): Promise<Reader> {
  const name = unpackedName(path);
  const known = EXTENSIONS.find(([ending]) => ending.test(name));
  if (known) return known[1];
  const bytes = await startOf(path).catch((cause) => Promise.reject(fileAccess("read", path, cause)));
  if (bytes.length === 0) return "readCsv";
  const marked = STARTS.find(([mark]) => mark.test(bytes.toString("latin1")));
  if (marked) return marked[1];
  const start = await textStartOf(path);
  if (/^\s*(\{|\[\s*[{[])/.test(start)) return "readJson";
  return /^[-+]?[\d.]+[ \t]+\d+:[-+\d.e]+(\s|$)/im.test(start) ? "readLibsvm" : "readCsv";
}

async function readWith(reader: Reader, path: string, options: object): Promise<Source> {
  const df = await READERS[reader](path, options).catch((error) => {
    const note =
      error instanceof TildemlError && error.code !== "INVALID_OPTION" && noteOnOptions(reader, [error.message]);
    throw note ? new TildemlError(error.code, `${error.message}\n${note}`, { cause: error }) : error;
  });
  return { df, name: basename(path), call: { reader, path, options } };
}

export async function readSource({ file: path, header, sheet }: Arguments): Promise<Source> {
  if (path === undefined) return { df: datasets.penguins(), name: "the sample table of penguins" };
  const target = checkPath("tildeml", path);
  const [first] = await listParts(target);
  const reader = first ? await readerFor(first.path) : "readCsv";
  checkReaderFlags(reader, { header, sheet });
  // Spark puts a _SUCCESS file in its folders, and escapes quotes with a backslash.
  const isSparkCsv = reader === "readCsv" && existsSync(join(target, "_SUCCESS"));
  const options = { ...(!header && { header }), ...(isSparkCsv && { escape: "\\" }), ...(sheet && { sheet }) };
  return readWith(reader, path, options).catch((error) => {
    // Digits are a position only if no sheet has them for a name, as one for a year does.
    const isUnknownName = error instanceof TildemlError && error.code === "INVALID_OPTION";
    if (!isUnknownName || !/^\d+$/.test(sheet ?? "")) throw error;
    return readWith(reader, path, { ...options, sheet: Number(sheet) });
  });
}
