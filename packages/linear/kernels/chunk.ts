// The tiles that one task of a pass takes, and the sums that it adds them to.
import { stagedFrom } from "../../compute/kernels/shared";
import { loadTile } from "./load";
import { chunkTiles, keptStep, streamed, sumBytes, sums, threadTiles, tileCount, tileStep, tiles } from "./state";
import { moveTo, ROWS } from "./tile";

// @inline
export function firstTile(task: u32): u32 {
  if (!streamed) return task * chunkTiles * tileStep;
  return ((stagedFrom / ROWS + task * chunkTiles + tileStep - 1) / tileStep) * tileStep;
}

// @inline
export function endTile(task: u32): u32 {
  return min(tileCount, firstTile(task + 1));
}

/** Makes a tile's columns the ones that `columnOf` gives. */
export function openTile(tile: u32, lane: u32): void {
  if (streamed) {
    moveTo(threadTiles, lane);
    loadTile(tile, 0);
  } else {
    moveTo(tiles, tile / keptStep);
  }
}

/** A task's sums start at 0. In a streamed pass, the same task of each later wave goes on adding to them. */
export function sumsOf(task: u32): usize {
  const own = sums + task * sumBytes;
  if (streamed && stagedFrom > 0) return own;
  for (let at = own, end = own + sumBytes; at < end; at += 16) v128.store(at, f64x2.splat(0));
  return own;
}
