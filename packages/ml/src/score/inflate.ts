// Browsers can only inflate asynchronously, so a small library does it here.
import { unzlibSync } from "fflate";

/** Deflate cannot shrink bytes further. A larger claim is refused before memory is set aside for it. */
const MAX_RATIO = 1032;
const ADLER_BASE = 65521;

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let at = 0; at < bytes.length; at++) {
    low = (low + bytes[at]) % ADLER_BASE;
    high = (high + low) % ADLER_BASE;
  }
  return high * 2 ** 16 + low;
}

/** As `Compression.inflate`. */
export function inflate(text: string, size: number): Uint8Array {
  const binary = atob(text);
  const packed = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) packed[at] = binary.charCodeAt(at);
  if (size > MAX_RATIO * packed.length) throw new RangeError("The text is too short.");
  const bytes = unzlibSync(packed, { out: new Uint8Array(size + 1) });
  // The library does not look at zlib's checksum, which is all that tells a damaged number from a right one.
  if (adler32(bytes) !== new DataView(packed.buffer).getUint32(packed.length - 4))
    throw new RangeError("The checksum is wrong.");
  return bytes;
}
