import { writeFileSync } from "node:fs";
import { bundledLicenses } from "./scripts/bundled-licenses.mjs";
import { requiredChunks } from "./scripts/required-chunks.mjs";

const entry = { index: "packages/tildeml/src/index.ts", connect: "packages/tildeml/src/connect.ts" };

// The library is built once, as CommonJS, and the ES modules only pass it on. A program that loads both then still has
// one worker pool and one TildemlError. Libraries are devDependencies, which bundles them: they load several times
// faster that way, and a user's jest needs no settings for the ones that are ESM-only.
export default {
  entry: { ...entry, cli: "packages/cli/src/main.ts" },
  format: "cjs",
  platform: "node",
  target: "node20",
  tsconfig: "tsconfig.json",
  dts: true,
  plugins: [bundledLicenses, requiredChunks],
  deps: { onlyBundle: false },
  checks: { legacyCjs: false, pluginTimings: false },
  logLevel: "warn",
  onSuccess() {
    for (const name of Object.keys(entry)) {
      for (const extension of ["mjs", "d.mts"])
        writeFileSync(`dist/${name}.${extension}`, `export * from "./${name}.cjs";\n`);
    }
  },
};
