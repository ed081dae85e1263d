// Spark's vectors, from their leaves' entries. The values stay in the array that they came in.
import { type Block, quote, TildemlError } from "@tildeml/core";
import { convertColumn, isNumeric, type NumberColumn, type VectorColumn } from "@tildeml/frame";
import type { LeafStore } from "./decode/leaf-store";
import { isSparkVector } from "./layout";
import { type Finishing, leafColumn } from "./leaf-column";
import { checkEntryCount } from "./lists";
import type { Shape, StructShape } from "./shape";
import { isNullType, readingOf } from "./types";

function isNumber(shape: Shape): boolean {
  if (shape.kind !== "value") return false;
  const { element } = shape.leaves[0];
  return !isNullType(element) && isNumeric(readingOf(element).type);
}

const isNumberList = (shape: Shape): boolean => shape.kind === "list" && isNumber(shape.entry);

/** Whether it has both the field names and the types of Spark's vector. */
export function isTypedVector(shape: Shape): boolean {
  if (!isSparkVector(shape)) return false;
  const [kind, size, indices, values] = (shape as StructShape).fields.map((field) => field.shape);
  return isNumber(kind) && isNumber(size) && isNumberList(indices) && isNumberList(values);
}

function notVector(name: string, row: number, fault: string): TildemlError {
  return new TildemlError("INVALID_DATA", `Column ${quote(name)}, row ${row + 1}: the vector ${fault}.`);
}

function numbersOf(store: LeafStore, finishing: Finishing): Float64Array {
  return (convertColumn(store.name, leafColumn(store, finishing), "double") as NumberColumn).values;
}

/** Closes up the entries that only mark a null or an empty list. Returns where each row's values then start. */
function closeUp(store: LeafStore, list: Shape, values: Float64Array | Int32Array, rows: number): Int32Array {
  const { definitions, repetitions, length } = store;
  checkEntryCount(store);
  const { definition } = list;
  const offsets = new Int32Array(rows + 1);
  let filled = 0;
  for (let row = 0, start = 0; row < rows; row++) {
    let end = start + 1;
    while (end < length && repetitions[end] !== 0) end++;
    if (definitions[start] > definition) {
      if (filled < start) for (let at = start; at < end; at++) values[filled + at - start] = values[at];
      filled += end - start;
    }
    offsets[row + 1] = filled;
    start = end;
  }
  return offsets;
}

/** The size that all the vectors have. */
function sharedWidth(name: string, missing: Uint8Array, sizeOf: (row: number) => number, firstRow: number): number {
  let width = -1;
  for (let row = 0; row < missing.length; row++) {
    if (missing[row]) continue;
    const size = sizeOf(row);
    if (size !== (size | 0) || size < 0) throw notVector(name, firstRow + row, "needs a whole size");
    if (width >= 0 && size !== width) {
      throw notVector(name, firstRow + row, `has ${size} entries, but earlier vectors have ${width}`);
    }
    width = size;
  }
  return Math.max(width, 0);
}

/** The start of an array, copied if that frees most of it. */
function head<T extends Float64Array | Int32Array>(array: T, length: number): T {
  return (2 * length < array.length ? array.slice(0, length) : array.subarray(0, length)) as T;
}

/** Spark's `type` of a dense vector. */
export const DENSE = 1;

export function sparkVectors(
  shape: StructShape,
  stores: readonly LeafStore[],
  rows: number,
  finishing: Finishing,
): VectorColumn {
  const { name } = stores[0];
  const { firstRow } = finishing;
  const missing = stores[0].definitions.map((level) => Number(level < shape.definition));
  const kinds = numbersOf(stores[0], finishing);
  const sizes = numbersOf(stores[1], finishing);
  const stored = stores[2].values instanceof Int32Array ? stores[2].values : numbersOf(stores[2], finishing);
  const numbers = numbersOf(stores[3], finishing);
  const starts = closeUp(stores[2], shape.fields[2].shape, stored, rows);
  const offsets = closeUp(stores[3], shape.fields[3].shape, numbers, rows);
  const sizeOf = (row: number): number => (kinds[row] === DENSE ? offsets[row + 1] - offsets[row] : sizes[row]);
  const width = sharedWidth(name, missing, sizeOf, firstRow);
  const values = head(numbers, offsets[rows]);
  if (kinds.every((kind) => kind === DENSE))
    return { type: "vector", missing, block: { kind: "dense", width, values } };
  // If no row is dense, the stored indices are already in their places.
  const isInPlace = stored instanceof Int32Array && starts.every((start, row) => start === offsets[row]);
  const indices = isInPlace ? head(stored, values.length) : new Int32Array(values.length);
  for (let row = 0; row < rows; row++) {
    const start = offsets[row];
    const count = offsets[row + 1] - start;
    const isDense = kinds[row] === DENSE;
    if (missing[row] ? count > 0 : !isDense && starts[row + 1] - starts[row] !== count) {
      throw notVector(name, firstRow + row, "needs as many indices as values");
    }
    for (let i = 0, last = -1; i < count; i++) {
      const index = isDense ? i : stored[starts[row] + i];
      if (!(index > last && index < width && index === (index | 0))) {
        throw notVector(name, firstRow + row, `needs rising indices from 0 to ${width - 1}`);
      }
      indices[start + i] = index;
      last = index;
    }
  }
  const block: Block = { kind: "sparse", width, offsets, indices, values };
  return { type: "vector", missing, block };
}
