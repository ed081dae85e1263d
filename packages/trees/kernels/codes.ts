// Handles sparse blocks with at most one value per row, such as a text column's dummies. The binned row stores that
// value's histogram cell as a two-byte "code", so these features are gathered into items just like dense ones.
import { addF64 } from "../../compute/kernels/shared";
import { type ActiveNode, BINS_AT, CLASS_AT, doubleBytes } from "./active-node";
import { firstPairOf, itemsOf, secondPairOf } from "./gather";
import { addToUnit, cellBytes, unitBytes } from "./histogram";
import { CHUNK, type Feature, sumBytes } from "./layout";
import { classes, codeBytes, weights } from "./state";

// @inline
function codeLoop(active: ActiveNode, histogram: usize, items: usize, count: u32, unit: u32): void {
  const stride = active.itemBytes;
  const doubles = stride - doubleBytes();
  const weighted = weights !== 0;
  const size = cellBytes();
  const firstCode = BINS_AT + active.dense;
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
export function addCodes(active: ActiveNode, histogram: usize, chunk: usize): void {
  for (let from: u32 = 0, entries = active.node.entries(); from < entries; from += CHUNK) {
    const count = min(CHUNK, entries - from);
    const items = itemsOf(active, from, count, chunk);
    if (unitBytes() === 32) codeLoop(active, histogram, items, count, 32);
    else if (unitBytes() === 16) codeLoop(active, histogram, items, count, 16);
    else codeLoop(active, histogram, items, count, 4);
  }
}

/** A coded feature's bin, given where its block's code stands. */
// @inline
export function codedBin(feature: Feature, code: usize): u32 {
  const bin = <u32>load<u16>(code) - feature.firstCell;
  return select<u32>(bin, feature.zeroBin, bin < feature.bins);
}

/** Sums, in row order, the rows in a coded feature's zero bin. Counts never need this. */
export function sumCodedZeroBin(active: ActiveNode, feature: Feature, sums: usize, chunk: usize): void {
  const stride = active.itemBytes;
  const doubles = stride - doubleBytes();
  const code = BINS_AT + active.dense + feature.codeAt;
  let firstSums = f64x2.splat(0);
  let secondSums = firstSums;
  memory.fill(sums, 0, sumBytes());
  for (let from: u32 = 0, entries = active.node.entries(); from < entries; from += CHUNK) {
    const count = min(CHUNK, entries - from);
    for (let item = itemsOf(active, from, count, chunk), end = item + count * stride; item < end; item += stride) {
      if (codedBin(feature, item + code) !== feature.zeroBin) continue;
      const drawn = <u32>load<u8>(item);
      if (classes) {
        addF64(sums, load<u8>(item, CLASS_AT), <f64>drawn * load<f64>(item + doubles));
        addF64(sums, classes, <f64>drawn);
      } else {
        const first = firstPairOf(drawn, item + doubles, 32, weights !== 0);
        firstSums = f64x2.add(firstSums, first);
        secondSums = f64x2.add(secondSums, secondPairOf(drawn, item + doubles, first));
      }
    }
  }
  if (!classes) addToUnit(sums, 32, 0, firstSums, secondSums);
}
