// Browsers can only inflate asynchronously, so a small library does it here.
import { Unzlib } from "fflate";

/** Deflate cannot shrink bytes further. A larger claim is refused before memory is set aside for it. */
const MAX_RATIO = 1032;
/** The library cannot be stopped within a piece, so this limits the work on text that holds more than it claims. */
const PIECE_BYTES = 32 * 1024;
const ADLER_BASE = 65521;
/** The sums of this many bytes still fit in a signed 32-bit integer, so the slow remainder can wait. */
const ADLER_RUN = 3800;

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let from = 0; from < bytes.length; from += ADLER_RUN) {
    const to = Math.min(from + ADLER_RUN, bytes.length);
    for (let at = from; at < to; at++) {
      low += bytes[at];
      high += low;
    }
    low %= ADLER_BASE;
    high %= ADLER_BASE;
  }
  return high * 2 ** 16 + low;
}

function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** As `Compression.inflate`. */
export function inflate(text: string, size: number): Uint8Array {
  const packed = fromBase64(text);
  if (size > MAX_RATIO * packed.length) throw new RangeError("The text is too short.");
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Unzlib((piece) => {
    // This throws if there are more bytes than `size`.
    bytes.set(piece, filled);
    filled += piece.length;
  });
  // The last piece takes the remainder too, since the library needs all of zlib's checksum in that one.
  const pieces = Math.max(1, Math.floor(packed.length / PIECE_BYTES));
  for (let i = 1; i <= pieces; i++) {
    const isLast = i === pieces;
    stream.push(packed.subarray((i - 1) * PIECE_BYTES, isLast ? packed.length : i * PIECE_BYTES), isLast);
  }
  if (filled < size) throw new RangeError("The text is too short.");
  // The library does not look at the checksum, which is all that tells a damaged number from a right one.
  if (adler32(bytes) !== new DataView(packed.buffer).getUint32(packed.length - 4))
    throw new RangeError("The checksum is wrong.");
  return bytes;
}
