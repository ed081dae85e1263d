// Finds a node's best split: estimate every drawn feature, then search exactly, in Spark's order, those that may win.

import { f64At, setF64, u32At } from "../../compute/kernels/shared";
import type { ActiveNode } from "./active-node";
import {
  adoptSums,
  beginNode,
  binSums,
  choosesMissingSide,
  forgetBest,
  knowsSums,
  searchFeature,
  sumsInRowOrder,
} from "./candidates";
import { addCodes, sumCodedZeroBin } from "./codes";
import { canEstimate, estimatePanel, tolerance } from "./estimate";
import { cellBytes, isCounting, PANEL, planeBytes, readBins, sumZeroBin, unitBytes } from "./histogram";
import { copySums, countOf, subtractSums } from "./impurity";
import { CONTINUOUS, type Feature, featureAt, SPARSE, sumBytes } from "./layout";
import { fillSparse } from "./sparse";
import { classes, codeBytes, featuresPerNode } from "./state";

// @inline
function estimateBytes(): u32 {
  return ((featuresPerNode + 16) >> 4) << 7;
}

let chunk: usize = 0;
let estimates: usize = 0;
let panelEstimates: usize = 0;
let spare: usize = 0;
let zeroBin: usize = 0;
let sparseHistogram: usize = 0;
/** The sparse feature whose exact zero bin is in `zeroBin`. */
let zeroBinOf: u32 = SPARSE;

export function searchBytes(): u32 {
  return 2 * estimateBytes() + 32 * (classes + 1) + ((sumBytes() + 63) & ~63) + 64;
}

export function useSearchMemory(at: usize, histogram: usize, chunkAt: usize): void {
  chunk = chunkAt;
  estimates = at;
  panelEstimates = estimates + estimateBytes();
  spare = panelEstimates + estimateBytes();
  zeroBin = spare + 32 * (classes + 1);
  sparseHistogram = histogram;
}

/**
 * Fills `binSums`. A sparse feature's zero bin is the node's total minus its other bins. That is exact for counts; for
 * doubles, `exact` sums the bin row by row instead.
 */
function readFeature(active: ActiveNode, index: u32, denseSlot: u32, exact: bool): void {
  const feature = featureAt(index);
  if (feature.column !== SPARSE) {
    const cells = active.panel(denseSlot / PANEL) + (denseSlot % PANEL) * unitBytes();
    readBins(cells, PANEL * unitBytes(), planeBytes(), feature.bins, binSums);
    return;
  }
  readBins(sparseCellsOf(feature), cellBytes(), unitBytes(), feature.bins, binSums);
  const zero = binSums + feature.zeroBin * sumBytes();
  if (exact && !isCounting()) {
    if (zeroBinOf !== index && codeBytes) sumCodedZeroBin(active, feature, zeroBin, chunk);
    else if (zeroBinOf !== index) sumZeroBin(active.node, feature, zeroBin);
    zeroBinOf = index;
    copySums(zero, zeroBin);
    return;
  }
  copySums(zero, knowsSums ? active.node.sums() : sumsInRowOrder());
  for (let bin: u32 = 0; bin < feature.bins; bin++) {
    const sums = binSums + bin * sumBytes();
    if (bin !== feature.zeroBin && countOf(sums) > 0) subtractSums(zero, zero, sums);
  }
}

// @inline
function sparseCellsOf(feature: Feature): usize {
  return sparseHistogram + feature.firstCell * cellBytes();
}

function sumSparseFeatures(active: ActiveNode): void {
  for (let i: u32 = 0; i < active.drawn; i++) {
    const feature = featureAt(u32At(active.slots(), i));
    if (feature.column !== SPARSE) continue;
    for (let at = sparseCellsOf(feature), end = at + feature.bins * cellBytes(); at < end; at += 4) store<u32>(at, 0);
  }
  if (codeBytes) addCodes(active, sparseHistogram, chunk);
  else fillSparse(sparseHistogram, active.node, chunk);
  zeroBinOf = SPARSE;
}

/** Whether no row of the node has a value other than zero, as for most dummies of most nodes. */
// @inline
function isAbsent(feature: Feature): bool {
  let any: u32 = 0;
  for (let at = sparseCellsOf(feature), end = at + feature.bins * cellBytes(); at < end; at += 4) any |= load<u32>(at);
  return any === 0;
}

/** Fills `estimates`, with infinity where there is none. Returns the slot with the highest finite one, or -1. */
function estimateAll(active: ActiveNode, margin: f64): i32 {
  const node = active.node;
  const slots = active.slots();
  if (canEstimate()) {
    let bins: u32 = 2;
    for (let i: u32 = 0; i < active.drawn; i++) bins = max(bins, featureAt(u32At(slots, i)).bins);
    for (let k: u32 = 0; k < active.dense; k += PANEL) {
      estimatePanel(
        active.panel(k / PANEL),
        min(PANEL, active.dense - k),
        bins,
        node,
        spare,
        panelEstimates + (k << 3),
      );
    }
  }
  let top: i32 = -1;
  for (let i: u32 = 0, denseSlot: u32 = 0; i < active.drawn; i++) {
    const feature = featureAt(u32At(slots, i));
    let estimate: f64 = Infinity;
    if (feature.column !== SPARSE) {
      const splitsInBinOrder = feature.bins === 2 || (feature.kind === CONTINUOUS && !choosesMissingSide(feature));
      if (canEstimate() && splitsInBinOrder) estimate = f64At(panelEstimates, denseSlot);
      denseSlot++;
    } else if (isAbsent(feature)) estimate = -Infinity;
    else if (!isCounting()) {
      forgetBest(margin);
      readFeature(active, u32At(slots, i), 0, false);
      searchFeature(u32At(slots, i), -Infinity);
      estimate = node.gain;
    }
    setF64(estimates, i, estimate);
    if (abs(estimate) < Infinity && (top < 0 || estimate > f64At(estimates, top))) top = i;
  }
  return top;
}

/** Searches exactly, in order, the features whose estimate reaches `cutoff`. */
function searchFrom(active: ActiveNode, cutoff: f64): void {
  forgetBest(0);
  for (let i: u32 = 0, denseSlot: u32 = 0; i < active.drawn; i++) {
    const index = u32At(active.slots(), i);
    if (!(f64At(estimates, i) < cutoff) && f64At(estimates, i) !== -Infinity) {
      readFeature(active, index, denseSlot, true);
      searchFeature(index, cutoff);
    }
    denseSlot += <u32>(featureAt(index).column !== SPARSE);
  }
}

/** Leaves the best split in the node and its sides' sums in the children; `node.gain` is -∞ if none is valid. */
export function findBestSplit(active: ActiveNode): void {
  const node = active.node;
  beginNode(node);
  forgetBest(0);
  if (active.drawn === 0) {
    copySums(node.sums(), sumsInRowOrder());
    adoptSums();
    return;
  }
  if (active.dense < active.drawn) sumSparseFeatures(active);
  if (!knowsSums) {
    readFeature(active, u32At(active.slots(), 0), 0, true);
    searchFeature(u32At(active.slots(), 0), Infinity);
  }
  const margin = tolerance(node);
  const top = estimateAll(active, margin);
  const bestEstimate = top < 0 ? -Infinity : f64At(estimates, top);
  searchFrom(active, bestEstimate - 2 * margin);
  // If the highest estimate belonged to an invalid split, features with lower estimates may still win.
  if (node.gain < bestEstimate - margin) searchFrom(active, max<f64>(node.gain, 0) - margin);
}
