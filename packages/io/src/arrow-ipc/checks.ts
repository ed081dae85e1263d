// Checks that an array's buffers agree with its length and with each other. flechette would read on regardless.
import type { DataType } from "@uwdata/flechette";
import { flechette } from "../arrow";

/** Whole numbers of any width. */
export type Integers = ArrayLike<number | bigint>;

/** The buffers of an array, as typed arrays. */
export interface LoadedArray {
  readonly type: DataType;
  readonly length: number;
  readonly nullCount: number;
  readonly validity: Uint8Array;
  readonly values: ArrayBufferView & Integers;
  readonly offsets: Integers;
  readonly sizes: Integers;
  readonly typeIds: Integers;
  readonly data: readonly Buffer[];
  readonly children: readonly { readonly length: number; readonly values?: Integers }[];
}

export type Validity = Pick<LoadedArray, "nullCount" | "validity">;

export const bufferOf = (view: ArrayBufferView): Buffer => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

export function isValid({ nullCount, validity }: Validity, row: number): boolean {
  return nullCount === 0 || ((validity[row >>> 3] >> (row & 7)) & 1) === 1;
}

function check(holds: boolean): void {
  if (!holds) throw new Error("a column's buffers do not fit its rows");
}

function checkOffsets({ offsets, length }: LoadedArray, end: number): void {
  check(offsets.length > length && offsets[0] >= 0 && offsets[length] <= end);
  for (let row = 0; row < length; row++) check(offsets[row] <= offsets[row + 1]);
}

export const VIEW_BYTES = 16;
/** A text of up to this length is within its view. */
const MAX_INLINE_BYTES = 12;

/** Calls `use` with the place of each text of a view type that is not missing. */
export function forEachView(
  array: LoadedArray,
  use: (row: number, bytes: Buffer, start: number, length: number) => void,
): void {
  const views = bufferOf(array.values);
  for (let row = 0; row < array.length; row++) {
    if (!isValid(array, row)) continue;
    const at = row * VIEW_BYTES;
    const length = views.readUInt32LE(at);
    if (length <= MAX_INLINE_BYTES) use(row, views, at + 4, length);
    else {
      const bytes = array.data[views.readUInt32LE(at + 8)];
      const start = views.readUInt32LE(at + 12);
      check(bytes !== undefined && start + length <= bytes.length);
      use(row, bytes, start, length);
    }
  }
}

export function viewedBytes(array: LoadedArray): number {
  let total = 0;
  forEachView(array, (_row, _bytes, _start, length) => {
    total += length;
  });
  return total;
}

function viewedItems(array: LoadedArray): number {
  let total = 0;
  for (let row = 0; row < array.length; row++) {
    const start = Number(array.offsets[row]);
    const size = Number(array.sizes[row]);
    check(start >= 0 && size >= 0 && start + size <= array.children[0].length);
    total += size;
  }
  return total;
}

function bitsPerValue(type: DataType): number {
  const { Type, IntervalUnit } = flechette();
  if (type.typeId === Type.Bool) return 1;
  if (type.typeId === Type.Dictionary) return type.indices.bitWidth;
  if (type.typeId === Type.FixedSizeBinary) return 8 * type.stride;
  if (type.typeId === Type.Interval) return type.unit === IntervalUnit.YEAR_MONTH ? 32 : 64 * type.unit;
  if ("bitWidth" in type) return type.bitWidth;
  return 8 * (type as { values: { BYTES_PER_ELEMENT: number } }).values.BYTES_PER_ELEMENT;
}

export function checkCodes(array: LoadedArray, entries: number): void {
  const { values } = array;
  for (let row = 0; row < array.length; row++)
    check((values[row] >= 0 && values[row] < entries) || !isValid(array, row));
}

/** Returns how many bytes its views stand for, since any number of them may show the same ones. */
export function checkArray(array: LoadedArray): number {
  const { Type, UnionMode } = flechette();
  const { type, length, values, children } = array;
  if (length === 0 || type.typeId === Type.Null) return 0;
  check(array.nullCount === 0 || 8 * array.validity.length >= length);
  switch (type.typeId) {
    case Type.Utf8View:
    case Type.BinaryView:
      check(values.byteLength >= VIEW_BYTES * length);
      return viewedBytes(array);
    case Type.ListView:
    case Type.LargeListView:
      return 8 * viewedItems(array);
    case Type.Struct:
      check(children.every((child) => child.length >= length));
      return 0;
    case Type.FixedSizeList:
      check(type.stride >= 0 && children[0].length >= type.stride * length);
      return 0;
    case Type.RunEndEncoded:
      check(children[1].length >= children[0].length && Number(children[0].values?.[children[0].length - 1]) >= length);
      return 0;
    case Type.Union:
      for (let row = 0; row < length; row++) {
        const at = type.mode === UnionMode.Dense ? array.offsets[row] : row;
        check(at >= 0 && at < children[type.typeMap[Number(array.typeIds[row])]]?.length);
      }
      return 0;
    default:
      if ("offsets" in type) checkOffsets(array, "children" in type ? children[0].length : values.length);
      else check(bitsPerValue(type) >= 0 && 8 * values.byteLength >= bitsPerValue(type) * length);
      return 0;
  }
}
