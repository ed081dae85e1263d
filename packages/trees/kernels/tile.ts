// A task's rows as the trees read them, column after column. A column holds a byte for each row, the rank of its value
// among some of a feature's thresholds, or else a word for each row, its category.
import { blockAt, f64At, type StagedBlock, setU32, u32At } from "../../compute/kernels/shared";
import { binColumn, binOf } from "./binning";
import { CONTINUOUS, type Feature, featureAt } from "./layout";
import { staged, stagedBlocks, tileColumns } from "./state";

/** What is no category becomes a number past them all. */
// @inline
function categoryOf(value: f64): u32 {
  return value >= 0 && value < <f64>i32.MAX_VALUE && value === floor(value) ? <u32>value : u32.MAX_VALUE;
}

// @inline
function put(tile: usize, column: Feature, row: u32, value: f64): void {
  if (column.kind === CONTINUOUS) store<u8>(tile + column.column + row, binOf(column, value));
  else setU32(tile + column.column, row, categoryOf(value));
}

function fillDense(tile: usize, block: StagedBlock, from: u32, count: u32): void {
  for (let j: u32 = 0; j < block.width; j++) {
    const values = block.values + ((from * block.width + j) << 3);
    const feature = block.firstFeature + j;
    for (let i = u32At(tileColumns, feature); i < u32At(tileColumns, feature + 1); i++) {
      const column = featureAt(i);
      if (column.kind === CONTINUOUS) binColumn<u8>(column, values, block.width << 3, tile + column.column, 1, count);
      else for (let row: u32 = 0; row < count; row++) put(tile, column, row, f64At(values, row * block.width));
    }
  }
}

/** Between tasks, a sparse block's columns stand for all zeros. */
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
