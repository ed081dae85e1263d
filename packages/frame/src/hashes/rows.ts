import { rawReader } from "../expression/map-rows";
import { type Arg, type Scope, typeError } from "../expression/scope";
import { sparkType } from "../expression/spark-type";
import type { Expr } from "../expression/tree";
import { type Algorithm, murmur3, xxHash64 } from "./algorithms";
import { ValueBytes } from "./value-bytes";

const SEED = 42;

/** Each operand's hash is the seed of the next one's. A missing value leaves the hash as it was. */
function hashInto<Hash>(
  hashes: { readonly length: number; [row: number]: Hash },
  algorithm: Algorithm<Hash>,
  scope: Scope,
  node: Expr,
  args: readonly Arg[],
): void {
  const bytes = new ValueBytes();
  for (const arg of args) {
    if (arg.column.type === "vector") {
      throw typeError(node, "single values or arrays", arg, "Spark's hash of a vector depends on how it is stored.");
    }
    const read = rawReader(arg.column);
    const write = bytes.writer(sparkType(scope, arg));
    for (let row = 0; row < hashes.length; row++) {
      const value = read(row);
      if (value === null) continue;
      const length = write(value as never);
      hashes[row] = algorithm(bytes.view, length, hashes[row]);
    }
  }
}

/** Spark's `hash` of the operands, for every row of the scope. */
export function murmurHashes(scope: Scope, node: Expr, args: readonly Arg[]): Float64Array {
  const hashes = new Float64Array(scope.rows).fill(SEED);
  hashInto(hashes, murmur3, scope, node, args);
  return hashes;
}

/** Spark's `xxhash64` of the operands, for every row of the scope. */
export function xxHashes(scope: Scope, node: Expr, args: readonly Arg[]): BigInt64Array {
  const hashes = new BigInt64Array(scope.rows).fill(BigInt(SEED));
  hashInto(hashes, xxHash64, scope, node, args);
  return hashes;
}
