// Builds dist/ from a fresh clone or after a change, and otherwise returns at once.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const SKIPPED = new Set(["node_modules", "generated", "test"]);

function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (SKIPPED.has(entry.name)) return [];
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

// An install from git has npm bring the tools; anywhere else pnpm does. Standard output is left to `npm pack --json`.
const installedByNpm = existsSync("node_modules/.package-lock.json");
if (!installedByNpm) {
  // Only the tests need the libraries of test/package.json, which are large. Once they are there, an install without
  // them would take away what they depend on.
  const testLibrary = "test/node_modules/danfojs-node";
  const [name, output, filter] =
    process.argv.includes("--for-tests") || existsSync(testLibrary)
      ? ["test-setup", testLibrary, ""]
      : ["setup", "node_modules/tsdown", ' -- --filter "!tildeml-tests"'];
  await unlessFresh(name, ["pnpm-lock.yaml"], output, () => {
    console.error("Installing the build tools…");
    execSync(`npm run -s setup${filter}`, { stdio: ["ignore", 2, 2] });
  });
}

const sources = [
  ...filesIn("packages"),
  ...filesIn("scripts"),
  "pnpm-lock.yaml",
  "tsdown.config.mjs",
  "tsconfig.base.json",
];
const kernels = sources.filter((file) => /kernels|generate\.mjs|rotate-loops|compute|lock/.test(file));
await unlessFresh("kernels", kernels, "packages/compute/generated", () => import("./generate.mjs"));
await unlessFresh("dist", sources, "dist/index.mjs", async () => (await import("tsdown")).build({ logLevel: "warn" }));
