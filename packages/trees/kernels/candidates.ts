// The exact search for one feature's best split. Each thread has its own copy of this file's variables.
import { f64At, setF64, setU32, u32At } from "../../compute/kernels/shared";
import { isCounting, sumAllRows, sumSubset } from "./histogram";
import { addSums, copySums, countOf, impurityOf, subtractSums, weightOf } from "./impurity";
import { CONTINUOUS, categoryBytes, type Feature, featureAt, NO_BIN, type Node, sumBytes, UNORDERED } from "./layout";
import {
  classes,
  entropy,
  learnsMissingSide,
  maxFeatureBins,
  minGain,
  minInstances,
  minWeight,
  sortsByShare,
} from "./state";

/** The feature's sums, bin by bin, which the caller fills. */
export let binSums: usize = 0;
let left: usize = 0;
let right: usize = 0;
let total: usize = 0;
let rowTotal: usize = 0;
let order: usize = 0;
let ranks: usize = 0;

let node: Node = changetype<Node>(0);
let knowsRowTotal = false;
/** A root has no sums until its first candidate gives it some. */
export let knowsSums = false;
/** How far the rules that reject a split are relaxed while the sums are only approximate. */
let slack: f64 = 0;

export function candidateBytes(): u32 {
  return (maxFeatureBins + 4) * sumBytes() + 16 * maxFeatureBins;
}

export function useCandidateMemory(at: usize): void {
  left = at;
  right = left + sumBytes();
  total = right + sumBytes();
  rowTotal = total + sumBytes();
  binSums = rowTotal + sumBytes();
  ranks = binSums + maxFeatureBins * sumBytes();
  order = ranks + 8 * maxFeatureBins;
}

/** The best split so far is kept in the node, and its sides in the node's children. */
export function beginNode(next: Node): void {
  node = next;
  knowsSums = next.depth > 0;
  knowsRowTotal = false;
}

export function forgetBest(newSlack: f64): void {
  node.gain = -Infinity;
  slack = newSlack;
}

/** The node's sums in row order, which differ in rounding from those that its parent's split gave it. */
export function sumsInRowOrder(): usize {
  if (knowsSums && isCounting()) return node.sums();
  if (!knowsRowTotal) sumAllRows(node, rowTotal);
  knowsRowTotal = true;
  return rowTotal;
}

export function adoptSums(): void {
  node.impurity = impurityOf(node.sums(), weightOf(node.sums()));
  knowsSums = true;
}

/** Whether a split's gain is certainly below `gain`, tested without a division. See estimate.ts for the formula. */
// @inline
function gainIsBelow(gain: f64, leftWeight: f64, rightWeight: f64): bool {
  let leftSquares: f64 = 0;
  let rightSquares: f64 = 0;
  for (let c: u32 = classes ? 0 : 1, end: u32 = classes ? classes : 2; c < end; c++) {
    leftSquares += f64At(left, c) * f64At(left, c);
    rightSquares += f64At(right, c) * f64At(right, c);
  }
  const weight = leftWeight + rightWeight;
  const squares = classes ? weight : f64At(total, 2);
  const needed = (gain - node.impurity) * weight + squares * (1 - 1e-11);
  return (
    leftWeight > 0 &&
    rightWeight > 0 &&
    leftSquares * rightWeight + rightSquares * leftWeight < needed * leftWeight * rightWeight
  );
}

/** Evaluates the split of `total` into `left` and the rest, and returns whether it is the new best. */
// @inline
function trySplit(gainToBeat: f64): bool {
  subtractSums(right, total, left);
  if (!knowsSums) {
    addSums(node.sums(), left, right);
    adoptSums();
  }
  if (countOf(left) < minInstances || countOf(right) < minInstances) return false;
  const leftWeight = weightOf(left);
  const rightWeight = weightOf(right);
  const weight = leftWeight + rightWeight;
  if (min(leftWeight, rightWeight) < (slack ? minWeight - 1e-9 * weight : minWeight)) return false;
  if (!entropy && gainIsBelow(max(gainToBeat, node.gain), leftWeight, rightWeight)) return false;
  const gain =
    node.impurity -
    (leftWeight / weight) * impurityOf(left, leftWeight) -
    (rightWeight / weight) * impurityOf(right, rightWeight);
  if (gain < minGain - slack || !(gain > node.gain)) return false;
  node.gain = gain;
  copySums(node.child(0).sums(), left);
  copySums(node.child(1).sums(), right);
  return true;
}

// @inline
function sumsOf(bin: u32): usize {
  return binSums + bin * sumBytes();
}

/** Sorts categories, stably, by their mean response, or among more than two classes by impurity; empty ones go last. */
function sortCategories(bins: u32): void {
  // With two classes, Spark sorts by the sum instead of the mean, so its search may miss the best set.
  const bySum = classes > 0 && !sortsByShare;
  for (let bin: u32 = 0; bin < bins; bin++) {
    const sums = sumsOf(bin);
    const weight = weightOf(sums);
    const rank =
      weight === 0 ? f64.MAX_VALUE : classes > 2 ? impurityOf(sums, weight) : f64At(sums, 1) / (bySum ? 1 : weight);
    let at = bin;
    for (; at > 0 && f64At(ranks, at - 1) > rank; at--) {
      setF64(ranks, at, f64At(ranks, at - 1));
      setU32(order, at, u32At(order, at - 1));
    }
    setF64(ranks, at, rank);
    setU32(order, at, bin);
  }
}

/** Tries each prefix of the bins. Returns the length of the one that became the best, or 0. */
function searchPrefixes(bins: u32, sorted: bool, gainToBeat: f64): u32 {
  copySums(total, sumsOf(sorted ? u32At(order, 0) : 0));
  copySums(left, total);
  for (let i: u32 = 1; i < bins; i++) addSums(total, total, sumsOf(sorted ? u32At(order, i) : i));
  let found: u32 = 0;
  for (let i: u32 = 0; i < bins - 1; i++) {
    if (i > 0) {
      const sums = sumsOf(sorted ? u32At(order, i) : i);
      // An empty bin repeats the split before it, and the first of equals wins.
      if (countOf(sums) === 0) continue;
      addSums(left, left, sums);
    }
    if (trySplit(gainToBeat)) found = i + 1;
  }
  return found;
}

/** After `searchPrefixes`: tries each prefix together with the last bin, that of missing values. */
function searchWithMissingLeft(bins: u32, gainToBeat: f64): u32 {
  copySums(left, sumsOf(bins - 1));
  let found: u32 = 0;
  for (let i: u32 = 0; i < bins - 2; i++) {
    if (countOf(sumsOf(i)) === 0) continue;
    addSums(left, left, sumsOf(i));
    if (trySplit(gainToBeat)) found = i + 1;
  }
  return found;
}

// @inline
function leftIsHeavier(): bool {
  return weightOf(node.child(0).sums()) > weightOf(node.child(1).sums());
}

/** Whether the feature's splits choose a side for missing values. */
// @inline
export function choosesMissingSide(feature: Feature): bool {
  return learnsMissingSide && feature.missingBin !== NO_BIN;
}

/** `binSums` holds `count` bins: those whose numbers are the bytes at `listed`, or if that is 0, all of them. */
export function searchThresholds(index: u32, count: u32, listed: usize, gainToBeat: f64): void {
  const feature = featureAt(index);
  let found = searchPrefixes(count, false, gainToBeat);
  const lastBin = listed ? <u32>load<u8>(listed + count - 1) : count - 1;
  const missingRows = lastBin === feature.missingBin ? countOf(sumsOf(count - 1)) : 0;
  let missingLeft = false;
  if (choosesMissingSide(feature)) {
    if (missingRows === 0) missingLeft = found > 0 && leftIsHeavier();
    else {
      const better = searchWithMissingLeft(count, gainToBeat);
      missingLeft = better > 0;
      if (missingLeft) found = better;
    }
  }
  if (!found) return;
  node.feature = index;
  node.bin = listed ? <u32>load<u8>(listed + found - 1) : found - 1;
  node.missingLeft = missingLeft;
  // If only missing values go right, every number must go left, even one larger than any in this node.
  if (!missingLeft && countOf(node.child(1).sums()) === missingRows) node.bin = feature.missingBin - 1;
}

/** Tries each subset of the categories that leaves out the last. Returns the one that became the best, or 0. */
function searchSubsets(feature: Feature, gainToBeat: f64): u32 {
  copySums(total, sumsInRowOrder());
  let found: u32 = 0;
  for (let subset: u32 = 1; subset < 1 << (feature.bins - 1); subset++) {
    // Spark sums a subset row by row. Adding the bins' sums is faster, and is used where it rounds the same way or the
    // result need not match Spark's.
    if (isCounting() || learnsMissingSide || popcnt(subset) === 1) {
      copySums(left, sumsOf(ctz(subset)));
      for (let rest = subset & (subset - 1); rest; rest &= rest - 1) addSums(left, left, sumsOf(ctz(rest)));
    } else sumSubset(node, feature, subset, left);
    if (trySplit(gainToBeat)) found = subset;
  }
  return found;
}

// @inline
function setBit(bits: usize, index: u32, value: bool): void {
  const mask: u32 = 1 << (index & 31);
  setU32(bits, index >> 5, (u32At(bits, index >> 5) & ~mask) | (value ? mask : 0));
}

function searchCategories(index: u32, gainToBeat: f64): void {
  const feature = featureAt(index);
  const ordered = feature.kind !== UNORDERED;
  if (ordered) sortCategories(feature.bins);
  const found = ordered ? searchPrefixes(feature.bins, true, gainToBeat) : searchSubsets(feature, gainToBeat);
  if (!found) return;
  node.feature = index;
  node.missingLeft = false;
  const bits = node.leftCategories();
  for (let at: u32 = 0; at < categoryBytes(); at += 8) store<u64>(bits + at, at === 0 && !ordered ? <u64>found : 0);
  for (let i: u32 = 0; ordered && i < found; i++) setBit(bits, u32At(order, i), true);
  if (!learnsMissingSide) return;
  // A category with no rows in this node goes to the side with more weight.
  const absentLeft = leftIsHeavier();
  for (let category: u32 = 0; category < feature.bins; category++)
    if (countOf(sumsOf(category)) === 0) setBit(bits, category, absentLeft);
}

/** Tries the splits of the feature in `binSums`. Those with a gain below `gainToBeat` may be passed over. */
export function searchFeature(index: u32, gainToBeat: f64): void {
  if (featureAt(index).kind === CONTINUOUS) searchThresholds(index, featureAt(index).bins, 0, gainToBeat);
  else searchCategories(index, gainToBeat);
}
