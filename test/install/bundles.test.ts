import { execFile } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { runInNewContext } from "node:vm";
import { expectServerToAnswer, writeServerPrograms } from "../docs/server";
import { pack, run } from "../npm";
import { ROOT } from "../python";
import { BUN, RUNTIMES, TOOLS } from "./tools";

const SLOW = 300_000;
const NODE = RUNTIMES["this Node"];

const scratch = mkdtempSync(join(tmpdir(), "tildeml-bundles-"));
/** A user's project: the program in app/, and tildeml installed from its tarball, without danfojs-node. */
const project = join(scratch, "project");
const newFolder = () => mkdtempSync(join(scratch, "folder-"));

/** Bun downloads a package that it cannot find. This registry has none, and records what was asked for. */
const downloads = [];
const registry = createServer((request, response) => {
  downloads.push(request.url);
  response.writeHead(404).end();
});

const env: NodeJS.ProcessEnv = { PATH: process.env.PATH, HOME: scratch, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1" };
env.FIXTURES = join(ROOT, "packages", "io", "test", "fixtures");
const execute = ([program, ...args], cwd) => promisify(execFile)(program, args, { cwd, env, timeout: SLOW });

/** What the program prints, without its random ids. It must pass its own checks, and warn of nothing. */
async function outputOf(command, cwd = newFolder()) {
  const { stdout, stderr } = await execute(command, cwd);
  expect({ stderr, downloads }).toEqual({ stderr: "", downloads: [] });
  return stdout.replace(/_[0-9a-f]{12}/g, "_uid");
}

let installLog: string;
let unbundledOutput: string;

beforeAll(async () => {
  await once(registry.listen(0, "127.0.0.1"), "listening");
  env.BUN_CONFIG_REGISTRY = `http://127.0.0.1:${(registry.address() as AddressInfo).port}`;
  cpSync(join(__dirname, "app"), project, { recursive: true });
  writeServerPrograms(project);
  writeFileSync(join(project, "package.json"), '{ "private": true }');
  installLog = run(`npm install --no-audit --loglevel=warn "${pack(scratch)}" 2>&1`, project);
  unbundledOutput = await outputOf([...NODE, join(project, "main.mjs")]);
  await execute([...NODE, "fit.mjs"], project);
}, SLOW);

afterAll(() => {
  registry.close();
  rmSync(scratch, { recursive: true });
});

const tool = (name) => join(TOOLS, ".bin", name);
const words = (text) => text.split(" ");

/** Each takes the program's file, an empty folder for the bundle, and further flags. */
const BUNDLERS = {
  esbuild: (entry, folder, flags) => {
    const extension = flags.includes("--format=esm") ? "mjs" : "cjs";
    return [tool("esbuild"), entry, "--bundle", "--platform=node", `--outfile=${join(folder, `bundle.${extension}`)}`];
  },
  webpack: (entry, folder) => [tool("webpack"), `./${entry}`, ...words("--target node --mode production -o"), folder],
  bun: (entry, folder, flags) => {
    const extension = flags.includes("--format=cjs") ? "cjs" : "mjs";
    return [BUN, "build", entry, `--outfile=${join(folder, `bundle.${extension}`)}`];
  },
  vite: (entry, folder) => [tool("vite"), "build", "--ssr", entry, "--emptyOutDir", "--outDir", folder],
  rollup: (entry, folder) => [tool("rollup"), entry, "--config", "--file", join(folder, "bundle.mjs")],
};

const bundles = new Map<string, string>();

/** Bundles a program, once, into a folder that has no node_modules above it. Returns the bundle's path. */
async function bundle(command, entry = "main.mjs") {
  const key = `${command} ${entry}`;
  if (!bundles.has(key)) {
    const [bundler, ...flags] = words(command);
    const folder = newFolder();
    const { stdout, stderr } = await execute([...BUNDLERS[bundler](entry, folder, flags), ...flags], project);
    // Rollup starts a warning with (!).
    expect(stdout + stderr).not.toMatch(/warn|\(!\)/i);
    const scripts = readdirSync(folder, { recursive: true }).filter((name: string) => /\.[cm]?js$/.test(name));
    expect(scripts).toHaveLength(1);
    bundles.set(key, join(folder, scripts[0] as string));
  }
  return bundles.get(key);
}

const ESBUILD_ESM = "esbuild --format=esm --minify";
const ESBUILD_CJS = "esbuild --format=cjs --minify";
const WEBPACK_ESM = "webpack --output-module --no-optimization-minimize";
const BUN_FOR_BUN = "bun --target=bun --minify";

test("the tarball installs with no warning", () => {
  expect(installLog).toContain("added 1 package");
  expect(installLog).not.toMatch(/warn/i);
});

test("the program prints class names and errors", () => {
  for (const part of ["Expression Expression {", "\nTable\n", "TildemlError INVALID_FORMULA", "<svg", "\ndone\n"]) {
    expect(unbundledOutput).toContain(part);
  }
});

describe.each(["Node 24", "Bun", "Deno"])("in %s", (name) => {
  test("the program runs as it is", async () => {
    expect(await outputOf([...RUNTIMES[name], join(project, "main.mjs")], project)).toBe(unbundledOutput);
  });

  test("its bundle runs", async () => {
    const file = await bundle(name === "Bun" ? BUN_FOR_BUN : ESBUILD_ESM);
    expect(await outputOf([...RUNTIMES[name], file])).toBe(unbundledOutput);
  });

  test("the docs' server runs", () => expectServerToAnswer([...RUNTIMES[name], "server.mjs"], project, env));
});

test.each([
  "esbuild --format=esm",
  "esbuild --format=cjs",
  ESBUILD_ESM,
  ESBUILD_CJS,
  "webpack",
  WEBPACK_ESM,
  "bun --target=node",
  "bun --target=node --format=cjs --minify",
  "vite",
  "rollup",
])(
  "the bundle from %s prints what the program does",
  async (command) => expect(await outputOf([...NODE, await bundle(command)])).toBe(unbundledOutput),
  SLOW,
);

test.each([ESBUILD_ESM, "bun --target=node"])("the docs' server runs when bundled by %s", async (command) => {
  const folder = newFolder();
  cpSync(join(project, "model.json"), join(folder, "model.json"));
  await expectServerToAnswer([...NODE, await bundle(command, "server.mjs")], folder, env);
});

test.each([
  [ESBUILD_ESM, "this Node"],
  [WEBPACK_ESM, "this Node"],
  [BUN_FOR_BUN, "Bun"],
  [ESBUILD_ESM, "Deno"],
])(
  "the bundle from %s finds danfojs-node beside itself in %s",
  async (command, runtime) => {
    const folder = newFolder();
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(realpathSync(join(ROOT, "test/node_modules/danfojs-node")), join(folder, "node_modules/danfojs-node"));
    cpSync(await bundle(command), join(folder, "bundle.mjs"));
    // TensorFlow greets on standard error.
    const { stdout } = await execute([...RUNTIMES[runtime], join(folder, "bundle.mjs"), "danfo"], newFolder());
    expect(stdout).toBe("7.9\ndone\n");
  },
  SLOW,
);

test.each([
  ["esbuild", (folder) => [tool("esbuild"), "score.mjs", "--bundle", `--outfile=${join(folder, "main.js")}`]],
  ["webpack", (folder) => [tool("webpack"), "./score.mjs", "--mode", "production", "-o", folder]],
  ["bun", (folder) => [BUN, "build", "score.mjs", `--outfile=${join(folder, "main.js")}`]],
])(
  "%s bundles tildeml/score for a browser with no setting",
  async (_name, command) => {
    const folder = newFolder();
    const { stdout, stderr } = await execute(command(folder), project);
    expect(stdout + stderr).not.toMatch(/warn/i);
    const reports = [];
    const modelText = readFileSync(join(project, "model.json"), "utf8");
    const globals = { atob, modelText, report: (text) => reports.push(text) };
    const contextCodeGeneration = { strings: false, wasm: false };
    runInNewContext(readFileSync(join(folder, "main.js"), "utf8"), globals, { contextCodeGeneration });
    expect(reports).toEqual(["setosa", "TildemlError UNKNOWN_COLUMN"]);
  },
  SLOW,
);

test.each(Object.keys(RUNTIMES))("tildeml/score can be imported and required in %s", async (name) => {
  const program = `
    import { readFileSync } from "node:fs";
    import { createRequire } from "node:module";
    import * as imported from "tildeml/score";
    for (const { modelFromJson } of [imported, createRequire(import.meta.url)("tildeml/score")]) {
      const model = modelFromJson(readFileSync("model.json", "utf8"));
      console.log(model.predictRow({ Petal_Length: 1.4, Petal_Width: 0.2 }).prediction);
    }`;
  writeFileSync(join(project, "both.mjs"), program);
  expect(await outputOf([...RUNTIMES[name], "both.mjs"], project)).toBe("setosa\nsetosa\n");
});

test.each([
  "--module nodenext score.mts score.cts",
  "--module preserve --moduleResolution bundler score.mts",
  "--module commonjs --moduleResolution node10 --ignoreDeprecations 6.0 score.ts",
])("the types of tildeml/score need no others under %s", async (flags) => {
  for (const name of ["score.mts", "score.cts", "score.ts"])
    cpSync(join(__dirname, "user", "score.mts"), join(project, name));
  const tsc = [...NODE, join(ROOT, "node_modules", "typescript", "bin", "tsc")];
  const { stdout } = await execute([...tsc, ...words(`--strict --noEmit --lib es5 --listFiles ${flags}`)], project);
  const ours = stdout.split("\n").filter((file) => /node_modules\/(?!.*typescript)/.test(file));
  expect(ours.length).toBeGreaterThan(0);
  for (const file of ours) expect(file).toMatch(/tildeml\/dist\/score\.d\.[cm]ts$/);
});
