const common = {
  testEnvironment: "node",
  transform: { "\\.(ts|m?js)$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  moduleNameMapper: {
    "^@tildeml/([a-z]+)$": "<rootDir>/packages/$1/src/index.ts",
    // chevrotain is ESM-only; its one-file build is the one that jest can transform.
    "^chevrotain$": "<rootDir>/node_modules/chevrotain/lib/chevrotain.mjs",
    // So are these, whose one-file builds also spare it hundreds of modules.
    "^d3$": "<rootDir>/node_modules/.pnpm/node_modules/d3/dist/d3.js",
    "^linkedom/worker$": "<rootDir>/node_modules/linkedom/worker.js",
    "^danfojs-node$": "<rootDir>/test/node_modules/danfojs-node",
  },
  transformIgnorePatterns: [
    "/node_modules/(?!.*(chevrotain\\.mjs$|hyparquet|wasm-zstd|observablehq|linkedom|isoformat|saxen))",
    "<rootDir>/dist/",
  ],
  modulePathIgnorePatterns: ["<rootDir>/.cache"],
  // Looking a global up through jest's sandbox is slow enough to dominate a numeric loop.
  sandboxInjectedGlobals: ["Math", "Number", "Infinity", "Float64Array", "Int32Array"],
  setupFiles: ["<rootDir>/test/setup.ts"],
};

/** Suites that install something or start Spark; each has its own npm script. */
const slow = ["install", "notebooks", "spark"];

export default {
  testTimeout: 60_000,
  projects: [
    {
      ...common,
      displayName: "unit",
      testMatch: ["<rootDir>/{packages/*/test,test}/**/*.test.ts"],
      testPathIgnorePatterns: slow.map((name) => `<rootDir>/test/${name}/`),
    },
    ...slow.map((name) => ({ ...common, displayName: name, testMatch: [`<rootDir>/test/${name}/**/*.test.ts`] })),
  ],
};
