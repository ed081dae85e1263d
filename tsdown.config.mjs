import { builtinFallback } from "./scripts/builtin-fallback.mjs";
import { bundledLicenses } from "./scripts/bundled-licenses.mjs";
import { esmEntries } from "./scripts/esm-entries.mjs";
import { keepNames } from "./scripts/keep-names.mjs";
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
  plugins: [requiredChunks, builtinFallback, keepNames, esmEntries(["index", "connect"]), bundledLicenses],
};

// Builds share no files, so one for another platform is one more item here.
export default [server];
