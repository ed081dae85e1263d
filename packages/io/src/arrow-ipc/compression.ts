// Unpacks a buffer that is in LZ4's frame format, or in zstd's.
import { type Chunks, readerOf } from "../input/chunks";
import { unzstd } from "../input/zstd";
import { unpackLz4Block } from "../lz4";

const LZ4_FRAME = 0x184d2204;
const LZ4_FLAGS = { dictionary: 1, checksum: 4, size: 8, blockChecksums: 16 };
/** The highest bit of a block's size says that the block is not packed. */
const PLAIN_BLOCK = 2 ** 31;

/** Returns the number of bytes written. */
function unpackLz4Frames(packed: Buffer, target: Uint8Array): number {
  let written = 0;
  for (let at = 0; at < packed.length; ) {
    const flags = packed.readUInt8(at + 4);
    if (packed.readUInt32LE(at) !== LZ4_FRAME || flags & LZ4_FLAGS.dictionary) throw new Error("an LZ4 frame is wrong");
    at += flags & LZ4_FLAGS.size ? 15 : 7;
    for (let header = packed.readUInt32LE(at); header !== 0; header = packed.readUInt32LE(at)) {
      const size = header % PLAIN_BLOCK;
      const block = packed.subarray(at + 4, at + 4 + size);
      if (header >= PLAIN_BLOCK) {
        target.set(block, written);
        written += size;
      } else written = unpackLz4Block(block, target, written);
      at += 4 + size + (flags & LZ4_FLAGS.blockChecksums ? 4 : 0);
    }
    at += flags & LZ4_FLAGS.checksum ? 8 : 4;
  }
  return written;
}

async function* oneChunk(bytes: Uint8Array): Chunks {
  yield bytes;
}

async function unpackZstd(packed: Buffer, target: Uint8Array, path: string): Promise<number> {
  let written = 0;
  for await (const chunk of unzstd(readerOf(oneChunk(packed)), path)) {
    target.set(chunk, written);
    written += chunk.length;
  }
  return written;
}

export async function unpack(codec: "lz4" | "zstd", packed: Buffer, length: number, path: string): Promise<Buffer> {
  const target = Buffer.alloc(length);
  const written = codec === "lz4" ? unpackLz4Frames(packed, target) : await unpackZstd(packed, target, path);
  if (written !== length) throw new Error("a buffer unpacks to a wrong length");
  return target;
}
