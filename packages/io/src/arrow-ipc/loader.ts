// Reads, unpacks and checks the buffers of arrays, and hands them to flechette to decode.
import type { Batch, Column, DataType } from "@uwdata/flechette";
import { DECODING, flechette } from "../arrow";
import { expansionError, maxExpandedBytes } from "../input";
import type { StoredArray, StoredBuffer } from "./arrays";
import { checkArray, checkCodes, type LoadedArray, type Validity } from "./checks";
import { unpack } from "./compression";
import { countAt } from "./flatbuffer";

type View = LoadedArray["values"];
type ViewType = {
  new (buffer: ArrayBufferLike, start: number, length: number): View;
  readonly BYTES_PER_ELEMENT: number;
};

/** A compressed buffer starts with its length once unpacked, or with -1 if it was left as it is. */
const LENGTH_BYTES = 8;
/** What a value counts against the limit on expansion, if it takes no room in the file. */
const UNSTORED_VALUE_BYTES = 64;
const NO_BYTES = Buffer.alloc(0);

function viewOf(bytes: Buffer, Type: ViewType = Uint8Array): View {
  const size = Type.BYTES_PER_ELEMENT;
  const aligned = bytes.byteOffset % size === 0 ? bytes : new Uint8Array(bytes);
  return new Type(aligned.buffer, aligned.byteOffset, Math.floor(bytes.length / size));
}

/** Whether nothing in the file grows with the array's length. */
function takesNoRoom({ type, values, offsets, children }: LoadedArray): boolean {
  if (type.typeId === flechette().Type.RunEndEncoded) return true;
  return values.length === 0 && offsets.length === 0 && children.every(({ length }) => length === 0);
}

export interface Decodable extends LoadedArray {
  readonly children: readonly Batch<unknown>[];
}

export class ArrayLoader {
  private readonly dictionaries = new WeakMap<readonly StoredArray[], Column<unknown>>();
  private readonly entryCounts = new WeakMap<readonly StoredArray[], number>();
  private expanded = 0;

  constructor(
    private readonly path: string,
    private readonly fileSize: number,
  ) {}

  /** The first `length` values of an array. */
  async load(stored: StoredArray, length: number = stored.length): Promise<Decodable> {
    const children: Batch<unknown>[] = [];
    for (const child of stored.children) children.push(await this.batchOf(child));
    return this.loadAround(stored, length, children);
  }

  /** Only a list's own buffers, for a caller that reads its child in another way. */
  loadWithoutChildren(stored: StoredArray, length: number): Promise<LoadedArray> {
    return this.loadAround(stored, length, stored.children);
  }

  private async validityOf({ buffers, nullCount: stated, length }: StoredArray): Promise<Validity> {
    const nullCount = buffers.validity ? stated : 0;
    if (nullCount > length) throw new Error("a column has more missing values than rows");
    return { nullCount, validity: await this.bytesOf(nullCount > 0 ? buffers.validity : undefined) };
  }

  private async loadAround<Children extends LoadedArray["children"]>(
    stored: StoredArray,
    length: number,
    children: Children,
  ): Promise<LoadedArray & { readonly children: Children }> {
    const { Type } = flechette();
    const { type, buffers } = stored;
    const views = (type.typeId === Type.Dictionary ? type.indices : type) as { values?: ViewType; offsets?: ViewType };
    const data: Buffer[] = [];
    for (const buffer of stored.data) data.push(await this.bytesOf(buffer));
    const array = {
      type,
      length,
      ...(await this.validityOf(stored)),
      values: viewOf(await this.bytesOf(buffers.values), views.values),
      offsets: viewOf(await this.bytesOf(buffers.offsets), views.offsets),
      sizes: viewOf(await this.bytesOf(buffers.sizes), views.offsets),
      typeIds: viewOf(await this.bytesOf(buffers.typeIds), Int8Array),
      data,
      children,
    };
    this.charge(checkArray(array));
    if (takesNoRoom(array)) this.charge(UNSTORED_VALUE_BYTES * length);
    if (stored.dictionary) checkCodes(array, this.entriesOf(stored.dictionary));
    return array;
  }

  async batchOf(stored: StoredArray, length?: number): Promise<Batch<unknown>> {
    const batch = decodable(await this.load(stored, length));
    if (stored.dictionary) {
      const dictionary = await this.dictionaryOf(
        stored.dictionary,
        (stored.type as { dictionary: DataType }).dictionary,
      );
      (batch as unknown as { setDictionary(dictionary: Column<unknown>): void }).setDictionary(dictionary);
    }
    return batch;
  }

  /** A column's memory is set aside before its buffers are checked. */
  checkRows(rows: number): void {
    if (Float64Array.BYTES_PER_ELEMENT * rows > maxExpandedBytes(this.fileSize)) throw expansionError(this.path);
  }

  private entriesOf(pieces: readonly StoredArray[]): number {
    const entries = this.entryCounts.get(pieces) ?? pieces.reduce((sum, { length }) => sum + length, 0);
    this.entryCounts.set(pieces, entries);
    return entries;
  }

  private async dictionaryOf(pieces: readonly StoredArray[], type: DataType): Promise<Column<unknown>> {
    const known = this.dictionaries.get(pieces);
    if (known) return known;
    const { Column } = flechette();
    // A damaged dictionary may refer to itself.
    this.dictionaries.set(pieces, new Column([], type));
    const batches: Batch<unknown>[] = [];
    for (const piece of pieces) batches.push(await this.batchOf(piece));
    const dictionary = new Column(batches, type);
    this.dictionaries.set(pieces, dictionary);
    return dictionary;
  }

  private charge(bytes: number): void {
    this.expanded += bytes;
    if (this.expanded > maxExpandedBytes(this.fileSize)) throw expansionError(this.path);
  }

  private async bytesOf(buffer: StoredBuffer | undefined): Promise<Buffer> {
    if (!buffer?.length) return NO_BYTES;
    this.charge(buffer.length);
    const bytes = await buffer.message.readBody(buffer.offset, buffer.length);
    if (!buffer.codec) return bytes;
    if (bytes.readBigInt64LE(0) === -1n) return bytes.subarray(LENGTH_BYTES);
    const length = countAt(bytes, 0);
    this.charge(length);
    return length === 0 ? NO_BYTES : unpack(buffer.codec, bytes.subarray(LENGTH_BYTES), length, this.path);
  }
}

/** flechette's reader of the array's values. */
export function decodable(array: Decodable): Batch<unknown> {
  const { Type, batchType } = flechette();
  // The digits of a decimal are asked for without their scale, which flechette would refuse if it is negative.
  const type = array.type.typeId === Type.Decimal ? { ...array.type, scale: 0 } : array.type;
  const nullCount = type.typeId === Type.Null ? array.length : array.nullCount;
  const Reader = batchType(type, DECODING) as new (array: object) => Batch<unknown>;
  return new Reader({ ...array, type, nullCount, validity: array.nullCount > 0 ? array.validity : undefined });
}
