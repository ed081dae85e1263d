import { isBuiltin } from "node:module";

/** Names that a browser or an edge worker lacks, or refuses under a strict Content-Security-Policy. */
const BARRED_GLOBALS = new Set([
  "Buffer",
  "Function",
  "SharedArrayBuffer",
  "WebAssembly",
  "__dirname",
  "__filename",
  "eval",
  "global",
  "process",
  "require",
  "setImmediate",
]);

/** All that scoring a row may use. A module that is not listed is taken for a learner, a parser or a table. */
const ALLOWED_MODULES = [
  /node_modules\/(zod|fflate|fastest-levenshtein)\//,
  /packages\/core\/src\//,
  /packages\/frame\/src\/(cells|column|table|time|type-names|arrays\/build|expression\/(scalar|tree))\.ts$/,
  /packages\/formula\/src\/(row-.+|column-names|encode-row|encoder|fills|input-types|levels|spelling|syntax)\.ts$/,
  /packages\/formula\/src\/(bases|offsets|spline-basis)\.ts$/,
  /packages\/trees\/src\/(forest|leaf-values)\.ts$/,
  /packages\/linear\/src\/(margins|normal|glm\/(distribution|row-math))\.ts$/,
  /packages\/ml\/src\/(json\/.+|score\/.+|classes|r-formula-options|vector-input)\.ts$/,
  /packages\/ml\/src\/contract\/(options|spark-files|stage-scoring)\.ts$/,
  /packages\/ml\/.*\/(scoring|[^/]+-row)\.ts$/,
  /packages\/tildeml\/src\/score\.ts$/,
];

/** Some allowed modules also hold code for tables, which must be shaken out. */
const BARRED_CLASSES = new Set(["DataFrame", "Table"]);

const withSlashes = (id) => id.replaceAll("\\", "/");
const shortName = (id) => withSlashes(id).replace(/.*\/(packages|node_modules)\//, "");

/** What a piece of syntax does that it must not, such as "uses Buffer". */
function* faultsIn(node) {
  if (node.type === "Identifier" && BARRED_GLOBALS.has(node.name)) yield `uses ${node.name}`;
  if (node.type === "ImportExpression") yield "uses import()";
  if (node.type === "MetaProperty" && node.meta.name === "import") yield "uses import.meta";
  if (BARRED_CLASSES.has(node.id?.name)) yield `defines ${node.id.name}`;
  for (const [field, value] of Object.entries(node)) {
    // The `b` of `a.b` or `{ b: 1 }` is no variable. `globalThis.process` is how code asks whether it runs in Node.
    const isProperty = (field === "property" || field === "key") && !node.computed;
    const isGlobal = node.object?.name === "globalThis" && value?.name !== "process";
    if (isProperty && !isGlobal) continue;
    for (const child of [value].flat()) if (typeof child?.type === "string") yield* faultsIn(child);
  }
}

/**
 * The chain of imports from the entry to a module. It prefers modules whose code is in the bundle, since an index
 * imports nearly everything.
 */
function importChain(context, chunk, target) {
  const isKept = (id) => chunk.modules[id]?.renderedLength > 0;
  const isIndex = (id) => /index\.ts$/.test(id);
  const search = (canPass) => {
    const chains = new Map([[chunk.facadeModuleId, [chunk.facadeModuleId]]]);
    for (const [id, chain] of chains) {
      if (chain.length > 1 && !canPass(id)) continue;
      for (const next of context.getModuleInfo(id)?.importedIds ?? []) {
        if (!chains.has(next)) chains.set(next, [...chain, next]);
      }
    }
    return chains.get(target);
  };
  const chain = search((id) => isKept(id) || isIndex(id)) ?? search(() => true) ?? [target];
  return chain.map(shortName).join(" → ");
}

function chunkFaults(context, chunk) {
  const faults = [];
  const add = (id, fault) => faults.push(`${shortName(id)} ${fault}, through ${importChain(context, chunk, id)}`);
  for (const id of [...chunk.imports, ...chunk.dynamicImports]) add(id, "is imported");
  for (const [id, { code, renderedLength }] of Object.entries(chunk.modules)) {
    if (renderedLength === 0) continue;
    if (!ALLOWED_MODULES.some((pattern) => pattern.test(withSlashes(id)))) add(id, "is not scoring code");
    for (const fault of new Set(faultsIn(context.parse(code)))) add(id, fault);
  }
  return faults;
}

/** A bundler plugin that fails the build of `tildeml/score` if it holds anything but code that scores, anywhere. */
export const browserOnly = {
  name: "browser-only",
  resolveId: {
    order: "pre",
    // The packages' indexes reach Node's modules through code that is then shaken out.
    handler: (id) => (isBuiltin(id) ? { id, external: true, moduleSideEffects: false } : null),
  },
  generateBundle(_options, bundle) {
    const chunks = Object.values(bundle).filter(({ fileName }) => /\.[cm]js$/.test(fileName));
    const faults = chunks.flatMap((chunk) => chunkFaults(this, chunk));
    if (faults.length === 0) return;
    this.error(`tildeml/score must stay small and run anywhere (see scripts/browser-only.mjs):\n${faults.join("\n")}`);
  },
};
