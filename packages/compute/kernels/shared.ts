// What every package's kernels use: common globals, array access by address, and the blocks that `MatrixStage` copies in.
export * from "./state";

// @inline
export function u32At(array: usize, index: u32): u32 {
  return load<u32>(array + (index << 2));
}

// @inline
export function setU32(array: usize, index: u32, value: u32): void {
  store<u32>(array + (index << 2), value);
}

// @inline
export function f64At(array: usize, index: u32): f64 {
  return load<f64>(array + (index << 3));
}

// @inline
export function setF64(array: usize, index: u32, value: f64): void {
  store<f64>(array + (index << 3), value);
}

// @inline
export function addF64(array: usize, index: u32, value: f64): void {
  setF64(array, index, f64At(array, index) + value);
}

/** Each thread's own, and only there so that `readLines` is not optimised away. */
let seen: u32 = 0;

/** Brings memory into the cache. Reading it in order is far faster than the scattered reads that follow would be. */
export function readLines(from: usize, end: usize): void {
  let any = seen;
  for (let at = from; at < end; at += 64) any |= load<u8>(at);
  seen = any;
}

/** Some rows of one block of a matrix. `MatrixStage` writes these fields in this order. */
@unmanaged
export class StagedBlock {
  firstFeature: u32;
  width: u32;
  /** 0 if every entry is 1. */
  values: usize;
  /** 0 if the block is dense. These are the whole block's offsets, so the first staged one need not be 0. */
  offsets: usize;
  indices: usize;

  /** Where a staged row's entries start in `indices` and `values`. */
  @inline
  start(row: u32): u32 {
    return u32At(this.offsets, row) - u32At(this.offsets, 0);
  }

  @inline
  entry(at: u32): f64 {
    return this.values ? f64At(this.values, at) : 1;
  }
}

// @inline
export function blockAt(blocks: usize, index: u32): StagedBlock {
  return changetype<StagedBlock>(blocks + index * <u32>offsetof<StagedBlock>());
}
