import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { compareText } from "@tildeml/core";
import { fileAccess, invalidFile } from "../files";
import { MAX_FOLDER_DEPTH } from "./part";

export interface FolderEntry {
  readonly name: string;
  readonly path: string;
  /** For a link, whether it leads to a folder. */
  readonly isFolder: boolean;
  readonly isLink: boolean;
}

/** What is at a path, or `undefined` if nothing can be found there. */
export async function kindOf(path: string): Promise<"folder" | "file" | undefined> {
  const stats = await stat(path).catch(() => undefined);
  return stats && (stats.isDirectory() ? "folder" : "file");
}

/** A folder's entries in order of name. `depth` is how far a search has gone down, which a circle of links makes endless. */
export async function entriesOf(folder: string, depth = 0): Promise<FolderEntry[]> {
  if (depth > MAX_FOLDER_DEPTH) throw invalidFile(folder, `folders nest more than ${MAX_FOLDER_DEPTH} deep.`);
  const found = await readdir(folder, { withFileTypes: true }).catch((cause) => {
    throw fileAccess("read", folder, cause);
  });
  const entries: FolderEntry[] = [];
  for (const entry of found.sort((a, b) => compareText(a.name, b.name))) {
    const path = join(folder, entry.name);
    const isFolder = entry.isDirectory() || (!entry.isFile() && (await kindOf(path)) === "folder");
    entries.push({ name: entry.name, path, isFolder, isLink: entry.isSymbolicLink() });
  }
  return entries;
}
