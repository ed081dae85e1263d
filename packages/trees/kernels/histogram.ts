// A histogram cell holds one of three kinds of "unit":
// - a count (u32), for classes without weights, where adding is exact in any order;
// - a weight and a count (2 × f64), for classes with weights;
// - Σw, Σwy, Σwy² and a count (4 × f64), for regression.
// Doubles are added in row order, as Spark adds them, since the last bit decides ties between splits.
import { addF64, f64At, setF64 } from "../../compute/kernels/shared";
import { COUNT_BITS, COUNT_MASK, type Feature, loadBin, type Node, sparseBin, sumBytes } from "./layout";
import { binned, classes, labelAt, labels, maxFeatureBins, rowBytes, weights } from "./state";

/** Dense features are summed in groups of this many, called panels. See panels.ts. */
export const PANEL: u32 = 8;

// @inline
export function isCounting(): bool {
  return classes !== 0 && weights === 0;
}

// @inline
export function unitBytes(): u32 {
  return classes === 0 ? 32 : weights ? 16 : 4;
}

// @inline
export function planeBytes(): u32 {
  return maxFeatureBins * PANEL * unitBytes();
}

// @inline
export function panelBytes(): u32 {
  return planeBytes() * max<u32>(classes, 1);
}

/** The size of a sparse feature's bin, whose classes lie side by side. */
// @inline
export function cellBytes(): u32 {
  return unitBytes() * max<u32>(classes, 1);
}

// @inline
export function addToUnit(at: usize, unit: u32, count: u32, first: v128, second: v128): void {
  if (unit === 4) store<u32>(at, load<u32>(at) + count);
  else v128.store(at, f64x2.add(v128.load(at), first));
  if (unit === 32) v128.store(at, f64x2.add(v128.load(at, 16), second), 16);
}

/** What an entry adds to the first two doubles of a unit. */
// @inline
export function firstPair(entry: u32, unit: u32): v128 {
  const row = entry >> COUNT_BITS;
  const count = <f64>(<i32>(entry & COUNT_MASK));
  const weight = weights ? count * f64At(weights, row) : count;
  return f64x2.replace_lane(f64x2.splat(weight), 1, unit === 32 ? weight * f64At(labels, row) : count);
}

// @inline
export function secondPair(entry: u32, first: v128): v128 {
  const squares = f64x2.extract_lane(first, 1) * f64At(labels, entry >> COUNT_BITS);
  return f64x2.replace_lane(f64x2.splat(squares), 1, <f64>(<i32>(entry & COUNT_MASK)));
}

// @inline
export function classOf(row: u32): u32 {
  return classes ? loadBin(binned + row * rowBytes + labelAt) : 0;
}

/** Copies a feature's bins from a histogram as sums, `sumBytes` to a bin. */
export function readBins(histogram: usize, binStride: u32, classStride: u32, bins: u32, out: usize): void {
  const stats = classes;
  const counting = isCounting();
  const size = sumBytes();
  for (let bin: u32 = 0, from = histogram, to = out; bin < bins; bin++, from += binStride, to += size) {
    if (stats === 0) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
      continue;
    }
    let count: f64 = 0;
    for (let c: u32 = 0, unit = from; c < stats; c++, unit += classStride) {
      const weight = counting ? <f64>load<i32>(unit) : load<f64>(unit);
      setF64(to, c, weight);
      count += counting ? weight : load<f64>(unit, 8);
    }
    setF64(to, stats, count);
  }
}

// @inline
function addEntry(sums: usize, entry: u32): void {
  const first = firstPair(entry, classes ? 16 : 32);
  if (classes) {
    addF64(sums, classOf(entry >> COUNT_BITS), f64x2.extract_lane(first, 0));
    addF64(sums, classes, f64x2.extract_lane(first, 1));
  } else addToUnit(sums, 32, 0, first, secondPair(entry, first));
}

export function sumAllRows(node: Node, sums: usize): void {
  memory.fill(sums, 0, sumBytes());
  for (let at = node.list; at < node.listEnd; at += 4) addEntry(sums, load<u32>(at));
}

/** Sums, in row order, the rows in a sparse feature's zero bin. */
export function sumZeroBin(node: Node, feature: Feature, sums: usize): void {
  memory.fill(sums, 0, sumBytes());
  for (let at = node.list; at < node.listEnd; at += 4) {
    if (sparseBin(feature, load<u32>(at) >> COUNT_BITS) === feature.zeroBin) addEntry(sums, load<u32>(at));
  }
}

/** Sums, in row order, the rows whose category is among the bits of `subset`. */
export function sumSubset(node: Node, feature: Feature, subset: u32, sums: usize): void {
  memory.fill(sums, 0, sumBytes());
  for (let at = node.list; at < node.listEnd; at += 4) {
    const category = loadBin(binned + (load<u32>(at) >> COUNT_BITS) * rowBytes + feature.column);
    if ((subset >> category) & 1) addEntry(sums, load<u32>(at));
  }
}
