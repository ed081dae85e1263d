// Copies the parts of each row that a node needs into compact items. active-node.ts describes an item.
//
// These loops write only to consecutive addresses, so the processor can load many rows at once. They do not also add to
// histograms: where speculative store bypass is disabled, as on many cloud machines, each load of a row would wait for
// the scattered writes before it.
import { u32At } from "../../compute/kernels/shared";
import { type ActiveNode, BINS_AT, doubleBytes, isNarrow, maxDenseFeatures } from "./active-node";
import { COUNT_BITS, COUNT_MASK } from "./layout";
import { binned, codeBytes, labels, rowBytes, weights } from "./state";

// @inline
function shuffled(low: v128, high: v128, picks: v128): v128 {
  return v128.or(i8x16.swizzle(low, picks), i8x16.swizzle(high, i8x16.sub(picks, i8x16.splat(16))));
}

// @inline
function pickFour(record: usize, picks: usize): u32 {
  const near = <u32>load<u8>(record + u32At(picks, 0)) | ((<u32>load<u8>(record + u32At(picks, 1))) << 8);
  return near | ((<u32>load<u8>(record + u32At(picks, 2))) << 16) | ((<u32>load<u8>(record + u32At(picks, 3))) << 24);
}

/**
 * `short` means that an item fits one vector. Callers pass constants for the last three arguments, so that inlining
 * makes a specialised loop for each common case.
 */
// @inline
function gatherLoop(
  activeNodes: usize,
  end: usize,
  size: u32,
  limit: u32,
  narrow: bool,
  short: bool,
  doubles: u32,
): void {
  const table = binned;
  const stride = rowBytes;
  const firstDoubles = labels ? labels : weights;
  const lastDoubles = weights ? weights : labels;
  for (let place = activeNodes; place < end; place += size) {
    const active = changetype<ActiveNode>(place);
    const itemBytes = active.itemBytes;
    const bytes = itemBytes - doubles;
    const near = v128.load(active.picks());
    const far = i8x16.sub(near, i8x16.splat(16));
    let at = active.cursor;
    let item = active.nextItem;
    for (const stop = active.stop; at < stop && load<u32>(at) < limit; at += 4, item += itemBytes) {
      const entry = load<u32>(at);
      const row = entry >> COUNT_BITS;
      const record = table + row * stride;
      if (narrow) {
        const low = v128.load(record);
        const high = v128.load(record, 16);
        v128.store(item, v128.or(i8x16.swizzle(low, near), i8x16.swizzle(high, far)));
        for (let k: u32 = 16; !short && k < bytes; k += 16)
          v128.store(item + k, shuffled(low, high, v128.load(active.picks() + k)));
      } else for (let k: u32 = 0; k < bytes; k += 4) store<u32>(item + k, pickFour(record, active.picks() + (k << 2)));
      store<u8>(item, entry & COUNT_MASK);
      if (doubles > 0) store<u64>(item + bytes, load<u64>(firstDoubles + (row << 3)));
      if (doubles > 8) store<u64>(item + bytes, load<u64>(lastDoubles + (row << 3)), 8);
    }
    active.cursor = at;
    active.nextItem = item;
  }
}

/** How far past a node's last item gathering may write, and adding may read. */
export const ITEM_OVERRUN: u32 = 16;

/**
 * For each active node (they lie `size` bytes apart), gathers its entries from `cursor` to `stop` that are below
 * `limit`.
 */
export function gatherItems(activeNodes: usize, end: usize, size: u32, limit: u32): void {
  const doubles = doubleBytes();
  if (!isNarrow()) gatherLoop(activeNodes, end, size, limit, false, false, doubles);
  else if (BINS_AT + maxDenseFeatures() + codeBytes > 16 || doubles > 8)
    gatherLoop(activeNodes, end, size, limit, true, false, doubles);
  else if (doubles === 8) gatherLoop(activeNodes, end, size, limit, true, true, 8);
  else gatherLoop(activeNodes, end, size, limit, true, true, 0);
}

/**
 * The items of `count` entries of the node, from its entry `from` on. If it keeps none, they are gathered in `chunk`.
 */
export function itemsOf(active: ActiveNode, from: u32, count: u32, chunk: usize): usize {
  if (active.items) return active.items + from * active.itemBytes;
  active.cursor = active.node.list + (from << 2);
  active.stop = active.cursor + (count << 2);
  active.nextItem = chunk;
  gatherItems(changetype<usize>(active), changetype<usize>(active) + 1, 1, u32.MAX_VALUE);
  return chunk;
}

// @inline
function splatCount(count: u32): v128 {
  return f64x2.convert_low_i32x4_s(i32x4.splat(count));
}

/** `firstPair` of histogram.ts, from an item's count and its own doubles. */
// @inline
export function firstPairOf(count: u32, doubles: usize, unit: u32, weighted: bool): v128 {
  if (unit !== 32) return f64x2.mul(splatCount(count), v128.load64_lane(doubles, f64x2.splat(1), 0));
  const weight = weighted ? f64x2.mul(splatCount(count), v128.load64_splat(doubles, 8)) : splatCount(count);
  return f64x2.mul(weight, v128.load64_lane(doubles, f64x2.splat(1), 1));
}

// @inline
export function secondPairOf(count: u32, doubles: usize, first: v128): v128 {
  return f64x2.mul(f64x2.shuffle(first, splatCount(count), 1, 3), v128.load64_lane(doubles, f64x2.splat(1), 0));
}
