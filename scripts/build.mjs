// Builds dist/ from a fresh clone or after a change, and otherwise returns at once.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { separateDocComments } from "./doc-comments.mjs";

const SKIPPED_FOLDERS = new Set(["node_modules", "generated", "test"]);

function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (SKIPPED_FOLDERS.has(entry.name)) return [];
    return entry.isDirectory() ? filesIn(join(folder, entry.name)) : [join(folder, entry.name)];
  });
}

/** Runs `step` unless its output exists and its input files are as they were the last time. */
async function unlessFresh(name, files, output, step) {
  const hash = createHash("sha256").update(process.env.TILDEML_PROFILE ?? "");
  for (const file of files) hash.update(file).update(readFileSync(file));
  const stamp = join(".cache", `${name}.stamp`);
  const digest = hash.digest("hex");
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  await step();
  mkdirSync(".cache", { recursive: true });
  writeFileSync(stamp, digest);
}

function installTools(command) {
  // Everything goes to standard error, since `npm pack --json` needs standard output for itself.
  console.error("Installing the build tools…");
  execSync(command, { stdio: ["ignore", 2, 2] });
}

// In an install from git, npm has already installed the tools. Anywhere else pnpm does.
const installedByNpm = existsSync("node_modules/.package-lock.json");
if (!installedByNpm) {
  // The libraries of test/package.json are large, so they are left out until a test needs them. After that they stay
  // in, since an install without them would remove their dependencies.
  const testLibrary = "test/node_modules/danfojs-node";
  if (process.argv.includes("--for-tests") || existsSync(testLibrary)) {
    await unlessFresh("test-setup", ["pnpm-lock.yaml"], testLibrary, () => installTools("npm run -s setup"));
  } else {
    const command = 'npm run -s setup -- --filter "!tildeml-tests"';
    await unlessFresh("setup", ["pnpm-lock.yaml"], "node_modules/tsdown", () => installTools(command));
  }
}

const sources = [
  ...filesIn("packages"),
  ...filesIn("scripts"),
  "pnpm-lock.yaml",
  "tsdown.config.mjs",
  "tsconfig.base.json",
];
const kernelSources = sources.filter((file) => /kernels|generate\.mjs|rotate-loops|compute|lock/.test(file));
await unlessFresh("kernels", kernelSources, "packages/compute/generated", () => import("./generate.mjs"));
await import("./list-scoring.mjs");
await unlessFresh("dist", sources, "dist/index.mjs", async () => {
  await (await import("tsdown")).build({ logLevel: "warn" });
  separateDocComments("dist");
});
