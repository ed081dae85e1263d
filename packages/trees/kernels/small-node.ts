// The search of a node that has far fewer rows than a feature has bins, as most nodes of a deep tree do. Clearing and
// reading whole histograms would be nearly all of its work, so only the bins that its rows fall in are listed. The sums
// are added in the same order, so the split is the same.
import { addF64, u32At } from "../../compute/kernels/shared";
import { type ActiveNode, BINS_AT, CLASS_AT, doubleBytes } from "./active-node";
import { beginNode, binSums, choosesMissingSide, forgetBest, searchFeature, searchThresholds } from "./candidates";
import { canEstimate, estimateMoments, tolerance } from "./estimate";
import { firstPairOf, secondPairOf } from "./gather";
import { addToUnit } from "./histogram";
import { CONTINUOUS, featureAt, sumBytes } from "./layout";
import { classes, maxFeatureBins, weights } from "./state";

// Offsets in the scratch memory: a bit for each bin, the numbers of the bins in use, each bin's place among those, and
// what each entry adds to its bin.
const LISTED_AT: u32 = 32;
const PLACES_AT: u32 = LISTED_AT + 256;
const TERMS_AT: u32 = PLACES_AT + 256;
const TERM_BYTES: u32 = 32;

/** Items are kept only if bins fit a byte, so a small node has fewer than 128 entries. */
export function isSmall(active: ActiveNode): bool {
  const node = active.node;
  return active.items !== 0 && active.dense === active.drawn && node.depth > 0 && node.entries() < maxFeatureBins >> 1;
}

function writeTerms(active: ActiveNode, terms: usize): void {
  const stride = active.itemBytes;
  const doubles = stride - doubleBytes();
  const end = active.items + active.node.entries() * stride;
  for (let item = active.items, term = terms; item < end; item += stride, term += TERM_BYTES) {
    const count = <u32>load<u8>(item);
    if (classes && !weights) v128.store(term, f64x2.splat(<f64>count));
    else if (classes) v128.store(term, firstPairOf(count, item + doubles, 16, true));
    else {
      const first = firstPairOf(count, item + doubles, 32, weights !== 0);
      v128.store(term, first);
      v128.store(term, secondPairOf(count, item + doubles, first), 16);
    }
  }
}

/** Lists the bins that the items have at the offset `at`, and returns their number. */
function listBins(active: ActiveNode, at: u32, buffer: usize): u32 {
  const stride = active.itemBytes;
  v128.store(buffer, i32x4.splat(0));
  v128.store(buffer, i32x4.splat(0), 16);
  for (let item = active.items + at, end = item + active.node.entries() * stride; item < end; item += stride) {
    const bin = <u32>load<u8>(item);
    const word = buffer + ((bin >> 6) << 3);
    store<u64>(word, load<u64>(word) | ((<u64>1) << (<u64>bin)));
  }
  let count: u32 = 0;
  for (let first: u32 = 0; first < 256; first += 64) {
    for (let bits = load<u64>(buffer + (first >> 3)); bits; bits &= bits - 1) {
      const bin = first + <u32>ctz(bits);
      store<u8>(buffer + count, bin, LISTED_AT);
      store<u8>(buffer + bin, count++, PLACES_AT);
    }
  }
  return count;
}

/** Fills `count` places of `binSums`. Unless the bins are `listed`, each has the place of its own number. */
function sumBins(active: ActiveNode, at: u32, count: u32, listed: bool, buffer: usize): void {
  const size = sumBytes();
  const stride = active.itemBytes;
  for (let to = binSums, end = to + count * size; to < end; to += 8) store<u64>(to, 0);
  const end = active.items + active.node.entries() * stride;
  for (let item = active.items, term = buffer + TERMS_AT; item < end; item += stride, term += TERM_BYTES) {
    const bin = <u32>load<u8>(item + at);
    const sums = binSums + (listed ? <u32>load<u8>(buffer + bin, PLACES_AT) : bin) * size;
    if (classes) {
      addF64(sums, load<u8>(item, CLASS_AT), load<f64>(term));
      addF64(sums, classes, load<f64>(term, 8));
    } else addToUnit(sums, 32, 0, v128.load(term), v128.load(term, 16));
  }
}

/** Does what `findBestSplit` does, in the scratch memory at `buffer`. */
export function findSmallSplit(active: ActiveNode, buffer: usize): void {
  const node = active.node;
  const margin = tolerance(node);
  beginNode(node);
  forgetBest(0);
  writeTerms(active, buffer + TERMS_AT);
  for (let slot: u32 = 0; slot < active.drawn; slot++) {
    const index = u32At(active.slots(), slot);
    const feature = featureAt(index);
    const count = listBins(active, BINS_AT + slot, buffer);
    if (count < 2) continue;
    const isContinuous = feature.kind === CONTINUOUS;
    sumBins(active, BINS_AT + slot, isContinuous ? count : feature.bins, isContinuous, buffer);
    if (!isContinuous) searchFeature(index, -Infinity);
    else if (
      classes ||
      !canEstimate() ||
      choosesMissingSide(feature) ||
      !(estimateMoments(binSums, 32, count, node) < node.gain - margin)
    )
      searchThresholds(index, count, buffer + LISTED_AT, -Infinity);
  }
}
