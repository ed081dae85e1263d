import {
  blockAt,
  type StagedBlock,
  setU32,
  staged,
  stagedBlocks,
  stagedFrom,
  stagedRows,
  taskRows,
  u32At,
} from "../../compute/kernels/shared";
import { CONTINUOUS, type Feature, featureAt, isMissing, NO_BIN, SPARSE } from "./layout";
import { binBytes, binned, cellStarts, cells, codeBytes, codesAt, rowBytes, sparseCells } from "./state";

/** One step of a binary search without a branch: moves past `half` bytes of thresholds if they all lie below x. */
// @inline
function narrow(at: usize, half: u32, x: f64): usize {
  return at + (half & (<u32>(x <= load<f64>(at + half - 8)) - 1));
}

/**
 * The number of thresholds below the value, so that one equal to a threshold goes left. NaN is above all, unless it has
 * a bin.
 */
// @inline
export function binOf(feature: Feature, value: f64): u32 {
  if (feature.kind !== CONTINUOUS) return <u32>value;
  if (feature.missingBin !== NO_BIN && isMissing(value)) return feature.missingBin;
  let at = feature.thresholds;
  for (let half = feature.span << 2; half >= 8; half >>= 1) at = narrow(at, half, value);
  return (at - feature.thresholds) >> 3;
}

/**
 * A lookup grid that divides the range of a feature's thresholds into equal cells, to shorten the binary search.
 * src/feature-table.ts writes these fields, followed by the number of thresholds before each cell.
 */
@unmanaged
class Grid {
  origin: f64;
  scale: f64;
  lastCell: f64;
  /** A power of two greater than the number of thresholds in any one cell. */
  span: f64;
}

/** Adding this rounds to a whole number, which is then also in the low bits. */
const ROUNDING_OFFSET: f64 = 4503599627370496;

/** Bins two values at a time: one lookup in the grid, and then, for most features, a single comparison. */
// @inline
function gridLoop<Bin>(
  feature: Feature,
  values: usize,
  valueBytes: u32,
  out: usize,
  stride: u32,
  pairs: u32,
  oneStep: bool,
): void {
  const grid = changetype<Grid>(feature.grid);
  const before = feature.grid + offsetof<Grid>();
  const thresholds = feature.thresholds;
  const firstHalf = (<u32>grid.span) << 2;
  const origin = f64x2.splat(grid.origin);
  const scale = f64x2.splat(grid.scale);
  const rounder = f64x2.add(f64x2.splat(ROUNDING_OFFSET), f64x2.sub(origin, origin));
  const last = f64x2.add(f64x2.splat(grid.lastCell), rounder);
  for (
    let from = values, to = out, end = out + 2 * pairs * stride;
    to < end;
    from += 2 * valueBytes, to += 2 * stride
  ) {
    const x = v128.load64_lane(from + valueBytes, v128.load64_zero(from), 1);
    // In this order of its operands, pmin puts NaN in the last cell.
    const cells = f64x2.pmax(f64x2.pmin(last, f64x2.add(f64x2.mul(f64x2.sub(x, origin), scale), rounder)), rounder);
    let a = u32At(before, i32x4.extract_lane(cells, 0));
    let b = u32At(before, i32x4.extract_lane(cells, 2));
    for (let half = oneStep ? 1 : firstHalf >> 3; half > 0; half >>= 1) {
      const next = thresholds + ((half - 1) << 3);
      const within = f64x2.le(x, v128.load64_lane(next + (b << 3), v128.load64_zero(next + (a << 3)), 1));
      a += half & (i32x4.extract_lane(within, 0) ^ -1);
      b += half & (i32x4.extract_lane(within, 2) ^ -1);
      if (oneStep) break;
    }
    store<Bin>(to, <Bin>a);
    store<Bin>(to + stride, <Bin>b);
  }
}

export function binColumn<Bin>(
  feature: Feature,
  values: usize,
  valueBytes: u32,
  out: usize,
  stride: u32,
  count: u32,
): void {
  const pairs = feature.grid ? count >> 1 : 0;
  if (pairs && changetype<Grid>(feature.grid).span <= 2)
    gridLoop<Bin>(feature, values, valueBytes, out, stride, pairs, true);
  else if (pairs) gridLoop<Bin>(feature, values, valueBytes, out, stride, pairs, false);
  if (feature.missingBin !== NO_BIN) {
    for (let row: u32 = 0; row < pairs << 1; row++)
      if (isMissing(load<f64>(values + row * valueBytes))) store<Bin>(out + row * stride, <Bin>feature.missingBin);
  }
  if (feature.kind !== CONTINUOUS)
    for (let row: u32 = 0; row < count; row++)
      store<Bin>(out + row * stride, <Bin>(<i32>load<f64>(values + row * valueBytes)));
  else
    for (let row = pairs << 1; row < count; row++)
      store<Bin>(out + row * stride, <Bin>binOf(feature, load<f64>(values + row * valueBytes)));
}

function binDense<Bin>(block: StagedBlock, from: u32, to: u32, out: usize): void {
  for (let j: u32 = 0; j < block.width; j++) {
    const feature = featureAt(block.firstFeature + j);
    binColumn<Bin>(
      feature,
      block.values + ((from * block.width + j) << 3),
      block.width << 3,
      out + feature.column,
      rowBytes,
      to - from,
    );
  }
}

/** Fills the columns of those features of a sparse block that have one. */
function binSparseAsColumns<Bin>(block: StagedBlock, from: u32, to: u32, out: usize): void {
  for (let j: u32 = 0; j < block.width; j++) {
    const feature = featureAt(block.firstFeature + j);
    if (feature.column === SPARSE) continue;
    for (let row: u32 = 0; row < to - from; row++)
      store<Bin>(out + row * rowBytes + feature.column, <Bin>feature.zeroBin);
  }
  for (let row = from, record = out; row < to; row++, record += rowBytes) {
    for (let at = block.start(row), end = block.start(row + 1); at < end; at++) {
      const feature = featureAt(block.firstFeature + u32At(block.indices, at));
      if (feature.column !== SPARSE) store<Bin>(record + feature.column, <Bin>binOf(feature, block.entry(at)));
    }
  }
}

// @inline
function hasCells(block: StagedBlock): bool {
  return block.width > 0 && featureAt(block.firstFeature).firstCell !== SPARSE;
}

/** A row without a value gets the cell after the last, which nothing reads. */
function writeCodes(block: StagedBlock, from: u32, to: u32, out: usize): void {
  for (let row = from, code = out + codesAt + featureAt(block.firstFeature).codeAt; row < to; row++, code += rowBytes) {
    const at = block.start(row);
    if (at === block.start(row + 1)) store<u16>(code, sparseCells);
    else {
      const feature = featureAt(block.firstFeature + u32At(block.indices, at));
      store<u16>(code, feature.firstCell + binOf(feature, block.entry(at)));
    }
  }
}

/** Lists the cells of all sparse blocks together, row by row. `cellStarts` serves as each row's cursor meanwhile. */
function listCells(from: u32, to: u32): void {
  const ends = cellStarts + ((stagedFrom + 1) << 2);
  for (let row = from; row < to; row++) setU32(ends, row, 0);
  for (let b: u32 = 0; b < stagedBlocks; b++) {
    const block = blockAt(staged, b);
    if (hasCells(block))
      for (let row = from; row < to; row++) setU32(ends, row, u32At(ends, row) + u32At(block.offsets, row));
  }
  for (let b: u32 = 0; b < stagedBlocks; b++) {
    const block = blockAt(staged, b);
    if (!hasCells(block)) continue;
    for (let row = from; row < to; row++) {
      let next = u32At(ends, row);
      for (let at = block.start(row), end = block.start(row + 1); at < end; at++) {
        const feature = featureAt(block.firstFeature + u32At(block.indices, at));
        setU32(cells, next++, feature.firstCell + binOf(feature, block.entry(at)));
      }
      setU32(ends, row, next);
    }
  }
}

function binBlocks<Bin>(from: u32, to: u32): void {
  const out = binned + (stagedFrom + from) * rowBytes;
  for (let b: u32 = 0; b < stagedBlocks; b++) {
    const block = blockAt(staged, b);
    if (block.offsets) binSparseAsColumns<Bin>(block, from, to, out);
    else binDense<Bin>(block, from, to, out);
    if (codeBytes && hasCells(block)) writeCodes(block, from, to, out);
  }
}

/** Bins one task's share of the rows now in shared memory. A classifier's labels are one more categorical feature. */
export function binRows(task: u32, _lane: u32): void {
  const from = task * taskRows;
  const to = min(from + taskRows, stagedRows);
  if (binBytes === 1) binBlocks<u8>(from, to);
  else if (binBytes === 2) binBlocks<u16>(from, to);
  else binBlocks<u32>(from, to);
  if (cells) listCells(from, to);
}
