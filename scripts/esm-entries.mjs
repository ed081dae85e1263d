/**
 * A bundler plugin that gives each of these CommonJS entries an ES module, with types, that re-exports it. The names
 * are listed, so that a user's bundler knows them without running the code.
 */
export function esmEntries(names) {
  return {
    name: "esm-entries",
    generateBundle(_options, bundle) {
      for (const name of names) {
        const chunk = bundle[`${name}.cjs`];
        // The types are built in a run of their own, which has no such file.
        if (!chunk) continue;
        const from = `from "./${name}.cjs";\n`;
        const list = chunk.exports.map((exported) => `  ${exported},\n`).join("");
        this.emitFile({ type: "asset", fileName: `${name}.mjs`, source: `export {\n${list}} ${from}` });
        this.emitFile({ type: "asset", fileName: `${name}.d.mts`, source: `export * ${from}` });
      }
    },
  };
}
