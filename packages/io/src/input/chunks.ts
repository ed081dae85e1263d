// Turns bytes that are read on request into chunks, and back.
import type { FileHandle } from "node:fs/promises";

/** Reads bytes in order. */
export interface ByteReader {
  /** The number of bytes in all, if it is known beforehand. */
  readonly size: number | undefined;
  /** Fills `target` wholly unless the end comes, and returns the number of bytes read. */
  read(target: Uint8Array): Promise<number>;
  close(): Promise<void>;
}

export type Chunks = AsyncGenerator<Uint8Array, void, undefined>;

export const CHUNK_BYTES = 2 ** 20;

/** Node takes a length of 31 bits. */
const MAX_READ_BYTES = 2 ** 30;

/** Fills `target` unless the end comes. */
export async function readFully(handle: FileHandle, target: Uint8Array, position: number): Promise<number> {
  let filled = 0;
  while (filled < target.length) {
    const length = Math.min(target.length - filled, MAX_READ_BYTES);
    const { bytesRead } = await handle.read(target, filled, length, position + filled);
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return filled;
}

export async function* chunksOf(reader: ByteReader): Chunks {
  for (;;) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = await reader.read(chunk);
    if (length > 0) yield chunk.subarray(0, length);
    if (length < CHUNK_BYTES) return;
  }
}

/** Up to `length` bytes, fewer only at the end. */
export async function readBytes(reader: ByteReader, length: number): Promise<Buffer> {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, await reader.read(bytes));
}

export interface ChunkReader extends ByteReader {
  /** The number of bytes handed out so far. */
  readonly position: number;
}

export function readerOf(chunks: Chunks): ChunkReader {
  let position = 0;
  let rest: Uint8Array = new Uint8Array(0);
  return {
    size: undefined,
    get position() {
      return position;
    },
    async read(target) {
      let filled = 0;
      while (filled < target.length) {
        if (rest.length === 0) {
          const next = await chunks.next();
          if (next.done) break;
          rest = next.value;
        }
        const taken = rest.subarray(0, target.length - filled);
        target.set(taken, filled);
        filled += taken.length;
        rest = rest.subarray(taken.length);
      }
      position += filled;
      return filled;
    },
    async close() {
      await chunks.return();
    },
  };
}
