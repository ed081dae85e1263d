// Spark's vectors and matrices, as its Parquet files and its params hold them.

import * as z from "zod/mini";
import { ANY_NUMBER, damaged, MAX_CLASSES, MAX_FEATURES, MAX_NUMBERS, whole } from "../json/values";

const SPARSE = 0;
const DENSE = 1;

/** A param spells what JSON lacks as text. */
const VALUES = z.array(z.union([ANY_NUMBER, z.pipe(z.enum(["Infinity", "-Infinity", "NaN"]), z.transform(Number))]));
const INDEXES = z.nullish(z.array(whole(0, MAX_NUMBERS)));

export const VECTOR_PARAM = z.object({
  type: whole(SPARSE, DENSE),
  size: z.nullish(whole(0, MAX_CLASSES)),
  indices: INDEXES,
  values: VALUES,
});

export const MATRIX_PARAM = z.object({
  type: whole(SPARSE, DENSE),
  numRows: whole(0, MAX_CLASSES),
  numCols: whole(0, MAX_FEATURES),
  colPtrs: INDEXES,
  rowIndices: INDEXES,
  values: VALUES,
  isTransposed: z.boolean(),
});

export function denseVector({ type, size, indices, values }: z.output<typeof VECTOR_PARAM>): Float64Array {
  if (type === DENSE) return Float64Array.from(values);
  const dense = new Float64Array(size ?? 0);
  if (indices?.length !== values.length || indices.some((index) => index >= dense.length))
    throw damaged("a sparse vector has an index out of range");
  for (const [at, index] of indices.entries()) dense[index] = values[at];
  return dense;
}

/** The rows of a matrix. Spark stores one by columns, unless it is transposed. */
export function denseMatrix(matrix: z.output<typeof MATRIX_PARAM>): Float64Array[] {
  const { numRows, numCols, colPtrs, rowIndices, values, isTransposed } = matrix;
  const lines = isTransposed ? numRows : numCols;
  const length = isTransposed ? numCols : numRows;
  const isValid =
    matrix.type === DENSE
      ? values.length === numRows * numCols
      : colPtrs?.length === lines + 1 &&
        colPtrs.every((start, line) => (line === 0 ? start === 0 : start >= colPtrs[line - 1])) &&
        colPtrs[lines] === values.length &&
        rowIndices?.length === values.length &&
        rowIndices.every((index) => index < length);
  if (!isValid || numRows * numCols > MAX_NUMBERS)
    throw damaged(`a matrix does not fit its size, ${numRows} by ${numCols}`);
  const rows = Array.from({ length: numRows }, () => new Float64Array(numCols));
  const starts = matrix.type === DENSE ? undefined : colPtrs;
  const indexes = matrix.type === DENSE ? undefined : rowIndices;
  for (let line = 0, at = 0; line < lines; line++) {
    for (const end = starts?.[line + 1] ?? (line + 1) * length; at < end; at++) {
      const place = indexes?.[at] ?? at - line * length;
      rows[isTransposed ? line : place][isTransposed ? place : line] = values[at];
    }
  }
  return rows;
}

/** A dense vector as Spark stores it. */
export function vectorValue<Value>(values: readonly Value[]): object {
  return { type: DENSE, values };
}

/** A dense matrix as Spark stores it, from its numbers row after row. */
export function matrixValue<Value>(rows: number, values: readonly Value[]): object {
  return { type: DENSE, numRows: rows, numCols: values.length / (rows || 1), values, isTransposed: true };
}
