// Sparse blocks with at most one value in a row, such as a text column's dummies. The row's record holds that value's
// histogram cell, its code, so these features reach a node in its items like the dense ones.
import { addF64 } from "../../compute/kernels/shared";
import { firstPairOf, itemsOf, secondPairOf } from "./gather";
import { addToUnit, cellBytes, unitBytes } from "./histogram";
import { CHUNK, type Feature, sumBytes } from "./layout";
import { classes, codeBytes, weights } from "./state";
import { BINS_AT, CLASS_AT, doubleBytes, type Visit } from "./visit";

// @inline
function codeLoop(visit: Visit, histogram: usize, items: usize, count: u32, unit: u32): void {
  const stride = visit.itemBytes;
  const doubles = stride - doubleBytes();
  const weighted = weights !== 0;
  const size = cellBytes();
  const firstCode = BINS_AT + visit.dense;
  const bytes = codeBytes;
  for (let item = items, end = items + count * stride; item < end; item += stride) {
    const base = unit === 32 ? histogram : histogram + <u32>load<u8>(item, CLASS_AT) * unit;
    const drawn = <u32>load<u8>(item);
    const first = unit === 4 ? i32x4.splat(0) : firstPairOf(drawn, item + doubles, unit, weighted);
    const second = unit === 32 ? secondPairOf(drawn, item + doubles, first) : first;
    for (let code = item + firstCode, last = code + bytes; code < last; code += 2)
      addToUnit(base + <u32>load<u16>(code) * size, unit, drawn, first, second);
  }
}

/** Adds up the cells of every coded feature at once. Only the drawn ones were cleared, and only they are read. */
export function addCodes(visit: Visit, histogram: usize, chunk: usize): void {
  for (let from: u32 = 0, entries = visit.node.entries(); from < entries; from += CHUNK) {
    const count = min(CHUNK, entries - from);
    const items = itemsOf(visit, from, count, chunk);
    if (unitBytes() === 32) codeLoop(visit, histogram, items, count, 32);
    else if (unitBytes() === 16) codeLoop(visit, histogram, items, count, 16);
    else codeLoop(visit, histogram, items, count, 4);
  }
}

/** A coded feature's bin, given where its block's code stands. */
// @inline
export function codedBin(feature: Feature, code: usize): u32 {
  const own = <u32>load<u16>(code) - feature.firstCell;
  return select<u32>(own, feature.zeroBin, own < feature.bins);
}

/** Sums, in row order, the rows in a coded feature's zero bin. Counts never need this. */
export function sumCodedZeroBin(visit: Visit, feature: Feature, sums: usize, chunk: usize): void {
  const stride = visit.itemBytes;
  const doubles = stride - doubleBytes();
  const code = BINS_AT + visit.dense + feature.codeAt;
  let near = f64x2.splat(0);
  let far = near;
  memory.fill(sums, 0, sumBytes());
  for (let from: u32 = 0, entries = visit.node.entries(); from < entries; from += CHUNK) {
    const count = min(CHUNK, entries - from);
    for (let item = itemsOf(visit, from, count, chunk), end = item + count * stride; item < end; item += stride) {
      if (codedBin(feature, item + code) !== feature.zeroBin) continue;
      const drawn = <u32>load<u8>(item);
      if (classes) {
        addF64(sums, load<u8>(item, CLASS_AT), <f64>drawn * load<f64>(item + doubles));
        addF64(sums, classes, <f64>drawn);
      } else {
        const first = firstPairOf(drawn, item + doubles, 32, weights !== 0);
        near = f64x2.add(near, first);
        far = f64x2.add(far, secondPairOf(drawn, item + doubles, first));
      }
    }
  }
  if (!classes) addToUnit(sums, 32, 0, near, far);
}
