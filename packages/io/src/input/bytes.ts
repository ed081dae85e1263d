// Opens a part for a reader of text.
import type { Source, StoredBytes } from "../files";
import { type ByteReader, chunksOf, readerOf } from "./chunks";
import { gunzip } from "./decompress";
import { refuseOtherFormat, SIGNATURE_BYTES } from "./formats";
import { openStored } from "./stored";

export type { ByteReader } from "./chunks";

function plainReader(stored: StoredBytes): ByteReader {
  let position = 0;
  return {
    size: stored.size,
    async read(target) {
      const length = await stored.read(target, position);
      position += length;
      return length;
    },
    close: async () => undefined,
  };
}

async function readStart(reader: ByteReader): Promise<Uint8Array> {
  const start = new Uint8Array(SIGNATURE_BYTES);
  return start.subarray(0, await reader.read(start));
}

/** One part's text, decompressed. Other formats are refused. A part may be opened again, even if it is a stream. */
export async function openBytes(source: Source, path: string = source.path): Promise<ByteReader> {
  const stored = await openStored(source, path);
  let reader = plainReader(stored);
  const close = (): Promise<void> => reader.close().finally(() => stored.close());
  try {
    let start = await readStart(reader);
    if (start[0] === 0x1f && start[1] === 0x8b) {
      reader = readerOf(gunzip(chunksOf(stored), path));
      start = await readStart(reader);
    }
    refuseOtherFormat(source, start, "text", path);
    const read = async (target: Uint8Array): Promise<number> => {
      const taken = start.subarray(0, target.length);
      target.set(taken);
      start = start.subarray(taken.length);
      return taken.length + (await reader.read(target.subarray(taken.length)));
    };
    return { size: reader.size, read, close };
  } catch (error) {
    await close();
    throw error;
  }
}
