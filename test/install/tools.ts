import { readdirSync } from "node:fs";
import { join } from "node:path";
import { nodeWith } from "../../scripts/install.mjs";

// The package `node` would fetch this one in an install script.
const NODE_PACKAGE = `node-${process.platform}-${process.arch}`;

/** docs/deploying.md names these versions. */
const dependencies = {
  "@rollup/plugin-commonjs": "29.1.2",
  "@rollup/plugin-node-resolve": "16.1.0",
  bun: "1.5.0",
  deno: "2.9.6",
  esbuild: "0.28.2",
  [NODE_PACKAGE]: "24.21.0",
  rollup: "4.71.1",
  vite: "8.4.4",
  webpack: "5.114.1",
  "webpack-cli": "7.3.3",
};

export const TOOLS = join(nodeWith("bundlers", { dependencies }), "node_modules");

/** Bun and Deno have a package for each platform, of which npm installs the one that fits. */
const platformPackage = (scope) => join(TOOLS, scope, readdirSync(join(TOOLS, scope))[0]);

export const BUN = join(platformPackage("@oven"), "bin", "bun");

/** The command that runs a script in each runtime. */
export const RUNTIMES = {
  "this Node": [process.execPath],
  "Node 24": [join(TOOLS, NODE_PACKAGE, "bin", "node")],
  Bun: [BUN],
  Deno: [join(platformPackage("@deno"), "deno"), "run", "--allow-all"],
};
