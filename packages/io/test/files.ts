import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const folder = mkdtempSync(join(tmpdir(), "tildeml-io-"));
afterAll(() => rmSync(folder, { recursive: true }));

let count = 0;

/** A path that nothing has yet, in a folder of its own. */
export const freshPath = (name = "data") => join(folder, String(count++), name);

export function fileOf(content, name = "data") {
  const path = freshPath(name);
  mkdirSync(dirname(path));
  writeFileSync(path, content);
  return path;
}

/** A folder with these files, by their paths within it. */
export function treeOf(files) {
  const root = freshPath();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

export const typesOf = (df) => df.schema.map(({ type }) => type);
export const contentOf = (df) => ({ schema: df.schema, columns: df.columns.map((name) => df.column(name)) });
