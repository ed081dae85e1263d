// What an Arrow table's batches show, and the values that its library decodes do not.
import { ARROW_ID, type ArrowField, type ArrowType, arrowTime, LIST_IDS } from "./arrow-types";
import type { Leaf } from "./stored";

/** Some rows of a column as they are stored: apache-arrow's `Data`, or flechette's `Batch`. */
export interface StoredRows {
  readonly length: number;
  readonly nullCount: number;
  readonly values: ArrayLike<bigint>;
  /** Where each list's items start, in flechette's word and in apache-arrow's. A list view also has sizes. */
  readonly offsets?: ArrayLike<number | bigint>;
  readonly valueOffsets?: ArrayLike<number | bigint>;
  readonly sizes?: ArrayLike<number | bigint>;
  readonly children: readonly StoredRows[];
  readonly dictionary?: { readonly data: readonly StoredRows[] };
  value?(row: number): unknown;
  getValid?(row: number): boolean;
  isValid?(row: number): boolean;
}

/** flechette gives a 32-bit decimal as a plain number, scaled or not as it was asked. Only its batches show which. */
export function markDigits(type: ArrowType, batches: readonly StoredRows[]): ArrowType {
  // apache-arrow's have no such method.
  if (!batches[0]?.value) return type;
  if (type.dictionary) {
    const entries = new Set(batches.flatMap(({ dictionary }) => dictionary?.data ?? []));
    return { ...type, dictionary: markDigits(type.dictionary, [...entries]) };
  }
  if (type.typeId === ARROW_ID.decimal && type.bitWidth === 32) {
    const showsDigits = (batch: StoredRows): boolean =>
      Array.prototype.some.call(batch.values, (digits, row) => digits && batch.value?.(row) === digits);
    return { ...type, givesDigits: batches.some(showsDigits) };
  }
  const children = type.children?.map((child, place) => {
    const inner = batches.map((batch) => batch.children[place]);
    return { ...child, type: markDigits(child.type, inner) };
  });
  return { ...type, children };
}

const isPresent = (batch: StoredRows, row: number): boolean | undefined =>
  batch.nullCount === 0 || (batch.getValid?.(row) ?? batch.isValid?.(row));

function itemRange(batch: StoredRows, type: ArrowType, row: number): [from: number, to: number] {
  const size = type.stride ?? type.listSize;
  if (size !== undefined) return [row * size, (row + 1) * size];
  const offsets = batch.offsets ?? batch.valueOffsets ?? [];
  const from = Number(offsets[row]);
  return [from, batch.sizes?.length ? from + Number(batch.sizes[row]) : Number(offsets[row + 1])];
}

function holdsTimestamps({ typeId, children }: ArrowType): boolean {
  return children && LIST_IDS.includes(typeId) ? holdsTimestamps(children[0].type) : typeId === ARROW_ID.timestamp;
}

/**
 * A column's timestamps, or all those in its lists, from their stored counts. Nothing if it holds something else, or if
 * the table does not show them.
 */
export function storedTimes({ path }: Leaf, field: ArrowField, values: Iterable<unknown>): Float64Array | undefined {
  const type = path.reduce((outer: ArrowType | undefined, place) => outer?.children?.[place].type, field.type);
  const { data: batches } = values as { data?: readonly StoredRows[] };
  if (!type || !holdsTimestamps(type) || !Array.isArray(batches)) return undefined;
  let times = new Float64Array(batches.reduce((sum, { length }) => sum + length, 0));
  let count = 0;
  const add = (batch: StoredRows, own: ArrowType, row: number, isInStruct: boolean): void => {
    const hasValue = isInStruct && isPresent(batch, row);
    if (own.typeId === ARROW_ID.timestamp) {
      if (count === times.length) times = doubled(times);
      times[count++] = hasValue ? arrowTime(batch.values[row], own.unit ?? 0) : NaN;
    } else if (hasValue && own.children) {
      const [from, to] = itemRange(batch, own, row);
      for (let item = from; item < to; item++) add(batch.children[0], own.children[0].type, item, true);
    }
  };
  for (const batch of batches) {
    const structs: StoredRows[] = [];
    let inner: StoredRows = batch;
    for (const place of path) {
      structs.push(inner);
      inner = inner.children[place];
    }
    for (let row = 0; row < batch.length; row++) {
      const isInStruct = structs.every((struct) => isPresent(struct, row));
      add(inner, type, row, isInStruct);
    }
  }
  return times.subarray(0, count);
}

function doubled(values: Float64Array): Float64Array<ArrayBuffer> {
  const longer = new Float64Array(2 * values.length);
  longer.set(values);
  return longer;
}
