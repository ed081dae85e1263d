import { placeBlocks } from "@tildeml/compute";
import { forEachStored, type Matrix } from "@tildeml/core";

/** Gives each row's features, with the zeros written out, in an array that the next call overwrites. */
export function rowReader({ blocks }: Matrix, features: number): (row: number) => Float64Array {
  const positioned = placeBlocks(blocks);
  const out = new Float64Array(features);
  return (row) => {
    out.fill(0);
    for (const { block, firstFeature } of positioned) {
      forEachStored(block, row, (index, value) => {
        out[firstFeature + index] = value;
      });
    }
    return out;
  };
}
