import { basename, resolve } from "node:path";

/**
 * A bundler plugin that puts off loading the module `source`, whose functions the file `entry` exports. Each function
 * gets a stand-in that requires the module when it is called. The types, with their comments, stay those of the module.
 */
export function onFirstUse(entry, source) {
  const entryPath = resolve(entry);
  // Beside the entry, so that `source` means the same from there.
  const standIns = `${entryPath}.${basename(source)}.stand-ins.js`;
  // After jest.resetModules(), a late `require` would bring a second copy of the package, whose classes the first copy
  // does not know. So under jest the module is loaded at once.
  const loading = `let loaded;
const load = () => (loaded ??= require("${source}"));
if (typeof jest !== "undefined") load();\n`;
  const standIn = (name) => `export function ${name}(...given) { return load().${name}(...given); }\n`;
  return {
    name: "on-first-use",
    resolveId: {
      order: "pre",
      handler: (wanted, importer) => (wanted === source && importer === entryPath ? standIns : null),
    },
    async load(id) {
      if (id !== standIns) return null;
      const { exports } = await this.load(await this.resolve(source, standIns));
      return loading + exports.map(standIn).join("");
    },
  };
}
