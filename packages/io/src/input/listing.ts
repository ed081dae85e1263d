// Finds the files of a table.
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { compareText } from "@tildeml/core";
import { fileAccess, invalidFile, type Source } from "../files";

/** One file of a table, with the values that folders such as `year=2024/` give to all its rows. */
export interface Part {
  readonly path: string;
  readonly partition: ReadonlyMap<string, string | null>;
}

const MAX_DEPTH = 32;
const unescaped = (text: string): string =>
  text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));

/** The file itself, or a folder's files in order of name, without Spark's side files such as `_SUCCESS`. */
export async function listParts(path: string, partition: Part["partition"] = new Map(), depth = 0): Promise<Part[]> {
  try {
    if (!(await stat(path)).isDirectory()) return [{ path, partition }];
    if (depth > MAX_DEPTH) throw invalidFile(path, `folders nest more than ${MAX_DEPTH} deep.`);
    const parts: Part[][] = [];
    for (const entry of (await readdir(path, { withFileTypes: true })).sort((a, b) => compareText(a.name, b.name))) {
      const [, key, value] = (!entry.isFile() && /^([^=]+)=(.*)$/s.exec(entry.name)) || [];
      if (entry.name.startsWith(".") || (entry.name.startsWith("_") && !key)) continue;
      const cell = key && value !== "__HIVE_DEFAULT_PARTITION__" ? unescaped(value) : null;
      const inner = key ? new Map([...partition, [unescaped(key), cell]]) : partition;
      parts.push(await listParts(join(path, entry.name), inner, depth + 1));
    }
    return parts.flat();
  } catch (cause) {
    throw fileAccess("read", path, cause);
  }
}

/** The parts of the table that `source` stands for. */
export async function partsOf(source: Source): Promise<Part[]> {
  return source.held.has(source.path) ? [{ path: source.path, partition: new Map() }] : listParts(source.path);
}
