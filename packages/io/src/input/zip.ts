// Reads the members of a zip archive, as PKWARE's APPNOTE lays it out, without holding any of them whole.
import { quote, type TildemlError } from "@tildeml/core";
import { invalidFile } from "../files";
import { CHUNK_BYTES, type Chunks } from "./chunks";
import { expansionError, maxExpandedBytes } from "./expansion";
import { gunzip } from "./gzip";
import type { RandomAccess } from "./stored";
import { readZipRange, type ZipEntry, zipDamage } from "./zip-directory";

export { listZip, type ZipEntry } from "./zip-directory";

const STORED = 0;
const DEFLATED = 8;
const RARE_METHODS: Record<number, string> = {
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  93: "zstd",
  95: "xz",
  98: "PPMd",
};
const LOCAL_HEADER = 0x04034b50;
const LOCAL_HEADER_BYTES = 30;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
const MAX_BLOCK_BYTES = 0xffff;

function checkReadable(entry: ZipEntry, path: string): void {
  const refuse = (fault: string): TildemlError =>
    invalidFile(path, `${quote(entry.name)} in this zip archive is ${fault}. Unpack it first, as with 7z x.`);
  if (entry.isEncrypted) throw refuse("encrypted with a password");
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw refuse(`packed with ${RARE_METHODS[entry.method] ?? `method ${entry.method}`}, and only Deflate is read`);
  }
  if (entry.size > maxExpandedBytes(entry.packedSize)) throw expansionError(path);
}

async function dataStart(file: RandomAccess, entry: ZipEntry, path: string): Promise<number> {
  const header = await readZipRange(file, entry.headerStart, LOCAL_HEADER_BYTES, path);
  if (header.readUInt32LE(0) !== LOCAL_HEADER) throw zipDamage(path);
  return entry.headerStart + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
}

/** What precedes bytes that a Deflate stream holds as they are. */
function plainBlockHeader(length: number, isLast: boolean): Uint8Array {
  return Uint8Array.of(Number(isLast), length, length >> 8, ~length, ~length >> 8);
}

/** The member in gzip's wrapping, so that zlib checks its CRC and size. Not every Node 20 has `zlib.crc32`. */
async function* asGzip(file: RandomAccess, entry: ZipEntry, start: number, path: string): Chunks {
  const isPlain = entry.method === STORED || entry.packedSize === 0;
  const step = isPlain ? MAX_BLOCK_BYTES : CHUNK_BYTES;
  yield GZIP_HEADER;
  for (let done = 0; done < entry.packedSize; done += step) {
    const bytes = await readZipRange(file, start + done, Math.min(step, entry.packedSize - done), path);
    yield isPlain ? Buffer.concat([plainBlockHeader(bytes.length, false), bytes]) : bytes;
  }
  if (isPlain) yield plainBlockHeader(0, true);
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(entry.crc, 0);
  trailer.writeUInt32LE(entry.size % 2 ** 32, 4);
  yield trailer;
}

/** A member's bytes, which the caller may keep. The checksum is tested once the last of them is read. */
export async function* zipChunks(file: RandomAccess, entry: ZipEntry, path: string): Chunks {
  checkReadable(entry, path);
  const start = await dataStart(file, entry, path);
  let size = 0;
  for await (const chunk of gunzip(asGzip(file, entry, start, path), path, "zip")) {
    size += chunk.length;
    if (size > entry.size) throw zipDamage(path);
    yield chunk;
  }
  if (size !== entry.size) throw zipDamage(path);
}
