import type { Column } from "../column";
import { rawReader } from "../expression/map-rows";
import { type Arg, rowMask, type Scope, typeError } from "../expression/scope";
import { itemSparkType } from "../expression/spark-type";
import type { Expr } from "../expression/tree";
import { isInterval } from "../intervals/fields";
import { typeName } from "../type-names";
import { type Algorithm, murmur3, xxHash64 } from "./algorithms";
import { ValueBytes } from "./value-bytes";

const SEED = 42;

/** Mixes a row's value into the hash so far. A missing value leaves it as it was, and an array adds item after item. */
function mixer<Hash>(column: Column, type: string, algorithm: Algorithm<Hash>): (row: number, hash: Hash) => Hash {
  if (column.type === "array") {
    const { offsets } = column;
    const mask = rowMask(column.missing);
    const mixItem = mixer(column.items, type, algorithm);
    return (row, seed) => {
      let hash = seed;
      for (let item = offsets[row & mask]; item < offsets[(row & mask) + 1]; item++) hash = mixItem(item, hash);
      return hash;
    };
  }
  const read = rawReader(column);
  const bytes = new ValueBytes();
  const write = isInterval(column) ? bytes.intervalWriter(column.interval) : bytes.writer(type);
  return (row, hash) => {
    const value = read(row);
    if (value === null) return hash;
    const length = write(value as never);
    return algorithm(bytes.view, length, hash);
  };
}

/** Each operand's hash is the seed of the next one's. */
function hashInto<Hash>(
  hashes: { readonly length: number; [row: number]: Hash },
  algorithm: Algorithm<Hash>,
  scope: Scope,
  node: Expr,
  args: readonly Arg[],
): void {
  for (const arg of args) {
    if (typeName(arg.column).includes("vector")) {
      throw typeError(node, "single values or arrays", arg, "Spark's hash of a vector depends on how it is stored.");
    }
    const mix = mixer(arg.column, itemSparkType(scope, arg), algorithm);
    for (let row = 0; row < hashes.length; row++) hashes[row] = mix(row, hashes[row]);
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
