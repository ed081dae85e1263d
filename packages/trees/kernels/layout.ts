import { scratch, scratchBytes, u32At } from "../../compute/kernels/shared";
import { binBytes, cellStarts, cells, classes, featureTable, maxCategories } from "./state";

export const CONTINUOUS: u32 = 0;
export const UNORDERED: u32 = 2;
export const SPARSE: u32 = 0xffffffff;
export const NO_BIN: u32 = 0xffffffff;

/** One row of the feature table. src/feature-table.ts writes these fields in this order. */
@unmanaged
export class Feature {
  /** Continuous, ordered (1) or unordered. */
  kind: u32;
  /** Thresholds + 1, and one more if training values are missing; or the number of categories. */
  bins: u32;
  /** The offset of its bin within a row, or `SPARSE`. */
  column: u32;
  /** If its block is sparse: its first histogram cell, or else `SPARSE`. */
  firstCell: u32;
  /** If its block has a code (see codes.ts): the offset of that code among the row's codes. */
  codeAt: u32;
  zeroBin: u32;
  /** The bin of NaN, or `NO_BIN` if it need only lie above all thresholds. */
  missingBin: u32;
  /** Its thresholds, padded with infinity to twice `span`, a power of two that is more than their number. */
  thresholds: usize;
  span: u32;
  /** For a column of a dense block, a `Grid` that shortens the search among its thresholds; else 0. */
  grid: usize;
}

// @inline
export function featureAt(index: u32): Feature {
  return changetype<Feature>(featureTable + index * <u32>offsetof<Feature>());
}

/** A node lists each distinct drawn row as an "entry", in row order: the row number, then 5 bits for its count. */
export const COUNT_BITS: u32 = 5;
export const COUNT_MASK: u32 = 31;
/** Entries are processed in chunks of this many, so that they stay in the L1 cache from one loop to the next. */
export const CHUNK: u32 = 256;

/** A node of a growing tree. Its sums follow the fields, and then a bit for each category that goes left. */
@unmanaged
export class Node {
  impurity: f64;
  gain: f64;
  prediction: f64;
  list: usize;
  listEnd: usize;
  depth: u16;
  /** Whether the missing bin goes left, though it is the last. */
  missingLeft: bool;
  /** The left child, with the right one behind it; 0 for a leaf. */
  children: usize;
  feature: u32;
  /** The last bin that goes left. */
  bin: u32;

  @inline
  entries(): u32 {
    return (this.listEnd - this.list) >> 2;
  }

  @inline
  sums(): usize {
    return changetype<usize>(this) + offsetof<Node>();
  }

  @inline
  leftCategories(): usize {
    return this.sums() + sumBytes();
  }

  @inline
  child(side: u32): Node {
    return changetype<Node>(this.children + side * nodeBytes());
  }
}

/** Sums are the weight of each class, or Σw, Σwy and Σwy²; the number of drawn rows comes after these. */
// @inline
export function statCount(): u32 {
  return classes ? classes : 3;
}

// @inline
export function sumBytes(): u32 {
  return (statCount() + 1) << 3;
}

// @inline
export function categoryBytes(): u32 {
  return ((maxCategories + 63) >> 6) << 3;
}

// @inline
export function nodeBytes(): u32 {
  return <u32>offsetof<Node>() + sumBytes() + categoryBytes();
}

// @inline
export function isMissing(value: f64): bool {
  return !(value <= Infinity);
}

// @inline
export function hasBit(bits: usize, index: u32): u32 {
  return (<u32>load<u8>(bits + (index >> 3)) >> (index & 7)) & 1;
}

/** The scratch memory of one thread. A "lane" is a thread's number. */
// @inline
export function laneScratch(lane: u32): usize {
  return scratch + lane * scratchBytes;
}

// @inline
export function loadBin(address: usize): u32 {
  return binBytes === 1 ? <u32>load<u8>(address) : binBytes === 2 ? <u32>load<u16>(address) : load<u32>(address);
}

/** A sparse feature's bin in one row. */
// @inline
export function sparseBin(feature: Feature, row: u32): u32 {
  const first = feature.firstCell;
  let at = u32At(cellStarts, row);
  let length = u32At(cellStarts, row + 1) - at;
  while (length > 8) {
    const half = length >> 1;
    at += select<u32>(half, 0, u32At(cells, at + half) < first + feature.bins);
    length -= half;
  }
  let bin = feature.zeroBin;
  for (let i: u32 = 0; i < length; i++) {
    const own = u32At(cells, at + i) - first;
    bin = select<u32>(own, bin, own < feature.bins);
  }
  return bin;
}
