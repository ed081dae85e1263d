import { isBuiltin } from "node:module";

/** A `require` of a fixed name. Some libraries put a comment for webpack before the name. */
const REQUIRE_CALL = /(?<![.\w$])require\(\s*(?:\/\*.*?\*\/\s*)?("[\w:/]+")\s*\)/g;

/**
 * A bundler plugin that lets our CommonJS files load Node's own modules where there is no `require`, as in a user's
 * ES module bundle. `require` is tried first, since Node before 20.16 has nothing else, and jest mocks through it.
 */
export const builtinFallback = {
  name: "builtin-fallback",
  renderChunk(code, { fileName }) {
    if (!fileName.endsWith(".cjs")) return null;
    return code.replace(REQUIRE_CALL, (call, name) =>
      isBuiltin(JSON.parse(name))
        ? `(() => { try { return require(${name}); } catch { return process.getBuiltinModule(${name}); } })()`
        : call,
    );
  },
};
