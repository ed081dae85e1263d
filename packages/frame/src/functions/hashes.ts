import { murmurHashes, xxHashes } from "../hashes/rows";
import type { FunctionTable } from "./define";

export const HASHES: FunctionTable = {
  hash: {
    minArgs: 1,
    maxArgs: Infinity,
    run: (scope, node, args) => ({ type: "integer", values: murmurHashes(scope, node, args) }),
  },
  xxhash64: {
    minArgs: 1,
    maxArgs: Infinity,
    run(scope, node, args) {
      return { type: "long", values: xxHashes(scope, node, args), missing: new Uint8Array(scope.rows) };
    },
  },
};
