import { f64At, setF64, setU32, u32At } from "../../compute/kernels/shared";
import { isMissing, laneScratch } from "./layout";
import { drawnTotal, maxBins, sampleStarts, sampleTotal, sampleValues, sampleWeights, thresholdCounts } from "./state";

/** An item is a value's bits, made to order as unsigned integers, and then its weight. */
const ITEM: u32 = 16;
const COUNTER_BYTES: u32 = 4 * 256;
const SIGN: u64 = 1 << 63;

export function thresholdScratchSize(values: u32): u32 {
  return COUNTER_BYTES + 2 * ITEM * (values + 1);
}

// @inline
function keyOf(value: f64): u64 {
  const bits = reinterpret<u64>(value);
  return bits ^ (<u64>(<i64>bits >> 63) | SIGN);
}

// @inline
function valueOfKey(key: u64): f64 {
  return reinterpret<f64>(key ^ (<u64>(<i64>~key >> 63) | SIGN));
}

function insertionSort(items: usize, end: usize): void {
  for (let next = items + ITEM; next < end; next += ITEM) {
    const item = v128.load(next);
    const key = load<u64>(next);
    let at = next;
    for (; at > items && load<u64>(at - ITEM) > key; at -= ITEM) v128.store(at, v128.load(at - ITEM));
    v128.store(at, item);
  }
}

function distribute(from: usize, to: usize, bytes: u32, digit: u32, counters: usize): void {
  memory.fill(counters, 0, COUNTER_BYTES);
  for (let at = from + digit, end = from + bytes; at < end; at += ITEM) {
    setU32(counters, load<u8>(at), u32At(counters, load<u8>(at)) + ITEM);
  }
  for (let i: u32 = 0, next = to; i < 256; i++) {
    const size = u32At(counters, i);
    setU32(counters, i, next);
    next += size;
  }
  for (let at = from, end = from + bytes; at < end; at += ITEM) {
    const counter = counters + ((<u32>load<u8>(at + digit)) << 2);
    v128.store(load<u32>(counter), v128.load(at));
    store<u32>(counter, load<u32>(counter) + ITEM);
  }
}

/**
 * A stable radix sort, so that equal values' weights add up in row order. The high half of the keys nearly always
 * settles the order; the runs that it leaves are then sorted by the low half.
 */
function sortItems(items: usize, bytes: u32, spare: usize, counters: usize, firstDigit: u32): void {
  const end = items + bytes;
  if (bytes <= 48 * ITEM) {
    insertionSort(items, end);
    return;
  }
  for (let digit = firstDigit; digit < firstDigit + 4; digit += 2) {
    distribute(items, spare, bytes, digit, counters);
    distribute(spare, items, bytes, digit + 1, counters);
  }
  if (firstDigit === 0) return;
  for (let run = items, at = items; run < end; run = at) {
    let mixed = false;
    for (at += ITEM; at < end && load<u32>(at, 4) === load<u32>(run, 4); at += ITEM)
      mixed = mixed || load<u32>(at) !== load<u32>(run);
    if (mixed) sortItems(run, at - run, spare, counters, 0);
  }
}

/** Replaces one feature's sampled values by its thresholds. */
export function findThresholds(feature: u32, lane: u32): void {
  const first = u32At(sampleStarts, feature);
  const last = u32At(sampleStarts, feature + 1) - 1;
  const counters = laneScratch(lane);
  const items = counters + COUNTER_BYTES;
  let end = items;
  let weight: f64 = 0;
  let missingWeight: f64 = 0;
  for (let i = first; i < last; i++) {
    const value = f64At(sampleValues, i);
    if (value === 0) continue;
    const rowWeight = sampleWeights ? f64At(sampleWeights, i) : 1;
    if (isMissing(value)) {
      missingWeight += rowWeight;
      continue;
    }
    store<u64>(end, keyOf(value));
    store<f64>(end, rowWeight, 8);
    weight += rowWeight;
    end += ITEM;
  }
  // Spark uses the sample's expected weight. With many missing values, its error could exceed the weight of the zeros
  // and hide them, so the actual weight is used then.
  const presentTotal = missingWeight > 0 ? drawnTotal - missingWeight : sampleTotal;
  // As in Spark, the weight not accounted for is given to zero, even in a column that holds no zero.
  if (presentTotal - weight > f64.EPSILON * <f64>((end - items) / ITEM) * 100) {
    store<u64>(end, keyOf(0));
    store<f64>(end, presentTotal - weight, 8);
    end += ITEM;
  }
  sortItems(items, end - items, end, counters, 4);
  const count = chooseThresholds(items, mergeEqual(items, end), presentTotal, sampleValues + (first << 3));
  setU32(thresholdCounts, feature, count);
}

/** Leaves one item for each distinct value, and returns their end. */
function mergeEqual(items: usize, end: usize): usize {
  let to = items;
  for (let at = items; at < end; at += ITEM) {
    if (to > items && load<u64>(at) === load<u64>(to - ITEM)) store<f64>(to - 8, load<f64>(to - 8) + load<f64>(at, 8));
    else {
      v128.store(to, v128.load(at));
      to += ITEM;
    }
  }
  return to;
}

function chooseThresholds(items: usize, end: usize, total: f64, out: usize): u32 {
  const takeAll = (end - items) / ITEM <= maxBins;
  const stride = total / <f64>maxBins;
  let target = stride;
  let running = load<f64>(items, 8);
  let count: u32 = 0;
  for (let at = items + ITEM; at < end; at += ITEM) {
    const before = running;
    running += load<f64>(at, 8);
    if (takeAll || abs(before - target) < abs(running - target)) {
      setF64(out, count++, (valueOfKey(load<u64>(at - ITEM)) + valueOfKey(load<u64>(at))) / 2);
      target += stride;
    }
  }
  return count;
}
