// Unpacks zstd (RFC 8878) a few blocks at a time, so that neither the packed nor the unpacked data is held whole.
import type { TildemlError } from "@tildeml/core";
import { invalidFile } from "../files";
import { type ByteReader, type Chunks, readBytes } from "./chunks";
import { openZstdDecoder, type ZstdDecoder } from "./zstd-decoder";

const FRAME = 0xfd2fb528;
/** The last four bits are free. */
const SKIPPABLE_FRAME = 0x184d2a50;
const MAX_BLOCK_BYTES = 2 ** 17;
const REPEATED_BYTE_BLOCK = 1;
const BLOCKS_AT_ONCE = 8;
/** zstd's own limit, which only `--long=28` and above pass. */
const MAX_WINDOW_MB = 128;

/** Reads exactly `length` bytes. */
type Take = (length: number) => Promise<Buffer>;

const damage = (path: string): TildemlError => invalidFile(path, "the zstd data is damaged or cut short.");

/** The header's bytes after the magic number. */
async function readHeader(take: Take, path: string): Promise<{ bytes: Buffer; hasChecksum: boolean }> {
  const [flags] = await take(1);
  const isSingleSegment = (flags & 0x20) !== 0;
  const window = await take(isSingleSegment ? 0 : 1);
  const dictionary = await take([0, 1, 2, 4][flags & 3]);
  const size = await take([Number(isSingleSegment), 2, 4, 8][flags >> 6]);
  if (dictionary.some((byte) => byte !== 0)) {
    throw invalidFile(path, "this zstd data needs a dictionary. Unpack it first, with zstd -d -D.");
  }
  const windowBytes = isSingleSegment
    ? size.reduceRight((sum, byte) => sum * 256 + byte, 0)
    : 2 ** (10 + (window[0] >> 3)) * (1 + (window[0] & 7) / 8);
  if (windowBytes > MAX_WINDOW_MB * 2 ** 20) {
    const advice = "Unpack it first, with zstd -d --long=31.";
    throw invalidFile(path, `this zstd data looks back more than ${MAX_WINDOW_MB} MB, or is damaged. ${advice}`);
  }
  return { bytes: Buffer.concat([Buffer.of(flags), window, dictionary, size]), hasChecksum: (flags & 4) !== 0 };
}

/**
 * The decoder tells a fault only by giving no bytes. So each batch has a block that is not empty, and the checksum goes
 * in with the last of those.
 */
async function* unpackFrame(magic: Buffer, take: Take, decoder: ZstdDecoder, path: string): Chunks {
  const header = await readHeader(take, path);
  let batch = [magic, header.bytes];
  let blocks = 0;
  const decode = (): Uint8Array => {
    const bytes = decoder.decode(Buffer.concat(batch), (blocks + 1) * MAX_BLOCK_BYTES);
    if (bytes.length === 0) throw damage(path);
    batch = [];
    blocks = 0;
    return bytes;
  };
  for (let isLast = false; !isLast; ) {
    const blockHeader = await take(3);
    const bits = blockHeader.readUIntLE(0, 3);
    const size = bits >> 3;
    isLast = (bits & 1) === 1;
    // A run of zeros reads as empty blocks without end, which no packer writes.
    if (size > MAX_BLOCK_BYTES || (size === 0 && !isLast && batch.length > 1000)) throw damage(path);
    if (size > 0 && blocks === BLOCKS_AT_ONCE) yield decode();
    batch.push(blockHeader, await take(((bits >> 1) & 3) === REPEATED_BYTE_BLOCK ? 1 : size));
    if (size > 0) blocks++;
  }
  if (header.hasChecksum) batch.push(await take(4));
  if (blocks > 0) yield decode();
}

/** All frames of the zstd data, one after the other. */
export async function* unzstd(packed: ByteReader, path: string): Chunks {
  const take: Take = async (length) => {
    const bytes = await readBytes(packed, length);
    if (bytes.length < length) throw damage(path);
    return bytes;
  };
  const decoder = await openZstdDecoder();
  try {
    for (let magic = await readBytes(packed, 4); magic.length > 0; magic = await readBytes(packed, 4)) {
      const kind = magic.length === 4 ? magic.readUInt32LE(0) : 0;
      if (kind === FRAME) {
        yield* unpackFrame(magic, take, decoder, path);
        continue;
      }
      if (kind >>> 4 !== SKIPPABLE_FRAME >>> 4) throw damage(path);
      for (let left = (await take(4)).readUInt32LE(0); left > 0; left -= MAX_BLOCK_BYTES) {
        await take(Math.min(left, MAX_BLOCK_BYTES));
      }
    }
  } finally {
    decoder.close();
  }
}
