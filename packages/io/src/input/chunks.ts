// Turns bytes that are read on request into chunks, and back.
import type { StoredBytes } from "../files";

/** Reads bytes in order. */
export interface ByteReader {
  /** The number of bytes in all, if it is known beforehand. */
  readonly size: number | undefined;
  /** Fills `target` wholly unless the end comes, and returns the number of bytes read. */
  read(target: Uint8Array): Promise<number>;
  close(): Promise<void>;
}

export type Chunks = AsyncGenerator<Uint8Array, void, undefined>;

export const CHUNK_BYTES = 2 ** 18;

export async function* chunksOf(stored: StoredBytes): Chunks {
  for (let position = 0; ; position += CHUNK_BYTES) {
    const chunk = new Uint8Array(CHUNK_BYTES);
    const length = await stored.read(chunk, position);
    if (length > 0) yield chunk.subarray(0, length);
    if (length < CHUNK_BYTES) return;
  }
}

export function readerOf(chunks: Chunks, size?: number): ByteReader {
  let rest: Uint8Array = new Uint8Array(0);
  return {
    size,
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
      return filled;
    },
    async close() {
      await chunks.return();
    },
  };
}
