// Copies what nodes need of their rows into items. See visit.ts for an item.
//
// These loops store only in order, so the processor can wait for many rows at once. If they also added to histograms,
// each read of a row would queue behind the scattered stores before it wherever speculative store bypass is switched
// off, as in many clouds.
import { u32At } from "../../compute/kernels/shared";
import { COUNT_BITS, COUNT_MASK } from "./layout";
import { binned, codeBytes, labels, rowBytes, weights } from "./state";
import { BINS_AT, doubleBytes, isNarrow, mostDense, type Visit } from "./visit";

// @inline
function shuffled(low: v128, high: v128, picks: v128): v128 {
  return v128.or(i8x16.swizzle(low, picks), i8x16.swizzle(high, i8x16.sub(picks, i8x16.splat(16))));
}

// @inline
function pickFour(record: usize, picks: usize): u32 {
  const near = <u32>load<u8>(record + u32At(picks, 0)) | ((<u32>load<u8>(record + u32At(picks, 1))) << 8);
  return near | ((<u32>load<u8>(record + u32At(picks, 2))) << 16) | ((<u32>load<u8>(record + u32At(picks, 3))) << 24);
}

/** A `short` item's bytes fit one vector. The last three arguments are constants where that pays for a loop of its own. */
// @inline
function gatherLoop(visits: usize, end: usize, size: u32, limit: u32, narrow: bool, short: bool, doubles: u32): void {
  const table = binned;
  const stride = rowBytes;
  const firstDoubles = labels ? labels : weights;
  const lastDoubles = weights ? weights : labels;
  for (let place = visits; place < end; place += size) {
    const visit = changetype<Visit>(place);
    const itemBytes = visit.itemBytes;
    const bytes = itemBytes - doubles;
    const near = v128.load(visit.picks());
    const far = i8x16.sub(near, i8x16.splat(16));
    let at = visit.cursor;
    let item = visit.nextItem;
    for (const stop = visit.stop; at < stop && load<u32>(at) < limit; at += 4, item += itemBytes) {
      const entry = load<u32>(at);
      const row = entry >> COUNT_BITS;
      const record = table + row * stride;
      if (narrow) {
        const low = v128.load(record);
        const high = v128.load(record, 16);
        v128.store(item, v128.or(i8x16.swizzle(low, near), i8x16.swizzle(high, far)));
        for (let k: u32 = 16; !short && k < bytes; k += 16)
          v128.store(item + k, shuffled(low, high, v128.load(visit.picks() + k)));
      } else for (let k: u32 = 0; k < bytes; k += 4) store<u32>(item + k, pickFour(record, visit.picks() + (k << 2)));
      store<u8>(item, entry & COUNT_MASK);
      if (doubles > 0) store<u64>(item + bytes, load<u64>(firstDoubles + (row << 3)));
      if (doubles > 8) store<u64>(item + bytes, load<u64>(lastDoubles + (row << 3)), 8);
    }
    visit.cursor = at;
    visit.nextItem = item;
  }
}

/** How far past a node's last item gathering may write, and adding may read. */
export const ITEM_OVERRUN: u32 = 16;

/** For each of some visits, `size` bytes apart: gathers its entries from `cursor` up to `stop` that are below `limit`. */
export function gatherItems(visits: usize, end: usize, size: u32, limit: u32): void {
  const doubles = doubleBytes();
  if (!isNarrow()) gatherLoop(visits, end, size, limit, false, false, doubles);
  else if (BINS_AT + mostDense() + codeBytes > 16 || doubles > 8)
    gatherLoop(visits, end, size, limit, true, false, doubles);
  else if (doubles === 8) gatherLoop(visits, end, size, limit, true, true, 8);
  else gatherLoop(visits, end, size, limit, true, true, 0);
}

/** The items of `count` entries of the node, from its entry `from` on. If it keeps none, they are gathered in `chunk`. */
export function itemsOf(visit: Visit, from: u32, count: u32, chunk: usize): usize {
  if (visit.items) return visit.items + from * visit.itemBytes;
  visit.cursor = visit.node.list + (from << 2);
  visit.stop = visit.cursor + (count << 2);
  visit.nextItem = chunk;
  gatherItems(changetype<usize>(visit), changetype<usize>(visit) + 1, 1, u32.MAX_VALUE);
  return chunk;
}

// @inline
function twice(count: u32): v128 {
  return f64x2.convert_low_i32x4_s(i32x4.splat(count));
}

/** `firstPair` of histogram.ts, from an item's count and its own doubles. */
// @inline
export function firstPairOf(count: u32, doubles: usize, unit: u32, weighted: bool): v128 {
  if (unit !== 32) return f64x2.mul(twice(count), v128.load64_lane(doubles, f64x2.splat(1), 0));
  const weight = weighted ? f64x2.mul(twice(count), v128.load64_splat(doubles, 8)) : twice(count);
  return f64x2.mul(weight, v128.load64_lane(doubles, f64x2.splat(1), 1));
}

// @inline
export function secondPairOf(count: u32, doubles: usize, first: v128): v128 {
  return f64x2.mul(f64x2.shuffle(first, twice(count), 1, 3), v128.load64_lane(doubles, f64x2.splat(1), 0));
}
