// Between vectors and arrays of numbers.
import { forEachStored, plural, quote, TildemlError } from "@tildeml/core";
import {
  type ArrayColumn,
  type Column,
  isNumeric,
  type LongColumn,
  type NumberColumn,
  toDoubles,
  untypedNulls,
  type VectorColumn,
} from "../column";
import { typeName } from "../type-names";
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

/** The first row whose array is not as long as the earlier ones, or -1. */
export function unevenRow({ offsets, missing }: ArrayColumn): number {
  const first = missing.indexOf(0);
  const width = offsets[first + 1] - offsets[first];
  return missing.findIndex((isMissing, row) => !isMissing && offsets[row + 1] - offsets[row] !== width);
}

/** Arrays of numbers of one length as vectors, with NaN for a missing item. Any others are refused. */
export function arraysAsVectors(name: string, column: ArrayColumn): VectorColumn {
  const { offsets, items, missing } = column;
  if (!isNumeric(items.type)) {
    const fault = `Column ${quote(name)} is an ${typeName(column)}, but only arrays of numbers can serve as vectors.`;
    throw new TildemlError("TYPE_MISMATCH", fault);
  }
  const lengthOf = (row: number): number => (row < 0 ? 0 : offsets[row + 1] - offsets[row]);
  const width = lengthOf(missing.indexOf(0));
  const row = unevenRow(column);
  if (row >= 0) {
    const fault = `the array has ${plural(lengthOf(row), "item")}, but earlier ones have ${width}`;
    const rule =
      "Only arrays of one length can serve as vectors. Cut them with slice, or derive columns such as their size.";
    throw new TildemlError("INVALID_DATA", `Column ${quote(name)}, row ${row + 1}: ${fault}. ${rule}`);
  }
  const values = toDoubles(items as NumberColumn | LongColumn);
  if (values.length === missing.length * width) {
    return { type: "vector", missing, block: { kind: "dense", width, values } };
  }
  const indices = new Int32Array(values.length);
  for (let at = 0; at < indices.length; at++) indices[at] = at % width;
  return { type: "vector", missing, block: { kind: "sparse", width, offsets, indices, values } };
}

/** The column, for a taker of vectors. One that holds no arrays is left as it is. */
export function withArraysAsVectors(name: string, column: Column): Column {
  return column.type === "array" ? arraysAsVectors(name, column) : column;
}

export const asArrays = (column: ArrayColumn | VectorColumn): ArrayColumn =>
  column.type === "array" ? column : vectorsAsArrays(column);
