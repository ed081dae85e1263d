// A task's rows as the trees read them, column after column. A column holds a byte for each row, the rank of its value
// among some of a feature's thresholds, or else a word for each row, its category.
import { blockAt, f64At, type StagedBlock, setU32, staged, stagedBlocks, u32At } from "../../compute/kernels/shared";
import { binColumn, binOf } from "./binning";
import { CONTINUOUS, type Feature, featureAt, NO_BIN } from "./layout";
import { tileColumns } from "./state";

/** A value that is not a valid category becomes a number larger than every category. */
// @inline
function categoryOf(value: f64): u32 {
  return value >= 0 && value < <f64>i32.MAX_VALUE && value === floor(value) ? <u32>value : u32.MAX_VALUE;
}

// @inline
function put(tile: usize, column: Feature, row: u32, value: f64): void {
  if (column.kind === CONTINUOUS) store<u8>(tile + column.column + row, binOf(column, value));
  else setU32(tile + column.column, row, categoryOf(value));
}

/** Up to this many thresholds, comparing a value with them all is quicker than searching among them. */
const MAX_COUNTED: u32 = 16;

/** Ranks values eight at a time, and returns how many it took. A comparison that holds is -1. */
function rankByCounting(column: Feature, values: usize, out: usize, count: u32): u32 {
  const cuts = column.bins - 1;
  const first = column.thresholds;
  const last = first + (cuts << 3);
  for (let from = values, to = out, end = out + (count & ~7); to < end; from += 64, to += 8) {
    const w = v128.load(from);
    const x = v128.load(from, 16);
    const y = v128.load(from, 32);
    const z = v128.load(from, 48);
    let a = i32x4.splat(cuts);
    let b = a;
    let c = a;
    let d = a;
    for (let at = first; at < last; at += 8) {
      const cut = v128.load64_splat(at);
      a = i32x4.add(a, f64x2.le(w, cut));
      b = i32x4.add(b, f64x2.le(x, cut));
      c = i32x4.add(c, f64x2.le(y, cut));
      d = i32x4.add(d, f64x2.le(z, cut));
    }
    // Both halves of a lane hold its count, so it takes one more narrowing than from words to bytes.
    const pairs = i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_u(a, b), i16x8.narrow_i32x4_u(c, d));
    const ranks = i16x8.shr_u(pairs, 8);
    v128.store64_lane(to, i8x16.narrow_i16x8_u(ranks, ranks), 0);
  }
  return count & ~7;
}

function rank(column: Feature, values: usize, valueBytes: u32, out: usize, count: u32): void {
  const canCount = valueBytes === 8 && column.bins <= MAX_COUNTED + 1 && column.missingBin === NO_BIN;
  const done = canCount ? rankByCounting(column, values, out, count) : 0;
  binColumn<u8>(column, values + (done << 3), valueBytes, out + done, 1, count - done);
}

function fillDense(tile: usize, block: StagedBlock, from: u32, count: u32): void {
  for (let j: u32 = 0; j < block.width; j++) {
    const values = block.values + ((from * block.width + j) << 3);
    const feature = block.firstFeature + j;
    for (let i = u32At(tileColumns, feature); i < u32At(tileColumns, feature + 1); i++) {
      const column = featureAt(i);
      if (column.kind === CONTINUOUS) rank(column, values, block.width << 3, tile + column.column, count);
      else for (let row: u32 = 0; row < count; row++) put(tile, column, row, f64At(values, row * block.width));
    }
  }
}

/**
 * Writes a sparse block's stored values, or with `clear` undoes that. Between tasks, its columns hold the rank of 0.
 */
function putSparse(tile: usize, block: StagedBlock, from: u32, count: u32, clear: bool): void {
  for (let row: u32 = 0; row < count; row++) {
    for (let at = block.start(from + row), end = block.start(from + row + 1); at < end; at++) {
      const feature = block.firstFeature + u32At(block.indices, at);
      for (let i = u32At(tileColumns, feature); i < u32At(tileColumns, feature + 1); i++)
        put(tile, featureAt(i), row, clear ? 0 : block.entry(at));
    }
  }
}

export function fillTile(tile: usize, from: u32, count: u32): void {
  for (let b: u32 = 0; b < stagedBlocks; b++) {
    const block = blockAt(staged, b);
    if (block.offsets) putSparse(tile, block, from, count, false);
    else fillDense(tile, block, from, count);
  }
}

export function clearTile(tile: usize, from: u32, count: u32): void {
  for (let b: u32 = 0; b < stagedBlocks; b++)
    if (blockAt(staged, b).offsets) putSparse(tile, blockAt(staged, b), from, count, true);
}
