import { grown, grownLength } from "../growable";

/** An estimate of the final length is raised by this factor, since falling short would cost a copy. */
const SAFETY = 1.05;
/** A poor estimate, as from a file's first rows, must not ask for more than can be allocated. */
const MAX_ESTIMATED_BYTES = 2 ** 31 - 1;

const expectedLength = (length: number, growth: number, entryBytes: number): number =>
  Math.max(length, Math.min(Math.ceil(length * growth * SAFETY), Math.floor(MAX_ESTIMATED_BYTES / entryBytes)));

/**
 * The array, or a longer copy with room for `length` entries and for their expected `growth`. Room that is never
 * written to takes no real memory.
 */
export function withRoom<T extends Uint8Array | Int32Array | Float64Array>(array: T, length: number, growth = 1): T {
  if (length <= array.length) return array;
  return grown(array, expectedLength(length, growth, array.BYTES_PER_ELEMENT));
}

/** Text of less than this size may wait for the garbage collector. */
const MIN_SHRINKABLE_BYTES = 2 ** 26;
/** Shrinking clears what it cuts off, so a large step would first fill room that was never used. */
const MAX_SHRINK_BYTES = 2 ** 22;

/** As {@link withRoom}, but much text gets memory that {@link giveBack} can return bit by bit. */
export function withRoomForText(bytes: Buffer, length: number, growth: number): Buffer {
  if (length <= bytes.length) return bytes;
  const size = grownLength(bytes, expectedLength(length, growth, 1));
  if (size < MIN_SHRINKABLE_BYTES) return grown(bytes, size);
  const longer = Buffer.from(new ArrayBuffer(size, { maxByteLength: size }), 0, size);
  longer.set(bytes);
  giveBack(bytes.buffer, 0);
  return longer;
}

/** Frees the memory past `length`, if it came from {@link withRoomForText}. Views that reach further become empty. */
export function giveBack(memory: ArrayBufferLike, length: number): void {
  if (!(memory instanceof ArrayBuffer && memory.resizable)) return;
  while (memory.byteLength > length) memory.resize(Math.max(length, memory.byteLength - MAX_SHRINK_BYTES));
}
