import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ROOT } from "../python";

const MAX_GZIPPED_BYTES = 50_000;
const shipped = (name) => readFileSync(join(ROOT, "dist", name), "utf8");

test.each(["score.mjs", "score.cjs"])("%s is at most 50 kB gzipped", (name) => {
  expect(gzipSync(shipped(name)).length).toBeLessThanOrEqual(MAX_GZIPPED_BYTES);
});

test.each(["score.d.mts", "score.d.cts"])("%s needs no other types", (name) => {
  expect(shipped(name)).toContain("interface ScoringModel");
  expect(shipped(name)).not.toMatch(/^import |\bimport\(|<reference| from "/m);
});

test("the licences of its libraries are shipped", () => {
  for (const library of ["fastest-levenshtein", "fflate", "zod"])
    expect(shipped("THIRD-PARTY-LICENSES.score.txt")).toMatch(new RegExp(`^${library} [\\d.]+ \\(MIT\\)$`, "m"));
});

test("the build refuses what a browser must not get, and says how it got in", () => {
  const folder = mkdtempSync(join(tmpdir(), "tildeml-score-"));
  const source = (path) => JSON.stringify(join(ROOT, "packages", path));
  const files = {
    "entry.js": 'export * from "./family.js";',
    "family.js": `
      export { readFileSync } from "node:fs";
      export { Table } from ${source("frame/src/table.ts")};
      export * from ${source("linear/src/cholesky.ts")};
      export const run = (text) => [Buffer.from(text), new Function(text), globalThis.WebAssembly, import(text)];
      export const harmless = (row) => ({ require: row.process });`,
  };
  const program = `
    import { build } from "tsdown";
    import builds from "./tsdown.config.mjs";
    const score = builds.find(({ entry }) => entry.score);
    const folder = process.argv[1];
    await build({ ...score, config: false, dts: false, entry: folder + "/entry.js", outDir: folder + "/out" });`;
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const args = ["--input-type=module", "--eval", program, folder];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
    const message = stderr.replaceAll(`${folder}/`, "");
    expect(message).toContain("node:fs is imported, through entry.js → family.js → node:fs");
    expect(message).toContain("cholesky.ts is not scoring code, through entry.js → family.js → linear/src/cholesky.ts");
    expect(message).toContain("frame/src/table.ts defines Table");
    for (const name of ["Buffer", "Function", "WebAssembly", "import()"])
      expect(message).toContain(`family.js uses ${name}`);
    expect(message).not.toMatch(/family.js uses (require|process)/);
    expect(status).toBe(1);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
