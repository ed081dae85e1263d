// Between vectors and arrays of numbers.
import { forEachStored } from "@tildeml/core";
import { type ArrayColumn, untypedNulls, type VectorColumn } from "../column";
import { arrayColumn, offsetsOf } from "./build";

/** The vectors as arrays of doubles, zeros and all. Empty ones say nothing of their items' type. */
export function vectorsAsArrays({ block, missing }: VectorColumn): ArrayColumn {
  const offsets = offsetsOf(missing.length, (row) => (missing[row] ? 0 : block.width));
  if (block.width === 0) return arrayColumn(offsets, untypedNulls(0), missing);
  const count = offsets[missing.length];
  if (block.kind === "dense" && block.values.length === count) {
    return arrayColumn(offsets, { type: "double", values: block.values }, missing);
  }
  const values = new Float64Array(count);
  for (let row = 0; row < missing.length; row++) {
    if (missing[row]) continue;
    forEachStored(block, row, (index, value) => {
      values[offsets[row] + index] = value;
    });
  }
  return arrayColumn(offsets, { type: "double", values }, missing);
}

export const asArrays = (column: ArrayColumn | VectorColumn): ArrayColumn =>
  column.type === "array" ? column : vectorsAsArrays(column);
