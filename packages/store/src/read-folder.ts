import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { formatCount, TildemlError } from "@tildeml/core";
import { fileAccess, findFolder } from "@tildeml/io";
import { isSideFile, type ModelFiles } from "./folder";
import { SIDECAR } from "./sidecar";

/** The names that may appear at the top of a saved model's folder. */
export const ROOT_ENTRIES = [
  "rMetadata",
  "metadata",
  "pipeline",
  "stages",
  "data",
  "treesMetadata",
  "pipelineModel",
  SIDECAR,
];

const MAX_DEPTH = 32;
const MAX_ENTRIES = 200_000;
const MAX_BYTES = 2 ** 31 - 1;

/** The files under these entries of a folder. */
export async function readEntries(root: string, names: readonly string[]): Promise<ModelFiles> {
  const files: ModelFiles = new Map();
  let entries = 0;
  let bytes = 0;
  const visit = async (path: string, depth: number): Promise<void> => {
    const info = await stat(join(root, path));
    bytes += info.isFile() ? info.size : 0;
    if (depth > MAX_DEPTH || ++entries > MAX_ENTRIES || bytes > MAX_BYTES) {
      const limits = `2 GiB in ${formatCount(MAX_ENTRIES)} files and folders, ${MAX_DEPTH} deep`;
      throw new TildemlError("LIMIT_EXCEEDED", `${root}: a saved model holds at most ${limits}.`);
    }
    if (info.isFile()) files.set(path, await readFile(join(root, path)));
    else if (info.isDirectory())
      for (const name of await readdir(join(root, path)))
        if (!isSideFile(name)) await visit(`${path}/${name}`, depth + 1);
  };
  for (const name of names) await visit(name, 1);
  return files;
}

async function readOnce(path: string, root: string): Promise<ModelFiles> {
  const names = (await stat(root)).isDirectory() ? await readdir(root) : [];
  if (!names.includes("metadata") && !names.includes("rMetadata")) {
    throw new TildemlError(
      "INVALID_MODEL",
      `${path} is not a saved model, which is a folder with metadata or rMetadata in it.${/\.json$/i.test(path) ? " For a JSON file, give its text to modelFromJson." : ""}`,
    );
  }
  return readEntries(
    root,
    names.filter((name) => ROOT_ENTRIES.includes(name)),
  );
}

const MAX_ATTEMPTS = 20;

/** Reads a model's files. If a save replaces them meanwhile it starts again, so as never to mix two models. */
export async function readFolder(path: string): Promise<ModelFiles> {
  const identify = (root: string): Promise<string> =>
    stat(root).then(
      ({ ino, ctimeMs }) => `${ino} ${ctimeMs}`,
      () => "",
    );
  for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
    const root = await findFolder(path);
    const before = await identify(root);
    const result = await readOnce(path, root).catch((cause) => fileAccess("read", path, cause));
    // A folder is briefly missing while a save replaces it, so try again before reporting that.
    if (before !== (await identify(root)) || (before === "" && attempt < 3)) continue;
    if (result instanceof TildemlError) throw result;
    return result;
  }
  throw fileAccess("read", path, "it keeps being replaced");
}
