// Sends a node's entries to their sides, in order: the left ones in place, the right ones to the spill. For the reason
// in gather.ts, a chunk's sides are found first, and its entries moved in a second loop.
import { CHUNK, CONTINUOUS, COUNT_BITS, featureAt, hasBit, loadBin, type Node, SPARSE, sparseBin } from "./layout";
import { binBytes, binned, rowBytes } from "./state";
import { placeInItem, type Visit } from "./visit";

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

/** Writes a byte for each entry, from its item, and returns the largest that goes left. */
function readSides(visit: Visit, from: usize, end: usize, sides: usize, place: u32): u32 {
  const node = visit.node;
  const stride = visit.itemBytes;
  const last = sides + ((end - from) >> 2);
  let bin = visit.items + ((from - node.list) >> 2) * stride + place;
  if (featureAt(node.feature).kind === CONTINUOUS) {
    for (let to = sides; to < last; to++, bin += stride) store<u8>(to, load<u8>(bin));
    return node.bin;
  }
  const categories = node.leftCategories();
  for (let to = sides; to < last; to++, bin += stride) store<u8>(to, hasBit(categories, load<u8>(bin)) ^ 1);
  return 0;
}

/** The same from the table, for a sparse feature or a node without items. */
function findSides(node: Node, from: usize, end: usize, sides: usize): u32 {
  const feature = featureAt(node.feature);
  const column = binned + feature.column;
  const stride = rowBytes;
  const categories = node.leftCategories();
  const sparse = feature.column === SPARSE;
  if (binBytes === 1 && !sparse && feature.kind === CONTINUOUS) {
    for (let at = from, to = sides; at < end; at += 4, to++)
      store<u8>(to, load<u8>(column + (load<u32>(at) >> COUNT_BITS) * stride));
    return node.bin;
  }
  for (let at = from, to = sides; at < end; at += 4, to++) {
    const row = load<u32>(at) >> COUNT_BITS;
    const bin = sparse ? sparseBin(feature, row) : loadBin(column + row * stride);
    store<u8>(to, feature.kind === CONTINUOUS ? <u32>(bin > node.bin) : hasBit(categories, bin) ^ 1);
  }
  return 0;
}

/** Writing to both sides and moving each on by its own count spares a branch that cannot be predicted. */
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
    const goesRight = ((lastLeft - <u32>load<u8>(side)) >> 31) << 2;
    store<u32>(left, entry);
    store<u32>(right, entry);
    left += 4 - goesRight;
    right += goesRight;
  }
  leftEnd = left;
  rightEnd = right;
}

/** Returns where the right side starts. The left side is never written past the entries read so far. */
export function partition(visit: Visit, chunk: usize, spill: usize): usize {
  const node = visit.node;
  const place = visit.items && featureAt(node.feature).column !== SPARSE ? placeInItem(visit, node.feature) : 0;
  leftEnd = node.list;
  rightEnd = spill;
  for (let from = node.list, end = from; from < node.listEnd; from = end) {
    end += min<u32>(CHUNK << 2, node.listEnd - from);
    moveEntries(
      from,
      end,
      chunk,
      place ? readSides(visit, from, end, chunk, place) : findSides(node, from, end, chunk),
    );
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
