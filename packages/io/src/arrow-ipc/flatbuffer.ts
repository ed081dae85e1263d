// Arrow writes its metadata as FlatBuffers. Unlike the libraries, this reader checks every position and length.

/** A FlatBuffers table, whose fields are known by their number. A read outside the bytes throws a RangeError. */
export class FlatTable {
  private readonly start: number;
  /** Where the table lists the positions of its fields. */
  private readonly directory: number;

  /** `pointer` is where the distance to the table is written, which for the root is 0. */
  constructor(
    private readonly bytes: Buffer,
    pointer = 0,
  ) {
    this.start = pointer + bytes.readUInt32LE(pointer);
    this.directory = this.start - bytes.readInt32LE(this.start);
  }

  /** A signed number of 1, 2 or 4 bytes. */
  integer(field: number, size: 1 | 2 | 4, byDefault = 0): number {
    const at = this.positionOf(field);
    return at === undefined ? byDefault : this.bytes.readIntLE(at, size);
  }

  /** A number of 8 bytes that cannot be negative. */
  count(field: number): number {
    const at = this.positionOf(field);
    return at === undefined ? 0 : countAt(this.bytes, at);
  }

  table(field: number): FlatTable | undefined {
    const at = this.positionOf(field);
    return at === undefined ? undefined : new FlatTable(this.bytes, at);
  }

  /** The bytes of a text, or of a list whose items have `itemBytes` each. */
  list(field: number, itemBytes = 1): Buffer {
    const at = this.lengthPosition(field);
    if (at === undefined) return Buffer.alloc(0);
    const end = at + 4 + itemBytes * this.bytes.readUInt32LE(at);
    if (end > this.bytes.length) throw new RangeError("a list is too long");
    return this.bytes.subarray(at + 4, end);
  }

  tables(field: number): FlatTable[] {
    const pointers = this.list(field, 4);
    const first = pointers.byteOffset - this.bytes.byteOffset;
    return Array.from({ length: pointers.length / 4 }, (_, i) => new FlatTable(this.bytes, first + 4 * i));
  }

  /** Changes the bytes, so that the list has no items. */
  emptyList(field: number): void {
    const at = this.lengthPosition(field);
    if (at !== undefined) this.bytes.writeUInt32LE(0, at);
  }

  private lengthPosition(field: number): number | undefined {
    const at = this.positionOf(field);
    return at === undefined ? undefined : at + this.bytes.readUInt32LE(at);
  }

  private positionOf(field: number): number | undefined {
    const entry = 4 + 2 * field;
    if (entry >= this.bytes.readInt16LE(this.directory)) return undefined;
    const distance = this.bytes.readInt16LE(this.directory + entry);
    if (distance < 0) throw new RangeError("a field lies before its table");
    return distance === 0 ? undefined : this.start + distance;
  }
}

export function countAt(bytes: Buffer, at: number): number {
  const count = bytes.readUInt32LE(at) + 2 ** 32 * bytes.readUInt32LE(at + 4);
  if (count > Number.MAX_SAFE_INTEGER) throw new RangeError("a length is negative or too large");
  return count;
}
