import { browserOnly } from "./scripts/browser-only.mjs";
import { builtinFallback } from "./scripts/builtin-fallback.mjs";
import { bundledLicenses } from "./scripts/bundled-licenses.mjs";
import { esmEntries } from "./scripts/esm-entries.mjs";
import { keepNames } from "./scripts/keep-names.mjs";
import { onFirstUse } from "./scripts/on-first-use.mjs";
import { requiredChunks } from "./scripts/required-chunks.mjs";

// What every build shares. Libraries are devDependencies, which bundles them: they load several times faster that way,
// and a user's jest needs no settings for the ones that are ESM-only.
const common = {
  tsconfig: "tsconfig.json",
  dts: true,
  deps: { onlyBundle: false },
  checks: { legacyCjs: false, pluginTimings: false },
  logLevel: "warn",
};

// Some bundlers build the main entry for a browser, where it would then fail without saying why.
const SERVER_CHECK = `if (typeof process === "undefined") {
  throw new Error('tildeml needs Node, Bun or Deno. In a browser or an edge worker, import "tildeml/score".');
}`;

// The library is built once, as CommonJS, and the ES modules only re-export it. A program that loads both, bundled or
// not, then has one worker pool and one TildemlError.
const server = {
  ...common,
  entry: {
    index: "packages/tildeml/src/index.ts",
    connect: "packages/tildeml/src/connect.ts",
    cli: "packages/cli/src/main.ts",
  },
  format: "cjs",
  platform: "node",
  target: "node20",
  outputOptions: { intro: ({ fileName }) => (fileName === "index.cjs" ? SERVER_CHECK : "") },
  plugins: [
    onFirstUse("packages/tildeml/src/index.ts", "./files"),
    onFirstUse("packages/tildeml/src/index.ts", "./queries"),
    requiredChunks,
    builtinFallback,
    keepNames,
    esmEntries(["index", "connect"]),
    bundledLicenses("THIRD-PARTY-LICENSES.txt"),
  ],
};

// `tildeml/score` is one file in each format, which imports nothing, so that a page can load it without a bundler.
const score = {
  ...common,
  entry: { score: "packages/tildeml/src/score.ts" },
  format: ["esm", "cjs"],
  platform: "browser",
  // tsdown would build CommonJS for Node, whatever the platform above.
  inputOptions: { platform: "browser" },
  target: "es2022",
  fixedExtension: true,
  minify: true,
  plugins: [browserOnly, bundledLicenses("THIRD-PARTY-LICENSES.score.txt")],
};

export default [server, score];
