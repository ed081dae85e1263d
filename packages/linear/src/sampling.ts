// Which rows Newton's method takes its start and its Hessian from, on a long table.
import type { DenseBlock } from "@tildeml/core";
import { type Design, TILE_ROWS } from "./design";
import { stepTaken } from "./pass";
import type { Problem } from "./problem";

/** A ridge of this size keeps a step within reach, even along a feature that gives the sample no curvature. */
const MIN_STEADYING_RIDGE = 1e-5;

/** Whether a column of a block has two values in every `step`-th tile. For most columns the first rows tell. */
function variesInSample({ rows, rowValues }: Design, block: DenseBlock, column: number, step: number): boolean {
  let first: number | undefined;
  for (let start = 0; start < rows; start += step * TILE_ROWS) {
    for (let row = start; row < Math.min(rows, start + TILE_ROWS); row++) {
      if (rowValues.weights?.[row] === 0) continue;
      const value = block.values[row * block.width + column];
      first ??= value;
      if (value !== first) return true;
    }
  }
  return false;
}

/** `step`, or 1 if its sample misses a feature, such as a rare flag. Newton's step along that would be endless. */
export function coveringStep({ design, column, scale, l2 }: Problem, step: number): number {
  if (step === 1) return 1;
  const needed = new Set(column.filter((_, j) => scale[j] !== 0 && l2[j] < MIN_STEADYING_RIDGE));
  const taken = stepTaken(design, step);
  for (const { block, firstFeature } of design.denseBlocks) {
    for (let j = 0; j < block.width; j++)
      if (needed.has(firstFeature + j) && !variesInSample(design, block as DenseBlock, j, taken)) return 1;
  }
  return step;
}
