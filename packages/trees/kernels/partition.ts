// Partitions a node's entries stably: the left ones in place, and the right ones through a buffer, `spill`. Each chunk
// takes two loops, one to find the sides and one to move the entries; gather.ts explains why.
import { u32At } from "../../compute/kernels/shared";
import { type ActiveNode, placeInItem } from "./active-node";
import { codedBin } from "./codes";
import { itemsOf } from "./gather";
import {
  CHUNK,
  CONTINUOUS,
  COUNT_BITS,
  type Feature,
  featureAt,
  hasBit,
  loadBin,
  type Node,
  SPARSE,
  sparseBin,
} from "./layout";
import { binBytes, binned, codeBytes, rowBytes } from "./state";

/** The bytes of each entry in a vector of four. */
const A: u32 = 0x03020100;
const B: u32 = 0x07060504;
const C: u32 = 0x0b0a0908;
const D: u32 = 0x0f0e0d0c;
/** For each subset of four entries, the shuffle that brings them to the front. */
// biome-ignore format: a table of sixteen shuffles
const PACK = memory.data<u32>([
  A, A, A, A,  A, A, A, A,  B, A, A, A,  A, B, A, A,
  C, A, A, A,  A, C, A, A,  B, C, A, A,  A, B, C, A,
  D, A, A, A,  A, D, A, A,  B, D, A, A,  A, B, D, A,
  C, D, A, A,  A, C, D, A,  B, C, D, A,  A, B, C, D,
]);

/** Where the next entry of each side goes. */
let leftEnd: usize = 0;
let rightEnd: usize = 0;

// @inline
function goesRight(node: Node, feature: Feature, bin: u32): u32 {
  if (feature.kind !== CONTINUOUS) return hasBit(node.leftCategories(), bin) ^ 1;
  return <u32>(bin > node.bin) & <u32>(!node.missingLeft || bin !== feature.missingBin);
}

/** Writes a byte for each of some items, whose bin or code is at `first`. Returns the largest byte that goes left. */
function readSides(node: Node, first: usize, stride: u32, count: u32, sides: usize): u32 {
  const feature = featureAt(node.feature);
  const coded = feature.column === SPARSE;
  if (!coded && feature.kind === CONTINUOUS && !node.missingLeft) {
    for (let to = sides, at = first; to < sides + count; to++, at += stride) store<u8>(to, load<u8>(at));
    return node.bin;
  }
  for (let to = sides, at = first; to < sides + count; to++, at += stride)
    store<u8>(to, goesRight(node, feature, coded ? codedBin(feature, at) : <u32>load<u8>(at)));
  return 0;
}

/** Like `readSides`, but reads the binned table, for a feature that is not in the items. */
function findSides(node: Node, from: usize, count: u32, sides: usize): u32 {
  const feature = featureAt(node.feature);
  for (let i: u32 = 0; i < count; i++) {
    const row = u32At(from, i) >> COUNT_BITS;
    const bin = feature.column === SPARSE ? sparseBin(feature, row) : loadBin(binned + feature.column + row * rowBytes);
    store<u8>(sides + i, goesRight(node, feature, bin));
  }
  return 0;
}

/** Writes each entry to both sides but advances only its own side, which avoids an unpredictable branch. */
function moveEntries(from: usize, end: usize, sides: usize, lastLeft: u32): void {
  const bound = i8x16.splat(<i8>lastLeft);
  let left = leftEnd;
  let right = rightEnd;
  let at = from;
  let side = sides;
  for (; at + 32 <= end; at += 32, side += 8) {
    const goesLeft = <u32>i8x16.bitmask(i8x16.le_u(v128.load64_zero(side), bound));
    const near = v128.load(at);
    const far = v128.load(at, 16);
    const nearSet = (goesLeft & 15) << 4;
    const farSet = goesLeft & 240;
    const nearLeft = i8x16.swizzle(near, v128.load(PACK + nearSet));
    const nearRight = i8x16.swizzle(near, v128.load(PACK + (nearSet ^ 240)));
    const farLeft = i8x16.swizzle(far, v128.load(PACK + farSet));
    const farRight = i8x16.swizzle(far, v128.load(PACK + (farSet ^ 240)));
    const nearBytes = popcnt(nearSet) << 2;
    const bytes = nearBytes + (popcnt(farSet) << 2);
    v128.store(left, nearLeft);
    v128.store(right, nearRight);
    v128.store(left + nearBytes, farLeft);
    v128.store(right + 16 - nearBytes, farRight);
    left += bytes;
    right += 32 - bytes;
  }
  for (; at < end; at += 4, side++) {
    const entry = load<u32>(at);
    const rightBytes = ((lastLeft - <u32>load<u8>(side)) >> 31) << 2;
    store<u32>(left, entry);
    store<u32>(right, entry);
    left += 4 - rightBytes;
    right += rightBytes;
  }
  leftEnd = left;
  rightEnd = right;
}

/** Returns where the right side starts. The left side is never written past the entries read so far. */
export function partition(active: ActiveNode, chunk: usize, spill: usize): usize {
  const node = active.node;
  const inItems = featureAt(node.feature).column === SPARSE ? codeBytes > 0 : binBytes === 1;
  const place = inItems ? placeInItem(active, node.feature) : 0;
  leftEnd = node.list;
  rightEnd = spill;
  for (let from: u32 = 0, entries = node.entries(); from < entries; from += CHUNK) {
    const count = min(CHUNK, entries - from);
    const first = node.list + (from << 2);
    const lastLeft = inItems
      ? readSides(node, itemsOf(active, from, count, chunk + CHUNK) + place, active.itemBytes, count, chunk)
      : findSides(node, first, count, chunk);
    moveEntries(first, first + (count << 2), chunk, lastLeft);
  }
  copyEntries(leftEnd, spill, rightEnd);
  return leftEnd;
}

/** `memory.copy` is slow on shared memory. */
function copyEntries(to: usize, from: usize, end: usize): void {
  const shift = to - from;
  let at = from;
  for (; at + 16 <= end; at += 16) v128.store(at + shift, v128.load(at));
  for (; at < end; at += 4) store<u32>(at + shift, load<u32>(at));
}
